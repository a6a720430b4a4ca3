"""The headroom of other people's ships, which come when they come and only once."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from h2route.components.storage.quay import PORT_CLOSED, WAITING_FOR_PORT
from h2route.components.transport.arrivals import Arrivals
from h2route.components.transport.liftings import Liftings
from h2route.components.transport.port_calls import GAVE_UP
from h2route.components.transport.visitors import Visitors
from h2route.outputs.diagnosis.headroom import GROWTH, Cause, Headroom, Stage
from h2route.outputs.diagnosis.hourly import HourlyLogs
from h2route.sim.calendar import Floats


def arrivals_stage(logs: HourlyLogs, arrivals: Arrivals) -> Stage:
    """Room for a ship that waited would only have brought its cargo sooner, and no more of it."""
    name, terminal = arrivals.name, arrivals.terminal
    is_full, is_low = logs.is_full(terminal), logs.is_low(terminal)
    lost_kg = _given_up_kg(logs, arrivals)
    was_full = is_full | np.r_[False, is_full[:-1]]
    spare_kg = lost_kg * was_full
    kg_per_h = min(arrivals.kg_per_h(arrivals.largest_kg), arrivals.largest_kg)
    # More cargoes are no remedy while as much is being turned away.
    more_kg = max(GROWTH * arrivals.mean_kg_per_h - lost_kg.mean(), 0.0)
    eased = {Cause(name, "schedule"): spare_kg + more_kg}
    outside = _outside(logs, arrivals)
    for cause, ships in outside.items():
        eased[cause] = spare_kg + np.minimum(ships, 1.0) * is_low * kg_per_h
    eased[_longest(outside)] += lost_kg * ~was_full
    for cause, share in logs.down(arrivals).items():
        eased[cause] = spare_kg + share * arrivals.mean_kg_per_h
    in_port = logs.busy(name, "waiting_space", "unloading") > 0
    return Stage(Headroom(spare_kg, eased), np.zeros(logs.hours, bool), in_port & is_full)


def liftings_stage(logs: HourlyLogs, liftings: Liftings) -> Stage:
    unmet_kg = for_want_of_stock_h2_kg(logs, liftings) / liftings.carrier.h2_kg_per_kg
    return Stage(Headroom(unmet_kg), unmet_kg > 0, np.zeros(logs.hours, bool))


def for_want_of_stock_h2_kg(logs: HourlyLogs, liftings: Liftings) -> Floats:
    """What was unmet because the tank had nothing to give, and not for want of a berth."""
    is_dry = logs.is_low(liftings.terminal) | (logs.up(liftings.terminal) == 0)
    at_berth = _given_up_kg(logs, liftings, "berth") > 0
    unmet_kg = logs.usage.operation[liftings.name].unmet_h2_kg
    return np.asarray(unmet_kg * (is_dry | np.r_[False, is_dry[:-1]] | at_berth))


def kept_out(logs: HourlyLogs, liftings: Liftings) -> Iterator[tuple[Cause, float]]:
    """The rest of what was unmet, and what kept those ships out."""
    unmet_kg = logs.usage.operation[liftings.name].unmet_h2_kg
    if kg := float((unmet_kg - for_want_of_stock_h2_kg(logs, liftings)).sum()):
        yield _longest(_outside(logs, liftings)), kg


def _outside(logs: HourlyLogs, visitors: Visitors[Any]) -> dict[Cause, Floats]:
    """By cause, how many ships it kept from a berth in each hour."""
    name, terminal = visitors.name, visitors.terminal
    queueing = logs.busy(name, "waiting_berth")
    closed = logs.busy(name, *WAITING_FOR_PORT.values(), place="anchorage")
    found = {Cause(terminal.name, PORT_CLOSED): closed}
    shares = {Cause(terminal.name, PORT_CLOSED): logs.busy(terminal.name, PORT_CLOSED)}
    for cause, share in (shares | logs.down(terminal, "berth")).items():
        taken = queueing * np.minimum(share, 1.0)
        found[cause] = found.get(cause, 0.0) + taken
        queueing = queueing - taken
    return {Cause(terminal.name, "berths"): queueing, **found}


def _longest(ships: dict[Cause, Floats]) -> Cause:
    return max(ships, key=lambda cause: ships[cause].sum())


def _given_up_kg(logs: HourlyLogs, visitors: Visitors[Any], place: str | None = None) -> Floats:
    events = logs.usage.events_of(visitors.name)
    rows = logs.usage.doing(visitors.name, GAVE_UP)
    rows &= np.asarray(events["place"] == place) if place else True
    since = events["time"].to_numpy("datetime64[us]")[rows] - np.datetime64(logs.route.period.start)
    hours = np.minimum(since // np.timedelta64(1, "h"), logs.hours - 1)
    return np.bincount(hours, events["mass_kg"].to_numpy()[rows], logs.hours).astype(float)
