"""The least LCOH that keeps a promise, over continuous and whole-number keys."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from h2route.routes.route import build_route
from h2route.scenarios.scenario import Scenario, Source, read_scenario, scenario_from_text
from h2route.studies.designs import label
from h2route.studies.findings import NOTHING_RANDOM, piles_up, promise_words, record_words, too_few
from h2route.studies.luck import (
    MOST_REPLICATIONS,
    is_random,
    seeds,
    short_period,
    weather_doubts,
    with_drawn_weather,
)
from h2route.studies.options import read_count
from h2route.studies.parcel import scenario_file
from h2route.studies.runner import Runner
from h2route.studies.search import Search, Trial
from h2route.studies.space import Axis, design_at, read_axes
from h2route.studies.statistics import CONFIDENCE
from h2route.studies.study import Study
from h2route.studies.verdict import Promise, Sample

BEST = "best.yaml"
# If the winner fails its check, the safest designs within so much more cost are checked in turn.
_DEARER = (0.01, 0.03, 0.1, 1.0)


class Size(Study):
    """The result of `size`. `docs/sizing.md` describes each table."""

    kind = "size"
    table_names = ("trials", "runs")
    text_names = (BEST,)

    @property
    def scenario(self) -> Scenario | None:
        """The best design, if any passes."""
        text = self.texts.get(BEST)
        return scenario_from_text(text, BEST, Path.cwd()) if text else None


def size(
    scenario: Source,
    free: Mapping[str, Any],
    *,
    service_level: float | str = "99 %",
    share_of_years: float | str = "90 %",
    replications: int = 20,
    check_replications: int = 50,
    max_designs: int = 1000,
    workers: int | None = None,
    scheduler: Any = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> Size:
    """Search ranges like `{"wind.capacity": ("0.5 GW", "3 GW"), "ships.count": (2, 6)}`.

    Every design meets the same `replications`, and the winner `check_replications` fresh ones. If
    nothing is random, each design is run once. With `out`, the study is saved there and resumes
    from there. See `Runner` for `workers` and `scheduler`.
    """
    promise = Promise.read(service_level, share_of_years)
    count = read_count("replications", replications, MOST_REPLICATIONS)
    checks = read_count("check replications", check_replications, MOST_REPLICATIONS)
    most = read_count("max designs", max_designs, 100_000)
    stated = read_scenario(scenario)
    base = with_drawn_weather(stated)
    axes, route = read_axes(base, free)
    if out is not None:
        Size.check_folder(out)
    random = is_random(route)
    luck = seeds(route, count if random else 1)
    fresh = seeds(route, checks, fresh=True) if random else luck
    with Runner(workers=workers, scheduler=scheduler, folder=out, progress=progress) as runner:
        search = Search(runner, base, axes, promise, luck, exact=not random)
        search.run(most)
        checked = list(_check(search, fresh)) if random else [search.best]

    last = checked[-1]
    design, sample = design_at(axes, last.point), _sample(last)
    found = {"design": design, **sample.figures()}
    passes = found["passes"]
    built = build_route(base.with_changes(design))
    doubts = [*built.warnings, *short_period(built), *_doubts(search, axes, last)]
    summary = {
        "name": route.header.name,
        "currency": route.header.economics.currency,
        "price_year": route.header.economics.price_year,
        "years": route.period.years,
        "free": {each.key: [each.value(each.low), each.value(each.high)] for each in axes},
        "replications": len(luck),
        "check_replications": len(fresh) if random else 0,
        "random": random,
        "target": vars(promise),
        "confidence": CONFIDENCE,
        "designs_tried": len(search.trials),
        "settled": search.settled,
        "best": found if passes else None,
        "nearest": None if passes else found,
        "findings": list(_findings(search, axes, checked, passes=passes)),
        "warnings": [*doubts, *(weather_doubts(route) if random else ())],
    }
    runs = pd.DataFrame(sample.rows, dtype=float).assign(met=sample.met)
    runs = pd.concat([pd.DataFrame({"replication": runs.index, "seed": fresh}), runs], axis=1)
    comment = f"Written by h2route size: the least LCOH for {promise_words(sample)}."
    winner = (base if random else stated).with_changes(design)
    texts = {BEST: scenario_file(winner, comment)} if passes else {}
    result = Size(summary, {"trials": _trials_table(search, axes), "runs": runs}, texts)
    if out is not None:
        result.save(out)
    return result


def _sample(trial: Trial) -> Sample:
    assert trial.sample is not None
    return trial.sample


def _check(search: Search, fresh: list[int]) -> Iterator[Trial]:
    """The winner on fresh seeds and, until one passes there, safer designs that cost more."""
    winner = search.best
    points = [winner.point]
    for extra in _DEARER if winner.passes else ():
        limit = winner.cost + extra * abs(winner.cost)
        within = [each for each in search.trials.values() if each.passes and each.cost <= limit]
        points.append(max(within, key=_safety).point)
    for point in dict.fromkeys(points):
        (trial,) = search.replicate([point], fresh, "Checking on fresh seeds")
        yield trial
        if _sample(trial).figures()["passes"]:
            return


def _safety(trial: Trial) -> tuple[float, float, float]:
    sample = _sample(trial)
    cover_d = min(row["lowest_cover_d"] or 0.0 for row in sample.rows)
    return sample.lasting_levels.min(), cover_d, -trial.cost


def _findings(
    search: Search, axes: list[Axis], checked: list[Trial], *, passes: bool
) -> Iterator[str]:
    sample, design = _sample(checked[-1]), label(design_at(axes, checked[-1].point))
    promise = promise_words(sample)
    record = f"{'It' if sample.exact else 'On fresh seeds it'} {record_words(sample)}."
    if passes:
        if search.best.passes:
            yield f"The cheapest design found that meets {promise} is {design}. {record}"
        else:
            yield f"A design that meets {promise} is {design}. {record}"
            yield (
                "It is the safest that was tried, and a cheaper one may do: no design had the "
                "margin that the search asks for. Widen the ranges, or search on more replications."
            )
        if not sample.figures()["certain"]:
            yield too_few(sample)
        yield from piles_up(sample.figures())
    else:
        yield f"No design was found that meets {promise}. The nearest is {design}. {record}"
    if len(checked) > 1:
        yield (
            f"The search's own winner, {label(design_at(axes, checked[0].point))}, failed on fresh "
            f"seeds: it {record_words(_sample(checked[0]))}. Search on more replications."
        )
    if sample.exact:
        yield NOTHING_RANDOM


def _doubts(search: Search, axes: list[Axis], chosen: Trial) -> Iterator[str]:
    for axis, number in zip(axes, chosen.point, strict=True):
        if bound := axis.bound_at(number):
            can_widen = bound == "upper" or axis.low > 0
            remedy = "A better design may lie beyond it: widen the range"
            yield (
                f"{axis.key} is {axis.value(number)}, at its {bound} bound. "
                f"{remedy if can_widen else 'The route may do without it'}."
            )
    if not search.settled:
        yield (
            f"The search had not settled after {len(search.trials):,} designs, so a better one "
            "may exist. Allow more designs: with the same folder, it resumes."
        )
    if refused := [each for each in search.trials.values() if each.refused]:
        yield (
            f"{len(refused):,} of the designs tried cannot run and were passed over, such as "
            f"{label(design_at(axes, refused[0].point))}: {refused[0].refused}"
        )


def _trials_table(search: Search, axes: list[Axis]) -> pd.DataFrame:
    rows = [
        {
            "design": number,
            **{
                axis.key: int(each) if axis.is_whole else float(each)
                for axis, each in zip(axes, trial.point, strict=True)
            },
            "passes": trial.passes,
            "ranking_lcoh": trial.sample.ranking[0] if trial.sample else None,
            "service_level": trial.sample.service_levels.mean() if trial.sample else None,
            "shortfall": trial.shortfall if trial.sample else None,
            "drawdown_h2_kg": trial.sample.drawdown[0] if trial.sample else None,
            "refused": trial.refused,
        }
        for number, trial in enumerate(search.trials.values())
    ]
    return pd.DataFrame(rows).astype({"refused": "string"})
