import io
import json
from itertools import product
from statistics import NormalDist

import pandas as pd
import pytest
from rich.console import Console
from typer.testing import CliRunner

import h2route
from h2route.cli import app
from h2route.display.terminal.sensitivity import sensitivity_screen
from h2route.scenarios.units import split
from h2route.studies.jobs.workers import Workers
from h2route.studies.kinds import open_study
from tests.economics.priced_routes import ROUTES, new_values
from tests.support import annuity, part, profile, route


def three(low, base, high, unit, **more):
    return {"low": f"{low} {unit}", "base": f"{base} {unit}", "high": f"{high} {unit}", **more}


def site(uncertain, grid=None, **top):
    """An electrolyzer that runs flat out, with Rasool's ranges."""
    components = {
        "grid": part("grid", **(grid or {"price": "50 EUR/MWh"})),
        "plant": part("electrolyzer", power="grid", capacity="60 MW", specific_energy="55 kWh/kg")
        | {"capex": "1000 EUR/kW", "lifetime": "25 a"},
        "customer": part("demand", "plant", rate="1.2 t/h"),
    }
    return route(components, duration="1 d", uncertain=uncertain, **top)


RASOOL = {
    "electricity": three(30, 50, 70, "EUR/MWh", keys="grid.price"),
    "plant.capex": {"low": "0.9 MEUR/MW", "high": "1400 EUR/kW"},
    "plant.specific_energy": three(50, 55, 60, "kWh/kg"),
}


def lcoh(price, capex, energy, rate=0.08):
    return energy * (price / 1000 + capex * annuity(rate, 25) / 8760)


def bought(price, **uncertain):
    components = {
        "gate": part("supply", carrier="GH2", price=price),
        "customer": part("demand", "gate", rate="1 t/h"),
    }
    return route(components, duration="1 d", uncertain=uncertain)


def study(scenarios, **options):
    return h2route.sensitivity(scenarios, workers=1, progress=False, **options)


def only(result):
    (figures,) = result.summary["routes"].values()
    return figures


def test_the_tree_weighs_its_branches_and_simulates_only_the_physical_input():
    result = study(site(RASOOL))
    cases = list(product((30, 50, 70), (900, 1000, 1400), (50, 55, 60)))
    odds = [a * b * c for a, b, c in product((0.25, 0.5, 0.25), repeat=3)]
    assert list(result.branches["lcoh"]) == pytest.approx([lcoh(*each) for each in cases])
    assert list(result.branches["probability"]) == odds
    tree = only(result)["tree"]
    assert only(result)["simulations"] == 3
    assert tree["mean_lcoh"] == pytest.approx(lcoh(50, 1075, 55))
    # Mean cost over mean output: the output of a given power goes with 1 / energy.
    pooled = lcoh(50, 1075, 1) / (0.25 / 50 + 0.5 / 55 + 0.25 / 60)
    assert tree["expected_lcoh"] == pytest.approx(pooled)
    assert tree["expected_cost_per_gj"] == pytest.approx(pooled / 0.11996)
    assert tree["lowest_service_level"] == pytest.approx(1 / 1.2)
    assert "as little as 83.3 %" in result.summary["warnings"][-1]


def test_the_tornado_has_the_widest_bar_first_and_a_service_level_at_each_end():
    rate = {"economics.discount_rate": {"low": 0.05, "high": "10 %"}}
    bars = study(site(RASOOL | rate), method="tornado").tornado.set_index("input")
    assert bars.index[0] == "electricity"
    assert bars["swing"]["electricity"] == pytest.approx(40 * 55 / 1000)
    assert bars["lcoh_low"]["economics.discount_rate"] == pytest.approx(lcoh(50, 1000, 55, 0.05))
    ends = bars.loc["plant.specific_energy", ["service_level_low", "service_level_high"]]
    assert list(ends) == pytest.approx([1, 1 / 1.2])


TIED = {
    "electricity": RASOOL["electricity"] | {"probabilities": ["10 %", "60 %", "30 %"]},
    "plant.specific_energy": RASOOL["plant.specific_energy"] | {"follows": "electricity"},
    "plant.capex": RASOOL["plant.capex"],
}


def test_an_input_that_follows_another_shares_its_fork_and_its_bar():
    result = study(site(TIED))
    cases = product(((30, 50), (50, 55), (70, 60)), (900, 1000, 1400))
    assert list(result.branches["lcoh"]) == pytest.approx([lcoh(p, c, e) for (p, e), c in cases])
    odds = [a * b for a, b in product((0.1, 0.6, 0.3), (0.25, 0.5, 0.25))]
    assert list(result.branches["probability"]) == pytest.approx(odds)
    assert list(result.tornado["input"]) == [
        "electricity, with plant.specific_energy",
        "plant.capex",
    ]
    assert list(result.inputs["simulated"]) == [True, True, False]
    assert result.tornado["swing"][0] == pytest.approx(lcoh(70, 1000, 60) - lcoh(30, 1000, 50))


@pytest.mark.parametrize("distribution", ["triangular", "three_point"])
def test_an_input_that_follows_another_is_drawn_at_its_quantile(distribution):
    tied = {name: each | {"distribution": distribution} for name, each in TIED.items()}
    result = study(site(tied), method="monte_carlo", draws=100, simulations=10)
    price, energy = result.draws["electricity"], result.draws["plant.specific_energy"]
    assert list(energy) == pytest.approx(list(55 + (price - 50) / 4))
    assert price.nunique() == (10 if distribution == "triangular" else 3)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"follows": "electricty"}, "not listed. Did you mean 'electricity'"),
        ({"follows": "plant.specific_energy"}, "itself follows"),
        ({"follows": "plant.capex"}, "itself follows"),
        ({"follows": "electricity", "probabilities": [0.2, 0.6, 0.2]}, "those of 'electricity'"),
    ],
)
def test_an_input_cannot_follow_just_anything(keys, cause):
    with pytest.raises(h2route.InputError, match=cause):
        h2route.load(site(TIED | {"plant.capex": TIED["plant.capex"] | keys}))


def test_routes_that_would_not_meet_the_same_random_numbers_are_refused():
    with pytest.raises(h2route.InputError, match="another 'follows' in b than in a"):
        study({"a": site(TIED), "b": site(RASOOL)}, draws=10)


def test_a_study_resumes_from_its_folder_unless_a_price_has_changed(tmp_path, monkeypatch):
    first = study(site(RASOOL), out=tmp_path)
    dearer = RASOOL | {"electricity": three(30, 50, 90, "EUR/MWh", keys="grid.price")}
    assert study(site(dearer), out=tmp_path).branches["lcoh"].max() == pytest.approx(
        lcoh(90, 1400, 60)
    )
    monkeypatch.delattr(Workers, "submit")
    pd.testing.assert_frame_equal(study(site(RASOOL), out=tmp_path).branches, first.branches)


@pytest.mark.parametrize("name", ROUTES)
def test_pricing_from_the_logs_agrees_with_simulating_for_every_key(name):
    numeric = {k: v for k, v in new_values(ROUTES[name]).items() if str(v)[0].isdigit()}
    scenario = h2route.load(ROUTES[name]).with_changes(numeric)
    scaled = {
        "keys": [*numeric, "economics.discount_rate"],
        "relative": True,
        "low": 0.5,
        "high": 1,
    }
    result = study(scenario, changes={"uncertain": {"all": scaled}}, method="tornado")
    halved = {key: f"{split(v).value / 2} {split(v).unit}" for key, v in numeric.items()}
    for key in (key for key in numeric if key.endswith(".price_factor")):
        assert key.replace("_factor", "") in numeric
        halved[key.replace("_factor", "")] = numeric[key.replace("_factor", "")]
    fresh = h2route.simulate(scenario.with_changes(halved | {"economics.discount_rate": "4 %"}))
    assert only(result)["simulations"] == 1
    assert result.tornado["lcoh_low"][0] == pytest.approx(fresh.summary["lcoh"], rel=1e-9)


def test_scaling_a_catalogue_figure_leaves_its_neighbours_as_they_were():
    keys = ["export.capex", "liquefier.specific_energy"]
    slight = {key: {"relative": True, "low": 1 - 1e-7, "high": 2} for key in keys}
    changes = {"uncertain": slight, "electrolyzer.outlet_pressure": "10 bar"}
    bars = study(ROUTES["liquid"], changes=changes, method="tornado").tornado.set_index("input")
    run = h2route.simulate(h2route.load(ROUTES["liquid"]).with_changes(changes))
    assert list(bars["lcoh_low"]) == pytest.approx([run.summary["lcoh"]] * 2, rel=1e-5)
    tank = run.costs.set_index(["component", "item"]).loc["export", "capital"]
    added = bars["lcoh_high"]["export.capex"] - run.summary["lcoh"]
    assert added == pytest.approx(
        tank.per_kg_h2 * (1 + 0.02 * tank.capital_cost / tank.annual_cost)
    )


def test_hourly_prices_are_scaled_and_under_a_ceiling_they_are_simulated(tmp_path):
    grid = {"price": profile(tmp_path, [40, 100] * 12) | {"unit": "EUR/MWh"}}
    half = {"grid.price": {"relative": True, "low": "50 %", "high": "100 %"}}
    free = study(site(half, grid), method="tornado")
    assert (only(free)["simulations"], free.tornado["lcoh_low"][0]) == (
        1,
        pytest.approx(lcoh(35, 1000, 55)),
    )
    capped = study(site(half, grid | {"price_ceiling": "60 EUR/MWh"}), method="tornado").tornado
    assert capped["service_level_low"][0] == pytest.approx(2 * capped["service_level_high"][0])


@pytest.mark.parametrize(
    ("stated", "mean", "p90"),
    [
        (three(2, 3, 7, "EUR/kg"), 4, 7 - (0.1 * 5 * 4) ** 0.5),
        (three(2, 3, 7, "EUR/kg", distribution="uniform"), 4.5, 6.5),
        (
            three(2, 3, 7, "EUR/kg", distribution="three_point", probabilities=[0.5, 0.3, 0.2]),
            3.3,
            7,
        ),
        ({"distribution": "normal", "mean": "4 EUR/kg", "sd": "500 EUR/t"}, 4, 4.6408),
        ({"distribution": "lognormal", "mean": "4 EUR/kg", "sd": "1 EUR/kg"}, 4, 5.3203),
    ],
)
def test_monte_carlo_follows_each_distribution(stated, mean, p90):
    found = only(study(bought("3 EUR/kg", **{"gate.price": stated}), method="monte-carlo"))
    figures = found["monte_carlo"]
    assert (figures["expected_lcoh"], figures["lcoh_p90"]) == pytest.approx((mean, p90), rel=3e-3)


def test_routes_meet_the_same_draws_of_an_input_of_the_same_name():
    def normal(name, mean):
        stated = {"distribution": "normal", "mean": f"{mean} EUR/kg", "sd": "0.5 EUR/kg"}
        return bought(f"{mean} EUR/kg", **{name: stated | {"keys": "gate.price"}})

    def chance(other):
        routes = study({"a": normal("gas", 4), "b": other}, draws=1000).summary["routes"]
        return routes["a"]["monte_carlo"]["chance_cheapest"]

    assert chance(normal("gas", 4.3)) == 1
    assert chance(normal("gas", 4)) == 0.5
    assert chance(normal("power", 4.3)) == pytest.approx(NormalDist(0, 0.5**0.5).cdf(0.3), abs=0.04)
    assert chance(bought("4.3 EUR/kg")) == pytest.approx(NormalDist(4, 0.5).cdf(4.3), abs=0.002)


def test_draws_share_a_few_simulations_and_each_has_its_own_right_cost():
    result = study(site(RASOOL), method="monte_carlo", draws=60, simulations=4)
    draws = result.draws
    assert (only(result)["simulations"], draws["electricity"].nunique()) == (5, 60)
    expected = lcoh(draws["electricity"], draws["plant.capex"], draws["plant.specific_energy"])
    assert list(draws["lcoh"]) == pytest.approx(list(expected))


def test_a_case_that_delivers_nothing_is_not_cheap():
    changes = {"uncertain": {"trucks.count": {"low": 0, "high": 4}}, "tank.initial_fill": 0}
    result = study(ROUTES["liquid"], changes=changes)
    assert result.branches["lcoh"].isna().tolist() == [True, False, False]
    tree = only(result)["tree"]
    assert (tree["mean_lcoh"], tree["lcoh_p90"], tree["lowest_service_level"]) == (None, None, 0)
    assert tree["expected_lcoh"] > only(result)["lcoh"]


def test_without_a_list_the_main_prices_are_screened_and_no_odds_are_made_up():
    result = study(site({}))
    assert set(result.tornado["input"]) == {"grid.price", "plant.capex", "economics.discount_rate"}
    assert result.tornado["lcoh_high"][0] == pytest.approx(lcoh(60, 1000, 55))
    assert (result.summary["methods"], result.summary["screening"]) == (["tornado"], True)
    with pytest.raises(h2route.InputError, match="no odds"):
        study(site({}), method="tree")


def test_the_list_survives_in_a_runs_own_scenario_and_a_replaced_value_is_warned_of():
    frozen = h2route.simulate(site(RASOOL)).scenario
    result = study(frozen, changes={"grid.price": "99 EUR/MWh"})
    assert only(result)["tree"]["mean_lcoh"] == pytest.approx(lcoh(50, 1075, 55))
    assert "grid.price is 99 EUR/MWh in the scenario" in result.summary["warnings"][0]


@pytest.mark.parametrize(
    ("uncertain", "words"),
    [
        ([], "inputs by name"),
        ({"grid.price": {"low": "1 EUR/MWh"}}, "uncertain.grid.price.high: is missing"),
        ({"power": three(1, 2, 3, "EUR/MWh")}, "Name one under 'keys'"),
        ({"grid.prise": three(1, 2, 3, "EUR/MWh")}, "Did you mean 'price'"),
        ({"grid.price": three(3, 2, 1, "EUR/MWh")}, "must rise"),
        ({"grid.price": three(1, 2, 3, "km")}, "wrong kind of unit"),
        ({"grid.price": {"low": "1 km", "high": "90 EUR/MWh"}}, "Use one unit"),
        ({"grid.price": {"relative": True, "low": "-20 %", "high": "20 %"}}, "Write 80 %"),
        ({"grid.capacity": {"low": "1 MW", "high": "2 MW"}}, "Add 'base'"),
        ({"grid.price": three(1, 2, 3, "EUR/MWh", probabilities=[0.5, 0.5, 0.5])}, "add up to"),
        (RASOOL | {"grid.price": three(1, 2, 3, "EUR/MWh")}, "as another input does"),
        ({"plant.specific_energy": three(20, 55, 60, "kWh/kg")}, "With the values of 'uncertain'"),
    ],
)
def test_a_wrong_list_is_refused(uncertain, words):
    with pytest.raises(h2route.InputError, match=words):
        study(site(uncertain))


def test_the_command_prints_and_saves_and_workers_change_nothing(tmp_path, monkeypatch):
    file = tmp_path / "[bold]site.yaml"
    file.write_text(json.dumps(site(RASOOL, name="[bold]Site")))
    command = [
        "sensitivity",
        str(file),
        "--out",
        str(tmp_path / "out"),
        "--set",
        "plant.lifetime=25a",
    ]
    printed = CliRunner().invoke(app, [*command, "--workers", "1", "--draws", "5"]).stdout
    assert all(each in printed for each in ("[bold]Site", "27 branches", "5 draws", "83.3 %"))
    with monkeypatch.context() as patch:
        patch.setattr(Workers, "is_remote", True)  # each job is pickled, as for another process
        summary = json.loads(CliRunner().invoke(app, [*command, "--workers=1", "--json"]).stdout)
    saved = open_study(tmp_path / "out")
    assert saved.summary == summary
    pd.testing.assert_frame_equal(saved.branches, study(str(file)).branches)


def test_the_count_of_draws_is_that_of_each_route():
    routes = {name: site(RASOOL) for name in "abc"}
    summary = h2route.sensitivity(routes, draws=7, workers=1, progress=False).summary
    console = Console(width=100, record=True, file=io.StringIO())
    console.print(sensitivity_screen(summary))
    assert "Monte Carlo: 7 draws for each route" in console.export_text()


def test_a_case_that_lives_on_its_stock_does_not_show_a_full_service_level():
    scenario = bought("3 EUR/kg", **{"gate.rate": three(0.6, 2, 2, "t/h")})
    scenario["components"]["tank"] = part("storage", "gate", capacity="1 kt")
    scenario["components"]["customer"]["from"] = "tank"
    bar = study(scenario, method="tornado").tornado.iloc[0]
    assert (bar.service_level_low, bar.service_level_high) == pytest.approx((0.6, 1))
