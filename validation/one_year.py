"""Sizing for one known year of weather, as an optimisation over that year would."""

from collections.abc import Mapping

import pandas as pd

import h2route
from h2route.outputs.frames import by_hour
from h2route.scenarios.scenario import Scenario
from h2route.scenarios.units import split
from h2route.studies.several_routes import lasting_service

OTHER_SEEDS = range(2, 22)


def own_weather(scenario: Scenario) -> pd.DataFrame:
    """The hourly capacity factors that the scenario's seed gives, by component."""
    run = h2route.simulate(scenario)
    shares = {}
    for name in run.summary["weather"]:
        sent_kwh = by_hour(run, run.flows[run.flows.source == name], "energy_kwh")
        shares[name] = (sent_kwh / run.summary["indicators"][name]["capacity_kw"]).clip(0, 1)
    return pd.DataFrame(shares)


def in_weather(scenario: Scenario, weather: pd.DataFrame) -> Scenario:
    """The scenario with this year on every seed, so that `size` runs each design once."""
    hours = weather.reset_index(drop=True)
    return scenario.with_changes({f"{name}.profile": hours[name] for name in hours})


def cheapest(scenario: Scenario, free: Mapping[str, tuple[str, str]]) -> dict[str, str]:
    """The design of least LCOH that meets all demand, from a search that has settled."""
    summary = h2route.size(scenario, free, service_level="100 %", max_designs=3000).summary
    print(f"{scenario.name}: {summary['designs_tried']} designs", *summary["warnings"], sep="\n  ")
    if not (summary["settled"] and summary["best"]):
        raise RuntimeError(" ".join(summary["findings"]))
    design = dict(summary["best"]["design"])
    # `size` judges the long run. The page shows one run, which starts from other stocks.
    while lasting_service(h2route.simulate(scenario.with_changes(design)).summary) < 1 - 1e-9:
        design = {key: _safer(key, each) for key, each in design.items()}
    return design


def _safer(key: str, value: str) -> str:
    """A size that is a little larger, or a demand that is a little smaller."""
    number, unit = split(value)
    return f"{number * (0.9999 if key.endswith('.rate') else 1.0005):.6g} {unit}"


def service_in_other_years(scenario: Scenario) -> list[float]:
    runs = (h2route.simulate(scenario, seed=seed) for seed in OTHER_SEEDS)
    return [round(lasting_service(run.summary), 6) for run in runs]


def years_met(levels: list[float]) -> str:
    return f"{sum(each > 0.9999 for each in levels)} of {len(levels)}"
