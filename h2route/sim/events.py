"""The log of things that last: voyages, waits, start-ups, shortages. Times are clock hours."""

from typing import Final, NamedTuple

import numpy as np
from librt.vecs import vec

from h2route.sim.calendar import Floats
from h2route.sim.trace import Trace

# An event's component, name, place and stop.
Kind = tuple[str, str, str, str]
# What a ship notes beside an event.
Note = tuple[float, float, float, float, float]
NOTES: Final = ("distance_km", "fuel_kwh", "spare_h", "held_up_h", "planned_h")


class Intervals(NamedTuple):
    """Events as columns. `unit` counts from 1, and 0 is the whole component."""

    start_h: Floats
    end_h: Floats
    # A position in the log's `kinds`.
    kind: Floats
    unit: Floats
    kg: Floats
    finished: Floats
    # A row of the log's `notes`.
    note: Floats


class EventLog:
    """It holds only numbers, since a fleet of trucks logs hundreds of thousands of events."""

    def __init__(self) -> None:
        self.kinds: dict[Kind, float] = {}
        self._rows = Trace(len(Intervals._fields) - 1)
        self._notes = Trace(len(NOTES) - 1)
        self._noted = 0.0
        # The first stands for every event that has none.
        self._notes.add(vec[float]([np.nan] * len(NOTES)))

    def add(
        self,
        start_h: float,
        end_h: float,
        kind: Kind,
        unit: int,
        kg: float,
        finished: bool,
        note: Note | None = None,
    ) -> None:
        if (code := self.kinds.get(kind)) is None:
            code = self.kinds[kind] = float(len(self.kinds))
        row = 0.0
        if note is not None:
            self._notes.add(vec[float](list(note)))
            row = self._noted = self._noted + 1
        done = 1.0 if finished else 0.0
        self._rows.add(vec[float]([start_h, end_h, code, float(unit), kg, done, row]))

    def intervals(self) -> Intervals:
        return Intervals(*self._rows.columns())

    def notes(self) -> list[Floats]:
        return self._notes.columns()
