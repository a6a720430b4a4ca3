"""A store's berths or bays, which all the fleets of one type share."""

import math
from bisect import bisect_right
from collections.abc import Callable

import simpy
from simpy.resources.resource import Request

from h2route.components.storage.bays import Bays
from h2route.components.storage.berths import Berth, BerthRequest, Berths
from h2route.sim.clock import Clock, Process
from h2route.sim.spells import Spell

_REPAIR, _VEHICLE = 0, 1
PORT_CLOSED, ENTRY, TIDE = "port_closed", "entry", "tide"
# What a ship logs while each keeps it in or out.
WAITING_FOR_PORT = {PORT_CLOSED: "waiting_weather", ENTRY: "waiting_entry", TIDE: "waiting_tide"}


class Quay:
    def __init__(
        self,
        clock: Clock,
        places: int | None,
        repairs: list[list[Spell]],
        berths: list[Berth] | None = None,
    ) -> None:
        """`berths` says what each place is, if they are not all alike."""
        self._clock = clock
        self._has_repairs = any(repairs)
        kind = simpy.PriorityResource if self._has_repairs else simpy.Resource
        self._berths = Berths(clock.env, berths) if berths else None
        self.places = self._berths or (kind(clock.env, places) if places else None)
        # For trucks, in place of those.
        self.bays: Bays | None = None
        # How many are queueing to unload, and how many to load.
        self.queueing = [0, 0]
        # Each wakes the vehicles that sleep at one dock.
        self.on_clearing: list[Callable[[], None]] = []
        # The spells in which weather, the tide or its hours let no ship in or out.
        self.closures: list[Spell] = []
        # Until when a user's process has closed it.
        self.closed_until_h = 0.0
        self._repairs_waiting = 0
        for place, spells in enumerate(repairs):
            if spells:
                clock.env.process(self._take_out(place, spells))

    def request(self, user: str, ship_kg: float, loads: bool) -> Request:
        if self._berths:
            return BerthRequest(self._berths, _VEHICLE, self._berths.fitting(user, ship_kg), loads)
        if isinstance(self.places, simpy.PriorityResource):
            return self.places.request(_VEHICLE)
        assert self.places is not None
        return self.places.request()

    def kg_per_h_at(self, held: Request | None) -> float:
        """The most that this place pumps, if it has a limit of its own."""
        return self._berths.kg_per_h_at(held) if self._berths and held else math.inf

    def is_wanted(self, held: Request, loads: bool) -> bool:
        """Whether a vehicle is queueing for this place to load, or else to unload."""
        return self.queueing[loads] > 0 and (
            not self._berths or self._berths.is_wanted(held, loads)
        )

    def must_clear(self, held: Request | None) -> bool:
        """Whether a place has failed with a vehicle still at it."""
        if not self._repairs_waiting:
            return False
        if self._berths and held:
            return self._berths.is_wanted(held, None)
        assert self.places is not None
        queued = sum(getattr(each, "priority", None) == _REPAIR for each in self.places.queue)
        return queued > self.places.capacity - self.places.count

    def closed_for_h(self) -> float:
        left_h = max(self._last_closure().end_h, self.closed_until_h) - self._clock.now_h
        return left_h if left_h > 1e-9 else 0.0

    def waiting_event(self) -> str:
        """What a ship is waiting for while the port is closed."""
        closure = self._last_closure()
        return WAITING_FOR_PORT[
            closure.event if closure.end_h > self.closed_until_h else PORT_CLOSED
        ]

    def _last_closure(self) -> Spell:
        now_h = self._clock.now_h
        index = bisect_right(self.closures, now_h + 1e-9, key=lambda spell: spell.start_h)
        return self.closures[index - 1] if index else Spell(0.0, 0.0, PORT_CLOSED)

    def _take_out(self, place: int, spells: list[Spell]) -> Process:
        assert isinstance(self.places, simpy.PriorityResource)
        env = self._clock.env
        for start_h, end_h, _ in spells:
            if start_h > env.now:
                yield self._clock.wait(start_h - env.now)
            request: Request = (
                BerthRequest(self._berths, _REPAIR, [place], None)
                if self._berths
                else self.places.request(_REPAIR)
            )
            with request:
                repaired = self._clock.wait(end_h - env.now)
                if not request.triggered:
                    self._repairs_waiting += 1
                    for wake in self.on_clearing:
                        wake()
                    yield request | repaired
                    self._repairs_waiting -= 1
                yield repaired
