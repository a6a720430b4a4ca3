"""The report of a stress test."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from h2route.display.charts.stress import bands_chart, service_map
from h2route.display.charts.style import Chart, as_figure, component_colours
from h2route.display.pages.answer import causes_table
from h2route.display.pages.page import Opening, Section, Table, page
from h2route.display.pages.run import assumption_groups
from h2route.display.pages.study import BEST, FAILS, PASSES, StudyPlots
from h2route.errors import InputError
from h2route.outputs.frames import assumptions
from h2route.outputs.scenario_text import scenario_text
from h2route.outputs.study_results import Figures, Results, label, met_words, verdict_word, written
from h2route.outputs.wording import cents, count, service
from h2route.routes.route import Route, build_route
from h2route.scenarios.scenario import Scenario

_MOST_LISTED = 60
_NO_ROUTE = "The assumptions are not listed: a profile or the catalogue has since moved or changed."


class StressPlots(StudyPlots):
    def __init__(self, results: Results, scenario_of: Callable[[int], Scenario]) -> None:
        super().__init__(results)
        self._scenario_of = scenario_of

    def service(self) -> Any:
        """A heat map of the service level over the varied keys, with the best design framed."""
        return as_figure(service_map(self._summary), "No key was varied.")

    def reliability(self) -> Any:
        """Each design's cost against its service level."""
        return as_figure(self._cost_and_service(self._designs), "No design has a cost per kg.")

    def levels(self, design: int | None = None) -> Any:
        """Bands of stock over the replications of a design: by default the best or the nearest."""
        last = len(self._designs) - 1
        if design is not None and design not in range(last + 1):
            raise InputError(f"There is no design {design}. The last is {last}, counted from 0.")
        bands = self._bands(self._chosen if design is None else design)
        return as_figure(bands, "This route has no store.")

    def page(self) -> str:
        route = self._route
        stated = assumption_groups(assumptions(scenario_text(route)), self._parts) if route else ()
        return page(self._sections(), self._opening(), assumptions=stated)

    @cached_property
    def _designs(self) -> list[Figures]:
        best = self._summary["best"] and self._summary["best"]["number"]
        return [
            each
            | {"text": label(each["design"])}
            | {"verdict": BEST if number == best else PASSES if each["passes"] else FAILS}
            for number, each in enumerate(self._summary["designs"])
        ]

    @property
    def _chosen(self) -> int:
        best = self._summary["best"]
        return int(best["number"] if best else self._summary["nearest"])

    @cached_property
    def _route(self) -> Route | None:
        """The chosen design, unless its profiles are no longer where they were."""
        try:
            return build_route(self._scenario_of(self._chosen))
        except InputError:
            return None

    @property
    def _parts(self) -> dict[str, dict[str, str]]:
        components = self._route.components if self._route else {}
        return {name: {"type": e.type_name, "stage": e.stage} for name, e in components.items()}

    def _bands(self, design: int) -> Chart | None:
        levels = self._tables["levels"]
        return bands_chart(levels[levels["design"] == design], component_colours(self._parts))

    def _opening(self) -> Opening:
        summary = self._summary
        each = f"{count(summary['replications'], 'replication')} each" if summary["random"] else ""
        whose = "" if summary["best"] or not summary["varied"] else " of the nearest"
        gone = [] if self._route else [_NO_ROUTE]
        return self._opened(
            ["Stress test", count(len(self._designs), "design"), each],
            self._design_headlines(self._designs[self._chosen], whose),
            [*summary["findings"], *gone, *self._earlier_method()],
        )

    def _sections(self) -> list[Section]:
        summary, causes = self._summary, self._tables["causes"]
        random, chosen = summary["random"], self._designs[self._chosen]
        whose = f"With {chosen['text']}. " if summary["varied"] else ""
        spread = "A point is a design's mean, and its line spans P10 to P90. " if random else ""
        cut = f" The table has {_MOST_LISTED} of them." * (len(self._designs) > _MOST_LISTED)
        return [
            Section(
                "service",
                "Service level of each design",
                f"In % of demand{', as the mean of the replications' * random}. A tick marks a "
                "design that passes, and a frame the cheapest of them. One with a high figure may "
                "still fail, in too many bad years.",
                service_map(summary),
            ),
            Section(
                "reliability",
                "Cost against reliability",
                f"{spread}A question mark means that the verdict is not certain.{cut}",
                self._cost_and_service(self._designs),
                table=self._table(),
            ),
            Section(
                "levels",
                "Stock across the replications",
                f"{whose}The line is the median of each day's mean, the darker band holds the "
                "middle 80 %, and the paler one every hour of every replication.",
                self._bands(self._chosen),
            ),
            Section(
                "causes",
                "Why demand went unmet",
                f"{whose}The mean of a replication.",
                table=causes_table(causes[causes["design"] == self._chosen].to_dict("records")),
            ),
        ]

    def _table(self) -> Table:
        keys, random = self._summary["varied"], self._summary["random"]
        ranked = sorted(self._designs, key=_cost_order)
        if len(ranked) > _MOST_LISTED:
            first = [each["verdict"] for each in ranked].index(BEST) if self._summary["best"] else 0
            ranked = ranked[max(first - _MOST_LISTED // 2, 0) :][:_MOST_LISTED]
        names = [key.replace(".", " ") for key in keys]
        gains = any(cents(each["ranking_lcoh"]) != cents(each["lcoh"]) for each in ranked)
        headings = [*names, "Verdict", self._per_kg, *["Ranked by"] * gains, "Service level"]
        rows = [
            [
                *(written(each["design"][key]) for key in keys),
                verdict_word(each),
                cents(each["lcoh"]),
                *[cents(each["ranking_lcoh"])] * gains,
                service(each["service_level"]),
                *[met_words(each["met_share"], self._summary["replications"])] * random,
            ]
            for each in ranked
        ]
        best = next((row for row, each in enumerate(ranked) if each["verdict"] == BEST), None)
        return Table([*headings, *["Target met in"] * random], rows, len(keys) + 1, best)


def _cost_order(design: Figures) -> tuple[bool, float]:
    return design["ranking_lcoh"] is None, design["ranking_lcoh"] or 0.0
