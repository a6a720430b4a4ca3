"""The report of a comparison."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

from h2route.display.charts.stacks import stage_costs, stage_stacks
from h2route.display.charts.style import (
    INK,
    STAGE_COLOURS,
    Chart,
    as_figure,
    chart,
    label,
)
from h2route.display.pages.page import Opening, Section, Table
from h2route.display.pages.study import StudyPlots
from h2route.errors import InputError
from h2route.outputs.study_results import Figures, reach, sweep_basis
from h2route.outputs.wording import cents, count, figure, percent, sentence_case, service, words

_BASES = {"lcoh": "kg", "cost_per_gj": "GJ"}
# Routes are no stages, so they get other colours (Okabe and Ito's), and shapes as well.
_COLOURS = ("#0072b2", "#e69f00", "#52606d", "#56b4e9", "#d55e00", "#009e73")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down")


class ComparePlots(StudyPlots):
    def stages(self) -> Any:
        """Each route's LCOH, stacked by stage."""
        return as_figure(self._stacks(), "No route has a cost per kg.")

    def break_even(self, basis: str = "lcoh") -> Any:
        """Each route's `lcoh` or `cost_per_gj` over the sweep, with the crossings."""
        if basis not in _BASES:
            raise InputError(f"There is no basis '{basis}'. Choose from: {', '.join(_BASES)}.")
        return as_figure(self._curves(basis), "This comparison has no sweep.")

    def _stacks(self) -> Chart | None:
        return stage_stacks(self._summary["routes"], self._per_kg)

    def _curves(self, basis: str) -> Chart | None:
        if not (sweep := self._summary["sweep"]):
            return None
        over, unit = sweep["over"], label(f"{self._summary['currency']}/{_BASES[basis]}")
        traces = []
        for name, colour, symbol in zip(self._summary["routes"], cycle(_COLOURS), cycle(_SYMBOLS)):
            points = [each for each in sweep["points"] if each["route"] == name]
            traces.append(
                {
                    "name": label(name),
                    "showlegend": True,
                    "x": [each[over] for each in points],
                    "y": [each[basis] for each in points],
                    "mode": "lines+markers",
                    "line": {"color": colour, "width": 2},
                    "marker": {"color": colour, "symbol": symbol, "size": 9},
                    "hovertext": [
                        f"{label(name, 40)}<br>{cents(each[basis])} {unit} at a service level of "
                        f"{service(each['service_level'])}<br>{label(each['design'], 40)}"
                        for each in points
                    ],
                    "hoverinfo": "text",
                }
            )
        if crossings := [each for each in sweep["break_even"] if each["basis"] == basis]:
            traces.append(
                {
                    "name": "Break-even",
                    "showlegend": True,
                    "x": [each[over] for each in crossings],
                    "y": [each["cost"] for each in crossings],
                    "mode": "markers",
                    "marker": {"symbol": "circle-open", "color": INK, "size": 15},
                    "hovertext": [label(self._crossing(each), 40, 8) for each in crossings],
                    "hoverinfo": "text",
                }
            )
        is_distance = over == "distance_km"
        x_axis = {"title": {"text": "Distance, km" if is_distance else sentence_case(words(over))}}
        return chart(
            traces,
            380,
            showlegend=True,
            margin={"r": 24},
            xaxis=x_axis | {"tickformat": ",d" if is_distance else "d", "zeroline": False},
            yaxis={"title": {"text": unit}, "zeroline": False},
        )

    def _place(self, point: Figures, digits: int = 6) -> str:
        over = self._summary["sweep"]["over"]
        if over != "distance_km":
            return f"{point[over]:.0f}"
        return f"{float(f'{point[over]:.{digits}g}'):,.0f} km"

    def _crossing(self, crossing: Figures) -> str:
        unit = _BASES[crossing["basis"]]
        return (
            f"From about {self._place(crossing, 2)}, {crossing['cheaper_above']} is cheaper per "
            f"{unit} than {crossing['cheaper_below']}. They break even at "
            f"{cents(crossing['cost'])} {self._summary['currency']}/{unit}."
        )

    def _findings(self) -> Iterator[str]:
        routes, sweep = self._summary["routes"], self._summary["sweep"]
        priced = sorted(
            (n for n in routes if routes[n]["lcoh"] is not None), key=lambda n: routes[n]["lcoh"]
        )
        told = [
            f"{name}, at {cents(routes[name]['lcoh'])} {self._per_kg} and a service level of "
            f"{service(routes[name]['service_level'])}"
            for name in priced
        ]
        if len(told) > 1:
            yield f"The cheapest per kg of hydrogen is {told[0]}. Next is {told[1]}."
        else:
            yield f"The only route with a cost is {told[0]}." if told else "No route has a cost."
        if sweep:
            yield from map(self._crossing, sweep["break_even"])
            if len(routes) > 1 and not sweep["break_even"]:
                yield "No route overtakes another in the range that was swept."

    def _opening(self) -> Opening:
        routes = count(len(self._summary["routes"]), "route")
        opening = self._opened(["Comparison", routes], [], list(self._findings()))
        return opening._replace(title="Routes compared")

    def _sections(self) -> list[Section]:
        summary, currency = self._summary, self._summary["currency"]
        routes, sweep = summary["routes"], summary["sweep"]
        by_stage = [
            [sentence_case(words(stage)), *map(cents, costs)]
            for stage in STAGE_COLOURS
            if any(costs := stage_costs(routes, stage))
        ]
        by_stage.append(["LCOH", *(cents(each["lcoh"]) for each in routes.values())])
        sections = [
            Section(
                "stages",
                "Cost by stage",
                "Each route at its own size, per kg of the hydrogen in what it delivers.",
                self._stacks(),
                table=Table([self._per_kg, *routes], by_stage, marked=len(by_stage) - 1),
            ),
            Section("routes", "Side by side", "", table=_side_by_side(routes, currency)),
        ]
        if sweep:
            points = [
                [
                    self._place(e),
                    e["route"],
                    cents(e["lcoh"]),
                    cents(reach(e, "lcoh")),
                    service(e["service_level"]),
                ]
                for e in sorted(sweep["points"], key=lambda each: each[sweep["over"]])
            ]
            table = Table(
                ["At", "Route", self._per_kg, "\N{PLUS-MINUS SIGN}", "Service level"], points, 2
            )
            text = (
                "Fleets are sized again at each point. Plants and tanks are not, so read the "
                "service level beside each cost. Each cost has its 95 % interval, and a "
                "break-even is interpolated."
            )
            sections.append(Section("sweep", "Break-even", text, self._curves("lcoh"), table=table))
            if any(each["basis"] == "cost_per_gj" for each in sweep["break_even"]):
                text = "The routes deliver different carriers, which rank otherwise by energy."
                curves = self._curves("cost_per_gj")
                sections.append(Section("sweep-gj", "Break-even per GJ", text, curves))
            rows = [(name, basis) for name in routes if (basis := sweep_basis(sweep, name))]
            text = (
                "The sweep gives the long run, so its costs differ from the single runs above. It "
                "keeps all other prices and sizes as each scenario states them."
            )
            table = Table(("Route", "Basis"), rows, 2)
            sections.append(
                Section("basis", "What the sweep rests on", text, table=table if rows else None)
            )
        return sections


def _side_by_side(routes: dict[str, Figures], currency: str) -> Table:
    def column(route: Figures) -> dict[str, str]:
        at_least = "" if route["co2e_is_complete"] else "\N{GREATER-THAN OR EQUAL TO} "
        return {
            "Delivers": route["product"],
            f"{currency}/kg of hydrogen": cents(route["lcoh"]),
            f"{currency}/GJ": cents(route["cost_per_gj"], 1),
            "Service level": service(route["service_level"]),
            "Hydrogen, t a year": figure(route["delivered_h2_kg_per_a"] / 1000),
            f"Investment, million {currency}": figure(route["capital_cost"] / 1e6),
            "Energy efficiency": percent(route["efficiency"]),
            "Hydrogen lost": percent(route["loss_share"], 1),
            "kg CO2e/kg (an estimate)": at_least + cents(route["co2e_kg_per_kg_h2"]),
        }

    columns = [column(route) for route in routes.values()]
    return Table(
        ["", *routes], [[title, *(each[title] for each in columns)] for title in columns[0]]
    )
