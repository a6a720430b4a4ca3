import json

import pytest
from jsonschema import Draft7Validator
from typer.testing import CliRunner

import h2route
from h2route.cli import app
from h2route.components import TYPES
from h2route.routes.route import build_route
from h2route.scenarios.document import packaged_text
from h2route.scenarios.scenario import read_scenario
from h2route.scenarios.yaml_file import parse_yaml
from tests.support import part, route, shuttle


@pytest.fixture(scope="module")
def validator():
    return Draft7Validator(json.loads(CliRunner().invoke(app, ["schema"]).stdout))


def errors(validator, document):
    return [f"{each.json_path}: {each.message}" for each in validator.iter_errors(document)]


def test_it_is_a_schema_that_describes_every_key(validator, tmp_path):
    Draft7Validator.check_schema(validator.schema)
    rules = validator.schema["properties"]["components"]["additionalProperties"]["allOf"]
    for rule, kind in zip(rules, TYPES.values(), strict=True):
        described = [key for key, each in rule["then"]["properties"].items() if each["description"]]
        assert described == kind.settings_class.key_names()
    CliRunner().invoke(app, ["schema", "--out", str(tmp_path / "s.json")])
    assert json.loads((tmp_path / "s.json").read_text()) == validator.schema


@pytest.mark.parametrize("name", h2route.list_scenarios())
def test_a_built_in_is_valid_as_written_and_merged(validator, name):
    assert errors(validator, parse_yaml(packaged_text(name), name)[0]) == []
    assert errors(validator, read_scenario(name).to_dict()) == []


def test_a_scenario_with_every_figure_filled_in_is_valid(validator):
    document = build_route(read_scenario("chile-germany-lh2")).document
    assert errors(validator, document) == []


def test_every_shared_case_that_loads_is_valid(validator, data):
    cases = sorted((data.parent / "cases").glob("*.yaml"))
    if not cases:
        pytest.skip("there are no cases beside the data")
    for case in cases:
        if errors(validator, parse_yaml(case.read_text("utf-8"), case.name)[0]):
            with pytest.raises(h2route.InputError):
                h2route.load(case)


def with_wind(**keys):
    return route({"wind": part("wind", capacity="1 GW", profile="40 %") | keys})


def without_speed(catalogue):
    ships = part("ships", "export", count=2, capacity="10 kt", distance="4800 km")
    return route({"ships": ships}, catalogue=catalogue)


def electrolyzer(catalogue, **keys):
    return route({"a": part("electrolyzer", capacity="1 GW", **keys)}, catalogue=catalogue)


@pytest.mark.parametrize(
    "document",
    [
        with_wind(profile={"file": "a.csv", "column": 2}, capex=0, cost_share=0.5, lifetime=None),
        without_speed("default"),
        electrolyzer("own.yaml", technology="my_stack"),
        {"extends": "a.yaml", "components": {"grid": None, "ships": {"count": 4, "heel": None}}},
    ],
)
def test_what_is_allowed_is_valid(validator, document):
    assert errors(validator, document) == []


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ({"name": "Empty"}, "'components' is a required"),
        (route(shuttle(), durration="1 a"), "'durration' was unexpected"),
        (route(shuttle(), duration=1), "$.duration"),
        (route(shuttle(), economics={"discount_rate": 8}), "economics.discount_rate"),
        (route(shuttle(), economics={"curency": "EUR"}), "'curency' was unexpected"),
        (route(shuttle(count=2.5)), "ships.count"),
        (route(shuttle(fuel_shortfall="stolen")), "'stolen' is not one of"),
        (route({"a": {"capacity": "1 GW"}}), "'type' is a required"),
        (route({"a": part("demand", rate="1 t/h")}), "'from' is a required"),
        (with_wind(type="windmill"), "'windmill' is not one of"),
        (with_wind(berths=2), "'berths' was unexpected"),
        (with_wind(capacity=100), "wind.capacity"),
        (with_wind(capacity="-1 GW"), "wind.capacity"),
        (with_wind(profile={"fiel": "a.csv"}), "wind.profile"),
        (electrolyzer("default", technology="pen"), "'pen' is not one of"),
        (without_speed("none"), "'speed' is a required"),
        ({"extends": "a.yaml", "components": {"ships": {"cuont": 4}}}, "'cuont' was unexpected"),
    ],
)
def test_a_typical_mistake_is_not_valid(validator, document, words):
    assert words in "\n".join(errors(validator, document))


@pytest.mark.parametrize("own", ['{"title": "My settings"}', "[1]", "not JSON", ""])
def test_out_replaces_an_earlier_schema_but_no_other_file(validator, tmp_path, own):
    path = tmp_path / "s.json"
    path.write_text(own)
    refused = CliRunner().invoke(app, ["schema", "--out", str(path)])
    assert "would be overwritten" in str(refused.exception)
    assert path.read_text() == own
    path.write_text(json.dumps({"title": validator.schema["title"]}))
    CliRunner().invoke(app, ["schema", "--out", str(path)])
    assert json.loads(path.read_text()) == validator.schema
