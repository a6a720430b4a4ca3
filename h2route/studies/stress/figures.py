"""The figures that a stress test keeps of each period. Workers compute them."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from h2route.components.costs import SOLD, Usage
from h2route.components.storage.store import Store
from h2route.outputs.diagnosis.limited_by import limited_by
from h2route.outputs.indicators import indicators
from h2route.outputs.stock import Stock
from h2route.routes.route import Route
from h2route.sim.calendar import HOURS_PER_DAY, HOURS_PER_YEAR
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import SPACE
from h2route.sim.spells import stretches
from h2route.simulation import Simulated
from h2route.studies.long_run.figures import with_chain_figures

# A store's daily levels are kept in so many steps of its capacity.
LEVEL_STEPS = 500
_OF_EQUIPMENT = (
    "mean_load", "curtailed_share", "hours_full", "hours_empty", "berth_use", "bay_use",
    "waiting_share", "cargoes", "mean_wait_h", "demurrage",
)  # fmt: skip
_OF_CUSTOMERS = ("service_level", "lcoh", "cost_per_t")


def stress_figures(simulated: Simulated) -> dict[str, Any]:
    """Beside the chain's own: each period's use of equipment, causes and daily levels."""
    whole, found = with_chain_figures(simulated)
    route = simulated.route
    # From the whole chain, as its LCOH is: a year's own costs depend on where its ships were.
    customers = whole.accounts["demands"] if _has_own_costs(route) else {}
    stores = route.of_type("storage", "terminal")
    found["tanks"] = [each.name for each in route.of_type("terminal") or stores]
    visitors = route.of_type("arrivals", "liftings")
    ships = [each.name for each in route.of_type("ships") for _ in range(each.units)]
    # A leap year's last day is left out, so that the periods of a chain line up.
    hours = min(each.route.period.hours for each in simulated.parts)
    hours = min(hours, round(route.period.years) * HOURS_PER_YEAR) if simulated.parts[1:] else hours
    for part, period in zip(simulated.parts, found["periods"], strict=True):
        usage, used = part.usage, indicators(part.route, part.usage, part.stock)
        waiting = [used[name]["waiting_share"] for name in ships]
        period["row"] |= {
            **_stock_outs(part.route, usage),
            **most_used(used, found["tanks"]),
            "production_lost_h2_kg": _production_lost_kg(route, usage),
            "ships_waiting_share": float(np.mean(waiting)) if ships else None,
            "demurrage": sum(used[e.name]["demurrage"] for e in visitors) if visitors else None,
            "boil_off_h2_kg": sum(
                usage.total("h2_kg", target=OUTSIDE, kind=kind)
                for kind in ("boil_off", "flared_boil_off")
            ),
        }
        period["causes"] = limited_by(part.route, usage, part.stock)["causes"]
        period["equipment"] = {
            name: {key: facts[key] for key in _OF_EQUIPMENT if key in facts}
            for name, facts in used.items()
        }
        for name, own in customers.items():
            period["equipment"][name] |= {key: own[key] for key in _OF_CUSTOMERS}
        period["levels"] = {
            each.name: _daily_levels(each, part.stock, hours) for each in stores if each.capacity_kg
        }
    return found


def _has_own_costs(route: Route) -> bool:
    """Whether a customer's cost for a tonne says more than the LCOH does."""
    first, *others = route.of_type("demand")
    return bool(others) or first.feed.carrier.h2_kg_per_kg != 1


def most_used(used: Mapping[str, Mapping[str, Any]], tanks: list[str]) -> dict[str, Any]:
    """The figures of the fullest and of the busiest terminal, with their names."""
    found: dict[str, Any] = {}
    for figure, key, which in (
        ("hours_at_top", "hours_full", "fullest_terminal"),
        ("berth_use", "berth_use", "busiest_terminal"),
    ):
        values = {name: used[name][key] for name in tanks if key in used[name]}
        name = max(values, key=values.__getitem__, default=None)
        found |= {figure: values[name] if name else None, which: name}
    return found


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


def _production_lost_kg(route: Route, usage: Usage) -> float:
    """What producers had the capacity and the power to make, but no room for.

    It is valued at each one's mean yield, and all curtailed or sold power counts as its own.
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
                usage.hourly("energy_kwh", source=name, kind=kind)
                for name in producer.power
                for kind in ("curtailed", SOLD)
            )
            spare = np.minimum(spare, unused_kwh / producer.settings.capacity_kw)
        lost_kg += usage.total("h2_kg", source=producer.name) * spare.sum() / load.sum()
    return lost_kg


def _daily_levels(store: Store[Any], stock: Stock, hours: int) -> dict[str, Any]:
    steps = stock.kg(store.name)[1 : hours + 1] * (LEVEL_STEPS / store.capacity_kg)
    days = np.arange(0, len(steps), HOURS_PER_DAY)
    daily = (
        np.minimum.reduceat(steps, days),
        np.add.reduceat(steps, days) / np.diff(days, append=len(steps)),
        np.maximum.reduceat(steps, days),
    )
    rounded = np.round(daily).clip(0, LEVEL_STEPS).astype("<u2")
    return {"capacity_kg": store.capacity_kg, "steps": rounded.tobytes().hex()}
