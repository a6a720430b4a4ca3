"""A discrete-event simulator of hydrogen supply chains.

scenario = h2route.load("chile-germany-lh2")
run = h2route.simulate(scenario.with_changes({"ships.count": 4}), seed=7)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from h2route.compiled import install_finder
from h2route.errors import BalanceError, InputError, ProcessError
from h2route.version import __version__

if TYPE_CHECKING:
    from h2route.api import check, list_scenarios, load, simulate
    from h2route.routes.chain import Chain
    from h2route.run import Run, open_run
    from h2route.scenarios.scenario import Scenario
    from h2route.studies.bottlenecks.study import bottlenecks
    from h2route.studies.compare.study import compare
    from h2route.studies.design.study import design
    from h2route.studies.kinds import open_study
    from h2route.studies.lives.study import lives
    from h2route.studies.sensitivity.study import sensitivity
    from h2route.studies.size.study import size
    from h2route.studies.stress.study import stress
    from h2route.study import Study

__all__ = [
    "BalanceError",
    "Chain",
    "InputError",
    "ProcessError",
    "Run",
    "Scenario",
    "Study",
    "__version__",
    "bottlenecks",
    "check",
    "compare",
    "design",
    "list_scenarios",
    "lives",
    "load",
    "open_run",
    "open_study",
    "sensitivity",
    "simulate",
    "size",
    "stress",
]

_STUDIES = ("bottlenecks", "compare", "design", "lives", "sensitivity", "size", "stress")
_HOMES = {
    **{name: f"studies.{name}.study" for name in _STUDIES},
    "Study": "study",
    "open_study": "studies.kinds",
    "Chain": "routes.chain",
    "Run": "run",
    "open_run": "run",
    "Scenario": "scenarios.scenario",
}

install_finder()


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `h2route --help` does not wait for pandas.
    if name not in __all__:
        raise AttributeError(f"module 'h2route' has no attribute {name!r}")
    return getattr(import_module(f"h2route.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return __all__
