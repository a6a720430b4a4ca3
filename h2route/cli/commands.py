"""The commands. Each imports what it needs when it runs, so that `--help` is quick."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from h2route.cli.messages import tell, warn
from h2route.errors import InputError
from h2route.text import printable
from h2route.version import __version__

if TYPE_CHECKING:
    from h2route.scenarios.scenario import Scenario

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

ScenarioArgument = Annotated[
    str, typer.Argument(metavar="SCENARIO", help="A scenario file or the name of a built-in one.")
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a key, like ships.count=4. 'null' removes it."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print only JSON.")]


def _show_version(asked: bool) -> None:
    if asked:
        print(f"h2route {__version__}")
        raise typer.Exit


@app.callback()
def h2route(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Simulate hydrogen supply chains hour by hour, and cost each stage."""


@app.command()
def run(
    scenario: ScenarioArgument,
    changes: SetOption = None,
    seed: Annotated[int | None, typer.Option(help="Replace the scenario's seed.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The run folder. By default, runs/SCENARIO.")
    ] = None,
    no_report: Annotated[bool, typer.Option("--no-report", help="Leave out report.html.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Simulate a scenario, print its summary and write its logs."""
    from rich.console import Console

    from h2route.api import simulate
    from h2route.outputs.run import check_run_folder
    from h2route.outputs.terminal import summary_screen

    changed = _read(scenario, changes)
    folder = (out or Path("runs", Path(scenario).stem)).expanduser()
    check_run_folder(folder)
    result = simulate(changed, seed)
    result.save(folder, report=not no_report)
    if as_json:
        print(json.dumps(result.summary, indent=2))
    else:
        Console().print(summary_screen(result.summary, result.costs))
    warn(result.summary["warnings"])
    tell(f"Logs are in {folder}")


@app.command("list")
def list_scenarios(as_json: JsonOption = False) -> None:
    """List the built-in scenarios."""
    from h2route.scenarios.scenario import builtin_names, builtin_text, scenario_from_text

    names = builtin_names()
    if as_json:
        print(json.dumps(names))
        return
    for name in names:
        title = scenario_from_text(builtin_text(name), name, Path.cwd()).name
        print(f"{name:{max(map(len, names))}}  {title}")


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The scenario file to write.")],
    template: Annotated[
        str, typer.Option("--from", metavar="NAME", help="The built-in scenario to start from.")
    ] = "chile-germany-lh2",
) -> None:
    """Start a scenario file from a built-in one, comments included."""
    from h2route.scenarios.scenario import builtin_text

    text = builtin_text(template)
    if file.exists():
        raise InputError(f"{file} exists already. Choose another name, or remove it.")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("x", encoding="utf-8") as opened:
            opened.write(text)
    except OSError as error:
        raise InputError(f"{file} cannot be written: {error.strerror}.") from None
    tell(f"Wrote {file}. Edit it, then simulate it with 'h2route run'.")


@app.command()
def check(scenario: ScenarioArgument, changes: SetOption = None) -> None:
    """Check a scenario and its profiles without simulating it."""
    from h2route.outputs.terminal import weather_line
    from h2route.routes.route import build_route

    route = build_route(_read(scenario, changes))
    weather = {each.name: each.weather for each in route.of_type("wind", "pv")}
    print(f"{route.header.name}: ready to run, {len(route.components)} components.")
    print(printable(f"Weather: {weather_line(weather)}"))
    warn(route.warnings)


def _read(source: str, changes: list[str] | None) -> "Scenario":
    from h2route.scenarios.scenario import read_scenario
    from h2route.scenarios.yaml_file import parse_value

    scenario = read_scenario(source)
    for change in changes or []:
        key, _, value = change.partition("=")
        if not value.strip():
            raise InputError(f"--set {change}: has no value. Write it like --set ships.count=4.")
        scenario = scenario.with_changes({key: parse_value(value, f"--set {key}")})
    return scenario
