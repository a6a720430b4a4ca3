"""What a stress test found, in sentences."""

from collections.abc import Iterator, Sequence
from itertools import islice

from h2route.outputs.diagnosis.limited_by import cause_phrase
from h2route.outputs.study_results import label
from h2route.studies.long_run.findings import (
    nothing_random,
    on_stock,
    record_words,
    target_words,
    too_few,
)
from h2route.studies.long_run.sample import Sample
from h2route.studies.stress.tally import Tested

_MOST_NAMED = 3


def stress_findings(ranked: Sequence[Tested]) -> list[str]:
    """The answer first, then what qualifies it. The designs come cheapest first."""
    passing = [each for each in ranked if each.figures["passes"]]
    found = list(_on_the_best(passing) if passing else _none_passes(ranked))
    cheaper = ranked[: ranked.index(passing[0])] if passing else ranked
    if undecided := [each for each in cheaper if not each.figures["certain"]]:
        found.append(
            f"The replications are too few to rule out {_named(undecided)}, which fell short"
            f"{' but would be cheaper' if passing else ''}."
        )
    found += islice((text for e in ranked for text in on_stock(e.verdict, _the(e))), _MOST_NAMED)
    if not any(each.sample.is_random for each in ranked):
        found.append(nothing_random(max((e.sample for e in ranked), key=lambda e: len(e.rows))))
    return found


def _on_the_best(passing: list[Tested]) -> Iterator[str]:
    best = passing[0]
    target, record = target_words(best.verdict), record_words(best.verdict)
    if best.design:
        yield f"The cheapest design that meets {target} is {label(best.design)}. It {record}."
    else:
        yield f"The scenario meets {target}. It {record}."
    if close := [each for each in passing[1:] if _costs_alike(best.sample, each.sample)]:
        yield f"The replications cannot tell its cost from that of {_named(close)}."
    if not best.figures["certain"]:
        yield too_few(best.verdict)
        if sure := next((each for each in passing if each.figures["certain"]), None):
            yield f"The cheapest that is shown to pass is {label(sure.design)}."


def nearest_of(ranked: Sequence[Tested]) -> Tested:
    """The design that comes nearest to the target, and of equals the cheapest."""
    return max(ranked, key=lambda e: (e.figures["met_share"], e.sample.lasting_levels.mean()))


def _none_passes(ranked: Sequence[Tested]) -> Iterator[str]:
    nearest = nearest_of(ranked)
    target, record = target_words(nearest.verdict), record_words(nearest.verdict)
    if nearest.design:
        yield f"No design meets {target}. The nearest is {label(nearest.design)}, which {record}."
    else:
        yield f"The scenario does not meet {target}. It {record}."
    if nearest.figures["cause"]:
        cause = cause_phrase(nearest.figures["cause_component"], nearest.figures["cause"])
        yield f"The main cause of its shortages is {cause}."
    dated = (each for each in (nearest, *ranked) if each.sample.long_run is None)
    if found := next((each for each in dated if each.unfilled_store), None):
        store = found.unfilled_store
        yield (
            f"{_the(found)} ran short before {store} was first full, so more opening stock would "
            f"help. Raise {store}.initial_fill, which includes the heel."
        )


def _costs_alike(one: Sample, other: Sample) -> bool:
    """Whether the difference of their costs, paired by replication, may be chance."""
    if not (one.is_random and other.is_random):
        return False
    apart = abs(other.lcoh.value - one.lcoh.value)
    return apart < one.margin(other.lcoh_effects - one.lcoh_effects)


def _the(tested: Tested) -> str:
    return f"The design {label(tested.design)}" if tested.design else "It"


def _named(some: Sequence[Tested]) -> str:
    named = "; ".join(label(each.design) if each.design else "it" for each in some[:_MOST_NAMED])
    return named + (f"; and {len(some) - _MOST_NAMED} more" if len(some) > _MOST_NAMED else "")
