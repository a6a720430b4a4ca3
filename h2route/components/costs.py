"""Cost lines, and the view of a run's logs from which they are computed."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from h2route.physics.substances import CONTENTS
from h2route.sim.calendar import Floats, Period
from h2route.sim.ledger import Account
from h2route.sim.nodes import Operation

STOCK_CHANGE = "stock_change"
POWER_CONTRACT, POWER_SALES, PEAK_CHARGE = "power_contract", "power_sales", "peak_charge"
_FIXED = {"fixed_opex", "charter", "drivers", "cushion_gas", "oil_inventory", STOCK_CHANGE}
_FIXED |= {POWER_CONTRACT, POWER_SALES, PEAK_CHARGE}
# The kind of the flow from a farm to the grid that buys its surplus.
SOLD = "sold"


def is_variable(item: str) -> bool:
    """Whether a cost item goes with the flow."""
    return item not in _FIXED and not item.endswith("capital")


class CostLine(NamedTuple):
    item: str
    annual_cost: float
    capital_cost: float = 0.0
    # Who bears it, if not the component that states it.
    payer: str | None = None


class Total(NamedTuple):
    source: str
    target: str
    stream: str
    kind: str
    mass_kg: float
    h2_kg: float
    energy_kwh: float


def capital_recovery_factor(discount_rate: float, lifetime_a: float) -> float:
    """The yearly payment that repays one unit of capital over its lifetime."""
    if discount_rate == 0:
        return 1 / lifetime_a
    return discount_rate / -float(np.expm1(-lifetime_a * np.log1p(discount_rate)))


class EventRows:
    """Some rows of the events, with their length in `hours`. A column is copied when first read."""

    def __init__(self, events: pd.DataFrame, rows: np.ndarray) -> None:
        self._events, self._rows = events, rows
        self._columns: dict[str, pd.Series] = {}

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, column: str) -> pd.Series:
        if column not in self._columns:
            if column == "hours":
                start, end = (self[each].to_numpy("datetime64[us]") for each in ("time", "end"))
                values = (end - start) / np.timedelta64(1, "s") / 3600
            else:
                values = self._events[column].array.take(self._rows)
            self._columns[column] = pd.Series(values, copy=False)
        return self._columns[column]


class Usage:
    """What the logs say that the components did. Nothing here needs the simulation itself."""

    def __init__(
        self,
        period: Period,
        flows: Mapping[Account, Floats],
        operation: Mapping[str, Operation],
        events: pd.DataFrame,
    ) -> None:
        """`flows` holds each account's hourly amounts, as the ledger counts them."""
        self.period = period
        # In the order in which they first appear in the logs.
        begins = {key: (each > 0).argmax() for key, each in flows.items() if each.any()}
        self._flows = {key: flows[key] for key in sorted(begins, key=begins.__getitem__)}
        self.operation = operation
        self.events = events
        # Many figures ask for the same rows.
        self._events_of: dict[str, EventRows] = {}
        self._doing: dict[str, tuple[list[str], np.ndarray]] = {}

    @cached_property
    def totals(self) -> list[Total]:
        """The flows summed over the period, for each account."""
        sums = {account: float(amounts.sum()) for account, amounts in self._flows.items()}
        return [
            Total(*account, *(amount * content[account.stream] for content in CONTENTS.values()))
            for account, amount in sums.items()
        ]

    def accounts(self, **where: str) -> list[Total]:
        likely = self.totals
        for end in ("source", "target"):
            if end in where:
                likely = self._by_end.get((end, where[end]), [])
        return [each for each in likely if _matches(each, where)]

    @cached_property
    def _by_end(self) -> dict[tuple[str, str], list[Total]]:
        found: dict[tuple[str, str], list[Total]] = {}
        for each in self.totals:
            found.setdefault(("source", each.source), []).append(each)
            found.setdefault(("target", each.target), []).append(each)
        return found

    def total(self, column: str, **where: str) -> float:
        return float(sum(getattr(each, column) for each in self.accounts(**where)))

    def per_year(self, column: str, **where: str) -> float:
        return self.total(column, **where) / self.period.years

    def hourly(self, column: str, **where: str) -> Floats:
        summed = np.zeros(self.period.hours)
        for each in self.accounts(**where):
            summed += self._flows[Account(*each[:4])] * CONTENTS[column][each.stream]
        return summed

    def hours_run_per_year(self, component: str) -> float:
        """Those of its average train."""
        operation = self.operation[component]
        running = operation.running_share if operation.running_share.size else operation.load > 0
        return float(running.sum()) / self.period.years

    def starts(self, component: str) -> float:
        """How often its average train began to start up from cold."""
        started = self.operation[component].started_share
        if started.size:
            return float(started.sum())
        return float(self.doing(component, "start_up").sum())

    def events_of(self, component: str) -> EventRows:
        if component not in self._events_of:
            rows = np.flatnonzero(self.events["component"].array == component)
            self._events_of[component] = EventRows(self.events, rows)
        return self._events_of[component]

    def doing(self, component: str, *names: str) -> np.ndarray:
        """For each of `events_of`, whether it is one of these."""
        if component not in self._doing:
            doing = self.events_of(component)["event"].cat
            self._doing[component] = doing.categories.tolist(), doing.codes.to_numpy(np.intp)
        known, codes = self._doing[component]
        return np.asarray(np.array([each in names for each in known], bool).take(codes))


def _matches(flow: Total, where: dict[str, str]) -> bool:
    for name, value in where.items():  # noqa: SIM110 (a generator takes three times as long)
        if getattr(flow, name) != value:
            return False
    return True
