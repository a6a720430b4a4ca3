"""The keys that describe a compressor, wherever one is built in."""

from typing import Annotated, Any

from pydantic import PlainValidator

from h2route.components.base import PoweredSettings
from h2route.errors import InputError
from h2route.physics.compression import compression_kwh_per_kg, stages_needed
from h2route.scenarios.fields import Efficiency, Kelvin, key, whole_number
from h2route.scenarios.units import split


def _stage_ratio(value: Any) -> float:
    number, unit = split(value)
    if unit or number < 1.05:
        raise InputError("must be a plain number of 1.05 or more, like 2.1.")
    return number


class CompressionSettings(PoweredSettings):
    isentropic_efficiency: Efficiency | None = key(
        "isentropic_efficiency", None, "Of each stage. Without it, compression takes no power."
    )
    motor_efficiency: Efficiency = key("motor_efficiency", "100 %", "From electricity to shaft.")
    stages: Annotated[int, whole_number(1, 20)] | None = key(
        "stages", None, "Intercooled stages. By default, as few as `max_stage_ratio` allows."
    )
    max_stage_ratio: Annotated[float, PlainValidator(_stage_ratio)] = key(
        "max_stage_ratio", 2.1, "The highest pressure ratio of one stage."
    )
    inlet_temperature_k: Kelvin = key(
        "inlet_temperature", "25 C", "The temperature at which gas enters each stage."
    )

    def compression_kwh_per_kg(self, fluid: str, inlet_bar: float, outlet_bar: float) -> float:
        if self.isentropic_efficiency is None or outlet_bar <= inlet_bar:
            return 0.0
        return compression_kwh_per_kg(
            fluid,
            inlet_bar,
            outlet_bar,
            stages=self.stages or stages_needed(inlet_bar, outlet_bar, self.max_stage_ratio),
            inlet_temperature_k=self.inlet_temperature_k,
            isentropic_efficiency=self.isentropic_efficiency,
            motor_efficiency=self.motor_efficiency,
        )
