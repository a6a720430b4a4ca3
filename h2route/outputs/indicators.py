"""How each component was used, from the logs."""

from typing import Any

import numpy as np

from h2route.components.base import AnyComponent
from h2route.components.costs import SOLD, Usage
from h2route.components.plant import RestartingPlant
from h2route.components.storage.store import Store
from h2route.components.transport.fleet import NOT_AT_WORK, Fleet
from h2route.components.transport.visitors import Visitors
from h2route.outputs.port_use import port_use
from h2route.outputs.ship_use import ship_use
from h2route.outputs.stock import Stock
from h2route.routes.route import Route
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import LIMITS


def indicators(route: Route, usage: Usage, stock: Stock) -> dict[str, dict[str, Any]]:
    found = {}
    for name, component in route.components.items():
        if component.supplies_power:
            use = _source(component, usage)
        elif isinstance(component, Store):
            use = _store(component, route, usage, stock)
        elif isinstance(component, Fleet):
            use = _fleet(component, usage)
        elif isinstance(component, Visitors):
            use = component.use(usage)
        else:
            use = _plant(component, usage)
        found[name] = component.facts() | use
    return found


def losses(usage: Usage) -> list[dict[str, Any]]:
    """The hydrogen that reached the outside, by component and kind, the largest first."""
    lost = sorted(usage.accounts(target=OUTSIDE), key=lambda each: -each.h2_kg)
    return [{"component": e.source, "kind": e.kind, "h2_kg": e.h2_kg} for e in lost if e.h2_kg]


def _source(source: AnyComponent, usage: Usage) -> dict[str, Any]:
    used_kwh = usage.total("energy_kwh", source=source.name, kind="power")
    if source.type_name == "grid":
        return {
            "used_kwh": used_kwh,
            "peak_kw": float(usage.hourly("energy_kwh", source=source.name).max()),
            "sold_kwh": usage.total("energy_kwh", target=source.name, kind=SOLD),
        }
    if source.type_name == "battery":
        return {"used_kwh": used_kwh, "cycles": _share(used_kwh, source.settings.capacity_kwh)}
    curtailed_kwh = usage.total("energy_kwh", source=source.name, kind="curtailed")
    lost_kwh = usage.total("energy_kwh", source=source.name, kind="process_loss")
    sold_kwh = usage.total("energy_kwh", source=source.name, kind=SOLD)
    generated_kwh = used_kwh + sold_kwh + curtailed_kwh + lost_kwh
    nameplate_kwh = source.settings.capacity_kw * usage.period.hours
    return {
        "used_kwh": used_kwh,
        "sold_kwh": sold_kwh,
        "curtailed_kwh": curtailed_kwh,
        "transmission_loss_kwh": lost_kwh,
        "curtailed_share": _share(curtailed_kwh, generated_kwh),
        "capacity_factor": _share(generated_kwh, nameplate_kwh),
    }


def _plant(plant: AnyComponent, usage: Usage) -> dict[str, Any]:
    operation = usage.operation[plant.name]
    hours = np.bincount(operation.limit)
    found = {
        "mean_load": float(operation.load.mean()),
        "hours_by_limit": {LIMITS[n]: int(count) for n, count in enumerate(hours) if count},
    }
    return found | _running(plant, usage) if isinstance(plant, RestartingPlant) else found


def _running(plant: RestartingPlant[Any], usage: Usage) -> dict[str, Any]:
    """Its starts, and the energy that it really took: with wear, part load, standby and starts."""
    power_kwh = usage.total("energy_kwh", target=plant.name, kind="power")
    product_kg = usage.total("mass_kg", source=plant.name, kind="product")
    return {
        "starts": usage.starts(plant.name) if plant.duty.start_up_h else 0.0,
        "hours_run": usage.hours_run_per_year(plant.name) * usage.period.years,
        "mean_specific_energy_kwh_per_kg": _share(power_kwh, product_kg),
    }


def _store(store: Store[Any], route: Route, usage: Usage, stock: Stock) -> dict[str, Any]:
    kg = stock.kg(store.name)
    found = {
        "lowest_kg": float(kg.min()),
        "highest_kg": float(kg.max()),
        "hours_empty": int(stock.is_empty(store.name).sum()),
        "hours_full": int(stock.is_full(store.name, kg[1:]).sum()),
    }
    fleets = [f for f in route.of_type("ships", "trucks") if store in f.stops]
    fleets += [each for each in route.of_type("arrivals", "liftings") if each.terminal is store]
    for place in ("berth", "bay"):
        calling = [fleet for fleet in fleets if (fleet.type_name == "trucks") == (place == "bay")]
        if calling and (places := calling[0].places_at(store)):
            held_h = 0.0
            for fleet in calling:
                events = usage.events_of(fleet.name)
                held = (events["place"].array == place) & (events["stop"].array == store.name)
                held_h += events["hours"].to_numpy()[held].sum()
            found[f"{place}_use"] = held_h / (places * usage.period.hours)
    return found | port_use(store.name, route, usage)


def _fleet(fleet: Fleet[Any], usage: Usage) -> dict[str, Any]:
    events = usage.events_of(fleet.name)
    doing = events["event"].cat
    names, codes = doing.categories.tolist(), doing.codes.to_numpy()
    summed_h = np.bincount(codes, events["hours"].to_numpy())
    hours = {names[code]: summed_h[code] for code in np.flatnonzero(np.bincount(codes))}
    fleet_h = fleet.units * usage.period.hours
    away_h = sum(hours.get(event, 0.0) for event in (*NOT_AT_WORK, "idle"))
    waiting_h = max(fleet_h - away_h - fleet.working_hours(usage), 0.0)
    return {
        "cargoes": int(events["finished"].to_numpy()[usage.doing(fleet.name, "unloading")].sum()),
        "waiting_share": _share(waiting_h, fleet_h),
        "time_by_event": {event: _share(each, fleet_h) for event, each in hours.items()},
        **(ship_use(fleet, usage) if fleet.type_name == "ships" else {}),
    }


def _share(part: float, whole: float) -> float | None:
    return float(part / whole) if whole else None
