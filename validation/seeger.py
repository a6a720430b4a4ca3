"""Seeger et al. 2025: the cheapest imports to Germany from three countries."""

from functools import cache
from typing import Any

import h2route
from validation.common import Case, added_by_stage, per_kg, percent, run, store, table
from validation.hourly import METHOD, Hourly, cavern, hourly_table

ALGERIA, CHILE, CANADA = "seeger-algeria-today", "seeger-chile-2050", "seeger-canada-2050"
PUBLISHED = {ALGERIA: 5.3, CHILE: 3.0, CANADA: 4.1}
# Section 4.2. It gives none for Canada.
SHARES = {
    ALGERIA: {"production": 0.72, "transport": 0.28},
    CHILE: {"production": 0.48, "conversion": 0.25, "transport": 0.2, "distribution": 0.07},
}
_STAGES = {
    "production": ["production"],
    "conversion": ["conversion"],
    "transport": ["export_terminal", "transport", "import_terminal"],
    "distribution": ["reconversion", "distribution"],
}


def _in_the_wind(site: str) -> dict[str, Any]:
    return {
        "wind": {"profile": {"site": site}},
        "electrolyzer": {"stack_life": "80000 h"},
        "cavern": cavern("electrolyzer", "wind"),
    }


HOURLY = [
    Hourly(
        "seeger-algeria-today",
        {**_in_the_wind("algeria"), "stations": {"from": "cavern"}},
        {
            "wind.capacity": ("32 GW", "37 GW", "44 GW"),
            "electrolyzer.capacity": ("22 GW", "29 GW", "36 GW"),
            "cavern.capacity": ("30 kt", "200 kt", "400 kt"),
        },
    ),
    Hourly(
        "seeger-chile-2050",
        {
            **_in_the_wind("chile"),
            "liquefier": {"from": "cavern"},
            "ships": {"cost_share": "100 %"},
        },
        {
            "wind.capacity": ("13.5 GW", "15.5 GW", "18 GW"),
            "electrolyzer.capacity": ("10 GW", "13 GW", "16 GW"),
            "cavern.capacity": ("10 kt", "80 kt", "200 kt"),
            "liquefier.capacity": ("4100 t/d", "4800 t/d", "6000 t/d"),
        },
    ),
]


def stages(name: str) -> dict[str, float]:
    """By the paper's stages. As in its Eq. 9, each pays for its own losses."""
    added = added_by_stage(run(name))
    return {stage: sum(added.get(each, 0.0) for each in ours) for stage, ours in _STAGES.items()}


def with_papers_shipping(name: str) -> float:
    """Our LCOH with the paper's cost of shipping from Chile, which is the longer way."""
    shipping = SHARES[CHILE]["transport"] * PUBLISHED[CHILE]
    return float(run(name).summary["lcoh"]) - stages(name)["transport"] + shipping


def canadas_wind() -> float:
    """The capacity factor that would close the rest of Canada's gap, with all plants sized to it."""
    result = run(CANADA)
    plants = sum(
        per_kg(result, "wind", "electrolyzer", "liquefier", item=item)
        for item in ("capital", "fixed_opex")
    )
    # The paper's shipping already pays for what boils off.
    plants *= result.summary["levelized_h2_kg"] / result.summary["produced_h2_kg"]
    gap = with_papers_shipping(CANADA) - PUBLISHED[CANADA]
    return float(result.summary["indicators"]["wind"]["capacity_factor"] * plants / (plants - gap))


@cache
def algeria_at_30_percent() -> float:
    changes = {"wind.profile": "30 %", "electrolyzer.stack_life": "266700 h"}
    changes |= dict.fromkeys(("wind.capacity", "electrolyzer.capacity"), "54.2 GW")
    return float(h2route.simulate(h2route.load(ALGERIA).with_changes(changes)).summary["lcoh"])


def cases() -> list[Case]:
    reasons = {
        ALGERIA: "Wind and all capital costs are assumed. Our production is dearer, and our pipeline cheaper.",
        CHILE: f"Assumed ships and terminals cost {stages(CHILE)['transport']:.2f}, and the paper's 0.60. "
        f"With that, ours is {with_papers_shipping(CHILE):.2f}.",
        CANADA: f"With the paper's shipping, ours is {with_papers_shipping(CANADA):.2f}. Wind at "
        f"{canadas_wind() * 100:.0f} % instead of the assumed 33 % would close the rest.",
    }
    return [
        Case(name, "EUR/kg", published, run(name).summary["lcoh"], 0.2, reasons[name])
        for name, published in PUBLISHED.items()
    ]


def refresh() -> None:
    store("seeger", {"hourly": {each.base: each.size() for each in HOURLY}})


def section() -> str:
    rows: list[list[Any]] = []
    for name, total in PUBLISHED.items():
        rows.append(
            [
                f"`{name}`",
                *(each or "" for each in stages(name).values()),
                run(name).summary["lcoh"],
            ]
        )
        if shares := SHARES.get(name):
            rows.append(
                ["published", *(shares.get(stage, 0) * total or "" for stage in _STAGES), total]
            )
    calmer = algeria_at_30_percent()
    return f"""
## Seeger et al. 2025

The paper brings hydrogen from onshore wind to Germany, by pipeline or as a liquid. The published stages are the shares in section 4.2.

{table(["EUR/kg", *_STAGES, "total"], rows)}

**We assumed** prices of 2024, the capacity factors of the wind, the price of grid power, the liquefier's energy, the ships, and every capital
cost but the electrolyzer's in 2050. The paper has them in a figure and an appendix that were not at hand, so these cases test our
default figures more than the model. The wind is that of our named sites. Algeria's is 50 %: at the 30 % of Dogliani's workbook the result is
{calmer:.2f} ({percent(calmer / PUBLISHED[ALGERIA] - 1)}), and misses the aim.

**The misses.** The paper's shipping from Chile falls from 2.6 EUR/kg today to 0.6 in 2050. Our ship is the IEA's for 2030, and it
burns or vents 0.2 % of its cargo a day. Canada also has one real year of a V90 turbine in Nova Scotia as its wind, which is a poor
yield for 2050. The paper gives no stages for Canada, so that part is inferred.

**Hourly operation.** The paper's plants follow the wind, and nothing evens out their output. This variant has a salt cavern after the
electrolyzer, and whole ships. {METHOD}
It adds little, because the paper already pays for plants of the wind's full size, and a cavern lets them be smaller. Chile's year is also
windier than its mean of 63 %.

{hourly_table(HOURLY)}
"""
