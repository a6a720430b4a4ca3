"""The steps from which a ship's or a truck's round trip is made."""

import math
from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Any, Final

import simpy
from simpy.resources.resource import Request

from h2route.components.transport.cargo import Cargo, CargoDuty
from h2route.components.transport.dock import Claimant, Dock, Outcome
from h2route.components.transport.logbook import Logbook
from h2route.sim.clock import Process, Sleeper, is_triggered
from h2route.sim.nodes import DUST_KG, NEARLY_ALL, World
from h2route.sim.randomness import random_stream
from h2route.sim.spells import Spell

INSTANT_H: Final = 1e-7


@dataclass(frozen=True)
class Assignment:
    """What one vehicle is given at the first instant."""

    world: World
    unit: int
    duty: CargoDuty
    loading: Dock
    unloading: Dock
    outages: list[Spell]
    overhauls: list[Spell]
    # When it loses what is on board.
    losses_h: list[float]
    # The standard deviations of its times, over their means.
    voyage_spread: float
    port_spread: float
    # The time of a leg, and if a script ever changes it, that of one which begins at a given hour.
    leg_h: float
    leg_h_at: Callable[[float], float] | None
    # Its own pumps' rates for loading and unloading, if they are not those of the whole fleet.
    pumps_kg_per_h: tuple[float, float] | None = None
    # Whether a leg takes a least time and an exponential delay, or else a gamma-distributed time.
    has_long_tail: bool = False


class Vehicle(Claimant):
    def __init__(self, assignment: Assignment, queue_place: str, served_place: str) -> None:
        """The two places are what the log calls where it queues and where it is served."""
        world = assignment.world
        cargo = Cargo(world, assignment.duty)
        log = Logbook(
            world,
            assignment.loading.name,
            assignment.unit,
            assignment.loading.stop,
            cargo,
            queue_place,
        )
        super().__init__(cargo, log, served_place)
        self.assignment = assignment
        self.queue_place = queue_place
        self.clock = world.clock
        self.env = world.clock.env
        self._sleeper = Sleeper(world.clock)
        self.loading, self.unloading = assignment.loading, assignment.unloading
        self._down_h = math.inf
        self.has_place = False
        self._place_held: Request | None = None
        self._outages, self._overhauls = assignment.outages[::-1], assignment.overhauls[::-1]
        self._losses_h = sorted(assignment.losses_h, reverse=True)
        self._alarm: simpy.Event | None = None
        self._awaited: simpy.Event | None = None
        self._woken: simpy.Event | None = None
        self._wake_up: Callable[[simpy.Event], None] = self._wake
        # While a user's process holds it: what happens when it is sent.
        self._orders: simpy.Event | None = None
        world.vehicles.setdefault(self.loading.name, []).append(self)
        self._watch_next_outage()
        self._streams = {
            purpose: random_stream(world.seed, self.loading.name, assignment.unit, purpose)
            for purpose, spread in (
                ("voyage", assignment.voyage_spread),
                ("port", assignment.port_spread),
            )
            if spread
        }
        self._sleeper.start(self.round_trips())

    def round_trips(self) -> Process:
        raise NotImplementedError

    @property
    def is_held(self) -> bool:
        return self._orders is not None

    def hold(self) -> None:
        self._orders = self._orders or self.env.event()

    def send(self) -> None:
        if self._orders:
            self._orders.succeed()
            self._orders = None

    def wait_for_orders(self, dock: Dock) -> Process:
        while self._orders:
            if self._down_h < self.clock.now_h + INSTANT_H:
                yield from self._break_down(self.queue_place, dock)
            else:
                self.cargo.advance(self.clock.now_h)
                self.log.begin("waiting_orders", self.queue_place, dock.stop, self.clock.now_h)
                yield self._or_outage(self._orders)

    def slowness(self, purpose: str, spread: float) -> float:
        """A random factor with a mean of 1, and `spread` as its standard deviation."""
        if not spread:
            return 1.0
        stream = self._streams[purpose]
        if purpose == "voyage" and self.assignment.has_long_tail:
            return max(1 - spread + stream.exponential(spread), 1e-6)
        return max(stream.gamma(spread**-2, spread**2), 1e-6)

    def usual_leg_h(self) -> float:
        """The time of the leg that begins now, before chance has a say."""
        assignment = self.assignment
        return assignment.leg_h_at(self.clock.now_h) if assignment.leg_h_at else assignment.leg_h

    def leg_h(self) -> float:
        return self.usual_leg_h() * self.slowness("voyage", self.assignment.voyage_spread)

    def step(
        self, hours: float, event: str, place: str, dock: Dock
    ) -> Generator[simpy.Event, Any, float]:
        """Go on for this long, or until it breaks down and is mended. Returns the hours done."""
        now_h = self.clock.now_h
        breaks = self._down_h < now_h + hours
        if breaks:
            hours = max(self._down_h - now_h, 0.0)
        self.log.begin(event, place, dock.stop, now_h)
        yield self._sleeper.sleep(hours)
        if breaks:
            yield from self._break_down(place, dock)
        return hours

    def spend(self, hours: float, event: str, place: str, dock: Dock) -> Process:
        while hours > INSTANT_H:
            hours -= yield from self.step(hours, event, place, dock)

    def set_under_way(self, under_way: bool) -> None:
        self.cargo.advance(self.clock.now_h)
        self.cargo.under_way = under_way

    def set_working(self, working: bool) -> None:
        self.cargo.advance(self.clock.now_h)
        self.cargo.working = working

    def overhaul_if_due(self, place: str, dock: Dock) -> Process:
        while self._overhauls and self._overhauls[-1].start_h <= self.clock.now_h:
            start_h, end_h, _ = self._overhauls.pop()
            self.log.begin("maintenance", place, dock.stop, self.clock.now_h)
            yield self._sleeper.sleep(end_h - start_h)

    def wait_for_berth(self, dock: Dock) -> Process:
        quay = dock.quay
        while quay.places:
            request = quay.request(dock.name, self.cargo.duty.capacity_kg, dock.loads)
            if not request.triggered:
                yield from self.queue_for(request, dock)
            if request.triggered:
                self._place_held, self.has_place = request, True
                break
            request.cancel()
            yield from self._break_down(self.queue_place, dock)
        if quay.closures or quay.closed_until_h:
            yield from self.wait_for_weather(self.queue_place, dock)
        dock.plug_in(self.cargo)

    def queue_for(self, turn: simpy.Event, dock: Dock) -> Process:
        """Until its turn comes, or it breaks down."""
        self.log.begin("waiting_berth", self.queue_place, dock.stop, self.clock.now_h)
        dock.quay.queueing[dock.loads] += 1
        yield self._or_outage(turn)
        dock.quay.queueing[dock.loads] -= 1

    def wait_for_weather(self, place: str, dock: Dock) -> Process:
        while closed_h := dock.quay.closed_for_h():
            yield from self.step(closed_h, dock.quay.waiting_event(), place, dock)

    def leave_berth(self, dock: Dock) -> None:
        dock.unplug(self.cargo)
        if dock.quay.places and self._place_held:
            dock.quay.places.release(self._place_held)
            self._place_held, self.has_place = None, False

    def transfer(self, dock: Dock, slowness: float) -> Process:
        """Load until full, or unload down to the heel, as fast as pump and tank allow."""
        cargo, outcome = self.cargo, Outcome.GO_ON
        pumps = self.assignment.pumps_kg_per_h
        own_kg_per_h = dock.own_kg_per_h if pumps is None else pumps[0] if dock.loads else pumps[1]
        berth_kg_per_h = dock.quay.kg_per_h_at(self._place_held)
        self.kg_per_h = min(own_kg_per_h / slowness, min(dock.shore_kg_per_h, berth_kg_per_h))
        if self.log.sea is not None:
            self.log.sea.kg_per_h = self.kg_per_h
        while outcome is not Outcome.DONE:
            now_h = self.clock.now_h
            cargo.advance(now_h)
            need_kg = dock.need_kg(cargo)
            if need_kg <= DUST_KG:
                self.log.pumped_all = True
                break
            if self._down_h < now_h + INSTANT_H:
                dock.claims.pop(self, None)
                yield from self._break_down(self.served_place, dock)
            elif outcome is Outcome.GIVE_WAY or dock.quay.must_clear(self._place_held):
                dock.claims.pop(self, None)
                cargo.working = False
                self.leave_berth(dock)
                yield from self.wait_for_berth(dock)
            else:
                outcome = yield from self._pump(dock, need_kg, now_h)
                continue
            outcome = Outcome.GO_ON
        dock.claims.pop(self, None)
        self.set_working(False)
        if not dock.loads:
            cargo.boiling = cargo.duty.ballast

    def patience_h(self, dock: Dock) -> float:
        """How much longer it lets the tank hold it up, before it leaves with what it has."""
        return math.inf

    def _pump(
        self, dock: Dock, need_kg: float, now_h: float
    ) -> Generator[simpy.Event, Any, Outcome]:
        """Move what can be moved in the rest of the hour, and claim what could not."""
        rest_h = min(self.clock.hour + 1.0, self._down_h) - now_h
        allowed_kg = self.kg_per_h * rest_h
        wish_kg = need_kg if need_kg * NEARLY_ALL <= allowed_kg else allowed_kg
        moved_kg = dock.move_now(self.cargo, wish_kg)
        is_held_up = moved_kg < wish_kg - DUST_KG
        self.cargo.working = not is_held_up
        patience_h = self.patience_h(dock) if is_held_up else math.inf
        last = moved_kg >= need_kg - DUST_KG or patience_h <= 0
        self.log.pumped(dock.stop, self.served_place, moved_kg, now_h, last=last)
        pumping_h = min(moved_kg / self.kg_per_h, rest_h)
        if last or not is_held_up:
            dock.claims.pop(self, None)
            yield self._sleeper.sleep(pumping_h if last else rest_h)
            return Outcome.DONE if last else Outcome.GO_ON
        self.log.held_up(dock.stop, self.served_place, now_h)
        self.pump_free_h = now_h + pumping_h
        dock.claims[self] = claim = self.clock.event()
        if patience_h < math.inf:
            woken = self._or_outage(claim, self.clock.event())
            yield woken | self.clock.wait(math.ceil(now_h + patience_h) - now_h)
        else:
            yield self._or_outage(claim)
        return claim._value if is_triggered(claim) else Outcome.GO_ON

    def _or_outage(self, event: simpy.Event, woken: simpy.Event | None = None) -> simpy.Event:
        """As `event | alarm`, which costs too much to make in every hour of a wait.

        The result can only be yielded, unless it is given a new event to use as `woken`.
        """
        if self._down_h == math.inf:
            return event
        if self._alarm is None:
            self._alarm = self.clock.wait(max(self._down_h - self.clock.now_h, 0.0))
            self._alarm.callbacks.append(self._wake_up)
        self._awaited, self._woken = event, woken
        if self._alarm.callbacks is None:  # it has gone off
            self._wake(self._alarm)
        event.callbacks.append(self._wake_up)
        return self._sleeper.event if woken is None else woken

    def _wake(self, cause: simpy.Event) -> None:
        if self._awaited is not None and (cause is self._awaited or cause is self._alarm):
            self._awaited = None
            if self._woken is None:
                self.clock.ring_next(self._sleeper)
            else:
                self.clock.succeed(self._woken)

    def _watch_next_outage(self) -> None:
        self._down_h = self._outages[-1].start_h if self._outages else math.inf
        self._alarm = None

    def _break_down(self, place: str, dock: Dock) -> Process:
        """Lie where it is until it is mended. It gives up a berth, and queues for it again."""
        end_h = self._outages.pop().end_h
        self._watch_next_outage()
        if end_h <= self.clock.now_h:  # it was being overhauled
            return
        was_under_way, was_served = (
            self.cargo.under_way,
            self.has_place or dock.is_serving(self.cargo),
        )
        was_working = self.cargo.working
        self.set_under_way(False)
        self.cargo.working = False
        if was_served:
            self.leave_berth(dock)
        place = self.queue_place if place == self.served_place else place
        self.log.begin("outage", place, dock.stop, self.clock.now_h)
        while self._losses_h and self._losses_h[-1] < end_h:
            yield self._sleeper.sleep(max(self._losses_h.pop() - self.clock.now_h, 0.0))
            self.cargo.lose(self.loading.name)
        yield self._sleeper.sleep(end_h - self.clock.now_h)
        self.set_under_way(was_under_way)
        if was_served:
            yield from self.wait_for_berth(dock)
        if was_working:
            self.set_working(True)
