"""The simulated calendar: whole hours, in UTC."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Final, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

HOURS_PER_DAY: Final = 24
HOURS_PER_YEAR: Final = 8760

Floats: TypeAlias = NDArray[np.float64]
Times: TypeAlias = NDArray[np.datetime64]


class Span(NamedTuple):
    """A length of time as whole calendar years plus hours."""

    years: int
    hours: int


def floored(times: Times, unit: str) -> Times:
    """The month ("M") or the year ("Y") of each hour."""
    days = times.astype("datetime64[h]").astype(np.int64) // HOURS_PER_DAY
    if times.size <= HOURS_PER_DAY or np.ptp(days) >= times.size:
        return times.astype(f"datetime64[{unit}]")
    # NumPy works out the date of every single one, so it is given each day only once.
    each_day = np.arange(days.min(), days.max() + 1).astype("datetime64[D]")
    return np.asarray(each_day.astype(f"datetime64[{unit}]").take(days - days.min()))


def shift_years(times: Any, years: Any) -> Times:
    """The same dates and hours in other years. 29 February becomes the 28th where there is none."""
    hours = np.asarray(times, dtype="datetime64[h]")
    month = floored(hours, "M")
    shifted_month = month + np.asarray(years, dtype=np.int64) * np.timedelta64(12, "M")
    shifted = np.asarray(shifted_month + (hours - month))
    overflows = floored(shifted, "M") != shifted_month
    return np.asarray(shifted - overflows * np.timedelta64(HOURS_PER_DAY, "h"))


def whole_years(origin: np.datetime64, times: Times) -> NDArray[np.int64]:
    """How many anniversaries of `origin` lie between it and each time; negative before it."""
    apart = (floored(times, "Y") - origin.astype("datetime64[Y]")).astype(np.int64)
    fewest = apart.min(initial=0)
    anniversaries = shift_years(origin, np.arange(fewest, apart.max(initial=0) + 1))
    return np.asarray(apart - (anniversaries.take(apart - fewest) > times))


@dataclass(frozen=True)
class Period:
    """An unlogged run-in, then the logged hours. Hour 0 is the first of the run-in."""

    start: datetime
    hours: int
    run_in_hours: int
    years: float
    # For a chain of the long run: the equal parts of its logged years, which are judged apart.
    parts: int | None = None

    @classmethod
    def of(cls, start: datetime, duration: Span, run_in: Span) -> "Period":
        def hours_in(years: int) -> int:
            return abs(int((shift_years(start, years) - np.datetime64(start, "h")).astype(int)))

        return cls(
            start=start,
            hours=hours_in(duration.years) + duration.hours,
            run_in_hours=hours_in(-run_in.years) + run_in.hours,
            years=duration.years + duration.hours / HOURS_PER_YEAR,
        )

    @property
    def total_hours(self) -> int:
        return self.run_in_hours + self.hours

    @property
    def logged(self) -> slice:
        """Its logged hours, in an array that starts with the run-in and may go on beyond them."""
        return slice(self.run_in_hours, self.total_hours)

    @property
    def first(self) -> np.datetime64:
        """The first logged instant."""
        return np.datetime64(self.start, "h")

    @property
    def years_begun(self) -> int:
        """The number of years that the logged hours reach into."""
        return int(whole_years(self.first, self.times()[-1:])[0]) + 1

    def split(self) -> list["Period"]:
        """Its parts, each with all that came before as its run-in."""
        count = self.parts or 1
        if count == 1:
            return [self]
        years = self.years / count
        edges = shift_years(self.first, np.arange(count + 1) * round(years))
        hours: list[int] = (edges - self.first).astype(int).tolist()
        return [
            Period(edges[n].item(), hours[n + 1] - hours[n], self.run_in_hours + hours[n], years)
            for n in range(count)
        ]

    def hour_of(self, instant: datetime) -> float:
        """The time on the clock at this instant in UTC."""
        return self.run_in_hours + (instant - self.start).total_seconds() / 3600

    def times_of_years(self, years: int) -> Times:
        """The start of each hour in whole years from the first logged instant on."""
        return np.arange(self.first, np.datetime64(shift_years(self.first, years).item(), "h"))

    def calendar_months(self) -> NDArray[np.int64]:
        """For each logged hour, its month as counted from January 1970."""
        ends = (self.first + np.array([0, self.hours - 1])).astype("datetime64[M]").astype(np.int64)
        months = np.arange(ends[0], ends[1] + 2)
        edges = (months.astype("datetime64[M]") - self.first).astype(np.int64).clip(0, self.hours)
        return np.asarray(np.repeat(months[:-1], np.diff(edges)))

    def times(self) -> Times:
        """The start of each simulated hour, run-in included."""
        return np.asarray(self.first + np.arange(-self.run_in_hours, self.hours))
