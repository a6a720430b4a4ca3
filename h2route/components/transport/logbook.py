"""One vehicle's events, which cover the logged period without a gap."""

import math
from typing import Final

from h2route.components.transport.cargo import Cargo
from h2route.sim.events import Note
from h2route.sim.nodes import World

_SAILING: Final = ("laden", "ballast")
_ROUNDING_H: Final = 1e-6


class Stop:
    """What the log calls one end of a fleet's round trip, and what a vehicle does there."""

    __slots__ = ("name", "pumping_event", "waiting_event")

    def __init__(self, name: str, pumping_event: str, waiting_event: str) -> None:
        self.name, self.pumping_event, self.waiting_event = name, pumping_event, waiting_event


class SeaLog:
    """What a ship notes beside its events: its way, its fuel, and when it was due."""

    def __init__(self) -> None:
        self._km = self._km_per_h = self._since_h = 0.0
        self._spare = self._spare_h = self._used_kwh = 0.0
        # How fast it pumps in the call in hand, if no tank holds that up.
        self.kg_per_h = math.inf
        # When a plan has it arrive from the leg in hand, and sail from the loading in hand.
        self.planned_h = self.planned_departure_h = math.nan

    def steer(self, now_h: float, km_per_h: float, speed_share: float) -> None:
        """From now on it makes this way over ground, at this share of its full speed."""
        self._run_on(now_h, is_sailing=True)
        self._km_per_h, self._spare = km_per_h, 1 - speed_share

    def note(self, at_h: float, used_kwh: float, event: str, held_up_h: float) -> Note:
        """For the event that ends at this hour."""
        is_sailing = event in _SAILING
        self._run_on(at_h, is_sailing=is_sailing)
        planned_h = self.planned_h if is_sailing else math.nan
        if event == "loading":
            planned_h = self.planned_departure_h
        km, spare_h = (self._km, self._spare_h) if is_sailing else (0.0, 0.0)
        note = km, used_kwh - self._used_kwh, spare_h, held_up_h, planned_h
        self._km, self._spare_h, self._used_kwh = 0.0, 0.0, used_kwh
        return note

    def _run_on(self, now_h: float, *, is_sailing: bool) -> None:
        if is_sailing:
            self._km += self._km_per_h * (now_h - self._since_h)
            self._spare_h += self._spare * (now_h - self._since_h)
        self._since_h = now_h


class Logbook:
    __slots__ = (
        "_cargo", "_clock", "_doing", "_events", "_fleet", "_mass_kg", "_pumping",
        "_since_h", "_unit", "pumped_all", "sea",
    )  # fmt: skip

    def __init__(
        self, world: World, fleet: str, unit: int, first: Stop, cargo: Cargo, place: str
    ) -> None:
        self._clock, self._events = world.clock, world.events
        self._fleet, self._unit, self._cargo = fleet, unit, cargo
        self.sea: SeaLog | None = None
        # The interval that is open: its event, place and store, its start and its mass.
        self._doing = ("waiting_berth", place, first.name)
        self._since_h = self._mass_kg = 0.0
        self._pumping = self.pumped_all = False
        self._clock.on_log_start.append(self._start_logging)
        self._clock.on_cut.append(self._cut)
        self._clock.on_end.append(self._stop_logging)

    @property
    def doing(self) -> tuple[str, str, str]:
        return self._doing

    def begin(self, event: str, place: str, stop: Stop, at_h: float) -> None:
        doing = (event, place, stop.name)
        if doing == self._doing and event.startswith("waiting"):
            return
        self._end(at_h, finished=self.pumped_all or not self._pumping)
        self._doing = doing
        self._since_h, self._mass_kg = at_h, self._cargo.kg
        self._pumping = self.pumped_all = False

    def pumped(self, stop: Stop, place: str, kg: float, start_h: float, *, last: bool) -> None:
        """Note that this much was pumped, from `start_h` on."""
        if kg and not (self._pumping and self._doing[0] == stop.pumping_event):
            self.begin(stop.pumping_event, place, stop, max(start_h, self._since_h))
            self._pumping, self._mass_kg = True, 0.0
            self._cargo.boiling = self._cargo.duty.laden
        if self._pumping:
            self._mass_kg += kg
            self.pumped_all = last

    def held_up(self, stop: Stop, place: str, at_h: float) -> None:
        """Pumping lasts from the first kilogram to the last, so only a wait before that is one."""
        if not self._pumping:
            self.begin(stop.waiting_event, place, stop, at_h)

    def _end(self, at_h: float, *, finished: bool) -> None:
        # Only pumping can take no time and still matter.
        if self._clock.logging and (at_h > self._since_h or (self._pumping and self._mass_kg)):
            event, place, stop = self._doing
            kind = self._fleet, event, place, stop
            note = None if self.sea is None else self._note(self.sea, at_h)
            self._events.add(self._since_h, at_h, kind, self._unit, self._mass_kg, finished, note)
        elif self.sea is not None and not self._clock.logging:
            self._note(self.sea, at_h)

    def _note(self, sea: SeaLog, at_h: float) -> Note:
        held_up_h = at_h - self._since_h - self._mass_kg / sea.kg_per_h if self._pumping else 0.0
        held_up_h = held_up_h if held_up_h > _ROUNDING_H else 0.0
        return sea.note(at_h, self._cargo.used_kwh, self._doing[0], held_up_h)

    def _start_logging(self) -> None:
        self._cargo.advance(self._clock.now_h)
        self._cargo.open_books(self._fleet)
        self._begin_anew()

    def _begin_anew(self) -> None:
        self._since_h = self._clock.now_h
        self._mass_kg = 0.0 if self._pumping else self._cargo.kg
        if self.sea is not None:
            self._note(self.sea, self._since_h)

    def _cut(self) -> None:
        self._cargo.advance(self._clock.now_h)
        self._end(self._clock.now_h, finished=self._pumping and self.pumped_all)
        self._cargo.mark()
        self._begin_anew()

    def _stop_logging(self) -> None:
        now_h = self._clock.now_h
        self._cargo.advance(now_h)
        self._end(now_h, finished=self._pumping and self.pumped_all)
        self._cargo.close_books()
