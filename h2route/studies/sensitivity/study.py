"""`h2route.sensitivity`, and what it returns."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from h2route.outputs.study_results import Results
from h2route.scenarios.processes import Processes
from h2route.studies.conduct import conduct
from h2route.studies.sensitivity.method import TABLES, SensitivityMethod
from h2route.studies.several_routes import (
    Routes,
    Sources,
    read_routes,
)
from h2route.study import Study


class Sensitivity(Study):
    """The result of `sensitivity`. `docs/guides/sensitivity.md` describes each table."""

    kind = "sensitivity"
    table_names = TABLES

    def _plots(self, results: Results) -> Any:
        from h2route.display.pages.sensitivity import SensitivityPlots

        return SensitivityPlots(results)


def sensitivity(
    scenarios: Sources,
    *,
    method: str | Iterable[str] | None = None,
    changes: Mapping[str, Any] | None = None,
    draws: int | None = None,
    simulations: int = 20,
    objective: str = "lcoh",
    currency: str | None = None,
    price_year: int | None = None,
    out: str | os.PathLike[str] | None = None,
    processes: Processes = (),
    workers: int | None = None,
    scheduler: Any = None,
    progress: bool = True,
) -> Sensitivity:
    """Vary the inputs that one scenario, or each of several, lists under `uncertain`.

    Without such a list, the catalogue's low and high values are used where it has them.
    `method` is any of `tornado`, `tree` and `monte_carlo`: by default the first two. Giving `draws`
    adds the last. In those, inputs that alter the flows take only `simulations` different values.
    `objective` may also be `npv` or `irr`.
    With `out`, the study is saved there and resumes from there.
    """
    routes = Routes(read_routes(scenarios, changes), currency, price_year, processes)
    chosen = SensitivityMethod(routes, method, draws, simulations, objective)
    return conduct(
        Sensitivity, chosen, out, workers=workers, scheduler=scheduler, progress=progress
    )
