"""What plants that start and stop share: their keys, their trains and the cost of their starts."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Annotated, TypeVar

import numpy as np

from h2route.components.base import Component, PoweredSettings
from h2route.components.costs import CostLine, Usage
from h2route.components.downtime import Downtime
from h2route.errors import SettingError
from h2route.scenarios.fields import (
    Hours,
    LoadCurve,
    Share,
    cost_key,
    either,
    key,
    measured,
    one_of,
)
from h2route.scenarios.header import Dispatch
from h2route.scenarios.units import SHARE, Amount
from h2route.sim.calendar import Floats
from h2route.sim.nodes import World
from h2route.sim.plant_node import Duty, PlantNode, SideStream
from h2route.sim.spells import Spell
from h2route.sim.trains_node import TrainsNode

TOGETHER, MOST_TRAINS, BEST_EFFICIENCY = "together", "most_trains", "best_efficiency"
AT_ONCE = "at_once"
UpToAYear = Annotated[float, measured("h", "'24 h'", most=8784)]
StartUpCost = Annotated[
    Amount,
    either("money", "money/kW", "money/(kg/h)", SHARE, like="'50 EUR/MW', '20 kEUR' or '0.01 %'"),
]


class RestartSettings(PoweredSettings):
    min_load: Share = key("min_load", "0 %", "Below this share of its capacity it stops.")
    standby_power: Share = key(
        "standby_power", "0 %", "The share of its rated power that keeps it warm while it rests."
    )
    start_up_h: Hours = key(
        "start_up_time", "0 h", "The time without output after a stop in which it went cold."
    )
    ramp_per_h: Annotated[float, measured("1/h", "'40 %/h'", above_zero=True)] | None = key(
        "ramp_limit", None, "How fast its output may change, as a share of its capacity."
    )
    train_operation: Annotated[str, one_of(TOGETHER, MOST_TRAINS, BEST_EFFICIENCY)] = key(
        "train_operation",
        TOGETHER,
        "Its trains start and stop `together`, or [one by one](components.md#trains): so that the "
        "`most_trains` run, or those that give the `best_efficiency`.",
    )
    start_up_share: Share = key(
        "start_up_power",
        "0 %",
        "The share of its rated power, heat and natural gas that it takes while it starts up.",
    )
    start_up_cost: StartUpCost = cost_key(
        "start_up_cost",
        0,
        "The wear of starting all its trains from cold: a sum, per capacity, or a share of capex.",
    )
    cool_down_h: UpToAYear = key(
        "stays_warm_for", "0 h", "The time without running or standby before it is cold."
    )
    min_down_h: UpToAYear = key(
        "min_down_time", "0 h", "The least time from a stop until it may run or start up again."
    )
    ramp_down: Annotated[str, one_of(AT_ONCE, "flare", "vent")] = key(
        "ramp_down",
        AT_ONCE,
        "Without room it turns down `at_once`, or keeps to `ramp_limit` and sends what is too much "
        "to the `flare` or the `vent`.",
    )
    dispatch: Dispatch | None = key(
        "dispatch", None, "`rules` or [`planned`](plant-planning.md#what-is-planned)."
    )


R = TypeVar("R", bound=RestartSettings)


class RestartingPlant(Component[R]):
    """An electrolyzer, a reformer or a converter. Its `design` sets `duty` through `with_rules`."""

    duty: Duty

    def with_rules(self, duty: Duty, fuels: Iterable[SideStream] = ()) -> Duty:
        """The duty with its rules for starting and stopping.

        `fuels` are what it takes besides power to stay hot, for each kg of product.
        """
        settings, capacity = self.settings, duty.capacity_kg_per_h
        assert self.product is not None
        trains = 1 if settings.train_operation == TOGETHER else settings.trains
        rated_kw = duty.rated_kw or duty.curve.kw(capacity)
        fuels = [each for each in fuels if each.per_kg]
        self._takes_energy = bool(duty.curve.uses_power or fuels)
        share = settings.start_up_share if settings.start_up_h else 0.0
        keeps_ramp = settings.ramp_per_h and settings.ramp_down != AT_ONCE
        return replace(
            duty,
            min_kg_per_h=duty.min_kg_per_h / trains,
            standby_kw=settings.standby_power * rated_kw,
            start_up_h=settings.start_up_h,
            ramp_kg_per_h=(settings.ramp_per_h or 0.0) * capacity,
            trains=trains,
            seeks_efficiency=trains > 1 and settings.train_operation == BEST_EFFICIENCY,
            min_down_h=settings.min_down_h,
            cool_down_h=settings.cool_down_h if settings.start_up_h else 0.0,
            start_up_kw=share * rated_kw,
            start_up_streams=tuple(
                each._replace(per_kg=each.per_kg * share * capacity) for each in fuels if share
            ),
            excess=(self.product.carrier.name, settings.ramp_down) if keeps_ramp else None,
        )

    def idle_keys(self) -> tuple[list[str], str]:
        settings, lacking = self.settings, {}
        if settings.trains == 1:
            lacking["second train"] = ["train_operation"]
        if not settings.start_up_h:
            lacking["start_up_time"] = ["start_up_power", "start_up_cost", "stays_warm_for"]
        elif not self._takes_energy:
            lacking["use of power or heat"] = ["start_up_power"]
        if not settings.ramp_per_h:
            lacking["ramp_limit"] = ["ramp_down"]
        keys = [name for names in lacking.values() for name in names]
        return keys, f"it has no {' and no '.join(lacking)}."

    def install(self, world: World) -> None:
        duty = self.duty
        has_rules = duty.min_down_h or duty.cool_down_h or duty.excess
        has_price = duty.start_up_kw or duty.start_up_streams
        is_plain = not (duty.capacity_kg_per_h and (duty.trains > 1 or has_rules or has_price))
        world.add((PlantNode if is_plain else TrainsNode)(world, self.name, self.power, duty))

    def derate(self, world: World, downtime: Downtime, spells: list[list[Spell]]) -> None:
        super().derate(world, downtime, spells)
        node = world.inlets[self.name]
        if isinstance(node, TrainsNode) and self.duty.trains > 1:
            node.stop_trains(spells, downtime.factor())

    def check_costs(self) -> None:
        super().check_costs()
        self.cost_per_start()

    def cost_lines(self, usage: Usage) -> Iterator[CostLine]:
        yield from super().cost_lines(usage)
        if cost := self.cost_per_start():
            yield CostLine("start_up_wear", cost * usage.starts(self.name) / usage.period.years)

    def cost_per_start(self) -> float:
        value, unit = self.settings.start_up_cost
        return value * self.capex() if unit == SHARE else self._total("start_up_cost", value, unit)


def curve_loads(curve: LoadCurve, min_load: float) -> Floats:
    """Loads from zero to full, close enough for straight lines between them to follow the curve."""
    steps = np.linspace(0, 1, 101 if len(set(curve.values)) > 1 else 2)
    return np.unique(np.r_[steps, curve.loads, min_load].round(12))


def check_rising(values: Floats) -> None:
    if (np.diff(values) <= 0).any():
        raise SettingError(
            "specific_energy",
            "is so steep that more power would give less product. Flatten the curve.",
        )
