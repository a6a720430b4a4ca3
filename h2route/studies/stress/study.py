"""`h2route.stress`, and what it returns."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from h2route.errors import InputError
from h2route.outputs.logs import SCENARIO
from h2route.outputs.study_results import Results
from h2route.run import Run
from h2route.scenarios.processes import Processes, with_processes
from h2route.scenarios.scenario import Scenario, Source, read_scenario, scenario_from_text
from h2route.studies.conduct import conduct
from h2route.studies.long_run.replay import as_studied, replay_row
from h2route.studies.long_run.verdict import Target
from h2route.studies.stress.method import StressMethod
from h2route.study import Study


class Stress(Study):
    """The result of `stress`. `docs/guides/stress.md` describes each table."""

    kind = "stress"
    table_names = ("runs", "designs", "causes", "equipment", "levels")
    text_names = (SCENARIO,)

    def _plots(self, results: Results) -> Any:
        from h2route.display.pages.stress import StressPlots

        return StressPlots(results, self.scenario_of)

    def scenario_of(self, design: int) -> Scenario:
        """A design, as a scenario that gives any of its rows from the row's seed."""
        if design not in range(count := len(self.summary["designs"])):
            raise InputError(
                f"There is no design {design}. The last is {count - 1}, counted from 0."
            )
        folder = Path(self.summary["scenario_folder"])
        scenario = scenario_from_text(self.texts[SCENARIO], SCENARIO, folder)
        scenario = as_studied(scenario, self.summary["version"])
        listed = self.summary["designs"][int(design)]
        return scenario.with_changes({**listed["design"], "long_run": listed.get("long_run")})

    def replay(
        self,
        design: int,
        replication: int,
        changes: Mapping[str, Any] | None = None,
        *,
        processes: Processes = (),
    ) -> Run:
        """Simulate one row of `runs` again, with all its logs. Other figures are refused.

        `changes` say where files have moved to, like `{"wind.profile.file": "data/wind.csv"}`.
        A study that was opened from its folder has to be given its `processes` again.
        """
        runs = self.runs
        rows = runs[(runs["design"] == design) & (runs["replication"] == replication)]
        if rows.empty:
            raise InputError(
                f"There is no replication {replication} of design {design}. The last are "
                f"{runs['replication'].max()} and {runs['design'].max()}, counted from 0."
            )
        return replay_row(
            self.scenario_of(design).with_changes(changes or {}),
            rows,
            0,
            processes or self._processes,
        )


def stress(
    scenario: Source,
    vary: Mapping[str, Iterable[Any]] | None = None,
    *,
    replications: int | None = None,
    service_level: float | str = "99 %",
    share_of_years: float | str = "90 %",
    processes: Processes = (),
    workers: int | None = None,
    scheduler: Any = None,
    out: str | os.PathLike[str] | None = None,
    keep_logs: bool = False,
    progress: bool = True,
) -> Stress:
    """Judge the long run of every combination of `vary`, like `{"ships.count": [2, 3, 4]}`.

    The best design is the cheapest that meets `service_level` in `share_of_years`. All meet the
    same random numbers, in `replications` years: 50 by default. With `out`, the study is saved
    there and resumes from there, and `keep_logs` adds every year's tables.
    """
    if keep_logs and out is None:
        raise InputError("keep_logs needs a folder to keep them in. Name one as 'out'.")
    target = Target.read(service_level, share_of_years)
    method = StressMethod(
        with_processes(read_scenario(scenario), processes), vary, target, replications, keep_logs
    )
    return conduct(Stress, method, out, workers=workers, scheduler=scheduler, progress=progress)
