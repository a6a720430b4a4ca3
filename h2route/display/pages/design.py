"""The report of a design study."""

from typing import Any

from h2route.display.charts.stacks import stage_stacks
from h2route.display.charts.style import Chart, as_figure
from h2route.display.pages.answer import money_headline
from h2route.display.pages.page import Headline, Opening, Section, Table
from h2route.display.pages.study import StudyPlots
from h2route.outputs.design_tables import by_stage, scope, side_by_side, sizes
from h2route.outputs.wording import cents, sentence_case, service

_EITHER_WAY = "\N{PLUS-MINUS SIGN}"
_MOST_TURNS = 12


class DesignPlots(StudyPlots):
    def stages(self) -> Any:
        """Each route's LCOH, stacked by stage, with its interval."""
        return as_figure(self._stacks(), "No route has a cost per kg.")

    def _stacks(self) -> Chart | None:
        routes = {
            sentence_case(e["words"]) + ("" if e["passes"] else ", which fails the target"): e
            for e in self._summary["routes"]
        }
        return stage_stacks(routes, self._per_kg)

    def _opening(self) -> Opening:
        summary, first = self._summary, self._summary["routes"][0]
        headlines = [
            Headline(
                "lcoh", f"Levelized cost by {first['carrier']}", cents(first["lcoh"]), self._per_kg
            ),
            Headline(
                "service_level", "Mean service level", *service(first["service_level"]).split()
            ),
            money_headline(
                "capital_cost", "Investment", first["capital_cost"], summary["currency"]
            ),
        ]
        shown = headlines if first["passes"] else []
        return self._opened(["Design", *scope(summary)], shown, summary["findings"])

    def _sections(self) -> list[Section]:
        summary = self._summary
        turns = [
            (f"{each['dearer']} would cost as little as {each['cheaper']}", each["text"])
            for each in summary["turning_points"][:_MOST_TURNS]
        ]
        notes = [(each["carrier"], note) for each in summary["routes"] for note in each["notes"]]
        files = ", ".join(sorted(summary["texts"]))
        return [
            Section(
                "stages",
                "Cost by stage",
                "The costs are per kg of hydrogen delivered in the long run. Each interval holds "
                "the mean with 95 % confidence. It covers weather and failures, but not prices.",
                self._stacks(),
                table=Table(*by_stage(summary, _EITHER_WAY)),
            ),
            Section("routes", "Side by side", "", table=Table(*side_by_side(summary, _EITHER_WAY))),
            Section(
                "order",
                "What would change the order",
                "One price is moved at a time, and the sizes are kept. The smallest changes come "
                "first.",
                table=Table(("Routes", "If"), turns, 2) if turns else None,
            ),
            Section(
                "sizes",
                "The sizes",
                f"Each route is a commented scenario in this folder: {files}.",
                table=Table(*sizes(summary)),
            ),
            Section(
                "notes",
                "Notes on each search",
                "",
                table=Table(("Route", "Note"), notes, 2) if notes else None,
            ),
        ]
