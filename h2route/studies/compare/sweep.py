"""Routes over a range of distances or years, and where one overtakes another."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

import pandas as pd

from h2route.errors import InputError
from h2route.outputs.throughput import ROUNDING
from h2route.outputs.wording import service
from h2route.routes.route import Route, build_route
from h2route.scenarios.fields import AUTO
from h2route.scenarios.scenario import Scenario
from h2route.studies.compare.figures import figures, sweep_figures
from h2route.studies.compare.fleets import Sized, Summary, estimates, size_fleets, with_counts
from h2route.studies.compare.points import (
    DISTANCE,
    Sweep,
    changes_at,
    haul_km,
    main_legs,
    what_stays,
)
from h2route.studies.jobs.runner import Runner
from h2route.studies.long_run.plan import for_study, plan_of, replication_warnings
from h2route.studies.long_run.run_in import Candidate
from h2route.studies.several_routes import SAME_SERVICE


class Contender(NamedTuple):
    scenario: Scenario
    route: Route
    summary: Summary
    # What its money is worth in the study's.
    worth: float


class Swept(NamedTuple):
    table: pd.DataFrame
    # By route, what was stretched.
    legs: dict[str, dict[str, Any]]
    # By route: the replications at each point, and the service level that its fleets aim at.
    rests_on: dict[str, dict[str, Any]]
    warnings: list[str]


def run_sweep(
    runner: Runner,
    contenders: Mapping[str, Contender],
    sweep: Sweep,
    named_legs: list[str],
    service_level: float | None,
    replications: int,
) -> Swept:
    candidates = {label: _candidate(e.scenario, replications) for label, e in contenders.items()}
    work = {label: with_counts(each, {}) for label, each in candidates.items()}
    searches, unmoved, stretched, goals, warnings = {}, {}, {}, {}, []
    for label, own in runner.in_rounds(work, sweep_figures).items():
        if isinstance(own, InputError):
            raise own
        route, candidate = contenders[label].route, candidates[label]
        legs = main_legs(route, named_legs)
        warnings += [f"{label}: {each}" for each in what_stays(sweep, route, legs)]
        fleets = route.flow_order
        if sweep.over == DISTANCE:
            fleets = [each.name for each in legs]
            stretched[label] = {"legs": fleets, "own_km": haul_km(route, legs)}
        goals[label] = goal = service_level or own.service_level - SAME_SERVICE
        for value in sweep.values:
            if not (changes := changes_at(sweep, value, route, legs)):
                unmoved[label, value] = own
                continue
            variant = candidate.scenario.with_changes(changes)
            try:
                built = build_route(variant)
            except InputError as error:
                warnings.append(f"{label} is left out at {sweep.shown(value)}: {error.problems[0]}")
            else:
                periods = candidate.plan.most_periods
                plan = replace(plan_of(built), most_periods=periods)
                moved = replace(candidate, scenario=variant, plan=plan)
                estimated = estimates(route, built, fleets)
                searches[label, value] = size_fleets(moved, built, estimated, goal)
                warnings += [f"{label}: {each}" for each in replication_warnings(built)]
                new = (each for each in built.warnings if each not in route.warnings)
                warnings += [f"{label} at {sweep.shown(value)}: {each}" for each in new]
    found = unmoved | runner.in_rounds(searches, sweep_figures, label="Sizing fleets")
    rows = []
    for label, value in filter(found.__contains__, product(contenders, sweep.values)):
        if isinstance(sized := found[label, value], InputError):
            warnings.append(f"{label} is left out at {sweep.shown(value)}: {sized.problems[0]}")
        else:
            rows.append({"route": label, sweep.column: value, **_point(sized, contenders[label])})
    if not rows:
        raise InputError(*warnings)
    table = pd.DataFrame(rows)
    rests_on = {
        label: {"replications": e.count, "random": e.plan.is_random, "service_level": goals[label]}
        for label, e in candidates.items()
    }
    warnings = [*dict.fromkeys(warnings), *_misses(table, sweep, goals)]
    return Swept(table, stretched, rests_on, warnings)


def _candidate(scenario: Scenario, replications: int) -> Candidate:
    plan = plan_of(build_route(base := for_study(scenario)))
    return Candidate(base, {}, plan, plan.count_for(replications))


def _point(sized: Sized, contender: Contender) -> dict[str, Any]:
    by_chain = pd.DataFrame(figures(each, contender.worth) for each in sized.summaries)
    mean = by_chain.mean()
    lcoh, low, high = (contender.worth * each for each in sized.sample.lcoh)
    return {
        **{str(name): value for name, value in mean.items()},
        "lcoh": lcoh,
        "lcoh_low": low,
        "lcoh_high": high,
        "cost_per_gj": lcoh * mean["cost_per_gj"] / mean["lcoh"] if lcoh else lcoh,
        "service_level": sized.service_level,
        "co2e_is_complete": bool(by_chain["co2e_is_complete"].all()),
        "design": _design(sized.counts, contender.route, sized.summaries[0]),
    }


def _misses(table: pd.DataFrame, sweep: Sweep, goals: Mapping[str, float]) -> Iterator[str]:
    for label, goal in goals.items():
        short = table[(table["route"] == label) & (table["service_level"] < goal - ROUNDING)]
        if len(short):
            places = ", ".join(map(sweep.shown, short[sweep.column]))
            yield (
                f"{label} misses a service level of {service(goal)} at {places}, with as little "
                f"as {service(short['service_level'].min())}. Only fleets are sized again, and "
                "unmet demand costs nothing."
            )


def _design(counts: Mapping[str, int], route: Route, summary: Summary) -> str:
    """What was sized, as `--set` takes it."""
    parts = [f"{name}.count={count}" for name, count in counts.items()]
    for name in (e.name for e in route.of_type("pipeline") if e.settings.diameter_mm == AUTO):
        parts.append(f"{name}.diameter={summary['indicators'][name]['diameter_mm']:g}mm")
    return " ".join(parts)


def break_evens(table: pd.DataFrame, column: str, bases: list[str]) -> Iterator[dict[str, Any]]:
    """Where two routes' costs cross, on the straight line between the points on either side."""
    for basis in bases:
        routes = dict(
            iter(table.dropna(subset=basis).set_index(column).groupby("route", sort=False))
        )
        for (first, one), (second, other) in combinations(routes.items(), 2):
            gap = (one[basis] - other[basis]).dropna().round(9)
            # Costs that only touch do not cross.
            for before, last in pairwise(gap.index[gap != 0]):
                if (gap[before] < 0) == (gap[last] < 0):
                    continue
                after = gap.index[gap.index > before][0]
                share = gap[before] / (gap[before] - gap[after])
                below, above = (first, second) if gap[before] < 0 else (second, first)
                yield {
                    "basis": basis,
                    column: before + share * (after - before),
                    "cost": one[basis][before] + share * (one[basis][after] - one[basis][before]),
                    "cheaper_below": below,
                    "cheaper_above": above,
                    "between_low": before,
                    "between_high": after,
                    "service_level_below": routes[below]["service_level"][[before, after]].min(),
                    "service_level_above": routes[above]["service_level"][[before, after]].min(),
                }
