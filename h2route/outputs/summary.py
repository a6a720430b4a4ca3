"""A finished simulation as a `Run`: its tables, its costs and its summary."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from h2route.components.costs import Usage
from h2route.components.running.nodes import World
from h2route.outputs import tables
from h2route.outputs.bottleneck import bottleneck
from h2route.outputs.emissions import emissions
from h2route.outputs.energy import energy
from h2route.outputs.indicators import indicators, losses
from h2route.outputs.lcoh import costs_table, lcoh_at_outlets, stages_of
from h2route.outputs.run import RUN_FORMAT, Run
from h2route.outputs.scenario_text import scenario_text
from h2route.outputs.stock import Stock
from h2route.outputs.usage import simulated_usage
from h2route.outputs.wording import service
from h2route.physics.substances import MJ_PER_KWH, Substance
from h2route.routes.route import Route
from h2route.version import __version__

_ROUNDING = 1e-9


def summarise(route: Route, world: World) -> Run:
    period = route.period
    events = tables.events_table(route, world)
    usage = simulated_usage(route, world, events)
    stock = Stock(route, world, usage)

    hydrogen = _hydrogen(route, usage, stock)
    delivered_kg, levelized_kg = hydrogen["delivered_h2_kg"], hydrogen["levelized_h2_kg"]
    defined = delivered_kg > 0 and levelized_kg > _ROUNDING * delivered_kg
    costs, accounts = priced(route, usage, stock.change_h2_kg, levelized_kg if defined else None)
    used = indicators(route, usage, stock)
    summary = {
        "format": RUN_FORMAT,
        "version": __version__,
        "name": route.header.name,
        "seed": route.header.seed,
        "start": f"{period.start.isoformat()}Z",
        "hours": period.hours,
        "years": period.years,
        "run_in_hours": period.run_in_hours,
        "outages": _what_goes_wrong(route),
        "weather": {each.name: each.weather for each in route.of_type("wind", "pv")},
        **hydrogen,
        **accounts,
        **energy(route, world, usage, defined=defined),
        "losses": losses(usage),
        "indicators": used,
        "limited_by": bottleneck(route, usage, stock, used),
        "warnings": [*route.warnings, *_warnings(hydrogen, stock, defined=defined)],
    }
    flows, levels = tables.flows_table(route, world), tables.levels_table(route, world)
    operation = tables.operation_table(period, usage.operation)
    return Run(flows, levels, operation, events, costs, strict(summary), scenario_text(route))


def priced(
    route: Route, usage: Usage, gained_h2_kg: Mapping[str, float], levelized_kg: float | None
) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The cost lines, and all of the summary that can change while the flows stay as they are."""
    costs = costs_table(route, usage, levelized_kg)
    at_outlets = lcoh_at_outlets(route, usage, costs, gained_h2_kg)

    def per_kg(annual_cost: float) -> float | None:
        return annual_cost * route.period.years / levelized_kg if levelized_kg else None

    annual, stages = costs["annual_cost"].to_numpy(), costs["stage"].to_numpy()
    lcoh = per_kg(annual.sum())
    unmet_cost = _unmet_cost_per_year(route, usage)
    by_outlet = at_outlets.by_stage
    return costs, {
        "name": route.header.name,
        "currency": route.header.economics.currency,
        "price_year": route.header.economics.price_year,
        "components": {
            name: {"type": each.type_name, "stage": each.stage}
            for name, each in route.components.items()
        },
        "lcoh": lcoh,
        "lcoh_by_stage": {
            stage: per_kg(annual[stages == stage].sum()) for stage in stages_of(route, costs)
        },
        "lcoh_at_outlet": by_outlet if levelized_kg else dict.fromkeys(by_outlet),
        **_per_product(route, lcoh),
        "demands": _demands(route, usage, at_outlets.by_demand if levelized_kg else {}),
        "capital_cost": costs["capital_cost"].sum(),
        "annual_cost": costs["annual_cost"].sum(),
        "unmet_cost": unmet_cost,
        "unmet_cost_per_kg_h2": None if unmet_cost is None else per_kg(unmet_cost),
        "emissions": emissions(route, usage, levelized_kg),
    }


def _hydrogen(route: Route, usage: Usage, stock: Stock) -> dict[str, Any]:
    demands = route.of_type("demand")
    demand_kg = sum(
        each.wanted_kg[route.period.run_in_hours :].sum() * each.feed.carrier.h2_kg_per_kg
        for each in demands
    )
    delivered_kg = sum(usage.total("h2_kg", target=each.name) for each in demands)
    unmet_kg = sum(usage.operation[each.name].unmet_h2_kg.sum() for each in demands)
    change_kg = sum(stock.change_h2_kg.values())
    drawdown_kg = stock.drawdown[0]
    return {
        "produced_h2_kg": sum(usage.total("h2_kg", source=each.name) for each in route.producers),
        "demand_h2_kg": demand_kg,
        "delivered_h2_kg": delivered_kg,
        "stock_change_h2_kg": float(change_kg),
        "levelized_h2_kg": delivered_kg + change_kg,
        "drawdown_h2_kg": drawdown_kg if drawdown_kg > _ROUNDING * demand_kg else 0.0,
        # From what was unmet, so that rounding cannot keep a full delivery from being exactly 1.
        "service_level": max(1 - unmet_kg / demand_kg, 0.0) if demand_kg else None,
    }


def _what_goes_wrong(route: Route) -> dict[str, Any]:
    keys = ("outages", "maintenance", "closures", "swings", "voyage_spread", "port_spread")
    settings = [each.settings for each in route.components.values()]
    by_chance = any(getattr(each, key, None) for each in settings for key in keys)
    return {"random": route.header.outages and by_chance, "scripted": len(route.header.disruptions)}


def _as_delivered(carrier: Substance, lcoh: float | None) -> dict[str, Any]:
    per_kg = math.nan if lcoh is None else lcoh * carrier.h2_kg_per_kg
    per_gj = 1000 * per_kg / (carrier.lhv_kwh_per_kg * MJ_PER_KWH)
    return {"carrier": carrier.name, "cost_per_t": 1000 * per_kg, "cost_per_gj": per_gj}


def _per_product(route: Route, lcoh: float | None) -> dict[str, Any]:
    """The cost of the carrier as it is delivered, if all demands take the same."""
    carrier, *others = {each.feed.carrier for each in route.of_type("demand")}
    figures = _as_delivered(carrier, lcoh)
    return dict.fromkeys(figures) if others else figures


def _demands(route: Route, usage: Usage, lcoh: dict[str, float | None]) -> dict[str, Any]:
    found = {}
    for demand in route.of_type("demand"):
        name, carrier = demand.name, demand.feed.carrier
        wanted_kg = demand.wanted_kg[route.period.run_in_hours :].sum()
        unmet_kg = usage.operation[name].unmet_h2_kg.sum() / carrier.h2_kg_per_kg
        found[name] = {
            "delivered_kg": usage.total("mass_kg", target=name),
            "service_level": max(1 - unmet_kg / wanted_kg, 0.0) if wanted_kg else None,
            "lcoh": lcoh.get(name),
            **_as_delivered(carrier, lcoh.get(name)),
        }
    return found


def _unmet_cost_per_year(route: Route, usage: Usage) -> float | None:
    priced = [each for each in route.of_type("demand") if each.settings.unmet_price is not None]
    cost = sum(
        each.settings.unmet_price
        * usage.operation[each.name].unmet_h2_kg.sum()
        / each.feed.carrier.h2_kg_per_kg
        for each in priced
    )
    return float(cost) / route.period.years if priced else None


def _warnings(hydrogen: dict[str, Any], stock: Stock, *, defined: bool) -> list[str]:
    delivered_kg, drawdown_kg = hydrogen["delivered_h2_kg"], hydrogen["drawdown_h2_kg"]
    warnings = []
    if not delivered_kg:
        warnings.append("Nothing was delivered, so there is no LCOH.")
    elif not defined:
        warnings.append("All that was delivered came out of stock, so there is no LCOH.")
    # Where much is unmet anyway, a trifle from stock flatters nothing.
    unmet_kg = hydrogen["demand_h2_kg"] - delivered_kg
    if delivered_kg and drawdown_kg > max(0.01 * unmet_kg, 0.0):
        lasting = max(delivered_kg - drawdown_kg, 0.0) / hydrogen["demand_h2_kg"]
        warnings.append(
            f"The chain is running down its stock: {stock.drawdown[1]} and what follows it end "
            f"{drawdown_kg / 1000:,.1f} t lower, and it did not fill up late in the run. Without "
            f"that stock the service level is {service(lasting)}."
        )
    if defined and stock.piles_up(delivered_kg):
        change_kg = hydrogen["stock_change_h2_kg"]
        warnings.append(
            f"Stock piles up: {change_kg / 1000:,.1f} t were made and never delivered. The LCOH "
            f"counts them as output; on delivery alone it is {100 * change_kg / delivered_kg:.1f} "
            "% higher. Lengthen the run-in, or match the sizes."
        )
    return warnings


def strict(value: Any) -> Any:
    """The value in JSON's own types, with None for a figure that is undefined."""
    if isinstance(value, Mapping):
        return {str(key): strict(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [strict(each) for each in value]
    if isinstance(value, np.generic):
        return strict(value.item())
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return None if value is pd.NA else value
