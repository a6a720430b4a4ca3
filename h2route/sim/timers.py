"""Timers that are set again and again, and the queue in which they wait."""

from librt.vecs import append, pop, vec


class Timer:
    """Unlike a SimPy timeout, it is not made anew for each wait. It is set once at a time."""

    def __init__(self) -> None:
        self.due_h = 0.0
        # Its number among SimPy's events, which orders those of one instant.
        self.order = 0

    def ring(self) -> None:
        raise NotImplementedError

    def is_before(self, due_h: float, order: int) -> bool:
        return self.due_h < due_h or (self.due_h == due_h and self.order < order)


class TimerQueue:
    """A binary heap. `heapq` would compare its items through Python, which takes far longer."""

    def __init__(self) -> None:
        self.heap = vec[Timer]()

    def add(self, timer: Timer) -> None:
        self.heap = append(self.heap, timer)
        self._sift_up(timer, len(self.heap) - 1)

    def take_first(self) -> Timer:
        first = self.heap[0]
        self.heap, last = pop(self.heap)
        if count := len(self.heap):
            heap, place, child = self.heap, 0, 1
            while child < count:
                earlier = heap[child]
                if child + 1 < count and heap[child + 1].is_before(earlier.due_h, earlier.order):
                    child += 1
                    earlier = heap[child]
                heap[place] = earlier
                place, child = child, 2 * child + 1
            self._sift_up(last, place)
        return first

    def _sift_up(self, timer: Timer, place: int) -> None:
        heap = self.heap
        while place:
            parent = heap[(place - 1) >> 1]
            if parent.is_before(timer.due_h, timer.order):
                break
            heap[place] = parent
            place = (place - 1) >> 1
        heap[place] = timer
