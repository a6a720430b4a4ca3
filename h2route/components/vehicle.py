"""The steps from which a ship's or a truck's round trip is made."""

import simpy
from simpy.resources.resource import Request

from h2route.components.cargo import Cargo, CargoDuty
from h2route.components.dock import Dock, Outcome
from h2route.components.nodes import DUST_KG, NEARLY_ALL, World
from h2route.sim.clock import Process


class Vehicle:
    # What the log calls the places where it queues, is served and travels.
    queue_place: str
    served_place: str
    travel_place: str

    def __init__(
        self, world: World, unit: int, duty: CargoDuty, loading: Dock, unloading: Dock
    ) -> None:
        self.world = world
        self.clock = world.clock
        self.env = world.clock.env
        self.unit = unit
        self.loading = loading
        self.unloading = unloading
        self.cargo = Cargo(world, duty)
        self.pump_free_h = 0.0
        self._place_held: Request | None = None
        # The interval that is open: its event, place and store, its start and its mass.
        self._doing = ("waiting_berth", self.queue_place, loading.store.name)
        self._since_h = self._mass_kg = 0.0
        self._pumping = self._pumped_all = False
        self.clock.on_log_start.append(self._start_logging)
        self.clock.on_end.append(self._stop_logging)
        self.env.process(self.round_trips())

    def round_trips(self) -> Process:
        raise NotImplementedError

    def spend(self, hours: float, event: str, place: str, dock: Dock) -> simpy.Event:
        self._begin(event, place, dock, self.env.now)
        return self.clock.wait(hours)

    def travel(self, hours: float, event: str, to: Dock) -> Process:
        cargo = self.cargo
        cargo.advance(self.env.now)
        cargo.under_way = True
        yield self.spend(hours, event, self.travel_place, to)
        cargo.advance(self.env.now)
        cargo.under_way = False

    def wait_for_berth(self, dock: Dock) -> Process:
        if places := dock.quay.places:
            self._place_held = places.request()
            if not self._place_held.triggered:
                self._begin("waiting_berth", self.queue_place, dock, self.env.now)
                dock.quay.queueing[dock.loads] += 1
                yield self._place_held
                dock.quay.queueing[dock.loads] -= 1
        dock.plug_in(self.cargo)

    def leave_berth(self, dock: Dock) -> None:
        dock.unplug(self.cargo)
        if dock.quay.places and self._place_held:
            dock.quay.places.release(self._place_held)

    def transfer(self, dock: Dock) -> Process:
        """Load until full, or unload down to the heel, as fast as pump and tank allow."""
        cargo, outcome = self.cargo, Outcome.GO_ON
        while outcome is not Outcome.DONE:
            now_h = self.env.now
            cargo.advance(now_h)
            need_kg, rest_h = dock.need_kg(cargo), self.clock.hour + 1 - now_h
            if need_kg <= DUST_KG:
                self._pumped_all = True
                break
            allowed_kg = dock.kg_per_h * rest_h
            wish_kg = need_kg if need_kg * NEARLY_ALL <= allowed_kg else allowed_kg
            moved_kg = dock.move_now(cargo, wish_kg)
            last = moved_kg >= need_kg - DUST_KG
            self.pumped(dock, moved_kg, now_h, last=last)
            pumping_h = min(moved_kg / dock.kg_per_h, rest_h)
            if moved_kg >= wish_kg - DUST_KG:
                dock.claims.pop(self, None)
                yield self.clock.wait(pumping_h if last else rest_h)
                outcome = Outcome.DONE if last else Outcome.GO_ON
                continue
            if not self._pumping and self._doing[0] != dock.waiting_event:
                self._begin(dock.waiting_event, self.served_place, dock, now_h)
            self.pump_free_h = now_h + pumping_h
            dock.claims[self] = self.env.event()
            outcome = yield dock.claims[self]
            if outcome is Outcome.GIVE_WAY:
                del dock.claims[self]
                self.leave_berth(dock)
                yield from self.wait_for_berth(dock)
        dock.claims.pop(self, None)
        cargo.advance(self.env.now)
        if not dock.loads:
            cargo.boiling = cargo.duty.ballast

    def pumped(self, dock: Dock, kg: float, start_h: float, *, last: bool) -> None:
        """Note that this much was pumped, from `start_h` on."""
        if kg and not (self._pumping and self._doing[0] == dock.pumping_event):
            self._begin(dock.pumping_event, self.served_place, dock, max(start_h, self._since_h))
            self._pumping, self._mass_kg = True, 0.0
            self.cargo.boiling = self.cargo.duty.laden
        if self._pumping:
            self._mass_kg += kg
            self._pumped_all = last

    def _begin(self, event: str, place: str, dock: Dock, at_h: float) -> None:
        self._end(at_h, finished=self._pumped_all or not self._pumping)
        self._doing = (event, place, dock.store.name)
        self._since_h, self._mass_kg = at_h, self.cargo.kg
        self._pumping = self._pumped_all = False

    def _end(self, at_h: float, *, finished: bool) -> None:
        # Only pumping can take no time and still matter.
        if self.clock.logging and (at_h > self._since_h or (self._pumping and self._mass_kg)):
            event, place, stop = self._doing
            fleet, since_h, mass_kg = self.loading.name, self._since_h, self._mass_kg
            self.world.events.append(
                (since_h, at_h, fleet, self.unit, event, place, stop, mass_kg, finished)
            )

    def _start_logging(self) -> None:
        self._since_h = self.env.now
        self.cargo.advance(self._since_h)
        self.cargo.mark()
        self._mass_kg = 0.0 if self._pumping else self.cargo.kg

    def _stop_logging(self) -> None:
        self._end(self.env.now, finished=self._pumping and self._pumped_all)
        self.cargo.advance(self.env.now)
        self.cargo.book(self.loading.name)
