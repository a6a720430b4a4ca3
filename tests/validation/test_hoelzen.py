import pytest

import h2route
from h2route.studies.several_routes import lasting_service
from tests.support import annuity, assert_sound, cost, rows
from tests.validation.page import assert_on_page
from validation import hoelzen, hoelzen_rules, hoelzen_transport
from validation.common import run, stored
from validation.hoelzen_sizing import SITES, scenario_name
from validation.one_year import in_weather, own_weather

EXPLAINED_MISSES = {"won": 0.11, "weak": 0.13, "woff": 0.22}


def test_the_page_is_up_to_date():
    assert_on_page(hoelzen)


@pytest.mark.parametrize("site", SITES)
def test_a_case_is_within_its_aim_or_at_its_explained_miss(site):
    case = dict(zip(SITES, hoelzen.cases(), strict=True))[site]
    assert case.is_missed == (site in EXPLAINED_MISSES)
    if case.is_missed:
        assert case.difference == pytest.approx(EXPLAINED_MISSES[site], abs=0.01)
    explained = hoelzen.at_published_power_cost(site, hoelzen.ours(site))
    assert explained == pytest.approx(case.published, rel=0.1)


@pytest.mark.parametrize("site", SITES)
def test_a_case_is_sound_and_meets_all_demand(site):
    result = run(scenario_name(site))
    assert_sound(result)
    assert lasting_service(result.summary) == pytest.approx(1, abs=1e-9)
    assert result.summary["warnings"] == []


@pytest.mark.parametrize("site", SITES)
def test_a_case_has_the_design_that_size_found(site):
    found = stored("hoelzen")["synthetic"][site]
    parts = h2route.load(scenario_name(site)).to_dict()["components"]
    assert {key: parts[key.split(".")[0]]["capacity"] for key in found["design"]} == found["design"]
    assert hoelzen.ours(site)["lcoh"] == pytest.approx(found["lcoh"], rel=1e-4)


def test_a_year_that_is_sized_for_is_the_scenarios_own():
    scenario = h2route.load(scenario_name("won"))
    again = h2route.simulate(in_weather(scenario, own_weather(scenario)), seed=9).summary
    assert again["lcoh"] == pytest.approx(hoelzen.ours("won")["lcoh"], rel=1e-9)


def test_the_battery_that_breaks_rule_1_still_delivers_for_less():
    found = stored("hoelzen")["rules"]["pv"]["more_stores"]
    scenario = hoelzen_rules.with_more_stores(h2route.load(scenario_name("pv")))
    summary = h2route.simulate(scenario.with_changes(found["design"])).summary
    assert lasting_service(summary) == pytest.approx(1, abs=1e-9)
    assert summary["lcoh"] == pytest.approx(found["lcoh"], rel=1e-6)
    assert summary["lcoh"] < hoelzen.ours("pv")["lcoh"] - 0.03


@pytest.mark.parametrize("site", SITES)
def test_the_verdicts_on_rules_1_6_and_7_are_those_of_the_stored_searches(site):
    rules, own = stored("hoelzen")["rules"][site], hoelzen.ours(site)
    assert rules["more_stores"]["design"]["vessel.capacity"] == "0 t"
    assert (own["lcoh"] - rules["more_stores"]["lcoh"] > 0.01) == (site == "pv")

    by_bar = {int(bar): each["lcoh"] for bar, each in rules["by_pressure"].items()}
    saved = by_bar[30] - min(by_bar.values())
    least, most = {"weak": (0.02, 0.04), "woff": (0.02, 0.04), "won": (0.015, 0.02)}.get(
        site, (0, 0.001)
    )
    assert least <= saved <= most

    rated = run(scenario_name(site)).summary["indicators"]["liquefier"]
    assert 1 < own["liquefier_kwh_per_kg"] / rated["specific_energy_kwh_per_kg"] < 1.02


def test_a_stored_pressure_still_gives_its_cost():
    found = stored("hoelzen")["rules"]["won"]["by_pressure"]["30"]
    scenario = hoelzen_rules.at_pressure(h2route.load(scenario_name("won")), 30)
    summary = h2route.simulate(scenario.with_changes(found["design"])).summary
    assert "compressor" not in summary["components"]
    assert summary["lcoh"] == pytest.approx(found["lcoh"], rel=1e-6)


def test_wind_and_liquefier_cost_what_the_papers_equations_give():
    result = run(scenario_name("won"))
    facts = result.summary["indicators"]
    per_kw = 900 / 0.98 * (annuity(0.04, 25) + 0.028) + 30 * annuity(0.04, 40)
    wind = rows(result.costs, component="wind")["annual_cost"].sum()
    assert wind == pytest.approx(per_kw * facts["wind"]["capacity_kw"], rel=1e-3)

    t_per_d = facts["liquefier"]["capacity_kg_per_h"] * 24 / 1000
    capital = 7_389_583 * t_per_d**0.724 * 0.84 / 1.33 / 0.98  # Tables A1, 2 and A3
    assert cost(result, "liquefier", "capital") == pytest.approx(
        capital * annuity(0.06, 20), rel=2e-3
    )


def test_the_import_terminal_and_the_trucks_need_the_papers_capital():
    capital = hoelzen_transport.costs(500, 1000).capital_cost
    assert [capital["import"], capital["trucks"]] == pytest.approx([413e6, 292e6], rel=0.05)


def test_the_fleet_is_the_papers_two_ships_on_a_short_route():
    assert (
        hoelzen_transport.ships_needed(500, 1000) == hoelzen_transport.ships_needed(500, 3000) == 2
    )
