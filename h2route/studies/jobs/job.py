"""One run of a study, as a worker makes it."""

import json
import pickle
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from h2route.errors import InputError, ProcessError
from h2route.outputs.logs import TABLES, strict
from h2route.profiles.store import is_registered, register_files
from h2route.routes.engine import run_route
from h2route.routes.memory import freed_afterwards
from h2route.routes.route import build_route
from h2route.simulation import Simulated
from h2route.studies.jobs.packing import PackedScenario, program
from h2route.studies.jobs.workers import WorkerError

# The key of a result that holds only the reason why its scenario cannot run.
REFUSED = "refused"

# A Dask worker may have threads. They would gain nothing here, and share the caches.
_ONE_AT_A_TIME = threading.Lock()


# It is given a `Simulated`, and its task's own arguments.
Measure = Callable[..., Mapping[str, Any]]


def whole_summary(simulated: Simulated) -> Mapping[str, Any]:
    return simulated.summary


class Done(NamedTuple):
    # As JSON, so that a result is the same whether it is fresh or resumed.
    result: bytes
    # For each of its first periods: Parquet, by table.
    logs: list[dict[str, bytes]]


@dataclass(frozen=True)
class Job:
    packed: PackedScenario
    measure: Measure
    arguments: tuple[Any, ...]
    logged_periods: int
    # Profiles by checksum. They are only sent once a worker has said that it lacks them.
    files: Mapping[str, bytes] = field(default_factory=dict)

    @freed_afterwards()
    def do(self) -> Done:
        try:
            with self.packed.opened() as scenario:
                route = build_route(scenario)
            simulated = Simulated(route, run_route(route))
            result = strict(self.measure(simulated, *self.arguments))
        except ProcessError:
            raise
        except InputError as error:
            return Done(json.dumps({REFUSED: error.problems}).encode(), [])
        runs = (each.logs() for each in simulated.parts[: self.logged_periods])
        logs = [{e: getattr(run, e).to_parquet(index=False) for e in TABLES} for run in runs]
        return Done(json.dumps(result).encode(), logs)


def do_elsewhere(sender: str, pickled: bytes) -> Done | None:
    """None if this worker has to be sent the job's files."""
    if sender != program():
        raise WorkerError(
            f"A worker has h2route {program()}, and the study {sender}. Install the same on "
            "both, and restart any Python session that has the earlier one."
        )
    job: Job = pickle.loads(pickled)
    with _ONE_AT_A_TIME:
        register_files(job.files)
        return job.do() if all(map(is_registered, job.packed.checksums)) else None
