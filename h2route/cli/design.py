"""`h2route design`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from h2route.cli import study_options as options
from h2route.cli.program import JsonOption, SetOption, app
from h2route.cli.route_options import read_changes

_PORT = "A port's name, its UN/LOCODE, or LATITUDE,LONGITUDE."
_PLACE = re.compile(r"\s*([-+]?[0-9.]+)\s*,\s*([-+]?[0-9.]+)\s*")


@app.command()
def design(
    origin: Annotated[str, typer.Option("--from", metavar="PORT", help=_PORT)],
    destination: Annotated[str, typer.Option("--to", metavar="PORT", help=_PORT)],
    demand: Annotated[str, typer.Option(metavar="RATE", help="Of hydrogen, like 200kt/a.")],
    site: Annotated[
        str | None, typer.Option(metavar="NAME", help="For synthetic weather, like pilbara.")
    ] = None,
    wind: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Real weather for the wind farm.")
    ] = None,
    pv: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Real weather for the solar park.")
    ] = None,
    carriers: Annotated[
        str, typer.Option(metavar="LIST", help="Those to compare.")
    ] = "LH2,NH3,MeOH,LOHC",
    deliver: Annotated[
        str, typer.Option(metavar="FORM", help="hydrogen, or carrier to leave it unconverted.")
    ] = "hydrogen",
    pipeline: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Also design a pipeline, like 2500km.")
    ] = None,
    service_level: options.ServiceLevelOption = "99%",
    share_of_years: options.ShareOfYearsOption = "90%",
    replications: options.SearchReplicationsOption = 20,
    check_replications: options.CheckReplicationsOption = 50,
    max_designs: options.MaxDesignsOption = 1000,
    changes: SetOption = None,
    workers: options.WorkersOption = None,
    scheduler: options.SchedulerOption = None,
    out: options.OutOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the cheapest route between two ports: a sized chain for each carrier."""
    from h2route.display.terminal.corridor import design_screen
    from h2route.studies.design.study import design as run_study

    name = "-".join(re.findall(r"\w+", f"{origin} {destination}".lower()))[:80]
    folder = options.study_folder(out, name, "design")
    study = run_study(
        _port(origin),
        _port(destination),
        demand,
        site=site,
        wind=wind,
        pv=pv,
        carriers=carriers,
        deliver=deliver,
        pipeline=pipeline,
        changes=read_changes(changes),
        service_level=service_level,
        share_of_years=share_of_years,
        replications=replications,
        check_replications=check_replications,
        max_designs=max_designs,
        workers=workers,
        scheduler=scheduler,
        out=folder,
    )
    options.show(study.summary, design_screen, folder, as_json=as_json)


def _port(text: str) -> str | dict[str, str]:
    place = _PLACE.fullmatch(text)
    return {"latitude": place[1], "longitude": place[2]} if place else text
