"""Saraf 2023: three electrolyzers on a shared pipeline and salt cavern."""

from typing import Any, NamedTuple

import h2route
from h2route.run import Run
from validation.common import Case, per_kg, percent, run, store, stored, table
from validation.one_year import cheapest, in_weather, own_weather, service_in_other_years, years_met


class Published(NamedTuple):
    total: float  # Table 7.5, EUR/kg
    production: float
    capex_usd_per_kw: tuple[float, float, float]  # Table 7.2: low, mid and high, at 1 MW
    lcoh_at_1_mw: tuple[float, float, float]

    @property
    def capital_at_1_mw(self) -> float:
        """The cost per kg is linear in capex, so its slope parts capital from the rest."""
        low, mid, high = self.capex_usd_per_kw
        return (self.lcoh_at_1_mw[2] - self.lcoh_at_1_mw[0]) / (high - low) * mid

    @property
    def running(self) -> float:
        return self.lcoh_at_1_mw[1] - self.capital_at_1_mw

    @property
    def capital(self) -> float:
        return self.production - self.running


PUBLISHED = {
    "alkaline": Published(4.37, 3.34, (540, 720, 900), (3.45, 3.69, 3.93)),
    "pem": Published(5.69, 4.66, (667, 1058.5, 1450), (5.31, 6.64, 7.98)),
    "soec": Published(3.72, 2.69, (677, 1346, 2285), (3.04, 4.55, 6.67)),
}
SHARED_STAGES = {"conversion": 0.48, "transport": 0.167, "storage": 0.384}  # Table 7.5
_REASONS = {
    "alkaline": "The thesis's production and compression cost more than its equations give.",
    "pem": "As for alkaline, but our cell takes more power, which offsets a part of that.",
    "soec": "As for alkaline. The thesis's capital cost also needs a shorter stack life than it states.",
}
_UPKEEP_ON_CAPITAL = {
    "compressor.fixed_opex": "5 %/a",
    "injection.fixed_opex": "5 %/a",
    "pipeline.fixed_opex": "2.6 %/a",
    "cavern.fixed_opex": "2.7 %/a",  # 2 % of the cavern and 5 % of its purifier
}
_POWER_EUR_PER_MWH = 50
# The one that is also sized for many years, which takes twenty times as long.
_FIRM = "alkaline"


def cases() -> list[Case]:
    return [
        Case(
            f"saraf-{kind}",
            "EUR/kg",
            each.total,
            _steady(kind).summary["lcoh"],
            0.1,
            _REASONS[kind],
        )
        for kind, each in PUBLISHED.items()
    ]


def electrolyzer_capital(result: Run) -> float:
    return per_kg(result, "electrolyzer", item="capital")


def changed(kind: str, changes: dict[str, Any]) -> Run:
    """Flow is steady, so a few days cost what a year does."""
    short = {"duration": "2 d", "run_in": "0 d"}
    return h2route.simulate(h2route.load(f"saraf-{kind}").with_changes(short | changes))


def capital_at_1_mw(kind: str) -> float:
    kg_per_h = _steady(kind).summary["demand_h2_kg"] / 8760
    changes = {"electrolyzer.capacity": "1 MW", "customer.rate": f"{kg_per_h / 100} kg/h"}
    return electrolyzer_capital(changed(kind, changes))


def refresh() -> None:
    store("saraf", {kind: _on_hourly_wind(kind) for kind in PUBLISHED})


def section() -> str:
    alkaline, pem, soec = PUBLISHED.values()
    firm = stored("saraf")[_FIRM]["firm"]
    small = {kind: capital_at_1_mw(kind) for kind in PUBLISHED}
    short_life = electrolyzer_capital(changed("soec", {"electrolyzer.lifetime": "5.71 a"}))
    upkeep = _rise("alkaline", _UPKEEP_ON_CAPITAL)
    heat = _rise("soec", {"electrolyzer.heat_price": f"{_POWER_EUR_PER_MWH} EUR/MWh"})
    return f"""
## Saraf 2023

The thesis has 100 MW of electrolysis at a capacity factor of 0.4, on a shared pipeline of 422 km and a salt cavern (MSc thesis,
TU Delft, Table 7.5). The figures are **published / ours**, in EUR/kg. The thesis does not split its production cost.
Its Table 7.2 gives that cost at three prices of the electrolyzer, and from the slope between them we separate the capital from the rest.

{table(["", *(f"`{kind}`" for kind in PUBLISHED)], _stage_rows(small))}

**The misses lie in the electrolyzer's capital and in compression,** where the thesis's results do not follow from
its stated inputs. Its code is not published, so these are inferences:

- **Alkaline** capital agrees at 1 MW. From there to 100 MW the thesis's falls to {alkaline.capital / alkaline.capital_at_1_mw:.2f} of that. Its Table 3.9
  gives {electrolyzer_capital(_steady("alkaline")) / small["alkaline"]:.2f}; an exponent of 0.9 all the way would give {100**-0.1:.2f}.
- **PEM and solid oxide** scale as stated, but their capital is already {pem.capital_at_1_mw / small["pem"]:.1f} and {soec.capital_at_1_mw / small["soec"]:.1f} times ours at 1 MW. The thesis does
  not say over how many years it repays them, and we take its mean stack life. Its shortest for solid oxide,
  20,000 h, would give {short_life:.2f} EUR/kg where it has {soec.capital:.2f}.
- **Power** differs as the [cell models](production.md#cell-models) do.
- **Compression** is 0.48 EUR/kg in the thesis's base case, but only 0.44 in its pessimistic one, at more than twice
  the price of power and a third of the flow into the cavern (Table 7.9). They cannot both follow from its equations.
- **The pipeline** carries {_steady("pem").summary["indicators"]["pipeline"]["capacity_kg_per_h"] / 1000:.0f} t/h here. The thesis states neither its flow nor its roughness.

**We assumed** the lives of electrolyzers and compressors, the compressors' use and stage ratios, the price of water, the
exchange rates, the pipe's roughness and the purifier's flow. We follow the thesis in two things that flatter its result. Charging upkeep as a share of the capital, and not of its annuity,
would add {upkeep:.2f} EUR/kg. Paying for solid oxide's heat and steam at the price of power would add {heat:.2f}.

**What hourly operation adds.** Dutch wind, at the thesis's 50 EUR/MWh on all that it generates, feeds the same
electrolyzer and the same steady customer. `size` chooses the wind and the share of the cavern that meet all demand in the year
of seed 1. The compressors and the pipeline are paid for by the peak flow.

{_hourly_table()}

Two effects cancel. Peaks make compression and transport dearer, and this year needs less of the cavern than the thesis
pays for with its three cycles a year. But a design for one known year has no margin, as the last column shows: a firm supply costs more.
Sized to meet all demand in 90 % of years, `{_FIRM}` takes {firm["design"]["wind.capacity"]} of wind and {firm["design"]["cavern.capacity"]} of the cavern. It then
does so in {100 * firm["met_share"]:.0f} % of 50 fresh years, and costs {firm["lcoh"]:.2f} EUR/kg ({percent(firm["lcoh"] / _steady(_FIRM).summary["lcoh"] - 1)}).
"""


def _steady(kind: str) -> Run:
    return run(f"saraf-{kind}")


def _rise(kind: str, changes: dict[str, Any]) -> float:
    return float(changed(kind, changes).summary["lcoh"] - _steady(kind).summary["lcoh"])


def _stage_rows(capital_at_1_mw: dict[str, float]) -> list[list[str]]:
    columns = []
    for kind, published in PUBLISHED.items():
        summary, capital = _steady(kind).summary, electrolyzer_capital(_steady(kind))
        stages = summary["lcoh_by_stage"]
        pairs = [
            (published.running, stages["production"] - capital),
            (published.capital, capital),
            *((cost, stages[stage]) for stage, cost in SHARED_STAGES.items()),
            (published.total, summary["lcoh"]),
            (published.capital_at_1_mw, capital_at_1_mw[kind]),
        ]
        columns.append([f"{theirs:.2f} / {ours:.2f}" for theirs, ours in pairs])
    names = ["power and water", "electrolyzer", "compression", "pipeline", "cavern", "**total**"]
    return [list(row) for row in zip([*names, "electrolyzer at 1 MW"], *columns, strict=True)]


def _hourly_table() -> str:
    rows = []
    for kind, hourly in stored("saraf").items():
        steady = _steady(kind).summary
        before, after = steady["lcoh_by_stage"], hourly["lcoh_by_stage"]
        rises = (
            sum(after[stage] - before.get(stage, 0) for stage in stages)
            for stages in (("power", "production"), ("conversion", "transport"), ("storage",))
        )
        rows.append(
            [
                f"`{kind}`",
                steady["lcoh"],
                f"{hourly['lcoh']:.2f} ({percent(hourly['lcoh'] / steady['lcoh'] - 1)})",
                *(f"{round(rise, 2) + 0.0:+.2f}" for rise in rises),
                *hourly["design"].values(),
                years_met(hourly["other_years"]),
            ]
        )
    stages = ["power and production", "compression and pipeline", "storage"]
    return table(["", "steady", "hourly", *stages, "wind", "cavern", "other years met"], rows)


def _on_hourly_wind(kind: str) -> dict[str, Any]:
    steady = _steady(kind)
    facts = steady.summary["indicators"]
    document = h2route.load(f"saraf-{kind}").to_dict()
    parts = document["components"]
    parts["wind"] = {"type": "wind", "capacity": "100 MW", "profile": {"site": "netherlands"}}
    parts["electrolyzer"]["power"] = "wind"

    peak_kg_per_h = (
        facts["electrolyzer"]["capacity_kw"] / facts["electrolyzer"]["specific_energy_kwh_per_kg"]
    )
    for name in ("compressor", "pipeline", "injection"):
        parts[name]["cost_share"] = peak_kg_per_h / facts[name]["capacity_kg_per_h"]
    # Room in the cavern costs what it does in the steady case, cushion and purifier included.
    booked_kg = (
        facts["cavern"]["capacity_kg"] * float(parts["cavern"]["cost_share"].rstrip(" %")) / 100
    )
    capital = steady.costs.capital_cost[steady.costs.component == "cavern"].sum()
    parts["cavern"] |= {
        "capacity": "1000 t",
        "initial_fill": "50 %",
        "cost_share": "100 %",
        "capex": f"{capital / booked_kg:.4f} EUR/kg",
        "cushion_gas_price": 0,
        "purification": False,
    }
    scenario = h2route.load(document)
    weather = own_weather(scenario)
    eur_per_kw = _POWER_EUR_PER_MWH * weather["wind"].sum() / 1000
    scenario = scenario.with_changes({"wind.fixed_opex": f"{eur_per_kw:.3f} EUR/kW/a"})
    free = {"wind.capacity": ("80 MW", "160 MW"), "cavern.capacity": ("200 t", "3900 t")}
    design = cheapest(in_weather(scenario, weather), free)
    sized = scenario.with_changes(design)
    summary = h2route.simulate(sized).summary
    found = {
        "design": design,
        **{name: summary[name] for name in ("lcoh", "lcoh_by_stage", "service_level")},
        "other_years": service_in_other_years(sized),
    }
    if kind == _FIRM:
        best = h2route.size(sized, free, service_level="100 %").summary["best"]
        found["firm"] = best
    return found
