"""Several routes' costs, each stacked by stage."""

from collections.abc import Mapping

from h2route.display.charts.style import HIDDEN, INK, STAGE_COLOURS, Chart, chart, label, note
from h2route.outputs.study_results import Figures
from h2route.outputs.wording import cents, sentence_case, words


def stage_costs(routes: Mapping[str, Figures], stage: str) -> list[float | None]:
    return [
        next((each["per_kg_h2"] for each in route["stages"] if each["stage"] == stage), None)
        for route in routes.values()
    ]


def stage_stacks(routes: Mapping[str, Figures], per_kg: str) -> Chart | None:
    """A route with `lcoh_low` and `lcoh_high` gets that interval."""
    unit, traces = label(per_kg), []
    for stage, colour in STAGE_COLOURS.items():
        if any(costs := stage_costs(routes, stage)):
            name = sentence_case(words(stage))
            traces.append(
                {
                    "type": "bar",
                    "orientation": "h",
                    "name": name,
                    "showlegend": True,
                    "x": costs,
                    "y": list(range(len(routes))),
                    "width": 0.45,
                    "marker": {"color": colour, "line": {"color": "white", "width": 1}},
                    "hovertemplate": f"{name}: %{{x:.2f}} {unit}<extra></extra>",
                }
            )
    if not traces:
        return None
    for row, route in enumerate(routes.values()):
        if None not in (ends := [route.get("lcoh_low"), route.get("lcoh_high")]):
            marker = {"symbol": "line-ns-open", "color": INK, "size": 12}
            line = {"mode": "lines+markers", "line": {"color": INK, "width": 1}, "marker": marker}
            traces.append({"x": ends, "y": [row, row], "hoverinfo": "x", **line})
    titles = [
        note(f"<b>{cents(route['lcoh'])}</b>  {label(name, 44, 1)}", 0, row - 0.42, xref="paper")
        | {"bgcolor": "white"}
        for row, (name, route) in enumerate(routes.items())
    ]
    return chart(
        traces,
        58 * len(routes) + 64,
        barmode="relative",
        showlegend=True,
        annotations=titles,
        margin={"b": 48, "r": 16},
        xaxis={"title": {"text": f"{unit} of hydrogen"}, "fixedrange": True},
        yaxis=HIDDEN | {"range": [len(routes) - 0.6, -0.7]},
    )
