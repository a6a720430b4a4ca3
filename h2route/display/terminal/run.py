"""A run's summary on one screen. Users' names only ever enter as plain text, never as markup."""

from collections.abc import Iterable
from pathlib import PureWindowsPath
from typing import Any

import pandas as pd
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from h2route.display.terminal.columns import columns, number, percent
from h2route.outputs.wording import (
    LIMIT_WORDS,
    count,
    figure,
    foresight,
    knots,
    mass,
    money,
    service,
    words,
    years_used,
)
from h2route.text import printable

Summary = dict[str, Any]

_MOST_LOSSES = 5
_MOST_EMITTERS = 3


def summary_screen(summary: Summary, costs: pd.DataFrame) -> RenderableType:
    return Group(
        *_heading(summary),
        "",
        _pairs(_answers(summary)),
        "",
        _stages(summary, costs),
        "",
        _pairs(_equipment(summary)),
    )


def weather_line(weather: dict[str, dict[str, str]]) -> str:
    if not weather:
        return "none, as there is no wind or PV"
    # A Windows path splits at both kinds of slash.
    return "; ".join(
        f"{name} {each['kind']} ({PureWindowsPath(each['source']).name})"
        for name, each in weather.items()
    )


def _heading(summary: Summary) -> list[Text]:
    period = (
        f"{summary['hours']:,} h from {summary['start'][:10]} after a run-in of "
        f"{summary['run_in_hours']:,} h; seed {summary['seed']}; {_mishaps(summary['outages'])}"
    )
    weather = printable(f"Weather: {weather_line(summary['weather'])}")
    years = years_used(summary.get("profiles", {}))
    more = [Text(printable(f"Years used: {years}"))] if years else []
    more += [Text(f"Plants: {text}")] if (text := foresight(summary)) else []
    return [Text(summary["name"], "bold"), Text(period), Text(weather), *more]


def _mishaps(outages: dict[str, Any]) -> str:
    text = "random outages" if outages["random"] else "no random outages"
    return text + (f"; {count(outages['scripted'], 'disruption')}" if outages["scripted"] else "")


def _demands(summary: Summary) -> Iterable[tuple[str, str]]:
    """The cost of a carrier that is taken as it is, and each demand's if there are several."""
    currency, demands = summary["currency"], summary["demands"]
    for name, each in demands.items():
        parts = []
        is_firm = each.get("firm", True)
        if len(demands) > 1 and (each["service_level"] is not None or not is_firm):
            parts.append(f"service level {service(each['service_level'])}" if is_firm else "spot")
            parts += [f"{each['lcoh']:,.2f} {currency}/kg"] if each["lcoh"] is not None else []
        if each["carrier"] not in ("GH2", "LH2") and each["lcoh"] is not None:
            parts.append(
                f"{mass(each['delivered_kg'])} of {each['carrier']} at {each['cost_per_t']:,.0f} "
                f"{currency}/t, or {each['cost_per_gj']:,.1f} {currency}/GJ"
            )
        if parts:
            yield f"To {name}", "; ".join(parts)


def _answers(summary: Summary) -> Iterable[tuple[str, str]]:
    currency, lcoh, level = summary["currency"], summary["lcoh"], summary["service_level"]
    prices = f"at {summary['price_year']} prices"
    what = (
        "delivered" if summary["carrier"] in ("GH2", "LH2") else "of hydrogen in what is delivered"
    )
    yield "LCOH", "undefined" if lcoh is None else f"{lcoh:,.2f} {currency}/kg {what}, {prices}"
    yield "Investment", f"{figure(summary['capital_cost'] / 1e6)} million {currency}"
    spot_kg = summary.get("spot_h2_kg", 0.0)
    firm_kg = max(summary["delivered_h2_kg"] - spot_kg, 0.0)
    # Beside tonnes of a carrier, those of hydrogen have to say so.
    h2 = "" if summary["carrier"] in ("GH2", "LH2") else " H2"
    delivered = f"{mass(firm_kg)}{h2} of {mass(summary['demand_h2_kg'])} demanded"
    yield (
        "Delivered",
        delivered + ("" if level is None else f": service level {service(level)}"),
    )
    if spot_kg:
        yield "Spot sales", f"{mass(spot_kg)}{h2} more"
    yield from _demands(summary)
    if summary.get("revenue") is not None:
        revenue, cost = (money(summary[each], currency) for each in ("revenue", "annual_cost"))
        yield "Revenue", f"{revenue} a year, against a cost of {cost}"
    if summary["unmet_cost_per_kg_h2"] is not None:
        unmet = f"{summary['unmet_cost_per_kg_h2']:,.2f} {currency}/kg"
        yield "Unmet demand", f"would add {unmet} at its price; it is not in the LCOH"
    if abs(change_kg := summary["stock_change_h2_kg"]) > 1e-4 * summary["delivered_h2_kg"]:
        way = "higher" if change_kg > 0 else "lower"
        allowed = "" if lcoh is None else ", which the LCOH allows for"
        yield "Stock", f"ended {mass(abs(change_kg))}{h2} {way}{allowed}"
    yield "Lost", _losses(summary)
    if summary["efficiency"] is not None:
        yield "Efficiency", f"{_percent(summary['efficiency'])} of the energy taken in (LHV)"
    if summary["emissions"]["kg_per_kg_h2"] is not None:
        yield "Emissions", _emissions(summary["emissions"])
    # Where all hydrogen is made from own wind and PV and counts, there is nothing to add.
    fuel = summary.get("rfnbo")
    if fuel and min(fuel["matched_by_rule"]["direct"], fuel["share"] or 0.0) < 1 - 1e-9:
        yield "Renewable", _renewable(summary["renewable_share"], fuel)
    yield "Limited by", summary["limited_by"]["text"]


def _emissions(emissions: dict[str, Any]) -> str:
    unknown = emissions["not_counted"]
    text = (
        f"{'at least' if unknown else 'about'} {emissions['kg_per_kg_h2']:,.2f} kg CO2e/kg, or "
        f"{emissions['g_per_mj']:,.1f} g/MJ beside a ceiling of {emissions['ceiling_g_per_mj']:g} "
        "(no certification)"
    )
    largest = list(emissions["by_source"].items())[:_MOST_EMITTERS]
    named = [f"{words(name)} {kg:,.2f}" for name, kg in largest]
    text += f": {', '.join(named)}" if named else ""
    return text + (f"; no 'emissions' stated for {', '.join(unknown)}" if unknown else "")


def _renewable(shares: dict[str, float], fuel: dict[str, Any]) -> str:
    hourly, monthly = (percent(shares[each], 1) for each in ("hourly", "monthly"))
    counts = "an unknown share" if fuel["share"] is None else service(fuel["share"], 1)
    rule = "monthly, then hourly" if fuel["matching"] == "both" else fuel["matching"]
    emitted = [
        f"{part} {fuel[f'{part}_emissions']['g_per_mj']:,.1f} g/MJ"
        for part in ("matched", "unmatched")
        if fuel[f"{part}_emissions"]
    ]
    return (
        f"{hourly} of electrolysis power by the hour, {monthly} by the month; {counts} of the "
        f"hydrogen counts in the EU ({'; '.join([f'{rule} matching', *emitted])})"
    )


def _losses(summary: Summary) -> str:
    losses, produced_kg = summary["losses"], summary["produced_h2_kg"]
    if not losses:
        return "nothing"
    total_kg = sum(each["h2_kg"] for each in losses)
    named = [
        f"{each['component']} {each['kind'].replace('_', ' ')} {mass(each['h2_kg'])}"
        for each in losses[:_MOST_LOSSES]
    ]
    if rest := losses[_MOST_LOSSES:]:
        named.append(f"other {mass(sum(each['h2_kg'] for each in rest))}")
    share = f", {100 * total_kg / produced_kg:.1f} % of production" if produced_kg else ""
    return f"{mass(total_kg)}{share}: {', '.join(named)}"


def _stages(summary: Summary, costs: pd.DataFrame) -> RenderableType:
    currency, lcoh = summary["currency"], summary["lcoh"]
    rows = [
        (
            words(stage),
            number(cost),
            _percent(cost / lcoh if lcoh else None),
            number(summary["lcoh_at_outlet"].get(stage)),
            figure(costs["capital_cost"][costs["stage"] == stage].sum() / 1e6),
        )
        for stage, cost in summary["lcoh_by_stage"].items()
    ]
    per_kg = f"{currency}/kg"
    return columns(
        ("Stage", per_kg, "share", f"{per_kg} at outlet", f"investment, M{currency}"), rows
    )


def _equipment(summary: Summary) -> Iterable[tuple[str, str]]:
    for name, facts in summary["indicators"].items():
        kind = summary["components"][name]["type"]
        if kind in ("wind", "pv"):
            factor, curtailed = (
                _percent(facts["capacity_factor"]),
                _percent(facts["curtailed_share"]),
            )
            yield name, f"capacity factor {factor}; {curtailed} of its output curtailed"
        elif kind == "grid":
            sold = f"; {figure(facts['sold_kwh'] / 1e6)} GWh sold" if facts.get("sold_kwh") else ""
            yield name, f"{figure(facts['used_kwh'] / 1e6)} GWh bought{sold}"
        elif kind == "battery":
            cycles = f"{facts['cycles'] or 0:,.0f} cycles"
            yield name, f"{figure(facts['used_kwh'] / 1e6)} GWh given in {cycles}"
        elif kind in ("storage", "terminal"):
            yield name, _store(facts) + _waits(facts, summary["currency"]) + _holding(facts)
        elif kind in ("ships", "trucks"):
            waiting = f"waiting {_percent(facts['waiting_share'])}"
            carried = f"{facts['count']:,} carried {facts['cargoes']:,} loads"
            yield name, f"{carried}; {waiting}{_sailing(facts)}{_holding(facts)}"
        elif kind in ("arrivals", "liftings"):
            yield name, _visitors(facts, summary["currency"])
        elif kind != "demand":
            yield name, _plant(facts, summary["hours"])
        elif not summary["demands"][name].get("firm", True):
            yield name, f"took {_percent(facts['mean_load'])} of what it could"
        elif short_h := facts["hours_by_limit"].get("feed"):
            yield name, f"short in {short_h:,} h"


def _store(facts: dict[str, Any]) -> str:
    capacity_kg = facts["capacity_kg"]
    low, high = (_percent(facts[k] / (capacity_kg or 1)) for k in ("lowest_kg", "highest_kg"))
    parts = [f"{low} to {high} of {mass(capacity_kg)}"]
    if facts["hours_empty"]:
        parts.append(f"{'at heel' if facts['heel_kg'] else 'empty'} {facts['hours_empty']:,} h")
    used = [f"{p}s {_percent(facts[f'{p}_use'])}" for p in ("berth", "bay") if f"{p}_use" in facts]
    return "; ".join([*parts, f"{' and '.join(used)} used"] if used else parts)


def _waits(facts: dict[str, Any], currency: str) -> str:
    if not facts.get("mean_wait_h"):
        return ""
    text = f"; mean wait {facts['mean_wait_h']:,.0f} h"
    return text + (f"; demurrage {money(cost, currency)}" if (cost := facts["demurrage"]) else "")


def _sailing(facts: dict[str, Any]) -> str:
    text = " of the time"
    if idle := facts["time_by_event"].get("idle"):
        text = f", idle {_percent(idle)}"
    if speed := facts.get("speed_km_per_h"):
        text += f"; {knots(speed)} kn"
    if (share := facts.get("on_time_share")) is not None:
        text += f"; {_percent(share)} on time"
    return text


def _holding(facts: dict[str, Any]) -> str:
    """How long a closed tank takes to reach its relief pressure."""
    fills = {"holding_time_h": "when full", "initial_holding_time_h": "at its initial fill"}
    fills["moving_holding_time_h"] = "when full and under way"
    known = [f"{facts[k]:,.0f} h {fill}" for k, fill in fills.items() if facts.get(k) is not None]
    if not known:
        return ""
    return f"; holding time to {facts['relief_pressure_bar']:.3g} bar: {', '.join(known)}"


def _visitors(facts: dict[str, Any], currency: str) -> str:
    parts = [f"{facts['cargoes']:,} cargoes"]
    if facts["gave_up"]:
        parts.append(f"{facts['gave_up']:,} more ships gave up")
    if facts["mean_wait_h"] is not None:
        parts.append(f"mean wait {facts['mean_wait_h']:,.1f} h")
    if facts["demurrage"]:
        parts.append(f"demurrage {money(facts['demurrage'], currency)}")
    return "; ".join(parts)


def _plant(facts: dict[str, Any], hours: int) -> str:
    text = f"mean load {_percent(facts['mean_load'])}"
    # The line has room for one more figure: an electrolyzer's energy, or another plant's starts.
    if "capacity_kw" in facts and (kwh_per_kg := facts.get("mean_specific_energy_kwh_per_kg")):
        text += f" at {figure(kwh_per_kg)} kWh/kg"
    elif starts := round(facts.get("starts", 0)):
        text += f"; {starts:,} start{'s' * (starts > 1)}"
    limits = {key: h for key, h in facts["hours_by_limit"].items() if key in LIMIT_WORDS}
    if not limits:
        return text
    limit = max(limits, key=lambda each: limits[each])
    return f"{text}; {LIMIT_WORDS[limit]} in {_percent(limits[limit] / hours)} of hours"


def _pairs(rows: Iterable[tuple[str, str]]) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", max_width=24, overflow="fold")
    table.add_column(overflow="fold")
    for label, value in rows:
        table.add_row(Text(label), Text(value))
    return table


def _percent(share: float | None) -> str:
    return percent(share, 0)
