"""Values in Nm3, which the list of units reads as hydrogen, for the other gases."""

import re
from typing import Any

from h2route.errors import InputError, SettingError
from h2route.physics.substances import KG_PER_NM3
from h2route.scenarios.units import split
from h2route.text import plain_word

_NM3 = re.compile(r"(?i)(?<![a-z])nm(3|³|\^3)")
# Keys whose mass is not that of the component's product. Without a gas, it is none that is known.
_OTHER_MASSES = {
    "oxygen_": "O2",
    "nitrogen_": "N2",
    "co2_": "CO2",
    r"gas_|water_price|oil_|solid_carbon|emissions|feed_use|yield|\w*fuel": "",
}


def has_normal_volumes(values: dict[str, Any]) -> bool:
    text = str([each for each in values.values() if not _is_profile(each)])
    return "nm" in text.lower() and bool(_NM3.search(text))


def as_masses(values: dict[str, Any], carrier: str) -> dict[str, Any]:
    """A component's keys with each Nm3 of another gas than hydrogen as its mass."""

    def gas(key: str) -> str:
        others = (gas for start, gas in _OTHER_MASSES.items() if re.match(start, plain_word(key)))
        return next(others, carrier)

    return {key: _as_mass(key, each, gas(key)) for key, each in values.items()}


def _as_mass(key: str, value: Any, gas: str) -> Any:
    if isinstance(value, list):
        return [_as_mass(key, each, gas) for each in value]
    if isinstance(value, dict) and not _is_profile(value):
        return {name: _as_mass(key, each, gas) for name, each in value.items()}
    if not isinstance(value, str) or not _NM3.search(value) or gas in ("GH2", "LH2"):
        return value
    try:
        number, unit = split(value)
    except InputError:  # a name
        return value
    above, _, below = unit.partition("/")
    if gas not in KG_PER_NM3:
        what = f"{gas} is no gas" if gas else "its gas is not known"
        raise SettingError(key, f"is in Nm3, but {what}. Write it with a mass or an energy.")
    power = len(_NM3.findall(above)) - len(_NM3.findall(below))
    return f"{number * KG_PER_NM3[gas] ** power:.9e} {_NM3.sub('kg', unit)}"


def _is_profile(value: Any) -> bool:
    return isinstance(value, dict) and bool(value.keys() & {"file", "values"})
