"""What a study leaves behind, as plain data, and the terms in which it is told."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

from h2route.outputs.wording import count, service
from h2route.scenarios.yaml_file import one_line

STUDY_FORMAT = 1
# The methods of a sensitivity study.
TORNADO, TREE, MONTE_CARLO = "tornado", "tree", "monte_carlo"

Figures = dict[str, Any]


class Results(NamedTuple):
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    # By the name of their file.
    texts: dict[str, str]


def label(design: Mapping[str, Any]) -> str:
    """The design as `--set` takes it."""
    return ", ".join(f"{key}={written(value)}" for key, value in design.items()) or "as it stands"


def written(value: Any) -> str:
    return value if isinstance(value, str) else one_line(value)


def verdict_word(figures: Mapping[str, Any]) -> str:
    return ("passes" if figures["passes"] else "fails") + ("" if figures["certain"] else "?")


def met_words(met_share: float, replications: int) -> str:
    """As a count, since a rounded share can show a target that was missed."""
    return f"{round(met_share * replications)}/{replications}"


def reach(figures: Mapping[str, Any], name: str) -> float | None:
    """How far a figure's interval reaches on its wider side, if it has one."""
    value, low, high = (figures.get(name + end) for end in ("", "_low", "_high"))
    return None if value is None or low is None or high is None else max(value - low, high - value)


def sweep_basis(sweep: Mapping[str, Any], route: str) -> str:
    """What a route's points in a sweep rest on. A study of 0.1.0 recorded less of it."""
    told = []
    if (haul := sweep["stretched"].get(route)) and haul["legs"]:
        told.append(f"It stretches {', '.join(haul['legs'])} from {haul['own_km']:,.0f} km.")
    if basis := sweep.get("rests_on", {}).get(route):
        drawn = "of random weather or failures" if basis["random"] else "with nothing random"
        told.append(
            f"Each point has {count(basis['replications'], 'replication')} {drawn}. Any fleet is "
            f"sized for a mean service level of {service(basis['service_level'])}."
        )
    return " ".join(told)
