"""`h2route.size`, and what it returns."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from h2route.errors import InputError
from h2route.outputs.study_results import Results
from h2route.run import Run
from h2route.scenarios.processes import Processes, with_processes
from h2route.scenarios.scenario import Scenario, Source, read_scenario, scenario_from_text
from h2route.studies.conduct import conduct
from h2route.studies.long_run.replay import as_studied, replay_row
from h2route.studies.long_run.verdict import Target
from h2route.studies.size.method import BEST, SizeMethod
from h2route.study import Study


class Size(Study):
    """The result of `size`. `docs/guides/sizing.md` describes each table."""

    kind = "size"
    table_names = ("trials", "runs")
    text_names = (BEST,)

    def _plots(self, results: Results) -> Any:
        from h2route.display.pages.size import SizePlots

        return SizePlots(results, self.replay)

    @property
    def scenario(self) -> Scenario | None:
        """The best design, if any passes."""
        if not (text := self.texts.get(BEST)):
            return None
        return as_studied(scenario_from_text(text, BEST, Path.cwd()), self.summary["version"])

    def replay(self, replication: int, *, processes: Processes = ()) -> Run:
        """Simulate one row of `runs` again, with all its logs."""
        if (scenario := self.scenario) is None:
            raise InputError("No design passed, so there is none to replay.")
        if replication not in range(count := len(self.runs)):
            raise InputError(
                f"There is no replication {replication}. The last is {count - 1}, counted from 0."
            )
        chain = scenario.with_changes({"long_run": self.summary["best"].get("long_run")})
        return replay_row(chain, self.runs, int(replication), processes or self._processes)


def size(
    scenario: Source,
    free: Mapping[str, Any] | None = None,
    *,
    service_level: float | str = "99 %",
    share_of_years: float | str = "90 %",
    replications: int = 20,
    check_replications: int = 50,
    max_designs: int = 1000,
    objective: str = "lcoh",
    processes: Processes = (),
    workers: int | None = None,
    scheduler: Any = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> Size:
    """Search for the sizes of least cost that meet a service level.

    `free` names keys and their ranges, like `{"wind.capacity": ("0.5 GW", "3 GW")}`. Without it,
    every size that costs money is chosen.
    Every design meets the same `replications` years of the long run, and the winner
    `check_replications` fresh ones. With `out`, the study is saved there and resumes from there.
    `objective` may also be `npv` or `irr`.
    """
    target = Target.read(service_level, share_of_years)
    options = replications, check_replications, max_designs, objective
    method = SizeMethod(with_processes(read_scenario(scenario), processes), free, target, *options)
    return conduct(Size, method, out, workers=workers, scheduler=scheduler, progress=progress)
