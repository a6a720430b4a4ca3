"""Rasool et al. 2023: expected costs of exports from Australia, by a decision tree."""

import time
from functools import cache
from typing import Any

import pandas as pd

import h2route
from validation.common import DATA, Case, added_by_stage, percent, run, store, stored, table
from validation.hourly import METHOD, Hourly, cavern, hourly_table

PUBLISHED = {
    "rasool-nh3-singapore": 8.56,
    "rasool-nh3-japan": 8.78,
    "rasool-nh3-germany": 9.63,
    "rasool-lh2-singapore": 9.05,
    "rasool-lh2-japan": 9.39,
    "rasool-lh2-germany": 10.70,
}
# Section 5.2, at 4,000 NM: option, figure, unit, published.
AT_4000_NM = [
    ("alkaline, NH3", "lcoh", "AUD/kg", 8.87),
    ("alkaline, LH2", "cost_per_gj", "AUD/GJ", 79.36),
    ("alkaline, MeOH", "cost_per_gj", "AUD/GJ", 74.57),
]
# Table 2, written as in the scenarios.
_PEM = {
    "electrolyzer.technology": "pem",
    "electrolyzer.capacity": "1545.5 MW",
    "electrolyzer.specific_energy": "50 kWh/kg",
    "electrolyzer.capex": "5848.2 AUD/kW",
    "electrolyzer.stack_life": "120000 h",
    "electrolyzer.stack_cost": "11.97 %",
}
_PEM_RANGES = {
    "electrolyzer.capex": {"low": "50 %", "high": "150 %"},
    "electrolyzer efficiency": {"low": "90 %", "high": "110 %"},
}


def _on_wind_and_sun(carrier: str, capex: str, plant: tuple[str, str, str]) -> Hourly:
    power = ["wind", "pv"]
    farm = {"capacity": "1 GW", "profile": {"site": "australia"}}
    components = {
        "grid": None,
        # 50 AUD for each MWh of a mean year, at 46.3 and 21 %.
        "wind": {"type": "wind", **farm, "fixed_opex": "202.8 AUD/kW/a"},
        "pv": {"type": "pv", **farm, "mount": "fixed", "fixed_opex": "92 AUD/kW/a"},
        # The weather now sets the capacity factors.
        "electrolyzer": {"power": power, "capex": "2485.5 AUD/kW", "stack_cost": "22.13 %"},
        "cavern": cavern("electrolyzer", power),
        "plant": {"from": "cavern", "power": power, "capex": capex},
        "ships": {"cost_share": "100 %"},
    }
    free = {
        "wind.capacity": ("2 GW", "2.8 GW", "4 GW"),
        "pv.capacity": ("1.5 GW", "3.2 GW", "5 GW"),
        "electrolyzer.capacity": ("2 GW", "2.6 GW", "3.2 GW"),
        "cavern.capacity": ("2 kt", "12 kt", "25 kt"),
        "plant.capacity": plant,
    }
    return Hourly(f"rasool-{carrier}-japan", components, free)


HOURLY = [
    _on_wind_and_sun("nh3", "3.7283 AUD/(kg/a)", ("169 t/h", "173 t/h", "185 t/h")),
    _on_wind_and_sun("lh2", "22.37 AUD/(kg/a)", ("31 t/h", "32 t/h", "35 t/h")),
]


@cache
def tree(name: str) -> tuple[dict[str, float], pd.DataFrame]:
    """Its figures and its branches."""
    study = h2route.sensitivity(name, method="tree", workers=1, progress=False)
    return study.summary["routes"][name]["tree"], study.branches


def idle_power(name: str) -> float:
    """What Eq. 3 and 4 charge for the 15 % of the hours in which the plants stand."""
    costs = run(name).costs
    return float(costs.loc[costs["item"] == "electricity", "per_kg_h2"].sum()) * (1 / 0.85 - 1)


def cases() -> list[Case]:
    found = []
    for name, published in PUBLISHED.items():
        added = added_by_stage(run(name))
        reason = (
            f"The paper pays {idle_power(name):.2f} for power that is not used. Our assumed tank "
            f"and ships cost {added['export_terminal'] + added['transport']:.2f}."
        )
        found.append(Case(name, "AUD/kg", published, tree(name)[0]["mean_lcoh"], 0.2, reason))
    return found


def refresh() -> None:
    store("rasool", {"options": _eight_options(), "hourly": {v.base: v.size() for v in HOURLY}})


def _eight_options() -> dict[str, Any]:
    """The tree of section 5.2: two electrolyzers and four carriers, at 4,000 NM."""
    further = {"ships.distance": "4000 NM"}
    carriers = {
        "CH2": h2route.load(DATA / "rasool-ch2.yaml"),
        "LH2": h2route.load("rasool-lh2-japan").with_changes(
            further | {"ships.cost_share": "79.4 %", "buyer.rate": "262.9 kt/a"}
        ),
        "NH3": h2route.load("rasool-nh3-japan").with_changes(
            further | {"ships.cost_share": "90.3 %"}
        ),
        "MeOH": h2route.load(DATA / "rasool-meoh.yaml"),
    }
    options = {}
    for carrier, scenario in carriers.items():
        inputs = scenario.to_dict()["uncertain"]
        ranges = {name: each | _PEM_RANGES.get(name, {}) for name, each in inputs.items()}
        options[f"alkaline, {carrier}"] = scenario
        options[f"PEM, {carrier}"] = scenario.with_changes(_PEM | {"uncertain": ranges})
    began_s = time.process_time()
    study = h2route.sensitivity(options, method="tree", workers=1, progress=False)
    seconds = time.process_time() - began_s
    routes = study.summary["routes"]
    return {
        "cpu_seconds": round(seconds),
        "simulations": sum(each["simulations"] for each in routes.values()),
        "branches": len(study.branches),
        "expected": {
            label: {
                name: round(each["tree"][f"mean_{name}"], 3) for name in ("lcoh", "cost_per_gj")
            }
            for label, each in routes.items()
        },
    }


def _stages() -> str:
    rows = []
    for name, published in PUBLISHED.items():
        base, added = run(name), added_by_stage(run(name))
        stages = [
            added[each] for each in ("production", "conversion", "export_terminal", "transport")
        ]
        whole = base.reprice({"ships.cost_share": "100 %"}).summary["lcoh"] - base.summary["lcoh"]
        rows.append(
            [
                f"`{name}`",
                *stages,
                base.summary["lcoh"],
                tree(name)[0]["mean_lcoh"],
                published,
                whole,
            ]
        )
    columns = [
        "AUD/kg",
        "production",
        "conversion",
        "tank",
        "ships",
        "base",
        "expected",
        "published",
    ]
    return table([*columns, "whole ships add"], rows)


def _further(lcoh: dict[str, float]) -> str:
    nh3, lh2 = (lcoh[f"rasool-{c}-germany"] - lcoh[f"rasool-{c}-singapore"] for c in ("nh3", "lh2"))
    return f"{nh3:.2f} (NH3) and {lh2:.2f} (LH2)"


def section() -> str:
    options = stored("rasool")["options"]
    expected = options["expected"]
    checks = [
        [
            option,
            unit,
            published,
            expected[option][figure],
            percent(expected[option][figure] / published - 1),
        ]
        for option, figure, unit, published in AT_4000_NM
    ]
    cheapest = min(expected, key=lambda option: expected[option]["cost_per_gj"])
    japan = run("rasool-nh3-japan")
    low, high = (
        japan.reprice({"economics.discount_rate": rate}).summary["lcoh"] / japan.summary["lcoh"] - 1
        for rate in ("6 %", "10 %")
    )
    ours = {case.scenario: case.ours for case in cases()}
    return f"""
## Rasool et al. 2023

The paper makes hydrogen in Australia by alkaline electrolysis on bought power. It is delivered ex ship, and ammonia is not cracked. `h2route sensitivity NAME`
prints the expected value. Each stage below has its own power and losses. The paper's text gives no stages.

{_stages()}

**We assumed** a discount rate of 8 %, prices of 2022, the plant's size, the converter's fixed cost, the export tank, and all
of the ships but their speed. The liquefier's price "per kW" is read as per kg a year. At 6 or 10 %, ammonia to Japan
moves by {percent(low)} or {percent(high)}. That is as much as the largest difference, so the closeness proves little.

**Differences.** Eq. 3 and 4 charge power for all hours, but count output for 85 % of them. We charge what is used.
The paper has no figure for its tanks, and our liquid hydrogen tank takes back some of that. Germany costs more than
Singapore by {_further(PUBLISHED)} in the paper, and by {_further(ours)} here: its ships are dearer than the assumed ones. Ammonia is the cheaper
carrier to each port in both.

**The tree of uncertain inputs.** The paper compares eight options, each under 243 combinations of inputs, which makes {options["branches"]:,} branches.
They took {options["simulations"]} simulations and {options["cpu_seconds"]} s of one core of a
two-core virtual machine.
Per GJ the paper finds methanol from alkaline electrolysis cheapest, and we find "{cheapest}". Compressed hydrogen is its dearest, but costs
{expected["alkaline, CH2"]["lcoh"]:.2f} AUD/kg here: no such ship exists, and the paper does not give its hire.

{table(["expected, at 4,000 NM", "unit", "published", "ours", "difference"], checks)}

**Hourly operation.** The paper buys steady power and hires ships by the day. This variant has whole ships, a salt cavern,
and wind and PV whose every MWh costs the same 50 AUD, used or not. {METHOD} Both columns are base values.

{hourly_table(HOURLY)}
"""
