"""A first design from the route's mean flows, which owes nothing to the sizes that it states.

The figures here are rules of thumb. They only say where the search starts.
"""

import math
from collections import defaultdict
from collections.abc import Collection
from typing import Any

from h2route.components.base import AnyComponent
from h2route.routes.route import Route
from h2route.sim.calendar import HOURS_PER_DAY
from h2route.sim.nodes import World

# The mean load of a plant on wind and sun alone, of another plant before a store, and of a fleet.
_ON_WEATHER, _BEFORE_STORE, _FLEET = 0.55, 0.75, 0.8
# The share of the farms' power that is used, and of a cargo that arrives.
_POWER_USED, _ARRIVES = 0.85, 0.97
_SPARE, _BATTERY_H = 1.15, 2.0
# A terminal holds so many cargoes, and so many days of flow besides where ships load and unload.
_CARGOES, _LOADING_D, _UNLOADING_D = 1.2, 5.0, 15.0
# Those days, or another store, may take this share of the capital, within these days of flow.
_STORE_SHARE, _LEAST_D, _MOST_D = 0.03, 0.1, 30.0


class Balances:
    """By how much each component that is `free` would have to grow."""

    def __init__(self, route: Route, free: Collection[str]) -> None:
        self._route, self._free = route, free
        # Of what each gives, in kg/h: the mean, and the peak if no store evens that out.
        self._mean: dict[str, float] = defaultdict(float)
        self._peak: dict[str, float] = defaultdict(float)
        for name in reversed(route.flow_order):
            self._ask_suppliers(route.components[name])

    def factor(self, name: str) -> float:
        """Of its capacity: for a fleet, that of all its vehicles. 1 if no rule fits."""
        component = self._route.components[name]
        wanted, has = self._wanted_and_held(component)
        return wanted / has if 0 < wanted < math.inf and 0 < has < math.inf else 1.0

    def _ask_suppliers(self, component: Any) -> None:
        mean, peak = self._mean[component.name], self._peak[component.name]
        if component in self._route.of_type("demand"):
            mean = component.mean_h2_kg_per_h / component.feed.carrier.h2_kg_per_kg
            peak = getattr(component, "peak_kg_per_h", 0.0) if mean else 0.0
        elif duty := getattr(component, "duty", None):
            mean, peak = mean / duty.gain, peak / duty.gain
        else:
            mean, peak = mean / (_ARRIVES if component in self._fleets else 1.0), 0.0
        for supplier in component.suppliers:
            self._mean[supplier] += mean / len(component.suppliers)
            self._peak[supplier] += peak / len(component.suppliers)

    @property
    def _fleets(self) -> list[Any]:
        return self._route.of_type("ships", "trucks")

    def _wanted_and_held(self, component: Any) -> tuple[float, float]:
        kind, name = component.type_name, component.name
        if kind in ("wind", "pv"):
            return self._farm_kw(name), component.settings.capacity_kw
        if kind == "battery":
            kw = sum(self._mean_kw(e) for e in self._route.components.values() if name in e.power)
            return _BATTERY_H * kw, component.settings.capacity_kwh
        if component in self._fleets:
            return self._mean[name] / _ARRIVES / _FLEET, component.most_kg_per_h
        if component in self._route.of_type("storage", "terminal"):
            return self._store_kg(component), component.capacity_kg
        if duty := getattr(component, "duty", None):
            return self._plant_kg_per_h(component), duty.capacity_kg_per_h
        return _SPARE * self._mean[name], getattr(component.settings, "rate_kg_per_h", 0) or 0.0

    def _plant_kg_per_h(self, plant: Any) -> float:
        components, trains = self._route.components, plant.settings.trains
        feeding = [components[name] for name in plant.suppliers]
        if peak := self._peak[plant.name]:
            can_fail = self._route.header.outages and plant.settings.outages and trains > 1
            return _SPARE * peak * (trains / (trains - 1) if can_fail else 1.0)
        if feeding and all(hasattr(each, "duty") for each in feeding):
            return float(plant.duty.gain * sum(map(self._most_from, feeding)))
        kinds = {components[name].type_name for name in plant.power}
        is_on_weather = not feeding and bool(kinds & {"wind", "pv"}) and "grid" not in kinds
        return self._mean[plant.name] / (_ON_WEATHER if is_on_weather else _BEFORE_STORE)

    def _most_from(self, plant: Any) -> float:
        is_free = plant.name in self._free
        return self._plant_kg_per_h(plant) if is_free else float(plant.duty.capacity_kg_per_h)

    def _mean_kw(self, user: AnyComponent) -> float:
        duty = getattr(user, "duty", None)
        if duty is None or not 0 < duty.capacity_kg_per_h < math.inf:
            return 0.0
        kwh_per_kg: float = duty.curve.kw(duty.capacity_kg_per_h) / duty.capacity_kg_per_h
        return kwh_per_kg * self._mean[user.name]

    def _farm_kw(self, name: str) -> float:
        """The farms that supply one user are given the same capacity."""
        header = self._route.header
        world = World(header.period, header.stream_seed)
        shares = {
            each.name: each.generated_kwh(world).mean() / each.settings.capacity_kw
            for each in self._route.of_type("wind", "pv")
            if each.settings.capacity_kw
        }
        return float(
            sum(
                self._mean_kw(user) / _POWER_USED / share
                for user in self._route.components.values()
                if name in user.power and (share := sum(shares.get(e, 0.0) for e in user.power))
            )
        )

    def _store_kg(self, store: Any) -> float:
        daily_kg = HOURS_PER_DAY * self._mean[store.name]
        ships = [each for each in self._route.of_type("ships") if store in each.stops]
        cargoes_kg = [each.capacity_kg for each in ships]
        visitors = self._route.of_type("arrivals", "liftings")
        cargoes_kg += [each.largest_kg for each in visitors if each.terminal is store]
        capital = sum(each.capex() for each in self._route.components.values() if each is not store)
        all_kg = sum(each.mean_h2_kg_per_h for each in self._route.of_type("demand")) or math.inf
        share = _STORE_SHARE * min(self._mean[store.name] * store.carrier.h2_kg_per_kg / all_kg, 1)
        paid_kg = share * capital / store.capex() * store.capacity_kg if store.capex() else 0.0
        if not cargoes_kg:
            return float(min(max(paid_kg, _LEAST_D * daily_kg), _MOST_D * daily_kg))
        days = _LOADING_D if ships and all(store in e.origins for e in ships) else _UNLOADING_D
        has_plants = bool(self._route.of_type("electrolyzer", "reformer"))
        cover_kg = min(days * daily_kg, paid_kg if has_plants else math.inf)
        return float(_CARGOES * max(cargoes_kg) + cover_kg)
