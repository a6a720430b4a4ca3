"""Electricity within the hour that is not settled yet: who has it and who draws it."""

import math

from h2route.physics.substances import ELECTRICITY
from h2route.sim.calendar import Floats
from h2route.sim.ledger import OUTSIDE, Ledger

# Less than this is rounding error.
DUST_KWH = 1e-6


class PowerSource:
    __slots__ = ("_available", "_curtailed", "dust_kwh", "left_kwh", "limited", "name", "spare_kwh")

    def __init__(self, ledger: Ledger, name: str, available_kwh: Floats, *, curtails: bool) -> None:
        self.name = name
        self.limited = math.isfinite(available_kwh[0])
        self._available: list[float] = [*available_kwh.tolist(), 0.0]
        self.left_kwh = self._available[0]
        # What the plan in hand would leave.
        self.spare_kwh = 0.0
        self.dust_kwh = DUST_KWH + (1e-9 * float(available_kwh.max()) if self.limited else 0.0)
        self._curtailed = (
            ledger.account(name, OUTSIDE, ELECTRICITY, "curtailed") if curtails else None
        )

    def close(self, hour: int) -> None:
        if self._curtailed is not None:
            self._curtailed[hour] = self.left_kwh
        self.left_kwh = self._available[hour + 1]


class Plug:
    """A node's connection to its sources, which it draws on in their order."""

    __slots__ = ("_accounts", "limited", "need_kwh", "sources", "spare_kwh")

    def __init__(self, ledger: Ledger, user: str, sources: list[PowerSource]) -> None:
        self.sources = sources
        self._accounts = [
            (source, ledger.account(source.name, user, ELECTRICITY, "power")) for source in sources
        ]
        self.limited = bool(sources) and all(source.limited for source in sources)
        # What the plan in hand needs, and what is left for it once those before it have theirs.
        self.need_kwh = 0.0
        self.spare_kwh = math.inf

    def left_kwh(self) -> float:
        left = 0.0
        for source in self.sources:
            left += source.left_kwh
        return left

    def draw(self, kwh: float, hour: int) -> None:
        for source, account in self._accounts:
            left = source.left_kwh
            if kwh < left - source.dust_kwh:
                source.left_kwh = left - kwh
                account[hour] += kwh
                return
            source.left_kwh = 0.0
            account[hour] += left
            kwh -= left
            if kwh <= source.dust_kwh:
                return


def share_power(sources: list[PowerSource], plugs: list[Plug]) -> int:
    """Set what is spare for each plug. Returns the place of the last that is short, or -1."""
    for source in sources:
        source.spare_kwh = source.left_kwh
    short = place = -1
    for plug in plugs:
        place += 1
        needed, spare = plug.need_kwh, 0.0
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
        if needed and needed > 1e-9 * spare + DUST_KWH:
            short = place
    return short
