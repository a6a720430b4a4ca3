import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import h2route
from h2route.outputs.design_tables import side_by_side
from h2route.scenarios.units import measure
from h2route.studies.design.corridor import Corridor
from h2route.studies.design.findings import findings
from h2route.studies.design.order import gaps
from tests.cli.test_commands import command  # noqa: F401
from tests.support import profile

SHORT = {"duration": "60 d", "run_in": "60 d"}
QUICK = {"replications": 1, "check_replications": 2, "max_designs": 2, "service_level": "10 %"}


def design(**options):
    options = {"site": "pilbara", "changes": SHORT, "workers": 1, **QUICK, **options}
    return h2route.design("Dampier", "Singapore", options.pop("demand", "100 kt/a"), **options)


def chains(carriers, deliver="hydrogen", site="pilbara", changes=None, **files):
    corridor = Corridor("Dampier", "Yokohama", "200 kt/a", site, files, deliver, None)
    found = corridor.chains(carriers, changes or {})
    return {carrier: each.to_dict()["components"] for carrier, each in found.items()}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return design(pipeline="300 km", out=tmp_path_factory.mktemp("design"))


def test_routes_come_cheapest_first_and_their_stages_add_up(study):
    routes = study.summary["routes"]
    assert {each["carrier"] for each in routes} == {"LH2", "NH3", "MeOH", "LOHC", "pipeline"}
    assert [each["lcoh"] for each in routes] == sorted(each["lcoh"] for each in routes)
    # Nothing has to be converted for 300 km of pipe.
    assert routes[0]["carrier"] == "pipeline"
    by_stage = study.stages.groupby("carrier")["per_kg_h2"].sum()
    assert by_stage.to_dict() == pytest.approx({e["carrier"]: e["lcoh"] for e in routes})
    assert (study.stages["per_kg_h2_low"] <= study.stages["per_kg_h2_high"]).all()


def test_a_pass_on_too_few_years_is_not_shown_as_certain(study):
    verdicts = next(row for row in side_by_side(study.summary, "+/-")[1] if row[0] == "Verdict")
    assert set(verdicts[1:]) == {"passes?"}
    assert "too few to be certain" in " ".join(study.summary["findings"])


def test_each_route_is_a_commented_file_with_its_sizes(study):
    for route in study.summary["routes"]:
        assert Path(route["scenario"]).read_text().count("#") > 8
        parts = h2route.load(route["scenario"]).to_dict()["components"]
        for key, value in route["design"].items():
            name, own = key.split(".")
            assert parts[name][own] == value
    summary = h2route.simulate(study.scenarios["NH3"]).summary
    assert summary["carrier"] == "GH2"
    assert summary["demand_h2_kg"] == pytest.approx(100e6 * 60 / 365)


def test_at_a_turning_point_the_two_routes_cost_the_same(study):
    lcoh = {each["carrier"]: each["lcoh"] for each in study.summary["routes"]}
    turn = next(e for e in study.summary["turning_points"] if e["input"].endswith(".capex"))
    costs = []
    for carrier in (turn["cheaper"], turn["dearer"]):
        run, factor = h2route.simulate(study.scenarios[carrier]), 1.0
        name = turn["input"].removesuffix(".capex")
        if turn["of"] in (None, carrier) and name in run.summary["components"]:
            lines = run.costs[run.costs["component"] == name]
            scales = lines["item"].isin(["capital", "fixed_opex", "stack_replacement"])
            factor += turn["change"] * lines["per_kg_h2"][scales].sum() / run.summary["lcoh"]
        costs.append(factor * lcoh[carrier])
    assert abs(costs[0] - costs[1]) < 0.3 * (lcoh[turn["dearer"]] - lcoh[turn["cheaper"]])


def test_the_command_prints_json_and_resumes(command):  # noqa: F811
    line = "design --from Dampier --to 1.26,103.8 --demand 50kt/a --site pilbara --carriers nh3"
    line += " --replications 1 --check-replications 1 --max-designs 2 --workers 1 --out here"
    line += " --service-level 10% --set duration=60d --set run_in=60d --set import.capacity=77kt"
    code, output, _ = command(*line.split(), "--json")
    (route,) = json.loads(output)["routes"]
    assert (code, route["carrier"], route["service_level"] > 0.1) == (0, "NH3", True)
    assert "import.capacity" not in route["design"]
    assert h2route.load(route["scenario"]).to_dict()["components"]["import"]["capacity"] == "77kt"
    _, screen, errors = command(*line.split())
    assert ", 0 are new" in errors
    assert f"{route['lcoh']:.2f}" in screen


def test_a_route_that_misses_the_target_is_not_ranked():
    changes = SHORT | {"electrolyzer.capacity": "1 MW"}
    summary = design(carriers=["NH3"], changes=changes, service_level="99 %").summary
    assert summary["findings"][0].startswith("No route was found")
    assert not summary["routes"][0]["passes"]


def test_a_carrier_that_is_delivered_as_it_is_holds_the_hydrogen_demanded():
    parts = chains(["NH3", "LH2"], "carrier")
    assert "cracker" not in parts["NH3"]
    # Ammonia is 3 x 1.008 parts hydrogen in 17.031.
    rate = measure(parts["NH3"]["customer"]["rate"], ("t/a",)).value
    assert rate == pytest.approx(200e3 * 17.031 / 3.024, rel=1e-3)
    assert parts["LH2"]["import"]["boil_off_to"] == "reliquefaction"


def test_a_weather_file_goes_before_the_site_and_a_farm_without_weather_is_left_out(tmp_path):
    file = profile(tmp_path, [0.4] * 24)["file"]
    (alone,) = chains(["MeOH"], site=None, wind=file).values()
    assert ("pv" not in alone, alone["wind"]["profile"]) == (True, {"file": file})
    (mixed,) = chains(["MeOH"], wind=file).values()
    assert (mixed["wind"]["profile"], mixed["pv"]["profile"]) == (
        {"file": file},
        {"site": "pilbara"},
    )


def test_a_change_goes_to_the_routes_that_have_its_component():
    parts = chains(["NH3", "LH2"], changes={"cracker.heat_from": "electric"})
    assert (parts["NH3"]["cracker"]["heat_from"], "cracker" in parts["LH2"]) == ("electric", False)


def sample(lcoh, effects):
    return SimpleNamespace(
        lcoh=SimpleNamespace(value=lcoh),
        lcoh_effects=np.array(effects),
        chain_of=np.arange(len(effects)),
        margin=lambda each: float(np.abs(each).max()),
    )


@pytest.mark.parametrize(
    ("dearer", "effects", "unsettled", "is_clear"),
    [
        (10.11, [1.0, -1.0], [], True),  # the same bad year cancels out
        (10.09, [1.0, -1.0], [], False),  # within what the search may leave
        (10.3, [1.3, -1.3], [], False),
        (10.5, [1.3, -1.3], [], True),
        (10.5, [1.0, -1.0], ["LH2"], False),
    ],
)
def test_a_gap_is_clear_only_beyond_chance_and_the_search(dearer, effects, unsettled, is_clear):
    found = list(
        gaps({"NH3": sample(10.0, [1.0, -1.0]), "LH2": sample(dearer, effects)}, unsettled)
    )
    proven = {"passes": True, "certain": True}
    routes = [{"carrier": c, "lcoh": x, **proven} for c, x in (("NH3", 10), ("LH2", dearer))]
    told = " ".join(findings(routes, found, [], "the target", "EUR/kg"))
    assert ("The cheapest route" in told, "cannot be told apart" in told) == (
        is_clear,
        not is_clear,
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"carriers": "NH3,coal"}, "there is no 'coal'"),
        ({"carriers": "pipeline"}, "needs its length"),
        ({"carriers": []}, "name at least one"),
        ({"site": "pilbra"}, "Did you mean 'pilbara'"),
        ({"site": None}, "need weather"),
        ({"wind": "nowhere.csv"}, "nowhere.csv"),
        ({"demand": "200 kt"}, "demand: "),
        ({"demand": "0 t/a"}, "is zero"),
        ({"deliver": "gas"}, "'hydrogen' or 'carrier'"),
        ({"pipeline": "3 MW"}, "For a pipeline"),
        ({"changes": {"craker.capex": 0}}, "craker"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(options, words):
    with pytest.raises(h2route.InputError, match=words):
        design(**options)
