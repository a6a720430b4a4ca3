"""What a user's own SimPy process can read of a running route, and do to it."""

import math
from collections.abc import Callable, Iterable
from datetime import UTC, datetime, timedelta
from functools import partial
from numbers import Integral, Real
from typing import Any, NamedTuple, cast

import numpy as np
import simpy

from h2route.components.base import AnyComponent
from h2route.components.transport.vehicle import Vehicle
from h2route.errors import InputError, suggest
from h2route.physics.substances import ELECTRICITY
from h2route.routes.route import Route
from h2route.sim.nodes import World
from h2route.sim.plant_node import PlantNode
from h2route.sim.randomness import random_stream

MOST_EVENTS, LONGEST_EVENT_NAME = 1_000_000, 100
# The `component` of a user's events in the log.
OWN_EVENTS = "(process)"
_FLEETS = ("ships", "trucks")


class VehicleState(NamedTuple):
    """`event`, `place` and `stop` are as in the log of events."""

    unit: int
    event: str
    place: str
    stop: str
    cargo_kg: float
    is_held: bool


class Chain:
    """The running supply chain, which each process gets. `docs/guides/processes.md` shows how."""

    def __init__(self, route: Route, world: World) -> None:
        self._components, self._world = route.components, world
        self._streams: dict[str, np.random.Generator] = {}
        # Limits that were set within an hour, and hold from the next.
        self._pending: dict[str, Callable[[], None]] = {}
        self._events = 0

    @property
    def env(self) -> simpy.Environment:
        """Its unit of time is the hour, and `env.now` is 0 at the start of the run-in."""
        return self._world.clock.env

    @property
    def run_in_h(self) -> int:
        """The value of `env.now` at the scenario's `start`."""
        return self._world.period.run_in_hours

    @property
    def time(self) -> datetime:
        """The time in UTC."""
        start = self._world.period.start.replace(tzinfo=UTC)
        return start + timedelta(hours=self.env.now - self.run_in_h)

    def random(self, name: str) -> np.random.Generator:
        """The random numbers for one purpose. They go by the seed, so designs share them."""
        if name not in self._streams:
            self._streams[name] = random_stream(self._world.seed, OWN_EVENTS, str(name))
        return self._streams[name]

    def level_kg(self, name: str) -> float:
        """What a store held when this hour began, or what a fleet has on board now."""
        component = self._find(name, "holds no stock", _holds_stock)
        if component.type_name in _FLEETS:
            return sum(each.cargo_kg for each in self.vehicles(name))
        return self._level(name, component.feed.carrier.name)

    def capacity_kg(self, name: str) -> float:
        """The most that a store, or a whole fleet, holds."""
        component = self._find(name, "holds no stock", _holds_stock)
        return float(component.facts()["capacity_kg"] * component.units)

    def level_kwh(self, name: str) -> float:
        """What a battery held when this hour began."""
        self._of_type(name, "battery")
        return self._level(name, ELECTRICITY)

    def available_kw(self, name: str) -> float:
        """What wind, PV, a grid or a battery has left to give in this hour."""
        self._find(name, "is no source of power", lambda each: each.supplies_power)
        return self._world.sources[name].left_kwh

    def price_per_mwh(self, name: str) -> float:
        """A grid's price in this hour, in the scenario's money."""
        return 1000 * float(self._of_type(name, "grid").price_per_kwh_at(self._world.clock.hour))

    def vehicles(self, fleet: str) -> list[VehicleState]:
        """What each ship or truck of a fleet is doing."""
        return [
            VehicleState(unit, *each.log.doing, each.cargo.kg_at(self.env.now), each.is_held)
            for unit, each in enumerate(self._vehicles(fleet), 1)
        ]

    def set_limit(self, name: str, share: float) -> None:
        """Hold a plant or a power source to a share of its capacity from the hour that begins."""
        if not (isinstance(share, Real) and 0 <= share <= 1):
            raise InputError(f"The limit of {name} is {share!r}. Give a share from 0 to 1.")
        component = self._find(name, "takes no limit", self._takes_limit)
        if component.supplies_power:
            sizes = [each.value for each in component.sizes().values() if each.unit == "kW"]
            limit = self._world.sources[name].set_limit
            apply = partial(limit, float(share) * sizes[0] if share < 1 and sizes else math.inf)
            is_sized = bool(sizes) or share == 1
        else:
            plant = cast(PlantNode, self._world.inlets[name])
            apply = partial(plant.set_limit, float(share))
            is_sized = plant.duty.capacity_kg_per_h < math.inf or share in (0, 1)
        if not is_sized:
            raise InputError(f"{name} has no limit to take a share of. State its capacity or rate.")
        self._pending[name] = apply
        if (rest_h := -self.env.now % 1) > 0:
            self._world.clock.wait(rest_h).callbacks.append(lambda _: self._apply(name))
        else:
            self._apply(name)

    def close_port(self, terminal: str, hours: float) -> simpy.Event:
        """Let no ship in or out for so long. Yield the result to wait until the port opens."""
        store, end_h = self._of_type(terminal, "terminal"), self.env.now + _length_h(hours)
        quay = store.node(self._world).quays["ships"]
        if end_h > (first_h := max(self.env.now, quay.closed_until_h)):
            self._count_event()
            self._world.log(terminal, "port_closed", first_h, end_h)
            quay.closed_until_h = end_h
        return self.env.timeout(hours)

    def hold(self, fleet: str, unit: int | None = None) -> None:
        """Keep a vehicle, or all of a fleet's, from beginning another leg until it is sent."""
        for each in self._vehicles(fleet, unit):
            each.hold()

    def send(self, fleet: str, unit: int | None = None) -> None:
        """End a hold. A ship that is waiting for cargo sails with what it has."""
        for each in self._vehicles(fleet, unit):
            each.send()

    def log(self, event: str, hours: float = 0.0) -> None:
        """Add an event of your own to `run.events`, from now and for so long."""
        if not (isinstance(event, str) and 0 < len(event) <= LONGEST_EVENT_NAME):
            raise InputError(f"An event's name is a text of up to {LONGEST_EVENT_NAME} characters.")
        now_h, world = self.env.now, self._world
        end_h = now_h + _length_h(hours)
        if end_h > self.run_in_h or now_h == self.run_in_h:
            self._count_event()
            span = max(now_h, self.run_in_h), min(end_h, world.period.total_hours)
            finished = end_h <= world.period.total_hours
            world.events.add(*span, (OWN_EVENTS, event, "site", OWN_EVENTS), 0, 0.0, finished)

    def _apply(self, name: str) -> None:
        if apply := self._pending.pop(name, None):
            apply()

    def _count_event(self) -> None:
        self._events += 1
        if self._events > MOST_EVENTS:
            raise InputError(f"Processes may log at most {MOST_EVENTS:,} events. Log fewer.")

    def _level(self, name: str, stream: str) -> float:
        return self._world.ledger.level(name, stream)[self._world.clock.hour]

    def _takes_limit(self, component: AnyComponent) -> bool:
        node = self._world.inlets.get(component.name)
        return component.supplies_power or isinstance(node, PlantNode)

    def _vehicles(self, fleet: str, unit: int | None = None) -> list[Vehicle]:
        self._of_type(fleet, *_FLEETS)
        vehicles: list[Vehicle] = self._world.vehicles.get(fleet, [])
        if unit is None:
            return vehicles
        if not (isinstance(unit, Integral) and 1 <= unit <= len(vehicles)):
            raise InputError(f"{fleet} has no unit {unit!r}. Its {len(vehicles)} count from 1.")
        return [vehicles[unit - 1]]

    def _of_type(self, name: str, *types: str) -> Any:
        fault = f"is not of the type {' or '.join(types)}"
        return self._find(name, fault, lambda each: each.type_name in types)

    def _find(self, name: str, fault: str, suits: Callable[[AnyComponent], bool]) -> Any:
        is_known = isinstance(name, str) and name in self._components
        if is_known and suits(self._components[name]):
            return self._components[name]
        fault = fault if is_known else "is not a component of this route"
        raise InputError(f"'{name}' {fault}. {_others(name, self._components.values(), suits)}")


def _others(name: str, components: Iterable[AnyComponent], suits: Callable[[Any], bool]) -> str:
    suitable = [each.name for each in components if suits(each)]
    return suggest(name, suitable) if suitable else "This route has none that would do."


def _holds_stock(component: AnyComponent) -> bool:
    return "capacity_kg" in component.facts()


def _length_h(hours: Any) -> float:
    if not (isinstance(hours, Real) and 0 <= float(hours) < math.inf):
        raise InputError(f"{hours!r} is no length of time. Give a number of hours, 0 or more.")
    return float(hours)
