"""Many runs, on all cores or on a cluster, with a progress bar, resumed after an interruption.

    with Runner(workers=2, folder="out") as runner:
        tasks = [Task(scenario, {"ships.count": n}, seed=7) for n in (2, 3, 4)]
        for summary in runner.map(tasks):
            print(summary["lcoh"])

The results do not depend on who made them, nor on whether they were resumed.
"""

import json
import os
import pickle
import sys
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from concurrent.futures import Future
from contextlib import closing
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, Generic, NamedTuple, Self, TypeVar

from rich import progress as bars
from rich.console import Console

from h2route.errors import InputError
from h2route.scenarios.scenario import Scenario
from h2route.studies.jobs.job import REFUSED, Done, Job, Measure, do_elsewhere, whole_summary
from h2route.studies.jobs.journal import LOGS, Journal
from h2route.studies.jobs.packing import PackedScenario, Packer, program
from h2route.studies.jobs.workers import Pool, WorkerError, Workers, choose_workers
from h2route.studies.options import read_count
from h2route.text import printable, user_path

# For each worker: the runs that are submitted, and the results that may wait for an earlier one.
_SUBMITTED, _AHEAD = 3, 16
_LOOK_UP_S = 2.0


@dataclass(frozen=True)
class Task:
    """A scenario that has been checked, its changes, and a seed in place of its own."""

    scenario: Scenario
    changes: Mapping[str, Any] = field(default_factory=dict)
    seed: int | None = None
    # Where under `logs/TABLE/` to keep each period's tables, like "design=0/replication=3".
    partitions: tuple[str, ...] = ()
    # Passed to the measure, after the run.
    arguments: tuple[Any, ...] = ()


Result = dict[str, Any]
K = TypeVar("K")
T = TypeVar("T")
# Work that chooses its next runs by its last: it yields tasks, and is sent their results.
Steps = Generator[list[Task], list[Result], T]


class _Rounds(Generic[K, T]):
    """Several such pieces of work, side by side."""

    def __init__(self, work: Mapping[K, Steps[T]]) -> None:
        self._work = work
        self._asked: dict[K, list[Task]] = {}
        self._found: dict[K, T] = {}
        for key in work:
            self._advance(key, None)

    def tasks(self) -> list[Task]:
        return [task for each in self._asked.values() for task in each]

    def send(self, results: Iterator[Result]) -> None:
        for key, own in list(self._asked.items()):
            self._advance(key, list(islice(results, len(own))))

    def found(self) -> dict[K, T]:
        return {key: self._found[key] for key in self._work}

    def _advance(self, key: K, results: Any) -> None:
        try:
            self._asked[key] = self._work[key].send(results)
        except StopIteration as done:
            self._found[key] = done.value
            self._asked.pop(key, None)


def together(work: Mapping[K, Steps[T]]) -> Steps[dict[K, T]]:
    """Several pieces of work as one, whose rounds they share."""
    rounds = _Rounds(work)
    while tasks := rounds.tasks():
        rounds.send(iter((yield tasks)))
    return rounds.found()


class _Pending(NamedTuple):
    position: int
    fingerprint: str
    job: Job


class Runner:
    """Keeps its workers from one `map` to the next, until its `with` block ends.

    `workers` is a number of processes: by default all cores, and with 1 this process alone.
    `scheduler` is a Dask scheduler's address, or a `distributed.Client`. With a `folder`, each
    result is written there as it finishes, and a run that is found there is not made again.
    `progress` shows a bar and notes on standard error.
    """

    def __init__(
        self,
        *,
        workers: int | None = None,
        scheduler: Any = None,
        folder: str | os.PathLike[str] | None = None,
        progress: bool = True,
    ) -> None:
        count = None if workers is None else read_count("workers", workers, 1024)
        self._journal = None if folder is None else Journal(user_path(folder))
        self._workers = choose_workers(count, scheduler)
        self._packer = Packer()
        self._is_shown = progress
        # How many runs were made, and how many were found in the folder.
        self.made = self.resumed = 0
        console = Console(stderr=True)
        self._bar = bars.Progress(
            bars.TextColumn("{task.description}", markup=False),
            bars.BarColumn(),
            bars.MofNCompleteColumn(),
            bars.TimeElapsedColumn(),
            bars.TimeRemainingColumn(),
            console=console,
            transient=True,
            refresh_per_second=2,
            redirect_stdout=False,
            disable=not (progress and (console.is_terminal or console.is_jupyter)),
        )

    def __enter__(self) -> Self:
        self._bar.start()
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if not self._bar.disable:
            self._bar.stop()
        self._workers.close()
        # After bad input, the same study would only fail again.
        can_resume = kind and (issubclass(kind, WorkerError) or not issubclass(kind, InputError))
        if can_resume and self._journal and self.made:
            self.tell(
                f"Stopped. {self.made + self.resumed:,} finished runs are kept in "
                f"{self._journal.folder}: start the same study again to resume."
            )
        elif not kind and self.resumed:
            self.tell(f"Resumed: {self.resumed:,} runs were already there, {self.made:,} are new.")

    def tell(self, message: str) -> None:
        if self._is_shown:
            print(printable(message), file=sys.stderr, flush=True)

    def map(
        self,
        tasks: Sequence[Task],
        measure: Measure = whole_summary,
        *,
        label: str = "Simulating",
        lenient: bool = False,
    ) -> Generator[Result, None, None]:
        """Each task's result, in the order of the tasks. Only a few are in memory at a time.

        `measure` makes the result, of JSON's types, from a `Simulated`. Workers import it, so
        it must be a plain function of a module. A scenario that cannot run raises `InputError`,
        or if `lenient` gives `{"refused": problems}`.
        """
        bar = self._bar.add_task(label, total=len(tasks))
        try:
            for result in self._in_order(tasks, measure):
                if REFUSED in result and not lenient:
                    raise InputError(*result[REFUSED])
                self._bar.advance(bar)
                yield result
        finally:
            self._bar.remove_task(bar)

    def in_rounds(
        self,
        work: Mapping[K, Steps[T]],
        measure: Measure,
        *,
        label: str | Callable[[], str] = "Simulating",
    ) -> dict[K, T]:
        """What each returns. They share the workers, and are sent refusals as results."""
        rounds = _Rounds(work)
        while tasks := rounds.tasks():
            title = label() if callable(label) else label
            with closing(self.map(tasks, measure, label=title, lenient=True)) as results:
                rounds.send(results)
        return rounds.found()

    def drop_other_logs(self, tasks: Sequence[Task], measure: Measure = whole_summary) -> None:
        """Remove the logs that h2route kept in the folder for any runs but these."""
        if self._journal and (self._journal.folder / LOGS).is_dir():
            kept = ((task, self._pack(task, measure)[1]) for task in tasks if task.partitions)
            self._journal.drop_logs_except({(p, key) for e, key in kept for p in e.partitions})

    def _pack(self, task: Task, measure: Measure) -> tuple[PackedScenario, str]:
        seed = {} if task.seed is None else {"seed": task.seed}
        packed = self._packer.pack(task.scenario.with_changes({**task.changes, **seed}))
        given = pickle.dumps(task.arguments, 4).hex()
        return packed, packed.fingerprint(measure.__module__, measure.__qualname__, given)

    def _in_order(self, tasks: Sequence[Task], measure: Measure) -> Iterator[Result]:
        # One run is not worth starting a process for.
        is_single = len(tasks) == 1 and isinstance(self._workers, Pool)
        workers = Workers() if is_single else self._workers
        count = self._count(workers)
        running: dict[Future[Any], _Pending] = {}
        ready: dict[int, Result] = {}
        begun = given = 0
        while given < len(tasks):
            most = _SUBMITTED * max(count, 1) if workers.is_remote else 1
            while begun < min(len(tasks), given + _AHEAD * max(count, 1)) and len(running) < most:
                task = tasks[begun]
                packed, fingerprint = self._pack(task, measure)
                if self._journal and (found := self._journal.read(fingerprint, task.partitions)):
                    ready[begun] = found
                    self.resumed += 1
                else:
                    logged = len(task.partitions) if self._journal else 0
                    job = Job(packed, measure, task.arguments, logged)
                    running[_submit(workers, job)] = _Pending(begun, fingerprint, job)
                begun += 1
            finished = workers.finished(running, 0 if given in ready else _LOOK_UP_S)
            # A cluster may have grown or shrunk.
            if (running and not finished and given not in ready) or begun % 100 == 0:
                count = self._count(workers, count)
            for future in finished:
                pending = running.pop(future)
                if workers.is_lost(future):
                    running[_submit(workers, pending.job)] = pending
                elif (done := workers.result(future)) is None:
                    files = {key: self._packer.files[key] for key in pending.job.packed.checksums}
                    running[_submit(workers, replace(pending.job, files=files))] = pending
                else:
                    ready[pending.position] = self._keep(pending, tasks[pending.position], done)
            while given in ready:
                yield ready.pop(given)
                given += 1

    def _count(self, workers: Workers, before: int = 1) -> int:
        if not (count := workers.count()) and before:
            self.tell("The cluster has no workers. Waiting for one.")
        return count

    def _keep(self, pending: _Pending, task: Task, done: Done) -> Result:
        result: Result = json.loads(done.result)
        # A refusal may have a passing cause, such as a file that was being saved.
        if self._journal and REFUSED not in result:
            self._journal.write(pending.fingerprint, task.partitions, done)
        self.made += 1
        return result


def _submit(workers: Workers, job: Job) -> Future[Any]:
    if workers.is_remote:
        return workers.submit(do_elsewhere, program(), pickle.dumps(job))
    return workers.submit(job.do)
