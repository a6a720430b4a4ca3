"""The periods of a stress test, added up by design, and the tables that they make."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import pandas as pd

from h2route.outputs.diagnosis.limited_by import cause_phrase
from h2route.outputs.throughput import ROUNDING
from h2route.scenarios.yaml_file import one_line
from h2route.studies.designs import Checked, design_columns
from h2route.studies.jobs.runner import Result
from h2route.studies.long_run.sample import Sample
from h2route.studies.long_run.verdict import Verdict
from h2route.studies.stress.bands import Band
from h2route.studies.stress.figures import most_used

_MEANS = (
    "stock_out_h", "production_lost_h2_kg", "ships_waiting_share", "boil_off_h2_kg", "demurrage",
)  # fmt: skip
_TEXTS = [
    "cause", "cause_component", "drawdown_store", "fullest_terminal", "busiest_terminal",
    "long_run", "worst_customer",
]  # fmt: skip


class Tested:
    """One design's replications, of which it keeps a row each, and sums of the rest."""

    def __init__(
        self, checked: Checked, verdict: Verdict, results: list[Result], seeds: list[int], rows: int
    ) -> None:
        """`rows` is the number of its rows in `runs`."""
        self.design, self.verdict, self.sample = checked.design, verdict, verdict.sample
        sample, count = verdict.sample, len(seeds)
        long_run = {"long_run": sample.long_run and one_line(sample.long_run)}
        runs, bands = [], dict[str, Band]()
        unmet_kg: dict[tuple[str, str], float] = defaultdict(float)
        used: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        periods = [period for each in results for period in each["periods"]]
        for result, seed, chain, met in zip(
            periods, seeds, sample.chain_of, verdict.met, strict=False
        ):
            causes = [(each["component"], each["cause"]) for each in result["causes"]]
            origin = {"seed": seed, "chain": chain, **long_run}
            runs.append(origin | result["row"] | _main(causes) | {"met": met})
            for cause, each in zip(causes, result["causes"], strict=True):
                unmet_kg[cause] += each["unmet_h2_kg"] / count
            for name, figures in result["equipment"].items():
                for key, value in figures.items():
                    used[name][key] += math.nan if value is None else value / count
            for name, levels in result["levels"].items():
                if name in bands:
                    bands[name].add(levels)
                else:
                    bands[name] = Band(levels)
        causes = sorted(unmet_kg, key=lambda each: -unmet_kg[each])
        operation = _operation(sample) | most_used(used, results[0]["tanks"]) | _worst_served(used)
        self.figures: dict[str, Any] = verdict.figures() | operation | _main(causes)
        self.unfilled_store = next((name for each in results for name in each["filling_h"]), None)
        self.cost_per_t = {name: e["cost_per_t"] for name, e in used.items() if "cost_per_t" in e}
        self.records = {
            # Where every period is the same, one stands for all.
            "runs": [{"replication": r, **runs[r % count]} for r in range(rows)],
            "designs": [self.figures | long_run],
            "causes": [
                {
                    "component": each[0],
                    "cause": each[1],
                    "text": cause_phrase(*each),
                    "unmet_h2_kg": unmet_kg[each],
                    "share": unmet_kg[each] / sum(unmet_kg.values()),
                }
                for each in causes
            ],
            "equipment": [{"component": name, **figures} for name, figures in used.items()],
        }
        self.levels = {name: band.table(checked.start) for name, band in bands.items()}


def _main(causes: list[tuple[str, str]]) -> dict[str, str | None]:
    component, cause = causes[0] if causes else (None, None)
    return {"cause_component": component, "cause": cause}


def _worst_served(used: Mapping[str, Mapping[str, float]]) -> dict[str, Any]:
    """Among several firm customers, whose total may hide that one bears every shortage."""
    levels = {name: each.get("service_level", math.nan) for name, each in used.items()}
    short = {name: level for name, level in levels.items() if level < 1 - ROUNDING}
    has_several = sum("service_level" in each for each in used.values()) > 1
    name = min(short, key=short.__getitem__) if short and has_several else None
    return {"worst_customer": name, "worst_service_level": short[name] if name else None}


def _operation(sample: Sample) -> dict[str, float]:
    return {
        "stock_out_chance": float((sample.column("stock_outs") > 0).mean()),
        "longest_stock_out_h": sample.column("longest_stock_out_h").max(),
        "lowest_cover_d": sample.column("lowest_cover_d").min(),
        **{name: sample.column(name).mean() for name in _MEANS},
    }


def stress_tables(tested: list[Tested]) -> dict[str, pd.DataFrame]:
    keys = design_columns([each.design for each in tested]).rename_axis("design").reset_index()
    tables = {}
    for name in ("runs", "designs", "causes", "equipment"):
        rows = [{"design": n, **row} for n, e in enumerate(tested) for row in e.records[name]]
        tables[name] = _typed(rows) if rows else _NO_ROWS[name].copy()
    for name in ("runs", "designs"):
        tables[name] = keys.merge(tables[name], on="design")
    bands = {(n, name): band for n, e in enumerate(tested) for name, band in e.levels.items()}
    tables["levels"] = _NO_ROWS["levels"].copy()
    if bands:
        levels = pd.concat(bands, names=["design", "component", "day"])
        tables["levels"] = levels.reset_index().drop(columns="day")
    return tables


def _typed(rows: list[dict[str, Any]]) -> pd.DataFrame:
    """A column's type does not depend on whether any row has a value in it."""
    table = pd.DataFrame(rows)
    texts = table.columns.intersection(_TEXTS)
    empty = [name for name in table if name not in texts and table[name].isna().all()]
    return table.astype(dict.fromkeys(texts, "string") | dict.fromkeys(empty, "float64"))


def _no_rows(**types: str) -> pd.DataFrame:
    types = {"design": "int64", "component": "string", **types}
    return pd.DataFrame({name: pd.Series(dtype=kind) for name, kind in types.items()})


_NO_ROWS = {
    "causes": _no_rows(cause="string", text="string", unmet_h2_kg="float64", share="float64"),
    "equipment": _no_rows(),
    "levels": _no_rows(
        time="datetime64[us, UTC]",
        **{
            f"{each}_kg": "float64"
            for each in ("lowest", "p10", "p50", "p90", "highest", "capacity")
        },
    ),
}
