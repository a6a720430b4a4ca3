"""The levelized cost of hydrogen: by cost line, by stage, and at each stage's outlet."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import pandas as pd

from h2route.components.base import STAGES, is_of_type
from h2route.components.costs import POWER_SALES, SOLD, STOCK_CHANGE, Usage
from h2route.outputs.round_trips import SHIP_HOURS
from h2route.outputs.tables import categorical
from h2route.outputs.throughput import ROUNDING, Throughput
from h2route.routes.route import Route


def costs_table(route: Route, usage: Usage, throughput: Throughput) -> pd.DataFrame:
    """A row for each cost line, and one for what each component spent on a change of stock."""
    lines: dict[tuple[str, str], np.ndarray] = defaultdict(lambda: np.zeros(2))
    for name, component in route.components.items():
        for line in component.cost_lines(usage):
            if line.annual_cost:
                lines[line.payer or name, line.item] += (line.capital_cost, line.annual_cost)
    levelized_h2_kg = throughput.levelized_h2_kg if throughput.is_defined else None
    for (name, paid_for), (_, cost) in list(lines.items()) if levelized_h2_kg else ():
        if abs(more := throughput.factor(name, paid_for) - 1) > ROUNDING:
            lines[name, STOCK_CHANGE] += (0.0, more * cost)
    names = list(route.components)
    rows = sorted(
        ((route.components[name].stage, name, item, *cost) for (name, item), cost in lines.items()),
        key=lambda row: (STAGES.index(row[0]), names.index(row[1])),
    )
    stage, payer, item, capital, annual = zip(*rows, strict=True) if rows else [()] * 5
    return pd.DataFrame(
        {
            "stage": categorical(np.array(stage, dtype=object)),
            "component": categorical(np.array(payer, dtype=object)),
            "item": categorical(np.array(item, dtype=object)),
            "capital_cost": np.array(capital),
            "annual_cost": np.array(annual),
            "per_kg_h2": np.array(annual) * route.period.years / (levelized_h2_kg or np.nan),
        },
        copy=False,
    )


def stages_of(route: Route, costs: pd.DataFrame) -> list[str]:
    """The stages that hold equipment or costs, in the order in which hydrogen last leaves them."""
    paying = set(costs["component"])
    last = {
        component.stage: -1 if component.supplies_power else position
        for position, component in enumerate(map(route.components.__getitem__, route.flow_order))
        if component.name in paying or not is_of_type(component.type_name, "demand", "grid")
    }
    return sorted(last, key=lambda stage: last[stage])


class Outlets(NamedTuple):
    by_stage: dict[str, float | None]
    by_demand: dict[str, float | None]


def lcoh_at_outlets(
    route: Route, usage: Usage, costs: pd.DataFrame, throughput: Throughput
) -> Outlets:
    """What a kilogram has cost when it last leaves each stage, and when it reaches each demand.

    Costs travel down the route with the hydrogen. At the customer this is therefore the LCOH.
    """
    cost = _cost_with_own_power(route, usage, costs)
    paying_demands = {each.name for each in route.of_type("demand") if cost[each.name]}
    leaving: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(2))
    for name in route.flow_order:
        component = route.components[name]
        customers = [each.name for each in route.components.values() if name in each.suppliers]
        sent_kg = {
            each: throughput.sent_h2_kg[name, each] + _vapour_kg(usage, name, each)
            for each in customers
        }
        if name in paying_demands:
            leaving[component.stage] += (cost[name], throughput.by_demand_h2_kg[name])
        own = _by_voyages(name, route, costs, throughput)
        for target, kg in sent_kg.items():
            # A reserve that sent nothing is still paid for by its customers.
            share = kg / sum(sent_kg.values()) if any(sent_kg.values()) else 1 / len(sent_kg)
            passed = share * (cost[name] - sum(own.values())) + own.get(target, 0.0)
            cost[target] += passed
            if not _comes_again(route, target, component.stage, paying_demands):
                leaving[component.stage] += (passed, kg)
    by_demand = {
        name: cost[name] / kg if kg else None for name, kg in throughput.by_demand_h2_kg.items()
    }
    by_stage = {
        stage: float(leaving[stage][0] / leaving[stage][1]) if leaving[stage][1] > 0 else None
        for stage in stages_of(route, costs)
        if stage != "power"
    }
    return Outlets(by_stage, by_demand)


def _vapour_kg(usage: Usage, source: str, target: str) -> float:
    """What a tank sends on to its customer beside the liquid."""
    kinds = ("boil_off", "flash")
    return sum(usage.total("h2_kg", source=source, target=target, kind=each) for each in kinds)


def _by_voyages(
    name: str, route: Route, costs: pd.DataFrame, throughput: Throughput
) -> dict[str, float]:
    """A pool's own cost over the period by terminal, so that a near one does not pay for a far one.

    Each pays the fuel and fees of its voyages, and the rest by the time of the ships that it takes.
    """
    taken = throughput.fleets[name].taken if name in throughput.fleets else None
    found: dict[str, float] = defaultdict(float)
    if taken:
        own = costs[costs["component"] == name]
        for item, annual_cost in zip(own["item"], own["annual_cost"], strict=True):
            weights = taken[item] if any(taken.get(item, {}).values()) else taken[SHIP_HOURS]
            for terminal, weight in weights.items():
                found[terminal] += annual_cost * route.period.years * weight / sum(weights.values())
    return found


def _cost_with_own_power(route: Route, usage: Usage, costs: pd.DataFrame) -> dict[str, float]:
    """Each component's cost over the period, with that of the sources shared out by kWh."""
    cost: dict[str, float] = defaultdict(float)
    lines = zip(*(costs[e].to_numpy() for e in ("component", "item", "annual_cost")), strict=True)
    for name, item, annual_cost in lines:
        weights = {name: 1.0}
        if item == POWER_SALES and route.components[name].supplies_power:
            # Sales lower the cost of the farms that made them, not that of the grid's users.
            weights = {e.source: e.energy_kwh for e in usage.accounts(target=name, kind=SOLD)}
        for each, weight in weights.items():
            cost[each] += annual_cost * route.period.years * (weight / sum(weights.values()))
    producers = [each.name for each in route.producers]
    sources = [each for each in route.components.values() if each.supplies_power]
    # A battery passes on the cost of what charged it.
    for source in sorted(sources, key=lambda each: bool(each.power)):
        used_kwh = {
            e.target: e.energy_kwh for e in usage.accounts(source=source.name, kind="power")
        }
        weights = used_kwh or dict.fromkeys(producers, 1.0)
        for user, weight in weights.items():
            cost[user] += cost[source.name] * weight / sum(weights.values())
    return cost


def _comes_again(route: Route, name: str, stage: str, paying_demands: set[str]) -> bool:
    """Whether the stage holds this component or one downstream of it."""
    later = (route.components[each] for each in route.downstream(name))
    return any(c.stage == stage and (c.product or c.name in paying_demands) for c in later)
