"""Dogliani et al. 2024: six pathways, and the results that are saved in its workbook."""

from functools import cache
from typing import NamedTuple

from scipy.optimize import brentq

import h2route
from h2route.physics.pipe_flow import Pipe
from h2route.physics.substances import GH2
from h2route.run import Run
from validation.common import DATA, Case, Ranked, added_by_stage, per_kg, percent, run, store, table
from validation.hourly import METHOD, Hourly, hourly_table

PATHWAYS = ("1a", "1b", "2", "3", "4a", "4b")
SAVED = str(DATA / "dogliani-saved.yaml")
# A volume of gas at 0 C over its volume at the base temperature of Eq. 64.
AT_0_C = 273.15 / 288.706
_WIND_LCOE = "46.573 EUR/MWh"

# With the sun's own hours, the workbook's figures hold as they stand, and one store is enough.
_SUNLIT = {
    "pv": {"profile": {"latitude": 35, "longitude": 0, "capacity_factor": "18.64 %"}},
    "plant": {"stack_life": None, "degradation": "0.2463 %/1000 h"},
}
HOURLY = [
    Hourly(
        "dogliani-1a",
        {
            **_SUNLIT,
            # Stations and the share of the pipeline are for the electrolyzer's full output.
            **{f"station_{n}": {"capacity": "1.56 t/h"} for n in (1, 2, 3)},
            **{f"section_{n}": {"cost_share": "0.4 %"} for n in (1, 2, 3)},
            "injection": {"technology": "reciprocating", "capacity": "1.54 t/h"},
            "store": {"technology": "depleted_field"},
        },
        {
            "pv.capacity": ("150 MW", "170 MW", "200 MW"),
            "store.capacity": ("50 t", "220 t", "400 t"),
        },
    ),
    Hourly(
        "dogliani-2",
        {
            **_SUNLIT,
            "injection": {"technology": "reciprocating"},
            "store": {"technology": "pressure_vessel"},
        },
        {
            "pv.capacity": ("1.7 MW", "2.5 MW", "3.5 MW"),
            "plant.capacity": ("0.7 MW", "1 MW", "1.4 MW"),
            "injection.capacity": ("11 kg/h", "16 kg/h", "20 kg/h"),
            "store.capacity": ("80 kg", "220 kg", "500 kg"),
        },
    ),
]


class Check(NamedTuple):
    figure: str
    unit: str
    published: float
    ours: float
    note: str = ""


def lcoh(pathway: str) -> float:
    return float(run(f"dogliani-{pathway}").summary["lcoh"])


def at_dearer_gas(pathway: str) -> float:
    """At the gas price of section 3.1 instead of that of Tables 7 and 8."""
    return float(
        run(f"dogliani-{pathway}").reprice({"plant.gas_price": "50 EUR/MWh"}).summary["lcoh"]
    )


@cache
def compressed_again() -> float:
    """Pathway 2 with a second compressor from 30 bar, as the saved case has one after its store."""
    compressor = {"type": "compressor", "from": "store", "power": "grid", "capacity": "4.61 kg/h"}
    components = {
        "compressor": compressor | {"inlet_pressure": "30 bar", "outlet_pressure": "300 bar"},
        "customer": {"from": "compressor", "rate": "4.6 kg/h"},
    }
    return float(
        h2route.simulate({"extends": "dogliani-2", "components": components}).summary["lcoh"]
    )


def cases() -> list[Case | Ranked]:
    def ranked(pathway: str, place: str, holds: bool, reason: str) -> Ranked:
        return Ranked(f"dogliani-{pathway}", "EUR/kg", place, lcoh(pathway), not holds, reason)

    stacks = per_kg(run("dogliani-1a"), "plant", item="stack_replacement")
    return [
        Case(
            "dogliani-1a",
            "EUR/kg",
            3.8,
            lcoh("1a"),
            0.1,
            f"Close, but the yield of PV is assumed, and we pay {stacks:.2f} for stacks that the workbook mostly discounts away.",
        ),
        ranked(
            "1b",
            "dearest",
            max(PATHWAYS, key=lcoh) == "1b",
            f"The small liquefier adds {added_by_stage(run('dogliani-1b'))['conversion']:.2f}.",
        ),
        Case(
            "dogliani-2",
            "EUR/kg",
            4.2,
            lcoh("2"),
            0.1,
            f"We compress once. Twice, as in the workbook's saved case, gives {compressed_again():.2f}. The paper's stages are in a figure that we lack.",
        ),
        ranked(
            "3",
            "above 1a, near 2",
            lcoh("1a") < lcoh("3") < lcoh("4a"),
            f"Gas costs Table 7's 30 EUR/MWh. Section 3.1's 50 gives {at_dearer_gas('3'):.2f}, and the published place.",
        ),
        ranked(
            "4a",
            "above 2 and 3",
            lcoh("4a") > max(map(lcoh, ("1a", "2", "3"))),
            f"A week in pressure vessels adds {added_by_stage(run('dogliani-4a'))['storage']:.2f}.",
        ),
        ranked(
            "4b",
            "4a + 0.3",
            lcoh("4a") < lcoh("4b") < lcoh("1b"),
            f"Trucks add {lcoh('4b') - lcoh('4a'):.2f} to 4a.",
        ),
    ]


def refresh() -> None:
    store("dogliani", {"hourly": {each.base: each.size() for each in HOURLY}})


def _alone(year: int, **components: dict[str, str]) -> Run:
    """A few components on the workbook's figures, with a customer who takes all from `plant`."""
    scenario = h2route.load(SAVED).to_dict()
    scenario["economics"]["technology_year"] = year
    scenario["components"] = components | {
        "customer": {"type": "demand", "from": "plant", "rate": "99 t/h"}
    }
    return h2route.simulate(scenario | {"duration": "2 d", "run_in": "0 d"})


def _electrolysis(year: int, source: str, oversizing: float, capacity_factor: float) -> Run:
    """100 MW of PEM in steady flow, with wear as in the scenarios."""
    efficiency = 0.501 * (0.74 / 0.501) ** ((year - 2020) / 30)
    life_h = 74000 * (78 / 74) ** ((year - 2020) / 10) / (oversizing * capacity_factor)
    wear = {
        "stack_life": f"{life_h} h",
        "degradation": f"{1e4 / (efficiency - 0.05) / life_h} %/1000 h",
    }
    return _alone(
        year,
        power={
            "type": source,
            "capacity": f"{100 * oversizing} MW",
            "profile": f"{100 * capacity_factor} %",
        },
        plant={"type": "electrolyzer", "power": "power", "capacity": "100 MW", **wear},
    )


def _production(figure: str, published: float, result: Run) -> Check:
    stacks = per_kg(result, "plant", item="stack_replacement")
    ours = result.summary["lcoh"]
    note = (
        f"stacks cost {stacks:.2f}, where its total leaves {published - ours + stacks:.2f} for them"
    )
    return Check(figure, "EUR/kg", published, ours, note)


def _reforming(technology: str, capacity_mw: int) -> float:
    plant = {"type": "reformer", "technology": technology, "capacity": f"{capacity_mw} MW"}
    costs = _alone(2022, plant=plant).costs
    # It runs for 95 % of the year.
    fixed = costs["item"].isin(["capital", "fixed_opex"])
    return float(costs["per_kg_h2"].where(~fixed, costs["per_kg_h2"] / 0.95).sum())


def _liquefaction() -> float:
    plant = {"type": "converter", "technology": "h2_liquefaction", "from": "gas", "power": "grid"}
    result = _alone(
        2022,
        grid={"type": "grid", "price": _WIND_LCOE},
        gas={"type": "supply", "carrier": "GH2"},
        plant=plant | {"capacity": f"{17.329 * 0.98} t/d"},
    )
    return float(result.summary["lcoh"])


def outlet_bar(share_of_flow: float = 1.0) -> float:
    pipe = Pipe(
        GH2.fluid,
        length_m=700e3,
        diameter_m=1.2,
        roughness_m=1.8e-5,
        temperature_k=288.15,
        inlet_bar=80,
    )
    kg_per_s = share_of_flow * 13e6 / GH2.lhv_kwh_per_kg / 3600
    return float(brentq(lambda bar: pipe.flow_kg_per_s(bar) - kg_per_s, 2, 79))


@cache
def checks() -> list[Check]:
    saved, plant = run(SAVED), _electrolysis(2022, "wind", 1.8, 0.26)
    facts, costs = saved.summary["indicators"], saved.costs
    wind_mwh = facts["wind"]["used_kwh"] / 1000
    wind_cost = per_kg(saved, "wind") * saved.summary["levelized_h2_kg"]
    capex = (
        costs.loc[costs["component"] == "plant", "capital_cost"].sum()
        / facts["plant"]["capacity_kw"]
    )
    efficiency = GH2.lhv_kwh_per_kg / facts["plant"]["specific_energy_kwh_per_kg"]
    conversions = per_kg(saved, "injection", "compressor", "synthesis")
    compressor_kw = 722.03 * facts["compressor"]["specific_energy_kwh_per_kg"]
    prices = "its yearly gas and CO2 prices are not at hand"
    return [
        Check("LCOE of wind", "EUR/MWh", 46.573, wind_cost / wind_mwh),
        Check("PEM capital", "EUR/kW", 945.354, capex),
        Check("PEM efficiency", "%", 51.4198, 100 * efficiency),
        Check("electricity", "EUR/kg", 3.344, per_kg(plant, "power")),
        _production("production", 5.00742, plant),
        Check("storage", "EUR/kg", 0.37558, per_kg(saved, "store")),
        Check(
            "trucks",
            "EUR/kg",
            0.658877,
            per_kg(saved, "trucks"),
            f"{per_kg(saved, 'trucks', item='drivers'):.2f} is for drivers in all hours; its paid hours are not at hand",
        ),
        Check("compression and synthesis", "EUR/kg", 2.41352, conversions),
        Check("total", "EUR/kg", 8.4554, saved.summary["lcoh"], "stacks and drivers"),
        _production("production in 2030", 3.17693, _electrolysis(2030, "wind", 1.8, 0.26)),
        _production(
            "production from Algerian PV in 2030 (Fig. 3)",
            2.09,
            _electrolysis(2030, "pv", 1.6, 0.21),
        ),
        Check("reforming with capture", "EUR/kg", 2.75648, _reforming("smr_ccs", 300), prices),
        Check("pyrolysis", "EUR/kg", 2.80927, _reforming("pyrolysis", 10), prices),
        Check("liquefaction", "EUR/kg", 2.44046, _liquefaction()),
        Check(
            "compressor",
            "kW",
            738.271,
            compressor_kw,
            "real gas at each stage, against one compressibility",
        ),
        Check(
            "pressure after 700 km",
            "bar",
            33.9378,
            outlet_bar(),
            f"{outlet_bar(AT_0_C):.1f} with 5.4 % less flow: it seems to put a volume at 0 C into Eq. 64, which is for 15.6 C",
        ),
    ]


def _stages() -> str:
    groups = {
        "production": ["production"],
        "liquefaction and back": ["conversion", "reconversion"],
        "transmission": ["export_terminal", "transport", "import_terminal"],
        "storage": ["storage"],
        "distribution and 300 bar": ["distribution"],
    }
    rows = []
    for pathway in PATHWAYS:
        added = added_by_stage(run(f"dogliani-{pathway}"))
        sums = [sum(added.get(stage, 0.0) for stage in stages) for stages in groups.values()]
        rows.append([f"`dogliani-{pathway}`", *(each or "" for each in sums), lcoh(pathway)])
    return table(["EUR/kg", *groups, "total"], rows)


def section() -> str:
    rows = [
        [
            each.figure,
            each.unit,
            each.published,
            each.ours,
            percent(each.ours / each.published - 1),
            each.note,
        ]
        for each in checks()
    ]
    spain, algeria = (
        _electrolysis(2030, "pv", 1.6, each).summary["lcoh"] for each in (0.1751, 0.21)
    )
    return f"""
## Dogliani et al. 2024

The paper has six pathways in 2030, in a "generic country". The paper's text gives two totals and an order, and no stages.

{_stages()}

**We assumed** a capacity factor of 18.64 % for PV, which is the mean of the workbook's seven countries; 100 EUR/MWh for
compressors; the pressures that the paper leaves open; and terminals that pass one ship's cargoes. With Spain's sun
production in 1a costs {spain:.2f}, and with Algeria's {algeria:.2f}: the assumption matters more than the difference in 1a.

**We keep the paper's accounting.** Pipelines, the ship and trucks are costed on their own throughput. A store is sized for half of
the output but charged on all of it, so the scenarios pay for two.

**The order.** The paper has 1a cheapest, 2 and 3 next, then 4a, 4b and 1b. Ours is {", ".join(sorted(PATHWAYS, key=lcoh))}.
The paper says that production costs more in 3 than in 1a, which it does not at Table 7's gas price. At section 3.1's,
3 costs {at_dearer_gas("3"):.2f}, 4a {at_dearer_gas("4a"):.2f} and 4b {at_dearer_gas("4b"):.2f}. Pathway 2 stays too cheap. The assumed sunshine is not the cause, because it moves 1a by as much. The cost of pathway 2 less that of 1a is 0.40 in the
paper, and here {lcoh("2") - lcoh("1a"):.2f}. That points to what a small plant, its compressor and its vessels cost.

**The workbook's saved results** are for 2022 unless noted, and their chain is `validation/data/dogliani-saved.yaml`. We pay
for stacks as they wear, at the first year's price. The workbook buys them late in the plant's life (Eq. 8), which discounting makes cheap.

{table(["figure", "unit", "workbook", "ours", "difference", "note"], rows)}

**Hourly operation.** The workbook uses every kWh of its PV, and picks a store's size from a list. This variant has the sun at
35° N. {METHOD}
Pathway 1b is left out, because it pays for only a share of a ship: a whole one would take 2.7 years to fill.

{hourly_table(HOURLY)}
"""
