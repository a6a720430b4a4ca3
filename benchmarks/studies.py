"""The speed of `stress` and `size`, in floors: `python benchmarks/studies.py [stress] [size]`."""

import statistics
import sys
from functools import partial

from timing import bare_simpy, in_turn, seconds, show

import h2route

CHILE, MOROCCO, AMMONIA = "chile-germany-lh2", "morocco-frankfurt-lh2", "australia-japan-nh3"


def floor_s() -> float:
    return seconds(partial(bare_simpy, 8760), 50)


def stress() -> None:
    """All that a default study does, its run-ins included, over the years that it judges."""
    for name, dispatch, years, target in (
        (CHILE, "rules", 50, 12),
        (CHILE, "planned", 50, 18),
        (MOROCCO, "planned", 8, 120),
    ):
        scenario = h2route.load(name).with_changes({"ships.dispatch": dispatch})
        work = partial(h2route.stress, workers=1, progress=False)
        study = partial(work, scenario, replications=years)
        work_s, one_floor_s = in_turn(study, partial(bare_simpy, 8760), 3)
        show(
            f"a judged year of {name}, {dispatch}", work_s / years, one_floor_s, f"at most {target}"
        )


def size() -> None:
    done: list[h2route.Study] = []
    before_s = floor_s()
    work_s = seconds(lambda: done.append(h2route.size(AMMONIA, workers=2, progress=False)))
    times, summary = (work_s, statistics.mean([before_s, floor_s()])), done[0].summary
    found = f"{summary['designs_tried']} designs, {summary['best']['lcoh']:.3f} EUR/kg"
    show(f"{len(summary['free'])} sizes of {AMMONIA} ({found})", *times, "at most 30,000")


if __name__ == "__main__":
    for each in (stress, size):
        if each.__name__ in sys.argv[1:] or not sys.argv[1:]:
            each()
