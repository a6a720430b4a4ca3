"""A design's simulated periods, and the long-run service level and cost that they show."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from h2route.errors import InputError
from h2route.sim.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from h2route.studies.long_run import statistics

# Stock that stayed within so many of its yearly swings of running out may do so in another year.
_NEAR_EMPTY = 4


class Estimate(NamedTuple):
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Sample:
    # One for each period, chain after chain, and one for each chain as a whole.
    rows: list[dict[str, Any]]
    chains: list[dict[str, Any]]
    is_random: bool
    # The scenario's key that they ran with, unless each is the scenario's own period.
    long_run: dict[str, Any] | None = None
    # If the longest run-in was too short for this store: the same periods from full stores.
    slow_store: str | None = None
    from_full: "Sample | None" = None
    # For each row: how near it came to a shortage. See `Verdict.misses`.
    near_misses: Sequence[dict[str, float]] = ()

    def column(self, name: str) -> Floats:
        return np.array([row[name] for row in self.rows], dtype=float)

    def margins(self, name: str) -> Floats:
        return np.array([each[name] for each in self.near_misses], dtype=float)

    @cached_property
    def chain_of(self) -> np.ndarray:
        """For each row, the number of its chain."""
        return np.arange(len(self.rows)) // (self.long_run["periods"] if self.long_run else 1)

    @cached_property
    def service_levels(self) -> Floats:
        # A year in which nothing was wanted lacked nothing.
        return np.nan_to_num(self.column("service_level"), nan=1.0)

    @cached_property
    def lasting_levels(self) -> Floats:
        """Without what came out of stock for good. In the long run nothing does."""
        if self.long_run:
            return self.service_levels
        drawn = self.column("drawdown_h2_kg") / self.mean_demand_h2_kg
        return np.asarray((self.service_levels - drawn).clip(0))

    @property
    def has_shortage(self) -> bool:
        return bool(self.service_levels.min() < 1)

    @property
    def mean_demand_h2_kg(self) -> float:
        if not (kg := float(self.column("demand_h2_kg").mean())):
            raise InputError("The scenario demands nothing, so there is no service level to meet.")
        return kg

    def margin(self, values: Floats) -> float:
        is_exact = not self.is_random and len(self.rows) == 1
        return 0.0 if is_exact else statistics.margin(values, self.chain_of)

    @cached_property
    def service_level(self) -> Estimate:
        mean, margin = float(self.service_levels.mean()), self.margin(self.service_levels)
        low, high = np.clip([mean - margin - self._unseen_shortage, mean + margin], 0, 1)
        return self._widened(Estimate(mean, low, high), "service_level")

    @cached_property
    def lcoh(self) -> Estimate:
        value, margin = self.per_kg("cost"), self.margin(self.lcoh_effects)
        unseen = abs(value) * self._unseen_shortage
        return self._widened(Estimate(value, value - margin, value + margin + unseen), "lcoh")

    @cached_property
    def lcoh_effects(self) -> Floats:
        """Each period's first-order effect on the LCOH. Their `margin` is its own."""
        lcoh, kg = self.per_kg("cost"), self.column("levelized_h2_kg")
        costs = self.column("annual_cost") * self.column("years")
        effects = (costs - lcoh * kg) / (kg.mean() or math.nan)
        # A chain as a whole is costed more exactly than its periods are one by one.
        cost, kg = (np.array([e[name] for e in self.chains], float) for name in ("cost", "h2_kg"))
        of_chains = np.nan_to_num((cost - lcoh * kg) / (kg.mean() or math.nan))
        means = np.bincount(self.chain_of, effects) / np.bincount(self.chain_of)
        return np.asarray(effects + (of_chains - means)[self.chain_of])

    def mean(self, name: str) -> float:
        """Of one of the chains' figures."""
        return float(np.mean([each[name] for each in self.chains]))

    def per_kg(self, name: str) -> float:
        """One of the chains' sums, over their hydrogen."""
        costed = [each for each in self.chains if each["cost"] is not None]
        if not (kg := sum(each["h2_kg"] for each in costed)):
            return math.nan
        return float(np.array([each[name] for each in costed], float).sum() / kg)

    def figures(self) -> dict[str, Any]:
        """The service level and the LCOH, with their intervals and their spread."""
        return {
            **_spread("service_level", self.service_level, self.service_levels),
            **_spread("lcoh", self.lcoh, self.column("lcoh")),
            "ranking_lcoh": self.lcoh.value,
            "unmet_cost_per_kg_h2": self.per_kg("unmet_cost"),
            "capital_cost": self.mean("capital_cost"),
            "drawdown_h2_kg": self.drawdown[0],
            "drawdown_store": self.drawdown[1],
            "periods": len(self.rows),
            "long_run": self.long_run,
        }

    @cached_property
    def drawdown(self) -> tuple[float, str | None]:
        """What a dated period takes out of stock for good on average, and the store."""
        worst = max(self.chains, key=lambda each: each["drawdown_h2_kg"])
        return self.mean("drawdown_h2_kg"), worst["drawdown_store"]

    @cached_property
    def _unseen_shortage(self) -> float:
        """What a year that is worse than all these would take off the mean service level.

        Shortages are rare and large, so a sample that misses one looks better and surer than it is.
        """
        if not self.is_random or len(self.rows) < 2:
            return 0.0
        period_d = self.column("years") * HOURS_PER_YEAR / HOURS_PER_DAY
        cover = np.nan_to_num(self.column("lowest_cover_d")) / period_d
        steps = np.diff(cover)
        if len(self.chains) < len(self.rows):
            steps = steps[np.diff(self.chain_of) == 0]
        swing = float(steps.std())
        worst = max(float(np.ptp(self.service_levels)), swing * (cover.min() < _NEAR_EMPTY * swing))
        return worst / statistics.independent_count(self.service_levels, self.chain_of)

    def _widened(self, own: Estimate, name: str) -> Estimate:
        other = getattr(self.from_full, name) if self.from_full else own
        return Estimate(own.value, float(min(own.low, other.low)), float(max(own.high, other.high)))


def _spread(name: str, estimate: Estimate, values: Floats) -> dict[str, float]:
    percentiles = zip(statistics.PERCENTILES, statistics.percentiles(values), strict=True)
    return {
        name: estimate.value,
        f"{name}_low": estimate.low,
        f"{name}_high": estimate.high,
        **{f"{name}_p{percent}": value for percent, value in percentiles},
    }


def cost_order(lcoh: float) -> float:
    """An LCOH to sort by: an undefined one is last."""
    return math.inf if math.isnan(lcoh) else lcoh
