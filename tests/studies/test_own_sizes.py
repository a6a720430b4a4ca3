"""`size` without ranges."""

import pytest

import h2route
from h2route.scenarios.units import split
from h2route.studies.size.own_space import own_space
from tests.studies.routes import fleet
from tests.studies.test_size import firm_supply
from tests.support import ROUTES, annuity, part, profile, route


def by_day(tmp_path, **sizes):
    sun = profile(tmp_path, [0] * 6 + [1] * 12 + [0] * 6)
    scenario = h2route.load(firm_supply(sun, "1 %", duration="2 d", run_in="2 d"))
    return scenario.with_changes({f"{name}.capacity": size for name, size in sizes.items()})


@pytest.mark.parametrize(
    "sizes",
    [{"pv": "1 MW", "stack": "1 MW", "store": "1 t"}, {"pv": "90 GW", "store": "500 kt"}],
)
@pytest.mark.slow
def test_it_finds_the_least_cost_from_sizes_that_are_far_off(tmp_path, sizes):
    study = h2route.size(by_day(tmp_path, **sizes), service_level=1, workers=1)
    best = study.summary["best"]
    # Half a day of sun takes twice the power and a night in store. Wind at 1 % is not worth it.
    capital = 1e6 * (600 + 800) + 120e3 * 40
    assert 1 - 1e-9 < best["lcoh"] / (capital * (annuity(0.08, 20) + 0.02) / 87.6e6) < 1.01
    assert split(best["design"]["wind.capacity"]).value == 0
    assert study.summary["chose_keys"] and study.summary["settled"]


@pytest.mark.slow
def test_it_gets_there_where_the_balances_start_it_far_too_small():
    def throttle(chain):
        chain.set_limit("plant", 0.04)
        yield chain.env.timeout(1)

    plant = part("supply", carrier="GH2", rate="1 t/h", capex="1 MEUR/(t/h)", lifetime="20 a")
    scenario = route(
        {"plant": plant, "user": part("demand", "plant", rate="1 t/h")}, duration="2 d"
    )
    options = {"replications": 1, "check_replications": 1, "service_level": 1, "workers": 1}
    best = h2route.size(scenario, processes=[throttle], **options).summary["best"]
    assert 25 <= split(best["design"]["plant.rate"]).value < 25.5


def keys_of(scenario, kept=None):
    return [axis.key for axis in own_space(h2route.load(scenario), kept)[0].axes]


def test_it_chooses_only_sizes_that_change_the_cost():
    # The plant has no capital cost, and that of a ship is a sum.
    assert keys_of(fleet()) == ["export.capacity", "ships.count", "import.capacity"]
    assert keys_of(fleet(), ["ships.count"]) == ["export.capacity", "import.capacity"]


def test_the_first_design_has_the_ships_that_the_demand_takes():
    scenario = h2route.load(fleet()).with_changes({"ships.count": 40})
    space, _ = own_space(scenario)
    # 100 t/h over 34.7 t/h for each ship, with a margin.
    assert space.design(space.start)["ships.count"] in (3, 4)


def test_a_design_that_is_enlarged_for_safety_keeps_its_whole_numbers():
    space, _ = own_space(h2route.load(fleet()))
    larger = space.design(space.enlarged((30.0, 3.0, 50.0), 1.02))
    assert larger == {"export.capacity": "30.6 kt", "ships.count": 3, "import.capacity": "51 kt"}


@pytest.mark.parametrize("name", ROUTES)
@pytest.mark.slow
def test_every_builtin_has_a_first_design_that_can_run(name):
    space, _ = own_space(scenario := h2route.load(name))
    first = scenario.with_changes({**space.design(space.start), "duration": "3 d", "run_in": 0})
    assert h2route.simulate(first).summary["delivered_h2_kg"] > 0
    assert not {"trucks.capacity", "trailers.capacity"} & set(space.design(space.start))
