"""The ledger as the DataFrames of a run."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from h2route.physics.substances import CONTENTS
from h2route.routes.route import Route
from h2route.sim.calendar import Floats, Period
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import LIMITS, Operation, World

_US_PER_H = 3.6e9


def flows_table(route: Route, world: World) -> pd.DataFrame:
    flows = {account: each for account, each in world.ledger.flows().items() if each.any()}
    amounts = _side_by_side(list(flows.values()), route.period.hours)
    # Over decades each column is large, so as few as possible are held at once.
    moved = amounts != 0
    amounts = amounts[moved]
    account = np.broadcast_to(np.arange(len(flows)), moved.shape)[moved]
    names = [*route.components, OUTSIDE]
    streams = [each.stream for each in flows]
    return pd.DataFrame(
        {
            "time": _each_hour(route.period, moved.sum(axis=1)),
            "source": labels([each.source for each in flows], account, names),
            "target": labels([each.target for each in flows], account, names),
            "stream": labels(streams, account),
            "kind": labels([each.kind for each in flows], account),
            **_contents(amounts, streams, account),
        },
        copy=False,
    )


def levels_table(route: Route, world: World) -> pd.DataFrame:
    order = list(route.components)
    levels = dict(sorted(world.ledger.levels().items(), key=lambda item: order.index(item[0][0])))
    amounts = _side_by_side(list(levels.values()), route.period.hours + 1)
    holder = np.tile(np.arange(len(levels)), len(amounts))
    streams = [stream for _, stream in levels]
    closed = {}
    if pressures := world.ledger.pressures():
        unknown = np.full(len(amounts), np.nan)
        columns = [pressures.get(name, unknown) for name, _ in levels]
        closed["pressure_bar"] = np.column_stack(columns).ravel()
    return pd.DataFrame(
        {
            "time": _each_hour(route.period, np.full(len(amounts), len(levels))),
            "component": labels([name for name, _ in levels], holder),
            "stream": labels(streams, holder),
            **_contents(amounts.ravel(), streams, holder),
            **closed,
        },
        copy=False,
    )


def operation_table(period: Period, columns: Mapping[str, Operation]) -> pd.DataFrame:
    fields = list(zip(*columns.values(), strict=True))
    load, limit, unmet = (np.column_stack(each).ravel() for each in fields[:3])
    of_trains = {
        name: np.column_stack(
            [e if e.size else np.full(period.hours, np.nan) for e in each]
        ).ravel()
        for name, each in zip(Operation._fields[3:], fields[3:], strict=True)
        if any(e.size for e in each)
    }
    plant = np.tile(np.arange(len(columns)), period.hours)
    return pd.DataFrame(
        {
            "time": _each_hour(period, np.full(period.hours, len(columns))),
            "component": labels(list(columns), plant),
            "load": load,
            "limit": labels(LIMITS, limit),
            "unmet_h2_kg": unmet,
            **of_trains,
        },
        copy=False,
    )


def _side_by_side(columns: list[Floats], rows: int) -> Floats:
    return np.column_stack(columns) if columns else np.zeros((rows, 0))


def _each_hour(period: Period, rows: np.ndarray) -> pd.DatetimeIndex:
    """The start of each logged hour, so many times."""
    return times(period, np.arange(len(rows))).repeat(rows)


def times(period: Period, hours: Any) -> pd.DatetimeIndex:
    since_us = np.rint(hours * _US_PER_H).astype(np.int64)
    since_us += np.datetime64(period.start, "us").astype(np.int64)
    return pd.DatetimeIndex(since_us.view("datetime64[us]"), tz="UTC", copy=False)


def labels(words: Sequence[str], rows: Any, categories: list[str] | None = None) -> Any:
    """`words[rows]` as a categorical column."""
    categories = categories or list(dict.fromkeys(words))
    # In the type that pandas would convert them to.
    kind = np.int8 if len(categories) < 127 else np.int16
    codes = np.array([categories.index(word) for word in words], kind)
    return pd.Categorical.from_codes(codes.take(rows), dtype=_dtype(*categories), validate=False)


@lru_cache(maxsize=256)
def _dtype(*categories: str) -> pd.CategoricalDtype:
    return pd.CategoricalDtype(pd.Index(categories, dtype=str))


def categorical(words: np.ndarray) -> Any:
    codes, names = pd.factorize(words)
    return labels(list(names), codes)


def _contents(amounts: Floats, streams: list[str], rows: Any) -> dict[str, Floats]:
    columns = {}
    for column, content in CONTENTS.items():
        columns[column] = np.array([content[stream] for stream in streams]).take(rows)
        columns[column] *= amounts
    return columns
