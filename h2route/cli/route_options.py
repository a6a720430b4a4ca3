"""What the commands that take several scenarios share."""

from typing import Annotated, Any

import typer

from h2route.cli.program import each_change

ScenariosArgument = Annotated[
    list[str], typer.Argument(metavar="SCENARIO...", help="Scenario files or built-in names.")
]
CurrencyOption = Annotated[
    str | None, typer.Option(help="Of the results. By default, the first scenario's.")
]
PriceYearOption = Annotated[
    int | None, typer.Option(help="Of the results. By default, the first scenario's.")
]


def read_changes(changes: list[str] | None) -> dict[str, Any]:
    read: dict[str, Any] = {}
    for key, value in each_change(changes):
        # A key that is given again takes its later place in the order.
        read.pop(key, None)
        read[key] = value
    return read
