"""Hoelzen et al. 2023: liquid hydrogen made at an airport, at five kinds of site."""

import re
from pathlib import Path
from typing import Any

import h2route
from h2route.scenarios.units import split
from validation import hoelzen_rules, hoelzen_transport
from validation.common import Case, percent, real_data, run, store, stored, table
from validation.hoelzen_sizing import (
    PLANT,
    SITES,
    figures,
    on_real_year,
    on_synthetic_year,
    scenario_name,
)
from validation.one_year import years_met

_REASONS = {
    "hyb": "Our Moroccan site makes power at about the paper's cost.",
    "won": "Seed 1 is a poor year at our Scottish site, so power costs more.",
    "pv": "Our Saudi site makes power at about the paper's cost.",
    "weak": "Our German wind is that of a small turbine, so power costs more.",
    "woff": "Our Danish year has a capacity factor of 0.49; the paper's cost of power needs 0.6.",
}


def cases() -> list[Case]:
    return [
        Case(scenario_name(name), "USD/kg", site.lcoh, ours(name)["lcoh"], 0.1, _REASONS[name])
        for name, site in SITES.items()
    ]


def ours(site: str) -> dict[str, Any]:
    return figures(run(scenario_name(site)))


def at_published_power_cost(site: str, found: dict[str, Any]) -> float:
    """The LCOH of the same design, if each kWh that it uses cost what the paper's does."""
    return float(found["lcoh"] - (found["lcoe"] - SITES[site].lcoe) * found["kwh_per_kg"] / 1000)


def refresh() -> None:
    """Without the real series, their results stay. Each new design goes into its scenario."""
    results, data = stored("hoelzen"), real_data()
    results["synthetic"] = {site: on_synthetic_year(site) for site in SITES}
    results["rules"] = {
        site: hoelzen_rules.searches(site, results["synthetic"][site]["design"]) for site in SITES
    }
    if data:
        results["real"] = {site: on_real_year(site, data) for site in SITES}
    store("hoelzen", results)
    for site, found in results["synthetic"].items():
        _copy_into_scenario(site, found["design"])


def _copy_into_scenario(site: str, design: dict[str, str]) -> None:
    path = Path(h2route.__file__).parent / "scenarios" / "builtin" / f"{scenario_name(site)}.yaml"
    text = path.read_text(encoding="utf-8")
    for key, size in design.items():
        stated = rf"(?m)^(  {key.partition('.')[0]}: .*?capacity: )[^,}}]+"
        text = re.sub(stated, rf"\g<1>{size}", text)
    path.write_text(text, encoding="utf-8", newline="\n")


def section() -> str:
    return f"""
## Hoelzen 2023

The paper makes 100 kt/a of liquid hydrogen at an airport in 2050 (doi:10.1016/j.ecmx.2023.100442). It has five sites: one with
wind and sun (`hyb`), and one each with onshore wind (`won`), sun alone (`pv`), weak wind and sun (`weak`) and offshore wind (`woff`).
Like h2route it works hour by hour, and it optimises each design for the weather of 2019. That weather is not published, so
built-in sites stand in for it.
`size` found each design, to meet all demand in the year of seed 1. It did so again on a real series near each site.
Where a cell has two figures, they are **published / ours**.

{table(["", *(f"`{site}`" for site in SITES)], _result_rows())}

**The misses lie in the cost of power, and so in the weather.** The paper's cost of power is per kWh used: at 57 to 60 kWh/kg it
gives the 36 to 71 % of the LCOH that its section 3.1 states. If our designs paid that price, every case would be within the aim. That shows where the misses come from, but it is not
a result of the model. The paper takes turbines of 2050 on towers of 150 m. Our German series is that of a 2 MW turbine at 80 m, and seed 1 gives the Scottish site a year
below its mean of 0.52. A design for one year also fails in many others, most of all offshore, where seed 1 is a good year.

Energy is at the low end of the paper's range or just under it: our liquefier loses less at part load (rule VII), and the electrolyzer's curve is assumed.
Losses are low at `pv`, which has no compressor behind its electrolyzer.

**We assumed** the weather, the seasons of demand, the electrolyzer's efficiency at part load, and both plants' minimum loads.
We also assumed that a store's compressor and pumps last as long as the store. The 1 % that refuelling loses is taken from the paper's account of its
losses, so that row is no independent check. The gas pressures are those of its Table 3.

### Designs

Each cell gives three sizes: **that of the paper's Table 3 / ours on the synthetic year / ours on the real series**. Each search ran until it settled, in ranges around Table 3. Cost changes
little between cavern and tank, so their sizes are the least certain. At `hyb` the tank is at
the bottom of its range, which is a day's demand.

{table(["", *(f"`{site}`" for site in SITES)], _design_rows())}

| the paper's rule | what we find on the synthetic year |
|---|---|
| I. No battery and no pressure vessel | Holds for vessels. A battery is worth 0.01 USD/kg at most, **except at `pv`**: there it runs a smaller liquefier through the night. |
| II. Least generation at wind sites, three times as much at `weak` | Holds. But `hyb` takes much less PV than the paper's, and needs no more than a wind site. |
| III. The steadier the power, the smaller the electrolyzer | Holds: smallest at `hyb`, largest at `pv`. |
| IV. The liquefier runs at about 90 %, on sun alone at 44 % | Holds at `hyb` and `pv`, and nearly at `weak`. On wind alone ours runs a little less. |
| V. Mostly a cavern rather than liquid tanks | Holds, also at `pv` and `woff`, where Table 3 has more tank. Our caverns are larger, and so is our tank at `won`. |
| VI. Over 60 bar where the cavern is large, which saves 0.02 to 0.04 USD/kg | Holds at `weak` and `woff`, and nearly at `won`. `pv` is best at 30 bar in both. At `hyb` the pressure makes no difference. |
| VII. Part load adds 15 to 20 % to the liquefier's energy; losses hardly change the design | Holds for losses: without them, electrolyzer and liquefier shrink by up to 5 %. **Not for part load**, which adds 2 % at most. By the paper's Eq. A15, the liquefier would have to run at about half load to add 15 %, and that contradicts rule IV. |

For rule I, `size` may also choose a battery for the liquefier, and vessels beside the cavern. For rule VI the design stays, and
`size` finds the most demand that it meets at each pressure. That favours Table 3's pressure, for which it was designed.
We leave out the dearer heat exchangers of Eq. A18, which would add 0.005 to 0.01 USD/kg at 80 bar.

{table(["", *(f"`{site}`" for site in SITES)], _rule_rows())}

For rule VII, `size` finds a design in a model without part-load penalty or without losses, and that design is then run in the
full model. A second search on the full model shows how much two searches differ anyway.

{table(["", "model", "LCOH", "wind and PV, MW", "electrolyzer, MW", "liquefier, t/d", "stores, t", "delivers in the full model"], _simplified_rows())}

### Ships, import terminal and trucks

For demands above 1,000 kt/a, the paper puts these three at 0.5 to 0.7 USD/kg together. It gives the cost of ships only as a
chart, so we take its largest ship, of 14 kt and 274 million USD. We use as many as its Eq. A30 gives for a steady demand,
and they deliver all of that demand.

{table(["kt/a", "km", "ships", "their USD/kg", "terminal", "trucks, 300 km", "total"], _transport_rows())}

**We are below that range on the two shorter routes.** For 500 kt/a over 1,000 km the paper gives the capital, in million USD:
{_transport_capital()}. So the terminal and the trucks agree, but its two ships cost 348
each, more than the largest in its Table 2. That price would explain only a part of the gap. Its fleet is also sized for a peak
month that it does not state; the rest we cannot trace.
"""


def _result_rows() -> list[list[str]]:
    slow, columns = stored("hoelzen"), []
    for name, site in SITES.items():
        found, real, summary = ours(name), slow["real"][name], run(scenario_name(name)).summary
        years = slow["synthetic"][name]["other_years"]

        def beside(lcoh: float, published: float = site.lcoh) -> str:
            return f"{lcoh:.2f} ({percent(lcoh / published - 1)})"

        stages = summary["lcoh_by_stage"]
        columns.append(
            {
                "**LCOH, USD/kg**": f"{site.lcoh:.2f} / {found['lcoh']:.2f}",
                "of it, power": f"{stages['power']:.2f}",
                "electrolyzer": f"{stages['production']:.2f}",
                "compressor and liquefier": f"{stages['conversion']:.2f}",
                "stores and refuelling": f"{stages['storage'] + stages['distribution']:.2f}",
                "capacity factors": _factors(found),
                "power used, USD/MWh": f"{site.lcoe} / {found['lcoe']:.1f}",
                "**LCOH at the paper's cost of power**": beside(
                    at_published_power_cost(name, found)
                ),
                "investment, billion USD": f"{site.investment_busd} / {summary['capital_cost'] / 1e9:.1f}",
                "kWh/kg (paper: 57 to 60)": f"{found['kwh_per_kg']:.1f}",
                "losses (paper: 2.8 to 3.1 %)": f"{100 * found['losses']:.1f} %",
                "other years in which all demand is met": years_met(years),
                "service level in the worst of them": f"{100 * min(years):.1f} %",
                "**LCOH on the real series**": beside(real["lcoh"]),
                "its capacity factors": _factors(real),
                "at the paper's cost of power": beside(at_published_power_cost(name, real)),
            }
        )
    return _by_row(columns)


def _factors(found: dict[str, Any]) -> str:
    return ", ".join(f"{name} {each:.2f}" for name, each in found["capacity_factors"].items())


def _design_rows() -> list[list[str]]:
    slow, columns = stored("hoelzen"), []
    for name, site in SITES.items():
        both = slow["synthetic"][name], slow["real"][name]
        published = dict(zip(PLANT, site.table_3, strict=True))
        column = {}
        for part, unit in ({"wind": "MW", "pv": "MW"} | PLANT).items():
            found = [f"{size:.0f}" for each in both if (size := _size(each, part))]
            column[f"{part}, {unit}"] = (
                " / ".join([str(published.get(part, "?")), *found]) if found else ""
            )
        loads = [
            "44" if name == "pv" else "88 to 92",
            *(f"{100 * e['liquefier_load']:.0f}" for e in both),
        ]
        column["liquefier's mean load, %"] = " / ".join(loads)
        served = ["100", *(f"{100 * each['table_3']['service_level']:.1f}" for each in both)]
        column["% that Table 3's plant delivers on our wind and PV"] = " / ".join(served)
        columns.append(column)
    return _by_row(columns)


def _rule_rows() -> list[list[str]]:
    slow, columns = stored("hoelzen"), []
    for name in SITES:
        rules, lcoh = slow["rules"][name], slow["synthetic"][name]["lcoh"]
        more, by_pressure = rules["more_stores"], rules["by_pressure"]
        rated = run(scenario_name(name)).summary["indicators"]["liquefier"]
        part_load = ours(name)["liquefier_kwh_per_kg"] / rated["specific_energy_kwh_per_kg"] - 1
        columns.append(
            {
                "I. battery, MWh": f"{_size(more, 'battery'):.0f}",
                "vessels, t": f"{_size(more, 'vessel'):.0f}",
                "liquefier, t/d": f"{_size(more, 'liquefier'):.0f}",
                "what they change, USD/kg": _change(more["lcoh"] - lcoh),
                "VI. Table 3's pressure, bar": str(SITES[name].pressure_bar),
                **{
                    f"{bar} bar against 30, USD/kg": _change(
                        each["lcoh"] - by_pressure["30"]["lcoh"]
                    )
                    for bar, each in by_pressure.items()
                    if bar != "30"
                },
                "VII. what part load adds to the liquefier's energy": f"{100 * part_load:.1f} %",
            }
        )
    return _by_row(columns)


def _simplified_rows() -> list[list[str]]:
    slow, rows = stored("hoelzen"), []
    groups = (("wind", "pv"), ("electrolyzer",), ("liquefier",), ("cavern", "tank"))
    for name in hoelzen_rules.SIMPLIFIED_SITES:
        for model, each in {
            "full": slow["synthetic"][name],
            **slow["rules"][name]["simplified"],
        }.items():
            sizes = (f"{_size(each, *parts):.0f}" for parts in groups)
            served = each.get("service_level_in_full", each["service_level"])
            rows.append(
                [f"`{name}`", model, f"{each['lcoh']:.3f}", *sizes, f"{100 * served:.2f} %"]
            )
    return rows


def _change(usd_per_kg: float) -> str:
    return f"{round(usd_per_kg, 3) + 0.0:+.3f}"


def _size(found: dict[str, Any], *parts: str) -> float:
    return sum(split(found["design"].get(f"{part}.capacity", 0)).value for part in parts)


def _by_row(columns: list[dict[str, str]]) -> list[list[str]]:
    return [[label, *(column[label] for column in columns)] for label in columns[0]]


def _transport_rows() -> list[list[object]]:
    rows: list[list[object]] = []
    for case in ((500, 1000), (1500, 1000), (1500, 3000), (1500, 7500)):
        per_kg = hoelzen_transport.costs(*case).per_kg_h2.tolist()
        rows.append([*case, hoelzen_transport.ships_needed(*case), *per_kg, sum(per_kg)])
    return rows


def _transport_capital() -> str:
    capital = hoelzen_transport.costs(500, 1000).capital_cost / 1e6
    published = {"ships": 696, "terminal": 413, "trucks": 292}
    pairs = zip(published.items(), capital, strict=True)
    return ", ".join(f"{name} {theirs} / {own:.0f}" for (name, theirs), own in pairs)
