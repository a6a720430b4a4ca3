"""`h2route.lives`, and what it returns."""

import os
from collections.abc import Mapping
from typing import Any

from h2route.outputs.study_results import Results
from h2route.scenarios.processes import Processes, with_processes
from h2route.scenarios.scenario import Source, read_scenario
from h2route.studies.conduct import conduct
from h2route.studies.lives.method import LivesMethod
from h2route.study import Study


class Lives(Study):
    """The result of `lives`. `docs/guides/finance.md` describes each table."""

    kind = "lives"
    table_names = ("lives", "years")

    def _plots(self, results: Results) -> Any:
        from h2route.display.pages.lives import LivesPlots

        return LivesPlots(results)


def lives(
    scenario: Source,
    count: int = 50,
    *,
    years: int | None = None,
    price_paths: Mapping[str, Any] | None = None,
    wear: bool = True,
    dscr_floor: float = 1.2,
    processes: Processes = (),
    workers: int | None = None,
    scheduler: Any = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> Lives:
    """The figures of `Run.lifetime` for so many lives, each year with its own weather and failures.

    With `out`, the study is saved there and resumes from there.
    """
    stated = with_processes(read_scenario(scenario), processes)
    method = LivesMethod(stated, count, years, price_paths, wear=wear, dscr_floor=dscr_floor)
    return conduct(Lives, method, out, workers=workers, scheduler=scheduler, progress=progress)
