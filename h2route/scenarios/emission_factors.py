"""The scenario's `emissions`: the factors that belong to no one component.

docs/model/emissions.md gives the source of each default.
"""

import re
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from h2route.scenarios.fields import Keys, Share, amount_of, key, number_of
from h2route.scenarios.units import Amount, split

_GAS_NAME = re.compile(r"(?i)[ _]?CO[2₂][ -]?(eq|e)?")
_per_kwh = number_of("kg/kWh", "'400 g/kWh'")
_per_kg = number_of("kg/kg", "'11.6 kg/kg'")
_per_either = amount_of("kg/kg", "kg/kWh", like="'1.5 kg/kg' or '20 g/MJ'")


def without_gas(value: Any) -> Any:
    """`400 gCO2e/kWh` as `400 g/kWh`."""
    return _GAS_NAME.sub("", value) if isinstance(value, str) else value


def read_kg_per_kwh(value: Any, info: ValidationInfo) -> float:
    return _per_kwh(without_gas(value), info)


def _warming_potential(value: Any, info: ValidationInfo) -> float:
    written = without_gas(value)
    return _per_kg(written if split(written).unit else f"{written} kg/kg", info)


KgPerKwh = Annotated[float, PlainValidator(read_kg_per_kwh)]
Footprint = Annotated[Amount, PlainValidator(lambda v, info: _per_either(without_gas(v), info))]
WarmingPotential = Annotated[float, PlainValidator(_warming_potential)]


class EmissionFactors(Keys):
    hydrogen_gwp: WarmingPotential = key("hydrogen_gwp", 11.6, "CO2e per kg released.")
    fossil_methane_gwp: WarmingPotential = key("fossil_methane_gwp", 29.8, "The same.")
    methane_gwp: WarmingPotential = key("methane_gwp", 27.0, "For methane of recycled carbon.")
    gas_leakage: Share = key(
        "gas_leakage", "1.06 %", "Methane that escapes upstream, as a share of the gas bought."
    )
    gas_upstream_kg_per_kwh: KgPerKwh = key(
        "gas_upstream", "3.4 g/MJ", "Producing and moving natural gas, without that leakage."
    )
    marine_fuel_kg_per_kwh: KgPerKwh = key("marine_fuel", "94.2 g/MJ", "From well to wake.")
    diesel_kg_per_kwh: KgPerKwh = key("diesel", "95.1 g/MJ", "From well to wheel.")
    heat_kg_per_kwh: KgPerKwh = key("heat", "73.3 g/MJ", "Of bought heat.")
    fossil_co2_feed: Share = key(
        "fossil_co2_feed", "0 %", "The share of the CO2 for synthesis that counts when released."
    )
    hydrogen_purge_burnt: Share = key(
        "hydrogen_purge_burnt", "0 %", "The share of a `process_loss` of hydrogen that is burnt."
    )
    methane_purge_burnt: Share = key("methane_purge_burnt", "100 %", "The same for methane.")
    ceiling_kg_per_kwh: KgPerKwh = key(
        "ceiling", "28.2 g/MJ", "What the result is shown beside: the EU's for renewable fuels."
    )
