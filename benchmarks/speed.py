"""The speed of one run, of the command, and of larger runs: `make benchmark`."""

import os
import platform
import subprocess
import sys
import tempfile
import tracemalloc
from functools import partial
from typing import Any

from timing import bare_simpy, in_turn, seconds, show

import h2route
from h2route.compiled import in_use

CHILE = "chile-germany-lh2"


def shuttles(fleets: int = 1, ships: int = 4, years: int = 1) -> dict[str, Any]:
    """Chains side by side, each of five components, in which no ship is held up."""
    parts: dict[str, Any] = {"grid": {"type": "grid"}}
    for n in range(fleets):
        tank = {
            "type": "terminal",
            "power": "grid",
            "capacity": f"{10 * ships} kt",
            "berths": ships,
        }
        parts |= {
            f"plant{n}": {"type": "supply", "carrier": "LH2", "rate": f"{40 * ships} t/h"},
            f"export{n}": tank | {"from": f"plant{n}"},
            f"ships{n}": {
                "type": "ships",
                "from": f"export{n}",
                "count": ships,
                "distance": "3000 km",
            },
            f"import{n}": tank | {"from": f"ships{n}"},
            f"buyer{n}": {"type": "demand", "from": f"import{n}", "rate": f"{40 * ships} t/h"},
        }
    return {"run_in": "0 d", "duration": f"{years} a", "components": parts}


def trucks() -> None:
    tank = {"type": "storage", "power": "grid", "capacity": "10 kt"}
    fleet = {"type": "trucks", "count": 400, "distance": "300 km", "duty_hours": "16 h/d"}
    parts = {
        "grid": {"type": "grid"},
        "plant": {"type": "supply", "carrier": "LH2", "rate": "200 t/h"},
        "depot": tank | {"from": "plant"},
        "trucks": fleet | {"from": "depot"},
        "tank": tank | {"from": "trucks"},
        "airport": {"type": "demand", "from": "tank", "rate": "100 t/h"},
    }
    simulate = partial(h2route.simulate, {"run_in": "0 d", "duration": "90 d", "components": parts})
    events = len(simulate().events)
    times = in_turn(simulate, partial(bare_simpy, events, 400))
    show(f"400 trucks, {events:,} events / as many timeouts", *times, "at most 5")


def four_ports(*, pooled: bool) -> dict[str, Any]:
    """Ten ships bring ammonia to four ports: as one planned pool, or as a fleet for each port."""
    tank = {"type": "terminal", "power": "grid", "capacity": "70 kt"}
    ships = {"type": "ships", "from": "export", "capacity": "25 kt"}
    parts: dict[str, Any] = {
        "grid": {"type": "grid"},
        "plant": {"type": "supply", "carrier": "NH3", "rate": "450 t/h"},
        "export": tank | {"from": "plant", "capacity": "150 kt", "berths": 2},
    }
    distances = {}
    for n, (count, km, t_per_h) in enumerate(
        [(2, 2000, 160), (2, 5000, 85), (3, 8000, 85), (3, 12000, 60)]
    ):
        distances[f"import{n}"] = f"{km} km"
        if not pooled:
            parts[f"ships{n}"] = ships | {"count": count, "distance": f"{km} km"}
        parts[f"import{n}"] = tank | {"from": "ships" if pooled else f"ships{n}"}
        parts[f"buyer{n}"] = {"type": "demand", "from": f"import{n}", "rate": f"{t_per_h} t/h"}
    if pooled:
        parts["ships"] = ships | {"count": 10, "distance": distances, "min_speed": "11 kn"}
    return {"run_in": "0 d", "components": parts}


def pool() -> None:
    planned = partial(h2route.simulate, four_ports(pooled=True))
    for what, by_rules in (
        ("ten shuttles to the same ports", four_ports(pooled=False)),
        ("ten shuttles on one line", shuttles(ships=10)),
    ):
        times = in_turn(planned, partial(h2route.simulate, by_rules))
        show(f"a planned pool of ten ships and four ports / {what}", *times, "at most 2")


def command() -> None:
    def python(*arguments: str) -> Any:
        # An installed package has its bytecode, as pandas has here.
        env = {name: os.environ[name] for name in os.environ.keys() - {"PYTHONDONTWRITEBYTECODE"}}
        called = [sys.executable, *arguments]
        return partial(subprocess.run, called, check=True, capture_output=True, env=env)

    pandas = python("-c", "import pandas, pyarrow.parquet")
    with tempfile.TemporaryDirectory() as folder:
        run = python("-m", "h2route", "run", CHILE, "--no-report", "--out", folder)
        show("`run --no-report` / importing pandas", *in_turn(run, pandas), "at most 3")
    show("`--help` / the same", *in_turn(python("-m", "h2route", "--help"), pandas), "below 0.5")


def peak_mb(scenario: Any) -> float:
    tracemalloc.start()
    h2route.simulate(scenario)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def growth() -> None:
    for what, large in (
        ("years", shuttles(years=10)),
        ("ships", shuttles(ships=40)),
        ("components", shuttles(fleets=10)),
    ):
        times = in_turn(partial(h2route.simulate, large), partial(h2route.simulate, shuttles()))
        memory = peak_mb(large) / peak_mb(shuttles())
        show(f"ten times the {what} (memory {memory:.1f} times)", *times, "at most 12")


def thirty_years() -> None:
    program = (
        "import resource, h2route\n"
        f"h2route.simulate(h2route.load('{CHILE}').with_changes({{'duration': '30 a'}}))\n"
        "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    )
    if sys.platform == "linux":
        peak_mb = 1024e-6 * int(subprocess.check_output([sys.executable, "-c", program]))
        print(f"30 years of {CHILE}: the process peaks at {peak_mb:.0f} MB (target 1,000)")


def main() -> None:
    engine = "compiled" if in_use() else "pure"
    print(f"Python {platform.python_version()} on {platform.machine()}, {engine} engine")
    by_rules = h2route.load(CHILE).with_changes({"run_in": "0 d", "ships.dispatch": "rules"})
    year = partial(h2route.simulate, by_rules)
    show("a year by rules / the floor", *in_turn(year, partial(bare_simpy, 8760), 21), "at most 12")
    for step in (trucks, pool, command, growth, thirty_years):
        step()
    morocco = partial(h2route.simulate, "morocco-frankfurt-lh2")
    print(f"morocco-frankfurt-lh2 with its run-in: {seconds(morocco):.1f} s")


if __name__ == "__main__":
    main()
