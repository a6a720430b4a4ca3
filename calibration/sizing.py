"""Whether `size` and `design` end near the least cost: `python -m calibration.sizing [PART ...]`.

`starts` searches one route from sizes that are far apart. `cuts` designs three corridors, and
stress-tests each result with every size in turn 15 % smaller. `builtins` stress-tests
each built-in route.
"""

import math
import sys
from typing import Any

import h2route
from h2route.outputs.study_results import met_words
from h2route.scenarios.document import is_from_paper
from h2route.scenarios.units import split

ROUTE, CUT = "australia-japan-nh3", 0.85
# A start has these factors on its sizes, in turn. The sizes of its ships stay, as they are a limit.
STARTS = {"far too small": (0.3,), "far too large": (3.0,), "lopsided": (4.0, 0.25)}
CORRIDORS = [
    ("Dampier", "Yokohama", "200 kt/a", "pilbara", "NH3"),
    ("Agadir", "Rotterdam", "100 kt/a", "morocco", "LH2"),
    ("Halifax, Canada", "Wilhelmshaven", "50 kt/a", "nova-scotia", "MeOH"),
]


def scaled(value: Any, factor: float) -> Any:
    if isinstance(value, int):
        return max(math.floor(value * factor), 1)
    number, unit = split(value)
    return f"{number * factor:.4g} {unit}"


def starts() -> None:
    scenario = h2route.load(ROUTE)
    parts = scenario.to_dict()["components"]
    names = [name for name, keys in parts.items() if "capacity" in keys and name != "ships"]
    for start, factors in STARTS.items():
        changes = {
            f"{name}.capacity": scaled(parts[name]["capacity"], factors[n % len(factors)])
            for n, name in enumerate(names)
        }
        changes["ships.count"] = scaled(parts["ships"]["count"], factors[0])
        summary = h2route.size(scenario.with_changes(changes), progress=False).summary
        best = summary["best"]
        print(f"| {start} | {summary['designs_tried']} | {best['lcoh']:.3f} | {best['design']} |")


def cut_each_size(scenario: h2route.Scenario, design: dict[str, Any]) -> str:
    def judged(changes: dict[str, Any], years: int = 50) -> dict[str, Any]:
        study = h2route.stress(scenario.with_changes(changes), replications=years, progress=False)
        return dict(study.summary["designs"][0])

    whole, met = judged({}), met_words(judged({}, 200)["met_share"], 200)
    cuts = {key: scaled(each, CUT) for key, each in design.items() if scaled(each, CUT) != each}
    found = {key: judged({key: each}) for key, each in cuts.items() if split(each).value}
    savings = {key: 1 - e["lcoh"] / whole["lcoh"] for key, e in found.items() if e["passes"]}
    key = max(savings, key=savings.__getitem__, default="")
    most = f"{savings[key]:.2%} ({key})" if key else "-"
    return f"{whole['lcoh']:.3f} | {met} | {len(savings)} of {len(found)} | {most}"


def cuts() -> None:
    for origin, destination, demand, site, carrier in CORRIDORS:
        options: dict[str, Any] = {"site": site, "carriers": carrier, "progress": False}
        study = h2route.design(origin, destination, demand, **options)
        result = cut_each_size(study.scenarios[carrier], study.summary["routes"][0]["design"])
        print(f"| {origin} to {destination}, {carrier} | {result} |")


def builtins() -> None:
    for name in h2route.list_scenarios():
        if not is_from_paper(name):
            found = h2route.stress(name, progress=False).summary["designs"][0]
            met = met_words(found["met_share"], found["periods"])
            print(f"| {name} | {found['lcoh']:.2f} | {met} | {found['passes']} |")


if __name__ == "__main__":
    for part in (starts, cuts, builtins):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
