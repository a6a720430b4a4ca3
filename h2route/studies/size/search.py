"""The search for the cheapest design that meets a target. See `docs/guides/sizing.md`."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product

from threadpoolctl import ThreadpoolController

from h2route.errors import InputError
from h2route.outputs.objectives import LCOH, best_words
from h2route.outputs.study_results import label
from h2route.outputs.throughput import ROUNDING
from h2route.sim.calendar import HOURS_PER_YEAR
from h2route.studies.jobs.runner import Steps, together
from h2route.studies.long_run.run_in import Candidate, judged
from h2route.studies.long_run.statistics import hits_to_show
from h2route.studies.long_run.verdict import Target, Verdict
from h2route.studies.size.objective import Goal
from h2route.studies.size.proposals import Proposer, Seen
from h2route.studies.size.space import Point, Space

_LEAST_LCOH = Goal(LCOH)
_MOST_LISTED = 64
# The matrices are small. Threads take ten times as long on a busy machine, and round differently.
_THREADS = ThreadpoolController()
# A short run has so many years after a run-in of at most so many. It pays from so many keys.
_SHORT_YEARS, _SHORT_RUN_IN_A, _KEYS_FOR_SHORT = 4, 2, 3
# Without noise its steps shrink far, and from so many keys it can stall on a kink. It starts again.
_KEYS_FOR_RESTART = 5
# The designs that are tried at once. It must not go by the number of workers.
_AT_ONCE, _SHORT_AT_ONCE = 2, 4
# It has settled when its cost has not fallen by this share in so many designs, and so many more
# for each key.
_GAIN, _EXACT_GAIN, _PATIENCE, _PATIENCE_PER_KEY = 0.002, 0.0005, 10, 2
# A neighbour that misses the service level by less is tried again a little larger.
_TRIFLE = 0.02
# Misses up to these shares of the demand count in full, and larger ones by their logarithm.
_BY_STOCK, _DESPITE_STOCK = 0.04, 0.01


@dataclass(frozen=True)
class Trial:
    point: Point
    # Why it cannot run, if it cannot.
    refused: str | None = None
    cost: float = math.inf
    # How far the service level is below the target, in the worst replication that has to meet it.
    shortfall: float = math.inf
    verdict: Verdict | None = None
    # What a change of `cost` is a share of.
    scale: float = 1.0
    # As `Verdict.misses` gives them.
    misses: tuple[float, float] = math.nan, math.nan

    @property
    def passes(self) -> bool:
        return self.shortfall <= ROUNDING and self.cost < math.inf


class Search:
    def __init__(
        self, base: Candidate, space: Space, target: Target, goal: Goal = _LEAST_LCOH
    ) -> None:
        self.goal, self.space = goal, space
        self._base, self._target = base, target
        self._is_exact = base.count == 1 and not base.plan.is_random
        self._proposer = Proposer(
            space.at(space.start), space.snap, base.plan.first_seed, is_exact=self._is_exact
        )
        # Those that were judged in full, and those that only had a short run.
        self.trials: dict[Point, Trial] = {}
        self.short_trials: dict[Point, Trial] = {}
        self.settled = True

    @property
    def best(self) -> Trial:
        """The cheapest that passes, else the nearest to passing."""
        return _best(self.trials.values())

    @property
    def tried(self) -> int:
        return len(self.trials) + len(self.short_trials)

    def progress(self) -> str:
        words = f"{self.tried} designs tried"
        if self.trials and self.best.passes:
            words += f", {best_words(self.goal.objective)} {self.goal.shown(self.best.cost)}"
        return words

    def run(self, most: int) -> Steps[None]:
        """Try at most so many designs."""
        self._most, axes = most, self.space.axes
        self._is_listed = math.prod(axis.count for axis in axes) <= min(_MOST_LISTED, most)
        if self._is_listed:
            self._base = replace(self._base, settles=True)
            yield from self._try(product(*(range(int(a.low), int(a.high) + 1) for a in axes)))
        else:
            yield from self._descend()
            yield from self._polish()
        if all(each.refused for each in self.trials.values()):
            first = next(iter(self.trials.values()))
            design = label(self.space.design(first.point))
            raise InputError(f"No design that was tried can run. With {design}: {first.refused}")

    def safer(self, extra_cost: float) -> list[Point]:
        """The designs that are likeliest to be safer, and cost at most this share more."""
        best = self.best
        if self._is_listed:
            limit = best.cost + extra_cost * best.scale
            within = (each for each in self.trials.values() if each.passes and each.cost <= limit)
            return [min(within, key=lambda each: (each.misses, each.cost)).point]
        with _THREADS.limit(limits=1):
            at = self._proposer.safest(self._seen(), self.space.at(best.point), extra_cost)
        pairs = zip(self.space.point(at), best.point, strict=True)
        predicted = tuple(new if old else old for new, old in pairs)
        if self.space.is_bounded:  # a user's keys need not be sizes
            return [predicted]
        # The predictions know only how designs failed in the search's own years.
        return [self.space.enlarged(best.point, 1 + extra_cost), predicted]

    def _descend(self) -> Steps[None]:
        space, proposer, base = self.space, self._proposer, self._base
        look = [space.point(each) for each in proposer.first_look()]
        is_long = base.count >= 2 * _SHORT_YEARS and len(space.axes) >= _KEYS_FOR_SHORT
        if is_long and self._most >= 4 * len(look):
            yield from self._try(look, is_long=False)
            yield from self._improve(self._most // 2, is_long=False)
            # A few years are easier to get through than many, so the target lies further out.
            look = [space.point(proposer.centre + step) for step in (0.0, 0.5)]
            proposer.reach = max(proposer.reach, 1.0)
        yield from self._try([look[0], *space.also, *look[1 : max(self._most // 2, 1)]])
        yield from self._improve(self._most, is_long=True)
        while self._is_exact and len(space.axes) >= _KEYS_FOR_RESTART and self.settled:
            before, proposer.reach = self.best, 1.0
            yield from self._improve(self._most, is_long=True)
            if not _is_better(self.best, before, _GAIN):
                return

    def _improve(self, most: int, *, is_long: bool) -> Steps[None]:
        trials = self.trials if is_long else self.short_trials
        patience = _PATIENCE + _PATIENCE_PER_KEY * len(self.space.axes)
        gain = _EXACT_GAIN if self._is_exact else _GAIN * (1 if is_long else 2)
        count = _AT_ONCE if is_long else _SHORT_AT_ONCE
        record, waited = _best(trials.values()), 0
        while waited < patience * (1 if is_long else 0.5):
            if self.tried >= most:
                self.settled = not is_long
                return
            with _THREADS.limit(limits=1):
                proposed = self._proposer.propose(self._seen(), count, is_long=is_long)
            yield from self._try(map(self.space.point, proposed), is_long=is_long)
            best, waited = _best(trials.values()), waited + count
            if _is_better(best, record, gain):
                record, waited = best, 0

    def _polish(self) -> Steps[None]:
        """Try what a smooth search passes by, until the best design stays."""
        before = None
        while self.settled and (point := self.best.point) != before:
            neighbours = list(self.space.neighbours(point))
            yield from self._try(neighbours)
            if self._is_exact and not self.space.is_bounded:
                # The best design has no margin, so a far cheaper neighbour may fail by a trifle.
                tried = (self.trials[each] for each in neighbours if each in self.trials)
                near = [e for e in tried if e.cost < self.best.cost and e.shortfall < _TRIFLE]
                yield from self._try(
                    self.space.enlarged(each.point, 1.001 + max(each.shortfall, 0)) for each in near
                )
            before = point

    def _seen(self) -> list[Seen]:
        best = _best((self.trials or self.short_trials).values())
        zero = best.cost if best.cost < math.inf else 0.0
        scale = best.scale if 0 < best.scale < math.inf else 1.0
        return [
            Seen(
                self.space.at(each.point),
                is_long,
                math.asinh((each.cost - zero) / scale) if each.cost < math.inf else math.nan,
                (
                    math.asinh(each.misses[0] / _BY_STOCK),
                    math.asinh(each.misses[1] / _DESPITE_STOCK),
                    1.0 if each.cost == math.inf else -1.0,
                ),
            )
            for is_long, trials in ((True, self.trials), (False, self.short_trials))
            for each in trials.values()
        ]

    def _try(self, points: Iterable[Point], *, is_long: bool = True) -> Steps[None]:
        trials = self.trials if is_long else self.short_trials
        new = [point for point in dict.fromkeys(points) if point not in trials]
        if len(new) > (room := self._most - self.tried):
            new, self.settled = new[:room], False
        base = self._base if is_long else _shortened(self._base)
        trials |= yield from together({point: self._trial(point, base) for point in new})

    def _trial(self, point: Point, base: Candidate) -> Steps[Trial]:
        candidate = replace(base, design=self.space.design(point))
        try:
            verdict, _ = yield from judged(candidate, self._target)
        except InputError as error:
            return Trial(point, " ".join(error.problems))
        cost, scale = self.goal.cost(verdict.sample)
        # A design that only just passes on the seeds that it was fitted to would fail on others.
        hits = hits_to_show(self._target.share_of_years, base.count)
        shortfall = verdict.shortfall(hits)
        return Trial(point, None, cost, shortfall, verdict, scale, verdict.misses(hits))


def _best(trials: Iterable[Trial]) -> Trial:
    return min(trials, key=lambda each: (0 if each.passes else each.shortfall, each.cost))


def _is_better(trial: Trial, record: Trial, gain: float) -> bool:
    if record.passes:
        return trial.cost < record.cost - gain * record.scale
    # A twentieth of what it lacks, or of what it delivers if that is less.
    step = 0.05 * min(record.shortfall, max(1 - record.shortfall, 0.0))
    return trial.passes or trial.shortfall < record.shortfall - step


def _shortened(base: Candidate) -> Candidate:
    run_in_h = min(base.plan.run_in_h, _SHORT_RUN_IN_A * HOURS_PER_YEAR)
    return replace(
        base, plan=replace(base.plan, run_in_h=run_in_h, least_chains=1), count=_SHORT_YEARS
    )
