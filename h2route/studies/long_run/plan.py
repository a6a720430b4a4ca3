"""How a design is replicated: what is random in it, its seeds, and the shape of its chains."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from h2route.components.profile_keys import profiles_of
from h2route.components.storage.terminal import Terminal
from h2route.routes.route import Route
from h2route.scenarios.header import SEEDS_PER_STUDY
from h2route.scenarios.scenario import Scenario
from h2route.sim.calendar import HOURS_PER_YEAR

MOST_REPLICATIONS = 100_000
# Without anything random, years can still differ by timing. So many show how.
TIMING_YEARS = 20
_CHAIN_YEARS = 10
# A multiple of every length that a chain can have.
_FRESH_SEEDS = 504_000
_BY_CHANCE = ("outages", "closures", "swings", "voyage_spread", "port_spread")
_FEW_YEARS, _FEW_TRIPS = 10, 3
# The first run-in is so many times the stores' cover and the longest round trip, up to a limit.
_RUN_IN_FACTOR, _FIRST_RUN_IN_A, _LONGEST_RUN_IN_A = 4, 3, 30
# What a chain may take of a worker's memory, and what it takes in a year, as measured.
_BUDGET_MB, _RUN_IN_MB_PER_COMPONENT, _LOGGED_MB_PER_COMPONENT, _MB_PER_TRIP = 350, 0.8, 1.1, 0.002


@dataclass(frozen=True)
class Plan:
    """What a study has to know of a design in order to simulate it."""

    is_random: bool
    # How many periods show the long run, if nothing is random.
    timing_count: int
    # The changes that would remove its dated events. With any, it means its own period.
    undated: dict[str, Any]
    most_periods: int
    run_in_h: int
    longest_run_in_h: int
    first_seed: int
    # An interval needs chains that are independent of each other.
    least_chains: int = 2

    def count_for(self, replications: int) -> int:
        """How many of these have to be simulated: one, where all would be the same."""
        return replications if self.is_random or (self.timing_count > 1 and not self.undated) else 1

    def chains(self, count: int, *, fresh: bool = False) -> list[range]:
        """The seeds of so many periods, by chain. Another seed of the scenario has other ones."""
        number = max(math.ceil(count / self.most_periods), self.least_chains if count >= 4 else 1)
        length = 1 if self.undated else math.ceil(count / number)
        first = self.first_seed + _FRESH_SEEDS * (fresh and self.is_random)
        return [range(first + n, first + n + length) for n in range(0, count, length)]


def plan_of(route: Route) -> Plan:
    header, fleets = route.header, [e for e in route.of_type("ships", "trucks") if e.units]
    years, hours = header.duration
    aged = [each.name for each in route.of_type("electrolyzer") if each.ages]
    undated: dict[str, Any] = {f"{name}.stack_age": None for name in aged}
    undated |= {"disruptions": None} if header.disruptions else {}
    visitors = route.of_type("arrivals", "liftings")
    undated |= {f"{e.name}.schedule": e.undated_schedule() for e in visitors if e.is_dated}

    stores = route.of_type("storage", "terminal")
    held_kg = sum(each.capacity_kg * each.carrier.h2_kg_per_kg for each in stores)
    wanted_kg_per_h = sum(each.mean_h2_kg_per_h for each in route.of_type("demand"))
    slowest_h = max([held_kg / (wanted_kg_per_h or math.inf), *(e.round_trip_h for e in fleets)])
    slowest_h = max([slowest_h, *(each.interval_h for each in visitors)])
    run_in_h = math.ceil(min(_RUN_IN_FACTOR * slowest_h, _FIRST_RUN_IN_A * HOURS_PER_YEAR))
    if run_in_h > HOURS_PER_YEAR or not hours:
        run_in_h = math.ceil(run_in_h / HOURS_PER_YEAR) * HOURS_PER_YEAR
    run_in_h = max(run_in_h, header.run_in.years * HOURS_PER_YEAR + header.run_in.hours)

    trips = HOURS_PER_YEAR * sum(
        min(e.units / e.round_trip_h, wanted_kg_per_h / e.carrier.h2_kg_per_kg / e.load_kg)
        for e in fleets
    )
    trips += sum(HOURS_PER_YEAR / each.interval_h for each in visitors)
    logged_mb = _LOGGED_MB_PER_COMPONENT * len(route.components) + _MB_PER_TRIP * trips
    run_in_mb = _RUN_IN_MB_PER_COMPONENT * len(route.components)
    # A part of a year means that season, and years in order mean those years.
    is_in_order = header.weather_years != "drawn" and any(n > 1 for _, n in _file_years(route))
    chain_a = 0 if hours or is_in_order else min(_CHAIN_YEARS, 0.9 * _BUDGET_MB / logged_mb)
    most_periods = max(int(chain_a / (years or 1)), 1)
    spare_a = (_BUDGET_MB - most_periods * route.period.years * logged_mb) / run_in_mb
    longest_a = int(min(max(spare_a, _FIRST_RUN_IN_A), _LONGEST_RUN_IN_A))

    maintained = header.outages and any(e.settings.maintenance for e in route.components.values())
    by_timing = fleets or visitors or (maintained and most_periods > 1)
    return Plan(
        is_random(route),
        math.ceil(TIMING_YEARS / max(years, 1)) if by_timing else 1,
        undated,
        most_periods,
        run_in_h,
        max(longest_a * HOURS_PER_YEAR, run_in_h),
        # Small enough to survive a spreadsheet's 15 digits.
        header.seed % 10**9 * SEEDS_PER_STUDY,
    )


def for_study(scenario: Scenario) -> Scenario:
    """Each replication draws its years of weather, unless the scenario says otherwise."""
    stated = scenario.to_dict()
    changes: dict[str, Any] = {} if "weather_years" in stated else {"weather_years": "drawn"}
    return scenario.with_changes(changes | ({"long_run": None} if "long_run" in stated else {}))


def is_random(route: Route) -> bool:
    """Whether another seed could give another run."""
    # A user's process may draw random numbers at any time.
    if route.scenario._processes:
        return True
    if any(each.weather["kind"] == "synthetic" for each in route.of_type("wind", "pv")):
        return True
    if any(each.forecast_errors for each in route.planned_sites):
        return True
    if any(each.is_random for each in route.of_type("arrivals", "liftings")):
        return True
    for each in route.components.values() if route.header.outages else ():
        plan = each.settings.maintenance
        if (plan and not plan.start) or any(getattr(each.settings, k, None) for k in _BY_CHANCE):
            return True
    return route.header.weather_years == "drawn" and any(n > 1 for _, n in _file_years(route))


def replication_warnings(route: Route) -> Iterator[str]:
    """Where replications show less than their number suggests."""
    for fleet in route.of_type("ships", "trucks"):
        if fleet.units and route.period.hours < _FEW_TRIPS * fleet.round_trip_h:
            yield (
                f"The duration holds fewer than {_FEW_TRIPS} round trips of {fleet.name}, so each "
                "period's service level depends on where they happen to be. Lengthen it."
            )
    for each in route.of_type("arrivals", "liftings"):
        if not each.settings.demurrage_per_h:
            yield (
                f"The ships of {each.name} wait for nothing, so the cheapest design may keep them "
                f"waiting. State {each.name}.laytime and {each.name}.demurrage."
            )
    if any(each.is_clairvoyant for each in route.planned_sites):
        yield "Plants are planned with perfect foresight, so no operator would do as well."
    if not is_random(route):
        return
    for name, years in _file_years(route):
        if route.components[name].type_name not in ("wind", "pv"):
            continue
        if years < 2 or route.header.weather_years != "drawn":
            yield (
                f"Every replication has the same weather for {name}, so the spread leaves out "
                "good and bad years. Give it a file of many years, with 'weather_years: drawn'."
            )
        elif years < _FEW_YEARS:
            yield (
                f"The weather of {name} is drawn from only {years} years. More replications do "
                "not add a worse year than those."
            )


def _file_years(route: Route) -> Iterator[tuple[str, int]]:
    for name, component in route.components.items():
        if isinstance(component, Terminal) and component.rough:
            yield name, component.rough.years
        for _, _, series in profiles_of(component.settings, component.type_name):
            yield name, series.years
