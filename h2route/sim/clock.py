"""The hourly clock inside a SimPy environment, whose unit of time is the hour."""

import math
from collections import deque
from collections.abc import Callable, Generator
from heapq import heappop, heappush
from typing import Any, Final, TypeAlias

import simpy
from simpy.events import NORMAL, PENDING, Timeout

from h2route.errors import InputError
from h2route.sim.calendar import Period
from h2route.sim.timers import Timer, TimerQueue

Process: TypeAlias = Generator[simpy.Event, Any, None]

# Compiled code would look these up at every event.
_pop: Final[Callable[..., Any]] = heappop
_push: Final[Callable[..., None]] = heappush
_new: Final[Callable[..., Any]] = object.__new__
_TIMEOUT: Final[Any] = Timeout
_EVENT: Final[Any] = simpy.Event
_NORMAL: Final[Any] = NORMAL
_PENDING: Final[Any] = PENDING

_SNAP_H: Final = 1e-9
_MOST_STEPS_PER_H: Final = 2_000_000
_STUCK: Final = "Time does not advance: over two million events fell in one hour. Wait for longer."


def is_triggered(event: Any) -> bool:
    return event._value is not _PENDING


class Clock:
    """Settles each hour at its end. `hour` is the one that is not settled yet.

    It makes, triggers and steps SimPy's events as SimPy does, but without its calls in Python.
    """

    def __init__(self, period: Period) -> None:
        self.env = simpy.Environment()
        self._queue: list[Any] = self.env._queue
        self._event_ids = self.env._eid
        self._timers = TimerQueue()
        self.period = period
        self._first_logged: int = period.run_in_hours
        # The same as `env.now`, and quicker to read.
        self.now_h = 0.0
        self.hour = 0
        self.logging = False
        self.on_log_start: list[Callable[[], None]] = []
        # Where one part of the logged period ends and the next begins.
        self._cuts = {each.run_in_hours for each in period.split()[1:]}
        self._next_cut: int = min(self._cuts, default=-1)
        self.on_cut: list[Callable[[], None]] = []
        self.on_end: list[Callable[[], None]] = []

    def wait(self, hours: float) -> simpy.Event:
        """A timeout that ends on the hour if only rounding error would keep it from that."""
        hours = self._snapped(hours)
        timeout = _new(_TIMEOUT)
        timeout.env, timeout.callbacks, timeout._value = self.env, [], None
        timeout._delay, timeout._ok = hours, True
        _push(self._queue, (self.now_h + hours, _NORMAL, next(self._event_ids), timeout))
        return timeout  # type: ignore[no-any-return]

    def set(self, timer: Timer, hours: float) -> None:
        """It rings when a `wait` would end."""
        self._add(timer, self.now_h + self._snapped(hours))

    def ring_next(self, timer: Timer) -> None:
        """It rings when an event that succeeds now would."""
        self._add(timer, self.now_h)

    def event(self) -> simpy.Event:
        event = _new(_EVENT)
        event.env, event.callbacks = self.env, []
        return event  # type: ignore[no-any-return]

    def succeed(self, event: Any, value: object = None) -> None:
        if is_triggered(event):
            event.succeed()  # which refuses it
        event._ok, event._value = True, value
        _push(self._queue, (self.now_h, _NORMAL, next(self._event_ids), event))

    def run(self, settle: Callable[[int], None]) -> None:
        """Run the whole period, calling `settle(hour)` at the end of each hour."""
        self._begin(0)
        env, last = self.env, self.period.total_hours - 1
        # As `env.peek()` and `env.run(until=end_h)` do, without an exception or event each hour.
        queue = self._queue
        for hour in range(last + 1):
            end_h = hour + 1.0
            steps = 0
            while True:
                due_h = float(queue[0][0]) if queue else math.inf
                if self._is_timer_next(due_h, end_h):
                    timer = self._timers.take_first()
                    env._now = self.now_h = timer.due_h
                    timer.ring()
                elif due_h < end_h:
                    self.now_h = due_h
                    self._step()
                else:
                    break
                steps += 1
                if steps > _MOST_STEPS_PER_H:
                    raise InputError(_STUCK)
            env._now = self.now_h = end_h
            settle(hour)
            if hour < last:
                self._begin(hour + 1)
        for callback in self.on_end:
            callback()

    def _snapped(self, hours: float) -> float:
        end_h = self.now_h + hours + _SNAP_H
        if 0 <= end_h < math.inf and end_h - int(end_h) < 2 * _SNAP_H:
            return max(int(end_h) - self.now_h, 0.0)
        if hours < 0:
            raise ValueError(f"Negative delay {hours}")
        return hours

    def _add(self, timer: Timer, due_h: float) -> None:
        timer.due_h, timer.order = due_h, next(self._event_ids)
        self._timers.add(timer)

    def _is_timer_next(self, event_h: float, end_h: float) -> bool:
        """Whether one rings before both the end of the hour and SimPy's next event."""
        if not len(self._timers.heap) or (timer := self._timers.heap[0]).due_h >= end_h:
            return False
        if timer.due_h != event_h:
            return timer.due_h < event_h
        _, priority, order, _ = self._queue[0]
        return bool(timer.order < order if priority == _NORMAL else priority > _NORMAL)

    def _step(self) -> None:
        """As `env.step()`, which is left to raise what a failed event holds."""
        due_h, _, _, event = self._queue[0]
        if not event._ok:
            self.env.step()
            return
        _pop(self._queue)
        self.env._now = due_h
        callbacks: list[Callable[[Any], None]] = event.callbacks
        event.callbacks = None
        for callback in callbacks:
            callback(event)

    def _begin(self, hour: int) -> None:
        self.hour = hour
        if hour == self._first_logged:
            for callback in self.on_log_start:
                callback()
            self.logging = True
        elif hour == self._next_cut:
            for callback in self.on_cut:
                callback()
            self._cuts.remove(hour)
            self._next_cut = min(self._cuts, default=-1)


class Sleeper(Timer):
    """Starts an endless SimPy process, and wakes it directly whenever it has yielded `event`.

    A fleet of trucks waits hundreds of thousands of times a year.
    """

    def __init__(self, clock: Clock) -> None:
        super().__init__()
        self._clock = clock
        self.event = clock.event()
        # SimPy never processes this event, so the callbacks that it adds are not kept.
        self.event.callbacks = deque(maxlen=0)  # type: ignore[assignment]
        self._steps: Any = None
        self._resume: Any = None

    def start(self, steps: Process) -> None:
        self._steps, self._resume = steps, self._clock.env.process(steps)._resume

    def sleep(self, hours: float) -> simpy.Event:
        self._clock.set(self, hours)
        return self.event

    def ring(self) -> None:
        awaited = next(self._steps)
        if awaited is self.event:
            return
        if awaited.callbacks is None:  # it is over already
            self._resume(awaited)
        else:
            awaited.callbacks.append(self._resume)
