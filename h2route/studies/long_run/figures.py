"""The figures that a study keeps of each chain and its periods. Workers compute them."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from h2route.components.costs import STOCK_CHANGE, is_variable
from h2route.components.storage.store import nearest_stores
from h2route.outputs.stock import Stock
from h2route.routes.route import Route
from h2route.sim.calendar import HOURS_PER_DAY, Floats
from h2route.sim.columns import view
from h2route.simulation import Simulated

# A store counts as low within so many hours of its mean outflow.
_LOW_H = 48

_FROM_SUMMARY = (
    "lcoh", "service_level", "annual_cost", "capital_cost", "unmet_cost", "demand_h2_kg",
    "delivered_h2_kg", "stock_change_h2_kg", "levelized_h2_kg", "drawdown_h2_kg",
)  # fmt: skip


def chain_figures(simulated: Simulated) -> dict[str, Any]:
    """What it takes to judge a design."""
    return with_chain_figures(simulated)[1]


def with_chain_figures(simulated: Simulated) -> tuple[Simulated, dict[str, Any]]:
    """The chain as one long period, and its figures."""
    world = simulated.whole_world
    route = replace(simulated.route, period=world.period)
    whole = Simulated(route, world, as_delivered=bool(route.header.long_run))
    totals, years, throughput = whole.totals, route.period.years, whole.throughput
    # What came wholly out of stock has no price, while a chain that delivers nothing still costs.
    is_costed = throughput.is_defined or not throughput.delivered_h2_kg
    lines = whole.costs[["item", "annual_cost"]].to_numpy()
    chain = {
        "cost": years * totals["annual_cost"] if is_costed else None,
        "unmet_cost": totals["unmet_cost"] and years * totals["unmet_cost"],
        "h2_kg": throughput.levelized_h2_kg,
        "fixed_cost": sum(c for item, c in lines if not is_variable(item) and item != STOCK_CHANGE),
        "capital_cost": totals["capital_cost"],
        "drawdown_h2_kg": throughput.drawdown_h2_kg,
        "drawdown_store": throughput.draining_store,
    }
    levels = [part.totals["service_level"] for part in simulated.parts]
    were_short = [each is not None and each < 1 for each in levels]
    memory_h, ran_low, filling_h = _memories_h(whole, were_short)
    periods = [
        _period(part) | {"memory_h": {name: hours[number] for name, hours in memory_h.items()}}
        for number, part in enumerate(simulated.parts)
    ]
    return whole, {"chain": chain, "periods": periods, "ran_low": ran_low, "filling_h": filling_h}


def _period(part: Simulated) -> dict[str, Any]:
    period, demand_kg = part.route.period, part.totals["demand_h2_kg"] or math.inf
    covers_d = _covers_d(part.route, part.stock)
    lowest_d = min((float(each.min()) for each in covers_d.values()), default=None)
    unmet_kg = sum(
        part.usage.operation[name].unmet_h2_kg[HOURS_PER_DAY * cover_d[1:] > _LOW_H].sum()
        for name, cover_d in covers_d.items()
    )
    row = {key: part.totals[key] for key in _FROM_SUMMARY}
    return {
        "row": row | {"years": period.years, "lowest_cover_d": lowest_d},
        # In shares of the period's demand.
        "near_miss": {
            "spare": HOURS_PER_DAY * (lowest_d or 0.0) / period.hours,
            "unmet_with_stock": unmet_kg / demand_kg,
        },
    }


def _memories_h(
    whole: Simulated, were_short: list[bool]
) -> tuple[dict[str, list[int]], list[str], dict[str, int]]:
    """How long ago each store was low or full at each period's end, and which ever ran low.

    At either end a store forgets its past, so the run-in need be no longer than that. But a
    shortage before it was first full may be due to its empty start, however lately it was low.
    The last result has the hour of that filling, for each store that was low in such a shortage.
    """
    period, ran_low = whole.route.period, []
    found: dict[str, list[int]] = {}
    filling_h: dict[str, int] = {}
    demands = whole.route.of_type("demand")
    unmet_kg = sum(whole.usage.operation[each.name].unmet_h2_kg for each in demands)
    short_hours = period.run_in_hours + np.flatnonzero(unmet_kg)
    ends = np.array([each.total_hours for each in period.split()])
    for store in whole.route.of_type("storage", "terminal"):
        kg = view(whole.world.ledger.level(store.name, store.carrier.name))
        sent_kg = whole.usage.total("mass_kg", source=store.name, kind="product") / period.hours
        is_low = kg <= store.heel * store.capacity_kg + store.reserve_kg + _LOW_H * sent_kg
        is_full = whole.stock.is_full(store.name, kg)
        at_an_end = np.r_[0, np.flatnonzero(is_low | is_full)]
        since_h = ends - at_an_end[at_an_end.searchsorted(ends, "right") - 1]
        filled_h = is_full.argmax()  # zero if it never is
        was_filling = np.logical_and(were_short, ends <= filled_h)
        found[store.name] = np.where(was_filling, filled_h, since_h).tolist()
        ran_low += [store.name] * bool(is_low[period.logged].any())
        if is_low[short_hours[short_hours < filled_h]].any():
            filling_h[store.name] = int(filled_h)
    return found, ran_low, filling_h


def _covers_d(route: Route, stock: Stock) -> dict[str, Floats]:
    """For each demand that has stores: the days of mean demand in the nearest, on every hour."""
    daily_h2_kg = {
        each.name: HOURS_PER_DAY * each.wanted_h2_kg(route.period) / route.period.hours
        for each in route.of_type("demand")
        if each.settings.firm
    }
    covers_d = {}
    for demand in daily_h2_kg:
        stores = nearest_stores(route.components, demand)
        served = {name for each in stores for name in route.downstream(each.name)}
        if need_h2_kg := sum(kg for name, kg in daily_h2_kg.items() if name in served):
            usable_h2_kg = sum(
                (stock.kg(each.name) - each.facts()["heel_kg"]).clip(0)
                * each.feed.carrier.h2_kg_per_kg
                for each in stores
            )
            covers_d[demand] = np.asarray(usable_h2_kg / need_h2_kg)
    return covers_d
