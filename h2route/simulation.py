"""Runs a scenario, and puts together its logs: tables, costs and summary."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import pandas as pd

from h2route.components.costs import Usage
from h2route.economics.accounts import accounts, totals
from h2route.economics.lcoh import costs_table
from h2route.outputs import tables
from h2route.outputs.diagnosis.limited_by import limited_by
from h2route.outputs.diagnosis.standstill import standstill_warnings
from h2route.outputs.energy import energy
from h2route.outputs.event_table import events_table
from h2route.outputs.indicators import indicators, losses
from h2route.outputs.logs import RUN_FORMAT, Logs, strict
from h2route.outputs.scenario_text import scenario_text
from h2route.outputs.stock import Stock
from h2route.outputs.stock_warnings import battery_warnings, lives_on_stock, stock_warnings
from h2route.outputs.throughput import Throughput
from h2route.outputs.usage import simulated_levels, simulated_usage
from h2route.routes.engine import run_route, world_during
from h2route.routes.memory import freed_afterwards
from h2route.routes.profile_years import profile_years
from h2route.routes.route import Route, build_route
from h2route.scenarios.header import FULL
from h2route.scenarios.processes import name_of
from h2route.scenarios.scenario import Scenario
from h2route.sim.nodes import World
from h2route.version import __version__


class Simulated:
    """The logged period of a route that has just run. Each view is made when first asked for.

    `as_delivered` is for a period that stands for the long run: see `Throughput`.
    """

    def __init__(self, route: Route, world: World, *, as_delivered: bool = False) -> None:
        self.route, self.whole_world, self._as_delivered = route, world, as_delivered

    @cached_property
    def parts(self) -> list["Simulated"]:
        """Each period of the chain, for a route with `long_run`."""
        world = self.whole_world
        return [Simulated(replace(self.route, period=each), world) for each in world.period.split()]

    @cached_property
    def world(self) -> World:
        return world_during(self.whole_world, self.route.period)

    @cached_property
    def usage(self) -> Usage:
        return simulated_usage(self.route, self.world, events_table(self.route, self.whole_world))

    @cached_property
    def stock(self) -> Stock:
        return Stock(self.route, self.usage, simulated_levels(self.world))

    @cached_property
    def throughput(self) -> Throughput:
        return Throughput(self.route, self.usage, self.stock, as_delivered=self._as_delivered)

    @cached_property
    def costs(self) -> pd.DataFrame:
        return costs_table(self.route, self.usage, self.throughput)

    @cached_property
    def totals(self) -> dict[str, Any]:
        """The quickest part of `accounts`."""
        return totals(self.route, self.usage, self.stock, self.throughput, self.costs)

    @cached_property
    def accounts(self) -> dict[str, Any]:
        """The summary's hydrogen, costs and emissions."""
        return accounts(self.route, self.usage, self.stock, self.throughput, self.costs)

    @cached_property
    def overview(self) -> dict[str, Any]:
        """The summary without `profiles` and `limited_by`, which take longest."""
        route, usage, period = self.route, self.usage, self.route.period
        demand_kg = self.accounts["demand_h2_kg"]
        warnings = [*stock_warnings(route, usage, self.stock, self.throughput, demand_kg)]
        warnings += battery_warnings(route, usage, self.world, self.throughput, demand_kg)
        for visitors in route.of_type("arrivals", "liftings"):
            warnings += visitors.queue_warnings(usage)
        standstills = standstill_warnings(route, usage, self.stock)
        return {
            "format": RUN_FORMAT,
            "version": __version__,
            "name": route.header.name,
            "seed": route.header.seed,
            "start": f"{period.start.isoformat()}Z",
            "hours": period.hours,
            "years": period.years,
            "run_in_hours": period.run_in_hours,
            "outages": _what_goes_wrong(route),
            "planned_plants": [name for each in route.planned_sites for name in each.followers],
            "foresight": _foresight(route),
            "processes": [name_of(each) for each in route.scenario._processes],
            "weather": {each.name: each.weather for each in route.of_type("wind", "pv")},
            **self.accounts,
            **energy(route, self.world, usage, defined=self.throughput.is_defined),
            "losses": losses(usage),
            "indicators": indicators(route, usage, self.stock),
            "warnings": [*route.warnings, *warnings, *standstills],
        }

    @cached_property
    def summary(self) -> dict[str, Any]:
        causes = limited_by(self.route, self.usage, self.stock)
        if causes["cause"] == "demand" and lives_on_stock(self.overview["warnings"]):
            causes["text"] = (
                "Nothing yet, but only because stock covers for a shortfall: see the warning."
            )
        found: dict[str, Any] = strict(
            self.overview | {"profiles": profile_years(self.route), "limited_by": causes}
        )
        return found

    def logs(self) -> Logs:
        route, world, usage = self.route, self.world, self.usage
        summary = self.summary  # first, so that its working memory is free again for the tables
        flows, levels = tables.flows_table(route, world), tables.levels_table(route, world)
        operation = tables.operation_table(route.period, usage.operation)
        logs = flows, levels, operation, usage.events, self.costs
        # A scenario may still name processes that did not act on this run.
        if not route.scenario._processes:
            route = replace(
                route, document={k: v for k, v in route.document.items() if k != "processes"}
            )
        return Logs(*logs, summary, scenario_text(route))


@freed_afterwards()
def logs_of(scenario: Scenario) -> Logs:
    route = build_route(scenario)
    return Simulated(route, run_route(route)).logs()


def _foresight(route: Route) -> str | None:
    if not route.planned_sites:
        return None
    return FULL if route.planned_sites[0].is_clairvoyant else f"{route.header.foresight_h} h"


def _what_goes_wrong(route: Route) -> dict[str, Any]:
    keys = ("outages", "maintenance", "closures", "swings", "voyage_spread", "port_spread")
    settings = [each.settings for each in route.components.values()]
    by_chance = any(getattr(each, key, None) for each in settings for key in keys)
    by_chance |= any(getattr(each, "arrival_spread_h", None) for each in settings)
    return {"random": route.header.outages and by_chance, "scripted": len(route.header.disruptions)}
