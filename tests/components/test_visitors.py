"""Other people's ships: arrivals and liftings."""

import numpy as np
import pytest

import h2route
from tests.support import (
    assert_sound,
    cost,
    events,
    level,
    part,
    refusal,
    route,
    simulate,
    timeline,
    total,
)

THREE_SHIPS = [("Alpha", "01-02 00:00", 24000), ("Bravo", "01-02 06:00", 24000)]
THREE_SHIPS += [("Charlie", "01-10 20:00", 12000)]
EVERY_TEN_DAYS = {"every": "10 d", "cargo": "24 kt"}


def cargo_list(folder, ships=THREE_SHIPS):
    rows = "".join(f"{name},2030-{time},{tonnes}\n" for name, time, tonnes in ships)
    (folder / "cargoes.csv").write_text("ship,arrival,cargo (t)\n" + rows)
    return {"file": str(folder / "cargoes.csv")}


def importer(schedule, terminal=None, rate="100 t/h", **keys):
    terms = {"price": "600 EUR/t", "laytime": "30 h", "demurrage": "48000 EUR/d"}
    return {
        "cargoes": part("arrivals", carrier="NH3", schedule=schedule, **terms | keys),
        "import": part("terminal", "cargoes", capacity="100 kt", initial_fill="10 %")
        | {"loading_rate": "1000 t/h", **(terminal or {})},
        "buyer": part("demand", "import", rate=rate),
    }


def exporter(schedule, rate="100 t/h", terminal=None, **keys):
    return {
        "plant": part("supply", carrier="NH3", rate=rate, price="500 EUR/t"),
        "export": part("terminal", "plant", capacity="60 kt", loading_rate="1000 t/h")
        | (terminal or {}),
        "buyers": part("liftings", "export", schedule=schedule, **keys),
    }


def demurrage(run, name="cargoes"):
    paid = cost(run, name, "demurrage") * run.summary["years"]
    assert run.summary["indicators"][name]["demurrage"] == pytest.approx(paid)
    return paid


def test_the_second_ship_waits_for_the_first_and_is_paid_for_it(tmp_path):
    run = simulate(importer(cargo_list(tmp_path)), duration="20 d")
    assert_sound(run)
    assert total(run, source="cargoes") == pytest.approx(60e6)
    assert timeline(run, "cargoes", 2) == [("waiting_berth", 30, 48), ("unloading", 48, 72)]
    assert list(events(run, event="waiting_berth")["ship"]) == ["Bravo"]
    assert demurrage(run) == pytest.approx(24_000)
    assert cost(run, "cargoes", "purchase") * run.summary["years"] == pytest.approx(36e6)
    assert run.summary["indicators"]["import"]["berth_use"] == pytest.approx(60 / 480)
    assert run.summary["components"]["import"]["stage"] == "import_terminal"
    assert run.summary["warnings"] == []


@pytest.mark.parametrize(
    ("changes", "hours"),
    [
        # Alpha takes 30 h, and Bravo 48 h.
        ({"import.entry": "06:00-18:00"}, 18),
        ({"import.berths": 2}, 0),
        ({"cargoes.laytime": "0 h"}, 24 + 42 + 12),
        # The way out is no laytime, but the next ship waits for it: 3 + 24 + 3 - 6 + 3 + 24.
        ({"cargoes.port_time": "6 h"}, 51 - 30),
        ({"cargoes.unloading_time": "32 h"}, 2 + 28 + 2),
        # The tank holds 7.6 kt when Alpha comes, so Bravo's last kilogram fits 156 h after that.
        ({"import.capacity": "40 kt", "import.initial_fill": "25 %"}, 24 + 156 - 30 - 30),
    ],
)
def test_demurrage_runs_from_the_end_of_laytime_to_the_last_kilogram(tmp_path, changes, hours):
    ships = THREE_SHIPS[:2] if "import.capacity" in changes else THREE_SHIPS
    run = simulate(importer(cargo_list(tmp_path, ships)), changes, duration="20 d")
    assert_sound(run)
    assert demurrage(run) == pytest.approx(2000 * hours)
    if "import.capacity" in changes:
        assert run.summary["indicators"]["cargoes"]["longest_wait_h"] == pytest.approx(150 - 24)


def test_a_ship_pays_for_its_time_in_the_logged_period_and_no_other(tmp_path):
    parts = importer(cargo_list(tmp_path), port_time="6 h", laytime="10 h")
    whole = demurrage(simulate(parts, duration="5 d"))
    assert whole == pytest.approx(2000 * (17 + 41))
    # At anchor, on the way in, while pumping, and on the way out.
    for hour in (45, 52, 55, 60, 81, 83):
        start = f"2030-01-{1 + hour // 24:02} {hour % 24:02}:00"
        before = simulate(parts, duration=f"{hour} h")
        after = simulate(parts, start=start, run_in=f"{hour} h", duration=f"{120 - hour} h")
        assert demurrage(before) + demurrage(after) == pytest.approx(whole), hour
        pumped_kg = sum(events(e, event="unloading")["mass_kg"].sum() for e in (before, after))
        assert pumped_kg == pytest.approx(48e6)


def test_ships_that_still_wait_at_the_end_are_not_free(tmp_path):
    parts = importer(cargo_list(tmp_path), {"capacity": "5 kt"}, rate="10 t/h")
    run = simulate(parts, duration="20 d")
    assert demurrage(run) == pytest.approx(2000 * sum(480 - hour - 30 for hour in (24, 30, 236)))
    assert "3 of the ships of cargoes had not finished" in run.summary["warnings"][-1]


def test_an_arrival_that_waits_too_long_leaves_with_its_cargo(tmp_path):
    run = simulate(importer(cargo_list(tmp_path), longest_wait="12 h"), duration="20 d")
    assert timeline(run, "cargoes", 2) == [("waiting_berth", 30, 42), ("gave_up", 42, 42)]
    assert total(run, source="cargoes") == pytest.approx(36e6)
    assert "left with 24,000 t still on board" in run.summary["warnings"][-1]


def waits_h(berths, load, **keys):
    """Of Poisson arrivals whose calls take two hours on average."""
    schedule = {"random": f"{2 / (berths * load)} h", "cargo": "1 t"}
    parts = importer(schedule, {"berths": berths}, rate="2 t/h", **keys)
    run = simulate(parts, duration="2 a")
    return run.summary["indicators"]["cargoes"]["mean_wait_h"]


@pytest.mark.parametrize(
    ("berths", "keys", "wait_h"),
    [
        # Pollaczek and Khinchine, for M/D/1: rho / (2 (1 - rho)) calls.
        (1, {}, 2 * 0.5),
        # Crommelin's series for M/D/2 at half load.
        (2, {}, 2 * 0.1767),
        # Erlang, for M/M/2: rho^2 / (1 - rho^2) calls.
        (2, {"port_spread": "100 %"}, 2 / 3),
    ],
)
def test_random_arrivals_wait_as_queueing_theory_says(berths, keys, wait_h):
    # The mean of so many waits has a standard error of up to 7 %.
    assert waits_h(berths, 0.5, unloading_time="2 h", **keys) == pytest.approx(wait_h, rel=0.15)


def test_arrivals_scatter_around_their_times_unless_chance_is_off():
    parts = importer({"every": "2 d", "cargo": "1 t"}, {"berths": 9}, arrival_spread="5 h")
    for outages, spread_h in ((True, 5), (False, 0)):
        came = events(simulate(parts, duration="2 a", outages=outages), event="unloading")
        late_h = came["from_h"] - 48 * (came["unit"] - 1)
        assert late_h.std() == pytest.approx(spread_h, rel=0.1)
        assert abs(late_h.mean()) < 0.7


def test_the_lcoh_does_not_move_with_the_position_of_the_ships():
    terminal = {"capex": "100 MEUR", "lifetime": "20 a", "initial_fill": "50 %"}
    runs = [
        simulate(importer(EVERY_TEN_DAYS | {"start": f"2030-01-0{day}"}, terminal))
        for day in (1, 9)
    ]
    assert [each.summary["indicators"]["cargoes"]["cargoes"] for each in runs] == [37, 36]
    assert runs[0].summary["lcoh"] == pytest.approx(runs[1].summary["lcoh"], rel=1e-6)
    assert not any(each.summary["warnings"] for each in runs)


def test_a_lifting_is_a_demand_and_earns_its_price():
    run = simulate(exporter(EVERY_TEN_DAYS, price="700 EUR/t"), duration="100 d")
    assert_sound(run)
    assert run.summary["service_level"] == 1
    assert run.summary["demands"]["buyers"]["delivered_kg"] == pytest.approx(240e6)
    assert run.summary["revenue"] * run.summary["years"] == pytest.approx(700 * 240e3)
    assert run.summary["cost_per_t"] == pytest.approx(500)
    assert timeline(run, "buyers", 2) == [("loading", 240, 264)]


def test_what_is_not_loaded_after_the_longest_wait_is_unmet(tmp_path):
    schedule = cargo_list(tmp_path, [("Alpha", "01-02 00:00", 24000)])
    keys = {"longest_wait": "48 h", "demurrage": "1000 EUR/h", "laytime": "30 h"}
    run = simulate(exporter(schedule, terminal={"initial_fill": "10 %"}, **keys), duration="9 d")
    assert_sound(run)
    assert run.summary["service_level"] == pytest.approx((6000 + 72 * 100) / 24000)
    assert demurrage(run, "buyers") == pytest.approx(18_000)
    assert run.summary["limited_by"]["component"] == "plant"
    # A ship that nothing holds up is not cut short.
    assert simulate(exporter(schedule, longest_wait="0 h"), duration="9 d").summary[
        "service_level"
    ] == pytest.approx(1)


def test_a_queue_that_only_grows_is_a_shortage_in_every_year():
    parts = exporter(EVERY_TEN_DAYS, "80 t/h", {"initial_fill": "0 %"})
    run = simulate(parts, duration="100 d")
    assert_sound(run)
    assert run.summary["service_level"] == pytest.approx(0.8)
    study = h2route.stress(route(parts), replications=4, workers=1)
    assert "wait for nothing" in " ".join(study.summary["warnings"])
    assert study.runs["service_level"].to_numpy() == pytest.approx(0.8, abs=0.02)


def test_a_ship_that_has_only_just_come_is_no_shortage():
    run = simulate(exporter(EVERY_TEN_DAYS), duration="245 h")
    assert_sound(run)
    assert run.summary["service_level"] == 1


def test_loaders_and_unloaders_at_one_berth_do_not_wait_for_ever():
    parts = importer(EVERY_TEN_DAYS, {"capacity": "10 kt"})
    parts["buyer"] = part("liftings", "import", schedule={"every": "2 d", "cargo": "4.8 kt"})
    parts["barges"] = part("ships", "import", count=1, capacity="100 t", distance="200 km")
    parts["barges"]["speed"] = "10 km/h"
    parts["inland"] = part("terminal", "barges", capacity="1 kt")
    parts["mill"] = part("demand", "inland", rate="1 t/h")
    run = simulate(parts, duration="100 d")
    assert_sound(run)
    assert total(run, source="cargoes") > 220e6
    assert run.summary["indicators"]["barges"]["cargoes"] > 10


def test_a_disruption_cancels_the_cargoes_that_are_due_in_it():
    stop = {"component": "cargoes", "start": "2030-01-15", "duration": "20 d"}
    run = simulate(importer(EVERY_TEN_DAYS), duration="60 d", disruptions=[stop])
    assert list(events(run, event="unloading")["from_h"] / 24) == [0, 10, 40, 50]
    limit = run.summary["limited_by"]
    assert (limit["component"], limit["cause"]) == ("cargoes", "outage")


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        (importer(EVERY_TEN_DAYS, rate="120 t/h"), ("cargoes", "schedule")),
        (
            importer(EVERY_TEN_DAYS, {"capacity": "10 kt"}, longest_wait="1 d"),
            ("import", "storage"),
        ),
        (importer(EVERY_TEN_DAYS, {"loading_rate": "80 t/h"}), ("import", "berths")),
        (exporter(EVERY_TEN_DAYS, "70 t/h", longest_wait="2 d"), ("plant", "capacity")),
        (
            exporter(EVERY_TEN_DAYS, terminal={"capacity": "10 kt"}, longest_wait="1 d"),
            ("export", "storage"),
        ),
        (
            exporter({"every": "12 h", "cargo": "20 kt"}, "2 kt/h", longest_wait="3 h"),
            ("export", "berths"),
        ),
    ],
)
def test_the_diagnosis_names_what_would_help(parts, cause):
    limit = simulate(parts, duration="200 d", run_in="100 d").summary["limited_by"]
    assert (limit["component"], limit["cause"]) == cause


def test_a_saved_run_repeats_and_can_be_priced_again(tmp_path):
    run = simulate(importer(cargo_list(tmp_path), arrival_spread="3 h"), duration="20 d")
    saved = h2route.open_run(run.save(tmp_path / "run"))
    again = h2route.simulate(tmp_path / "run" / "scenario.yaml")
    assert again.events.equals(saved.events)
    changes = {"cargoes.laytime": "20 h", "cargoes.demurrage": "3000 EUR/h"}
    scenario = h2route.load(tmp_path / "run" / "scenario.yaml").with_changes(changes)
    assert demurrage(saved.reprice(changes)) == pytest.approx(demurrage(h2route.simulate(scenario)))
    cargo_list(tmp_path, THREE_SHIPS[:1])
    with pytest.raises(h2route.InputError, match="has changed since"):
        h2route.simulate(tmp_path / "run" / "scenario.yaml")


@pytest.mark.parametrize(("berth_capex", "berths"), [("1 MEUR", 2), ("10 MEUR", 1)])
def test_a_study_weighs_a_berth_against_the_waiting_of_its_own_period(
    tmp_path, berth_capex, berths
):
    # A second berth saves 24,000 EUR in 20 days, or 0.44 MEUR a year.
    parts = importer(cargo_list(tmp_path), {"berth_capex": berth_capex, "lifetime": "20 a"})
    scenario = route(parts, duration="20 d")
    study = h2route.stress(scenario, vary={"import.berths": [1, 2]}, workers=1)
    assert study.summary["best"]["design"] == {"import.berths": berths}
    sized = h2route.size(scenario, free={"import.berths": "1..3"}, workers=1)
    assert sized.summary["best"]["design"] == {"import.berths": berths}
    own = h2route.simulate(h2route.load(scenario).with_changes({"import.berths": berths}))
    assert study.summary["best"]["lcoh"] == pytest.approx(own.summary["lcoh"])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"cargoes": {"schedule": "10 d"}}, "needs one of {file"),
        ({"cargoes": {"schedule": {"every": "1 d", "random": "1 d"}}}, "needs one of {file"),
        ({"cargoes": {"schedule": {"every": "1 d"}}}, "schedule.cargo: is missing"),
        ({"cargoes": {"schedule": {"every": "1 min", "cargo": "1 t"}}}, "the limit is 100,000"),
        ({"cargoes": {"schedule": {"file": "nowhere.csv"}}}, "nowhere.csv"),
        ({"import": {"type": "storage", "loading_rate": None}}, "Make its type 'terminal'"),
        ({"import": {"max_ship": "20 kt"}}, "24,000 t is larger than the 'max_ship' of 20,000 t"),
    ],
)
def test_bad_input_is_refused(changes, cause):
    parts = importer(EVERY_TEN_DAYS)
    for name, keys in changes.items():
        parts[name] = {k: v for k, v in (parts[name] | keys).items() if v is not None}
    assert cause in refusal(parts)


@pytest.mark.parametrize(
    ("port", "berths", "ships", "mmcf"),
    [("Freeport, TX", 2, 201, 683_349), ("Sabine Pass, LA", 3, 426, 1_495_710)],
)
def test_a_real_list_runs_as_it_is(data, port, berths, ships, mmcf):
    schedule = {"file": data / "shipping" / "us_lng_cargoes.csv", "where": {"departure_port": port}}
    parts = {
        "plant": part("supply", carrier="LNG"),
        "export": part("terminal", "plant", capacity="480000 m3", loading_rate="5000 t/h"),
        "buyers": part("liftings", "export", schedule=schedule),
    }
    run = simulate(parts, {"export.berths": berths}, start="2023-04-01", duration="368 d")
    assert run.summary["indicators"]["buyers"]["cargoes"] == ships
    assert np.isclose(total(run, target="buyers"), 19_260 * mmcf, rtol=1e-3)


def test_an_opening_stock_that_grows_with_the_tank_is_warned_of(tmp_path):
    def warned(fill):
        parts = importer(cargo_list(tmp_path), {"initial_fill": fill})
        vary = {"import.capacity": ["60 kt", "90 kt"]}
        study = h2route.stress(route(parts, duration="20 d"), vary, workers=1, progress=False)
        return any("as a mass" in each for each in study.summary["warnings"])

    assert (warned("40 %"), warned("24 kt"), warned(0)) == (True, False, False)


def test_an_opening_stock_may_be_a_mass_up_to_the_capacity(tmp_path):
    parts = importer(cargo_list(tmp_path), {"initial_fill": "24 kt", "capacity": "60 kt"})
    assert level(simulate(parts, duration="2 d"), "import")[0] == 24e6
    for fill in ("61 kt", "101 %"):
        parts["import"]["initial_fill"] = fill
        assert "more than its capacity" in refusal(parts)
