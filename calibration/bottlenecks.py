"""Whether the first cause that `limited_by` names is what helps most when it is enlarged.

Run it as `python -m calibration.bottlenecks`. docs/guides/bottlenecks.md has rule and result.
"""

import argparse
import json
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import h2route
from h2route.routes.route import Route, build_route
from h2route.scenarios.document import is_from_paper
from h2route.sim.randomness import random_stream
from h2route.studies.bottlenecks.enlargements import Enlargement, enlargements, scaled

ENLARGED_BY = 1.25
# A cause is right if one of its sizes gains this share of the most that any size gains.
NEAR_BEST = 0.7
# Gains in service level that are closer than this are equal.
TIE = 1e-4
# A design falls short if it serves this much less than the route that it is made from.
SHORT_BY = 0.02
# A size is cut to a random share, and then further in steps until the design falls short.
FIRST_SHARES, STEP, STEPS = (0.45, 0.9), 0.7, 5
# Its trucks make a run ten times as slow, so only these of its sizes are cut.
SLOW = {"morocco-frankfurt-lh2": ("liquefier.capacity", "trucks.count")}
HELD_OUT_SEED = 3

# Any other cause, such as an outage, stands for all the sizes of its component.
_KEYS_OF_CAUSE = {
    "capacity": ("capacity", "rate", "diameter"),
    "storage": ("capacity", "max_power", "linepack"),
    "send_out": ("max_withdrawal",),
    "injection": ("max_injection",),
    "berths": ("berths", "loading_rate"),
    "bays": ("bays", "loading_rate"),
    "low_start": (),
    "boil_off": (),
}


class Design(NamedTuple):
    """A built-in route with one size cut, and the service level that each enlargement gains."""

    route: str
    changes: dict[str, Any]
    service_level: float
    gains: dict[str, float]


class Score(NamedTuple):
    design: Design
    component: str
    cause: str
    gain: float

    @property
    def best_gain(self) -> float:
        return max(self.design.gains.values())

    @property
    def is_near_best(self) -> bool:
        return self.gain >= NEAR_BEST * self.best_gain

    @property
    def is_best(self) -> bool:
        return self.gain >= self.best_gain - TIE


def designs_of(name: str, seed: int) -> Iterator[Design]:
    """One design for each size of a route that can be cut until the route falls short."""
    intact = h2route.load(name).with_changes({"seed": seed})
    short_level = _service_level(intact) - SHORT_BY
    for size in enlargements(build_route(intact), ENLARGED_BY):
        if name in SLOW and size.key not in SLOW[name]:
            continue
        first = random_stream(seed, name, size.key).uniform(*FIRST_SHARES)
        for value in dict.fromkeys(_cut(size, first * STEP**step) for step in range(STEPS)):
            scenario = intact.with_changes({size.key: value})
            if value != size.before and (level := _service_level(scenario)) <= short_level:
                gains = {
                    each.key: _service_level(scenario.with_changes({each.key: each.after})) - level
                    for each in enlargements(build_route(scenario), ENLARGED_BY)
                }
                yield Design(name, {"seed": seed, size.key: value}, level, gains)
                break


def score(design: Design) -> Score:
    scenario = h2route.load(design.route).with_changes(design.changes)
    found = h2route.simulate(scenario).summary["limited_by"]
    keys = sizes_behind(build_route(scenario), found["component"], found["cause"])
    gain = max((design.gains[key] for key in keys), default=0.0)
    return Score(design, found["component"], found["cause"], gain)


def sizes_behind(route: Route, component: str, cause: str) -> list[str]:
    """The keys of the sizes that a cause stands for."""
    sizes = list(enlargements(route, ENLARGED_BY))
    if cause in ("weather", "power"):
        return [each.key for each in sizes if each.component in route.components[component].power]
    own = [each.key for each in sizes if each.component == component]
    if cause in _KEYS_OF_CAUSE:
        return [key for key in own if key.rpartition(".")[2] in _KEYS_OF_CAUSE[cause]]
    return own


def _cut(size: Enlargement, share: float) -> str | int:
    if isinstance(size.after, int):
        return max(round(int(size.before) * share), 1)
    return scaled(size.before, share)


def _service_level(scenario: h2route.Scenario) -> float:
    return float(h2route.simulate(scenario).summary["service_level"])


def _scores_of(name: str, seed: int, cache: Path | None) -> list[Score]:
    file = cache / f"{name}-{seed}.json" if cache else None
    if file and file.exists():
        designs = [Design(*each) for each in json.loads(file.read_text(encoding="utf-8"))]
    else:
        designs = list(designs_of(name, seed))
        if file:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(designs), encoding="utf-8")
    return [score(each) for each in designs]


def _report(scores: list[Score]) -> None:
    for each in scores:
        if not each.is_near_best:
            route, changes, level, gains = each.design
            print(
                f"{route} {changes} serves {level:.3f}: {each.cause} of {each.component} gains "
                f"{each.gain:.3f}, and {max(gains, key=gains.__getitem__)} {each.best_gain:.3f}"
            )
    for rule, hits in (
        (f"at least {NEAR_BEST:.0%} of the best gain", sum(e.is_near_best for e in scores)),
        ("the best gain", sum(e.is_best for e in scores)),
    ):
        print(f"{hits} of {len(scores)} first causes ({hits / len(scores):.1%}) have {rule}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=HELD_OUT_SEED, help="of the cuts and the runs")
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--cache", type=Path, help="a folder that keeps the enlargements' gains")
    options = parser.parse_args()
    names = [name for name in h2route.list_scenarios() if not is_from_paper(name)]
    job = partial(_scores_of, seed=options.seed, cache=options.cache)
    if options.workers > 1:
        with ProcessPoolExecutor(options.workers) as pool:
            by_route = list(pool.map(job, names))
    else:
        by_route = [job(name) for name in names]
    _report([each for scores in by_route for each in scores])


if __name__ == "__main__":
    main()
