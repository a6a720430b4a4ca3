"""The double-entry ledger: every amount has a source and a target."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, cast

import numpy as np

from h2route.errors import BalanceError
from h2route.sim.calendar import Floats, Period
from h2route.sim.columns import Column, column, view

OUTSIDE = "outside"
TOLERANCE = 1e-9


class Account(NamedTuple):
    source: str
    target: str
    stream: str
    kind: str


def _head(values: Column, length: int) -> Column:
    return cast(Column, view(values)[:length])


class Ledger:
    """An amount for each account and hour, and a level for each holder and hour boundary."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self._flows: dict[Account, Column] = {}
        self._logged_flows: dict[Account, Floats] = {}
        self._levels: dict[tuple[str, str], Column] = {}
        self._pressures: dict[str, Column] = {}

    def account(self, source: str, target: str, stream: str, kind: str) -> Column:
        key = Account(source, target, stream, kind)
        if key not in self._flows:
            self._flows[key] = column(self.period.total_hours)
        return self._flows[key]

    def level(self, holder: str, stream: str) -> Column:
        if (holder, stream) not in self._levels:
            self._levels[holder, stream] = column(self.period.total_hours + 1)
        return self._levels[holder, stream]

    def pressure(self, holder: str) -> Column:
        """That of a closed tank at each hour boundary, in bar."""
        if holder not in self._pressures:
            self._pressures[holder] = column(self.period.total_hours + 1)
        return self._pressures[holder]

    def logged(self, values: Column) -> Floats:
        """The part of a column that follows the run-in."""
        return view(values)[self.period.run_in_hours :]

    def flows(self) -> dict[Account, Floats]:
        for key in [each for each in self._flows if each not in self._logged_flows]:
            self._logged_flows[key] = self.logged(self._flows[key])
        return dict(self._logged_flows)

    def levels(self) -> dict[tuple[str, str], Floats]:
        return {key: self.logged(values) for key, values in self._levels.items()}

    def pressures(self) -> dict[str, Floats]:
        return {holder: self.logged(values) for holder, values in self._pressures.items()}

    def during(self, part: Period) -> "Ledger":
        """The same books, as if they had been kept for only this part of the period."""
        ledger, end = Ledger(part), part.total_hours
        ledger._flows = {key: _head(each, end) for key, each in self._flows.items()}
        ledger._levels = {key: _head(each, end + 1) for key, each in self._levels.items()}
        ledger._pressures = {key: _head(each, end + 1) for key, each in self._pressures.items()}
        return ledger

    def check_signs(self) -> None:
        """Raise `BalanceError` if an amount or a level is negative or not finite."""
        for key, values in [*self.flows().items(), *self.levels().items()]:
            if not (np.isfinite(values).all() and values.min() >= 0):
                raise BalanceError(f"The ledger holds a negative or undefined amount for {key}.")

    def check_balance(
        self,
        holders: Iterable[str],
        quantity: str,
        content: Mapping[str, float],
        *,
        may_dissipate: bool = False,
    ) -> None:
        """Raise `BalanceError` unless, in every hour, in minus out is the change of level.

        `content` gives how much of the quantity one unit of each stream holds.
        """
        flows, levels = self.flows(), self.levels()
        for holder in holders:
            came, went = np.zeros(self.period.hours), np.zeros(self.period.hours)
            held = np.zeros(self.period.hours + 1)
            for account, amounts in flows.items():
                if account.target == holder:
                    came += amounts * content[account.stream]
                if account.source == holder:
                    went += amounts * content[account.stream]
            for (name, stream), amounts in levels.items():
                if name == holder:
                    held += amounts * content[stream]
            created = went + np.diff(held) - came
            error = created if may_dissipate else np.abs(created)
            # A large level cannot be known more finely than its own rounding.
            allowed = TOLERANCE * max(came.max(), went.max(), 1.0) + 1e-14 * held.max()
            if error.max() > allowed:
                hour = int(error.argmax())
                raise BalanceError(
                    f"The {quantity} balance of '{holder}' is off by {created[hour]:.6g} "
                    f"in hour {hour} of the logged period."
                )
