"""Designs times replications on common random numbers, and the cheapest design that holds."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from h2route.outputs.logs import SCENARIO
from h2route.outputs.study_results import Results, label
from h2route.scenarios.scenario import Scenario
from h2route.studies.conduct import heading_of
from h2route.studies.designs import Checked, alike, check_designs, grid
from h2route.studies.jobs.packing import scenario_file
from h2route.studies.jobs.runner import Runner, Steps
from h2route.studies.long_run.plan import MOST_REPLICATIONS, for_study
from h2route.studies.long_run.run_in import Candidate, judged
from h2route.studies.long_run.sample import cost_order
from h2route.studies.long_run.statistics import CONFIDENCE
from h2route.studies.long_run.verdict import Target
from h2route.studies.options import read_count
from h2route.studies.stress.figures import stress_figures
from h2route.studies.stress.findings import nearest_of, stress_findings
from h2route.studies.stress.tally import Tested, stress_tables
from h2route.studies.unpriced import unpriced_sizes

REPLICATIONS = 50
_COMMENT = """Written by h2route stress. To replay a row of runs.parquet:
h2route run scenario.yaml --seed SEED --set KEY=VALUE ...
Set each varied key, and long_run too if the row's differs from the one below."""


class StressMethod:
    def __init__(
        self, scenario: Scenario, vary: Any, target: Target, replications: Any, keep_logs: bool
    ) -> None:
        if replications is not None:
            replications = read_count("replications", replications, MOST_REPLICATIONS)
        self.scenario, self._target, self._keeps_logs = for_study(scenario), target, keep_logs
        self._designs, self._route = check_designs(
            self.scenario, grid({} if vary is None else vary)
        )
        self._is_random = any(each.plan.is_random for each in self._designs)
        self._rows: int = replications or (REPLICATIONS if self._is_random else 1)

    def run(self, runner: Runner) -> Results:
        candidates = [self._candidate(number) for number in range(len(self._designs))]
        # First, so that an interruption cannot leave two studies' logs as one table.
        if self._keeps_logs:
            first = [task for e in candidates for task in e.tasks(e.long_run(e.plan.run_in_h))]
            runner.drop_other_logs(first, stress_figures)
        work = {number: self._tested(number, each) for number, each in enumerate(candidates)}
        tested = list(runner.in_rounds(work, stress_figures).values())
        pairs = zip(candidates, tested, strict=True)
        last = [task for each, done in pairs for task in each.tasks(done.sample.long_run)]
        runner.drop_other_logs(last, stress_figures)
        return self._results(tested)

    def _candidate(self, number: int) -> Candidate:
        design, plan, rows = self._designs[number].design, self._designs[number].plan, self._rows
        count = plan.count_for(rows if plan.is_random else max(rows, plan.timing_count))
        partitions = tuple(f"design={number}/replication={r}" for r in range(min(rows, count)))
        return Candidate(self.scenario, design, plan, count, partitions=partitions)

    def _tested(self, number: int, candidate: Candidate) -> Steps[Tested]:
        asked = candidate if self._keeps_logs else replace(candidate, partitions=())
        verdict, results = yield from judged(asked, self._target)
        return Tested(self._designs[number], verdict, results, candidate.seeds, self._rows)

    def _results(self, tested: list[Tested]) -> Results:
        ranked = sorted(tested, key=lambda each: cost_order(each.figures["lcoh"]))
        best = next((each for each in ranked if each.figures["passes"]), None)
        chosen = tested.index(best or nearest_of(ranked))
        listed = [{"design": each.design, **each.figures} for each in tested]
        varied = list(self._designs[0].design)
        summary = {
            **heading_of(self._route),
            "varied": varied,
            "replications": self._rows,
            "random": self._is_random,
            "target": vars(self._target),
            "confidence": CONFIDENCE,
            "best": best and {**listed[chosen], "number": chosen},
            "nearest": None if best else chosen,
            "cost_per_t": tested[chosen].cost_per_t,
            "findings": stress_findings(ranked),
            "designs": listed,
            "warnings": [
                *_warnings(self._designs),
                *alike(self._designs),
                *unpriced_sizes([self._route], varied),
            ],
            "scenario_folder": str(self.scenario.folder),
        }
        saved = self.scenario.with_changes({"long_run": tested[chosen].sample.long_run})
        return Results(summary, stress_tables(tested), {SCENARIO: scenario_file(saved, _COMMENT)})


def _warnings(designs: list[Checked]) -> list[str]:
    """Each once, with the design that it concerns unless it concerns all."""
    concerned: dict[str, list[Checked]] = defaultdict(list)
    for each in designs:
        for warning in each.warnings:
            concerned[warning].append(each)
    found = []
    for warning, some in concerned.items():
        more = f" and {len(some) - 1} more" if len(some) > 1 else ""
        where = f"With {label(some[0].design)}{more}: " if len(some) < len(designs) else ""
        found.append(where + warning)
    return found
