"""Fleets with classes, several terminals or a plan."""

from functools import cache

import pandas as pd
import pytest

import h2route
from h2route.routes.route import build_route
from h2route.studies.bottlenecks.enlargements import enlargements
from h2route.studies.compare.fleets import by_class
from h2route.studies.compare.points import Sweep, changes_at
from tests.random_fleets import busy_route, random_route, with_one_more
from tests.support import annuity, assert_sound, cost, events, part, refusal, route, simulate, total

CALLS = {"speed": "25 km/h", "loading_time": "24 h", "unloading_time": "24 h"}
CLASSES = {
    "large": {"count": 1, "capacity": "40 kt", "charter_rate": "45000 EUR/d", "port_fee": "9 kEUR"},
    "small": {"count": 2, "capex": "50 MEUR", "lifetime": "20 a", "port_fee": "5 kEUR"},
}


def pool(**ships):
    """Round trips of 288 and 768 h. The two ports take 1.27 and 1.38 ships."""
    return {
        "plant": part("supply", carrier="NH3", price="600 EUR/t"),
        "export": part("terminal", "plant", capacity="60 kt"),
        "ships": part("ships", "export", count=3, capacity="25 kt", **CALLS)
        | {"distance": {"near": "3000 km", "far": "9000 km"}, **ships},
        "near": part("terminal", "ships", capacity="70 kt"),
        "far": part("terminal", "ships", capacity="60 kt"),
        "first": part("demand", "near", rate="110 t/h"),
        "second": part("demand", "far", rate="45 t/h"),
    }


def line(**ships):
    """A cargo lasts the buyer 400 h, of which the ship needs 288."""
    return {
        "plant": part("supply", carrier="NH3", price="600 EUR/t"),
        "export": part("terminal", "plant", capacity="60 kt"),
        "ships": part("ships", "export", count=1, capacity="20 kt", distance="3000 km", **CALLS)
        | {"dispatch": "planned", "fuel_use": "50 kg/km", "fuel_price": "600 EUR/t", **ships},
        "import": part("terminal", "ships", capacity="50 kt"),
        "buyer": part("demand", "import", rate="50 t/h"),
    }


def settled(components, changes=None, **top):
    return simulate(components, changes, **{"run_in": "120 d", **top})


def served(run):
    return [each["service_level"] for each in run.summary["demands"].values()]


@cache
def mixed():
    return settled(pool(classes=CLASSES, fuel_use="50 kg/km", fuel_price="600 EUR/t"))


def test_three_pooled_ships_do_what_takes_four_in_two_fleets():
    run = settled(pool())
    assert_sound(run)
    assert served(run) == [1, 1]
    assert not run.summary["warnings"]


def test_too_few_ships_are_shared_evenly_and_named_as_the_limit():
    run = settled(pool(count=2), run_in="1 a")
    assert served(run) == pytest.approx([2 / (1.267 + 1.382)] * 2, abs=0.05)
    assert run.summary["limited_by"]["cause"] == "fleet"
    assert "could bring 75.48 %" in run.summary["warnings"][-1]


@pytest.mark.parametrize(
    ("ships", "levels"), [({}, [1, 20 / 45]), ({"priority": ["far"]}, [85 / 110, 1])]
)
def test_short_product_goes_by_order_or_by_priority(ships, levels):
    run = settled(pool(**ships), {"plant.rate": "130 t/h"}, run_in="1 a")
    assert served(run) == pytest.approx(levels, abs=0.04)
    assert run.summary["limited_by"]["component"] == "plant"
    assert run.summary["levelized_h2_kg"] == pytest.approx(run.summary["produced_h2_kg"], rel=2e-3)


def test_a_stated_priority_also_holds_when_ships_are_short():
    assert served(settled(pool(count=2, priority="far")))[1] == 1


@pytest.mark.parametrize(("t_per_h", "km_per_h"), [(50, 6000 / 352), (62.5, 6000 / 272), (20, 15)])
def test_a_ship_steams_as_slowly_as_its_cargoes_allow(t_per_h, km_per_h):
    run = settled(line(min_speed="15 km/h"), {"buyer.rate": f"{t_per_h} t/h"})
    voyages = run.voyages().query("voyage > 1")
    assert served(run) == [1]
    for column in ("speed_km_per_h", "ballast_speed_km_per_h"):
        assert voyages[column].to_numpy() == pytest.approx(km_per_h, rel=0.01)
    eur_per_voyage = 6000 * 50 * 0.6 * (km_per_h / 25) ** 2
    fuel = run.costs.query("component == 'ships'")["annual_cost"].sum()
    assert fuel == pytest.approx(eur_per_voyage * 8760 * t_per_h / 20_000, rel=0.01)
    kwh_per_eur = total(run, "energy_kwh", kind="fuel") / cost(run, "ships", "fuel")
    assert voyages["fuel_kwh"].to_numpy() == pytest.approx(eur_per_voyage * kwh_per_eur, rel=0.02)
    for actual in ("arrival", "departure"):
        assert (voyages[actual] - voyages[f"planned_{actual}"]).abs().max() < pd.Timedelta("4h")


def test_ships_that_are_not_needed_lie_idle_and_empty():
    run = settled(line(count=3))
    assert set(events(run, component="ships").query("unit > 1")["event"]) == {"idle"}
    assert events(run, event="idle")["mass_kg"].max() < 1e-6
    assert events(run, event="waiting_space").empty


def test_a_small_tank_gets_part_cargoes_if_they_last_a_round_trip():
    run = settled(line(), {"import.capacity": "8 kt", "buyer.rate": "10 t/h"})
    assert served(run) == [1]
    assert run.voyages()["unloaded_kg"].between(7e6, 8e6).all()
    assert run.summary["indicators"]["ships"]["time_by_event"]["unloading"] < 0.02


def test_a_plan_knows_nothing_of_a_stop_until_it_comes_and_then_sends_another_ship():
    stop = {"component": "ships", "start": "2030-04-01", "duration": "120 d", "units": 1}
    calm, struck = (settled(line(count=2), disruptions=each) for each in ([], [stop]))
    before = [each.events[each.events["end"] < "2030-04-01"] for each in (calm, struck)]
    pd.testing.assert_frame_equal(*before, check_categorical=False)
    assert served(struck) == [1]
    assert set(struck.voyages()["unit"]) == {1, 2}


def test_two_loading_terminals_are_both_emptied_when_each_is_needed():
    parts = pool(count=4)
    parts["plant"]["rate"] = "85 t/h"
    parts |= {"other": parts["plant"], "second_export": parts["export"] | {"from": "other"}}
    ways = {"near": "3000 km", "far": {"export": "9000 km", "second_export": "7000 km"}}
    parts["ships"] |= {"from": ["export", "second_export"], "distance": ways}
    run = settled(parts)
    assert_sound(run)
    assert served(run) == [1, 1]
    far = run.voyages().query("whole and destination == 'far'")
    assert far["distance_km"].to_numpy() == pytest.approx(9000 - 2000 * (far["origin"] != "export"))


def test_each_class_pays_its_own_way():
    run = mixed()
    assert_sound(run)
    assert cost(run, "ships", "charter") == pytest.approx(45_000 * 365)
    assert cost(run, "ships", "capital") == pytest.approx(100e6 * annuity(0.08, 20))
    calls = run.events.query("finished and event in ('loading', 'unloading')")["unit"]
    assert cost(run, "ships", "port_fees") == 9000 * (calls == 1).sum() + 5000 * (calls > 1).sum()
    sizes = run.voyages().groupby("class")["unloaded_kg"].max()
    assert sizes.to_dict() == pytest.approx({"large": 40e6, "small": 25e6})


def test_classes_on_one_line_sail_by_rules_at_their_own_speeds():
    classes = {"fast": {"speed": "50 km/h", "loading_time": "12 h"}, "slow": {}}
    run = simulate(line(dispatch="rules", classes=classes), {"buyer.rate": "1 kt/h"})
    hours = events(run, component="ships").query("finished and to_h < 8760")
    hours = (
        (hours["to_h"] - hours["from_h"])
        .groupby([hours["event"], hours["unit"]], observed=True)
        .median()
    )
    assert [hours[each, n] for each in ("laden", "loading") for n in (1, 2)] == [60, 120, 12, 24]


def test_the_lcoh_of_a_pool_does_not_move_with_the_position_of_its_ships():
    parts = pool(fuel_use="50 kg/km", fuel_price="600 EUR/t", port_fee="100 kEUR")
    parts["plant"]["price"] = 0
    cargoes = [8760 * t_per_h / 25_000 for t_per_h in (110, 45)]
    annual = cargoes[0] * (6000 * 30 + 200e3) + cargoes[1] * (18_000 * 30 + 200e3)
    for days in (120, 131):
        summary = settled(parts, run_in=f"{days} d").summary
        assert summary["annual_cost"] == pytest.approx(annual, rel=1e-3)
        assert summary["levelized_h2_kg"] == pytest.approx(summary["demand_h2_kg"])


def test_each_buyer_pays_for_the_voyages_and_the_ship_time_that_it_takes():
    parts = pool(fuel_use="50 kg/km", fuel_price="600 EUR/t", charter_rate="30000 EUR/d")
    demands = settled(parts).summary["demands"]
    eur_per_h = 3 * 30_000 / 24 / ((110 * 288 + 45 * 768) / 25_000)
    expected = [600 + (km * 30 + h * eur_per_h) / 25_000 for km, h in ((6000, 288), (18_000, 768))]
    assert [each["cost_per_t"] for each in demands.values()] == pytest.approx(expected, abs=0.1)


def test_classes_get_the_catalogues_figures_for_their_size_and_keep_them(tmp_path):
    classes = {"large": {"count": 1, "capacity": "40 kt"}, "small": {"count": 2}}
    parts = pool(classes=classes) | {"grid": part("grid")}
    for name in ("export", "near", "far"):
        parts[name]["power"] = "grid"
    run = simulate(parts, catalogue="default", duration="60 d")
    capital = 0
    for own in classes.values():
        alone = h2route.load(route(parts, catalogue="default")).with_changes(
            {"ships.classes": None} | {f"ships.{key}": each for key, each in own.items()}
        )
        capital += build_route(alone).components["ships"].capex()
    assert cost(run, "ships", "capital", "capital_cost") == pytest.approx(capital)

    saved = h2route.open_run(run.save(tmp_path, report=False))
    again = h2route.simulate(tmp_path / "scenario.yaml")
    pd.testing.assert_frame_equal(again.flows, run.flows)
    pd.testing.assert_frame_equal(saved.voyages(), run.voyages())
    assert again.summary["warnings"] == run.summary["warnings"]
    assert "classes.large.capex" in set(run.assumptions()["key"])
    hired = saved.reprice({"ships.charter_rate": "1000 EUR/d"})
    assert (cost(hired, "ships", "charter"), cost(hired, "ships", "capital")) == (3 * 365e3, 0)
    assert saved.reprice({"ships.classes.small.capex": 0}).summary["lcoh"] < run.summary["lcoh"]
    with pytest.raises(h2route.InputError, match=r"classes\.small\.count would alter"):
        saved.reprice({"ships.classes.small.count": 3})


def test_ways_come_from_the_ports_and_a_closed_canal_lengthens_only_its_own():
    parts = pool(canal_fee="100 kEUR", count=5)
    del parts["ships"]["distance"]
    for name, port in (("export", "Jubail"), ("near", "Karachi"), ("far", "Rotterdam")):
        parts[name]["port"] = port
    run = simulate(parts, duration="120 d")
    km = run.voyages().groupby("destination")["distance_km"].max()
    assert km.to_dict() == pytest.approx({"near": 1800, "far": 11_900}, rel=0.1)
    far = events(run, event="laden", stop="far"), events(run, event="unloading", stop="far")
    assert cost(run, "ships", "canal_fees") * 120 / 365 == pytest.approx(1e5 * sum(map(len, far)))
    closed = {"component": "ships", "start": "2030-01-01", "canal": "suez"}
    around = simulate(parts, duration="120 d", disruptions=[closed])
    longer = around.voyages().groupby("destination")["distance_km"].max() / km
    assert longer.to_dict() == pytest.approx({"near": 1, "far": 1.75}, rel=0.05)
    assert cost(around, "ships", "canal_fees") == 0


def test_a_held_ship_stays_and_the_plan_goes_on_without_it():
    def hold(chain):
        chain.hold("ships", 1)
        yield chain.env.timeout(4000)
        chain.send("ships", 1)

    run = h2route.simulate(route(line(count=2)), processes=[hold])
    assert_sound(run)
    assert served(run) == [1]
    assert events(run, event="laden", unit=1)["from_h"].min() >= 4000


@pytest.mark.parametrize(
    "other",
    [
        {"spot": part("demand", "export", rate="1 kt/h", firm=False, keep_stock="20 %")},
        {"local": part("demand", "export", rate="80 t/h")},
    ],
)
def test_a_ship_goes_in_where_others_would_keep_a_cargo_from_gathering(other):
    assert served(settled(line(count=2) | other, {"plant.rate": "70 t/h"}))[0] == 1


def test_a_backup_supply_does_not_keep_the_ships_away():
    parts = line() | {"backup": part("supply", carrier="NH3")}
    parts["import"]["from"] = ["ships", "backup"]
    planned, by_rules = (settled(parts, {"ships.dispatch": each}) for each in ("planned", "rules"))
    assert total(planned, source="ships", target="import") == pytest.approx(
        total(by_rules, source="ships", target="import"), rel=0.01
    )


def test_a_buyer_with_two_terminals_is_not_said_to_lack_ships():
    parts = pool()
    del parts["second"]
    parts["first"] |= {"from": ["near", "far"], "rate": "200 t/h"}
    assert "cannot carry" not in str(settled(parts).summary["warnings"])


def test_a_terminal_with_only_spot_buyers_gets_the_ships_that_are_spare():
    few, many = (settled(pool(count=each), {"second.firm": False}) for each in (1, 4))
    assert total(few, target="second") == 0
    assert served(many)[0] == 1
    assert total(many, target="second") > 0.5 * 45e3 * 8760


def test_spot_sales_at_one_port_take_no_ship_that_a_contract_needs():
    spot = part("demand", "near", rate="200 t/h", firm=False, keep_stock="60 %")
    assert min(served(settled(pool() | {"spot": spot}))[:2]) > 0.995


def test_studies_vary_each_class_and_stretch_each_way():
    built = build_route(h2route.load(route(pool(classes=CLASSES))))
    sizes = {each.key: each.after for each in enlargements(built, 1.25)}
    assert sizes["ships.classes.small.count"] == 3
    assert sizes["ships.classes.small.capacity"] == "31.25 kt"
    assert "far.berths" in sizes
    assert list(by_class(built, {"ships": 6}).values()) == [2, 4]
    mean_km = (110 * 3000 + 45 * 9000) / 155
    changes = changes_at(Sweep("distance", []), 2 * mean_km, built, built.of_type("ships"))
    ways = build_route(built.scenario.with_changes(changes)).components["ships"].ways()
    assert [each.distance_km for each in ways.values()] == pytest.approx([6000, 18_000])


def test_a_stress_test_finds_the_count_of_a_class():
    scenario = route(pool(classes={"small": {}}, charter_rate="30000 EUR/d"))
    vary = {"ships.classes.small.count": [2, 3]}
    study = h2route.stress(scenario, vary=vary, replications=1, workers=1)
    assert study.designs["passes"].tolist() == [False, True]


@pytest.mark.parametrize(
    ("ships", "key"),
    [
        ({"charter_rate": "1000 EUR/d"}, "ships.charter_rate"),
        ({"classes": CLASSES}, "ships.classes.small.capex"),
    ],
)
def test_a_sensitivity_study_moves_a_pools_prices(ships, key):
    uncertain = {key: {"relative": True, "low": "50 %", "high": "200 %"}}
    scenario = route(pool(**ships), duration="90 d", uncertain=uncertain)
    study = h2route.sensitivity(scenario, workers=1)
    row = study.tables["tornado"].iloc[0]
    assert row["lcoh_high"] - row["lcoh_base"] == pytest.approx(
        2 * (row["lcoh_base"] - row["lcoh_low"])
    )
    assert row["lcoh_high"] > row["lcoh_low"]


def test_the_report_shows_a_pool():
    assert "Idle" in mixed().report_html()


@pytest.mark.parametrize(
    ("ships", "cause"),
    [
        ({"distance": {"near": "3000 km"}}, "needs a 'port' at export and far"),
        ({"distance": {"near": "1 km", "fra": "9 km"}}, "'fra' is no terminal"),
        ({"distance": {"near": "3000 km", "far": "9000"}}, "ships.distance.far"),
        ({"distance": {"export": "1000 km", "far": "9000 km"}}, "stated twice"),
        ({"priority": ["first"]}, "no terminal that it unloads at"),
        ({"min_speed": "30 km/h"}, "above its 'speed'"),
        ({"timetable": "5 d"}, "both say when to sail"),
        ({"count": 201}, "at most 200 ships"),
        ({"classes": ["large"]}, "a name and keys for each class"),
        ({"classes": {"a": {"sped": "1 kn"}}}, "ships.classes.a.sped"),
        ({"classes": {"a": {"distance": "1 km"}}}, "holds for the whole fleet"),
        ({"classes": {"a": {"fuel_price": "1 EUR/t"}, "b": {}}}, "differ in 'fuel_price'"),
        ({"classes": {str(n): {} for n in range(21)}}, "the limit is 20"),
    ],
)
def test_bad_input_is_named(ships, cause):
    assert cause in refusal(pool(**ships))


@pytest.mark.parametrize(
    ("parts", "key"),
    [
        (pool(dispatch="rules"), "dispatch"),
        (line(dispatch="rules", min_speed="20 km/h"), "min_speed"),
        (line(priority="import"), "priority"),
        (line(classes={"only": {"count": 2}}), "count"),
    ],
)
def test_a_key_without_effect_is_warned_of(parts, key):
    (warning,) = build_route(h2route.load(route(parts))).warnings
    assert warning.startswith(f"ships.{key}: no effect")


@pytest.mark.parametrize("make", [random_route, busy_route])
@pytest.mark.parametrize(("seed", "ports", "origins"), [(1, 1, 1), (2, 1, 1), (4, 2, 1), (5, 2, 2)])
@pytest.mark.slow
def test_on_random_routes_a_plan_or_another_ship_does_no_harm(make, seed, ports, origins):
    scenario = make(seed, ports, origins, years=1)
    run, more = h2route.simulate(scenario), h2route.simulate(with_one_more(scenario))
    assert_sound(more)
    level = run.summary["service_level"]
    assert more.summary["service_level"] > level - 0.01
    assert run.monthly()["delivered_h2_kg"].iloc[-3:].sum() > 0
    if ports == 1:
        by_rules = h2route.simulate(scenario.with_changes({"dispatch": "rules"}))
        assert level > by_rules.summary["service_level"] - 0.01


def test_a_ship_waits_for_a_cargo_that_is_far_off_and_sails_with_a_part_of_it():
    slow = {"plant.rate": "2 t/h"}
    waiting = settled(line(), slow).summary["indicators"]["ships"]["time_by_event"]
    assert waiting["waiting_cargo"] > 0.9
    loads_kg = settled(line(longest_wait="60 d"), slow).voyages().query("whole")["loaded_kg"]
    # It is away for 240 h, unloads for 4 h and waits for 60 days, while 2 t/h gather.
    assert loads_kg.iloc[1:].tolist() == pytest.approx([2000 * (244 + 1440)] * 3, rel=0.02)


def narrow(**counts):
    """`near` takes only the small class."""
    sizes = {"large": "50 kt", "small": "25 kt"}
    parts = pool(classes={name: {"count": counts[name], "capacity": sizes[name]} for name in sizes})
    del parts["ships"]["count"], parts["ships"]["capacity"]
    parts["near"]["max_ship"], parts["far"]["capacity"] = "30 kt", "100 kt"
    return parts


def test_a_class_keeps_to_the_ports_that_take_it():
    run = settled(narrow(large=1, small=2))
    assert served(run) == [1, 1]
    assert set(run.voyages().query("destination == 'near'")["class"]) == {"small"}
    assert not run.summary["warnings"]


def test_large_ships_do_not_make_up_for_a_lack_of_small_ones():
    run = settled(narrow(large=3, small=1), run_in="1 a")
    near_t_per_h = 25_000 / 288
    assert served(run) == pytest.approx([near_t_per_h / 110, 1], abs=0.02)
    assert run.summary["limited_by"]["cause"] == "fleet"
    assert f"could bring {100 * (near_t_per_h + 45) / 155:.1f}" in run.summary["warnings"][-1]


def test_a_port_or_a_class_that_fits_nothing_is_named():
    run = settled(narrow(large=2, small=0), run_in="1 a")
    assert served(run) == [0, 1]
    assert "No ship of ships calls at near" in run.summary["warnings"][0]
    parts = narrow(large=1, small=2)
    parts["export"]["max_ship"] = "40 kt"
    assert "'large' fits none of its ways" in refusal(parts)
    parts["near"]["max_ship"] = "20 kt"
    assert "25,000 t is larger than the 'max_ship' of 20,000 t at near" in refusal(parts)


def test_a_plan_allows_for_the_tide_and_the_hours_of_entry():
    """The tank holds 20 h more than a cargo, and the port can be closed for longer."""
    rules = {"entry": "08:00-16:00", "tide": {"window": "4 h"}, "capacity": "21 kt"}
    run = settled(line(min_speed="15 km/h"), {f"import.{k}": each for k, each in rules.items()})
    assert served(run) == [1]
    assert run.voyages()["speed_km_per_h"].median() < 24


def test_a_slow_berth_counts_as_work_and_in_what_the_fleet_can_carry():
    berths = {"jetty": {"for": "ships", "loading_rate": "100 t/h"}}
    run = settled(line(), {"import.berths": berths}, run_in="2 a")
    assert run.summary["indicators"]["ships"]["waiting_share"] < 0.01
    assert f"could bring {100 * 400 / (264 + 200):.1f}" in run.summary["warnings"][-1]


@pytest.mark.parametrize("kind", ["every", "random"])
def test_a_plan_provides_for_liftings(kind):
    parts = line(min_speed="15 km/h")
    parts["buyer"] = part("liftings", "import", schedule={kind: "40 h", "cargo": "2 kt"})
    run = settled(parts, {"import.berths": 2, "import.capacity": "80 kt"}, run_in="1 a")
    assert run.summary["indicators"]["buyer"]["longest_wait_h"] == 0
    assert run.voyages()["speed_km_per_h"].mean() < 0.95 * 25


def test_planned_barges_send_on_what_other_peoples_ships_bring():
    parts = line(capacity="2 kt", distance="250 km", count=3, speed="12 km/h")
    parts["plant"] = part("arrivals", carrier="NH3", schedule={"every": "20 d", "cargo": "25 kt"})
    parts["export"]["berths"], parts["import"]["capacity"] = 2, "8 kt"
    run = settled(parts)
    assert_sound(run)
    assert served(run) == [1]


def test_spot_sales_at_the_loading_terminal_are_not_taken_for_a_lack_of_product():
    parts = pool(count=4, min_speed="15 km/h")
    parts["plant"]["rate"], parts["export"]["capacity"] = "200 t/h", "150 kt"
    spot = part("demand", "export", rate="100 t/h", firm=False, keep_stock="80 %")
    alone, selling = (settled(each, run_in="1 a") for each in (parts, parts | {"spot": spot}))
    assert served(selling)[:2] == [1, 1]
    speeds = [each.voyages()["ballast_speed_km_per_h"].mean() for each in (alone, selling)]
    assert speeds[1] == pytest.approx(speeds[0], rel=0.03)


def test_a_spare_ship_does_not_lie_at_the_berth_that_liftings_need():
    parts = line(count=3)
    parts["plant"]["rate"], parts["export"]["capacity"] = "75 t/h", "24 kt"
    schedule = {"every": "100 h", "cargo": "2 kt"}
    parts["trader"] = part("liftings", "export", schedule=schedule, longest_wait="3 d")
    run = settled(parts, run_in="1 a")
    assert run.summary["service_level"] == 1
    assert run.events.query("component == 'ships' and event == 'loading'").held_up_h.max() < 24
