"""Trucks on round trips between two stores."""

import math
from collections.abc import Iterator
from typing import Annotated, Any

from h2route.components.cargo import CargoDuty
from h2route.components.costs import CostLine, Usage
from h2route.components.dock import Dock
from h2route.components.fleet import Fleet, FleetSettings
from h2route.components.nodes import World
from h2route.components.storage import Store
from h2route.components.vehicle import Vehicle
from h2route.errors import SettingError
from h2route.physics.substances import DIESEL
from h2route.scenarios.fields import PricePerHour, key, measured
from h2route.scenarios.units import SHARE
from h2route.sim.calendar import HOURS_PER_DAY
from h2route.sim.clock import Process

_INSTANT_H = 1e-7


class TruckSettings(FleetSettings):
    duty_share: Annotated[float, measured(SHARE, "'16 h/d'", most=1)] = key(
        "duty_hours", "24 h/d", "Each truck's daily shift. Shifts are spread evenly over the day."
    )
    driver_per_h: PricePerHour = key("driver_cost", 0, "For each hour on duty, waiting included.")


class Trucks(Fleet[TruckSettings]):
    type_name = "trucks"
    settings_class = TruckSettings
    fuel = DIESEL

    def design(self) -> None:
        super().design()
        if self.settings.duty_share * HOURS_PER_DAY < 0.999:
            raise SettingError("duty_hours", "is under an hour a day. Write it like '16 h/d'.")

    def places_at(self, stop: Store[Any]) -> int | None:
        bays: int | None = stop.settings.bays
        return bays

    def launch(
        self, world: World, unit: int, duty: CargoDuty, loading: Dock, unloading: Dock
    ) -> Vehicle:
        return Truck(self, world, unit, duty, loading, unloading)

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        yield from super().running_costs(usage)
        # A truck that waits through the night is not manned through the night.
        shifts_h = self.settings.duty_share * usage.period.hours * self.units
        paid_h = max(shifts_h, self.working_hours(usage))
        yield CostLine("drivers", self.settings.driver_per_h * paid_h / usage.period.years)


class Truck(Vehicle):
    """It drives and joins a queue only during its shift. A stop that has begun is finished."""

    queue_place, served_place, travel_place = "yard", "bay", "road"

    def __init__(self, fleet: Trucks, *vehicle: Any) -> None:
        self.fleet = fleet
        super().__init__(*vehicle)
        self._shift_h = fleet.settings.duty_share * HOURS_PER_DAY
        self._shift_start_h = HOURS_PER_DAY * (self.unit - 1) / fleet.units

    def round_trips(self) -> Process:
        while True:
            yield from self.stop_at(self.loading)
            yield from self.drive("laden", self.unloading)
            yield from self.stop_at(self.unloading)
            yield from self.drive("ballast", self.loading)

    def stop_at(self, dock: Dock) -> Process:
        half_h = self.fleet.settings.port_h / 2
        if (shift_h := self._shift_left_h()) < 0:
            yield self.spend(-shift_h, "off_duty", "yard", dock)
        yield from self.wait_for_berth(dock)
        if half_h:
            yield self.spend(half_h, "manoeuvring", "bay", dock)
        yield from self.transfer(dock)
        if half_h:
            yield self.spend(half_h, "manoeuvring", "bay", dock)
        self.leave_berth(dock)

    def drive(self, event: str, to: Dock) -> Process:
        left_h = self.fleet.leg_h
        while left_h > _INSTANT_H:
            if (shift_h := self._shift_left_h()) < 0:
                yield self.spend(-shift_h, "off_duty", "road", to)
                shift_h = self._shift_h
            yield from self.travel(min(left_h, shift_h), event, to)
            left_h -= shift_h

    def _shift_left_h(self) -> float:
        """What is left of this shift, or else the time until the next one as a negative."""
        if self._shift_h >= HOURS_PER_DAY:
            return math.inf
        into_h = (self.env.now - self._shift_start_h + _INSTANT_H) % HOURS_PER_DAY - _INSTANT_H
        left_h = self._shift_h - into_h
        return left_h if left_h > _INSTANT_H else into_h - HOURS_PER_DAY
