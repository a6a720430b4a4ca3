"""Spells in which something is out of use: drawing them, merging them, and their share by hour."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from h2route.sim.calendar import Floats


class Spell(NamedTuple):
    start_h: float
    end_h: float
    event: str


def random_spells(
    stream: np.random.Generator, up_h: float, down_h: float, until_h: float, event: str
) -> Iterator[Spell]:
    """Exponential times up and down, with these means. Hour 0 is like any other."""
    now_h = 0.0
    if stream.random() >= down_h / (up_h + down_h):
        now_h = stream.exponential(up_h)
    while now_h < until_h:
        end_h = now_h + stream.exponential(down_h)
        yield Spell(now_h, end_h, event)
        now_h = end_h + stream.exponential(up_h)


def seasonal_spells(
    stream: np.random.Generator, share_by_hour: Floats, down_h: float, event: str
) -> Iterator[Spell]:
    """Exponential spells that take up, on average, the share of the time that each hour has."""
    hazard = np.concatenate([[0.0], np.cumsum(share_by_hour / (1 - share_by_hour) / down_h)])
    hours = np.arange(len(hazard), dtype=np.float64)
    now_h = 0.0
    while (due := np.interp(now_h, hours, hazard) + stream.exponential()) < hazard[-1]:
        start_h = float(np.interp(due, hazard, hours))
        now_h = start_h + stream.exponential(down_h)
        yield Spell(start_h, now_h, event)


def joined(
    streams: list[tuple[np.random.Generator, range]],
    draw: Callable[[np.random.Generator, range], Iterable[Spell]],
) -> list[Spell]:
    """The spells of each stream in turn. `draw` counts from the first of the stream's hours."""
    found: list[Spell] = []
    for stream, hours in streams:
        first = hours.start
        if found and found[-1].end_h > first:
            found[-1] = found[-1]._replace(end_h=first)
        found += [Spell(first + s.start_h, first + s.end_h, s.event) for s in draw(stream, hours)]
    return found


def regular_spells(
    one_start_h: float, every_h: float, down_h: float, until_h: float, event: str
) -> Iterator[Spell]:
    start_h = one_start_h % every_h - every_h
    while start_h < until_h:
        if start_h + down_h > 0:
            yield Spell(max(start_h, 0.0), start_h + down_h, event)
        start_h += every_h


def without_overlap(spells: Iterable[Spell]) -> list[Spell]:
    """In order of time. Of two that overlap, the later keeps only what is beyond the earlier."""
    merged: list[Spell] = []
    for spell in sorted(spells):
        start_h = max(spell.start_h, merged[-1].end_h if merged else 0.0)
        if spell.end_h > start_h:
            merged.append(spell._replace(start_h=start_h))
    return merged


def on_the_hour(spells: Iterable[Spell]) -> list[Spell]:
    """With both ends rounded, which leaves the expected length as it is."""
    return without_overlap(Spell(round(s.start_h), round(s.end_h), s.event) for s in spells)


def share_down(spells: Iterable[Spell], hours: int) -> Floats:
    """The part of each hour that these spells, which must not overlap, take up."""
    down = np.zeros(hours)
    for start_h, end_h, _ in spells:
        first, last = int(start_h), int(end_h)
        down[first + 1 : last] += 1.0
        for hour in {first, last}:
            if hour < hours:
                down[hour] += min(hour + 1, end_h) - max(hour, start_h)
    return np.where(down > 1 - 1e-9, 1.0, down)


def under_way(starts_h: Floats, ends_h: Floats, hours: int) -> Floats:
    """How many of these intervals, which lie within the hours, go on in each on average."""

    def steps(times_h: Floats) -> Floats:
        hour = times_h.astype(np.int64)
        part = times_h - hour
        both = np.concatenate([hour, hour + 1]), np.concatenate([1 - part, part])
        return np.bincount(*both, hours + 2).astype(float, copy=False)

    count: Floats = (steps(starts_h) - steps(ends_h)).cumsum()[:hours]
    return np.maximum(count.round(9), 0.0)


def stretches(holds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each unbroken run of true values starts, and where it has ended."""
    edges = np.flatnonzero(np.diff(holds, prepend=False, append=False))
    return edges[::2], edges[1::2]
