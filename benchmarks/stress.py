"""Times a stress test of 12 designs: `python benchmarks/stress.py [REPLICATIONS [WORKERS ...]]`.

By default 20 replications of `chile-germany-lh2`, on one worker and on two. Each count of workers
is timed three times, in turn, as the whole command in an empty folder. All must give one table.
"""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import pandas as pd
from timing import in_turn

ROUNDS = 3
VARY = ("ships.count=3,4,5", "export.capacity=15kt,25kt", "import.capacity=12kt,24kt")


def timed(replications: int, workers: int) -> tuple[float, pd.DataFrame]:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "h2route", "stress", "chile-germany-lh2", "--json"]
        command += [f"--vary={each}" for each in VARY]
        command += [f"--replications={replications}", f"--workers={workers}", f"--out={folder}"]
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - start, pd.read_parquet(Path(folder, "runs.parquet"))


def machine_speed_up(workers: int) -> float:
    """That of bare SimPy loops side by side: the most that shared cores can give."""
    loop = [sys.executable, "-c", "import timing; timing.bare_simpy(5_000_000, 400)"]

    def side_by_side(count: int) -> None:
        for each in [subprocess.Popen(loop, cwd=Path(__file__).parent) for _ in range(count)]:
            each.wait()

    alone_s, together_s = in_turn(partial(side_by_side, 1), partial(side_by_side, workers), 2)
    return workers * alone_s / together_s


def main() -> None:
    replications, *counts = [int(each) for each in sys.argv[1:]] or [20]
    counts = counts or [1, 2]
    rounds = [{workers: timed(replications, workers) for workers in counts} for _ in range(ROUNDS)]
    first_runs = rounds[0][counts[0]][1]
    print("| workers | runs | seconds | speed-up |")
    for workers in counts:
        for each in rounds:
            pd.testing.assert_frame_equal(each[workers][1], first_runs, check_exact=True)
        seconds = ", ".join(f"{each[workers][0]:.1f}" for each in rounds)
        gains = ", ".join(f"{each[counts[0]][0] / each[workers][0]:.2f}" for each in rounds)
        print(f"| {workers} | {len(first_runs)} | {seconds} | {gains} |")
    if len(counts) > 1:
        print(f"Bare SimPy speeds up {machine_speed_up(max(counts)):.2f} times.")


if __name__ == "__main__":
    main()
