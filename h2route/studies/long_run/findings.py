"""A verdict on the long run, in sentences."""

import math
from collections.abc import Iterator

import numpy as np

from h2route.outputs.wording import mass, percent, service
from h2route.studies.long_run.sample import Sample
from h2route.studies.long_run.statistics import CONFIDENCE, least_replications
from h2route.studies.long_run.verdict import Verdict


def target_words(verdict: Verdict) -> str:
    target, sample = verdict.target, verdict.sample
    words = f"a service level of {100 * target.service_level:.10g} %"
    share = f" in {100 * target.share_of_years:.10g} % of {_periods(sample)}"
    return words + share * (sample.is_random or len(set(verdict.met)) > 1)


def record_words(verdict: Verdict) -> str:
    """How a design did against the target."""
    sample, other = verdict.sample, verdict.without_events
    words = f"met the target in {verdict.met.sum()} of {len(sample.rows)} {_periods(sample)}"
    if not sample.is_random:
        level = f"reaches {service(sample.service_level.value)}"
        words = f"{level} on average, and {words}" if len(set(verdict.met)) > 1 else level
    return words + (", but only from stock" if other and not other.passes else "")


def nothing_random(sample: Sample) -> str:
    if len(sample.rows) == 1:
        return "Nothing in this scenario is random, so each design was simulated once."
    return (
        f"Nothing in this scenario is random, but its {_periods(sample)} differ by timing, such as "
        f"where the vehicles are. So each design was judged on {len(sample.rows)} of them."
    )


def on_stock(verdict: Verdict, subject: str) -> Iterator[str]:
    """Where a verdict hangs on how much the stores held at the start."""
    sample, other = verdict.sample, verdict.without_events
    if other and not other.passes:
        kg, store = sample.drawdown
        yield (
            f"{subject} gets through its period only by running down its stock: {mass(kg)} came "
            f"out of {store}. In the long run without its dated events it {record_words(other)}."
        )
    if sample.from_full and sample.long_run and not verdict.is_certain:
        full = Verdict(sample.from_full, verdict.target)
        if not np.array_equal(full.met, verdict.met):
            yield (
                f"{subject} has not settled after a run-in of {sample.long_run['run_in']}, so its "
                f"verdict is uncertain: the margin is so thin, or {sample.slow_store} is so large, "
                f"that this store takes longer to fill or to drain. From empty stores it "
                f"{record_words(verdict)}, and from full ones it {record_words(full)}. Choose a "
                "design with more margin, or state a longer run_in."
            )


def too_few(verdict: Verdict) -> str:
    """For a design that passes, but not beyond doubt."""
    if verdict.without_events and not verdict.without_events.is_certain:
        lasting = too_few(verdict.without_events)
        return f"It draws on stock, and may not hold in the long run. {lasting}"
    sample, share, low = verdict.sample, verdict.target.share_of_years, verdict.bounds[0]
    least = least_replications(share)
    if least is None:
        remedy = "No number of them can show 100 %."
    elif len(sample.rows) < least:
        remedy = f"It takes at least {least}, without a miss."
    else:
        remedy = "Run more, or choose a design with more margin."
    return (
        f"The replications are too few to tell for certain: with {percent(CONFIDENCE)} confidence, "
        f"they only show that it holds in {math.floor(100 * low)} % of {_periods(sample)}. {remedy}"
    )


def _periods(sample: Sample) -> str:
    return "years" if abs(sample.rows[0]["years"] - 1) < 0.01 else "periods"
