"""Rows of numbers, quick to add one at a time and to read as columns afterwards."""

from struct import Struct

import numpy as np

from h2route.sim.calendar import Floats, Period


class Trace:
    """Each row is a time on the clock and `width` values. Add one as `rows += pack(...)`."""

    __slots__ = ("_width", "pack", "rows")

    def __init__(self, width: int) -> None:
        self._width = 1 + width
        self.pack = Struct(f"{self._width}d").pack
        self.rows = bytearray()

    def columns(self) -> list[Floats]:
        """The times, then each of the values."""
        return list(np.frombuffer(self.rows).reshape(-1, self._width).T)

    def by_hour(self, period: Period) -> list[Floats]:
        """Each of the values for the logged hours. A row holds until the next."""
        times, *values = self.columns()
        latest = times.searchsorted(np.arange(period.run_in_hours, period.total_hours), "right") - 1
        return [each[latest] for each in values]
