import numpy as np
import pytest

import h2route
from h2route.display.charts.balances import balance
from h2route.display.charts.panels import Panels
from tests.outputs.routes import MARKUP, branching, marked_up, nothing_delivered, trucks
from tests.support import ROUTES, part, simulate, total

FIGURES = ("route", "lcoh", "hydrogen", "energy", "levels", "fleets", "power", "limits")


@pytest.fixture(scope="module")
def run():
    return h2route.simulate(branching(duration="30 d"))


@pytest.fixture(scope="module")
def bare_run():
    return h2route.simulate(nothing_delivered())


@pytest.mark.parametrize("name", FIGURES)
def test_plotly_accepts_each_figure_and_an_empty_one_says_why(name, run, bare_run):
    assert getattr(run.plot, name)().data
    bare = getattr(bare_run.plot, name)()
    assert bare.data or bare.layout.annotations[0].text.endswith(".")


def test_a_store_is_shaded_only_for_the_shortages_of_its_own_customers():
    parts = {"plant": part("supply", carrier="GH2", rate="3 t/h")}
    for name, rate in (("served", "1 t/h"), ("short", "9 t/h")):
        parts[f"{name}_tank"] = part("storage", "plant", capacity="5 t", initial_fill="100 %")
        parts[name] = part("demand", f"{name}_tank", rate=rate)
    traces = simulate(parts, duration="2 d").plot.levels().data
    filled = {each.yaxis for each in traces if each.fill}
    assert [e.name for e in traces if e.yaxis in filled and "tank" in str(e.name)] == ["short_tank"]


@pytest.mark.parametrize("name", ROUTES)
def test_the_sankey_diagrams_close_and_show_every_loss(name):
    run = h2route.simulate(h2route.load(name).with_changes({"duration": "20 d", "run_in": "0 d"}))
    summary = run.summary
    nodes, links = balance(run, "h2_kg", list(summary["components"]))
    lost_kg = [
        kg for node in nodes.values() for cause, kg in node.losses.items() if cause != "into stock"
    ]
    dust_kg = 1e-8 * summary["produced_h2_kg"]
    expected_kg = [each["h2_kg"] for each in summary["losses"] if each["h2_kg"] > dust_kg]
    assert sorted(kg for kg in lost_kg if kg > dust_kg) == pytest.approx(sorted(expected_kg))
    arrived_kg = sum(kg for (_, target), kg in links.items() if target in summary["demands"])
    assert arrived_kg == pytest.approx(summary["delivered_h2_kg"])
    nodes, links = balance(run, "energy_kwh", list(summary["components"]))
    for each, node in nodes.items():
        ends = ("wind", "pv", "grid", "supply", "arrivals", "demand", "liftings")
        if summary["components"][each]["type"] not in ends:
            came = sum(node.gains.values()) + sum(v for (_, to), v in links.items() if to == each)
            went = sum(node.losses.values()) + sum(v for (of, _), v in links.items() if of == each)
            assert came == pytest.approx(went, rel=1e-6), each


def test_an_electrolyzer_loses_as_heat_what_the_hydrogen_does_not_hold():
    parts = {
        "grid": part("grid"),
        "stack": part("electrolyzer", power="grid", capacity="1 MW", specific_energy="50 kWh/kg"),
        "user": part("demand", "stack", rate="20 kg/h"),
    }
    nodes, _ = balance(simulate(parts, duration="1 d"), "energy_kwh", list(parts))
    assert nodes["stack"].losses == pytest.approx({"lost as heat": 480 * (50 - 119.96 / 3.6)})


def test_the_power_chart_holds_the_logs_energy(run):
    figure = run.plot.power()
    used, curtailed = (np.nansum(np.array(t.z, float)) for t in figure.data if t.type == "heatmap")
    used_kwh = total(run, "energy_kwh", kind="power") - total(run, "energy_kwh", target="battery")
    assert used == pytest.approx(used_kwh / 1000, rel=0.002)
    assert curtailed == pytest.approx(total(run, "energy_kwh", kind="curtailed") / 1000, rel=0.01)


def test_a_large_fleet_is_counted_by_what_it_does():
    run = h2route.simulate(trucks(50, duration="12 d"))
    counts = {t.name: np.array(t.y[:-1]) for t in run.plot.fleets().data if t.type == "scatter"}
    assert sum(counts.values()) == pytest.approx(50, abs=0.05)
    laden = run.summary["indicators"]["trucks"]["time_by_event"]["laden"]
    assert counts["Laden"].mean() == pytest.approx(50 * laden, rel=1e-3)


def test_thinning_a_long_series_keeps_a_single_hours_dip_at_its_time():
    values = np.ones(90_000)
    values[54_321] = 0
    thin = Panels("1970-01-01T00:00Z", len(values)).series(values, 1000)
    assert len(thin["y"]) <= 1002
    assert thin["x"][thin["y"].index(0)] == 54_321 * 3_600_000


def test_a_component_has_its_stages_colour_in_every_chart(run):
    stages = list(run.summary["lcoh_by_stage"])
    colour = run.plot.lcoh().data[0].marker.color[stages.index("export_terminal")]
    markers = run.plot.route().data[-1]
    assert markers.marker.color[markers.hovertext.index("export")] == colour
    assert [t.line.color for t in run.plot.levels().data if t.name == "export"] == [colour]
    assert colour in [t.fillcolor for t in run.plot.hydrogen().data]


def test_notebook_displays_show_the_facts_and_keep_names_as_text():
    scenario = h2route.load(marked_up())
    run = h2route.simulate(scenario)
    assert "distance: 4800 km" in scenario._repr_html_()
    assert f"{run.summary['lcoh']:.2f} EUR/kg" in run._repr_html_()
    for display in (scenario._repr_html_(), run._repr_html_()):
        assert MARKUP[:13] not in display
        assert "&lt;/script&gt;&lt;img" in display
