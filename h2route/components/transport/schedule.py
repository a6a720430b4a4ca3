"""When other people's ships are due, and with how much: by a list, at an interval, or at random."""

import math
import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import PlainValidator

from h2route.components.profile_keys import Where
from h2route.errors import InputError
from h2route.profiles.cargo_list import (
    DAY_FIRST,
    MONTH_FIRST,
    MOST_CARGOES,
    CargoList,
    ListHints,
    UnclearDatesError,
    read_cargo_list,
)
from h2route.profiles.cargo_units import KNOWN_UNITS, CargoUnit, mass_kg, unit_in
from h2route.profiles.series import HOUR
from h2route.profiles.store import read_file
from h2route.profiles.zones import find_zone
from h2route.scenarios.disruptions import Instant
from h2route.scenarios.fields import REQUIRED, Keys, Text, either, key, measured, one_of, text
from h2route.scenarios.units import Amount, measure, split
from h2route.sim.calendar import Floats, Period
from h2route.sim.randomness import streams_over
from h2route.text import plain_word

CargoSize = Annotated[Amount, either("kg", "m3", like="'40 kt' or '60000 m3'", above_zero=True)]
_Interval = Annotated[float, measured("h", "'10 d'", above_zero=True)]


class Due(NamedTuple):
    """The cargoes of the simulated time, in order. Times are hours on the clock."""

    times_h: Floats
    cargoes_kg: Floats
    # Of a list: each ship's name, and the line that lists it.
    ships: list[str] | None = None
    lines: list[int] | None = None
    notes: tuple[str, ...] = ()
    columns: dict[str, str] | None = None


def _unit(value: Any) -> CargoUnit:
    written = text(value)
    count, name = split(written) if re.match("[0-9]", written) else (1.0, written)
    if not (unit := unit_in(name, whole=True)) or count <= 0:
        raise InputError(
            f"'{written}' is no unit of cargo. Write {KNOWN_UNITS}, or what one is, like '19.26 t'."
        )
    return unit._replace(multiple=count)


class ListSchedule(Keys):
    file: Text = key(
        "file", REQUIRED, "A table in CSV, xlsx or Parquet, with a row for each cargo."
    )
    time: Text | None = key("time", None, "The column with the time of arrival.")
    cargo: Text | None = key("cargo", None, "The column with the cargo, or one size for all.")
    unit: Annotated[CargoUnit, PlainValidator(_unit)] | None = key(
        "unit", None, "Of the cargo, like `t`, `m3` or `MMcf`, if the header does not say."
    )
    ship: Text | None = key("ship", None, "The column with the ship's name.")
    where: Where | None = key(
        "where", None, "Only the rows with these values, like `{port: Rotterdam}`."
    )
    sheet: Text | None = key("sheet", None, "The sheet to read, if a workbook has several.")
    timezone: Text | None = key("timezone", None, "The zone of its times. By default, UTC.")
    dates: Annotated[str, one_of(DAY_FIRST, MONTH_FIRST)] | None = key(
        "dates", None, "`day_first` or `month_first`, for dates like 02/01/2030."
    )
    sha256: Text | None = key("sha256", None, "The checksum that the file must have.")

    def due(self, carrier: str, period: Period, seed: int, name: str) -> Due:
        content = read_file(self.file, self.sha256)
        try:
            listed = self._read(content, carrier, period)
        except InputError as error:
            raise InputError(f"{self.file}: {error}") from None
        times_h, notes = _on_the_clock(listed, period), list(listed.notes)
        kept = np.flatnonzero((times_h >= 0) & (times_h < period.total_hours))
        if len(kept) < len(times_h):
            first, last = (str(each)[:10] for each in listed.times[[0, -1]])
            notes.append(
                f"{len(times_h) - len(kept):,} of {len(times_h):,} cargoes lie outside the "
                f"simulated time and were left out. The list runs from {first} to {last}"
                + ("" if len(kept) else ": set 'start' and 'duration' to match")
            )
        if len(kept) and times_h[kept[0]] >= period.run_in_hours > 0:
            notes.append(
                "no cargo is listed in the run-in, so the tank starts as it is after that long "
                "without ships. Set 'run_in: 0 d' and state its 'initial_fill'"
            )
        return Due(
            times_h[kept],
            listed.cargoes_kg[kept],
            [listed.ships[row] for row in kept],
            [listed.lines[row] for row in kept],
            tuple(f"In {Path(self.file).name}, {note}." for note in notes),
            listed.columns,
        )

    def _read(self, content: bytes, carrier: str, period: Period) -> CargoList:
        hints = ListHints(
            self.time,
            self.cargo,
            self.ship,
            self.unit,
            where=self.where or (),
            sheet=self.sheet,
            zone=find_zone(self.timezone) if self.timezone else None,
            dates=self.dates,
        )
        if self.cargo and re.fullmatch(r"[0-9][0-9.,' ]*(kg|k?t|m3)", self.cargo):
            each_kg = mass_kg(*measure(self.cargo, ("kg", "m3")), carrier)
            hints = replace(hints, cargo=None, each_kg=each_kg)
        try:
            return read_cargo_list(content, carrier, hints)
        except UnclearDatesError:
            fitting = []
            for order in (DAY_FIRST, MONTH_FIRST):
                listed = read_cargo_list(content, carrier, replace(hints, dates=order))
                times_h = _on_the_clock(listed, period)
                if times_h.min(initial=0) >= 0 and times_h.max(initial=0) < period.total_hours:
                    note = (
                        f"the dates were read with the {order.replace('_', ' ')}, as only then all "
                        f"lie in the simulated time. 'dates: {order}' confirms that"
                    )
                    fitting.append(listed._replace(notes=(*listed.notes, note)))
            if len(fitting) != 1:
                raise
            return fitting[0]


class RegularSchedule(Keys):
    interval_h: _Interval = key("every", REQUIRED, "The time from one ship to the next.")
    cargo: CargoSize = key("cargo", REQUIRED, "Of each ship: a mass or a volume.")
    start: Instant | None = key(
        "start", None, "One time at which a ship is due, in UTC. By default, the scenario's start."
    )

    def due(self, carrier: str, period: Period, seed: int, name: str) -> Due:
        _check_count(period, self.interval_h)
        one_h = period.hour_of(self.start or period.start)
        first = math.ceil(-one_h / self.interval_h - 1e-9)
        last = math.ceil((period.total_hours - one_h) / self.interval_h - 1e-9)
        times_h = np.maximum(one_h + np.arange(first, last) * self.interval_h, 0.0)
        return Due(times_h, np.full(len(times_h), mass_kg(*self.cargo, carrier)))


class RandomSchedule(Keys):
    interval_h: _Interval = key("random", REQUIRED, "The mean time from one ship to the next.")
    cargo: CargoSize = key("cargo", REQUIRED, "Of each ship: a mass or a volume.")

    def due(self, carrier: str, period: Period, seed: int, name: str) -> Due:
        """A Poisson process, drawn in order of time so that a longer run begins alike."""
        _check_count(period, self.interval_h)
        times_h = []
        for stream, hours in streams_over(period, seed, name, 0, "schedule"):
            now_h = float(hours.start)
            while (now_h := now_h + stream.exponential(self.interval_h)) < hours.stop:
                times_h.append(now_h)
        return Due(np.array(times_h), np.full(len(times_h), mass_kg(*self.cargo, carrier)))


Schedule = ListSchedule | RegularSchedule | RandomSchedule
_KINDS: dict[str, type[Schedule]] = {
    "file": ListSchedule,
    "every": RegularSchedule,
    "random": RandomSchedule,
}


def read_schedule(value: Any) -> Schedule:
    stated = list(map(plain_word, value)) if isinstance(value, dict) else []
    kinds = [kind for name, kind in _KINDS.items() if name in stated]
    if len(kinds) != 1:
        raise InputError(
            "needs one of {file: cargoes.csv}, {every: 10 d, cargo: 40 kt} and "
            "{random: 10 d, cargo: 40 kt}."
        )
    return kinds[0].read(value)


def _on_the_clock(listed: CargoList, period: Period) -> Floats:
    return np.asarray((listed.times - period.first) / HOUR + period.run_in_hours)


def _check_count(period: Period, interval_h: float) -> None:
    if (count := period.total_hours / interval_h) > MOST_CARGOES:
        raise InputError(
            f"comes to {count:,.0f} ships, run-in included, and the limit is {MOST_CARGOES:,}. "
            "Lengthen the time between them, or shorten 'duration'."
        )
