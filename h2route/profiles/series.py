"""An hourly series, and the one rule that lays it on the simulated calendar."""

from dataclasses import dataclass

import numpy as np

from h2route.sim.calendar import Floats, Period, shift_years, whole_years

HOUR = np.timedelta64(1, "h")


@dataclass(frozen=True)
class Series:
    """Values for consecutive hours in UTC. Without `first` they are a pattern from midnight on."""

    values: Floats
    first: np.datetime64 | None = None
    # What was repaired or assumed in reading it.
    notes: tuple[str, ...] = ()
    # Of a price.
    unit: str = ""

    @property
    def years(self) -> int:
        """The number of whole years that it covers."""
        if self.first is None:
            return 0
        return int(whole_years(self.first, np.array([self.first + len(self.values) * HOUR]))[0])

    def lay(self, period: Period) -> Floats:
        """A value for each simulated hour, run-in included.

        A series of a year or more is matched by date and hour: by its own years where it holds
        the start, else from its first year on, and over again when it runs out. A shorter one
        repeats. The run-in gets the weather of the logged years, the last of them last.
        """
        times = period.times()
        if not self.years:
            origin = period.first.astype("datetime64[D]") if self.first is None else self.first
            after_start = (times - period.first) // HOUR
            offset = (period.first - origin) // HOUR
            if not 0 <= offset < len(self.values):
                offset %= 24
            return self.values[(offset + after_start) % len(self.values)]

        assert self.first is not None
        year = whole_years(period.first, times)
        shift = year % period.years_begun - year
        end = self.first + len(self.values) * HOUR
        if not self.first <= period.first < end:
            shift -= whole_years(self.first, np.array([period.first]))
        shifted = shift_years(times, shift)
        laps = np.where(shifted >= end, whole_years(self.first, shifted) // self.years, 0)
        hours = (shift_years(times, shift - laps * self.years) - self.first) // HOUR
        return self.values[hours % len(self.values)]
