"""A run's logs as hourly arrays."""

from functools import cached_property
from typing import Any

import numpy as np

from h2route.components.base import AnyComponent
from h2route.components.conversion.converter import Converter
from h2route.components.costs import Usage
from h2route.components.downtime import DISRUPTION, MAINTENANCE, OUTAGE
from h2route.components.storage.store import Store
from h2route.outputs.diagnosis.headroom import Cause
from h2route.outputs.stock import Stock
from h2route.routes.route import Route
from h2route.sim.calendar import Floats
from h2route.sim.spells import under_way


class HourlyLogs:
    def __init__(self, route: Route, usage: Usage, stock: Stock) -> None:
        self.route, self.usage, self.stock = route, usage, stock
        self.hours = route.period.hours
        self._matching: dict[tuple[str, tuple[str, ...]], np.ndarray] = {}
        self._down: dict[tuple[str, str], dict[Cause, Floats]] = {}
        self._up: dict[str, Floats] = {}

    def logged(self, whole_run: np.ndarray) -> np.ndarray:
        """The logged hours of an array that begins with the run-in."""
        return whole_run[self.route.period.logged]

    def busy(self, name: str, *events: str, **where: str) -> Floats:
        """How many of a component's units are in these events, on average, in each hour."""
        rows = self._rows("component", name) & self._rows("event", *events)
        for column, label in where.items():
            rows &= self._rows(column, label)
        if not rows.any():
            return np.zeros(self.hours)
        starts_h, ends_h = self._spans_h
        return under_way(starts_h[rows], ends_h[rows], self.hours)

    def down(self, component: AnyComponent, place: str = "site") -> dict[Cause, Floats]:
        """The share of it, or of a terminal's berths, that each cause took out of use."""
        if (key := (component.name, place)) not in self._down:
            shares = self._shares_down(component, place)
            self._down[key] = {cause: share for cause, share in shares.items() if share.any()}
        return self._down[key]

    def up(self, component: AnyComponent) -> Floats:
        """The share of it that was in working order in each hour."""
        if component.name not in self._up:
            down = sum(self.down(component).values(), np.zeros(self.hours))
            self._up[component.name] = np.maximum(1 - down, 0.0)
        return self._up[component.name]

    def factor(self, component: AnyComponent) -> Floats:
        """What the scenario's script multiplies its output or its demand by."""
        return self.logged(component.downtime().factor())

    def is_low(self, store: AnyComponent) -> np.ndarray:
        """Whether it ended each hour with no more than some customer has to leave in it."""
        has_reserve = isinstance(store, Store) and store.settings.min_stock_for
        kept_kg = store.reserve_kg if isinstance(store, Store) and has_reserve else 0.0
        for each in self.route.components.values():
            # A plant that is slow to restart turns down before its buffer is empty.
            if store.name in each.suppliers and isinstance(each, Converter):
                duty = each.duty
                kept_kg += duty.ride_through_h * duty.capacity_kg_per_h / duty.gain
        floor_kg = store.facts()["heel_kg"] + kept_kg * (1 + 1e-6)
        low: np.ndarray = self.stock.kg(store.name)[1:] < floor_kg
        return np.asarray(low | self.stock.is_empty(store.name))

    def is_full(self, store: AnyComponent) -> np.ndarray:
        """Whether it ended each hour full."""
        return self.stock.is_full(store.name, self.stock.kg(store.name)[1:])

    def _shares_down(self, component: AnyComponent, place: str) -> dict[Cause, Floats]:
        name = component.name
        if place != "site":
            berths = self.busy(name, OUTAGE, MAINTENANCE, place=place)
            return {Cause(name, "berth_outage"): berths / component.failing_units}
        units = 1 if isinstance(component, Store) else component.failing_units
        shares = {
            Cause(name, event): np.minimum(self.busy(name, event, place=place) / units, 1.0)
            for event in (OUTAGE, MAINTENANCE)
        }
        if component.context.disruptions:
            working = np.maximum(1 - sum(shares.values()), 0.0)
            shares[Cause(name, DISRUPTION)] = working * np.maximum(1 - self.factor(component), 0.0)
        if isinstance(component, Store):
            shares |= self._power_cuts(component)
        return shares

    def _power_cuts(self, store: Store[Any]) -> dict[Cause, Floats]:
        """A store that pumps or compresses stops while all its sources are down."""
        sources = [self.route.components[name] for name in store.power]
        if not sources or not (store.injection_kwh_per_kg or store.send_out_kwh_per_kg):
            return {}
        is_cut = np.max([self.up(each) for each in sources], axis=0) == 0
        return {cause: share * is_cut for cause, share in self.down(sources[0]).items()}

    @cached_property
    def _spans_h(self) -> tuple[Floats, Floats]:
        start = np.datetime64(self.route.period.start, "us")
        first, last = (
            (self.usage.events[name].to_numpy("datetime64[us]") - start) / np.timedelta64(1, "h")
            for name in ("time", "end")
        )
        return first.clip(0, self.hours), last.clip(0, self.hours)

    @cached_property
    def _labels(self) -> dict[str, tuple[np.ndarray, list[str]]]:
        """The events' columns of words, as codes and what those stand for."""
        columns = {n: self.usage.events[n].cat for n in ("component", "event", "place", "stop")}
        return {n: (each.codes.to_numpy(), each.categories.tolist()) for n, each in columns.items()}

    def _rows(self, column: str, *labels: str) -> np.ndarray:
        if (column, labels) not in self._matching:
            codes, known = self._labels[column]
            wanted = np.array([each in labels for each in known], bool)
            self._matching[column, labels] = wanted.take(codes)
        return self._matching[column, labels]
