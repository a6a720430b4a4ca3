"""The running of other people's ships: each comes once, waits, pumps and leaves."""

import math
from typing import ClassVar, Final, NamedTuple

import numpy as np
from simpy.resources.resource import Request

from h2route.components.storage.store_node import StoreNode
from h2route.sim.clock import Process
from h2route.sim.columns import column
from h2route.sim.nodes import DUST_KG, FEED, NEARLY_ALL, NONE, Node, Operation, World
from h2route.sim.spells import stretches

GAVE_UP: Final = "gave_up"
_INSTANT_H: Final = 1e-7


class Call(NamedTuple):
    """One ship as it really comes. Times are hours on the clock."""

    arrival_h: float
    cargo_kg: float
    # Each way.
    manoeuvring_h: float
    kg_per_h: float

    def unhindered_end_h(self) -> float:
        """When its last kilogram is moved, if nothing holds it up."""
        return self.arrival_h + self.manoeuvring_h + self.cargo_kg / self.kg_per_h


class Jetty(Node):
    """Where one component's ships meet their terminal, as a dock is for a fleet.

    A ship at a berth moves at once what its pump and the tank allow for the rest of the hour. What
    it could not move is its claim, which the settlement serves in order of arrival.
    """

    rank: ClassVar[int] = 0

    def __init__(self, world: World, name: str, store: StoreNode, *, loads: bool) -> None:
        super().__init__(world, name)
        self.store, self.quay = store, store.quays["ships"]
        self.loads = loads
        self.longest_wait_h = math.inf
        # How late a ship must be at the end of a period for the queue to count as unmet.
        self.overdue_h = math.inf
        # By hour, what ships came for and did not get.
        self.unmet_kg = column(world.period.total_hours)
        self._written_off_kg = 0.0
        self._part_began = 0
        self.in_port: dict[int, PortCall] = {}
        self.claims_kg: dict[PortCall, float] = {}
        self._had_claims = False
        ends = (store.name, name) if loads else (name, store.name)
        self._moved = world.ledger.account(*ends, store.duty.carrier.name, "product")
        for callbacks in (world.clock.on_log_start, world.clock.on_cut, world.clock.on_end):
            callbacks.append(self._cut)

    def expect(self, calls: list[Call]) -> None:
        """Each is logged under its place in this list, counted from 1."""
        self.world.clock.env.process(self._arrivals(calls))

    def move_now(self, kg: float) -> float:
        kg = self.store.draw_now(kg, self.name) if self.loads else self.store.fill_now(kg, None)
        self._moved[self.world.clock.hour] += kg
        return kg

    def open(self, hour: int) -> bool:
        had_claims, self._had_claims = self._had_claims, bool(self.claims_kg)
        return had_claims or self._had_claims

    def ask(self) -> None:
        if self.loads:
            self.inlet.room_kg = sum(self.claims_kg.values(), 0.0)

    def move(self) -> bool:
        if not self.loads:
            self.flow_kg = self.outlet.give(sum(self.claims_kg.values(), 0.0))
        return False

    def close(self, hour: int) -> None:
        kg = self.inlet.kg if self.loads else self.flow_kg
        for ship, claim_kg in self.claims_kg.items():
            served_kg = min(claim_kg, kg)
            kg -= served_kg
            ship.pumped(served_kg, hour + 1 - served_kg / ship.kg_per_h)
        self.claims_kg.clear()

    def finish(self) -> None:
        world, first = self.world, self.world.period.run_in_hours
        moved_kg = world.ledger.logged(self._moved)
        unmet_kg = world.ledger.logged(self.unmet_kg) * self.loads
        world.operation[self.name] = Operation(
            moved_kg / (moved_kg.max() or 1.0),
            np.where(unmet_kg > 0, FEED, NONE),
            unmet_kg * self.store.duty.carrier.h2_kg_per_kg,
        )
        starts, ends = stretches(unmet_kg > 0)
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
            missed_kg = float(unmet_kg[start:end].sum())
            world.log(self.name, "shortage", first + start, first + end, missed_kg)

    def _arrivals(self, calls: list[Call]) -> Process:
        clock = self.world.clock
        for _, unit in sorted((call.arrival_h, unit) for unit, call in enumerate(calls, 1)):
            call = calls[unit - 1]
            if call.arrival_h > clock.now_h:
                yield clock.wait(call.arrival_h - clock.now_h)
            if call.cargo_kg > DUST_KG:
                self.in_port[unit] = PortCall(self, unit, call)

    def _cut(self) -> None:
        """At either end of the logged period, or of one of its parts."""
        ships = list(self.in_port.values())
        for ship in ships:
            ship.cut_event()
        now_h = self.world.clock.now_h
        if any(e.left_kg and now_h - e.call.unhindered_end_h() > self.overdue_h for e in ships):
            self._write_off(ships)
        self._part_began = round(now_h)

    def _write_off(self, ships: list["PortCall"]) -> None:
        """What the queue has grown by is unmet, in the hours in which its last ships came."""
        grown_kg = sum(ship.left_kg for ship in ships) - self._written_off_kg
        self._written_off_kg += max(grown_kg, 0.0)
        for ship in ships[::-1] if self.world.clock.logging else []:
            kg = max(min(ship.left_kg, grown_kg), 0.0)
            self.unmet_kg[max(int(ship.call.arrival_h), self._part_began)] += kg
            grown_kg -= kg


class PortCall:
    def __init__(self, jetty: Jetty, unit: int, call: Call) -> None:
        self._jetty, self._unit, self.call = jetty, unit, call
        self._clock, self._quay = jetty.world.clock, jetty.quay
        self._deadline_h = call.arrival_h + jetty.longest_wait_h
        self._berth: Request | None = None
        self.left_kg = call.cargo_kg
        self.kg_per_h = call.kg_per_h
        self._pumping_event = "loading" if jetty.loads else "unloading"
        # The event that is open, its place, its start and its mass.
        self._event, self._place = "waiting_berth", "anchorage"
        self._since_h, self._mass_kg = self._clock.now_h, self._on_board_kg()
        self._clock.env.process(self._visit())

    def _visit(self) -> Process:
        yield from self._wait_for_berth()
        if self._berth:
            yield from self._spend(self.call.manoeuvring_h, "manoeuvring", "berth")
            yield from self._transfer()
        if self.left_kg:
            self._give_up()
        if self._berth:
            while closed_h := self._quay.closed_for_h():
                yield from self._spend(closed_h, self._quay.waiting_event(), "berth")
            yield from self._spend(self.call.manoeuvring_h, "manoeuvring", "berth")
            self._leave_berth()
        self._end_event(self._clock.now_h)
        del self._jetty.in_port[self._unit]

    def _wait_for_berth(self) -> Process:
        """Until it has a berth and may enter. It has none if its longest wait ends first."""
        jetty, quay, clock = self._jetty, self._quay, self._clock
        request = quay.request(jetty.name, self.call.cargo_kg, jetty.loads)
        if not request.triggered:
            self._begin("waiting_berth", "anchorage", clock.now_h)
            quay.queueing[jetty.loads] += 1
            if self._deadline_h < math.inf:
                yield request | clock.wait(max(self._deadline_h - clock.now_h, 0.0))
            else:
                yield request
            quay.queueing[jetty.loads] -= 1
        if not request.triggered:
            request.cancel()
            return
        self._berth = request
        self.kg_per_h = min(self.call.kg_per_h, quay.kg_per_h_at(request))
        while closed_h := quay.closed_for_h():
            if (patience_h := self._deadline_h - clock.now_h) < _INSTANT_H:
                self._leave_berth()
                return
            yield from self._spend(min(closed_h, patience_h), quay.waiting_event(), "anchorage")

    def _transfer(self) -> Process:
        """Pump as fast as pump and tank allow, until all is moved or it will wait no longer."""
        jetty, quay, clock = self._jetty, self._quay, self._clock
        # Whoever the tank holds up must make room, or loaders and unloaders wait for ever.
        gives_way = False
        while self.left_kg and self._berth:
            if gives_way or quay.must_clear(self._berth):
                gives_way = False
                self._leave_berth()
                yield from self._wait_for_berth()
                continue
            now_h = clock.now_h
            rest_h = clock.hour + 1 - now_h
            allowed_kg = self.kg_per_h * rest_h
            wish_kg = self.left_kg if self.left_kg * NEARLY_ALL <= allowed_kg else allowed_kg
            moved_kg = jetty.move_now(wish_kg)
            self.pumped(moved_kg, now_h)
            if moved_kg >= wish_kg - DUST_KG:
                yield clock.wait(rest_h if self.left_kg else min(moved_kg / self.kg_per_h, rest_h))
                continue
            if now_h > self._deadline_h - _INSTANT_H:
                yield clock.wait(moved_kg / self.kg_per_h)
                return
            if self._event != self._pumping_event:
                self._begin("waiting_cargo" if jetty.loads else "waiting_space", "berth", now_h)
            jetty.claims_kg[self] = wish_kg - moved_kg
            hoped_kg = self.left_kg - (wish_kg - moved_kg)
            yield clock.wait(rest_h)
            is_held_up = self.left_kg > hoped_kg + DUST_KG
            gives_way = is_held_up and quay.is_wanted(self._berth, not jetty.loads)

    def pumped(self, kg: float, start_h: float) -> None:
        """Pumping lasts from the first kilogram to the last, so only a wait before that is one."""
        if kg > 0:
            if self._event != self._pumping_event:
                self._begin(self._pumping_event, "berth", max(start_h, self._since_h))
            self._mass_kg += kg
            self.left_kg -= kg
        if self.left_kg <= DUST_KG:
            self.left_kg = 0.0

    def cut_event(self) -> None:
        is_done = self._event == self._pumping_event and not self.left_kg
        self._end_event(self._clock.now_h, finished=is_done)

    def _give_up(self) -> None:
        now_h, jetty = self._clock.now_h, self._jetty
        self._end_event(now_h, finished=True)
        jetty.unmet_kg[self._clock.hour] += self.left_kg
        if self._clock.logging:
            place = "berth" if self._berth else "anchorage"
            kind = jetty.name, GAVE_UP, place, jetty.store.name
            jetty.world.events.add(now_h, now_h, kind, self._unit, self.left_kg, True)

    def _leave_berth(self) -> None:
        assert self._quay.places is not None and self._berth is not None
        self._quay.places.release(self._berth)
        self._berth = None

    def _spend(self, hours: float, event: str, place: str) -> Process:
        if hours:
            self._begin(event, place, self._clock.now_h)
            yield self._clock.wait(hours)

    def _on_board_kg(self) -> float:
        return self.call.cargo_kg - self.left_kg if self._jetty.loads else self.left_kg

    def _begin(self, event: str, place: str, at_h: float) -> None:
        if (event, place) != (self._event, self._place) or event == "manoeuvring":
            self._end_event(at_h)
            self._event, self._place = event, place
            self._mass_kg = 0.0 if event == self._pumping_event else self._on_board_kg()

    def _end_event(self, at_h: float, finished: bool | None = None) -> None:
        jetty, is_pumping = self._jetty, self._event == self._pumping_event
        if finished is None:
            finished = not (is_pumping and self.left_kg)
        # Only pumping can take no time and still matter.
        if self._clock.logging and (at_h > self._since_h or (is_pumping and self._mass_kg)):
            kind = jetty.name, self._event, self._place, jetty.store.name
            jetty.world.events.add(self._since_h, at_h, kind, self._unit, self._mass_kg, finished)
        self._since_h = at_h
        if is_pumping:
            self._mass_kg = 0.0
