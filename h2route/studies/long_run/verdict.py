"""Whether a design meets its target, and whether its sample shows that beyond doubt."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from h2route.outputs.throughput import ROUNDING
from h2route.sim.calendar import Floats
from h2route.studies.long_run import statistics
from h2route.studies.long_run.sample import Sample
from h2route.studies.options import read_share

# No shortage at all counts as this much to spare, so that it is clear of a target of 100 %.
_NO_SHORTAGE = 0.002


@dataclass(frozen=True)
class Target:
    """To deliver this share of the demand, in this share of the years."""

    service_level: float
    share_of_years: float

    @classmethod
    def read(cls, service_level: Any, share_of_years: Any) -> "Target":
        return cls(
            read_share("service level", service_level), read_share("share of years", share_of_years)
        )

    def is_met_by(self, service_levels: Floats) -> np.ndarray:
        return service_levels >= self.service_level - ROUNDING

    def holds_for(self, service_levels: Floats) -> bool:
        return bool(self.is_met_by(service_levels).mean() >= self.share_of_years - ROUNDING)


@dataclass(frozen=True)
class Verdict:
    sample: Sample
    target: Target
    # For a dated period that rests on stock: the verdict on the long run without its events.
    without_events: "Verdict | None" = None

    @property
    def met(self) -> np.ndarray:
        return self.target.is_met_by(self.sample.service_levels)

    @property
    def passes(self) -> bool:
        lasts = self.without_events is None or self.without_events.passes
        return lasts and self.target.holds_for(self.sample.service_levels)

    @property
    def is_narrow(self) -> bool:
        """Whether it is within a standard error of the target, as one that truly fails often is."""
        share = self.target.share_of_years
        is_near = self.met.mean() < share + np.sqrt(share * (1 - share) / len(self.met))
        return bool(self.sample.is_random and is_near and not self.is_certain)

    @property
    def rests_on_stock(self) -> bool:
        return self.passes and not self.target.holds_for(self.sample.lasting_levels)

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """On the share of years. Full stores at the start can only raise it."""
        sample, share = self.sample, float(self.met.mean())
        if not sample.is_random and share in (0, 1):
            low = high = share
        else:
            count = statistics.independent_count(self.met.astype(float), sample.chain_of)
            low, high = statistics.share_bounds(share * count, count)
        if sample.from_full:
            high = max(high, Verdict(sample.from_full, self.target).bounds[1])
        return low, high

    @property
    def is_certain(self) -> bool:
        (low, high), other = self.bounds, self.without_events
        if other and not (other.passes and other.is_certain):
            return other.is_certain
        share = self.target.share_of_years - ROUNDING
        return low >= share if self.passes else high < share

    def shortfall(self, hits: int) -> float:
        """How far the worst of its best `hits` periods is below the service level."""
        levels = np.sort(self.sample.service_levels)
        level = float(levels[-hits])
        other = 0.0
        if lasting := self.without_events:
            other = lasting.shortfall(round(hits / len(levels) * len(lasting.met)))
        return max(self.target.service_level - level, other)

    def misses(self, hits: int) -> tuple[float, float]:
        """The `shortfall` in two parts that go on falling below zero, so that a search can aim.

        In the first, the stock that a period had to spare counts as a negative shortage. The
        second is what was short although there was stock, as when a plant after the store is down.
        """
        sample = self.sample
        unmet, despite = (
            1 - sample.service_levels,
            np.nan_to_num(sample.margins("unmet_with_stock")),
        )
        spare = np.where(unmet - despite > ROUNDING, 0.0, np.nan_to_num(sample.margins("spare")))
        by_stock, despite_stock = (
            (float(np.sort(each)[hits - 1]) or -_NO_SHORTAGE) - (1 - self.target.service_level)
            for each in (unmet - spare, despite)
        )
        if self.without_events and (shortfall := self.shortfall(hits)) > ROUNDING:
            by_stock = shortfall
        return by_stock, despite_stock

    def figures(self) -> dict[str, Any]:
        return {
            "passes": self.passes,
            "certain": self.is_certain,
            "met_share": float(self.met.mean()),
            "met_share_low": self.bounds[0],
            "met_share_high": self.bounds[1],
            **self.sample.figures(),
        }
