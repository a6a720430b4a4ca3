"""What `design` keeps of each chain of years, and a route's figures in the long run from those."""

import math
from typing import Any

import numpy as np

from h2route.physics.substances import CARRIERS, MJ_PER_KWH
from h2route.simulation import Simulated
from h2route.studies.long_run.figures import with_chain_figures
from h2route.studies.long_run.sample import Sample


def design_figures(simulated: Simulated) -> dict[str, Any]:
    whole, found = with_chain_figures(simulated)
    accounts = whole.accounts
    found["chain"] |= {
        "stages": _stage_costs(whole),
        "stages_by_period": [_stage_costs(each) for each in simulated.parts],
        "co2e_kg_per_kg_h2": accounts["emissions"]["kg_per_kg_h2"],
        "co2e_is_complete": not accounts["emissions"]["not_counted"],
        "produced_h2_kg": accounts["produced_h2_kg"] - accounts["stock_change_h2_kg"],
        "carrier": accounts["carrier"],
    }
    return found


def _stage_costs(simulated: Simulated) -> dict[str, float]:
    """Over the whole of its period."""
    stages, costs = (simulated.costs[each].to_numpy() for each in ("stage", "annual_cost"))
    years = simulated.route.period.years
    return {e: years * costs[stages == e].sum() for e in simulated.accounts["lcoh_by_stage"]}


def stages(sample: Sample) -> list[dict[str, Any]]:
    """Each stage's cost per kg delivered, with the interval of its mean."""
    costed = [each for each in sample.chains if each["cost"] is not None]
    all_kg, kg = sum(each["h2_kg"] for each in costed), sample.column("levelized_h2_kg")
    periods = [e for chain in sample.chains for e in chain["stages_by_period"]][: len(kg)]
    found = []
    for stage in dict.fromkeys(name for each in costed for name in each["stages"]):
        per_kg = sum(each["stages"].get(stage, 0.0) for each in costed) / (all_kg or math.nan)
        costs = np.array([each.get(stage, 0.0) for each in periods])
        margin = sample.margin((costs - per_kg * kg) / (kg.mean() or math.nan))
        ends = {"per_kg_h2_low": per_kg - margin, "per_kg_h2_high": per_kg + margin}
        found.append({"stage": stage, "per_kg_h2": per_kg, **ends})
    return found


def beside_the_cost(sample: Sample) -> dict[str, Any]:
    """What is delivered, and what is lost and emitted on the way."""
    first, lcoh = sample.chains[0], sample.lcoh.value
    product = CARRIERS[first["carrier"] or "GH2"]
    emitted = np.array([each["co2e_kg_per_kg_h2"] for each in sample.chains], float)
    per_t = 1000 * lcoh * product.h2_kg_per_kg
    return {
        "product": product.name,
        "cost_per_t": per_t,
        "cost_per_gj": per_t / (product.lhv_kwh_per_kg * MJ_PER_KWH),
        "loss_share": 1 - sample.mean("h2_kg") / (sample.mean("produced_h2_kg") or math.nan),
        "co2e_kg_per_kg_h2": emitted.mean(),
        "co2e_is_complete": first["co2e_is_complete"],
    }
