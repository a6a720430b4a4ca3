"""A run's hydrogen, costs and emissions, as its summary holds them."""

import math
from functools import partial
from typing import Any

import pandas as pd

from h2route.components.costs import Usage
from h2route.economics.emissions import emissions, footprint_of
from h2route.economics.lcoh import lcoh_at_outlets, stages_of
from h2route.economics.matching import Matching
from h2route.economics.rfnbo import rfnbo
from h2route.outputs.stock import Stock
from h2route.outputs.throughput import Throughput
from h2route.physics.substances import MJ_PER_KWH, Substance
from h2route.routes.route import Route


def totals(
    route: Route, usage: Usage, stock: Stock, throughput: Throughput, costs: pd.DataFrame
) -> dict[str, Any]:
    """The few figures that a study keeps of every year."""
    annual_cost = costs["annual_cost"].to_numpy().sum()
    return {
        **_hydrogen(route, usage, stock, throughput),
        "lcoh": _per_kg(route, throughput, annual_cost),
        "capital_cost": costs["capital_cost"].to_numpy().sum(),
        "annual_cost": annual_cost,
        "unmet_cost": _unmet_cost_per_year(route, usage),
    }


def _per_kg(route: Route, throughput: Throughput, annual_cost: float) -> float | None:
    kg = throughput.levelized_h2_kg if throughput.is_defined else None
    return annual_cost * route.period.years / kg if kg else None


def accounts(
    route: Route, usage: Usage, stock: Stock, throughput: Throughput, costs: pd.DataFrame
) -> dict[str, Any]:
    """All of the summary that pricing the logs again may change."""
    levelized_kg = throughput.levelized_h2_kg if throughput.is_defined else None
    at_outlets = lcoh_at_outlets(route, usage, costs, throughput)
    found, per_kg = (
        totals(route, usage, stock, throughput, costs),
        partial(_per_kg, route, throughput),
    )
    annual, stages = costs["annual_cost"].to_numpy(), costs["stage"].to_numpy()
    lcoh, unmet_cost = found["lcoh"], found["unmet_cost"]
    by_outlet = at_outlets.by_stage
    demands = _demands(route, usage, throughput, at_outlets.by_demand if levelized_kg else {})
    revenues = [each["revenue"] for each in demands.values() if each["revenue"] is not None]
    footprint, matching = footprint_of(route, usage, throughput), Matching(route, usage)
    return {
        "name": route.header.name,
        **found,
        "currency": route.header.economics.currency,
        "price_year": route.header.economics.price_year,
        "components": {
            name: {"type": each.type_name, "stage": each.stage}
            for name, each in route.components.items()
        },
        "lcoh_by_stage": {
            stage: per_kg(annual[stages == stage].sum()) for stage in stages_of(route, costs)
        },
        "lcoh_at_outlet": by_outlet if levelized_kg else dict.fromkeys(by_outlet),
        **_per_product(route, lcoh),
        "demands": demands,
        "revenue": sum(revenues) if revenues else None,
        "unmet_cost_per_kg_h2": None if unmet_cost is None else per_kg(unmet_cost),
        "emissions": emissions(route, footprint),
        "renewable_share": matching.renewable_share(),
        "rfnbo": rfnbo(matching, throughput, footprint),
    }


def _hydrogen(route: Route, usage: Usage, stock: Stock, throughput: Throughput) -> dict[str, Any]:
    demands = route.of_type("demand")
    demand_kg = sum(each.demanded_kg(usage) * each.feed.carrier.h2_kg_per_kg for each in demands)
    unmet_kg = sum(usage.operation[each.name].unmet_h2_kg.sum() for each in demands)
    return {
        "produced_h2_kg": sum(usage.total("h2_kg", source=each.name) for each in route.producers),
        "demand_h2_kg": demand_kg,
        "delivered_h2_kg": throughput.delivered_h2_kg,
        "spot_h2_kg": sum(
            usage.total("h2_kg", target=e.name) for e in demands if not e.settings.firm
        ),
        "stock_change_h2_kg": float(sum(stock.change_h2_kg.values())),
        "levelized_h2_kg": throughput.levelized_h2_kg,
        "drawdown_h2_kg": throughput.drawdown_h2_kg,
        # From what was unmet, so that rounding cannot keep a full delivery from being exactly 1.
        "service_level": max(1 - unmet_kg / demand_kg, 0.0) if demand_kg else None,
    }


def _as_delivered(carrier: Substance, lcoh: float | None) -> dict[str, Any]:
    per_kg = math.nan if lcoh is None else lcoh * carrier.h2_kg_per_kg
    per_gj = 1000 * per_kg / (carrier.lhv_kwh_per_kg * MJ_PER_KWH)
    return {"carrier": carrier.name, "cost_per_t": 1000 * per_kg, "cost_per_gj": per_gj}


def _per_product(route: Route, lcoh: float | None) -> dict[str, Any]:
    """The cost of the carrier as it is delivered, if all demands take the same."""
    carrier, *others = {each.feed.carrier for each in route.of_type("demand")}
    figures = _as_delivered(carrier, lcoh)
    return dict.fromkeys(figures) if others else figures


def _demands(
    route: Route, usage: Usage, throughput: Throughput, lcoh: dict[str, float | None]
) -> dict[str, Any]:
    found = {}
    for demand in route.of_type("demand"):
        name, carrier = demand.name, demand.feed.carrier
        wanted_kg = demand.demanded_kg(usage)
        unmet_kg = usage.operation[name].unmet_h2_kg.sum() / carrier.h2_kg_per_kg
        found[name] = {
            "delivered_kg": usage.total("mass_kg", target=name),
            "service_level": max(1 - unmet_kg / wanted_kg, 0.0) if wanted_kg else None,
            "firm": demand.settings.firm,
            "revenue": demand.revenue_per_year(usage),
            "levelized": yearly_earnings(demand, usage, throughput.by_demand_h2_kg[name]),
            "lcoh": lcoh.get(name),
            **_as_delivered(carrier, lcoh.get(name)),
        }
    return found


def yearly_earnings(demand: Any, usage: Usage, h2_kg: float) -> dict[str, float | None]:
    """What a customer takes, pays and is owed in a year, had it got `h2_kg` over the period."""
    years, h2_kg_per_kg = usage.period.years, demand.feed.carrier.h2_kg_per_kg
    logged_h2_kg = usage.total("h2_kg", target=demand.name)
    unmet_h2_kg = usage.operation[demand.name].unmet_h2_kg.sum() + logged_h2_kg - h2_kg
    revenue, penalty = demand.revenue_per_year(usage), demand.settings.unmet_price
    is_owed = penalty is not None and demand.settings.firm
    return {
        "delivered_kg": h2_kg / h2_kg_per_kg / years,
        "revenue": revenue and revenue * h2_kg / logged_h2_kg,
        "unmet_cost": penalty * max(unmet_h2_kg, 0.0) / h2_kg_per_kg / years if is_owed else None,
    }


def _unmet_cost_per_year(route: Route, usage: Usage) -> float | None:
    priced = [each for each in route.of_type("demand") if each.settings.unmet_price is not None]
    cost = sum(
        each.settings.unmet_price
        * usage.operation[each.name].unmet_h2_kg.sum()
        / each.feed.carrier.h2_kg_per_kg
        for each in priced
    )
    return float(cost) / route.period.years if priced else None
