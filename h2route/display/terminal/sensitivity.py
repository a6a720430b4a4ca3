"""A sensitivity study on the terminal."""

from collections.abc import Iterator, Mapping
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from h2route.display.terminal.columns import columns, heading, number, percent, service
from h2route.outputs.objectives import LCOH, Objective
from h2route.outputs.study_results import MONTE_CARLO, TORNADO, TREE

_MOST_BARS = 12
_HALF_WIDTH = 7


def sensitivity_screen(summary: Mapping[str, Any]) -> RenderableType:
    return Group(*_parts(summary))


def _parts(summary: Mapping[str, Any]) -> Iterator[RenderableType]:
    routes, currency = summary["routes"], summary["currency"]
    goal = Objective.of(summary)
    yield Text(
        f"Costs in {currency} at {summary['price_year']} prices, per kg of hydrogen or per GJ"
    )
    for label, route in routes.items():
        yield ""
        yield heading(route["name"] if len(routes) == 1 else label)
        yield Text(
            f"Base: {number(route['lcoh'])} {currency}/kg, {number(route['cost_per_gj'], 1)} "
            f"{currency}/GJ, service level {service(route['service_level'])}"
        )
        if goal.key != LCOH:
            yield Text(f"Base {goal.title}: {number(goal.value(route), goal.decimals)} {goal.unit}")
        if TORNADO in route:
            yield from _tornado(route[TORNADO], goal.value(route), goal)
        if sourced := route.get("range_sources"):
            yield Text(f"Ranges from the catalogue: {', '.join(sourced)}")
    for method, title, cases in (
        (TREE, "Decision tree", "branches"),
        (MONTE_CARLO, "Monte Carlo", "draws"),
    ):
        if method in summary["methods"]:
            figures = {label: route[method] for label, route in routes.items()}
            yield ""
            yield heading(f"{title}: {_counted([e[cases] for e in figures.values()], cases)}")
            yield from _expected(figures) if goal.key == LCOH else [_returns(figures, goal)]
    count = sum(route["simulations"] for route in routes.values())
    yield Text(f"\nFrom {count:,} simulation{'s' * (count > 1)}; prices were varied on the logs.")


def _counted(counts: list[int], cases: str) -> str:
    if len(set(counts)) > 1:
        return f"{', '.join(f'{each:,}' for each in counts)} {cases}, in the order of the routes"
    return f"{counts[0]:,} {cases}{' for each route' * (len(counts) > 1)}"


def _tornado(
    bars: list[dict[str, Any]], base: float | None, goal: Objective
) -> Iterator[RenderableType]:
    shown = bars[:_MOST_BARS]
    shifts = [
        [(goal.value(bar, end) or base or 0) - (base or 0) for end in ("_low", "_high")]
        for bar in shown
    ]
    step = max(abs(each) for pair in shifts for each in pair) / _HALF_WIDTH or 1.0
    rows = []
    for bar, pair in zip(shown, shifts, strict=True):
        left, right = round(max(-min(pair), 0) / step), round(max(*pair, 0) / step)
        drawn = f"{'#' * left:.>{_HALF_WIDTH}}|{'#' * right:.<{_HALF_WIDTH}}"
        for name, end, picture in ((bar["input"], "low", drawn), ("", "high", "")):
            level = service(bar[f"service_level_{end}"])
            value = number(goal.value(bar, f"_{end}"), goal.decimals)
            rows.append([name, bar[end], value, level, picture])
    yield columns(["Input", "value", goal.title, "service", ""], rows)
    if len(bars) > len(shown):
        yield f"The table 'tornado' has {len(bars) - len(shown)} smaller ones."


def _returns(figures: Mapping[str, Mapping[str, Any]], goal: Objective) -> RenderableType:
    rows = (
        [
            label,
            number(goal.expected(each), goal.decimals),
            *(number(goal.value(each, f"_p{p}"), goal.decimals) for p in (10, 50, 90)),
            percent(each["chance_npv_below_zero"]),
        ]
        for label, each in figures.items()
    )
    return columns([f"{goal.title}, {goal.unit}", "expected", "P10", "P50", "P90", "NPV < 0"], rows)


def _expected(figures: Mapping[str, Mapping[str, Any]]) -> Iterator[RenderableType]:
    yield columns(
        ["Expected", "LCOH", "P10", "P90", "per GJ", "service", "lowest"],
        (
            [
                label,
                *(number(each[key]) for key in ("expected_lcoh", "lcoh_p10", "lcoh_p90")),
                number(each["expected_cost_per_gj"], 1),
                service(each["mean_service_level"]),
                service(each["lowest_service_level"]),
            ]
            for label, each in figures.items()
        ),
    )
    if all("chance_cheapest" in each for each in figures.values()):
        yield ""
        yield columns(
            ["Chance of being cheapest", "per kg", "per GJ"],
            (
                [label, percent(each["chance_cheapest"]), percent(each["chance_cheapest_per_gj"])]
                for label, each in figures.items()
            ),
        )
