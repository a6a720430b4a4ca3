"""The report of a run, and its display in a notebook."""

from typing import Any

import pandas as pd

from h2route.display.charts.bars import lcoh_chart, limits_chart
from h2route.display.charts.cash_flows import cash_flow_chart
from h2route.display.charts.deliveries import deliveries_chart
from h2route.display.charts.route import route_chart
from h2route.display.charts.sankey import energy_chart, hydrogen_chart
from h2route.display.charts.style import component_colours
from h2route.display.charts.timelines import levels_chart, power_chart
from h2route.display.pages.answer import (
    answer,
    causes_table,
    demands_table,
    emissions_table,
    headlines,
    period,
    subtitle,
    with_returns,
)
from h2route.display.pages.markets import prices_section, renewable_section
from h2route.display.pages.page import COSTS, Opening, Section, Table, display, page
from h2route.display.pages.playback import playback_section
from h2route.display.pages.shipping import shipping_sections
from h2route.economics.cash_flows import Lifetime
from h2route.outputs.finance_words import returns_rows
from h2route.outputs.frames import assumptions
from h2route.outputs.logs import Logs
from h2route.outputs.wording import cents, count, scale


def run_page(run: Logs, life: Lifetime | None = None, why_no_cash_flows: str = "") -> str:
    stated = assumption_groups(assumptions(run.scenario_text), run.summary["components"])
    sections, opening = _sections(run), _opening(run)
    warnings = [*opening.warnings, *(life.summary["warnings"] if life else ())]
    if life:
        sections.insert(2, _cash_flow_section(life))
        opening = with_returns(opening, life.summary)
    elif why_no_cash_flows:
        warnings.append(f"The cash flows are left out: {why_no_cash_flows}")
    opening = opening._replace(warnings=list(dict.fromkeys(warnings)))
    return page(sections, opening, ledger(run), stated)


def run_display(run: Logs) -> str:
    return display(_opening(run), ledger(run))


def assumption_groups(table: pd.DataFrame, components: dict[str, Any]) -> list[dict[str, Any]]:
    """For each component, what the scenario states, then the catalogue's, then the defaults."""
    colours = component_colours(components)
    return [
        {
            "name": name or "The whole scenario",
            "colour": colours.get(str(name)),
            "type": components.get(str(name), {}).get("type", ""),
            "rows": sorted(
                rows[["key", "value", "source"]].to_numpy().tolist(),
                key=lambda row: (not row[2].startswith("stated"), row[2] == "default"),
            ),
        }
        for name, rows in table.groupby("component", sort=False)
    ]


def ledger(run: Logs) -> dict[str, Any]:
    """The stages with their cost lines."""
    summary = run.summary
    stages = []
    for stage, cost in summary["lcoh_by_stage"].items():
        lines = run.costs[run.costs["stage"] == stage]
        stages.append(
            {
                "name": stage,
                "cost": cost,
                "at_outlet": summary["lcoh_at_outlet"].get(stage),
                "capital": lines["capital_cost"].sum(),
                "lines": lines.to_dict("records"),
            }
        )
    return {
        "stages": stages,
        "lcoh": summary["lcoh"],
        "currency": summary["currency"],
        "capital": summary["capital_cost"],
        "capital_unit": scale(summary["capital_cost"], "", "thousand", "million"),
    }


def route_section(run: Logs) -> Section:
    text = (
        "Squares hold stock, diamonds move it, and dotted lines carry power. Each stage, and each "
        "source of power, keeps its colour throughout."
    )
    charts = route_chart(run), route_chart(run, upright=True)
    return Section("route", "The route", text, *charts, demands_table(run.summary))


def cost_section(run: Logs, remark: str = "") -> Section:
    """The page sets the ledger beside its chart."""
    text = (
        "The stages add up to the levelized cost of hydrogen (LCOH). “At outlet” is what a "
        "kilogram has cost when it leaves the stage, with its share of power and losses. Open a "
        f"stage for its cost items. {remark}"
    )
    by_stage = lcoh_chart(run.summary["lcoh_by_stage"], run.summary["currency"])
    return Section(COSTS, "Cost by stage", text, by_stage)


def _cash_flow_section(life: Lifetime) -> Section:
    summary = life.summary
    text = (
        f"Over {count(summary['years'], 'year')} with this run's weather and failures, as "
        "“h2route lifetime” gives them. Unlike the costs above they are after tax, and the chart "
        f"is before debt. The real discount rate is {100 * summary['discount_rate']:g} %."
    )
    bars = cash_flow_chart(life.finance, summary["currency"])
    table = Table(("Figure", "Value"), returns_rows(summary))
    return Section("cash_flows", "Cash flows", text, bars, table=table)


def _opening(run: Logs) -> Opening:
    summary = run.summary
    parts = subtitle(summary), headlines(summary), answer(summary)
    return Opening(summary["name"], *parts, summary["warnings"])


def _sections(run: Logs) -> list[Section]:
    summary, emissions = run.summary, run.summary["emissions"]
    return [
        route_section(run),
        cost_section(run),
        playback_section(run),
        Section(
            "hydrogen",
            "Where the hydrogen goes",
            f"Over {period(summary)}, with shares of production. A carrier counts as the hydrogen "
            "that it stands for. Flows are net of vapour sent back.",
            hydrogen_chart(run),
        ),
        Section(
            "energy",
            "Where the energy goes",
            f"Over {period(summary)}. Electricity and heat count as they are, and fuels and "
            "carriers at their lower heating value.",
            energy_chart(run),
        ),
        Section(
            "levels",
            "Stock and shortages",
            "A store at its top holds back what feeds it. At its heel it has nothing to give. Drag "
            "across any time chart to zoom them all, and double-click to go back.",
            levels_chart(run),
        ),
        Section(
            "deliveries",
            "Deliveries by month",
            "A firm customer's whole bar is what it wanted in that month.",
            deliveries_chart(run),
        ),
        *shipping_sections(run),
        Section(
            "power",
            "Power",
            "The electricity that the chain used, and the wind or sun that it sold or curtailed.",
            power_chart(run),
        ),
        prices_section(run),
        Section(
            "limits",
            "What limited each plant",
            "Each hour counts under the one thing that held the plant back.",
            limits_chart(summary),
        ),
        Section(
            "causes",
            "Why demand went unmet",
            "Each missing kilogram, traced upstream to its likeliest cause.",
            table=causes_table(summary["limited_by"]["causes"]),
        ),
        Section(
            "emissions",
            "Emissions",
            f"An estimate, not a certification. It comes to {cents(emissions['g_per_mj'], 1)} "
            f"g CO2e/MJ, beside a ceiling of {emissions['ceiling_g_per_mj']:g}.",
            table=emissions_table(emissions),
        ),
        renewable_section(summary),
    ]
