"""A truck's round trips."""

import math

from h2route.components.transport.dock import Dock
from h2route.components.transport.vehicle import INSTANT_H, Assignment, Vehicle
from h2route.sim.calendar import HOURS_PER_DAY
from h2route.sim.clock import Process, is_triggered


class Truck(Vehicle):
    """It drives and joins a queue only during its shift. A stop that has begun is finished."""

    def __init__(
        self, assignment: Assignment, stop_h: float, shift_h: float, shift_start_h: float
    ) -> None:
        self._half_stop_h, self._shift_h, self._shift_start_h = stop_h / 2, shift_h, shift_start_h
        super().__init__(assignment, "yard", "bay")

    def round_trips(self) -> Process:
        while True:
            yield from self.stop_at(self.loading)
            yield from self.drive("laden", self.unloading)
            yield from self.stop_at(self.unloading)
            yield from self.drive("ballast", self.loading)
            yield from self.overhaul_if_due("yard", self.loading)

    def stop_at(self, dock: Dock) -> Process:
        slowness = self.slowness("port", self.assignment.port_spread)
        half_h = slowness * self._half_stop_h
        while (shift_h := self._shift_left_h()) < 0:
            yield from self.step(-shift_h, "off_duty", "yard", dock)
        yield from self.wait_for_berth(dock)
        if half_h:
            yield from self.spend(half_h, "manoeuvring", "bay", dock)
        yield from self.transfer(dock, slowness)
        if half_h:
            yield from self.spend(half_h, "manoeuvring", "bay", dock)
        self.leave_berth(dock)

    def wait_for_berth(self, dock: Dock) -> Process:
        quay = dock.quay
        while quay.bays and (turn := quay.bays.take()):
            yield from self.queue_for(turn, dock)
            if is_triggered(turn):
                break
            quay.bays.leave_queue(turn)
            yield from self._break_down(self.queue_place, dock)
        self.has_place = quay.bays is not None
        dock.plug_in(self.cargo)

    def leave_berth(self, dock: Dock) -> None:
        dock.unplug(self.cargo)
        if dock.quay.bays and self.has_place:
            dock.quay.bays.give_back()
            self.has_place = False

    def drive(self, event: str, to: Dock) -> Process:
        if self.is_held:
            yield from self.wait_for_orders(to)
        left_h = self.leg_h()
        while left_h > INSTANT_H:
            shift_h = self._shift_left_h()
            self.set_under_way(shift_h > 0)
            if shift_h < 0:
                yield from self.step(-shift_h, "off_duty", "road", to)
            else:
                left_h -= yield from self.step(min(left_h, shift_h), event, "road", to)
        self.set_under_way(False)

    def _shift_left_h(self) -> float:
        """What is left of this shift, or else the time until the next one as a negative."""
        if self._shift_h >= HOURS_PER_DAY:
            return math.inf
        into_h = (self.clock.now_h - self._shift_start_h + INSTANT_H) % HOURS_PER_DAY - INSTANT_H
        left_h = self._shift_h - into_h
        return left_h if left_h > INSTANT_H else into_h - HOURS_PER_DAY
