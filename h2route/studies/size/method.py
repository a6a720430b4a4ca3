"""The least LCOH, or the highest NPV or IRR, that meets a target."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd

from h2route.errors import InputError
from h2route.outputs.objectives import LCOH, best_words
from h2route.outputs.study_results import Results, label
from h2route.routes.route import build_route
from h2route.routes.ship_classes import CLASSES
from h2route.scenarios.scenario import Scenario
from h2route.studies.conduct import heading_of
from h2route.studies.jobs.packing import scenario_file
from h2route.studies.jobs.runner import Runner, Steps
from h2route.studies.long_run.findings import (
    nothing_random,
    on_stock,
    record_words,
    target_words,
    too_few,
)
from h2route.studies.long_run.plan import (
    MOST_REPLICATIONS,
    for_study,
    plan_of,
    replication_warnings,
)
from h2route.studies.long_run.run_in import Candidate, judged
from h2route.studies.long_run.statistics import CONFIDENCE
from h2route.studies.long_run.verdict import Target, Verdict
from h2route.studies.options import read_count
from h2route.studies.returns import read_objective
from h2route.studies.size.objective import Goal
from h2route.studies.size.own_space import own_space
from h2route.studies.size.ranges import stated_space
from h2route.studies.size.search import Search
from h2route.studies.size.space import Point
from h2route.studies.unpriced import unpriced_sizes

BEST = "best.yaml"
# If the winner fails its check, the safest designs for so much more cost are checked in turn.
_DEARER = (0.005, 0.01, 0.02, 0.04, 0.1, 0.3)
# So are they, up to this share, while those that pass do so only narrowly.
_MOST_FOR_MARGIN = 0.02
# After a narrow pass it checks so many times as many years, unless a quick look was asked for.
_MORE_CHECKS, _FEWEST_TO_EXTEND = 4, 30
# The search judges designs on so many years, if these differ only by timing.
_TIMING_YEARS = 3
# More keys than this are too many for a sentence.
_MOST_NAMED = 4


class Checked(NamedTuple):
    point: Point
    candidate: Candidate
    verdict: Verdict


class Effort(NamedTuple):
    replications: int
    check_replications: int
    max_designs: int


class SizeMethod:
    def __init__(
        self,
        scenario: Scenario,
        free: Mapping[str, Any] | None,
        target: Target,
        replications: int,
        check_replications: int,
        max_designs: int,
        objective: str = LCOH,
        kept: Collection[str] | None = None,
    ) -> None:
        """With `kept`, the scenario's sizes mean nothing but for these, which stay as they are."""
        count = read_count("replications", replications, MOST_REPLICATIONS)
        checks = read_count("check replications", check_replications, MOST_REPLICATIONS)
        self._most = read_count("max designs", max_designs, 100_000)
        self.scenario, self._target, base = scenario, target, for_study(scenario)
        space, self._route = own_space(base, kept) if free is None else stated_space(base, free)
        self._goal = Goal(read_objective(objective, [self._route]))
        plan = plan_of(self._route)
        if not plan.is_random:
            count, checks = min(plan.timing_count, _TIMING_YEARS), plan.timing_count
        self._searched = Candidate(base, {}, plan, plan.count_for(count), settles=False)
        self._fresh = Candidate(base, {}, plan, plan.count_for(checks), fresh=True)
        is_few = self._fresh.count < _FEWEST_TO_EXTEND
        self._most_checks = 0 if is_few else min(_MORE_CHECKS * checks, MOST_REPLICATIONS)
        self._search = Search(self._searched, space, target, self._goal)
        # The search's winner on fresh years and, until one passes clearly there, safer designs.
        self.checked: list[Checked] = []
        self._is_checking = False

    def run(self, runner: Runner) -> Results:
        runner.in_rounds({None: self.steps()}, self._goal.measure, label=self.progress)
        return self.results()

    @property
    def tried(self) -> int:
        return self._search.tried

    @property
    def chosen(self) -> Checked:
        """Of those that pass, the first that met the target most often. Else the last checked."""
        passing = [each for each in self.checked if each.verdict.passes]
        return max(passing, key=lambda each: each.verdict.met.mean(), default=self.checked[-1])

    def progress(self) -> str:
        return (
            "Checking the winner" if self._is_checking else f"Searching: {self._search.progress()}"
        )

    def steps(self) -> Steps[None]:
        search = self._search
        yield from search.run(self._most)
        if self._goal.objective != LCOH and not search.best.shortfall and not search.best.passes:
            raise InputError(
                "No design that meets the target has a single IRR. Use the objective npv."
            )
        self._is_checking = True
        yield from self._check(search.best.point)
        for extra in _DEARER if search.best.passes else ():
            for point in [] if self._is_safe_enough(extra) else search.safer(extra):
                is_new = point not in (each.point for each in self.checked)
                if is_new and not self._is_safe_enough(extra):
                    with suppress(InputError):  # this design has never been run
                        yield from self._check(point)

    def _is_safe_enough(self, extra_cost: float) -> bool:
        """Whether the chosen design is not worth replacing by one that costs so much more."""
        verdict = self.chosen.verdict
        return verdict.passes and (not verdict.is_narrow or extra_cost > _MOST_FOR_MARGIN)

    def _check(self, point: Point) -> Steps[None]:
        candidate = replace(self._fresh, design=self._search.space.design(point))
        verdict, _ = yield from judged(candidate, self._target)
        if verdict.passes and verdict.is_narrow and candidate.count < self._most_checks:
            self._fresh = replace(self._fresh, count=self._most_checks)
            return (yield from self._check(point))
        self.checked.append(Checked(point, candidate, verdict))

    def results(self) -> Results:
        _, candidate, verdict = self.chosen
        runs = pd.DataFrame(verdict.sample.rows, dtype=float).assign(met=verdict.met)
        origins = {"seed": candidate.seeds, "chain": verdict.sample.chain_of}
        runs = pd.concat([pd.DataFrame({"replication": runs.index, **origins}), runs], axis=1)
        texts = {}
        if verdict.passes:
            base = candidate.scenario if candidate.plan.is_random else self.scenario
            best = best_words(self._goal.objective)
            comment = f"Written by h2route size: the {best} for {target_words(verdict)}."
            winner = base.with_changes({**candidate.design, "long_run": None})
            texts[BEST] = scenario_file(winner, comment)
        tables = {"trials": _trials_table(self._search), "runs": runs}
        return Results(self._summary(), tables, texts)

    def _summary(self) -> dict[str, Any]:
        search, (point, candidate, verdict) = self._search, self.chosen
        found = {
            "design": candidate.design,
            **verdict.figures(),
            **self._goal.returns(verdict.sample),
        }
        built = build_route(candidate.scenario.with_changes(candidate.design))
        return {
            **heading_of(self._route),
            "objective": self._goal.objective,
            "free": _ranges(search, point),
            "chose_keys": not search.space.is_bounded,
            "replications": self._searched.count,
            "check_replications": candidate.count if candidate.plan.is_random else 0,
            "random": candidate.plan.is_random,
            "target": vars(self._target),
            "confidence": CONFIDENCE,
            "designs_tried": search.tried,
            "short_runs": len(search.short_trials),
            "settled": search.settled,
            "best": found if verdict.passes else None,
            "nearest": None if verdict.passes else found,
            "findings": list(_findings(search, self.checked[0], self.chosen)),
            "warnings": [
                *built.warnings,
                *_search_warnings(search, point),
                *replication_warnings(built),
                *verdict.sample.chains[0].get("return_warnings", ()),
                *unpriced_sizes([self._route], candidate.design),
            ],
        }


def _ranges(search: Search, chosen: Point) -> dict[str, list[Any]]:
    """As the user gave them, or else as far as the search went."""
    space = search.space
    tried = zip(chosen, *search.trials, *search.short_trials, strict=True)
    ends = [
        (axis.low, axis.high) if space.is_bounded else (min(numbers), max(numbers))
        for axis, numbers in zip(space.axes, tried, strict=True)
    ]
    return {a.key: [*map(a.value, own)] for a, own in zip(space.axes, ends, strict=True)}


def _findings(search: Search, first: Checked, chosen: Checked) -> Iterator[str]:
    verdict, space = chosen.verdict, search.space
    design = label(chosen.candidate.design)
    if len(space.axes) > _MOST_NAMED:
        design = "the one in the table"
    sample, target = verdict.sample, target_words(verdict)
    record = f"{'On fresh seeds it' if sample.is_random else 'It'} {record_words(verdict)}."
    if verdict.passes:
        if search.best.passes:
            objective = search.goal.objective
            best = "cheapest design" if objective == LCOH else f"design of {best_words(objective)}"
            yield f"The {best} found that meets {target} is {design}. {record}"
        else:
            yield f"A design that meets {target} is {design}. {record}"
            yield (
                "It is the safest that was tried, and a cheaper one may do: no design had the "
                "margin that the search asks for. Widen the ranges, or search on more replications."
            )
        if not verdict.is_certain:
            yield too_few(verdict)
    else:
        yield f"No design was found that meets {target}. The nearest is {design}. {record}"
    yield from on_stock(verdict, "It")
    for axis, number in zip(space.axes, chosen.point, strict=True):
        if not space.is_bounded and number == 0:
            yield f"{axis.key} is zero: the route does better without it."
        elif not space.is_bounded and axis.bound_at(number) == "upper":
            yield (
                f"{axis.key} is as large as it may be: {axis.value(axis.high)}, which is the "
                "catalogue's ship or the one that you stated. State a larger one to allow more."
            )
    if chosen is not first:
        did = "passed only narrowly" if first.verdict.passes else "failed"
        named = f", {label(first.candidate.design)}," if space.is_bounded else ""
        yield (
            f"The search's own winner{named} {did} on fresh "
            f"{'seeds' if sample.is_random else 'years'}: it {record_words(first.verdict)}."
            f"{' So a safer one was chosen, which costs more.' * verdict.passes}"
        )
    if not sample.is_random:
        yield nothing_random(sample)


def _search_warnings(search: Search, chosen: Point) -> Iterator[str]:
    space = search.space
    for axis, number in zip(space.axes, chosen, strict=True):
        # There is no less than one berth, train or vehicle, except in a class of ships.
        is_least = axis.is_whole and number == 1 == axis.low and CLASSES not in axis.key
        if space.is_bounded and not is_least and (bound := axis.bound_at(number)):
            can_widen = bound == "upper" or axis.low > 0
            remedy = "A better design may lie beyond it: widen the range"
            yield (
                f"{axis.key} is {axis.value(number)}, at its {bound} bound. "
                f"{remedy if can_widen else 'The route may do without it'}."
            )
    if not search.settled:
        yield (
            f"The search had not settled after {search.tried:,} designs, so a better one "
            "may exist. Allow more designs: with the same folder, it resumes."
        )
    refused = [each for each in search.trials.values() if each.refused]
    if refused and space.is_bounded:
        yield (
            f"{len(refused):,} of the designs tried cannot run and were passed over, such as "
            f"{label(space.design(refused[0].point))}: {refused[0].refused}"
        )


def _trials_table(search: Search) -> pd.DataFrame:
    rows = [
        {
            "design": number,
            **{
                axis.key: int(each) if axis.is_whole else float(each)
                for axis, each in zip(search.space.axes, trial.point, strict=True)
            },
            "passes": trial.passes,
            "ranking_lcoh": trial.verdict.sample.lcoh.value if trial.verdict else None,
            **(search.goal.returns(trial.verdict.sample) if trial.verdict else {}),
            "service_level": trial.verdict.sample.service_levels.mean() if trial.verdict else None,
            "shortfall": trial.shortfall if trial.verdict else None,
            "drawdown_h2_kg": trial.verdict.sample.drawdown[0] if trial.verdict else None,
            "refused": trial.refused,
        }
        for number, trial in enumerate(search.trials.values())
    ]
    return pd.DataFrame(rows).astype({"refused": "string"})
