"""The options of the commands that make many runs."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from h2route.cli.messages import tell, warn
from h2route.errors import InputError

if TYPE_CHECKING:
    from rich.console import RenderableType

ServiceLevelOption = Annotated[
    str, typer.Option(metavar="SHARE", help="The share of the demand that must be delivered.")
]
ShareOfYearsOption = Annotated[
    str, typer.Option(metavar="SHARE", help="The share of years in which it must be.")
]
ObjectiveOption = Annotated[
    str, typer.Option(metavar="NAME", help="What to judge by: lcoh, npv or irr.")
]
SearchReplicationsOption = Annotated[
    int, typer.Option(metavar="N", help="The years that each design is judged on.")
]
CheckReplicationsOption = Annotated[
    int, typer.Option(metavar="N", help="The fresh years that the winner is checked on.")
]
MaxDesignsOption = Annotated[int, typer.Option(metavar="N", help="The most to try in a search.")]
WorkersOption = Annotated[
    int | None, typer.Option(metavar="N", help="Worker processes. By default, one for each core.")
]
SchedulerOption = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler instead.")
]
OutOption = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="The study folder, from which it also resumes. By default, runs/SCENARIO-COMMAND.",
    ),
]


def study_folder(out: Path | None, scenario: str, command: str) -> Path:
    return out or Path("runs", f"{Path(scenario).stem}-{command}")


def keyed(flag: str, options: list[str] | None, like: str) -> Iterator[tuple[str, str]]:
    """The key and the text of each `KEY=TEXT`."""
    seen = set()
    for option in options or []:
        key, _, text = (part.strip() for part in option.partition("="))
        if not key or not text:
            raise InputError(
                f"{flag} {option}: needs a key and values. Write it like {flag} {like}."
            )
        if key in seen:
            raise InputError(f"{flag} {key}: is given twice. Give it once, like {flag} {like}.")
        seen.add(key)
        yield key, text


def show(
    summary: dict[str, Any],
    screen: Callable[[dict[str, Any]], "RenderableType"],
    folder: Path,
    *,
    as_json: bool,
) -> None:
    from rich.console import Console

    if as_json:
        print(json.dumps(summary, indent=2))
    else:
        Console().print(screen(summary))
    warn(summary["warnings"])
    tell(f"Results are in {folder}")
