import re
import runpy
from pathlib import Path

import pytest

import h2route

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_the_generated_pages_are_up_to_date():
    for name, page in runpy.run_path(str(ROOT / "docs" / "generate.py"))["PAGES"].items():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8") == page(), "run 'make docs'"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_examples_run(page, builtin_run, tmp_path, monkeypatch, capsys):
    for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
    monkeypatch.chdir(tmp_path)
    for code in blocks(page, "python"):
        builtin_run("chile-germany-lh2").save("runs/chile-germany-lh2")
        exec(code, {})
        assert capsys.readouterr().out
    for text in blocks(page, "yaml"):
        Path("example.yaml").write_text(text)
        assert h2route.simulate("example.yaml").summary["service_level"] > 0.9


def test_the_readme_shows_todays_result(builtin_run):
    summary = builtin_run("chile-germany-lh2").summary
    (shown,) = blocks(ROOT / "README.md", "text")
    assert f"{summary['lcoh']:.2f} EUR/kg delivered" in shown
    assert f"{summary['capital_cost'] / 1e6:,.0f} million EUR" in shown
