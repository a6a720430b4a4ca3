"""How long a simulated year takes: `make benchmark`, or `python benchmarks/year.py SCENARIO...`.

Each time is the median of several calls of `h2route.simulate`, tables and summary included.
The floor is a bare SimPy process that yields 8760 timeouts, to compare machines by.
"""

import platform
import statistics
import sys
import timeit
from collections.abc import Callable, Iterator
from functools import partial

import simpy

import h2route


def median_s(work: Callable[[], object], repeats: int) -> float:
    work()  # imports and fluid properties are paid for once
    return statistics.median(timeit.repeat(work, "gc.enable()", repeat=repeats, number=1))


def floor() -> None:
    def hours(env: simpy.Environment) -> Iterator[simpy.Event]:
        for _ in range(8760):
            yield env.timeout(1)

    env = simpy.Environment()
    env.process(hours(env))
    env.run()


def main() -> None:
    floor_s = median_s(floor, 21)
    print(f"Python {platform.python_version()} on {platform.machine()}; floor {floor_s:.4f} s")
    print(f"{'scenario':28}{'one year':>10}{'x floor':>9}{'with its run-in':>17}")
    for name in sys.argv[1:] or h2route.list_scenarios():
        scenario = h2route.load(name)
        year = scenario.with_changes({"duration": "1 a", "run_in": "0 d"})
        year_s, whole_s = (
            median_s(partial(h2route.simulate, each), 5) for each in (year, scenario)
        )
        print(f"{name:28}{year_s:>8.2f} s{year_s / floor_s:>9.0f}{whole_s:>15.2f} s")


if __name__ == "__main__":
    main()
