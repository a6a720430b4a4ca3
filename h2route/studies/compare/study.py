"""`h2route.compare`, and what it returns."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from h2route.outputs.study_results import Results
from h2route.scenarios.processes import Processes
from h2route.studies.compare.method import CompareMethod
from h2route.studies.compare.points import MOST_POINTS, read_sweep
from h2route.studies.conduct import conduct
from h2route.studies.options import read_count
from h2route.studies.several_routes import (
    Routes,
    Sources,
    read_routes,
)
from h2route.study import Study


class Comparison(Study):
    """The result of `compare`. `docs/guides/compare.md` describes each table."""

    kind = "compare"
    table_names = ("routes", "stages", "sweep", "break_even")

    def _plots(self, results: Results) -> Any:
        from h2route.display.pages.compare import ComparePlots

        return ComparePlots(results)


def compare(
    scenarios: Sources,
    *more: Any,
    changes: Mapping[str, Any] | None = None,
    currency: str | None = None,
    price_year: int | None = None,
    sweep: Mapping[str, Any] | None = None,
    points: int = 5,
    legs: str | Iterable[str] = (),
    service_level: float | str | None = None,
    replications: int = 10,
    out: str | os.PathLike[str] | None = None,
    processes: Processes = (),
    workers: int | None = None,
    scheduler: Any = None,
    progress: bool = True,
) -> Comparison:
    """Compare scenarios, given one by one, as a list, or as a dict by label.

    `sweep` is like `{"distance": ["1000 km", "5000 km"]}` or `{"technology_year": "2025..2050"}`.
    At each point, fleets are sized for `service_level`: by default about the route's own. That
    and the cost are those of the long run, as `replications` years of it show them.
    """
    given: Any = [scenarios, *more] if more else scenarios
    swept = None if sweep is None else read_sweep(sweep, read_count("points", points, MOST_POINTS))
    routes = Routes(read_routes(given, changes), currency, price_year, processes)
    method = CompareMethod(routes, swept, legs, service_level, replications)
    return conduct(Comparison, method, out, workers=workers, scheduler=scheduler, progress=progress)
