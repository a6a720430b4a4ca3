"""The commands. Each imports what it needs when it runs, so that `--help` is quick."""

import json
from pathlib import Path
from typing import Annotated

import typer

from h2route.cli.messages import tell, warn
from h2route.cli.program import JsonOption, ScenarioArgument, SetOption, app, read_changed
from h2route.errors import InputError
from h2route.text import printable, user_path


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
    from h2route.display.terminal.run import summary_screen
    from h2route.outputs.run_folder import check_run_folder

    changed = read_changed(scenario, changes)
    folder = user_path(out or Path("runs", Path(scenario).stem))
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
    from h2route.scenarios.document import builtin_names, is_from_paper, packaged_text
    from h2route.scenarios.scenario import scenario_from_text

    names = builtin_names()
    if as_json:
        print(json.dumps(names))
        return
    for heading, from_paper in (("Routes", False), ("\nPapers, each on its own inputs", True)):
        print(heading)
        for name in names:
            if is_from_paper(name) == from_paper:
                title = scenario_from_text(packaged_text(name), name, Path.cwd()).name
                print(f"  {name:{max(map(len, names))}}  {title}")


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The scenario file to write.")],
    template: Annotated[
        str, typer.Option("--from", metavar="NAME", help="The built-in scenario to start from.")
    ] = "chile-germany-lh2",
) -> None:
    """Start a scenario file from a built-in one, comments included."""
    from h2route.outputs.folder import check_new
    from h2route.scenarios.template import builtin_text

    text = builtin_text(template)
    check_new(file)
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
    from h2route.display.terminal.run import weather_line
    from h2route.outputs.wording import mass, years_used
    from h2route.routes.profile_years import profile_years
    from h2route.routes.route import build_route

    route = build_route(read_changed(scenario, changes))
    weather = {each.name: each.weather for each in route.of_type("wind", "pv")}
    print(f"{route.header.name}: ready to run, {len(route.components)} components.")
    print(printable(f"Weather: {weather_line(weather)}"))
    if years := years_used(profile_years(route)):
        print(printable(f"Years used: {years}"))
    for each in route.of_type("arrivals", "liftings"):
        if each.is_dated and len(kg := each.listed_kg):
            sizes = f"{mass(kg.min())} to {mass(kg.max())}, {mass(kg.sum())} in all"
            print(printable(f"{each.name}: {len(kg):,} listed in the period, of {sizes}"))
            columns = ", ".join(f"{key} '{name}'" for key, name in each.listed_columns.items())
            print(printable(f"{each.name}: read from the columns {columns}"))
    warn(route.warnings)
