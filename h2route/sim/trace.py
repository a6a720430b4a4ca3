"""Rows of numbers, quick to add one at a time and to read as columns afterwards."""

import numpy as np
from librt.vecs import extend, vec

from h2route.sim.calendar import Floats, Period
from h2route.sim.columns import Column, view


class Trace:
    """Each row is a time on the clock and `width` values."""

    __slots__ = ("_rows", "_width")

    def __init__(self, width: int, rows: int = 0) -> None:
        """Room for `rows` is set aside at once, which spares copying as it grows."""
        self._width = 1 + width
        self._rows = vec[float](capacity=rows * self._width)

    def add(self, row: Column) -> None:
        self._rows = extend(self._rows, row)

    def columns(self) -> list[Floats]:
        """The times, then each of the values."""
        return list(view(self._rows).reshape(-1, self._width).T)

    def by_hour(self, period: Period) -> list[Floats]:
        """Each of the values for the logged hours. A row holds until the next."""
        rows = view(self._rows).reshape(-1, self._width)
        if not np.array_equal(rows[:, 0], np.arange(period.run_in_hours, period.total_hours)):
            # As `searchsorted` would, but the times are whole hours, which can be counted.
            counts = np.bincount(rows[:, 0].astype(int), minlength=period.total_hours)
            rows = rows.take(counts.cumsum()[period.run_in_hours :] - 1, axis=0)
        return list(rows.T[1:])
