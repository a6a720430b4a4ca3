"""What arrivals and liftings share: other people's ships, which cost only when they wait."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Annotated, Any, ClassVar, TypeVar

import numpy as np
import pandas as pd
from pydantic import PlainValidator

from h2route.components.base import AnyComponent, Component, Settings
from h2route.components.costs import CostLine, Usage
from h2route.components.storage.terminal import Terminal
from h2route.components.transport.port_calls import GAVE_UP, Call, Jetty
from h2route.components.transport.schedule import (
    ListSchedule,
    RandomSchedule,
    Schedule,
    read_schedule,
)
from h2route.errors import InputError, SettingError
from h2route.physics.substances import Substance
from h2route.profiles.cargo_units import mass_kg
from h2route.scenarios.fields import REQUIRED, Hours, PricePerHour, cost_key, key, measured
from h2route.scenarios.units import SHARE, Amount
from h2route.sim.calendar import Floats
from h2route.sim.nodes import World
from h2route.sim.randomness import streams_over

DEMURRAGE = "demurrage"
# Without a `longest_wait`, a queue of liftings is a shortage once its first ship is this late at
# the end of a period. A list ends there, while other schedules go on and may well catch up.
_OVERDUE_LISTED_H, _OVERDUE_H = 24.0, 168.0
_PUMPING = ("loading", "unloading")
_HELD_BY_TANK = ("waiting_cargo", "waiting_space")


class VisitorSettings(Settings):
    schedule: Annotated[Schedule, PlainValidator(read_schedule)] = key(
        "schedule", REQUIRED, "A list as `{file}`, or else `{every, cargo}` or `{random, cargo}`."
    )
    arrival_spread_h: Hours = key(
        "arrival_spread", "0 h", "The standard deviation of an arrival around its listed time."
    )
    laytime_h: Hours = cost_key(
        "laytime", "0 h", "The time from arrival to the last kilogram that is free."
    )
    demurrage_per_h: PricePerHour = cost_key(
        "demurrage", 0, "For each ship's time beyond its laytime."
    )
    longest_wait_h: Hours | None = key(
        "longest_wait", None, "From arrival. It then leaves if anything holds it up."
    )
    port_h: Hours = key(
        "port_time", "0 h", "Manoeuvring at each call, holding the berth: half before, half after."
    )
    port_spread: Annotated[float, measured(SHARE, "'15 %'", most=2)] = key(
        "port_spread", "0 %", "The standard deviation of `port_time` and of its own pumping."
    )
    pumping_h: Hours


V = TypeVar("V", bound=VisitorSettings)


class Visitors(Component[V]):
    loads: ClassVar[bool]
    carrier: Substance
    terminal: Terminal
    # Of a cargo list: each cargo of the logged period.
    listed_kg: np.ndarray

    @property
    def is_dated(self) -> bool:
        return isinstance(self.settings.schedule, ListSchedule)

    @property
    def is_random(self) -> bool:
        settings = self.settings
        is_spread = self.context.outages and bool(settings.arrival_spread_h or settings.port_spread)
        return is_spread or isinstance(settings.schedule, RandomSchedule)

    @property
    def mean_kg_per_h(self) -> float:
        return self.mean_cargo_kg / self.interval_h

    @property
    def _overdue_h(self) -> float:
        return _OVERDUE_LISTED_H if self.is_dated else _OVERDUE_H

    def design(self) -> None:
        context, schedule = self.context, self.settings.schedule
        period = context.period
        try:
            self._due = due = schedule.due(self.carrier.name, period, context.seed, self.name)
        except InputError as error:
            raise SettingError("schedule", str(error)) from None
        self.warnings += due.notes
        if isinstance(schedule, ListSchedule):
            logged_kg = due.cargoes_kg[due.times_h >= period.run_in_hours]
            self.listed_kg, self.listed_columns = logged_kg, due.columns or {}
            self.interval_h = period.hours / max(len(logged_kg), 1)
            self.mean_cargo_kg = float(logged_kg.sum()) / max(len(logged_kg), 1)
        else:
            self.interval_h = schedule.interval_h
            self.mean_cargo_kg = mass_kg(*schedule.cargo, self.carrier.name)
        self.largest_kg = float(due.cargoes_kg.max(initial=self.mean_cargo_kg))

    def berth_at(self, terminal: AnyComponent, key_name: str) -> None:
        if not isinstance(terminal, Terminal):
            cause = f"ships need a berth, and '{terminal.name}' has none. Make its type 'terminal'."
            raise SettingError(key_name, cause)
        self.terminal, due = terminal, self._due
        if not terminal.places_for(self.name):
            raise SettingError(key_name, f"no berth of {terminal.name} is 'for' {self.name}.")
        if why := terminal.why_too_large(self.name, self.largest_kg):
            if due.lines and isinstance(schedule := self.settings.schedule, ListSchedule):
                why = f"{schedule.file}: line {due.lines[due.cargoes_kg.argmax()]}: {why}"
            raise SettingError("schedule", why)

    @cached_property
    def calls(self) -> list[Call]:
        """The ships as they come. The log knows each by its place here, counted from 1."""
        settings, due = self.settings, self._due
        arrivals_h, cargoes_kg = due.times_h, due.cargoes_kg
        slowness = np.ones(len(arrivals_h))
        if self.context.outages and settings.arrival_spread_h:
            late = self._draws("arrival", lambda stream, count: stream.standard_normal(count))
            arrivals_h = np.maximum(arrivals_h + settings.arrival_spread_h * late, 0.0)
        if self.context.outages and (spread := settings.port_spread):
            slowness = self._draws("port", lambda stream, n: stream.gamma(spread**-2, spread**2, n))
            slowness = np.maximum(slowness, 1e-6)
        if downtime := self.downtime():
            cargoes_kg = cargoes_kg * downtime.share_up(downtime.by_unit())[due.times_h.astype(int)]
        ships = zip(arrivals_h.tolist(), cargoes_kg.tolist(), slowness.tolist(), strict=True)
        return [
            Call(hour, kg, slow * settings.port_h / 2, self.kg_per_h(kg / slow))
            for hour, kg, slow in ships
        ]

    def kg_per_h(self, cargo_kg: float) -> float:
        """The lower of a ship's own rate and the terminal's."""
        hours, shore_kg_per_h = self.settings.pumping_h, self.terminal.settings.loading_kg_per_h
        return min(cargo_kg / hours if hours else math.inf, shore_kg_per_h or math.inf)

    @property
    def ship_names(self) -> list[str]:
        """For each of `calls`, if its list names them."""
        return self._due.ships if self._due.ships and any(self._due.ships) else []

    def undated_schedule(self) -> dict[str, str]:
        """Its cargoes at their mean size and interval, as a scenario would state that."""
        return {
            "every": f"{self.interval_h:.6f} h",
            "cargo": f"{max(self.mean_cargo_kg, 1):.0f} kg",
        }

    @property
    def expected_kg(self) -> Floats:
        """By the hour, as far as the terminal can know beforehand."""
        hours, due = self.context.period.total_hours, self._due
        if isinstance(self.settings.schedule, RandomSchedule):
            return np.full(hours, self.mean_kg_per_h)
        return np.bincount(due.times_h.astype(int), due.cargoes_kg, hours)[:hours].astype(float)

    def spread_kg(self, hours: float) -> float:
        """The standard deviation of what its ships come for in so many hours, around that."""
        if isinstance(self.settings.schedule, RandomSchedule):
            return self.mean_cargo_kg * math.sqrt(hours / self.interval_h)
        # Of the ships that are due near the end of that time, some come before it and some after.
        spread_h = self.settings.arrival_spread_h * self.context.outages
        return self.mean_cargo_kg * math.sqrt(spread_h / self.interval_h / math.sqrt(math.pi))

    def places_at(self, terminal: Terminal) -> int:
        return terminal.settings.berths

    def sizes(self) -> dict[str, Amount]:
        return {"capacity": Amount(self.mean_kg_per_h, "kg/h")}

    def idle_keys(self) -> tuple[list[str], str]:
        if self.settings.port_h or self.settings.pumping_h or not self.settings.port_spread:
            return [], ""
        return ["port_spread"], "these ships have no 'port_time' and no time of their own to pump."

    def take_out_of_use(self, world: World) -> None:
        """A cargo that is due while its owner is down does not come, as `calls` has counted."""
        downtime = self.downtime()
        downtime.log(world, downtime.by_unit())

    def install(self, world: World) -> None:
        """Called after every store is installed."""
        longest_h, store = self.settings.longest_wait_h, self.terminal.node(world)
        jetty = Jetty(world, self.name, store, loads=self.loads)
        world.add(jetty)
        if longest_h is not None:
            jetty.longest_wait_h = longest_h
        elif self.loads:
            jetty.overdue_h = self._overdue_h
        jetty.expect(self.calls)

    def calls_in(self, usage: Usage) -> pd.DataFrame:
        """A row for each ship that was in port in the logged period, with times on the clock.

        `waiting_h` and `demurrage_h` count only what lies in that period. Pumping that the tank
        held up is waiting.
        """
        period, events = usage.period, usage.events_of(self.name)
        is_ship = (events["place"] != "site").to_numpy()
        unit, hours, kg, finished = (
            events[each].to_numpy()[is_ship] for each in ("unit", "hours", "mass_kg", "finished")
        )
        units, row = np.unique(unit, return_inverse=True)
        since = events["end"].to_numpy("datetime64[us]")[is_ship] - np.datetime64(period.start)
        end_h = period.run_in_hours + since / np.timedelta64(1, "h")

        def doing(*names: str) -> np.ndarray:
            return np.asarray(usage.doing(self.name, *names)[is_ship])

        def summed(amounts: np.ndarray) -> Floats:
            return np.bincount(row, amounts, len(units)).astype(float)

        arrival_h = np.array([self.calls[each - 1].arrival_h for each in units])
        at_anchor = (events["place"] == "anchorage").to_numpy()[is_ship]
        pumping, held, gave_up = doing(*_PUMPING), doing(*_HELD_BY_TANK), doing(GAVE_UP)
        # What else a ship does at the berth is on its way out, or is followed by one of these.
        on_the_clock = at_anchor | pumping | held | gave_up
        stop_h = np.full(len(units), -math.inf)
        np.maximum.at(stop_h, row[on_the_clock], end_h[on_the_clock])
        is_over = summed((pumping | gave_up) & finished) > 0
        is_open = ~is_over & ((stop_h > -math.inf) | (arrival_h >= period.run_in_hours))
        stop_h[is_open] = period.total_hours
        free_until_h = np.maximum(arrival_h + self.settings.laytime_h, period.run_in_hours)
        moved_kg = summed(kg * pumping)
        kg_per_h = np.array([self._slowest_kg_per_h(self.calls[each - 1]) for each in units])
        held_up_h = np.maximum(summed(hours * pumping) - moved_kg / kg_per_h, 0.0)
        table = {
            "arrival_h": arrival_h,
            "moved_kg": moved_kg,
            "given_up_kg": summed(kg * gave_up),
            "waiting_h": (summed(hours * (at_anchor | held)) + held_up_h).round(6),
            "demurrage_h": np.maximum(stop_h - free_until_h, 0.0).round(6),
            "is_over": is_over,
            "is_open": is_open,
        }
        return pd.DataFrame(table, index=pd.Index(units, name="unit"))

    def use(self, usage: Usage) -> dict[str, Any]:
        """Its figures for the run's summary. Money is for the whole logged period."""
        calls = self.calls_in(usage)
        served = calls[calls["is_over"] | calls["is_open"]]
        waiting_h = served["waiting_h"].to_numpy()
        return {
            "cargoes": int(np.count_nonzero(calls["is_over"] & (calls["given_up_kg"] == 0))),
            "gave_up": int(np.count_nonzero(calls["given_up_kg"])),
            "still_in_port": int(calls["is_open"].sum()),
            "mean_wait_h": float(waiting_h.mean()) if len(served) else None,
            "longest_wait_h": float(waiting_h.max()) if len(served) else None,
            "demurrage_h": float(calls["demurrage_h"].sum()),
            DEMURRAGE: float(calls["demurrage_h"].sum() * self.settings.demurrage_per_h),
        }

    def queue_warnings(self, usage: Usage) -> Iterator[str]:
        calls, end_h = self.calls_in(usage), usage.period.total_hours
        arrivals_h = calls["arrival_h"][calls["is_open"]]
        ships = (self.calls[unit - 1] for unit in arrivals_h.index)
        if any(end_h - each.unhindered_end_h() > self._overdue_h for each in ships):
            yield (
                f"{len(arrivals_h):,} of the ships of {self.name} had not finished at the end, the "
                f"first after {end_h - arrivals_h.min():,.0f} h in port. Their demurrage counts "
                "only until then."
            )
        if not self.loads and (lost_kg := calls["given_up_kg"].sum()):
            yield f"Ships of {self.name} left with {lost_kg / 1000:,.0f} t still on board."

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        if rate_per_h := self.settings.demurrage_per_h:
            hours = float(self.calls_in(usage)["demurrage_h"].sum())
            yield CostLine(DEMURRAGE, rate_per_h * hours / usage.period.years)

    def _slowest_kg_per_h(self, call: Call) -> float:
        """The log does not say which berth a ship had, so a slow one must not count as a wait."""
        return min([call.kg_per_h, *self.terminal.berth_rates_kg_per_h(self.name, call.cargo_kg)])

    def _draws(self, purpose: str, draw: Callable[[np.random.Generator, int], Floats]) -> Floats:
        """One for each ship. Those of a chain's run-in have their own stream."""
        context, times_h = self.context, self._due.times_h
        streams = streams_over(context.period, context.seed, self.name, 0, purpose)
        counts = np.diff(times_h.searchsorted([0, *(hours.stop for _, hours in streams)]))
        return np.concatenate([draw(s, n) for (s, _), n in zip(streams, counts, strict=True)])
