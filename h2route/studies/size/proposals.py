"""Which designs to try next: those of the greatest expected gain near the best one so far.

The expected gain is weighted by the chance of meeting the target (Gardner et al., ICML 2014), and
sought within a region that grows and shrinks with success (Eriksson and Poloczek, AISTATS 2021).
A design is a position here, and a distance of 1 is the search's first step.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr

from h2route.sim.calendar import Floats
from h2route.studies.size.surrogate import Known, Surrogate

# How far from the best design it looks. Nearer than the least, chance hides the differences.
_MOST_REACH, _LEAST_REACH, _LEAST_EXACT_REACH = 2.0, 0.5, 0.02
_GROWTH, _SHRINKING = 1.4, 0.75
# It learns from the designs within so many reaches, and from at least so many for each key.
_HORIZON, _KNOWN_PER_KEY, _MOST_KNOWN = 8, 6, 160
_DRAWS, _KEPT, _DRAWINGS = 240, 12, 6
# A gain of less than this share of the cost is no success.
_GAIN = 0.0005
# It aims at a gain of so much for each unit of reach. Without that it creeps in safe, tiny steps.
_AIM, _EXACT_AIM = 0.01, 0.001
# Above 1, it prefers designs that pass to those that would teach it more.
_CAUTION = 1.5
# While nothing passes, it would pay this share of the cost for a design that does.
_WORTH_PASSING = 0.5
# Far from passing, cost only keeps it from enlarging what does not help.
_THRIFT = 0.02
_FAR = 6.0


class Seen(NamedTuple):
    at: Floats
    is_long: bool
    # In shares of the cost, from any zero. Not a number if it has none.
    cost: float
    # It meets the target if none of these is above zero. One that is not known is not a number.
    misses: tuple[float, ...]


class Proposer:
    def __init__(
        self, start: Floats, snap: Callable[[Floats], Floats], seed: int, *, is_exact: bool
    ) -> None:
        """`snap` moves each row to the nearest position that a design can have."""
        self.centre, self.reach = start, 1.0
        self._snap, self._stream = snap, np.random.default_rng(seed)
        self._least_reach = _LEAST_EXACT_REACH if is_exact else _LEAST_REACH
        self._aim = _EXACT_AIM if is_exact else _AIM
        # Of the cost, and of each miss that matters, by their place in a row of figures.
        self._models: dict[int, Surrogate] = {}
        # The models count from here, in this unit, and are asked about runs of this length.
        self._origin, self._unit, self._is_long = start, 1.0, True

    def first_look(self) -> Floats:
        """The start, then a step up along each key, then a step down."""
        steps = np.eye(len(self.centre))
        return self._snap(self.centre + np.r_[0 * steps[:1], steps, -steps])

    def propose(self, seen: Sequence[Seen], count: int, *, is_long: bool) -> list[Floats]:
        self._is_long = is_long
        to_beat = self._move(self._learn(seen))
        proposals = []
        for number in range(count):
            # Where nothing within reach would pass, a chance of passing points nowhere.
            is_lost = not number and self._misses(self.centre[None])[0] > 0
            ahead = self._best_within(self.reach, self._headway) if is_lost else None
            if ahead is None or self._misses(ahead[None])[0] <= 0:
                ahead = self._best_within(self.reach, lambda at: self._worth(at, to_beat))
            proposals.append(ahead)
            for model in self._models.values():
                model.suppose(self._asked(proposals[-1][None]))
        return proposals

    def safest(self, seen: Sequence[Seen], near: Floats, extra_cost: float) -> Floats:
        """The design that is surest to pass, among those that cost so much more than `near`."""
        self.centre, self._is_long = near, True
        self.reach = min(max(100 * extra_cost, _LEAST_REACH), 2 * _MOST_REACH)
        self._learn(seen)
        most = self._predicted(near[None])[0][0][0] + extra_cost

        def safety(at: Floats) -> Floats:
            (cost, _), *misses = self._predicted(at)
            worst = np.logaddexp.reduce([20 * (mean + doubt) for mean, doubt in misses]) / 20
            return np.asarray(-worst - 1e3 * (cost - most).clip(0))

        return self._best_within(self.reach, safety)

    def _asked(self, at: Floats) -> Known:
        return Known((at - self._origin) / self._unit, np.full(len(at), self._is_long))

    def _predicted(self, at: Floats) -> list[tuple[Floats, Floats]]:
        return [model.predict(self._asked(at)) for model in self._models.values()]

    def _misses(self, at: Floats) -> Floats:
        return np.asarray(np.max([mean for mean, _ in self._predicted(at)[1:]], axis=0))

    def _headway(self, at: Floats) -> Floats:
        return np.asarray(-self._misses(at) - _THRIFT * self._predicted(at)[0][0])

    def _learn(self, seen: Sequence[Seen]) -> list[Seen]:
        """Fit the models to the designs near the centre, and return those."""
        self._origin, self._unit = self.centre, min(self.reach / _LEAST_REACH, 1.0)
        apart = np.array([np.abs(each.at - self.centre).max() for each in seen])
        count = max((apart <= _HORIZON * self.reach).sum(), _KNOWN_PER_KEY * (len(self.centre) + 1))
        order = sorted(range(len(seen)), key=lambda n: (not seen[n].is_long, apart[n]))
        near = [seen[n] for n in order[: min(count, _MOST_KNOWN)]]
        at, is_long = np.array([e.at for e in near]), np.array([e.is_long for e in near])
        earlier, self._models = self._models, {}
        for place, figures in enumerate(np.array([[e.cost, *e.misses] for e in near]).T):
            rows = np.isfinite(figures)
            if not rows.any():
                rows, figures = ~rows, np.zeros(len(near))
            # The cost and the first miss always count, and another once a design has had it.
            if place < 2 or figures[rows].max() > 0:
                known = Known(self._asked(at[rows]).at, is_long[rows])
                self._models[place] = Surrogate(known, figures[rows], earlier.get(place))
        return near

    def _move(self, near: list[Seen]) -> float:
        """Centre on the best design, with its noise smoothed away. Returns the cost to beat."""
        alike = [each for each in near if each.is_long == self._is_long] or near
        at = np.array([self.centre, *(each.at for each in alike)])
        cost, miss = self._predicted(at)[0][0], self._misses(at).clip(0)
        best = int(np.lexsort((cost, miss))[0])
        has_gained = miss[best] < 0.9995 * miss[0] or cost[best] < cost[0] - _GAIN * self._unit
        factor = _GROWTH if has_gained else _SHRINKING
        self.centre = at[best]
        self.reach = min(max(self.reach * factor, self._least_reach), _MOST_REACH)
        return float(cost[best] - self._aim * self.reach + _WORTH_PASSING * (miss[best] > 0))

    def _best_within(self, reach: float, worth: Callable[[Floats], Floats]) -> Floats:
        """Found by drawing ever nearer to the best of the last draws."""
        kept, spread = self.centre[None], reach / 2
        for _ in range(_DRAWINGS):
            parents = kept[self._stream.integers(len(kept), size=_DRAWS)]
            drawn = parents + spread * self._stream.standard_normal(parents.shape)
            drawn = np.r_[kept, self._snap(drawn.clip(self.centre - reach, self.centre + reach))]
            kept, spread = drawn[np.argsort(-worth(drawn), kind="stable")[:_KEPT]], 0.6 * spread
        return np.asarray(kept[0])

    def _worth(self, at: Floats, to_beat: float) -> Floats:
        """The logarithm of the expected gain times the chance of meeting the target."""
        (cost, doubt), *misses = self._predicted(at)
        ahead = (to_beat - cost) / doubt
        # Far behind, the formula drowns in rounding error. Any falling line does there.
        z = ahead.clip(-_FAR)
        gain = doubt * (z * ndtr(z) + np.exp(-(z**2) / 2) / math.sqrt(2 * math.pi))
        chance = sum(log_ndtr(-mean / doubt) for mean, doubt in misses)
        return np.asarray(np.log(gain) + _FAR * (ahead - z) + _CAUTION * chance)
