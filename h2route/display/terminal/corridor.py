"""The routes of a design study on one screen."""

from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from h2route.display.terminal.columns import columns, heading
from h2route.outputs.design_tables import by_stage, scope, side_by_side, sizes
from h2route.text import printable


def design_screen(summary: dict[str, Any]) -> RenderableType:
    answer, *rest = summary["findings"]
    tables = (each(summary, "+/-") for each in (side_by_side, by_stage))
    return Group(
        heading(summary["name"]),
        Text(printable(f"{'; '.join(scope(summary))}; {summary['price_year']} prices")),
        *(part for table in (*tables, sizes(summary)) for part in ("", columns(*table))),
        "",
        heading(answer),
        *(Text(printable(each)) for each in rest),
    )
