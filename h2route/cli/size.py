"""`h2route size`."""

from typing import Annotated

import typer

from h2route.cli import study_options as options
from h2route.cli.messages import tell
from h2route.cli.program import JsonOption, ScenarioArgument, SetOption, app, read_changed

_LIKE = "wind.capacity=0.5GW..3GW"


@app.command()
def size(
    scenario: ScenarioArgument,
    free: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=LOW..HIGH",
            help=f"A key to choose, like {_LIKE}. By default, every size that costs money.",
        ),
    ] = None,
    service_level: options.ServiceLevelOption = "99%",
    share_of_years: options.ShareOfYearsOption = "90%",
    replications: options.SearchReplicationsOption = 20,
    check_replications: options.CheckReplicationsOption = 50,
    max_designs: options.MaxDesignsOption = 1000,
    objective: options.ObjectiveOption = "lcoh",
    changes: SetOption = None,
    workers: options.WorkersOption = None,
    scheduler: options.SchedulerOption = None,
    out: options.OutOption = None,
    as_json: JsonOption = False,
) -> None:
    """Search for the sizes of least LCOH, or highest NPV or IRR, that meet a service level."""
    from h2route.display.terminal.designs import size_screen
    from h2route.studies.size.method import BEST
    from h2route.studies.size.study import size as run_study

    folder = options.study_folder(out, scenario, "size")
    summary = run_study(
        read_changed(scenario, changes),
        dict(options.keyed("--free", free, _LIKE)) or None,
        service_level=service_level,
        share_of_years=share_of_years,
        replications=replications,
        check_replications=check_replications,
        max_designs=max_designs,
        objective=objective,
        workers=workers,
        scheduler=scheduler,
        out=folder,
    ).summary
    options.show(summary, size_screen, folder, as_json=as_json)
    if summary["best"]:
        tell(f"The design is in {folder / BEST}")
