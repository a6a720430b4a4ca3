"""The hourly clock inside a SimPy environment, whose unit of time is the hour."""

from collections.abc import Callable, Generator
from typing import Any

import simpy
from simpy.events import URGENT

from h2route.sim.calendar import Period

Process = Generator[simpy.Event, Any, None]

_SNAP_H = 1e-9


class _Tick(simpy.Event):
    """The end of an hour. It comes before every other event that is due at that instant."""

    def __init__(self, env: simpy.Environment) -> None:
        super().__init__(env)
        self._ok = True
        self._value = None
        env.schedule(self, URGENT, 1)


class Clock:
    """Settles each hour at its end. `hour` is the one that is not settled yet."""

    def __init__(self, period: Period) -> None:
        self.env = simpy.Environment()
        self.period = period
        self.hour = 0
        self.logging = False
        self.on_log_start: list[Callable[[], None]] = []
        self.on_end: list[Callable[[], None]] = []

    def wait(self, hours: float) -> simpy.Event:
        """A timeout that ends on the hour if only rounding error would keep it from that."""
        now = self.env.now
        if (now + hours + _SNAP_H) % 1 < 2 * _SNAP_H:
            hours = max(round(now + hours) - now, 0.0)
        return simpy.Timeout(self.env, hours)

    def run(self, settle: Callable[[int], None]) -> None:
        """Run the whole period, calling `settle(hour)` at the end of each hour."""
        self._begin(0)
        self.env.process(self._ticks(settle))
        self.env.run(until=self.period.total_hours)
        # SimPy stops before the events that are due at `until`, the last tick among them.
        settle(self.hour)
        for callback in self.on_end:
            callback()

    def _ticks(self, settle: Callable[[int], None]) -> Process:
        for hour in range(self.period.total_hours - 1):
            yield _Tick(self.env)
            settle(hour)
            self._begin(hour + 1)

    def _begin(self, hour: int) -> None:
        self.hour = hour
        if hour == self.period.run_in_hours:
            for callback in self.on_log_start:
                callback()
            self.logging = True
