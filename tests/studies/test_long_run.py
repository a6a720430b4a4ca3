import gc
import weakref

import pandas as pd
import pytest

import h2route
from h2route.studies.jobs import job
from tests.long_run_cases import FLEET_LIMITED, SHIP_T_PER_H, ferry, lcoh_at
from tests.studies.routes import tank
from tests.support import assert_sound, rows

ALONE = {"workers": 1, "progress": False}
# Three small ships that are down a tenth of the time carry 31.03 t/h.
FAILING = FLEET_LIMITED | {
    "ships.count": 3,
    "ships.capacity": "4 kt",
    "ships.distance": "3850 km",
    "ships.outages": {"mtbf": "1800 h", "mttr": "200 h"},
}
FAILING_T_PER_H = 0.9 * 3 * 4000 / 348


def judged(scenario, **options):
    study = h2route.stress(scenario, **{"service_level": 1, **ALONE, **options})
    return study.summary["designs"][0], " ".join(study.summary["findings"])


@pytest.mark.parametrize("t_per_h", [34.4, 34.6, 37])
def test_a_ship_passes_only_if_it_carries_the_demand_however_full_the_tank_starts(t_per_h):
    changes = {"buyer.rate": f"{t_per_h} t/h", "import.initial_fill": "100 %"}
    found, _ = judged(ferry(FLEET_LIMITED | changes))
    assert (found["passes"], found["certain"]) == (t_per_h < SHIP_T_PER_H, True)
    assert found["service_level"] == pytest.approx(min(SHIP_T_PER_H / t_per_h, 1), abs=0.001)
    assert found["lcoh"] == pytest.approx(lcoh_at(min(SHIP_T_PER_H, t_per_h)), rel=0.002)


@pytest.mark.parametrize(("t_per_h", "passes"), [(29, True), (33, False)])
def test_a_large_tank_hides_no_bad_years(t_per_h, passes):
    found, _ = judged(ferry(FAILING | {"buyer.rate": f"{t_per_h} t/h"}), replications=30)
    assert (found["passes"], found["certain"]) == (passes, True)
    level = min(FAILING_T_PER_H / t_per_h, 1)
    assert found["service_level_low"] <= level <= found["service_level_high"] < level + 0.04
    assert found["lcoh_low"] < lcoh_at(level * t_per_h) < found["lcoh_high"]


def test_a_tank_that_never_settles_leaves_the_verdict_uncertain_and_is_named(monkeypatch):
    monkeypatch.setattr("h2route.studies.long_run.plan._LONGEST_RUN_IN_A", 4)
    # The plant makes just what is wanted, on average, so the tank's level is a random walk.
    plant = {"rate": "1.25 t/h", "outages": {"mtbf": "1200 h", "mttr": "300 h"}}
    scenario = tank(plant, {"capacity": "90 kt"}, duration="1 a")
    found, findings = judged(scenario, replications=30)
    assert (found["passes"], found["certain"], found["service_level_high"]) == (False, False, 1)
    assert "has not settled after a run-in of 4 a" in findings
    assert "tank is so large" in findings
    assert "from full ones it met the target in 30 of 30 years" in findings


def test_shortages_before_a_tank_was_first_full_lengthen_the_run_in():
    """It is low until it fills at once, so it never goes long between low and full."""

    def slow_start(chain):
        chain.set_limit("plant", 0.45)
        yield chain.env.timeout(3.5 * 8760)
        chain.set_limit("plant", 1.0)

    scenario = tank({"outages": None}, duration="1 a")
    found, _ = judged(scenario, replications=10, processes=[slow_start])
    assert found["service_level"] == 1


def test_a_shortage_in_only_the_first_year_of_each_chain_lengthens_the_run_in():
    """Those years are a tenth of all, and the tank is full before they end."""

    def slow_start(chain):
        chain.set_limit("plant", 0.45)
        yield chain.env.timeout(1.6 * 8760)
        chain.set_limit("plant", 1.0)

    scenario = tank({"outages": None}, duration="1 a")
    found, _ = judged(scenario, replications=20, processes=[slow_start])
    assert (found["service_level"], found["long_run"]["run_in"]) == (1, "4 a")


@pytest.mark.parametrize(("fill", "is_blamed"), [("1 t", True), ("20 t", False)])
def test_a_dated_period_that_starts_too_low_is_told_so(fill, is_blamed):
    stop = {"component": "plant", "start": "2030-01-01", "duration": "30 h"}
    scenario = tank(store={"initial_fill": fill}, outages=False, disruptions=[stop], run_in="0 d")
    found, findings = judged(scenario)
    assert not found["passes"]
    assert ("Raise tank.initial_fill" in findings) == is_blamed


def test_the_customers_costs_add_up_to_the_lcoh_wherever_the_ships_are():
    scenario = ferry(FAILING | {"buyer.rate": "20 t/h"}).to_dict()
    scenario["components"]["other"] = {"type": "demand", "from": "import", "rate": "5 t/h"}
    summary = h2route.stress(scenario, replications=4, **ALONE).summary
    per_t = summary["cost_per_t"]
    mean = (20 * per_t["buyer"] + 5 * per_t["other"]) / 25
    h2_kg_per_t = 1000 * 3 * 1.008 / 17.031
    assert mean == pytest.approx(h2_kg_per_t * summary["best"]["lcoh"], rel=2e-4)


@pytest.mark.parametrize(("t_per_h", "passes"), [(34, True), (36, False)])
def test_a_dated_period_may_draw_on_stock_but_not_live_on_it(t_per_h, passes):
    stop = {"component": "ships", "start": "2030-06-01", "duration": "40 d"}
    scenario = ferry(FLEET_LIMITED | {"buyer.rate": f"{t_per_h} t/h", "disruptions": [stop]})
    own = h2route.simulate(scenario).summary
    assert (own["service_level"], own["drawdown_h2_kg"] > 0) == (1, True)
    found, findings = judged(scenario)
    assert (found["passes"], found["certain"], found["lcoh"]) == (passes, True, own["lcoh"])
    assert ("only by running down its stock" in findings) != passes


def test_size_returns_a_ship_that_is_large_enough():
    changes = {"buyer.rate": "37 t/h", "ships.capex": "2 EUR/kg", "ships.lifetime": "20 a"}
    free = {"ships.capacity": ("38 kt", "48 kt")}
    options = {"service_level": 1, "max_designs": 14, **ALONE}
    study = h2route.size(ferry(FLEET_LIMITED | changes), free, **options)
    capacity_t = 1000 * float(study.summary["best"]["design"]["ships.capacity"].split()[0])
    assert 1 <= capacity_t / (37 * 1160) < 1.05
    assert study.replay(13).summary["lcoh"] == study.runs["lcoh"][13]


def test_a_longer_voyage_costs_more_with_the_same_ship():
    fuel = {"ships.fuel_use": "100 kWh/km", "ships.fuel_price": "60 EUR/MWh"}
    sweep = {"distance": ["11000 km", "12000 km", "13000 km"]}
    points = h2route.compare(ferry(fuel), sweep=sweep, replications=4, **ALONE).sweep
    assert set(points["design"]) == {"ships.count=1"}
    per_1000_km = 2 * 1000 * 6 / 40e6 / 0.17755
    assert list(points["lcoh"].diff()[1:]) == pytest.approx([per_1000_km] * 2, rel=0.01)
    assert points["lcoh"].between(points["lcoh_low"], points["lcoh_high"]).all()


@pytest.fixture(scope="module")
def chained(tmp_path_factory):
    """The two tanks get run-ins of different lengths."""
    folder = tmp_path_factory.mktemp("chained")
    closures = {"share": "5 %", "spell": "2 d"}
    changes = {"buyer.rate": "35 t/h", "import.closures": closures, "ships.boil_off": "0.1 %/d"}
    scenario = ferry(FAILING | changes | {"export.capacity": "8 kt", "ships.loading_time": "6 d"})
    vary = {"import.capacity": ["8 kt", "220 kt"]}
    options = {"replications": 6, "out": folder, "keep_logs": True, **ALONE}
    return h2route.stress(scenario, vary, **options), folder


def test_designs_meet_the_same_years_whatever_their_run_in(chained):
    study, folder = chained
    assert study.designs["long_run"].is_unique
    assert list(rows(study.runs, design=0)["chain"]) == [0, 0, 0, 1, 1, 1]
    closed = rows(pd.read_parquet(folder / "logs/events"), event="port_closed")
    closed = closed.assign(time=closed["time"].dt.round("s"))
    times = closed.groupby(["design", "replication"], observed=True)["time"].apply(tuple)
    assert list(times[0]) == list(times[1])
    assert times[0].is_unique


def test_each_year_of_a_chain_is_a_whole_run_that_begins_where_the_last_ended(chained, tmp_path):
    study = chained[0]
    runs = [study.replay(1, replication) for replication in range(3)]
    for run, row in zip(runs, rows(study.runs, design=1).itertuples(), strict=False):
        assert_sound(run)
        assert (run.summary["lcoh"], run.summary["service_level"]) == (row.lcoh, row.service_level)
        short_kg = rows(run.events, event="shortage")["mass_kg"].sum() * 0.17755
        assert short_kg == pytest.approx(run.operation["unmet_h2_kg"].sum(), rel=1e-4)
    assert [run.summary["hours"] for run in runs] == [8760, 8760, 8784]
    assert list(runs[0].levels["mass_kg"][-3:]) == list(runs[1].levels["mass_kg"][:3])
    saved = h2route.open_run(runs[2].save(tmp_path, report=False))
    assert h2route.simulate(saved.scenario).summary["lcoh"] == saved.summary["lcoh"]
    assert saved.reprice({}).summary["lcoh"] == pytest.approx(saved.summary["lcoh"])


def test_the_fullest_and_the_busiest_terminal_are_named(chained):
    # A ship loads for six days, and unloads for one.
    names = chained[0].designs[["fullest_terminal", "busiest_terminal"]]
    assert set(names.to_numpy().ravel()) == {"export"}


def test_more_replications_add_chains_and_keep_those_that_are_there(tmp_path):
    scenario = tank(duration="1 a")
    fewer = h2route.stress(scenario, replications=20, out=tmp_path, **ALONE)
    more = h2route.stress(scenario, replications=30, out=tmp_path, **ALONE)
    assert len(list((tmp_path / ".h2route/runs").iterdir())) == 3
    pd.testing.assert_frame_equal(more.runs[:20], fewer.runs)


def test_a_chain_of_part_years_is_refused():
    with pytest.raises(h2route.InputError, match="whole years"):
        h2route.load(tank(long_run={"periods": 3, "run_in": "1 a"}))


def test_finished_chains_do_not_wait_for_the_garbage_collector(monkeypatch):
    ledgers, alive, run_route = [], [], job.run_route

    def counted(route):
        alive.append(sum(each() is not None for each in ledgers))
        ledgers.append(weakref.ref((world := run_route(route)).ledger))
        return world

    monkeypatch.setattr(job, "run_route", counted)
    gc.disable()
    try:
        h2route.stress(ferry(), {"buyer.rate": ["20 t/h", "21 t/h"]}, **ALONE)
    finally:
        gc.enable()
    assert alive == [0] * 4
