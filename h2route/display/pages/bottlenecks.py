"""The report of a ranking of bottlenecks."""

from typing import Any

from h2route.display.charts.style import BLUE, PALE, Chart, as_figure, chart, rows_axis
from h2route.display.pages.page import Headline, Opening, Section, Table
from h2route.display.pages.study import StudyPlots
from h2route.outputs.wording import cents, count, percent, points, service

_MOST_BARS = 20


class BottlenecksPlots(StudyPlots):
    def gains(self) -> Any:
        """The service level that each larger size gains, in the order of their rank."""
        return as_figure(self._bars(), "No size was enlarged, as the demand was always met.")

    def _bars(self) -> Chart | None:
        if not (rows := self._summary["bottlenecks"][:_MOST_BARS]):
            return None
        bars = {
            "type": "bar",
            "orientation": "h",
            "y": list(range(len(rows))),
            "x": [round(100 * each["service_gain"], 3) for each in rows],
            "marker": {"color": [BLUE if each["helps"] else PALE for each in rows]},
            "hovertemplate": "%{x:.2f} points<extra></extra>",
        }
        return chart(
            [bars],
            28 * len(rows) + 64,
            margin={"b": 48},
            xaxis={"title": {"text": "Service level gained, points"}},
            yaxis=rows_axis([each["key"] for each in rows], 24),
        )

    def _opening(self) -> Opening:
        summary = self._summary
        headlines = [
            Headline("service_level", "Service level", *service(summary["service_level"]).split()),
            Headline("lcoh", "Levelized cost", cents(summary["lcoh"]), self._per_kg),
        ]
        scope = ["Bottlenecks", count(summary["replications"], "replication")]
        return self._opened(scope, headlines, summary["findings"])

    def _sections(self) -> list[Section]:
        summary = self._summary
        rows = [
            [
                each["key"],
                f"{each['before']} to {each['after']}",
                points(each["service_gain"]),
                cents(each["added_annual_cost"] / 1e6),
                cents(each["lcoh"]),
            ]
            for each in summary["bottlenecks"]
        ]
        headings = ["Size", "Change", "Gain, points", f"Million {summary['currency']} a year"]
        text = (
            f"Each size is enlarged alone by {percent(summary['step'])}, and a count by at least "
            "one. Those that clearly help are blue, and come first, by the service gained for "
            "their added fixed cost."
        )
        table = Table([*headings, self._per_kg], rows, 2) if rows else None
        return [Section("gains", "What helps when it is enlarged", text, self._bars(), table=table)]
