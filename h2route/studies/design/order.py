"""Whether the order of the routes can be trusted, and which prices would change it."""

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from h2route.routes.route import build_route
from h2route.scenarios.scenario import Scenario
from h2route.studies.jobs.runner import Runner
from h2route.studies.long_run.sample import Sample
from h2route.studies.sensitivity.default_ranges import main_prices
from h2route.studies.sensitivity.method import SensitivityMethod
from h2route.studies.several_routes import Routes

# A search ends within about this share of the least cost: see `docs/guides/sizing.md`. For one that
# was stopped before it had settled, the second is an assumption.
_TOLERANCE, _UNSETTLED_TOLERANCE = 0.01, 0.1
# Each price is moved this far up and down.
MOST_CHANGE = 0.5
# The prices of these are the same thing on every route. A tank or a ship differs by its carrier.
_COMMON = ("economics.", "wind.", "pv.", "battery.", "electrolyzer.", "buffer.", "grid.")
_COMMON_KEYS = ("ships.fuel_price",)


def gaps(samples: Mapping[str, Sample], unsettled: Collection[str]) -> Iterator[dict[str, Any]]:
    """For each pair of these routes, which come cheapest first."""
    for (cheaper, one), (dearer, other) in combinations(samples.items(), 2):
        if np.array_equal(one.chain_of, other.chain_of):
            # They met the same weather, so a bad year mostly cancels out.
            by_chance = one.margin(other.lcoh_effects - one.lcoh_effects)
        else:
            by_chance = math.hypot(one.margin(one.lcoh_effects), other.margin(other.lcoh_effects))
        gap = other.lcoh.value - one.lcoh.value
        tolerance = _UNSETTLED_TOLERANCE if dearer in unsettled else _TOLERANCE
        doubt = by_chance + tolerance * other.lcoh.value
        yield {
            "cheaper": cheaper,
            "dearer": dearer,
            "gap": gap,
            "doubt": doubt,
            "is_clear": gap > doubt,
        }


def turning_points(
    runner: Runner, scenarios: Mapping[str, Scenario], lcoh: Mapping[str, float]
) -> Iterator[dict[str, Any]]:
    """Each change of one price at which two routes would cost the same, with their sizes kept."""
    effects = _effects(runner, scenarios, lcoh)
    for cheaper, dearer in combinations(lcoh, 2):
        gap = lcoh[dearer] - lcoh[cheaper]
        for (key, owner), by_route in effects.items():
            closing = by_route.get(cheaper, np.zeros(2)) - by_route.get(dearer, np.zeros(2))
            for change, closed in zip((-MOST_CHANGE, MOST_CHANGE), closing.tolist(), strict=True):
                if closed >= gap and closed > 0:
                    found = {"input": key, "of": owner, "change": change * gap / closed}
                    yield {"cheaper": cheaper, "dearer": dearer, **found}


def _effects(
    runner: Runner, scenarios: Mapping[str, Scenario], lcoh: Mapping[str, float]
) -> dict[tuple[str, str | None], dict[str, np.ndarray]]:
    """By input and its route, if it has one: what its low and its high end add to each LCOH."""
    low, high = (f"{100 * (1 + each):g} %" for each in (-MOST_CHANGE, MOST_CHANGE))
    moved = {"relative": True, "low": low, "high": high}
    varied = {
        carrier: each.with_changes(
            {"uncertain": dict.fromkeys(main_prices(build_route(each)), moved)}
        )
        for carrier, each in scenarios.items()
    }
    results = SensitivityMethod(Routes(varied, None, None, ()), "tornado", None, 100).run(runner)
    tornado: pd.DataFrame = results.tables["tornado"]
    found: dict[tuple[str, str | None], dict[str, np.ndarray]] = {}
    for row in tornado.to_dict("records"):
        carrier, key = row["route"], row["input"]
        is_common = key.startswith(_COMMON) or key in _COMMON_KEYS
        owner = None if is_common or (tornado["input"] == key).sum() == 1 else carrier
        shares = np.array([row["lcoh_low"], row["lcoh_high"]], float) / row["lcoh_base"] - 1
        found.setdefault((key, owner), {})[carrier] = shares * lcoh[carrier]
    return found
