import io
import json
from pathlib import Path

import pandas as pd
import pytest
from rich.console import Console

import h2route
from h2route.display.terminal.designs import stress_screen
from tests.cli.test_commands import command  # noqa: F401
from tests.studies.routes import tank


@pytest.fixture
def study(command):  # noqa: F811
    Path("tank.yaml").write_text(json.dumps(tank(name="[red]A tank")))
    return lambda name, *arguments: command(name, "tank.yaml", "--workers=1", *arguments)


def test_stress_names_the_best_design_and_a_row_replays(study, command):  # noqa: F811
    arguments = ["--vary", "tank.capacity=1t,200t", "--replications", "3", "--service-level", "99%"]
    arguments += ["--vary", "plant.outages={mtbf: 50 h, mttr: 9 h}", "--set", "duration=8d"]
    code, output, _ = study("stress", *arguments, "--json")
    best = json.loads(output)["best"]
    assert (code, best["design"]["tank.capacity"], best["service_level"]) == (0, "200t", 1)

    row = pd.read_parquet("runs/tank-stress/runs.parquet").iloc[1]
    changes = [f"--set={key}={row[key]}" for key in [*best["design"], "long_run"]]
    replay = ["run", "runs/tank-stress/scenario.yaml", f"--seed={row['seed']}", *changes]
    summary = json.loads(command(*replay, "--json", "--no-report")[1])
    assert (summary["lcoh"], summary["service_level"]) == (row["lcoh"], row["service_level"])

    _, screen, errors = study("stress", *arguments)
    assert "6 runs were already there, 0 are new" in errors
    for words in ("[red]A tank", f"{best['lcoh']:.3f}", "3/3 passes?", "The cheapest design"):
        assert words in screen


@pytest.mark.parametrize("width", [30, 45, 80])
def test_a_narrow_terminal_breaks_no_figure(width):
    vary = {"tank.capacity": ["1 t", "200 t"]}
    summary = h2route.stress(tank(), vary, replications=2, workers=1, progress=False).summary
    console = Console(width=width, record=True, file=io.StringIO())
    console.print(stress_screen(summary))
    shown = console.export_text().split()
    for design in summary["designs"]:
        assert {f"{design['lcoh']:,.3f}", f"{design['lcoh_p90']:,.2f}"} <= set(shown)


def test_size_prints_and_writes_its_design(study):
    arguments = ["--free", "tank.capacity=1..9t", "--set", "outages=false", "--max-designs", "9"]
    code, output, errors = study("size", *arguments, "--json")
    design = json.loads(output)["best"]["design"]
    assert (code, "had not settled" in errors) == (0, True)
    assert design["tank.capacity"] in Path("runs/tank-size/best.yaml").read_text()
    assert design["tank.capacity"] in study("size", *arguments)[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["stress", "--vary", "tank.capacity"], "needs a key and values"),
        (["stress", "--vary", "tank.capacity=12,000t"], "stray comma"),
        (["stress", "--vary", "plant.trains=0..2"], "plant.trains=0 cannot run"),
        (["stress", "--vary", "plant.trains=1", "--vary", "plant.trains=2"], "given twice"),
        (["stress", "--vary", "tank.capacity=1t..5t"], "only for whole numbers"),
        (["stress", "--out", "tank.yaml"], "is a file"),
        (["size", "--set", "tank.capex=null"], "No size in this scenario costs money"),
    ],
)
def test_bad_input_exits_with_2(study, arguments, words):
    code, output, errors = study(*arguments)
    assert (code, output) == (2, "")
    assert words in errors
