"""Sizes the fleets of many variants of a route at once, by simulating them."""

import math
from collections.abc import Generator, Mapping
from typing import Any, NamedTuple, TypeVar

from h2route.components.fleet import Fleet
from h2route.routes.route import Route
from h2route.scenarios.scenario import Scenario
from h2route.studies.compare_routes import SAME_SERVICE, lasting_service
from h2route.studies.job import REFUSED
from h2route.studies.runner import Runner, Task

Summary = dict[str, Any]
K = TypeVar("K")
# The fleets that wait for their turn are this much larger than the estimate, so as not to limit.
_SPARE = 1.25


class Sized(NamedTuple):
    counts: dict[str, int]
    summary: Summary


Search = Generator[Task, Summary, Sized]


def estimates(base: Route, variant: Route, names: list[str]) -> dict[str, int]:
    """The counts that would carry as much as the base's fleets can."""

    def kg_per_h(fleet: Any) -> float:
        return float(fleet.load_kg / fleet.round_trip_h)

    fleets = [(base.components[name], variant.components[name]) for name in names]
    return {
        old.name: max(math.ceil(old.units * kg_per_h(old) / kg_per_h(new) - 1e-9), 1)
        for old, new in fleets
        if isinstance(old, Fleet) and old.units
    }


def size_fleets(scenario: Scenario, estimated: dict[str, int], goal: float) -> Search:
    """Yields the runs that it needs. Each fleet in turn gets the fewest vehicles that will do."""
    counts = {name: math.ceil(_SPARE * count) for name, count in estimated.items()}
    if not counts:
        return Sized({}, (yield Task(scenario)))
    tried: dict[tuple[int, ...], Summary] = {}
    for name, start in estimated.items():
        search = fewest(start, goal)
        counts[name] = next(search)
        try:
            while True:
                if (design := tuple(counts.values())) not in tried:
                    changes = {f"{fleet}.count": count for fleet, count in counts.items()}
                    tried[design] = yield Task(scenario, changes)
                summary = tried[design]
                counts[name] = search.send(0.0 if REFUSED in summary else lasting_service(summary))
        except StopIteration as found:
            counts[name] = found.value
    return Sized(counts, tried[tuple(counts.values())])


def fewest(start: int, goal: float) -> Generator[int, float, int]:
    """Yields counts and is sent their service levels. Large fleets are sized to within 2 %.

    Where more vehicles no longer help, the goal becomes nearly the best level that was reached.
    """
    count, step = start, max(start // 10, 1)
    levels = {count: (yield count)}
    while levels[count] < goal:
        before, count, step = levels[count], count + step, 2 * step
        levels[count] = yield count
        if levels[count] < min(goal, before + SAME_SERVICE):
            goal = max(levels.values()) - SAME_SERVICE
            break
    enough = min(count for count, level in levels.items() if level >= goal)
    too_few, step = max((each for each in levels if each < enough), default=0), max(start // 10, 1)
    while enough - too_few > max(enough // 50, 1):
        count, step = (too_few + enough) // 2 if too_few else max(enough - step, 1), 2 * step
        if (yield count) >= goal:
            enough = count
        else:
            too_few = count
    return enough


def run_searches(runner: Runner, searches: Mapping[K, Search]) -> dict[K, Sized]:
    """In rounds, so that the searches share the workers."""
    asked = {key: next(search) for key, search in searches.items()}
    found = {}
    while asked:
        results = list(runner.map(list(asked.values()), label="Sizing fleets", lenient=True))
        for key, summary in zip(list(asked), results, strict=True):
            try:
                asked[key] = searches[key].send(summary)
            except StopIteration as done:
                found[key] = done.value
                del asked[key]
    return found
