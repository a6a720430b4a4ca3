"""The same jobs in PyPSA and in OpenCLSim: `pip install ".[benchmark]"`, then run this file.

The weather is the real Moroccan year if H2ROUTE_TEST_DATA names its folder, and else synthetic.
"""

import logging
import os
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
import pypsa
import shapely
import simpy
from openclsim import core, model
from timing import in_turn, seconds, show

import h2route
from h2route.components.costs import capital_recovery_factor
from h2route.profiles.sites import SITES
from h2route.profiles.synthetic import synthetic_weather
from h2route.scenarios.header import Header

MWH_PER_T, DEMAND_T_PER_H = 50.0, 10.0
# Capital in EUR for each MW or tonne, and sizes that leave some demand unmet.
CAPEX = {"pv": 600e3, "wind": 1200e3, "electrolyzer": 800e3, "store": 40e3}
SIZES = {"pv": 200.0, "wind": 900.0, "electrolyzer": 650.0, "store": 500.0}
BOUNDS = {"pv": "0MW..800MW", "wind": "300MW..2000MW", "electrolyzer": "400MW..1500MW"}
BOUNDS |= {"store": "500t..10000t"}
YEARLY = capital_recovery_factor(0.08, 20) + 0.02
HOUR_S = 3600


def weather() -> pd.DataFrame:
    if folder := os.environ.get("H2ROUTE_TEST_DATA"):
        return pd.read_csv(Path(folder, "sites", "morocco_unlocated.csv"))[["pv", "wind"]]
    period = Header.read({"run_in": "0 d", "components": {}}).period
    kinds = SITES["morocco"].items()
    return pd.DataFrame({kind: synthetic_weather(kind, each, period, 1) for kind, each in kinds})


def on_site(shares: pd.DataFrame, run_in: str) -> h2route.Scenario:
    parts: dict[str, dict[str, Any]] = {
        "pv": {"type": "pv", "profile": shares["pv"]},
        "wind": {"type": "wind", "profile": shares["wind"]},
        "electrolyzer": {"type": "electrolyzer", "power": ["wind", "pv"]},
        "store": {"type": "storage", "from": "electrolyzer"},
    }
    parts["electrolyzer"]["specific_energy"] = f"{MWH_PER_T} kWh/kg"
    for name, keys in parts.items():
        unit = "t" if name == "store" else "MW"
        keys |= {"capacity": f"{SIZES[name]} {unit}", "capex": f"{CAPEX[name]} EUR/{unit}"}
        keys |= {"fixed_opex": "2 %/a", "lifetime": "20 a"}
    parts["customer"] = {"type": "demand", "from": "store", "rate": f"{DEMAND_T_PER_H} t/h"}
    return h2route.load({"catalogue": "none", "run_in": run_in, "components": parts})


def in_pypsa(shares: pd.DataFrame, *, sizing: bool) -> pypsa.Network:
    def size(name: str, key: str = "p_nom") -> dict[str, Any]:
        if sizing:
            return {f"{key}_extendable": True, "capital_cost": YEARLY * CAPEX[name]}
        return {key: SIZES[name]}

    network = pypsa.Network(snapshots=shares.index)
    network.add("Bus", ["power", "hydrogen"])
    for kind in ("pv", "wind"):
        network.add("Generator", kind, bus="power", p_max_pu=shares[kind], **size(kind))
    ends = {"bus0": "power", "bus1": "hydrogen", "efficiency": 1 / MWH_PER_T}
    network.add("Link", "electrolyzer", **ends, **size("electrolyzer"))
    start = {"e_cyclic": True} if sizing else {"e_initial": SIZES["store"] / 2}
    network.add("Store", "store", bus="hydrogen", **start, **size("store", "e_nom"))
    network.add("Load", "customer", bus="hydrogen", p_set=DEMAND_T_PER_H)
    if not sizing:
        network.add("Generator", "unmet", bus="hydrogen", p_nom=DEMAND_T_PER_H, marginal_cost=1)
    network.optimize(solver_name="highs", output_flag=False, progress=False)
    return network


def dispatch(shares: pd.DataFrame) -> None:
    ours = partial(h2route.simulate, on_site(shares, "0 d"))
    theirs = partial(in_pypsa, shares, sizing=False)
    unmet_t = ours().operation["unmet_h2_kg"].sum() / 1000, theirs().objective
    work = f"PyPSA's dispatch / ours (unmet {unmet_t[1]:.3f} and {unmet_t[0]:.3f} t)"
    show(work, *in_turn(theirs, ours, 5), "at least 40")


def sizing(shares: pd.DataFrame) -> None:
    found: list[float] = []
    scenario = on_site(shares, "1 a")
    free = {f"{name}.capacity": bounds for name, bounds in BOUNDS.items()}
    yearly_kg = 1000 * DEMAND_T_PER_H * len(shares)
    ours_s = seconds(
        lambda: found.append(
            h2route.size(scenario, free=free, service_level=1.0).summary["best"]["lcoh"]
        )
    )
    theirs_s = seconds(lambda: found.append(in_pypsa(shares, sizing=True).objective / yearly_kg))
    show(
        f"`size` / PyPSA ({found[0]:.4f} and {found[1]:.4f} EUR/kg)",
        ours_s,
        theirs_s,
        "at most 0.2",
    )


def shuttle_here() -> int:
    tank = {"type": "terminal", "capacity": "40 kt"}
    ships = {"type": "ships", "from": "export", "count": 2, "capacity": "10 kt"}
    ships |= {"distance": "4800 km", "speed": "40 km/h"}
    parts = {
        "plant": {"type": "supply", "carrier": "LH2", "rate": "1000 t/h"},
        "export": tank | {"from": "plant", "initial_fill": "100 %"},
        "ships": ships | {"loading_time": "24 h", "unloading_time": "24 h"},
        "import": tank | {"from": "ships", "initial_fill": "0 %"},
        "customer": {"type": "demand", "from": "import", "rate": "1000 t/h"},
    }
    run = h2route.simulate({"catalogue": "none", "run_in": "0 d", "components": parts})
    return int(run.summary["indicators"]["ships"]["cargoes"])


def shuttle_in_openclsim() -> int:
    env = simpy.Environment()
    shared = (core.Identifiable, core.Log, core.HasResource)
    site = type("Site", (core.Locatable, core.HasContainer, *shared), {})
    vessel = type("Vessel", (core.ContainerDependentMovable, core.Processor, *shared), {})
    export, imported = (
        site(env=env, name=name, geometry=shapely.Point(east, 0), capacity=40e3, level=level)
        for name, east, level in (("export", 0, 40e3), ("import", 43, 0))
    )
    registry: dict[str, Any] = {}
    unloadings = []
    for number in (1, 2):
        ship = vessel(
            env=env,
            name=f"ship {number}",
            geometry=export.geometry,
            capacity=10e3,
            compute_v=lambda _: 11,
        )
        pump = {"processor": ship, "amount": 10e3, "duration": 24 * HOUR_S}
        sail = {"mover": ship, "duration": 120 * HOUR_S}
        steps = [
            kind(env=env, name=f"{name} {number}", registry=registry, **keys)
            for kind, name, keys in (
                (model.ShiftAmountActivity, "load", pump | {"origin": export, "destination": ship}),
                (model.MoveActivity, "laden", sail | {"destination": imported}),
                (
                    model.ShiftAmountActivity,
                    "unload",
                    pump | {"origin": ship, "destination": imported},
                ),
                (model.MoveActivity, "ballast", sail | {"destination": export}),
            )
        ]
        unloadings.append(steps[2])
        trips = model.RepeatActivity(
            env=env, name=f"trips {number}", registry=registry, sub_processes=steps, repetitions=99
        )
        model.register_processes([trips])

    def each_hour() -> Iterator[simpy.Event]:
        while True:
            yield env.timeout(HOUR_S)
            if (room_t := 40e3 - export.container.get_level()) > 0:
                yield export.container.put(min(room_t, 1000))
            if (stock_t := imported.container.get_level()) > 0:
                yield imported.container.get(min(stock_t, 1000))

    env.process(each_hour())
    env.run(until=8760 * HOUR_S + 1)
    return sum(each.log["ActivityState"].count("STOP") for each in unloadings)


def shuttle() -> None:
    work = f"the shuttle / OpenCLSim ({shuttle_here()} and {shuttle_in_openclsim()} cargoes)"
    show(work, *in_turn(shuttle_here, shuttle_in_openclsim), "below 1")


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    shuttle()
    dispatch(year := weather())
    sizing(year)
