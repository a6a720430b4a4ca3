"""What hourly weather and whole ships add to a paper's steady case."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import h2route
from h2route.run import Run
from h2route.scenarios.scenario import Scenario
from validation.common import percent, run, stored, table
from validation.one_year import (
    cheapest,
    in_weather,
    own_weather,
    service_in_other_years,
    years_met,
)

METHOD = (
    "It is the cheapest design that `h2route size` found for a flat demand in every hour of one\n"
    "synthetic year. No equipment breaks down, and the plants are as flexible as the paper has them. The design falls short in many of\n"
    "20 other years, so a firm supply would cost more than this."
)


@dataclass(frozen=True)
class Hourly:
    """A built-in scenario with other components, and the sizes that are then chosen again."""

    base: str
    components: dict[str, Any]
    # The lowest size, the first to try, and the highest.
    free: dict[str, tuple[str, str, str]]

    def scenario(self, design: Mapping[str, Any]) -> Scenario:
        variant = {"extends": self.base, "run_in": "1 a", "components": self.components}
        return h2route.load(variant).with_changes(design)

    def size(self) -> dict[str, Any]:
        scenario = self.scenario({key: first for key, (_, first, _) in self.free.items()})
        ranges = {key: (low, high) for key, (low, _, high) in self.free.items()}
        design = cheapest(in_weather(scenario, own_weather(scenario)), ranges)
        return {"design": design, "other_years": service_in_other_years(self.scenario(design))}

    @property
    def found(self) -> dict[str, Any]:
        """What `size` gave when it was last stored."""
        return dict(stored(self.base.partition("-")[0])["hourly"][self.base])

    @cached_property
    def run(self) -> Run:
        return h2route.simulate(self.scenario(self.found["design"]))


def cavern(supplier: str, power: Any) -> dict[str, Any]:
    """A buffer for papers that have none: the default catalogue's large salt cavern."""
    return {
        "type": "storage",
        "from": supplier,
        "power": power,
        "capacity": "1 kt",
        "capex": "18 USD2020/kg",
        "compressor_capex": "1636 USD2020/kW",
        "injection_energy": "1 kWh/kg",
        "fixed_opex": "2 %/a",
        "lifetime": "30 a",
    }


def hourly_table(variants: list[Hourly]) -> str:
    rows = []
    for each in variants:
        steady, hourly = run(each.base).summary, each.run.summary
        design, others = each.found["design"], each.found["other_years"]
        yields = [
            f"{name} {facts['capacity_factor'] * 100:.1f} %"
            for name, facts in hourly["indicators"].items()
            if "capacity_factor" in facts
        ]
        rows.append(
            [
                f"`{each.base}`",
                steady["lcoh"],
                hourly["lcoh"],
                percent(hourly["lcoh"] / steady["lcoh"] - 1),
                ", ".join(yields),
                ", ".join(f"{key.removesuffix('.capacity')} {to}" for key, to in design.items()),
                years_met(others),
                f"{100 * min(others):.1f} %",
            ]
        )
    columns = ["scenario", "steady", "hourly", "added", "the year's capacity factor", "design"]
    return table([*columns, "other years met", "service in the worst"], rows)
