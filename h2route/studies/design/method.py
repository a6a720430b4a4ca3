"""A chain for each carrier, each sized for the same target, and their order."""

import textwrap
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from h2route.errors import InputError
from h2route.outputs.study_results import Results
from h2route.routes.route import build_route
from h2route.scenarios.scenario import Scenario
from h2route.sim.calendar import HOURS_PER_YEAR
from h2route.studies.conduct import heading_of
from h2route.studies.design.corridor import CARRIER, WORDS, Corridor, chain_file
from h2route.studies.design.figures import beside_the_cost, design_figures, stages
from h2route.studies.design.findings import findings, turn_words
from h2route.studies.design.order import gaps, turning_points
from h2route.studies.jobs.runner import Runner, Steps
from h2route.studies.long_run.findings import record_words, target_words
from h2route.studies.long_run.sample import cost_order
from h2route.studies.long_run.statistics import CONFIDENCE
from h2route.studies.long_run.verdict import Target
from h2route.studies.size.method import Effort, SizeMethod

_TURN = ["cheaper", "dearer", "input", "of", "change", "text"]


def file_name(carrier: str) -> str:
    return f"{carrier.lower()}.yaml"


class DesignMethod:
    def __init__(
        self,
        corridor: Corridor,
        carriers: Iterable[str] | None,
        changes: Mapping[str, Any],
        target: Target,
        effort: Effort,
        folder: Path | None,
    ) -> None:
        self._corridor, self._target, self._folder = corridor, target, folder
        self._name, self._h2_kg_per_h = corridor.name, corridor.h2_kg_per_h()
        self._chains = corridor.chains(carriers, changes)
        self.scenario = next(iter(self._chains.values()))
        self._sizings = {}
        for carrier, chain in self._chains.items():
            try:
                self._sizings[carrier] = SizeMethod(chain, None, target, *effort, kept=changes)
            except InputError as error:
                causes = (each.removeprefix("scenario: ") for each in error.problems)
                raise InputError(*(f"For {WORDS[carrier]}: {each}" for each in causes)) from None

    def run(self, runner: Runner) -> Results:
        work = {carrier: self._sized(carrier, runner) for carrier in self._sizings}
        runner.in_rounds(work, design_figures, label=self._progress)
        verdicts = {carrier: each.chosen.verdict for carrier, each in self._sizings.items()}
        order = sorted(
            verdicts,
            key=lambda e: (not verdicts[e].passes, cost_order(verdicts[e].sample.lcoh.value)),
        )
        ranked = {each: verdicts[each].sample for each in order if verdicts[each].passes}
        sized = {each: self._scenario(each) for each in order}
        turns: list[dict[str, Any]] = []
        if len(ranked) > 1:
            lcoh = {carrier: each.lcoh.value for carrier, each in ranked.items()}
            found = turning_points(runner, {each: sized[each] for each in ranked}, lcoh)
            turns = [e | {"text": turn_words(e)} for e in found]
            turns.sort(key=lambda each: abs(each["change"]))
        summaries = {each: self._sizings[each].results().summary for each in order}
        routes = [self._route(each, summaries[each]) for each in order]
        heading = heading_of(build_route(self.scenario))
        apart = list(gaps(ranked, [each for each in ranked if not summaries[each]["settled"]]))
        target, per_kg = target_words(verdicts[order[0]]), f"{heading['currency']}/kg"
        first = summaries[order[0]]
        summary = {
            **heading,
            "name": self._name,
            "demand_h2_kg_per_a": HOURS_PER_YEAR * self._h2_kg_per_h,
            "deliver": self._corridor.deliver,
            "target": vars(self._target),
            "confidence": CONFIDENCE,
            **{key: first[key] for key in ("replications", "random")},
            "check_replications": min(each["check_replications"] for each in summaries.values()),
            "routes": routes,
            "gaps": apart,
            "turning_points": turns,
            "findings": list(findings(routes, apart, turns, target, per_kg)),
            "warnings": self._warnings(summaries),
        }
        texts = {file_name(e): chain_file(e, sized[e], self._opening(e, per_kg)) for e in order}
        return Results(summary, _tables(routes, turns), texts)

    def _sized(self, carrier: str, runner: Runner) -> Steps[None]:
        yield from self._sizings[carrier].steps()
        runner.tell(f"Sized the route for {WORDS[carrier]}.")

    def _progress(self) -> str:
        tried = (f"{carrier} {each.tried}" for carrier, each in self._sizings.items())
        return f"Designs tried: {', '.join(tried)}"

    def _scenario(self, carrier: str) -> Scenario:
        candidate = self._sizings[carrier].chosen.candidate
        return self._chains[carrier].with_changes(candidate.design)

    def _route(self, carrier: str, sizing: Mapping[str, Any]) -> dict[str, Any]:
        sample, name = self._sizings[carrier].chosen.verdict.sample, file_name(carrier)
        return {
            "carrier": carrier,
            "words": WORDS[carrier],
            **(sizing["best"] or sizing["nearest"]),
            "scenario": str(self._folder.absolute() / name) if self._folder else name,
            **beside_the_cost(sample),
            "stages": stages(sample),
            "designs_tried": sizing["designs_tried"],
            "notes": sizing["findings"][1:],
        }

    def _warnings(self, summaries: Mapping[str, Mapping[str, Any]]) -> list[str]:
        """Each once, with its routes unless all have it."""
        having: dict[str, list[str]] = {}
        for carrier, summary in summaries.items():
            for warning in dict.fromkeys(summary["warnings"]):
                having.setdefault(warning, []).append(carrier)
        found = [
            text if len(some) == len(summaries) else f"{', '.join(some)}: {text}"
            for text, some in having.items()
        ]
        if self._corridor.deliver == CARRIER and len(summaries) > 1:
            found.append(
                "The routes deliver different products. They are ranked by the hydrogen in each, "
                "so their costs are not like for like. See also the cost per GJ."
            )
        return found

    def _opening(self, carrier: str, per_kg: str) -> str:
        verdict = self._sizings[carrier].chosen.verdict
        aim = f"{'sized' if verdict.passes else 'It FAILS its target, and is the nearest found'}"
        text = (
            f"Written by h2route design: {aim} for {target_words(verdict)}. On fresh seeds it "
            f"{record_words(verdict)}, at {verdict.sample.lcoh.value:.2f} {per_kg}. To go on, "
            "change any value, and use 'h2route run', 'stress' or 'size' on this file."
        )
        return textwrap.fill(text, 96)


def _tables(routes: list[dict[str, Any]], turns: list[dict[str, Any]]) -> dict[str, pd.DataFrame]:
    nested = ["design", "stages", "notes", "long_run", "words"]
    sizes = [
        {"carrier": each["carrier"], "key": key, "value": str(value)}
        for each in routes
        for key, value in each["design"].items()
    ]
    return {
        "routes": pd.DataFrame(routes).drop(columns=nested),
        "stages": pd.DataFrame({"carrier": e["carrier"], **s} for e in routes for s in e["stages"]),
        "sizes": pd.DataFrame(sizes),
        "turning_points": pd.DataFrame(turns, columns=_TURN),
    }
