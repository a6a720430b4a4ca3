import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import h2route
from h2route.cli import main
from tests.support import PAPERS, ROUTES, part, route

SHORT = ["--set", "duration=30d", "--set", "run_in=0d"]


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs h2route in an empty folder, and gives its exit code, output and errors."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["h2route", *arguments])
        with pytest.raises(SystemExit) as exit_:
            main()
        return exit_.value.code, *capsys.readouterr()

    return call


def test_the_summary_answers_the_question_on_one_screen(command, builtin_run):
    code, screen, errors = command("run", "chile-germany-lh2")
    summary = builtin_run("chile-germany-lh2").summary
    assert (code, errors) == (0, f"Logs are in {Path('runs', 'chile-germany-lh2')}\n")
    assert len(screen.splitlines()) <= 40
    assert f"{summary['lcoh']:.2f} EUR/kg" in screen
    assert f"{summary['capital_cost'] / 1e6:,.0f} million EUR" in screen
    for words in (
        "synthetic",
        f"{summary['demand_h2_kg'] / 1e3:,.0f} t demanded",
        "boil off",
        "Limited by",
        "curtailed",
        "berths",
    ):
        assert words in screen
    assert h2route.open_run("runs/chile-germany-lh2").summary == summary
    assert f"<b>{summary['lcoh']:.2f}</b>" in Path("runs/chile-germany-lh2/report.html").read_text(
        "utf-8"
    )


def test_one_seed_gives_the_same_logs_from_the_command_from_python_and_from_the_run(tmp_path):
    def run(*arguments):
        line = [sys.executable, "-m", "h2route", "run", "--json", "--no-report", *arguments]
        return json.loads(subprocess.check_output(line, cwd=tmp_path, stderr=subprocess.DEVNULL))

    first = run("chile-germany-lh2", "--seed", "7", "--set", "ships.count=4", *SHORT, "--out", "a")
    again = run("a/scenario.yaml", "--out", "b")
    changes = {"ships.count": 4, "duration": "30 d", "run_in": "0 d"}
    python = h2route.simulate(h2route.load("chile-germany-lh2").with_changes(changes), seed=7)
    assert first == again == python.summary
    assert not (tmp_path / "a" / "report.html").exists()
    for table in ("flows", "levels", "operation", "events", "costs"):
        for folder in "ab":
            saved = pd.read_parquet(tmp_path / folder / f"{table}.parquet")
            pd.testing.assert_frame_equal(saved, getattr(python, table), check_exact=True)


def test_list_new_and_check(command):
    assert json.loads(command("list", "--json")[1]) == sorted(ROUTES + PAPERS)
    routes, papers = (part.splitlines()[1:] for part in command("list")[1].split("\n\n"))
    assert [line.split()[0] for line in routes] == ROUTES
    assert [line.split()[0] for line in papers] == PAPERS
    assert any("Algeria to Germany by pipeline" in line for line in routes)
    assert command("new", "mine.yaml", "--from", "morocco-frankfurt-lh2")[0] == 0
    assert "# in order of priority" in Path("mine.yaml").read_text()
    code, output, _ = command("check", "mine.yaml")
    assert (code, "ready to run" in output, "synthetic" in output) == (0, True, True)

    Path("mine.yaml").write_text("edited")
    assert command("new", "mine.yaml")[0] == 2
    assert Path("mine.yaml").read_text() == "edited"


@pytest.mark.parametrize("verb", ["run", "check"])
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("    count: 4", "    cuont: 4", "ships.cuont: is not a key here. Did you mean 'count'?"),
        (
            "773 t/d",
            "773 t",
            "liquefier.capacity: '773 t' has the wrong kind of unit. Write it like",
        ),
        ("from: regasifier", "from: import", "brings LH2, but pipeline takes GH2 or CH4 or NH3"),
        ("    power: wind          # it gets", "    # it gets", "needs power for conversion. Add"),
    ],
)
def test_bad_input_exits_with_2_and_says_what_to_change(verb, old, new, words, command):
    command("new", "bad.yaml")
    Path("bad.yaml").write_text(Path("bad.yaml").read_text().replace(old, new))
    code, output, errors = command(verb, "bad.yaml")
    assert (code, output) == (2, "")
    assert errors.startswith("Error: bad.yaml, line ")
    assert words in errors
    assert not Path("runs").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["chile-germany"], "Did you mean 'chile-germany-lh2'?"),
        (["missing.yaml"], "does not exist"),
        (["chile-germany-lh2", "--set", "ships.count"], "like --set ships.count=4"),
        (["chile-germany-lh2", "--set", "wind.profile={site"], "not valid YAML"),
        (["chile-germany-lh2", "--set", "ships.count=null"], "ships.count: is missing"),
        (["chile-germany-lh2", "--seed", "-3"], "out of range"),
    ],
)
def test_bad_arguments(arguments, words, command):
    code, _, errors = command("run", *arguments)
    assert code == 2
    assert words in errors


def test_names_stay_text(command):
    name = "[red]<b>&[/x]"
    parts = {
        name: part("supply", carrier="GH2", rate="1 t/h"),
        "d": part("demand", name, rate="2 t/h"),
    }
    Path("odd.yaml").write_text(json.dumps(route(parts, name="<script>[bold]", duration="1 d")))
    code, screen, _ = command("run", "odd.yaml", "--out", "out")
    assert (code, name in screen, "<script>[bold]" in screen) == (0, True, True)
    page = Path("out/report.html").read_text("utf-8")
    assert "<script>[bold]" not in page
    assert "[red]&lt;b&gt;&amp;[/x]" in page
    assert "\x1b" not in command("check", "odd.yaml", "--set", "d.\x1b[2J=1")[2]
