"""The report of a sensitivity study."""

from collections.abc import Iterator
from typing import Any

from h2route.display.charts.sensitivity import (
    MOST_BARS,
    PERCENTILES,
    distribution_chart,
    tornado_chart,
)
from h2route.display.charts.style import (
    Chart,
    as_figure,
)
from h2route.display.pages.page import Headline, Opening, Section, Table
from h2route.display.pages.study import StudyPlots
from h2route.errors import InputError, suggest
from h2route.outputs.objectives import IRR, LCOH
from h2route.outputs.study_results import MONTE_CARLO, TORNADO, TREE, Figures
from h2route.outputs.wording import cents, count, percent, service


class SensitivityPlots(StudyPlots):
    def tornado(self, route: str | None = None) -> Any:
        """The LCOH with each input at its low and its high. By default, of the first route."""
        routes = self._summary["routes"]
        if route is not None and route not in routes:
            raise InputError(f"There is no route '{route}'. {suggest(route, routes)}")
        figures = routes[route or next(iter(routes))]
        return as_figure(tornado_chart(figures, self._goal), "This route has no tornado.")

    def distribution(self) -> Any:
        """How likely each LCOH is: by Monte Carlo if that was run, and else by the tree."""
        return as_figure(self._distribution(), "Neither the tree nor Monte Carlo was run.")

    @property
    def _method(self) -> str | None:
        return next(
            (each for each in (MONTE_CARLO, TREE) if each in self._summary["methods"]), None
        )

    def _distribution(self) -> Chart | None:
        if (method := self._method) is None:
            return None
        cases = self._tables["draws" if method == MONTE_CARLO else "branches"]
        odds = {name: route[method] for name, route in self._summary["routes"].items()}
        return distribution_chart(cases, odds, self._goal)

    def _opening(self) -> Opening:
        routes, method = self._summary["routes"], self._method
        first, *others = routes.values()
        headlines = []
        if not others:
            goal = self._goal
            shown = {goal.key: (f"Base {goal.noun}", goal.value(first))}
            if method:
                odds = first[method]
                shown[f"expected_{goal.key}"] = f"Expected {goal.noun}", goal.expected(odds)
                for end, title in (("_p10", "Low (P10)"), ("_p90", "High (P90)")):
                    shown[goal.key + end] = title, goal.value(odds, end)
            headlines = [
                Headline(key, title, cents(value, goal.decimals), goal.unit)
                for key, (title, value) in shown.items()
            ]
        answer = [
            f"{name}: " * bool(others) + " ".join(self._findings(route))
            for name, route in routes.items()
        ]
        simulations = count(sum(each["simulations"] for each in routes.values()), "simulation")
        return self._opened(["Sensitivity", simulations], headlines, answer)

    def _findings(self, route: Figures) -> Iterator[str]:
        goal, unit, level = self._goal, self._goal.unit, service(route["service_level"])
        verb = "costs" if goal.key == LCOH else f"has an {goal.title} of"
        yield f"The base case {verb} {goal.text(route)} {unit}, at a service level of {level}."
        if bar := next((each for each in route.get(TORNADO, []) if each["swing"]), None):
            yield (
                f"It is most sensitive to {bar['input']}: from {bar['low']} to {bar['high']}, it "
                f"goes from {goal.text(bar, '_low')} to {goal.text(bar, '_high')} {unit}."
            )
        odds = route[self._method] if self._method else {}
        is_known = all(odds.get(goal.key + end) is not None for end in PERCENTILES)
        if is_known and goal.text(odds, "_p10") != goal.text(odds, "_p90"):
            yield (
                f"With a chance of 80 % or more, it lies between {goal.text(odds, '_p10')} and "
                f"{goal.text(odds, '_p90')} {unit}."
            )
        if (losing := odds.get("chance_npv_below_zero")) is not None:
            yield f"The chance of an NPV below zero is {percent(losing)}."
        if odds.get("chance_cheapest") is not None:
            yield f"It is the cheapest per kg in {percent(odds['chance_cheapest'])} of the draws."

    def _sections(self) -> list[Section]:
        routes, sections = self._summary["routes"], []
        noun = self._goal.noun
        for number, (name, route) in enumerate(routes.items()):
            bars = route.get(TORNADO, [])
            text = "Each input at its low and its high, with all others at their base."
            if len(bars) > MOST_BARS:
                text += f" Left out: {count(len(bars) - MOST_BARS, 'smaller one')}."
            if any(bar["swing"] is None for bar in bars):
                text += " A bar is missing where nothing was delivered"
                text += ", or there is no single IRR." if self._goal.key == IRR else "."
            title = f"What moves the {noun}" + f" of {name}" * (len(routes) > 1)
            charts = [tornado_chart(route, self._goal, narrow=each) for each in (False, True)]
            sections.append(Section(f"tornado{number or ''}", title, text, charts[0], charts[1]))
            if sources := route.get("range_sources"):
                title = "Where the ranges come from" + f" for {name}" * (len(routes) > 1)
                text = "These inputs take the catalogue's low and high values."
                text += " Any other is moved by 20 %." * (self._method is None)
                table = Table(("Input", "Source"), list(sources.items()), word_columns=2)
                sections.append(Section(f"ranges{number or ''}", title, text, table=table))
        if method := self._method:
            cases = "Monte Carlo draws" if method == MONTE_CARLO else "branches of the tree"
            counted = "draws" if method == MONTE_CARLO else "branches"
            if len(counts := {each[method][counted] for each in routes.values()}) == 1:
                cases = f"{counts.pop():,} {cases}{' for each route' * (len(routes) > 1)}"
            text = (
                f"The height of a bar is the chance of that {noun}, over the {cases}. The line "
                "runs from P10 through the median to P90. Nothing is sized again"
            )
            unpriced = (
                ", and unmet demand costs nothing, so read the service level beside each cost."
            )
            text += unpriced if self._goal.key == LCOH else "."
            table = self._odds(method)
            sections.append(
                Section(
                    "distribution",
                    f"How likely each {noun} is",
                    text,
                    self._distribution(),
                    table=table,
                )
            )
        return sections

    def _odds(self, method: str) -> Table:
        goal = self._goal
        headings = ("Route", f"Expected, {goal.unit}", "P10", "P50", "P90", "Lowest service")
        rows = [
            (
                name,
                cents(goal.expected(route[method]), goal.decimals),
                *(goal.text(route[method], end) for end in PERCENTILES),
                service(route[method]["lowest_service_level"]),
            )
            for name, route in self._summary["routes"].items()
        ]
        return Table(headings, rows)
