import pandas as pd
import pytest

import h2route
from h2route.physics.reactions import REACTIONS
from tests.support import ROUTES, assert_sound


def test_every_carrier_and_way_of_production_is_in_one():
    technologies = {
        keys.get("technology")
        for name in ROUTES
        for keys in h2route.load(name).to_dict()["components"].values()
    }
    assert technologies >= {
        "alkaline",
        "pem",
        "soec",
        "smr_ccs",
        "pyrolysis",
        "offshore",
        *REACTIONS,
    }


@pytest.mark.parametrize("name", ROUTES)
def test_a_builtin_is_sensibly_sized(name, builtin_run):
    run = builtin_run(name)
    assert_sound(run)
    assert run.summary["service_level"] > 0.99
    # The one real year has its wind speed at 10 m, which is worth its warning.
    assert [each for each in run.summary["warnings"] if "sand_point" not in each] == []
    # Where a year has only a few cargoes, their timing moves the stock by up to one.
    cargoes = run.summary["indicators"].get("ships", {}).get("cargoes", 40)
    most_kg = max(0.04, 1 / cargoes) * run.summary["delivered_h2_kg"]
    assert abs(run.summary["stock_change_h2_kg"]) < most_kg
    life = run.lifetime(wear=False).summary
    assert life["break_even_price"] == pytest.approx(life["lcoh"], rel=1e-9)
    for component, facts in run.summary["indicators"].items():
        assert facts.get("mean_load", 1) > 0.3 or component == "spot", component
        # Trailers that stand at a customer's small store serve as its storage.
        most = 0.5 if component == "trailers" else 1 / 3
        assert facts.get("waiting_share", 0) < most, component
        assert facts.get("curtailed_share", 0) < 0.6, component
        # A depot only lends trucks a place to load.
        if "lowest_kg" in facts and component != "depot":
            assert facts["highest_kg"] - facts["lowest_kg"] > 0.15 * facts["capacity_kg"], component


@pytest.mark.parametrize(
    "name",
    [
        "alaska-japan-nh3",
        "algeria-germany-ch4",
        "algeria-germany-pipeline",
        "australia-japan-nh3",
        "canada-germany-meoh",
        "chile-germany-lh2",
        "morocco-frankfurt-lh2",
    ],
)
@pytest.mark.slow
def test_initial_stock_does_not_decide_the_lcoh(name):
    scenario = h2route.load(name)
    if name == "chile-germany-lh2":
        # From nearly empty tanks, its first year on this seed still falls 3.5 % short.
        scenario = scenario.with_changes({"run_in": "2 a"})
    parts = scenario.to_dict()["components"]
    stores = [name for name, keys in parts.items() if keys["type"] in ("storage", "terminal")]
    low, high = (
        h2route.simulate(scenario.with_changes({f"{store}.initial_fill": fill for store in stores}))
        for fill in ("10 %", "90 %")
    )
    assert low.summary["lcoh"] == pytest.approx(high.summary["lcoh"], rel=0.01)


@pytest.mark.slow
def test_morocco_on_real_weather(data):
    path = data / "sites" / "morocco_unlocated.csv"
    changes = {f"{kind}.profile": {"file": path, "column": kind} for kind in ("wind", "pv")}
    run = h2route.simulate(h2route.load("morocco-frankfurt-lh2").with_changes(changes))
    assert run.summary["service_level"] > 0.99
    for kind in ("wind", "pv"):
        found = run.summary["indicators"][kind]["capacity_factor"]
        assert found == pytest.approx(pd.read_csv(path)[kind].mean())
        assert run.summary["weather"][kind] == {"kind": "real", "source": str(path)}
