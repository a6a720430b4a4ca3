"""Fluid properties from CoolProp, kept on disk because importing CoolProp takes seconds."""

from typing import Any

from h2route.disk_cache import DiskCache
from h2route.errors import InputError

PA_PER_BAR = 1e5
J_PER_KWH = 3.6e6
ATMOSPHERE_BAR = 1.01325

_CACHE = DiskCache("CoolProp")
# Its numbers for the phases `liquid` and `supercritical_liquid`.
_LIQUID_PHASES = (0, 3)


def look_up(output: str, fluid: str, **state: float) -> float:
    """One property in CoolProp's names and SI units, as in `look_up("D", "Water", T=300, Q=0)`."""
    (first, first_value), (second, second_value) = state.items()
    # CoolProp extrapolates below the triple point without a word.
    if "Q" in state and "P" in state and state["P"] < (least_pa := _ask("ptriple", fluid)):
        raise InputError(
            f"{fluid} is no liquid at {state['P'] / PA_PER_BAR:g} bar: it freezes below "
            f"{least_pa / PA_PER_BAR:.2g} bar. Pressures are absolute, so the air's is 1.013 bar."
        )
    try:
        return _ask(output, first, float(first_value), second, float(second_value), fluid)
    except ValueError:
        raise InputError(
            f"CoolProp has no data for {fluid} at {_describe(state)}. "
            "Check the pressures and temperatures."
        ) from None


def along_saturation(
    output: str, fluid: str, pressures_bar: list[float], vapour_share: int
) -> list[float]:
    """One property of the boiling liquid, or of its vapour, at each of these rising pressures."""
    for bar in (pressures_bar[0], pressures_bar[-1]):
        look_up("D", fluid, P=bar * PA_PER_BAR, Q=vapour_share)

    def ask_coolprop() -> list[float]:
        from CoolProp.CoolProp import PropsSI

        return [
            float(PropsSI(output, "P", bar * PA_PER_BAR, "Q", vapour_share, fluid))
            for bar in pressures_bar
        ]

    return _CACHE.get(repr((output, fluid, vapour_share, pressures_bar)), ask_coolprop)


def critical_pressure_bar(fluid: str) -> float:
    return _ask("pcrit", fluid) / PA_PER_BAR


def check_gas(fluid: str, pressure_bar: float, temperature_k: float) -> None:
    """CoolProp answers for whichever phase it finds, and beyond the range of its equation."""
    state = {"P": pressure_bar * PA_PER_BAR, "T": temperature_k}
    if temperature_k > (most_k := _ask("Tmax", fluid)):
        raise InputError(
            f"CoolProp has no data for {fluid} above {most_k:g} K. Check the temperature."
        )
    is_cold = temperature_k < _ask("Tcrit", fluid)
    if is_cold and look_up("Phase", fluid, **state) in _LIQUID_PHASES:
        raise InputError(
            f"{fluid} is a liquid at {_describe(state)}, and a gas is needed. Check the "
            "temperature and its unit."
        )


def density_kg_per_m3(fluid: str, pressure_bar: float, temperature_k: float) -> float:
    """Of a gas."""
    check_gas(fluid, pressure_bar, temperature_k)
    return look_up("D", fluid, P=pressure_bar * PA_PER_BAR, T=temperature_k)


def _ask(*arguments: Any) -> float:
    def ask_coolprop() -> float:
        from CoolProp.CoolProp import PropsSI

        return float(PropsSI(*arguments))

    return _CACHE.get(repr(arguments), ask_coolprop)


def _describe(state: dict[str, float]) -> str:
    words = {
        "P": f"{state.get('P', 0) / PA_PER_BAR:g} bar",
        "T": f"{state.get('T', 0):g} K",
        "Q": "its boiling point",
    }
    return " and ".join(words[name] for name in state if name in words)
