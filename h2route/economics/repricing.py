"""A run priced again from its logs, for changes that cannot alter its flows."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import zip_longest
from typing import Any, TypeVar

import numpy as np

from h2route.components.power.grid import Grid
from h2route.components.transport.pool import Pool
from h2route.economics.accounts import accounts
from h2route.economics.lcoh import costs_table
from h2route.economics.original import rebuild
from h2route.errors import InputError
from h2route.outputs.logs import Logs, strict
from h2route.outputs.port_use import port_use
from h2route.outputs.scenario_text import scenario_text
from h2route.outputs.stock import Stock
from h2route.outputs.throughput import Throughput
from h2route.outputs.usage import logged_levels, logged_usage
from h2route.routes.route import Route
from h2route.routes.ship_classes import CLASSES
from h2route.scenarios.fields import Keys
from h2route.scenarios.processes import LACKS_PROCESSES

_ACCOUNT_HEADINGS = ("name", "economics", "emissions", "finance", "uncertain")
# These act only through the components' settings.
_INDIRECT_HEADINGS = ("components", "catalogue", "filled_for")
_UNDER_A_CEILING = ("price", "price_factor", "price_ceiling")
# Of a grid that buys and of the farms that sell to it: these decide in which hours they do.
_OF_A_SALE = ("price", "export_price", "pay_for", "variable_opex")
L = TypeVar("L", bound=Logs)


def alters_flows(route: Route, name: str, key: str) -> bool:
    """Whether some value of this key could change what the simulation does."""
    is_weighed = any(site.acts_on(name, key) for site in route.planned_sites)
    return is_weighed or _may_alter_sales(route, name, key) or _alters_operation(route, name, key)


def _may_alter_sales(route: Route, name: str, key: str) -> bool:
    for grid in route.of_type("grid"):
        if key in _OF_A_SALE and name in grid.settings.buys_from:
            return key != "price" or route.components[name].settings.pay_for == "used"
        if name == grid.name and grid.farms:
            follows_price = grid.settings.export_price_per_kwh is None
            # A factor moves no price across zero.
            has_floor = any(each.cost_per_kwh_taken for each in grid.farms)
            is_moved = key == "price" or (key == "price_factor" and has_floor)
            return key == "export_price" or (follows_price and is_moved)
    return False


def _alters_operation(route: Route, name: str, key: str) -> bool:
    component = route.components[name]
    if isinstance(component, Grid) and key in _UNDER_A_CEILING:
        has_ceiling = key == "price_ceiling" or component.settings.ceiling_per_kwh is not None
        return has_ceiling or bool(route.header.processes)
    return key.rpartition(".")[2] not in component.settings.cost_keys()


def reprice(run: L, changes: Mapping[str, Any]) -> L:
    before, after = rebuild(run, changes)
    if physical := list(_physical_differences(before, after)):
        raise InputError(
            f"{', '.join(physical)} would alter the flows, so the logs cannot be priced again. "
            "Simulate the changed scenario instead."
        )
    usage = logged_usage(run, after.period)
    stock = Stock(after, usage, logged_levels(run))
    throughput = Throughput(after, usage, stock)
    costs = costs_table(after, usage, throughput)
    repriced = accounts(after, usage, stock, throughput, costs)
    kept = [each for each in run.summary["warnings"] if each not in before.warnings]
    own = [each for each in after.warnings if each != LACKS_PROCESSES]
    summary = run.summary | repriced | {"warnings": list(dict.fromkeys([*own, *kept]))}
    used = summary["indicators"] = dict(run.summary["indicators"])
    for visitors in after.of_type("arrivals", "liftings"):
        terminal = visitors.terminal.name
        used[visitors.name] = visitors.use(usage)
        used[terminal] = used[terminal] | port_use(terminal, after, usage)
    return replace(
        run,
        costs=costs,
        summary=strict(summary),
        scenario_text=scenario_text(after),
    )


def _physical_differences(before: Route, after: Route) -> Iterator[str]:
    ignored = (*_ACCOUNT_HEADINGS, *_INDIRECT_HEADINGS)
    headings = _differing(before.header, after.header, before.document, after.document)
    yield from (key for key in headings if key not in ignored)
    years = {each.header.economics.technology_year for each in (before, after)}
    if len(years) > 1 and before.header.filled_for:
        yield "economics.technology_year (which also sets efficiencies)"
    types = [[(n, c.type_name) for n, c in each.components.items()] for each in (before, after)]
    if types[0] != types[1]:
        yield "components"
        return
    old_prices, new_prices = (
        {name: each for site in route.planned_sites for name, each in site.prices().items()}
        for route in (before, after)
    )
    for name in old_prices | new_prices:
        pairs = zip_longest(old_prices.get(name, ()), new_prices.get(name, ()))
        if not all(np.array_equal(*each) for each in pairs):
            yield f"a price of {name} that the plan goes by"
    for name, old in before.components.items():
        new = after.components[name]
        written = (each.document["components"][name] for each in (before, after))
        keys = _differing(old.settings, new.settings, *written)
        if isinstance(old, Pool) and isinstance(new, Pool) and old.settings.classes:
            keys = _differing_classes(old, new)
        if isinstance(old, Grid) and isinstance(new, Grid):
            if before.header.processes and not np.array_equal(
                old.price_per_kwh(), new.price_per_kwh()
            ):
                yield f"{name}.price (which a process may have read)"
            keys = [key for key in keys if key not in _UNDER_A_CEILING]
            if not np.array_equal(old.dear_hours(), new.dear_hours()):
                yield f"{name}.price_ceiling (which would stop users in other hours)"
            for was, now in zip(old.farms, new.farms, strict=False):
                if not np.array_equal(old.selling_hours(was), new.selling_hours(now)):
                    yield f"a price at which {now.name} sells to {name} in other hours"
        yield from (f"{name}.{key}" for key in keys if _alters_operation(after, name, key))


def _differing_classes(old: Pool, new: Pool) -> list[str]:
    if list(old.classes) != list(new.classes):
        return [CLASSES]
    fields = dict(zip(old.settings.key_names(), type(old.settings).model_fields, strict=True))
    # The ways may be written otherwise, as when they come from the ports.
    keys = [] if old.ways() == new.ways() else ["distance"]
    return keys + [
        f"{CLASSES}.{name}.{key}"
        for name, each in old.classes.items()
        for key, field in fields.items()
        if key not in (CLASSES, "distance", "canals", "technology")
        and getattr(each.settings, field) != getattr(new.classes[name].settings, field)
    ]


def _differing(old: Keys, new: Keys, was: Mapping[str, Any], now: Mapping[str, Any]) -> list[str]:
    """The keys that are written otherwise and also mean something else."""
    fields = zip(old.key_names(), type(old).model_fields, strict=True)
    return [
        key
        for key, field in fields
        if was.get(key) != now.get(key) and getattr(old, field) != getattr(new, field)
    ]
