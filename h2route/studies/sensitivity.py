"""Decision analysis after Rasool et al. 2023: a tornado, a three-point tree, and Monte Carlo."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from h2route.errors import InputError
from h2route.outputs.columns import service
from h2route.routes.route import Route, build_route
from h2route.scenarios.fields import choose
from h2route.scenarios.scenario import Scenario
from h2route.scenarios.uncertain import EXAMPLE, Uncertain
from h2route.studies import sensitivity_methods as methods
from h2route.studies.compare_routes import (
    SAME_SERVICE,
    Sources,
    common_money,
    read_routes,
    unlike,
)
from h2route.studies.options import read_count
from h2route.studies.runner import Runner
from h2route.studies.sensitivity_cases import RESULTS, Model, evaluate
from h2route.studies.sensitivity_inputs import field_of
from h2route.studies.sensitivity_methods import MONTE_CARLO, TORNADO, TREE
from h2route.studies.study import Study

_USUAL_DRAWS = 1000
_SCREENED = ("capex", "price", "gas_price", "charter_rate", "fuel_price", "heat_price", "co2_price")
_SCREENING = {"relative": True, "low": "80 %", "high": "120 %"}


class Sensitivity(Study):
    kind = "sensitivity"
    table_names = ("inputs", "tornado", "branches", "draws")


def sensitivity(
    scenarios: Sources,
    *,
    method: str | Iterable[str] | None = None,
    changes: Mapping[str, Any] | None = None,
    draws: int | None = None,
    simulations: int = 20,
    currency: str | None = None,
    price_year: int | None = None,
    out: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    progress: bool = True,
) -> Sensitivity:
    """Vary the inputs that one scenario, or each of several, lists under `uncertain`.

    `method` is any of `tornado`, `tree` and `monte_carlo`: by default the first two. Giving `draws`
    adds the last. In those, inputs that alter the flows take only `simulations` different values.
    With `out`, the study is saved there and resumes from there.
    """
    draws = None if draws is None else read_count("draws", draws, 10**5)
    simulations = read_count("simulations", simulations, 10**4)
    if out is not None:
        Sensitivity.check_folder(out)
    stated = read_routes(scenarios, changes)
    own = {label: build_route(scenario) for label, scenario in stated.items()}
    money, worth, warnings = common_money(own, currency, price_year)
    is_screening = not any(route.header.uncertain for route in own.values())
    models = {
        label: Model(
            stated[label], _screened(route) if is_screening else route.header.uncertain, route
        )
        for label, route in own.items()
    }
    chosen = _choose_methods(method, draws, models, warnings)
    cases = methods.cases(models, chosen, draws or _USUAL_DRAWS, simulations)
    with Runner(workers=workers, folder=out, progress=progress) as runner:
        asked = [(models[label], np.vstack(list(each.values()))) for label, each in cases.items()]
        evaluated = dict(zip(models, evaluate(runner, asked), strict=True))

    routes: dict[str, dict[str, Any]] = {}
    parts: dict[str, list[pd.DataFrame]] = {name: [] for name in Sensitivity.table_names}
    for label, model in models.items():
        results, count, of_base = evaluated[label]
        results = _in_money(results, worth[label])
        figures, tables = methods.analyse(model, cases[label], results)
        routes[label] = {"name": stated[label].name, "simulations": count, **figures}
        for name, table in tables.items():
            parts[name].append(pd.DataFrame({"route": label}, table.index).join(table))
        own_warnings = [*model.warnings, *of_base, *_doubts(model, results)]
        warnings += [f"{label}: {each}" if len(models) > 1 else each for each in own_warnings]
    tables = {name: pd.concat(each, ignore_index=True) for name, each in parts.items() if each}
    if MONTE_CARLO in chosen and len(models) > 1:
        for label, chances in methods.chances_of_being_cheapest(tables["draws"]).items():
            routes[label][MONTE_CARLO] |= chances
    base_routes = {label: model.route for label, model in models.items()}
    warnings += unlike(
        base_routes, {label: each["service_level"] for label, each in routes.items()}
    )
    summary = {
        "name": _title(stated),
        "currency": money.currency,
        "price_year": money.price_year,
        "methods": chosen,
        "screening": is_screening,
        "routes": routes,
        "warnings": warnings,
    }
    study = Sensitivity(summary, tables)
    if out is not None:
        study.save(out)
    return study


def _title(scenarios: Mapping[str, Scenario]) -> str:
    first, *others = scenarios.values()
    return ", ".join(scenarios) if others else first.name


def _screened(route: Route) -> dict[str, Uncertain]:
    """Where no ranges are given, the same one for the main prices and the discount rate."""
    keys = ["economics.discount_rate"]
    for name, component in route.components.items():
        settings = component.settings
        for key in (each for each in _SCREENED if each in settings.key_names()):
            value = getattr(settings, field_of(settings, key))
            keys += [f"{name}.{key}"] if getattr(value, "value", value) else []
    return dict.fromkeys(keys, Uncertain.read(_SCREENING))


def _choose_methods(
    method: Any, draws: int | None, models: Mapping[str, Model], warnings: list[str]
) -> list[str]:
    asked = [method] if isinstance(method, str) else list(method or [])
    try:
        asked = [choose(each, (TORNADO, TREE, MONTE_CARLO)) for each in asked]
    except InputError as error:
        raise InputError(f"method: {error}") from None
    added = [MONTE_CARLO] if draws else []
    if not any(each.route.header.uncertain for each in models.values()):
        remedy = f"List the inputs and their ranges, like {EXAMPLE}."
        if {*asked, *added} - {TORNADO}:
            raise InputError(f"Nothing is listed under 'uncertain', so there are no odds. {remedy}")
        warnings.append(
            "Nothing is listed under 'uncertain', so the main prices are each moved by 20 %. That "
            f"shows what matters, not how uncertain it is. {remedy}"
        )
        return [TORNADO]
    too_large = next(filter(None, map(methods.too_large_for_a_tree, models.values())), None)
    if too_large and TREE in asked:
        raise InputError(too_large)
    if too_large and not asked:
        warnings.append(too_large)
        asked = [TORNADO]
    wanted = [*(asked or (TORNADO, TREE)), *added]
    return [each for each in (TORNADO, TREE, MONTE_CARLO) if each in wanted]


def _in_money(results: pd.DataFrame, worth: float) -> pd.DataFrame:
    cost = worth * results["annual_cost"]
    per_kg, per_gj = (
        cost / results[c].where(results[c] > 0) for c in ("annual_h2_kg", "annual_gj")
    )
    return results.assign(annual_cost=cost, lcoh=per_kg, cost_per_gj=per_gj)[list(RESULTS)]


def _doubts(model: Model, results: pd.DataFrame) -> Iterable[str]:
    levels = results["service_level"]
    if not model.inputs:
        yield "Nothing is listed under 'uncertain', so its cost is taken as certain."
    if levels.min() < levels[0] - SAME_SERVICE:
        yield (
            f"The service level falls from {service(levels[0])} to as little as "
            f"{service(levels.min())}. Nothing is sized again, and unmet demand costs nothing."
        )
