"""Stock, shortages and power over the logged period."""

import math

import numpy as np

from h2route.components.costs import SOLD
from h2route.display.charts.panels import Panels, means, stacked, step_hours
from h2route.display.charts.route import Part, parts_of
from h2route.display.charts.style import (
    ALARM,
    BLUE,
    MUTED,
    PALE,
    STAGE_COLOURS,
    Chart,
    blend,
    component_colours,
    label,
    muted,
    rounded,
)
from h2route.outputs.frames import by_hour, of_type
from h2route.outputs.logs import Logs
from h2route.outputs.wording import scale, stock_scale
from h2route.sim.spells import stretches

# What keeps a page small and quick.
_MOST_POINTS, _MOST_STRIPES, _MOST_DAYS = 72_000, 1500, 1100


def levels_chart(run: Logs) -> Chart | None:
    summary = run.summary
    panels = Panels(summary["start"], summary["hours"])
    colours = component_colours(summary["components"])
    fleets = of_type(run, "ships", "trucks")
    stores = [
        (str(name), rows)
        for name, rows in run.levels.groupby("component", observed=True)
        if name not in fleets
    ]
    most_points = min(_MOST_POINTS // (len(stores) + 1), 18_000)
    unmet_kg = by_hour(run, run.operation, "unmet_h2_kg")
    parts = parts_of(run)
    for name, rows in stores:
        facts, stream = summary["indicators"][name], rows["stream"].iloc[0]
        if stream == "electricity":
            held, top = rows["energy_kwh"].to_numpy(), facts["capacity_kwh"]
            unit = scale(top / 10, "kWh", "MWh", "GWh")
        else:
            held, top = rows["mass_kg"].to_numpy(), facts["capacity_kg"]
            unit = stock_scale(top)
        top = (top or held.max()) / unit.size
        title = f"<b>{label(name, 28, 1)}</b> {muted(f'{unit.unit} of {stream}')}"
        panels.begin(title, 104, range=[0, 1.08 * top or 1])
        served = run.operation["component"].isin(_served_by(name, parts))
        if (is_short := by_hour(run, run.operation[served], "unmet_h2_kg") > 0).any():
            panels.draw(_stripes(panels, is_short, 1.08 * top))
        panels.draw(
            panels.series(held / unit.size, most_points)
            | {
                "name": label(name),
                "mode": "lines",
                "line": {"color": colours[name], "width": 1.4},
                "hovertemplate": f"%{{x}}<br>%{{y:,.4~r}} {unit.unit}<extra></extra>",
            }
        )
        panels.mark("top", top)
        if heel := facts.get("heel_kg"):
            panels.mark("heel", heel / unit.size)
    if unmet_kg.any():
        unit = scale(unmet_kg.max(), "kg/h", "t/h")
        panels.begin(
            f"<b>Unmet demand</b> {muted(f'{unit.unit} of hydrogen')}", 60, rangemode="tozero"
        )
        panels.draw(
            panels.series(np.r_[unmet_kg, unmet_kg[-1]] / unit.size, most_points)
            | {
                "mode": "lines",
                "line": {"color": ALARM, "width": 0.6, "shape": "hv"},
                "fill": "tozeroy",
                "fillcolor": ALARM,
                "hovertemplate": f"%{{x}}<br>%{{y:,.3~r}} {unit.unit}<extra></extra>",
            }
        )
    return panels.finished()


def _served_by(store: str, parts: dict[str, Part]) -> set[str]:
    """It and all that get product or power from it, directly or not."""
    served = {store}
    for name, part in parts.items():
        if served.intersection([*part.suppliers, *part.power]):
            served.add(name)
    return served


def power_chart(run: Logs) -> Chart | None:
    summary, flows = run.summary, run.flows
    drawn = flows[flows["kind"] == "power"]
    curtailed_kw = by_hour(run, flows[flows["kind"] == "curtailed"], "energy_kwh")
    sold_kw = by_hour(run, flows[flows["kind"] == SOLD], "energy_kwh")
    # What passes through a battery counts once, when it is used.
    used = drawn[~drawn["target"].isin(of_type(run, "battery"))]
    supplied_kw = {
        str(name): by_hour(run, rows, "energy_kwh")
        for name, rows in used.groupby("source", observed=True)
    }
    used_kw = sum(supplied_kw.values(), np.zeros(summary["hours"]))
    if not (used_kw + sold_kw + curtailed_kw).any():
        return None
    unit = scale((used_kw + sold_kw + curtailed_kw).max(), "kW", "MW")
    colours = component_colours(summary["components"])
    step, how_often = step_hours(summary["hours"])
    panels = Panels(summary["start"], summary["hours"])
    panels.begin(f"<b>Power by source</b> {muted(f'{unit.unit}, {how_often} mean')}", 150)
    for name, kw in supplied_kw.items():
        stacked(panels, kw / unit.size, step, label(name, 24, 1), colours[name], unit.unit)
    if sold_kw.any():
        stacked(panels, sold_kw / unit.size, step, "Sold", blend(BLUE, 0.65), unit.unit)
    if curtailed_kw.any():
        stacked(panels, curtailed_kw / unit.size, step, "Curtailed", PALE, unit.unit)
    sand = STAGE_COLOURS["power"]
    maps = (
        ("Power used", used_kw, ["white", sand, blend(sand, 0.7, "#3d2c00")]),
        ("Curtailed", curtailed_kw, ["white", PALE, "#323f4b"]),
    )
    for title, kw, shades in maps:
        if kw.any():
            _day_map(panels, title, kw / unit.size, unit.unit, shades, summary["start"])
    figure = panels.finished(hovermode="x unified")
    assert figure is not None
    for trace in figure["data"]:
        if "colorbar" in trace:
            low, high = figure["layout"][trace["yaxis"].replace("y", "yaxis")]["domain"]
            trace["colorbar"] |= {"y": low, "len": high - low}
    return figure


def _day_map(
    panels: Panels, title: str, values: np.ndarray, unit: str, shades: list[str], start: str
) -> None:
    first_h = int(start[11:13])
    padding = (first_h, -(first_h + len(values)) % 24)
    days = np.pad(values, padding, constant_values=np.nan).reshape(-1, 24)
    step = 1 if len(days) <= _MOST_DAYS else 7 * math.ceil(len(days) / 7 / _MOST_DAYS)
    detail = (
        f"{unit}, by hour (UTC) and day" if step == 1 else f"{unit}, by hour (UTC), {step}-day mean"
    )
    ticks = {"tickvals": [0, 6, 12, 18], "ticktext": ["00:00", "06:00", "12:00", "18:00"]}
    panels.begin(f"<b>{title}</b> {muted(detail)}", 110, range=[0, 24], showgrid=False, **ticks)
    bar = {"thickness": 6, "x": 1, "xpad": 2, "ypad": 0, "yanchor": "bottom", "outlinewidth": 0}
    panels.draw(
        panels.steps(24 * step, 12 * step - first_h)
        | {
            "type": "heatmap",
            "z": rounded(means(days, step).T, 3),
            "y0": 0.5,
            "dy": 1,
            "zmin": 0,
            "zmax": float(values.max()),
            "colorscale": [[index / 2, shade] for index, shade in enumerate(shades)],
            "colorbar": bar | {"tickfont": {"size": 10, "color": MUTED}, "tickformat": ",~r"},
            "hovertemplate": f"%{{z:,}} {unit}<extra></extra>",
            "xhoverformat": "%-d %b %Y",
        }
    )


def _stripes(panels: Panels, short: np.ndarray, height: float) -> Chart:
    """Shading for the hours of shortage. Where they are very many, near ones merge."""
    starts, ends = stretches(short)
    if len(starts) > _MOST_STRIPES:
        breaks = np.sort(np.argsort(starts[1:] - ends[:-1])[-_MOST_STRIPES:])
        starts, ends = starts[np.r_[0, breaks + 1]], ends[np.r_[breaks, -1]]
    return {
        "x": panels.times(np.column_stack([starts, ends]).ravel()),
        "y": [round(height, 3), 0] * len(starts),
        "legendgroup": "Demand not met in full",
        "mode": "lines",
        "line": {"width": 0, "shape": "hv"},
        "fill": "tozeroy",
        "fillcolor": blend(ALARM, 0.84),
        "hoverinfo": "skip",
    }
