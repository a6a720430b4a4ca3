"""The tornado, and the distribution of the cost or the return."""

import numpy as np
import pandas as pd

from h2route.display.charts.style import (
    BLUE,
    HIDDEN,
    INK,
    SLATE,
    Chart,
    blend,
    chart,
    label,
    muted,
    note,
    rows_axis,
)
from h2route.outputs.objectives import Objective
from h2route.outputs.study_results import TORNADO, Figures
from h2route.outputs.wording import cents, percent, service

MOST_BARS, _BINS = 15, 30
# In pixels: a bar, and a line of its name.
_BAR, _LINE = 18, 15
PERCENTILES = ("_p10", "_p50", "_p90")


def tornado_chart(route: Figures, goal: Objective, *, narrow: bool = False) -> Chart | None:
    """Each input is named beside its bar, or above it if `narrow`."""
    bars, base = route.get(TORNADO, [])[:MOST_BARS], goal.value(route)
    if not bars or base is None:
        return None
    costs = [[goal.value(bar, "_low"), goal.value(bar, "_high")] for bar in bars]
    known = [base, *(cost for pair in costs for cost in pair if cost is not None)]
    room = 0.2 * (max(known) - min(known)) or 1.0
    names = [_name(bar, narrow=narrow) for bar in bars]
    lines = max(each.count("<br>") for each in names) + 1
    pitch = max(_LINE * lines + 12 + _BAR * narrow, 46)
    half_bar, traces, notes = _BAR / pitch / 2, [], []
    for end, colour in (("low", blend(BLUE, 0.3)), ("high", SLATE)):
        ends = [goal.value(bar, f"_{end}") for bar in bars]
        # Where both ends lie to one side, each gets half of the row.
        halves = [None not in pair and (pair[0] - base) * (pair[1] - base) > 0 for pair in costs]
        traces.append(
            {
                "type": "bar",
                "orientation": "h",
                "name": f"Input at its {end}",
                "showlegend": True,
                "base": base,
                "x": [None if each is None else each - base for each in ends],
                "y": list(range(len(bars))),
                "width": [half_bar if half else 2 * half_bar for half in halves],
                "offset": [0 if half and end == "high" else -half_bar for half in halves],
                "marker": {"color": colour},
                "hovertext": [
                    f"At {label(bar[end])}: {cents(cost, goal.decimals)} {label(goal.unit)}, "
                    f"service level {service(bar[f'service_level_{end}'])}"
                    for bar, cost in zip(bars, ends, strict=True)
                ],
                "hoverinfo": "text",
            }
        )
    for row, (name, pair) in enumerate(zip(names, costs, strict=True)):
        if narrow:
            above = {"xref": "paper", "yanchor": "bottom", "align": "left", "bgcolor": "white"}
            notes.append(note(name, 0, row - half_bar, **above))
        reach = [base, *(cost for cost in pair if cost is not None)]
        notes.append(
            note(cents(min(reach), goal.decimals), min(reach), row, xanchor="right", xshift=-2)
        )
        notes.append(note(cents(max(reach), goal.decimals), max(reach), row, xshift=2))
    top = 1 - 1.5 * half_bar if narrow else 0.5
    line = {"type": "line", "x0": base, "x1": base, "y0": 0, "y1": 1, "yref": "paper"}
    return chart(
        traces,
        pitch * len(bars) + 64,
        barmode="overlay",
        showlegend=True,
        annotations=notes,
        shapes=[line | {"line": {"color": INK, "width": 1}}],
        margin={"b": 48},
        xaxis=_axis(goal) | {"range": [min(known) - room, max(known) + room]},
        yaxis=rows_axis([""] * len(bars))
        | {"ticktext": names, "range": [len(bars) - top, -top - 0.05], "visible": not narrow},
    )


def _name(bar: Figures, *, narrow: bool) -> str:
    """An input and its range, wrapped so that neither is cut off."""
    span = f"{bar['low']} to {bar['high']}"
    between = " " if narrow and len(bar["input"] + span) < 44 else "<br>"
    return f"<b>{label(bar['input'], 40, 4)}</b>{between}{muted(label(span, 44, 3))}"


def distribution_chart(cases: pd.DataFrame, odds: Figures, goal: Objective) -> Chart | None:
    """From the table of draws or branches, and each route's percentiles."""
    if "probability" not in cases:
        cases = cases.assign(probability=1 / cases.groupby("route")["draw"].transform("size"))
    cases = cases.dropna(subset=goal.key)
    if cases.empty:
        return None
    edges = np.histogram_bin_edges(goal.value(cases), _BINS * min(len(odds), 2))
    middles, traces, notes = (edges[1:] + edges[:-1]) / 2, [], []
    for row, (name, marks) in enumerate(odds.items()):
        own = cases[cases["route"] == name]
        chances = np.histogram(goal.value(own), edges, weights=own["probability"])[0]
        traces.append(
            {
                "type": "bar",
                "x": middles.tolist(),
                "y": (0.65 * chances / (chances.max() or 1)).tolist(),
                "base": -row,
                "marker": {"color": blend(BLUE, 0.3)},
                "hovertext": [
                    f"{cents(low)} to {cents(high)}: {percent(chance, 1)}"
                    for low, high, chance in zip(edges, edges[1:], chances, strict=False)
                ],
                "hoverinfo": "text",
            }
        )
        traces.append(
            {
                "x": [goal.value(marks, key) for key in PERCENTILES],
                "y": [-row - 0.06] * 3,
                "mode": "lines+markers",
                "line": {"color": INK, "width": 1.5},
                "marker": {"size": [6, 10, 6], "color": INK},
                "hovertext": [f"{key[1:].upper()}: {goal.text(marks, key)}" for key in PERCENTILES],
                "hoverinfo": "text",
            }
        )
        if len(odds) > 1:
            notes.append(note(f"<b>{label(name, 44, 1)}</b>", 0, 0.74 - row, xref="paper"))
    return chart(
        traces,
        max(140 * len(odds), 220) + 56,
        barmode="overlay",
        bargap=0.08,
        annotations=notes,
        margin={"b": 48, "l": 16, "r": 16},
        xaxis=_axis(goal),
        yaxis=HIDDEN | {"range": [0.85 - len(odds), 0.85]},
    )


def _axis(goal: Objective) -> Chart:
    title = {"text": f"{goal.title}, {label(goal.unit)}"}
    return {"title": title, "fixedrange": True, "zeroline": False, "tickangle": 0}
