"""The headroom of plants and of demands."""

import math

import numpy as np

from h2route.components.base import AnyComponent
from h2route.components.downtime import DISRUPTION
from h2route.components.offtake.demand import Demand
from h2route.outputs.diagnosis.headroom import GROWTH, UNLIMITED, Cause, Headroom, Stage
from h2route.outputs.diagnosis.hourly import HourlyLogs
from h2route.outputs.diagnosis.power import SparePower
from h2route.sim.calendar import Floats
from h2route.sim.nodes import FEED, LIMITS, MIN_LOAD, PLAN, PROCESS, RAMP, SPACE, START_UP
from h2route.sim.plant_node import Duty, PowerCurve

_CURVE_POINTS = 11
_RULES = (START_UP, RAMP, PROCESS, PLAN)
_IS_RULE = np.isin(np.arange(len(LIMITS)), _RULES)


def duty_of(plant: AnyComponent) -> Duty:
    if plant.type_name != "supply":
        duty: Duty = plant.duty  # type: ignore[attr-defined]
        return duty
    rate_kg_per_h = plant.settings.rate_kg_per_h
    return Duty(math.inf if rate_kg_per_h is None else rate_kg_per_h, PowerCurve.straight(0))


def demand_stage(logs: HourlyLogs, demand: Demand) -> Stage:
    """Its headroom is what was unmet, which is less without a scripted surge."""
    unmet_kg = logs.usage.operation[demand.name].unmet_h2_kg / demand.feed.carrier.h2_kg_per_kg
    eased = {}
    if demand.context.disruptions:
        added = 1 - 1 / np.maximum(logs.factor(demand), 1.0)
        eased[Cause(demand.name, DISRUPTION)] = unmet_kg - added * logs.logged(demand.wanted_kg)
    return Stage(Headroom(unmet_kg, eased), unmet_kg > 0, np.zeros(logs.hours, bool))


def plant_stage(logs: HourlyLogs, component: AnyComponent) -> Stage:
    plant = _Plant(logs, component)
    name, limit, ceiling_kg = component.name, plant.limit, plant.ceiling_kg
    as_it_was_kg = plant.most_kg(ceiling_kg)
    most_kg = {
        cause: plant.most_kg(ceiling_kg + share * plant.full_kg)
        for cause, share in logs.down(component).items()
    }
    for rule in _RULES:
        if (held := limit == rule).any():
            free_kg = plant.most_kg(np.where(held, plant.working_kg, ceiling_kg))
            most_kg[Cause(name, LIMITS[rule])] = free_kg
    if plant.full_kg < UNLIMITED:
        larger_kg = plant.most_kg(ceiling_kg, size=1 + GROWTH)
        if plant.duty.trains > 1:
            # While some trains wait to start, the size of the others is not what it lacks.
            larger_kg = np.where(limit == START_UP, as_it_was_kg, larger_kg)
        most_kg[Cause(name, "capacity")] = larger_kg
    for cause in plant.power.causes() if plant.power else ():
        most_kg[cause] = plant.most_kg(ceiling_kg, eased=cause)

    # Where the log says that it could do no more, the estimate's own error is no headroom.
    had_more = (limit == FEED) | (limit == SPACE) | (limit == MIN_LOAD)
    used_kg = np.where(had_more, np.minimum(plant.made_kg, as_it_was_kg), as_it_was_kg)
    headroom = Headroom(as_it_was_kg, most_kg).map(lambda kg: kg - used_kg)
    is_unfed = (limit == MIN_LOAD) & (as_it_was_kg >= plant.duty.min_kg_per_h)
    return Stage(headroom, (limit == FEED) | is_unfed, limit == SPACE)


class _Plant:
    def __init__(self, logs: HourlyLogs, component: AnyComponent) -> None:
        name, usage = component.name, logs.usage
        self.duty = duty = duty_of(component)
        load, self.limit = usage.operation[name][:2]
        is_unlimited = math.isinf(duty.capacity_kg_per_h)
        if duty.rated_kw or is_unlimited:
            self.made_kg = usage.hourly("mass_kg", source=name, kind="product")
        else:
            self.made_kg = load * duty.capacity_kg_per_h
        self.full_kg = min(duty.capacity_kg_per_h, UNLIMITED)

        self.power: SparePower | None = None
        if duty.curve.uses_power and component.power and self.full_kg:
            self.power = SparePower(logs, component, (self.limit != FEED) & (self.limit != SPACE))
            self._drawn_kwh = usage.hourly("energy_kwh", target=name, kind="power")
            self._curve_kg = np.linspace(0, self.full_kg, _CURVE_POINTS)
            self._curve_kw = np.array([duty.curve.kw(kg) for kg in self._curve_kg.tolist()])
            own_kwh = self._curve_kw[-1] / self.full_kg
            self._own_share = own_kwh / (own_kwh + _coupled_kwh_per_kg(logs, component))
            if duty.rated_kw and load.any():
                # Worn stacks make less than their curve says.
                new_kg = np.interp(load * duty.rated_kw, self._curve_kw, self._curve_kg)
                self._curve_kg *= self.made_kg.sum() / new_kg.sum()
                self.full_kg = self._curve_kg[-1]

        self.working_kg = self.full_kg * logs.up(component)
        is_held = _IS_RULE.take(self.limit)
        self.ceiling_kg = np.where(is_held, self.made_kg, self.working_kg)

    def most_kg(self, ceiling_kg: Floats, size: float = 1.0, eased: Cause | None = None) -> Floats:
        """What it could have made under this ceiling, with the power that there was."""
        if self.power is None:
            return size * ceiling_kg
        kw = self._curve_kw
        wanted_kwh = np.maximum(size * kw[-1] * ceiling_kg / self.full_kg - self._drawn_kwh, 0.0)
        share = self._own_share
        power_kwh = self._drawn_kwh + share * self.power.kwh(wanted_kwh / share, eased)
        powered_kg: Floats = np.interp(power_kwh / size, kw, self._curve_kg)
        return size * np.minimum(ceiling_kg, powered_kg)


def _coupled_kwh_per_kg(logs: HourlyLogs, plant: AnyComponent) -> float:
    """What a plant that it feeds directly would take of the same power, for each kilogram more."""
    for customer in logs.route.components.values():
        duty: Duty | None = getattr(customer, "duty", None)
        is_coupled = plant.name in customer.suppliers and set(customer.power) == set(plant.power)
        if is_coupled and isinstance(duty, Duty):
            full_kg = min(duty.capacity_kg_per_h, UNLIMITED) or 1.0
            kwh_per_kg = duty.curve.kw(full_kg) / full_kg + _coupled_kwh_per_kg(logs, customer)
            return duty.gain * kwh_per_kg
    return 0.0
