"""What `size` chooses where the user names nothing: the sizes that cost money, and their start."""

import math
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace

from h2route.components.costs import Usage
from h2route.errors import InputError
from h2route.routes.engine import run_route
from h2route.routes.route import Route, build_route
from h2route.routes.ship_classes import CLASSES, flat
from h2route.scenarios.scenario import Scenario, changed_path
from h2route.scenarios.units import split
from h2route.simulation import Simulated
from h2route.studies.bottlenecks.enlargements import Enlargement, enlargements
from h2route.studies.size.balances import Balances
from h2route.studies.size.space import Axis, Space

# A size's range reaches this factor from its start, which is to say that it has none.
_FAR = 1000
# A first step changes a size by this over the root of its share of the cost, within limits.
_STEP, _LEAST_STEP, _MOST_STEP = 0.05, 0.08, 0.5
_BALANCINGS = 5
# The keys that say how large a component is. Any other counts only where the scenario states it.
_MAIN = ("capacity", "count", "rate", "diameter")
# The flow through a pipe goes with this power of its diameter.
_BY_DIAMETER = 2.5


def own_space(scenario: Scenario, kept: Collection[str] | None = None) -> tuple[Space, Route]:
    """The space, and the route of its first design. `SizeMethod` says what `kept` is."""
    stated = build_route(scenario)
    paths = [changed_path(scenario, key) for key in kept or ()]
    sizes = [e for e in _priced_sizes(stated) if changed_path(scenario, e.key) not in paths]
    if not sizes:
        raise InputError(
            "No size in this scenario costs money, so there is nothing to choose. Give a "
            "component a capex per unit of its size, or name a key with its range."
        )
    own = {each.key: split(each.before).value for each in sizes}
    largest = {each.key: _largest_ship(stated, each) for each in sizes}
    numbers, route = own, stated
    for _ in range(_BALANCINGS):
        with suppress(InputError):
            balanced = _balanced(route, sizes, numbers, largest)
            route, numbers = build_route(scenario.with_changes(_design(sizes, balanced))), balanced
    costs = _annual_costs(route, _some_usage(route))
    total = sum(map(abs, costs.values())) or 1.0
    axes = [
        _axis(route, each, numbers[each.key], largest[each.key], abs(costs[each.component]) / total)
        for each in sizes
    ]
    keys = list(own)
    fleets = tuple(
        (keys.index(f"{each.name}.count"), keys.index(f"{each.name}.capacity"))
        for each in route.of_type("ships")
        if {f"{each.name}.count", f"{each.name}.capacity"} <= own.keys()
    )
    # The scenario's own design is tried too, so that a good one is never made worse.
    is_within = all(axis.low <= own[axis.key] <= axis.high for axis in axes)
    also = (tuple(own.values()),) * (is_within and kept is None)
    return Space(axes, tuple(numbers.values()), also, fleets, is_bounded=False), route


def _priced_sizes(route: Route) -> Iterator[Enlargement]:
    usage, stated = _some_usage(route), route.scenario.to_dict()["components"]
    costs = _annual_costs(route, usage)
    for each in enlargements(route, 1.5):
        component, key = route.components[each.component], each.key[len(each.component) + 1 :]
        kind = key.rpartition(".")[2]
        # Roads limit a truck, and a class of ships is a type that exists.
        is_given = kind == "capacity" and (component.type_name == "trucks" or CLASSES in key)
        is_own = kind in _MAIN or key in flat(stated.get(each.component, {}))
        if is_given or not is_own or not split(each.before).value:
            continue
        with suppress(InputError):
            is_count = isinstance(each.before, int)
            # A smaller one, since a larger ship may not fit its berth.
            number, unit = split(each.before)
            other = each.after if is_count else f"{0.8 * number:.6g} {unit}"
            resized = build_route(route.scenario.with_changes({each.key: other}))
            cost = _annual_costs(resized, usage)[each.component]
            # A contract for all that a farm produces goes by its size, whatever is used.
            has_contract = component.type_name in ("wind", "pv") and costs[each.component]
            if has_contract or not math.isclose(cost, costs[each.component]):
                yield each


def _some_usage(route: Route) -> Usage:
    """Two days of the route, on which its cost lines can be worked out."""
    changes = {"duration": "2 d", "run_in": "0 d", "disruptions": None, "processes": None}
    short = build_route(replace(route.scenario, _processes=()).with_changes(changes))
    return Simulated(short, run_route(short)).usage


def _annual_costs(route: Route, usage: Usage) -> dict[str, float]:
    return {
        name: sum(line.annual_cost for line in each.cost_lines(usage))
        for name, each in route.components.items()
    }


def _largest_ship(route: Route, size: Enlargement) -> float:
    """In the size's own unit: the catalogue's ship or the stated one, as far as the ports allow."""
    fleet = route.components[size.component]
    if fleet.type_name != "ships" or not size.key.endswith(".capacity"):
        return math.inf
    stated_kg = largest_kg = fleet.capacity_kg  # type: ignore[attr-defined]
    with suppress(InputError):
        usual = build_route(route.scenario.with_changes({size.key: None}))
        largest_kg = max(largest_kg, usual.of_type("ships")[_place(route, fleet.name)].capacity_kg)
    return float(f"{split(size.before).value * largest_kg / stated_kg:.4g}")


def _place(route: Route, fleet: str) -> int:
    return [each.name for each in route.of_type("ships")].index(fleet)


def _balanced(
    route: Route, sizes: list[Enlargement], numbers: dict[str, float], largest: dict[str, float]
) -> dict[str, float]:
    balances, found = Balances(route, {each.component for each in sizes}), dict(numbers)
    for name, key, _, _ in sizes:
        kind, ship, count = key.rpartition(".")[2], f"{name}.capacity", f"{name}.count"
        if kind not in _MAIN or ".berths." in key:
            continue
        factor = balances.factor(name)
        if key == count and ship in numbers:
            # The fewest ships that will do, since a large one carries more cheaply.
            whole = numbers[count] * numbers[ship] * factor
            found[count] = math.ceil(whole / largest[ship] - 1e-9)
            found[ship] = min(float(f"{whole / found[count]:.3g}"), largest[ship])
        elif kind == "count":
            found[key] = math.ceil(numbers[key] * factor - 1e-9)
        elif key != ship or count not in numbers:
            grown = numbers[key] * factor ** (1 / _BY_DIAMETER if kind == "diameter" else 1)
            found[key] = min(float(f"{grown:.3g}"), largest[key])
    return found


def _design(sizes: list[Enlargement], numbers: dict[str, float]) -> dict[str, str]:
    return {e.key: f"{numbers[e.key]:.12g} {split(e.before).unit}".strip() for e in sizes}


def _axis(route: Route, size: Enlargement, start: float, largest: float, share: float) -> Axis:
    step = min(max(_STEP / math.sqrt(share or 1e-9), _LEAST_STEP), _MOST_STEP)
    if isinstance(size.before, int):
        # A class of ships may be left out, but not a whole fleet.
        least = 0 if CLASSES in size.key else 1
        return Axis(size.key, least, 10 * start + 10, "", max(step * start, 1.0), is_whole=True)
    component = route.components[size.component]
    if component.type_name == "pipeline":
        step /= _BY_DIAMETER
    has_others = component.type_name == "battery" or len(route.of_type("wind", "pv", "grid")) > 1
    is_optional = component.supplies_power and has_others and size.key.endswith(".capacity")
    low, high, unit = start / _FAR, min(start * _FAR, largest), split(size.before).unit
    return Axis(size.key, low, high, unit, step, by_ratio=True, is_optional=is_optional)
