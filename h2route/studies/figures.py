"""The figures that `stress` and `size` keep of each run. Workers compute them."""

import math
from typing import Any

import numpy as np

from h2route.components.costs import Usage
from h2route.components.running.nodes import SPACE
from h2route.components.storage import Store
from h2route.outputs.stock import Stock
from h2route.outputs.usage import simulated_usage
from h2route.routes.route import Route
from h2route.sim.calendar import HOURS_PER_DAY
from h2route.sim.ledger import OUTSIDE
from h2route.sim.spells import stretches
from h2route.studies.job import Simulated

# A store's daily levels are kept in so many steps of its capacity.
LEVEL_STEPS = 500

_FROM_SUMMARY = (
    "lcoh", "service_level", "years", "annual_cost", "capital_cost", "unmet_cost", "demand_h2_kg",
    "delivered_h2_kg", "stock_change_h2_kg", "levelized_h2_kg", "drawdown_h2_kg",
)  # fmt: skip
_OF_EQUIPMENT = (
    "mean_load", "curtailed_share", "hours_full", "hours_empty", "berth_use", "bay_use",
    "waiting_share", "cargoes",
)  # fmt: skip


def size_figures(simulated: Simulated) -> dict[str, Any]:
    """What it takes to judge a design."""
    return _judged_by(simulated, *_views(simulated))


def stress_figures(simulated: Simulated) -> dict[str, Any]:
    """Those too, and how its equipment was used, why it fell short, and its daily levels."""
    route, summary = simulated.route, simulated.run.summary
    usage, stock = _views(simulated)
    used, stores = summary["indicators"], route.of_type("storage", "terminal")
    found = _judged_by(simulated, usage, stock)
    tanks = route.of_type("terminal") or stores
    ships = [each for each in route.of_type("ships") if each.units]
    ship_shares = [used[each.name]["waiting_share"] for each in ships for _ in range(each.units)]
    berths = [used[each.name]["berth_use"] for each in stores if "berth_use" in used[each.name]]
    found["row"] |= {
        **_stock_outs(route, usage),
        "hours_at_top": max((used[each.name]["hours_full"] for each in tanks), default=None),
        "production_lost_h2_kg": _production_lost_kg(route, usage),
        "ships_waiting_share": float(np.mean(ship_shares)) if ships else None,
        "berth_use": max(berths, default=None),
        "boil_off_h2_kg": usage.total("h2_kg", target=OUTSIDE, kind="boil_off"),
    }
    return found | {
        "causes": summary["limited_by"]["causes"],
        "equipment": {
            name: {key: facts[key] for key in _OF_EQUIPMENT if key in facts}
            for name, facts in used.items()
        },
        "levels": {each.name: _daily_levels(each, stock) for each in stores if each.capacity_kg},
    }


def _views(simulated: Simulated) -> tuple[Usage, Stock]:
    route, world, run = simulated
    usage = simulated_usage(route, world, run.events)
    return usage, Stock(route, world, usage)


def _judged_by(simulated: Simulated, usage: Usage, stock: Stock) -> dict[str, Any]:
    row = {key: simulated.run.summary[key] for key in _FROM_SUMMARY}
    row["lowest_cover_d"] = _lowest_cover_d(simulated.route, stock)
    return {"row": row, "falls": stock.falls}


def _stock_outs(route: Route, usage: Usage) -> dict[str, Any]:
    """Unbroken runs of hours in which any demand lacked anything."""
    short = np.zeros(route.period.hours, bool)
    for demand in route.of_type("demand"):
        short |= usage.operation[demand.name].unmet_h2_kg > 0
    starts, ends = stretches(short)
    lengths_h = ends - starts
    return {
        "stock_outs": len(lengths_h),
        "stock_out_h": lengths_h.sum(),
        "longest_stock_out_h": lengths_h.max(initial=0),
    }


def _lowest_cover_d(route: Route, stock: Stock) -> float | None:
    """The days of mean demand in the stores nearest to a demand, at the worst time and demand."""
    first = route.period.run_in_hours
    daily_h2_kg = {
        each.name: HOURS_PER_DAY * each.wanted_kg[first:].mean() * each.feed.carrier.h2_kg_per_kg
        for each in route.of_type("demand")
    }
    lowest_d = math.inf
    for demand in daily_h2_kg:
        stores = _nearest_stores(route, demand)
        served = {name for each in stores for name in route.downstream(each.name)}
        if need_h2_kg := sum(kg for name, kg in daily_h2_kg.items() if name in served):
            usable_h2_kg = sum(
                (stock.kg(each.name) - each.facts()["heel_kg"]).clip(0)
                * each.feed.carrier.h2_kg_per_kg
                for each in stores
            )
            lowest_d = min(lowest_d, np.min(usable_h2_kg) / need_h2_kg)
    return float(lowest_d) if lowest_d < math.inf else None


def _nearest_stores(route: Route, name: str) -> list[Store[Any]]:
    reached = list(route.components[name].suppliers)
    for each in reached:
        if not isinstance(component := route.components[each], Store):
            reached += [other for other in component.suppliers if other not in reached]
    return [store for each in reached if isinstance(store := route.components[each], Store)]


def _production_lost_kg(route: Route, usage: Usage) -> float:
    """What producers had the capacity and the power to make, but no room for.

    It is valued at each one's mean yield, and all curtailed power counts as its own.
    """
    lost_kg = 0.0
    for producer in route.producers:
        operation = usage.operation[producer.name]
        load = operation.load
        if not load.any() or not producer.sizes():
            continue
        spare = (1 - load) * (operation.limit == SPACE)
        kinds = {route.components[name].type_name for name in producer.power}
        if producer.type_name == "electrolyzer" and "grid" not in kinds:
            unused_kwh = sum(
                usage.hourly("energy_kwh", source=name, kind="curtailed") for name in producer.power
            )
            spare = np.minimum(spare, unused_kwh / producer.settings.capacity_kw)
        lost_kg += usage.total("h2_kg", source=producer.name) * spare.sum() / load.sum()
    return lost_kg


def _daily_levels(store: Store[Any], stock: Stock) -> dict[str, Any]:
    steps = stock.kg(store.name)[1:] * (LEVEL_STEPS / store.capacity_kg)
    days = np.arange(0, len(steps), HOURS_PER_DAY)
    daily = (
        np.minimum.reduceat(steps, days),
        np.add.reduceat(steps, days) / np.diff(days, append=len(steps)),
        np.maximum.reduceat(steps, days),
    )
    rounded = np.round(daily).clip(0, LEVEL_STEPS).astype("<u2")
    return {"capacity_kg": store.capacity_kg, "steps": rounded.tobytes().hex()}
