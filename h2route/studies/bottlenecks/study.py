"""`h2route.bottlenecks`, and what it returns."""

import os
from typing import Any

from h2route.outputs.study_results import Results
from h2route.scenarios.processes import Processes, with_processes
from h2route.scenarios.scenario import Source, read_scenario
from h2route.studies.bottlenecks.method import BottlenecksMethod
from h2route.studies.conduct import conduct
from h2route.study import Study


class Bottlenecks(Study):
    """The result of `bottlenecks`. `docs/guides/bottlenecks.md` describes its table."""

    kind = "bottlenecks"
    table_names = ("bottlenecks",)

    def _plots(self, results: Results) -> Any:
        from h2route.display.pages.bottlenecks import BottlenecksPlots

        return BottlenecksPlots(results)


def bottlenecks(
    scenario: Source,
    *,
    step: float | str = "25 %",
    replications: int = 10,
    processes: Processes = (),
    workers: int | None = None,
    scheduler: Any = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> Bottlenecks:
    """Enlarge each size by `step`, and rank them by the service gained for their yearly cost.

    Each design meets the same `replications` years of the long run. With `out`, the study is saved
    there and resumes from there.
    """
    method = BottlenecksMethod(
        with_processes(read_scenario(scenario), processes), step, replications
    )
    return conduct(
        Bottlenecks, method, out, workers=workers, scheduler=scheduler, progress=progress
    )
