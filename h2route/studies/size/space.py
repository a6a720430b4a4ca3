"""The keys that `size` is free to choose, and where a design lies among them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from h2route.sim.calendar import Floats
from h2route.studies.designs import Design

# A number for each key, in the unit of its axis.
Point = tuple[float, ...]

_DIGITS = 4
_NEAR_BOUND = 0.05


@dataclass(frozen=True)
class Axis:
    key: str
    low: float
    high: float
    unit: str
    # The search's first step: a difference, or else the logarithm of a ratio.
    step: float
    by_ratio: bool = False
    is_whole: bool = False
    # Whether the route may do without it, although zero lies below its range.
    is_optional: bool = False

    @property
    def count(self) -> float:
        return self.high - self.low + 1 if self.is_whole else math.inf

    def at(self, numbers: Any) -> Any:
        """In steps from an arbitrary zero."""
        within = np.clip(numbers, self.low, self.high)
        return (np.log(within) if self.by_ratio else within) / self.step

    def numbers(self, at: Any) -> Any:
        found = np.exp(at * self.step) if self.by_ratio else at * self.step
        return np.clip(np.round(found) if self.is_whole else found, self.low, self.high)

    def rounded(self, number: float) -> float:
        """As a user would write it, so that what is tested is what is reported."""
        span = self.high - self.low
        scale = number if self.by_ratio else min(max(abs(number), span / 10), span)
        digits = _DIGITS - 1 - math.floor(math.log10(scale))
        return min(max(round(number, 0 if self.is_whole else digits), self.low), self.high)

    def value(self, number: float) -> Any:
        """As a scenario states it."""
        if self.unit:
            return f"{number:.12g} {self.unit}"
        return int(number) if number == int(number) else number

    def bound_at(self, number: float) -> str | None:
        for name, bound in (("lower", self.low), ("upper", self.high)):
            apart = abs(self.at(number) - self.at(bound))
            if number == bound or (not self.is_whole and apart < _NEAR_BOUND):
                return name
        return None


@dataclass(frozen=True)
class Space:
    axes: list[Axis]
    start: Point
    # Other designs that are worth a try.
    also: tuple[Point, ...] = ()
    # The places of each fleet's count and size. The latter's position stands for the whole fleet,
    # so that one more ship means smaller ones.
    fleets: tuple[tuple[int, int], ...] = ()
    # Whether the bounds are the user's. Otherwise they are far off, or are physical limits.
    is_bounded: bool = True

    def design(self, point: Point) -> Design:
        return {axis.key: axis.value(number) for axis, number in zip(self.axes, point, strict=True)}

    def at(self, point: Point) -> Floats:
        return np.asarray(self._at(np.array([point], float))[0])

    def point(self, at: Floats) -> Point:
        numbers = self._numbers(at[None])[0].tolist()
        return tuple(axis.rounded(each) for axis, each in zip(self.axes, numbers, strict=True))

    def snap(self, at: Floats) -> Floats:
        """Each row at the nearest position that a design can have."""
        return self._at(self._numbers(at))

    def enlarged(self, point: Point, factor: float) -> Point:
        """With every size but the whole numbers multiplied by this."""
        return tuple(
            axis.rounded(factor * number) if number and not axis.is_whole else number
            for axis, number in zip(self.axes, point, strict=True)
        )

    def neighbours(self, point: Point) -> Iterator[Point]:
        """With the next whole number, with a bound that is near, or without an optional part."""
        for place, (axis, number) in enumerate(zip(self.axes, point, strict=True)):
            others = [e for e in (axis.low, axis.high) if abs(axis.at(e) - axis.at(number)) < 0.5]
            others += [number - 1, number + 1] if axis.is_whole else []
            others = [
                each
                for each in others
                if (number or not axis.is_optional) and axis.low <= each <= axis.high
            ]
            is_dwindling = axis.is_optional and number < self.start[place] / 2
            for other in others + [0.0] * is_dwindling:
                changed = [*point[:place], other, *point[place + 1 :]]
                for size in (size for count, size in self.fleets if count == place):
                    changed[size] = self.axes[size].rounded(point[size] * number / other)
                yield tuple(changed)

    def _at(self, numbers: Floats) -> Floats:
        at = np.column_stack([axis.at(numbers[:, n]) for n, axis in enumerate(self.axes)])
        for count, size in self.fleets:
            at[:, size] += np.log(numbers[:, count]) / self.axes[size].step
        return at

    def _numbers(self, at: Floats) -> Floats:
        at = at.copy()
        for count, size in self.fleets:
            at[:, size] -= np.log(self.axes[count].numbers(at[:, count])) / self.axes[size].step
        return np.column_stack([axis.numbers(at[:, n]) for n, axis in enumerate(self.axes)])
