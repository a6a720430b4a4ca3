"""Electricity within the hour that is not settled yet: who has it and who draws it."""

import math
from typing import ClassVar, Final

import numpy as np

from h2route.physics.substances import ELECTRICITY
from h2route.sim.calendar import Floats
from h2route.sim.columns import Column, column, column_of, view
from h2route.sim.ledger import OUTSIDE, Ledger

# Less than this is rounding error.
DUST_KWH: Final = 1e-6


class PowerSource:
    __slots__ = (
        "_available", "_curtailed", "_limit_kwh", "_withheld_kwh", "dust_kwh", "left_kwh",
        "limited", "name", "spare_kwh", "withheld_kwh_by_hour",
    )  # fmt: skip

    # Such a source is closed first, as it charges on what is left of the others.
    stores_energy: ClassVar[bool] = False

    def __init__(self, ledger: Ledger, name: str, available_kwh: Floats, *, curtails: bool) -> None:
        self.name = name
        self._make_available(available_kwh)
        # What the plan in hand would leave.
        self.spare_kwh = 0.0
        # What a user's process lets it give in an hour, and what that holds back in this one.
        self._limit_kwh, self._withheld_kwh = math.inf, 0.0
        self.withheld_kwh_by_hour: dict[int, float] = {}
        self._curtailed: Column = (
            ledger.account(name, OUTSIDE, ELECTRICITY, "curtailed") if curtails else column(0)
        )

    def derate(self, share_up: Floats) -> None:
        available_kwh = view(self._available)[:-1]
        # A grid without a limit is there or not, by the greater part of the hour.
        unlimited = np.where(share_up > 0.5, math.inf, 0.0)
        finite = np.nan_to_num(available_kwh, posinf=0.0) * share_up
        self._make_available(np.where(np.isinf(available_kwh), unlimited, finite))

    def _make_available(self, available_kwh: Floats) -> None:
        finite_kwh = available_kwh[np.isfinite(available_kwh)]
        self.limited = bool(finite_kwh.size)
        self._available = column_of(np.append(available_kwh, 0.0))
        self.left_kwh = self._available[0]
        self.dust_kwh = DUST_KWH + 1e-9 * float(finite_kwh.max(initial=0.0))

    def set_limit(self, kwh: float) -> None:
        self._limit_kwh = kwh
        self.left_kwh += self._withheld_kwh
        self._withhold()

    def settle(self, hour: int) -> None:
        """End the hour. What a limit held back counts as not used."""
        if self._limit_kwh == math.inf:
            self.close(hour)
        else:
            self.left_kwh += self._withheld_kwh
            self.withheld_kwh_by_hour[hour] = self._withheld_kwh
            self.close(hour)
            self._withhold()

    def _withhold(self) -> None:
        self._withheld_kwh = (
            self.left_kwh - self._limit_kwh if self.left_kwh > self._limit_kwh else 0.0
        )
        self.left_kwh -= self._withheld_kwh

    def close(self, hour: int) -> None:
        if len(self._curtailed):
            self._curtailed[hour] = self.left_kwh
        self.left_kwh = self._available[hour + 1]


class _Supply:
    """One of a plug's sources, and the account of what it has drawn from that."""

    __slots__ = ("account", "source")

    def __init__(self, source: PowerSource, account: Column) -> None:
        self.source, self.account = source, account


class Plug:
    """A node's connection to its sources, which it draws on in their order."""

    __slots__ = (
        "_accounts", "_all", "_barred", "_wanted", "limited", "need_kwh", "sources", "spare_kwh",
        "warmed_kwh", "warming_kwh",
    )  # fmt: skip

    def __init__(self, ledger: Ledger, user: str, sources: list[PowerSource]) -> None:
        self.sources = sources
        self._all = self._wanted = self._accounts = [
            _Supply(each, ledger.account(each.name, user, ELECTRICITY, "power")) for each in sources
        ]
        self._barred: set[PowerSource] = set()
        self.limited = bool(sources) and all(source.limited for source in sources)
        # What the plan in hand needs, and what is left for it once those before it have theirs.
        self.need_kwh = 0.0
        self.spare_kwh = math.inf
        # What start-ups take before that, as far as it is there, and what they got.
        self.warming_kwh = self.warmed_kwh = 0.0

    def left_kwh(self) -> float:
        left = 0.0
        for source in self.sources:
            left += source.left_kwh
        return left

    def bar(self, source: PowerSource, barred: bool) -> None:
        """Do without one of its sources, or draw on it again."""
        self._barred = self._barred | {source} if barred else self._barred - {source}
        self._choose()

    def prefer(self, names: list[str]) -> None:
        """Draw on only these of its sources, and in this order."""
        self._wanted = [each for name in names for each in self._all if each.source.name == name]
        self._choose()

    def _choose(self) -> None:
        self._accounts = [each for each in self._wanted if each.source not in self._barred]
        self.sources = [each.source for each in self._accounts]
        self.spare_kwh = math.inf if self.sources else 0.0

    def draw(self, kwh: float, hour: int) -> float:
        """Returns what was booked, which may differ from what was asked by rounding error."""
        drawn = 0.0
        for supply in self._accounts:
            source, account = supply.source, supply.account
            left = source.left_kwh
            if kwh - drawn < left - source.dust_kwh:
                source.left_kwh = left - (kwh - drawn)
                account[hour] += kwh - drawn
                return kwh
            source.left_kwh = 0.0
            account[hour] += left
            drawn += left
            if kwh - drawn <= source.dust_kwh:
                break
        return drawn


def share_power(sources: list[PowerSource], plugs: list[Plug]) -> int:
    """Set what is spare for each plug. Returns the place of the last that is short, or -1."""
    for source in sources:
        source.spare_kwh = source.left_kwh
    short = place = -1
    for plug in plugs:
        place += 1
        needed, spare = plug.need_kwh + plug.warming_kwh, -plug.warming_kwh
        for source in plug.sources:
            there = source.spare_kwh
            spare += there
            if there > needed:
                source.spare_kwh = there - needed
                needed = 0.0
            else:
                source.spare_kwh = 0.0
                needed -= there
        plug.spare_kwh = spare if spare > DUST_KWH else 0.0
        if needed and plug.need_kwh and needed > 1e-9 * spare + DUST_KWH:
            short = place
    return short
