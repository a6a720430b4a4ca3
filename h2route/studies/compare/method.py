"""Routes side by side, in one currency and price year."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from h2route.errors import InputError
from h2route.outputs.study_results import Results
from h2route.studies.compare.figures import figures, stages
from h2route.studies.compare.points import DISTANCE, Sweep, check_legs
from h2route.studies.compare.sweep import Contender, Swept, break_evens, run_sweep
from h2route.studies.jobs.runner import Runner, Task
from h2route.studies.long_run.plan import MOST_REPLICATIONS, is_random
from h2route.studies.options import read_count, read_share
from h2route.studies.several_routes import (
    SAME_SERVICE,
    Routes,
    lasting_service,
    product_of,
    unlike,
)


class CompareMethod:
    def __init__(
        self,
        routes: Routes,
        sweep: Sweep | None,
        legs: str | Iterable[str],
        service_level: float | str | None,
        replications: int,
    ) -> None:
        self._routes, self._sweep = routes, sweep
        self.scenario = next(iter(routes.stated.values()))
        self._goal = None if service_level is None else read_share("service level", service_level)
        self._count = read_count("replications", replications, MOST_REPLICATIONS)
        self._legs = [legs] if isinstance(legs, str) else list(legs)
        if (self._goal and not sweep) or (self._legs and not (sweep and sweep.over == DISTANCE)):
            raise InputError(
                "A service level is for a sweep, and legs for one over distance. Add it."
            )
        check_legs(self._legs, routes.built)

    def run(self, runner: Runner) -> Results:
        routes = self._routes
        summaries = list(runner.map([Task(each) for each in routes.stated.values()]))
        contenders = {
            label: Contender(routes.stated[label], routes.built[label], own, routes.worth[label])
            for label, own in zip(routes.stated, summaries, strict=True)
        }
        results = self._side_by_side(contenders)
        if sweep := self._sweep:
            swept = run_sweep(runner, contenders, sweep, self._legs, self._goal, self._count)
            _add_sweep(results, swept, sweep, {each["carrier"] for each in summaries})
        return results

    def _side_by_side(self, contenders: Mapping[str, Contender]) -> Results:
        routes, by_route = self._routes, {label: _side(each) for label, each in contenders.items()}
        levels = {label: lasting_service(each.summary) for label, each in contenders.items()}
        sides = pd.DataFrame({"route": n, **e} for n, e in by_route.items())
        by_stage = pd.DataFrame({"route": n, **s} for n, e in by_route.items() for s in e["stages"])
        summary = {
            "name": ", ".join(contenders),
            "currency": routes.money.currency,
            "price_year": routes.money.price_year,
            "routes": by_route,
            "sweep": None,
            "warnings": [
                *routes.warnings,
                *unlike(routes.built, levels),
                *(f"{n}: {w}" for n, each in contenders.items() for w in each.summary["warnings"]),
            ],
        }
        return Results(summary, {"routes": sides.drop(columns="stages"), "stages": by_stage}, {})


def _add_sweep(results: Results, swept: Swept, sweep: Sweep, carriers: set[str | None]) -> None:
    # Per GJ, routes only rank otherwise if they deliver different carriers.
    is_alike = carriers <= {"GH2", "LH2"} or (len(carriers) == 1 and None not in carriers)
    bases = ["lcoh"] if is_alike else ["lcoh", "cost_per_gj"]
    crossings = list(break_evens(swept.table, sweep.column, bases))
    results.tables["sweep"] = swept.table
    if crossings:
        results.tables["break_even"] = pd.DataFrame(crossings)
    results.summary["sweep"] = {
        "over": sweep.column,
        "stretched": swept.legs,
        "rests_on": swept.rests_on,
        "points": swept.table.to_dict("records"),
        "break_even": crossings,
    }
    warnings = results.summary["warnings"]
    warnings += swept.warnings
    if any(
        abs(e["service_level_below"] - e["service_level_above"]) > SAME_SERVICE for e in crossings
    ):
        warnings.append("At a break-even the service levels differ, so it is not like for like.")


def _side(contender: Contender) -> dict[str, Any]:
    _, route, summary, worth = contender
    return {
        "name": summary["name"],
        "product": product_of(route),
        "own_currency": summary["currency"],
        "own_price_year": summary["price_year"],
        "worth": worth,
        "random": is_random(route),
        **figures(summary, worth),
        "stages": list(stages(route, summary, worth)),
    }
