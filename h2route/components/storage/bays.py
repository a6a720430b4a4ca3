"""A store's bays for trucks."""

from collections import deque

import simpy

from h2route.sim.clock import Clock


class Bays:
    """As a `simpy.Resource`, but without events unless there is a queue. Those took most time."""

    def __init__(self, clock: Clock, count: int) -> None:
        self._clock, self._free = clock, count
        self._queue: deque[simpy.Event] = deque()

    def take(self) -> simpy.Event | None:
        """None if a bay is free. Otherwise what happens when this truck's turn has come."""
        if self._free and not self._queue:
            self._free -= 1
            return None
        turn = self._clock.event()
        self._queue.append(turn)
        self._serve(turn)
        return turn

    def leave_queue(self, turn: simpy.Event) -> None:
        self._queue.remove(turn)

    def give_back(self) -> None:
        self._free += 1
        if self._queue:
            self._clock.wait(0.0).callbacks.append(self._serve)

    def _serve(self, _: simpy.Event) -> None:
        if self._free and self._queue:
            self._free -= 1
            self._clock.succeed(self._queue.popleft())
