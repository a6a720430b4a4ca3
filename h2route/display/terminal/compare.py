"""A comparison on the terminal. Routes are lettered, so that many fit side by side."""

from collections.abc import Callable, Iterator, Mapping
from string import ascii_uppercase
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from h2route.components.base import STAGES
from h2route.display.terminal.columns import columns, heading, number, percent, service
from h2route.outputs.study_results import reach, sweep_basis
from h2route.text import printable

Figures = Mapping[str, Any]


def compare_screen(summary: Figures) -> RenderableType:
    routes = summary["routes"]
    marks = ascii_uppercase if len(routes) <= len(ascii_uppercase) else range(1, len(routes) + 1)
    letters = dict(zip(routes, map(str, marks), strict=False))
    parts = list(_side_by_side(summary, letters))
    if summary["sweep"]:
        parts += _sweep(summary["sweep"], summary["currency"], letters)
    if random := [letters[label] for label, route in routes.items() if route["random"]]:
        parts.append(
            f"\n{', '.join(random)}: side by side on one seed's weather and failures. "
            "'h2route stress' gives the long run."
        )
    return Group(*parts)


def _side_by_side(summary: Figures, letters: Mapping[str, str]) -> Iterator[RenderableType]:
    routes, currency = summary["routes"], summary["currency"]
    yield heading(f"Costs in {currency} at {summary['price_year']} prices")
    for label, route in routes.items():
        own = f"; from {route['own_currency']} of {route['own_price_year']} at {route['worth']:.4f}"
        converted = own if route["worth"] != 1 else ""
        yield Text(printable(f"{letters[label]}  {label}: {route['product']}{converted}"))
    shown: dict[str, Callable[[Figures], str]] = {
        f"LCOH, {currency}/kg of hydrogen": lambda r: number(r["lcoh"]),
        f"{currency}/GJ delivered": lambda r: number(r["cost_per_gj"], 1),
        "service level": lambda r: service(r["service_level"]),
        "delivered, t/a": lambda r: number(r["delivered_h2_kg_per_a"] / 1000, 0),
        f"investment, M{currency}": lambda r: number(r["capital_cost"] / 1e6, 1),
        "energy efficiency": lambda r: percent(r["efficiency"]),
        "hydrogen lost": lambda r: percent(r["loss_share"]),
        "kg CO2e/kg (an estimate)": lambda r: _emitted(r, number(r["co2e_kg_per_kg_h2"])),
        "g CO2e/MJ": lambda r: _emitted(r, number(r["co2e_g_per_mj"], 1)),
    }
    yield ""
    rows = ([title, *map(show, routes.values())] for title, show in shown.items())
    yield columns(["", *letters.values()], rows)
    by_stage = [{each["stage"]: each for each in route["stages"]} for route in routes.values()]
    for title, prefix in (("By stage", ""), ("At its outlet", "outlet_")):
        cells = {stage: [_cell(each.get(stage), prefix) for each in by_stage] for stage in STAGES}
        filled = [[s.replace("_", " "), *row] for s, row in cells.items() if set(row) != {"-"}]
        yield ""
        yield columns([f"{title}, per kg (per GJ)", *letters.values()], filled)


def _emitted(route: Figures, text: str) -> str:
    return text if route["co2e_is_complete"] else f">= {text}"


def _cell(stage: Figures | None, prefix: str) -> str:
    if stage is None or stage[f"{prefix}per_kg_h2"] is None:
        return "-"
    return f"{number(stage[f'{prefix}per_kg_h2'])} ({number(stage[f'{prefix}per_gj'], 1)})"


def _sweep(sweep: Figures, currency: str, letters: Mapping[str, str]) -> Iterator[RenderableType]:
    over = sweep["over"]

    def place(value: float) -> str:
        return f"{value:,.0f} km" if over == "distance_km" else f"{value:.0f}"

    yield ""
    yield heading(
        f"By {over.removesuffix('_km').replace('_', ' ')} in the long run, with fleets sized again"
    )
    for label, letter in letters.items():
        yield Text(printable(f"{letter}  {sweep_basis(sweep, label)}"))
    rows = (
        [
            place(each[over]),
            letters[each["route"]],
            each["design"],
            number(each["lcoh"]),
            number(reach(each, "lcoh")),
            number(each["cost_per_gj"], 1),
            service(each["service_level"]),
        ]
        for each in sorted(sweep["points"], key=lambda each: each[over])
    )
    yield columns(["At", "route", "design", "LCOH", "+/-", "per GJ", "service"], rows, names=3)
    yield ""
    for each in sweep["break_even"]:
        unit = "kg" if each["basis"] == "lcoh" else "GJ"
        yield Text(
            f"{letters[each['cheaper_above']]} becomes cheaper per {unit} than "
            f"{letters[each['cheaper_below']]} at about {place(each[over])} and "
            f"{number(each['cost'])} {currency}/{unit} (interpolated between "
            f"{place(each['between_low'])} and {place(each['between_high'])}), with service "
            f"levels of {service(each['service_level_above'])} and "
            f"{service(each['service_level_below'])} or more."
        )
    if len(letters) > 1 and not sweep["break_even"]:
        yield "No route overtakes another in this range."
