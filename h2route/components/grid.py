"""Bought electricity."""

import math
from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np
from pydantic import PlainValidator, ValidationInfo

from h2route.components.base import Component, Settings
from h2route.components.costs import CostLine, Usage
from h2route.components.nodes import World
from h2route.components.power import PowerSource
from h2route.components.profile_keys import FileProfile
from h2route.errors import InputError, SettingError
from h2route.scenarios.fields import Kilowatts, key, number_of
from h2route.scenarios.units import Amount, measure


def _price(value: Any, info: ValidationInfo) -> FileProfile | float:
    if isinstance(value, dict):
        return FileProfile.read(value)
    return number_of("money/kWh", "'90 EUR/MWh'", signed=True)(value, info)


class GridSettings(Settings):
    price_per_kwh: Annotated[FileProfile | float, PlainValidator(_price)] = key(
        "price", 0, "A price, or hourly prices as `{file, column, unit}`."
    )
    capacity_kw: Kilowatts | None = key("capacity", None, "The most that can be drawn.")


class Grid(Component[GridSettings]):
    type_name = "grid"
    settings_class = GridSettings
    default_stage = "power"
    supplies_power = True

    def design(self) -> None:
        price, period = self.settings.price_per_kwh, self.context.period
        if not isinstance(price, FileProfile):
            self._price_per_kwh = np.full(period.hours, price)
            return
        series = price.series("price", "price", period, self.warnings)
        try:
            worth = measure(f"1 {series.unit}", ("money/kWh",), self.context.economics.money).value
        except InputError as error:
            raise SettingError("price", f"{error} Write it like 'unit: EUR/MWh'.") from None
        self._price_per_kwh = worth * series.lay(period)[period.run_in_hours :]

    def sizes(self) -> dict[str, Amount]:
        capacity_kw = self.settings.capacity_kw
        return {} if capacity_kw is None else {"capacity": Amount(capacity_kw, "kW")}

    def install(self, world: World) -> None:
        capacity_kw = math.inf if self.settings.capacity_kw is None else self.settings.capacity_kw
        world.sources[self.name] = PowerSource(
            world.ledger, self.name, np.full(world.period.total_hours, capacity_kw), curtails=False
        )

    def charge_per_year(self, tariff: Amount, usage: Usage) -> float:
        return 0.0  # its users pay the tariff with the price

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        for user in (each.target for each in usage.accounts(source=self.name)):
            drawn_kwh = usage.hourly("energy_kwh", source=self.name, target=user)
            cost = float(
                (drawn_kwh * (self._price_per_kwh + self.settings.variable_opex.value)).sum()
            )
            yield CostLine("electricity", cost / usage.period.years, payer=user)
