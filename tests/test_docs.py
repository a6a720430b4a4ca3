import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

import h2route
from h2route.cli import app

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

# The commands run as they are printed, but on less time and fewer cases.
SHORT = "--set duration=40d --set run_in=30d"
SHORTER = {
    "run": f"{SHORT} --no-report",
    "stress": f"{SHORT} --workers 1 --replications 1",
    "size": f"{SHORT} --workers 1 --replications 1 --check-replications 1 --max-designs 8",
    "design": f"{SHORT} --workers 1 --replications 1 --check-replications 1 --max-designs 1",
    "compare": f"{SHORT} --workers 1 --points 2 --replications 1",
    "bottlenecks": f"{SHORT} --workers 1 --replications 1",
    "sensitivity": "--workers 1 --simulations 3",
}


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_the_generated_pages_are_up_to_date(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs")
    for path, text in runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]().items():
        assert path.read_text(encoding="utf-8") == text, "run 'make docs'"


def test_the_code_names_only_pages_that_exist():
    for file in (ROOT / "h2route").rglob("*.py"):
        for page in re.findall(r"docs/[\w/-]+\.md", file.read_text("utf-8")):
            assert (ROOT / page).exists(), (file, page)


@pytest.mark.slow
def test_the_tutorial_leads_from_a_blank_folder_to_a_sized_route(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    few = "--workers 1 --replications 2"
    size = f"{few} --check-replications 2 --max-designs 3 --service-level 80%"
    runpy.run_path(str(ROOT / "docs" / "follow.py"))["follow"]({"stress": few, "size": size})
    assert "Hour by hour" in Path("runs/sized/report.html").read_text("utf-8")
    printed = " ".join(capsys.readouterr().out.split())
    # The profile and the two runs are as long as the reader's, so they must print what is shown.
    for shown in blocks(ROOT / "docs" / "tutorial.md", "text")[:3]:
        for line in shown.splitlines():
            assert " ".join(line.split()) in printed


@pytest.fixture(scope="module")
def saved_run(tmp_path_factory):
    scenario = h2route.load("chile-germany-lh2").with_changes({"duration": "40 d"})
    return h2route.simulate(scenario).save(tmp_path_factory.mktemp("run"), report=False)


@pytest.fixture
def readers_folder(saved_run, tmp_path, monkeypatch):
    """As after the README's first command, but with a shorter run."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(saved_run, "runs/chile-germany-lh2")
    shutil.copytree(ROOT / "examples", "examples")


def pages_with(*languages):
    pages = [page for page in PAGES if any(blocks(page, each) for each in languages)]
    pages = [page for page in pages if page.name != "tutorial.md"]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            file = page.parent / target if target else page
            assert file.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", file.read_text("utf-8").lower())
                anchors = [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
                assert anchor in anchors, (page.name, target, anchor)


@pages_with("python", "yaml")
def test_examples_run(page, readers_folder, capsys):
    for code in blocks(page, "python"):
        exec(code, {})
        assert capsys.readouterr().out
    for text in blocks(page, "yaml"):
        Path("example.yaml").write_text(text, encoding="utf-8")
        assert h2route.simulate("example.yaml").summary["service_level"] > 0.9


@pages_with("sh")
@pytest.mark.slow
def test_commands_run(page, readers_folder):
    Path("weather.csv").write_text("wind\n" + "0.3\n0.7\n" * 4380)
    lines = "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
    commands = [shlex.split(line, comments=True) for line in lines if line.startswith("h2route ")]
    assert commands
    for _, verb, *arguments in commands:
        for name in {"site.yaml", "ammonia.yaml", "lh2.yaml"} & set(arguments):
            Path(name).write_text(blocks(page, "yaml")[0], encoding="utf-8")
        with pytest.raises(SystemExit) as ended:
            app([verb, *arguments, *SHORTER.get(verb, "").split()])
        assert ended.value.code == 0, (verb, arguments)


def test_the_readme_shows_todays_result(builtin_run):
    summary = builtin_run("chile-germany-lh2").summary
    (shown,) = blocks(ROOT / "README.md", "text")
    assert f"{summary['lcoh']:.2f} EUR/kg delivered" in shown
    assert f"{summary['capital_cost'] / 1e6:,.0f} million EUR" in shown
