"""Water electrolysis."""

from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from h2route.components.base import Component, Feed
from h2route.components.costs import CostLine, Usage
from h2route.components.nodes import Node, World
from h2route.components.plant import RestartSettings, check_rising, curve_loads
from h2route.components.plant_node import Duty, PlantNode, PowerCurve
from h2route.errors import SettingError
from h2route.physics.substances import GH2, OXYGEN, WATER, WATER_KG_PER_KG_H2
from h2route.scenarios.fields import (
    REQUIRED,
    Bar,
    EnergyCurve,
    Hours,
    Kilowatts,
    Share,
    either,
    key,
    measured,
)
from h2route.scenarios.units import Amount
from h2route.sim.ledger import OUTSIDE

WATER_KG_PER_M3 = 1000.0


class ElectrolyzerSettings(RestartSettings):
    capacity_kw: Kilowatts = key("capacity", REQUIRED, "The most power that it takes.")
    specific_energy: EnergyCurve = key(
        "specific_energy",
        REQUIRED,
        "With new stacks: a value like `50 kWh/kg`, or a curve by load.",
    )
    outlet_bar: Bar | None = key("outlet_pressure", None, "The pressure of its hydrogen.")
    water_m3_per_kg: Annotated[float, measured("m3/kg", "'13 L/kg'")] | None = key(
        "water_use", None, "Water per hydrogen. By default only what is split."
    )
    water_price: Annotated[Amount, either("money/kg", "money/m3", like="'2 EUR/m3'")] = key(
        "water_price", 0, "The price of water."
    )
    degradation_per_h: Annotated[float, measured("1/h", "'0.15 %/1000 h'", most=1e-3)] = key(
        "degradation", 0, "The rise in specific energy with each hour run."
    )
    stack_life_h: Annotated[float, measured("h", "'80000 h'", above_zero=True)] | None = key(
        "stack_life", None, "The hours run after which the stacks are replaced."
    )
    stack_cost: Share = key("stack_cost", "0 %", "New stacks, as a share of capex.")
    stack_age_h: Hours | None = key(
        "stack_age",
        None,
        "Hours run at the start, from which the stacks then age. Without it they stay at mid-life.",
    )


class Electrolyzer(Component[ElectrolyzerSettings]):
    type_name = "electrolyzer"
    settings_class = ElectrolyzerSettings
    default_stage = "production"
    last_in_line = True

    def design(self) -> None:
        settings = self.settings
        self.product = Feed(GH2, settings.outlet_bar)
        self.needs_power_for = "electrolysis"
        if min(settings.specific_energy.values) < GH2.lhv_kwh_per_kg:
            raise SettingError(
                "specific_energy",
                f"is below the {GH2.lhv_kwh_per_kg:.2f} kWh/kg that hydrogen holds. Raise it.",
            )
        self.water_kg_per_kg = WATER_KG_PER_KG_H2
        if settings.water_m3_per_kg is not None:
            stated = settings.water_m3_per_kg * WATER_KG_PER_M3
            if stated < 0.995 * WATER_KG_PER_KG_H2:
                cause = f"is below the {WATER_KG_PER_KG_H2:.2f} L/kg that are split. Raise it."
                raise SettingError("water_use", cause)
            self.water_kg_per_kg = max(stated, WATER_KG_PER_KG_H2)
        self.ages = settings.stack_age_h is not None
        wears = settings.stack_cost or (settings.degradation_per_h and not self.ages)
        if wears and settings.stack_life_h is None:
            raise SettingError(
                "stack_life", "is missing, and wear needs it. Write it like 80000 h."
            )

        loads = curve_loads(settings.specific_energy, settings.min_load)
        kg_per_kwh_rated = loads / settings.specific_energy.at(loads)
        check_rising(kg_per_kwh_rated)
        scale_kw = settings.capacity_kw or 1.0
        curve = PowerCurve(kg_per_kwh_rated * scale_kw, loads * scale_kw)
        self.duty = Duty(
            capacity_kg_per_h=curve.kg_per_h(settings.capacity_kw),
            curve=curve,
            min_kg_per_h=curve.kg_per_h(settings.min_load * settings.capacity_kw),
            rated_kw=settings.capacity_kw,
            standby_kw=settings.standby_power * settings.capacity_kw,
            start_up_h=settings.start_up_h,
        )

    def sizes(self) -> dict[str, Amount]:
        return {"capacity": Amount(self.settings.capacity_kw, "kW")}

    def facts(self) -> dict[str, Any]:
        return {"capacity_kw": self.settings.capacity_kw}

    def install(self, world: World) -> None:
        plant = PlantNode(world, self.name, self.power, self.duty)
        world.add(plant)
        world.nodes.append((AgeingStacks if self.ages else Stacks)(self, plant))

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        settings = self.settings
        price, unit = settings.water_price
        water_kg = usage.per_year("mass_kg", target=self.name, stream=WATER.name)
        yield CostLine("water", price * water_kg / (WATER_KG_PER_M3 if unit == "money/m3" else 1))
        if settings.stack_life_h:
            worn = usage.hours_run_per_year(self.name) / settings.stack_life_h
            stacks = settings.cost_share * settings.stack_cost * self.capex()
            yield CostLine("stack_replacement", worn * stacks)


class Stacks(Node):
    """The wear of an electrolyzer's stacks, and the water and oxygen that pass them."""

    __slots__ = ("_age_h", "_design", "_plant")

    def __init__(self, design: Electrolyzer, plant: PlantNode) -> None:
        super().__init__(plant.world, plant.name)
        self._design = design
        self._plant = plant
        self._age_h = design.settings.stack_age_h or 0.0
        # Wear is linear, so stacks at mid-life use the mean energy of their life.
        self._wear(self._age_h if design.ages else (design.settings.stack_life_h or 0) / 2)

    def partners(self) -> list[Node]:
        return [self._plant]

    def finish(self) -> None:
        ledger, water = self.world.ledger, self._design.water_kg_per_kg
        made_kg = sum(ledger.logged(link.account) for link in self._plant.outlet.links)
        for account, kg_per_kg in (
            ((OUTSIDE, self.name, WATER.name, "feed"), water),
            ((self.name, OUTSIDE, OXYGEN.name, "by_product"), WATER_KG_PER_KG_H2 - 1),
            ((self.name, OUTSIDE, WATER.name, "by_product"), water - WATER_KG_PER_KG_H2),
        ):
            ledger.logged(ledger.account(*account))[:] = made_kg * kg_per_kg

    def _wear(self, age_h: float) -> None:
        self._plant.vigour = 1 / (1 + self._design.settings.degradation_per_h * age_h)


class AgeingStacks(Stacks):
    """Stacks that age with each logged hour run, and are replaced at the end of their life."""

    __slots__ = ()

    def close(self, hour: int) -> None:
        if self._plant.flow_kg and self.world.clock.logging:
            self._age_h += 1
            if self._age_h >= (self._design.settings.stack_life_h or np.inf):
                self._age_h = 0.0
                self.world.log(self.name, "stack_replacement", hour + 1, hour + 1)
            self._wear(self._age_h)
