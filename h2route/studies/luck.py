"""What is random in a route, the seeds of its replications, and what they are too few to show."""

from collections.abc import Iterator

from h2route.components.profile_keys import FileProfile
from h2route.routes.route import Route
from h2route.scenarios.scenario import Scenario

MOST_REPLICATIONS = 100_000
_SEEDS = 1_000_000
_BY_CHANCE = ("outages", "closures", "swings", "voyage_spread", "port_spread")
_FEW_YEARS, _FEW_TRIPS = 10, 3


def with_drawn_weather(scenario: Scenario) -> Scenario:
    """Each replication draws its years of weather, unless the scenario says otherwise."""
    is_stated = "weather_years" in scenario.to_dict()
    return scenario if is_stated else scenario.with_changes({"weather_years": "drawn"})


def seeds(route: Route, count: int, *, fresh: bool = False) -> list[int]:
    """Those of a scenario with another seed are all different, and so are the `fresh` ones."""
    # Small enough to survive a spreadsheet's 15 digits.
    first = route.header.seed % 10**9 * _SEEDS + fresh * _SEEDS // 2
    return list(range(first, first + count))


def is_random(route: Route) -> bool:
    """Whether another seed could give another run."""
    if any(each.weather["kind"] == "synthetic" for each in route.of_type("wind", "pv")):
        return True
    for each in route.components.values() if route.header.outages else ():
        plan = each.settings.maintenance
        if (plan and not plan.start) or any(getattr(each.settings, k, None) for k in _BY_CHANCE):
            return True
    return route.header.weather_years == "drawn" and any(n > 1 for _, n in _file_years(route))


def weather_doubts(route: Route) -> Iterator[str]:
    """Where replications see less of the weather than their number suggests."""
    real = {name for name in route.components if route.components[name].type_name in ("wind", "pv")}
    for name, years in _file_years(route):
        if name not in real:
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


def short_period(route: Route) -> Iterator[str]:
    """Over a few voyages, whether a fleet keeps up depends on where its vehicles happen to be."""
    for fleet in route.of_type("ships", "trucks"):
        if fleet.units and route.period.hours < _FEW_TRIPS * fleet.round_trip_h:
            yield (
                f"The duration holds fewer than {_FEW_TRIPS} round trips of {fleet.name}, so too "
                "small a fleet may seem to keep up. Lengthen it."
            )


def _file_years(route: Route) -> Iterator[tuple[str, int]]:
    for name, component in route.components.items():
        settings = component.settings
        for _, value in settings:
            if isinstance(value, FileProfile):
                kind = "price" if component.type_name == "grid" else component.type_name
                yield name, value.load(kind, getattr(settings, "plant", None)).years
