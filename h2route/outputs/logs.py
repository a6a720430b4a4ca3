"""What a simulation leaves behind, as plain data."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from h2route.scenarios.scenario import Scenario, scenario_from_text

RUN_FORMAT = 1
LOGS = ("flows", "levels", "operation", "events")
TABLES = (*LOGS, "costs")
SUMMARY, SCENARIO = "summary.json", "scenario.yaml"


@dataclass(frozen=True, repr=False, eq=False)
class Logs:
    """`docs/reference/logs.md` describes each table."""

    flows: pd.DataFrame
    levels: pd.DataFrame
    operation: pd.DataFrame
    events: pd.DataFrame
    costs: pd.DataFrame
    summary: dict[str, Any]
    scenario_text: str

    @property
    def scenario(self) -> Scenario:
        """The scenario with every figure filled in. Simulating it gives this run again.

        Its figures no longer follow sizes and years: to vary those, change the original.
        """
        return scenario_from_text(self.scenario_text, SCENARIO, Path.cwd())


def strict(value: Any) -> Any:
    """The value in JSON's own types, with None for a figure that is undefined."""
    if isinstance(value, Mapping):
        return {str(key): strict(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [strict(each) for each in value]
    if isinstance(value, np.generic):
        return strict(value.item())
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return None if value is pd.NA else value
