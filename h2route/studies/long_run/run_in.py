"""Simulates a design until its start no longer matters. See `docs/model/long-run.md`."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from h2route.errors import InputError
from h2route.scenarios.scenario import Scenario
from h2route.sim.calendar import HOURS_PER_YEAR
from h2route.studies.jobs.job import REFUSED
from h2route.studies.jobs.runner import Result, Steps, Task
from h2route.studies.long_run.plan import Plan
from h2route.studies.long_run.sample import Sample
from h2route.studies.long_run.verdict import Target, Verdict

# The run-in has to be as long as a store's memory in this share of the periods.
_MOSTLY = 0.9


@dataclass(frozen=True)
class Candidate:
    """A design, and how many of its periods are to be judged."""

    scenario: Scenario
    design: Mapping[str, Any]
    plan: Plan
    count: int
    fresh: bool = False
    # Without this it keeps its first run-in, which errs on the safe side.
    settles: bool = True
    # For its logs: the partition of each of its first periods.
    partitions: tuple[str, ...] = ()

    @property
    def seeds(self) -> list[int]:
        chains = self.plan.chains(self.count, fresh=self.fresh)
        return [seed for chain in chains for seed in chain][: self.count]

    def long_run(self, run_in_h: int, stores: str = "empty") -> dict[str, Any] | None:
        """The scenario's key of that name."""
        if self.plan.undated:
            return None
        years, hours = divmod(run_in_h, HOURS_PER_YEAR)
        run_in = f"{run_in_h} h" if hours else f"{years} a"
        key = {"periods": len(self.plan.chains(self.count)[0]), "run_in": run_in}
        return key if stores == "empty" else key | {"stores": stores}

    def tasks(self, long_run: dict[str, Any] | None) -> list[Task]:
        changes = {**self.design, **({"long_run": long_run} if long_run else {})}
        chains = self.plan.chains(self.count, fresh=self.fresh)
        return [
            Task(self.scenario, changes, seeds[0], self.partitions[n * len(seeds) :][: len(seeds)])
            for n, seeds in enumerate(chains)
        ]


def sampled(candidate: Candidate) -> Steps[tuple[Sample, list[Result]]]:
    """Its sample, and the chains' results. Raises `InputError` if it cannot run."""
    plan, run_in_h = candidate.plan, candidate.plan.run_in_h
    while True:
        sample, results = yield from _once(candidate, candidate.long_run(run_in_h))
        store, memory_h = _longest_memory(results) if sample.has_shortage else (None, 0.0)
        if plan.undated or not candidate.settles or memory_h <= run_in_h:
            return sample, results
        if run_in_h >= plan.longest_run_in_h:
            break
        run_in_h = math.ceil(2 * memory_h)
        if run_in_h > HOURS_PER_YEAR:
            run_in_h = math.ceil(run_in_h / HOURS_PER_YEAR) * HOURS_PER_YEAR
        run_in_h = min(run_in_h, plan.longest_run_in_h)
    full = candidate.long_run(run_in_h, "full")
    from_full, _ = yield from _once(replace(candidate, partitions=()), full)
    return replace(sample, slow_store=store, from_full=from_full), results


def judged(candidate: Candidate, target: Target) -> Steps[tuple[Verdict, list[Result]]]:
    """A design that gets through its dated period on stock has to hold in the long run too."""
    sample, results = yield from sampled(candidate)
    verdict = Verdict(sample, target)
    if candidate.plan.undated and verdict.rests_on_stock:
        plan = replace(candidate.plan, undated={})
        design = {**candidate.design, **candidate.plan.undated}
        count = candidate.count if plan.is_random else plan.timing_count
        undated = Candidate(candidate.scenario, design, plan, count, candidate.fresh)
        lasting, _ = yield from sampled(undated)
        verdict = Verdict(sample, target, Verdict(lasting, target))
    return verdict, results


def _once(
    candidate: Candidate, long_run: dict[str, Any] | None
) -> Steps[tuple[Sample, list[Result]]]:
    results = yield candidate.tasks(long_run)
    if refused := next((each[REFUSED] for each in results if REFUSED in each), None):
        raise InputError(*refused)
    periods = [period for each in results for period in each["periods"]][: candidate.count]
    rows, chains = [each["row"] for each in periods], [each["chain"] for each in results]
    near = [each["near_miss"] for each in periods]
    return Sample(rows, chains, candidate.plan.is_random, long_run, near_misses=near), results


def _longest_memory(results: list[Result]) -> tuple[str | None, float]:
    """Among the stores that ever ran low, the one that goes longest between low and full."""
    periods = [period for each in results for period in each["periods"]]
    memory_h = {
        name: float(np.quantile([e["memory_h"][name] for e in periods], _MOSTLY, method="higher"))
        for name in sorted({name for each in results for name in each["ran_low"]})
    }
    # Only a chain's first years can be short for want of filling, so a single one counts.
    for name, hours in (item for each in results for item in each["filling_h"].items()):
        memory_h[name] = max(memory_h.get(name, 0.0), hours)
    return max(memory_h.items(), key=lambda item: item[1], default=(None, 0.0))
