import shutil

import numpy as np
import pandas as pd
import pytest

import h2route
from tests.studies.routes import fleet, own_files, tank
from tests.support import annuity, level, part, route, rows


def stress(scenario, vary=None, **options):
    return h2route.stress(scenario, vary, workers=1, **options)


@pytest.fixture(scope="module")
def tanks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tanks")
    vary = {"tank.capacity": ["2 t", "200 t"]}
    return stress(tank(), vary, replications=6, out=folder, keep_logs=True), folder


def test_three_ships_are_the_cheapest_fleet_that_delivers():
    study = stress(fleet(), {"ships.count": np.arange(2, 5)}, service_level="100 %")
    assert list(study.runs["ships.count"]) == [2, 3, 4]
    assert list(study.designs["service_level"]) == [pytest.approx(2 * 10 / 28.8, abs=0.001), 1, 1]
    best = study.summary["best"]
    assert (best["design"], best["certain"]) == ({"ships.count": 3}, True)
    capital = 3 * 300e6 + 2 * 30 * 30e6
    assert best["lcoh"] == pytest.approx(3 + capital * annuity(0.08, 20) / 876e6, abs=0.003)
    assert "Nothing in this scenario is random" in study.summary["findings"][-1]
    two = study.designs.iloc[0]
    assert (two["cause_component"], two["cause"], two["stock_out_chance"]) == ("ships", "fleet", 1)
    assert two["berth_use"] == pytest.approx(2 * 24 / 288, abs=0.005)
    assert two["production_lost_h2_kg"] == pytest.approx((110e3 - 2e7 / 288) * 8760, rel=0.02)


def test_a_fleet_that_drains_its_tank_does_not_pass():
    huge = {"ships.count": [2], "export.capacity": ["1000 kt"], "import.capacity": ["1000 kt"]}
    study = stress(fleet(run_in="0 d"), huge, replications=3)
    assert list(study.runs["service_level"]) == pytest.approx([2 * 10 / 28.8] * 3, abs=0.01)
    assert study.summary["best"] is None
    answer, reason, _ = study.summary["findings"]
    assert answer.startswith("No design meets")
    assert "the number or size of ships" in reason


def test_under_failures_a_sound_plant_passes_and_a_weak_one_with_a_huge_tank_does_not():
    # They make 0.9 of their rate, and the tank would cover for the weak one for years.
    scenario = tank(store={"capacity": "5 kt"}, duration="20 d", run_in="0 d")
    rates = {"plant.rate": ["1 t/h", "1.2 t/h"]}
    study = stress(scenario, rates, replications=12, service_level=1)
    assert list(study.designs["passes"]) == [False, True]
    assert list(study.designs["service_level"]) == [pytest.approx(0.9, abs=0.03), 1]


def test_a_known_stop_gives_known_figures():
    stop = {"component": "plant", "start": "2030-01-03", "duration": "50 h"}
    store = {"initial_fill": "100 %", "capacity": "24 t"}
    short, long = stress(
        tank(store=store, outages=False, disruptions=[stop]), {"tank.capacity": ["24 t", "98 t"]}
    ).designs.itertuples()
    assert (short.longest_stock_out_h, short.lowest_cover_d, short.cause) == (26, 0, "outage")
    assert (long.stock_out_chance, long.lowest_cover_d) == (0, pytest.approx(2))
    # It could have made 2 t/h for 190 h.
    assert long.production_lost_h2_kg == pytest.approx(380e3 - 240e3)


def test_designs_meet_the_same_random_numbers_and_replications_do_not(tanks):
    events = pd.read_parquet(tanks[1] / "logs/events")
    failures = rows(events, event="outage").groupby(["design", "replication"], observed=True)
    times = failures["time"].apply(tuple)
    assert list(times[0]) == list(times[1])
    assert times[0].is_unique
    assert "too few to tell" in tanks[0].summary["findings"][1]


def test_a_saved_study_is_the_same_and_replays_its_rows(tanks):
    study, folder = tanks
    opened = h2route.open_study(folder)
    assert opened.summary == study.summary
    for name, table in study.tables.items():
        pd.testing.assert_frame_equal(opened.tables[name], table)
    row = opened.runs.iloc[3]
    summary = opened.replay(row["design"], row["replication"]).summary
    assert (summary["lcoh"], summary["service_level"]) == (row["lcoh"], row["service_level"])
    assert row["service_level"] < 1


def test_a_moved_study_replays_or_says_what_is_missing_or_changed(tmp_path):
    (home := tmp_path / "home").mkdir()
    stress(own_files(home), out=home / "out")
    copy = shutil.copytree(home / "out", tmp_path / "copy", ignore=shutil.ignore_patterns(".*"))
    study = h2route.open_study(copy)
    study.save(copy)
    lcoh = study.runs["lcoh"][0]
    assert study.replay(0, 0).summary["lcoh"] == lcoh

    moved = {"wind.profile.file": (home / "profile.csv").rename(tmp_path / "wind.csv")}
    with pytest.raises(h2route.InputError, match=r"profile\.csv"):
        study.replay(0, 0)
    assert "assumptions are not listed" in study.report_html()
    assert study.replay(0, 0, moved).summary["lcoh"] == lcoh
    own_files(home, capex="800 EUR/kW")
    with pytest.raises(h2route.InputError, match="has changed since"):
        study.replay(0, 0)


def test_designs_that_are_only_written_differently_are_warned_of():
    vary = {"tank.capacity": ["16.1 t", "16.2 t", "0.0161 kt"]}
    (warning,) = stress(tank(outages=False, duration="1 d"), vary).summary["warnings"]
    assert "tank.capacity=16.1 t and tank.capacity=0.0161 kt are the same. Check" in warning


def test_a_varied_size_that_costs_nothing_more_is_warned_of():
    scenario = tank(store={"capex": "2 MEUR"}, outages=False)
    for study in (
        stress(scenario, {"tank.capacity": ["9 t", "20 t"]}),
        h2route.size(scenario, {"tank.capacity": "9t..20t"}, max_designs=2, workers=1),
    ):
        assert "tank.capex does not follow it" in study.summary["warnings"][-1]


@pytest.mark.parametrize(("duration", "warnings"), [("863 h", 1), ("864 h", 0)])
def test_a_period_of_under_three_round_trips_is_warned_of(duration, warnings):
    found = stress(fleet(duration=duration, run_in="0 d")).summary["warnings"]
    assert sum("round trips of ships" in each for each in found) == warnings


def test_an_interrupted_study_leaves_no_other_studys_logs_among_its_own(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    stress(tank(duration="1 d"), replications=1, out=tmp_path, keep_logs=True)
    monkeypatch.setattr("h2route.studies.stress.method.Tested", interrupt)
    with pytest.raises(KeyboardInterrupt):
        stress(tank(duration="2 d"), replications=1, out=tmp_path, keep_logs=True)
    assert len(pd.read_parquet(tmp_path / "logs/levels")) == 49


def test_causes_and_bands_agree_with_the_logs(tanks):
    study, folder = tanks
    unmet_kg = rows(pd.read_parquet(folder / "logs/operation"), design=0)["unmet_h2_kg"].sum()
    assert rows(study.causes, design=0)["unmet_h2_kg"].sum() == pytest.approx(unmet_kg / 6)
    levels = rows(pd.read_parquet(folder / "logs/levels"), design=1)
    by_day = np.array([level_of(levels, r)[1:].reshape(10, 24) for r in range(6)])
    band, step_kg = rows(study.levels, design=1), 200e3 / 500
    assert list(band["lowest_kg"]) == pytest.approx(by_day.min(axis=(0, 2)), abs=step_kg)
    for percent in (10, 50, 90):
        expected = np.percentile(by_day.mean(axis=2), percent, axis=0, method="inverted_cdf")
        assert list(band[f"p{percent}_kg"]) == pytest.approx(expected, abs=step_kg)


def level_of(levels, replication):
    return rows(levels, replication=replication)["mass_kg"].to_numpy()


def test_another_study_replaces_the_logs_but_not_the_users_files(tmp_path):
    stress(tank(), replications=3, out=tmp_path, keep_logs=True)
    mine = tmp_path / "logs/flows/design=0/replication=2/_notes.txt"
    mine.write_text("mine")
    study = stress(tank(seed=2), replications=2, out=tmp_path, keep_logs=True)
    stress(tank(seed=2), replications=2, out=tmp_path, service_level="50 %")
    levels = pd.read_parquet(tmp_path / "logs/levels")
    assert set(levels["replication"]) == {0, 1}
    assert list(level_of(levels, 1)) == list(level(study.replay(0, 1), "tank"))
    assert mine.read_text() == "mine"


@pytest.mark.parametrize(
    ("stated", "means"), [({}, {0.3, 0.6}), ({"weather_years": "in_order"}, {0.3})]
)
def test_replications_draw_a_files_years_unless_told_not_to(tmp_path, stated, means):
    times = pd.date_range("2018-01-01", "2020-01-01", freq="h", inclusive="left", tz="UTC")
    wind = pd.DataFrame({"time": times, "wind": np.where(times.year == 2018, 0.3, 0.6)})
    wind.to_parquet(tmp_path / "wind.parquet")
    components = {
        "wind": part("wind", capacity="50 MW", profile={"file": str(tmp_path / "wind.parquet")}),
        "stack": part("electrolyzer", power="wind", capacity="50 MW", specific_energy="50 kWh/kg"),
        "customer": part("demand", "stack", rate="1 t/h"),
    }
    study = stress(route(components, duration="1 d", **stated), replications=6)
    assert set(study.runs["service_level"].round(9)) == means
    assert study.summary["random"] == (len(means) > 1)
    assert any("only 2 years" in each for each in study.summary["warnings"]) == (len(means) > 1)


@pytest.mark.parametrize(
    ("vary", "options", "words"),
    [
        ({"tank.capacity": ["9 t", "9 MW"]}, {}, "The design tank.capacity=9 MW cannot run"),
        ({"tnak.capacity": ["9 t"]}, {}, "Did you mean 'tank'"),
        ({"tank.capacity": "9 t"}, {}, "needs a list"),
        ({"tank.capacity": []}, {}, "has no values"),
        ({"tank.capacity": ["9 t", "9t"]}, {}, "twice"),
        ({"seed": [1, 2]}, {}, "cannot be varied"),
        ({"long_run.run_in": ["1 a"]}, {}, "the study sets it"),
        ({"economics.currency": ["EUR", "USD"]}, {}, "one currency"),
        ({"economics": [{"price_year": 2020}, {}]}, {}, "one currency"),
        ({"tank.capacity": ["9 t"], "components.tank.capacity": ["8 t"]}, {}, "twice"),
        ({}, {"service_level": 99}, "Write it like 99%"),
        ({}, {"share_of_years": "120 %"}, "at most 100 %"),
        ({}, {"replications": 0}, "whole number from 1"),
        ({}, {"scheduler": "unused"}, "either workers or a scheduler"),
    ],
)
def test_bad_input_is_refused_before_any_run(tmp_path, vary, options, words):
    with pytest.raises(h2route.InputError, match=words):
        stress(tank(), vary, out=tmp_path / "out", **options)
    assert not list(tmp_path.rglob("*.json"))


def test_the_customer_who_bears_the_shortage_is_named():
    parts = {
        "plant": part("supply", carrier="GH2", rate="9.5 t/h", price="1 EUR/kg"),
        "large": part("demand", "plant", rate="9 t/h"),
        "small": part("demand", "plant", rate="1 t/h"),
    }
    study = h2route.stress(route(parts, duration="2 d"), workers=1, progress=False)
    (design,) = study.summary["designs"]
    assert (design["service_level"], design["worst_service_level"]) == pytest.approx((0.95, 0.5))
    assert design["worst_customer"] == "small"
    costs = study.equipment.set_index("component")["cost_per_t"]
    assert costs[["large", "small"]].tolist() == pytest.approx([1000, 1000])
