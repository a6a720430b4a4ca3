"""Columns of numbers, whose single items the compiled engine reads and writes without Python."""

from typing import Any, TypeAlias

import numpy as np
from librt.vecs import vec

from h2route.sim.calendar import Floats

Column: TypeAlias = vec[float]


def column(length: int) -> Column:
    """Zeros."""
    return vec[float]([0.0] * length)


def column_of(values: Any) -> Column:
    """A copy of an array or a list."""
    return vec[float](np.ascontiguousarray(values, float))


def segment(rising: Column, value: float) -> int:
    """Where the pair of neighbours begins that holds the value, or else the nearest pair."""
    # The tables are nearly even, so a guess and a short walk are quicker than bisection.
    last: int = len(rising) - 2
    if not rising[1] <= value < rising[last]:
        return 0 if value < rising[1] else last
    index = int(last * (value - rising[0]) / (rising[last] - rising[0]))
    while value < rising[index]:
        index -= 1
    while value >= rising[index + 1]:
        index += 1
    return index


def view(values: Any) -> Floats:
    """The same memory as a NumPy array, which may be written to."""
    return np.asarray(_Writable(np.asarray(values)))


class _Writable:
    """A `vec` lends its memory as read-only, although its own items can be set."""

    def __init__(self, lent: Floats) -> None:
        self._lent = lent
        described = lent.__array_interface__
        self.__array_interface__ = described | {"data": (described["data"][0], False)}
