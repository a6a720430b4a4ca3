from types import SimpleNamespace

import numpy as np
import pytest

import h2route
from h2route.studies.long_run.verdict import Target, Verdict
from h2route.studies.size import method
from tests.studies.routes import fleet, tank
from tests.support import annuity, part, profile, route


def size(scenario, free, **options):
    return h2route.size(scenario, free, workers=1, **options)


def firm_supply(pv, wind, **top):
    costs = {"fixed_opex": "2 %/a", "lifetime": "20 a"}
    components = {
        "pv": part("pv", capacity="400 MW", profile=pv, capex="600 EUR/kW", **costs),
        "wind": part("wind", capacity="1200 MW", profile=wind, capex="1200 EUR/kW", **costs),
        "stack": part("electrolyzer", power=["wind", "pv"], capacity="900 MW", **costs)
        | {"specific_energy": "50 kWh/kg", "capex": "800 EUR/kW"},
        "store": part("storage", "stack", capacity="4000 t", capex="40 EUR/kg", **costs),
        "customer": part("demand", "store", rate="10 t/h"),
    }
    return route(components, **top)


@pytest.mark.slow
def test_firm_supply_comes_within_two_percent_of_the_linear_optimum(data):
    file = str(data / "sites/morocco_unlocated.csv")
    pv, wind = ({"file": file, "column": each} for each in ("pv", "wind"))
    free = {"pv.capacity": "0..1GW", "wind.capacity": "0.5GW..2GW", "stack.capacity": "0.5..1.5GW"}
    free["store.capacity"] = "0..8kt"
    scenario = firm_supply(pv, wind, start="2019-01-01", run_in="1 a")
    best = size(scenario, free, service_level="100 %", max_designs=100).summary["best"]
    # By PyPSA with HiGHS, and a cyclic store.
    assert 0.998 < best["lcoh"] / 2.6897 < 1.02


def test_sun_for_half_the_day_needs_twice_the_power_and_a_night_in_store(tmp_path):
    sun = profile(tmp_path, [0] * 6 + [1] * 12 + [0] * 6)
    scenario = h2route.load(firm_supply(sun, "0 %", duration="2 d", run_in="2 d"))
    scenario = scenario.with_changes({"wind.capacity": 0, "stack.capacity": "1.2 GW"})
    free = {"pv.capacity": ("500 MW", "2 GW"), "store.capacity": "10t..5kt"}
    study = size(scenario, free, service_level=1, out=tmp_path / "out")
    capital = 1e6 * 600 + 1.2e6 * 800 + 120e3 * 40
    least = capital * (annuity(0.08, 20) + 0.02) / 87.6e6
    best = study.summary["best"]
    assert 1 - 1e-9 < best["lcoh"] / least < 1.01
    assert (study.summary["settled"], study.summary["replications"]) == (True, 1)
    written = h2route.simulate(tmp_path / "out/best.yaml").summary
    assert (written["lcoh"], written["service_level"]) == (pytest.approx(best["lcoh"]), 1)


@pytest.mark.parametrize(
    ("ships", "count", "warning"),
    [((2, 4), 3, ""), ("3..4", 3, "lower bound"), ("1..2", None, "upper")],
)
def test_a_count_is_whole_and_a_bound_is_warned_of(ships, count, warning):
    study = size(fleet(duration="96 d", run_in="96 d"), {"ships.count": ships})
    best = study.summary["best"]
    assert (best and best["design"]["ships.count"]) == count
    assert (study.scenario is None) == (count is None)
    assert [warning in each for each in study.summary["warnings"]] == [True] * bool(warning)


def test_counts_and_sizes_are_searched_together_past_designs_that_cannot_run():
    stop = {"component": "plant", "start": "2030-01-01", "duration": "20 h", "units": 2}
    store = {"min_stock": "10 t", "initial_fill": "100 %", "capex": "500 EUR/kg"}
    scenario = tank({"rate": "1.6 t/h"}, store, outages=False, disruptions=[stop], duration="3 d")
    free = {"plant.trains": (1, 4), "tank.capacity": "1t..40t"}
    study = size(scenario, free, service_level=1, max_designs=120)
    # Two trains of four leave 0.8 t/h, so the tank gives 4 t above its reserve.
    design = study.summary["best"]["design"]
    assert design["plant.trains"] == 4
    assert 14 <= float(design["tank.capacity"].removesuffix(" t")) < 15
    assert any("cannot run and were passed over" in each for each in study.summary["warnings"])


def test_the_winner_is_checked_on_fresh_seeds_and_a_lucky_one_gives_way(tmp_path):
    options = {"service_level": 1, "replications": 1, "check_replications": 10, "max_designs": 30}
    study = size(tank(), {"tank.capacity": "1t..200t"}, out=tmp_path, **options)
    assert "failed on fresh seeds" in study.summary["findings"][-1]
    assert study.summary["best"]["met_share"] == study.runs["met"].mean() >= 0.9
    searched = h2route.stress(tank(), replications=1, workers=1).runs["seed"]
    assert not study.runs["seed"].isin(searched).any()
    row = study.runs.iloc[4]
    assert study.replay(4).summary["lcoh"] == row["lcoh"]
    made = {each: each.stat().st_mtime_ns for each in (tmp_path / ".h2route/runs").iterdir()}
    again = size(tank(), {"tank.capacity": "1t..200t"}, out=tmp_path, **options)
    assert again.summary == study.summary
    assert made == {e: e.stat().st_mtime_ns for e in (tmp_path / ".h2route/runs").iterdir()}


@pytest.mark.parametrize(
    ("years_met", "extra_cost"),
    [
        ([(48, 50)], 0),
        ([(47, 50), (185, 200)], 0),
        ([(47, 50), (170, 200), (186, 200)], 0.005),  # its first 50 years were kind
        ([(44, 50), (46, 50), (182, 200), (183, 200), (183, 200)], 0.01),  # no margin for 2 %
        ([(44, 50)] * 4 + [(45, 50), (180, 200)], 0.04),
    ],
)
def test_a_narrow_pass_gives_way_to_a_clear_one_for_little_more(monkeypatch, years_met, extra_cost):
    results = iter(years_met)

    def judged(candidate, target):
        met, years = next(results)
        assert candidate.count == years
        levels = 1.0 * (np.arange(years) < met)
        sample = {"is_random": True, "chain_of": np.arange(years), "from_full": None}
        yield from ()
        return Verdict(SimpleNamespace(service_levels=levels, **sample), target), None

    monkeypatch.setattr(method, "judged", judged)
    free = {"tank.capacity": "1t..200t"}
    sizing = method.SizeMethod(h2route.load(tank()), free, Target(0.99, 0.9), 20, 50, 1)
    sizing._search = SimpleNamespace(
        run=lambda _: (),
        best=SimpleNamespace(point=(0,), passes=True),
        safer=lambda extra: [(extra,)],
        space=SimpleNamespace(design=lambda _: {}),
    )
    list(sizing.steps())
    assert (sizing.chosen.point, list(results)) == ((extra_cost,), [])


def test_a_design_that_only_passes_its_check_is_not_called_the_cheapest():
    # The search's one seed has a shortage in any such tank, and some of the fresh ones do not.
    options = {"service_level": 1, "share_of_years": "10 %", "check_replications": 6}
    scenario = tank(store={"capacity": "2 t"}, duration="5 d")
    study = size(scenario, {"tank.heel": "0..1%"}, replications=1, max_designs=2, **options)
    assert not study.trials["passes"].any()
    assert "a cheaper one may do" in study.summary["findings"][1]


@pytest.mark.parametrize(
    ("free", "words"),
    [
        ({}, "Name a key"),
        ({"tank.capacity": "5 t"}, "is not a range"),
        ({"tank.capacity": "9t..1t"}, "must rise"),
        ({"tank.capacity": "1t...9t"}, "three dots"),
        ({"tank.capacity": "1t..9MW"}, "wrong kind of unit"),
        ({"tank.capacity": "1..9"}, "has no unit"),
        ({"tank.capex": "1EUR/kg..9USD/kg"}, "is not in 'EUR/kg'"),
        ({"economics.price_year": "2018..2024"}, "one currency"),
        ({"tank.capacty": "1t..9t"}, "Did you mean 'capacity'"),
    ],
)
def test_a_bad_range_is_refused(free, words):
    with pytest.raises(h2route.InputError, match=words):
        size(tank(), free)
