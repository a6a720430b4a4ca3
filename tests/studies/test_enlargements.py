import pytest

import h2route
from h2route.routes.route import build_route
from h2route.studies.bottlenecks.enlargements import Enlargement, enlargements
from tests.support import ROUTES, part, route, shuttle


def listed(components, factor=1.5, **top):
    built = build_route(h2route.load(route(components, **top)))
    return {each.key: (each.before, each.after) for each in enlargements(built, factor)}


def test_sizes_keep_their_unit_and_counts_stay_whole():
    assert listed(shuttle()) == {
        "plant.rate": ("1000 t/h", "1500 t/h"),
        "export.capacity": ("40 kt", "60 kt"),
        "export.berths": (1, 2),
        "ships.count": (2, 3),
        "ships.capacity": ("10 kt", "15 kt"),
        "import.capacity": ("40 kt", "60 kt"),
        "import.berths": (1, 2),
    }


@pytest.mark.parametrize(("count", "after"), [(0, 1), (1, 2), (4, 5), (30, 33)])
def test_a_count_grows_by_at_least_one(count, after):
    assert listed(shuttle(count=count), 1.1)["ships.count"] == (count, after)


def test_what_is_unlimited_or_zero_or_never_used_is_left_out():
    parts = {
        "wind": part("wind", capacity="0 MW", profile="50 %"),
        "grid": part("grid"),
        "stack": part("electrolyzer", power=["wind", "grid"], capacity="1,200.5 kW")
        | {"specific_energy": "50 kWh/kg"},
        "bought": part("supply", carrier="GH2"),
        "tank": part("terminal", ["stack", "bought"], capacity="1 t", bays=2, loading_rate="1 t/h"),
        "pipe": part("pipeline", "tank", length="10 km"),
        "customer": part("demand", "pipe", rate="1 t/h"),
    }
    found = listed(parts, 2)
    assert list(found) == ["stack.capacity", "tank.capacity"]
    assert found["stack.capacity"][1] == "2401 kW"


@pytest.mark.parametrize(("max_power", "after"), [("10 MW", "15 MW"), ("25 %/h", None)])
def test_a_batterys_power_is_a_size_unless_it_follows_the_capacity(max_power, after):
    parts = {
        "grid": part("grid", capacity="20 MW"),
        "battery": part("battery", power="grid", capacity="40 MWh", max_power=max_power),
        "stack": part("electrolyzer", power=["grid", "battery"], capacity="30 MW")
        | {"specific_energy": "50 kWh/kg"},
        "customer": part("demand", "stack", rate="1 t/h"),
    }
    found = {key: values[1] for key, values in listed(parts).items()}
    assert (found["grid.capacity"], found["battery.capacity"]) == ("30 MW", "60 MWh")
    assert found.get("battery.max_power") == after


def piped(**pipe):
    return {
        "plant": part("supply", carrier="GH2"),
        "pipe": part("pipeline", "plant", length="200 km", **pipe),
        "customer": part("demand", "pipe", rate="500 t/h"),
    }


@pytest.mark.parametrize(
    ("pipe", "key"),
    [
        ({"capacity": "20 t/h"}, "capacity"),
        ({"diameter": "300 mm", "capacity": "10 t/h"}, "diameter"),
        *(({"diameter": "auto", "capacity": f"{t} t/h"}, "capacity") for t in (8, 11, 16, 25)),
    ],
)
def test_an_enlarged_pipeline_carries_more(pipe, key):
    scenario = h2route.load(route(piped(**pipe)))
    (size,) = enlargements(before := build_route(scenario), 1.1)
    after = build_route(scenario.with_changes({size.key: size.after}))
    carried = [each.components["pipe"].duty.capacity_kg_per_h for each in (before, after)]
    assert size.key == f"pipe.{key}"
    assert carried[1] >= 1.0999 * carried[0]


def test_figures_from_the_catalogue_and_volumes_are_sizes_too():
    found = list(enlargements(build_route(h2route.load("canada-germany-meoh")), 1.25))
    assert Enlargement("cavern", "cavern.capacity", "652200 m3", "815250 m3") in found
    assert Enlargement("cavern", "cavern.max_withdrawal", "8 %/d", "10 %/d") in found
    assert Enlargement("export", "export.loading_rate", "3000 t/h", "3750 t/h") in found


@pytest.mark.parametrize("name", ROUTES)
def test_a_built_in_route_takes_all_its_enlargements(name):
    scenario = h2route.load(name)
    built = build_route(scenario)
    found = list(enlargements(built, 1.25))
    given = built.of_type("grid", "demand", "arrivals")
    sized = {name for name, each in built.components.items() if each not in given}
    assert {each.component for each in found} == sized
    h2route.check(scenario.with_changes({each.key: each.after for each in found}))


@pytest.mark.parametrize("factor", [1, 0.5, float("nan"), float("inf")])
def test_a_factor_must_enlarge(factor):
    with pytest.raises(h2route.InputError, match="above 1"):
        listed(shuttle(), factor)
