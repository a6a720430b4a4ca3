import json

import pandas as pd
import pytest
from typer.testing import CliRunner

import h2route
from h2route.cli import app
from tests.browser import PHONE, drawn_charts, headline, number, opened
from tests.outputs.routes import MARKUP
from tests.support import part, route, shuttle

pytestmark = pytest.mark.xdist_group("browser")
ALONE = {"workers": 1, "progress": False}
PLANT = f"plant{MARKUP}".replace(".", "")
LONG_NAME = "what the yards will ask for a liquid hydrogen carrier in the year of the order"


def ferry(price="3 EUR/kg", capex="100000000 EUR", **top):
    """A ship carries 34.7 t/h, so the demand takes three."""
    parts = shuttle(capex=capex, lifetime="20 a", outages={"mtbf": "3000 h", "mttr": "24 h"})
    parts["customer"]["rate"] = "80 t/h"
    parts["import"]["initial_fill"] = "50 %"
    parts["export"]["from"] = PLANT
    parts = {PLANT: parts.pop("plant") | {"price": price}, **parts}
    return route(parts, name=MARKUP, duration="48 d", run_in="24 d", **top)


def stress(out, service_level="99 %"):
    vary = {"ships.count": [1, 2, 4, 5], "import.capacity": ["20 kt", "40 kt"]}
    options = {"replications": 2, "service_level": service_level, "keep_logs": True}
    return h2route.stress(ferry(), vary, out=out, **options, **ALONE)


def size(out, most=6):
    options = {"replications": 2, "check_replications": 2}
    return h2route.size(ferry(), {"ships.count": (1, most)}, out=out, **options, **ALONE)


def sensitivity(out):
    ranges = {
        f"{PLANT}.price": {"low": "2 EUR/kg", "high": "5 EUR/kg"},
        LONG_NAME: {"keys": ["ships.capex"], "relative": True, "low": "50 %", "high": "200 %"},
    }
    return h2route.sensitivity(ferry(uncertain=ranges), draws=100, out=out, **ALONE)


def compare(out):
    routes = {MARKUP: ferry("3.5 EUR/kg"), "dear ships": ferry(capex="2000000000 EUR")}
    return h2route.compare(routes, sweep={"distance": ["500 km", "9000 km"]}, out=out, **ALONE)


def design(out):
    options = {"replications": 1, "check_replications": 2, "max_designs": 1, "service_level": 0.01}
    changes = {"duration": "40 d", "run_in": "40 d"}
    corridor = {"site": "pilbara", "carriers": "NH3,MeOH", "pipeline": "900 km", "changes": changes}
    return h2route.design(
        "Dampier", "Singapore", "50 kt/a", out=out, **corridor, **options, **ALONE
    )


CHARTS = {
    stress: ["service", "reliability", "levels"],
    size: ["route", "lcoh", "search"],
    sensitivity: ["tornado", "distribution"],
    compare: ["stages", "sweep"],
    design: ["stages"],
}


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    found = {study: tmp_path_factory.mktemp(study.__name__) for study in CHARTS}
    for study, folder in found.items():
        study(folder)
    return found


@pytest.mark.parametrize("study", CHARTS, ids=lambda study: study.__name__)
@pytest.mark.slow
def test_every_chart_is_drawn_and_the_figures_are_the_summarys(browser, folders, study):
    summary = json.loads((folders[study] / "summary.json").read_text())
    with opened(browser, folders[study], PHONE) as page:
        assert drawn_charts(page) == CHARTS[study]
        assert study is design or MARKUP in page.inner_text("main")
        assert page.locator("img").count() == 0
        if study is compare:
            shown = map(number, page.locator("#stages .marked .n").all_inner_texts())
            costs = [each["lcoh"] for each in summary["routes"].values()]
            assert list(shown) == pytest.approx(costs, abs=0.005)
            assert "Each point has 10 replications" in page.inner_text("#basis")
        elif study is design:
            assert headline(page, "lcoh") == pytest.approx(summary["routes"][0]["lcoh"], abs=0.005)
        elif study is sensitivity:
            assert LONG_NAME.replace(" ", "") in "".join(page.text_content("#tornado").split())
            (odds,) = (each["monte_carlo"] for each in summary["routes"].values())
            for key in ("expected_lcoh", "lcoh_p10", "lcoh_p90"):
                assert headline(page, key) == pytest.approx(odds[key], abs=0.005)
        else:
            best = summary["best"]
            assert headline(page, "lcoh") == pytest.approx(best["lcoh"], abs=0.005)
            assert 0 <= 100 * best["service_level"] - headline(page, "service_level") < 0.01


def test_the_heat_map_frames_the_cheapest_design_that_passes(folders):
    study = h2route.open_study(folders[stress])
    figure = study.plot.service()
    (frame,) = figure.layout.shapes
    x, y = round((frame.x0 + frame.x1) / 2), round((frame.y0 + frame.y1) / 2)
    assert figure.layout.xaxis.ticktext[x] == "4"
    assert figure.layout.yaxis.ticktext[y] == study.summary["best"]["design"]["import.capacity"]
    # One ship brings 10 kt in 288 h.
    assert figure.data[0].z[0][0] == pytest.approx(100 * 10_000 / 288 / 80, rel=0.1)
    assert study.plot.levels(0).data != study.plot.levels().data
    with pytest.raises(h2route.InputError, match="no design 8"):
        study.plot.levels(8)


def test_the_tornado_reaches_from_the_base_to_each_ends_cost(folders):
    low, high = h2route.open_study(folders[sensitivity]).plot.tornado().data
    assert (low.x[0], high.x[0]) == pytest.approx((2 - 3, 5 - 3))


def test_the_stacks_add_up_and_the_break_even_lies_on_the_curves(folders):
    study = h2route.open_study(folders[compare])
    heights = pd.DataFrame([bar.x for bar in study.plot.stages().data]).sum()
    assert list(heights) == pytest.approx(list(study.routes["lcoh"]))
    *curves, crossing = study.plot.break_even().data
    for curve in curves:
        slope = (curve.y[1] - curve.y[0]) / (curve.x[1] - curve.x[0])
        assert crossing.y[0] == pytest.approx(curve.y[0] + slope * (crossing.x[0] - curve.x[0]))


def test_the_parts_of_a_sized_design_are_those_of_one_of_its_replications(folders):
    study = h2route.open_study(folders[size])
    assert (study.runs["lcoh"] - study.plot.lcoh().data[0].x[-1]).abs().min() < 1e-12


def test_studies_without_a_passing_design_or_a_cost_still_report():
    assert "No design was found" in size(None, most=2)._repr_html_()
    parts = {
        "plant": part("supply", carrier="GH2", rate="0 t/h", price="1 EUR/kg"),
        "user": part("demand", "plant", rate="1 t/h"),
    }
    idle = route(parts, duration="1 d")
    for study in (
        h2route.stress(idle, **ALONE),
        h2route.size(idle, {"user.rate": ("1 t/h", "2 t/h")}, max_designs=8, **ALONE),
        h2route.sensitivity(idle, **ALONE),
        h2route.compare({"a": idle, "b": idle}, **ALONE),
    ):
        words = study.report_html().partition("<main>")[2].partition("</main>")[0]
        assert not {"nan", "None"} & set(words.replace("<", " ").replace(">", " ").split())


@pytest.mark.parametrize("study", CHARTS, ids=lambda study: study.__name__)
def test_the_commands_report_and_export_a_saved_study(folders, study, tmp_path):
    report = folders[study] / "report.html"
    page = report.read_bytes()
    report.unlink()
    for line in (["report"], ["export", str(tmp_path / "a.xlsx")]):
        line.insert(1, str(folders[study]))
        assert CliRunner().invoke(app, line, catch_exceptions=False).exit_code == 0
    assert report.read_bytes() == page
    sheets = pd.read_excel(tmp_path / "a.xlsx", sheet_name=None)
    assert list(sheets) == ["summary", *h2route.open_study(folders[study]).tables]


def test_kept_logs_open_as_one_dataset(folders):
    logs = {
        name: pd.read_parquet(folders[stress] / "logs" / name)
        for name in ("flows", "levels", "operation", "events", "costs")
    }
    arrived = logs["flows"].query("target == 'customer'")
    delivered_kg = arrived.groupby(["design", "replication"], observed=True)["h2_kg"].sum()
    runs = pd.read_parquet(folders[stress] / "runs.parquet")
    assert list(delivered_kg) == pytest.approx(list(runs["delivered_h2_kg"]))
    assert {each["design"].nunique() for each in logs.values()} == {8}
