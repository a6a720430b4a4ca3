"""What the papers' modules share.

Each module gives `cases()` for the page's first table and `section()` for its own text. If it has
slow parts, `refresh()` computes them and saves them with `store`.
"""

import json
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import h2route
from h2route.run import Run

PAGE = Path(__file__).parent.parent / "docs" / "model" / "validation.md"
DATA = Path(__file__).parent / "data"
CASE_COLUMNS = ("scenario", "unit", "published", "ours", "difference", "aim", "reason")


@dataclass(frozen=True)
class Case:
    """A published LCOH beside ours. `aim` is a share of it."""

    scenario: str
    unit: str
    published: float
    ours: float
    aim: float
    reason: str

    @property
    def difference(self) -> float:
        return self.ours / self.published - 1

    @property
    def is_missed(self) -> bool:
        return abs(self.difference) > self.aim

    def cells(self) -> list[str]:
        aim = f"{self.aim * 100:.0f} %"
        return [
            f"`{self.scenario}`",
            self.unit,
            f"{self.published:.2f}",
            f"{self.ours:.2f}",
            percent(self.difference),
            f"{aim}, **missed**" if self.is_missed else aim,
            self.reason,
        ]


@dataclass(frozen=True)
class Ranked:
    """A case whose paper gives only its place among the others."""

    scenario: str
    unit: str
    published: str
    ours: float
    is_missed: bool
    reason: str

    def cells(self) -> list[str]:
        aim = "order, **missed**" if self.is_missed else "order"
        ours = f"{self.ours:.2f}"
        return [f"`{self.scenario}`", self.unit, self.published, ours, "", aim, self.reason]


def headline(cases: Iterable[Case | Ranked]) -> str:
    published = [case for case in cases if isinstance(case, Case)]
    missed = [case.difference for case in published if case.is_missed]
    met = f"Of {len(published)} published costs, {len(published) - len(missed)} are met"
    met += " within their aim of 10 or 20 %."
    if not missed:
        return met
    return f"{met} The others differ by {percent(min(missed))} to {percent(max(missed))}."


@cache
def run(name: str) -> Run:
    """A built-in scenario's run, simulated once."""
    return h2route.simulate(name)


def added_by_stage(result: Run) -> dict[str, float]:
    """What each stage adds to the cost of a kilogram, with its own power and losses."""
    outlets = result.summary["lcoh_at_outlet"]
    before = [0.0, *outlets.values()]
    return {stage: outlets[stage] - so_far for stage, so_far in zip(outlets, before, strict=False)}


def per_kg(result: Run, *components: str, item: str | None = None) -> float:
    """These components' part of the LCOH."""
    costs = result.costs[result.costs["component"].isin(components)]
    return float(costs.loc[costs["item"] == item if item else costs.index, "per_kg_h2"].sum())


def percent(share: float) -> str:
    """A signed difference, in whole percent."""
    whole = round(share * 100)
    return f"{whole:+d} %" if whole else "0 %"


def line(cells: Iterable[object]) -> str:
    """A table's row. Floats get two decimals."""
    texts = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    return f"| {' | '.join(texts)} |"


def table(columns: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    return "\n".join([line(columns), "|---" * len(columns) + "|", *map(line, rows)])


def stored(paper: str) -> Any:
    """The slow results that `--refresh` last saved."""
    return json.loads((DATA / f"{paper}.json").read_text(encoding="utf-8"))


def store(paper: str, results: Any) -> None:
    DATA.mkdir(exist_ok=True)
    text = json.dumps(results, indent=1, allow_nan=False) + "\n"
    (DATA / f"{paper}.json").write_text(text, encoding="utf-8", newline="\n")


def real_data() -> Path | None:
    """The folder of real downloads, whose licences keep them out of the repository."""
    folder = os.environ.get("H2ROUTE_TEST_DATA")
    return Path(folder).resolve() if folder else None
