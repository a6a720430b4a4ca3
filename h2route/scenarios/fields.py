"""Types for the keys of a scenario. Each key's unit, default and meaning are declared once."""

import dataclasses
import math
import re
from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, PlainValidator, ValidationError, ValidationInfo
from pydantic.fields import FieldInfo

from h2route.errors import IN_KEYS, InputError, suggest
from h2route.scenarios.money import Money
from h2route.scenarios.numbers import two_readings
from h2route.scenarios.units import SHARE, Amount, measure, split, temperature_k
from h2route.scenarios.yaml_file import KeyPath
from h2route.text import plain_word, printable

REQUIRED: Any = ...
AUTO = "auto"
MOST_PROBLEMS = 100
MOST_NAMES = 500
_FOR_THE_ACCOUNTS: dict[str, Any] = {"x-cost": True}
_TEXT_SCHEMA = {"type": ["string", "number"]}


@dataclasses.dataclass(frozen=True)
class Described(PlainValidator):
    """A validator that says in JSON Schema what it takes, for `h2route schema`."""

    schema: Mapping[str, Any] = dataclasses.field(kw_only=True, compare=False)


class KeysError(InputError):
    """What is wrong under each of several keys."""

    def __init__(self, causes: list[tuple[KeyPath, str]]) -> None:
        super().__init__(*(cause for _, cause in causes))
        self.causes = causes


class Keys(BaseModel):
    """A mapping in the scenario file. Its defaults are written as a user would write them."""

    model_config = ConfigDict(extra="forbid", frozen=True, validate_default=True, defer_build=True)

    @classmethod
    def read(cls, values: Any, money: Money | None = None) -> Self:
        """The keys' values, or a `KeysError` with all that is wrong with them."""
        try:
            return cls.model_validate(cls._respelt(values), context=money)
        except ValidationError as error:
            errors = error.errors()[:MOST_PROBLEMS]
            raise KeysError([found for each in errors for found in cls._causes(each)]) from None

    @classmethod
    def _respelt(cls, values: Any) -> Any:
        """The mapping with its keys in their own spelling, unless that is there as well."""
        if not isinstance(values, dict):
            return values
        if values.keys() <= cls._by_key().keys():
            return values
        absent = {plain_word(name): name for name in cls.key_names() if name not in values}
        return {absent.pop(plain_word(name), name): each for name, each in values.items()}

    @classmethod
    def _causes(cls, error: Mapping[str, Any]) -> list[tuple[KeyPath, str]]:
        path, raised = error["loc"], error.get("ctx", {}).get("error")
        if isinstance(raised, KeysError):
            return [((*path, *deeper), cause) for deeper, cause in raised.causes]
        if raised:
            return [(path, str(raised))]
        if error["type"] in ("dict_type", "model_type"):
            return [(path, "needs 'key: value' lines below it, indented.")]
        if error["type"] == "missing":
            meanings = {each.alias: each.description for each in cls.model_fields.values()}
            return [(path, f"is missing. Add it. {meanings.get(path[-1], '')}".strip())]
        if error["type"] not in ("extra_forbidden", "invalid_key"):
            return [(path, f"{error['msg']}.")]
        return [(path, f"is not a key here. {suggest(path[-1], cls._choices(), IN_KEYS)}")]

    @classmethod
    def _choices(cls) -> list[str]:
        return cls.key_names()

    @classmethod
    def key_names(cls) -> list[str]:
        return list(cls._by_key())

    @classmethod
    @cache
    def _by_key(cls) -> dict[str, FieldInfo]:
        return {field.alias or name: field for name, field in cls.model_fields.items()}

    @classmethod
    @cache
    def cost_keys(cls) -> frozenset[str]:
        fields = cls._by_key().items()
        return frozenset(name for name, e in fields if e.json_schema_extra == _FOR_THE_ACCOUNTS)

    @classmethod
    def required(cls) -> list[str]:
        return [name for name, field in cls._by_key().items() if field.is_required()]

    @classmethod
    def defaults(cls) -> dict[str, Any]:
        return {
            name: field.default
            for name, field in cls._by_key().items()
            if field.default is not None and not field.is_required()
        }


def key(name: str, default: Any, meaning: str) -> Any:
    return Field(default, alias=name, description=meaning)


def cost_key(name: str, default: Any, meaning: str) -> Any:
    """A key that only the accounts read, so that a run can be priced again with another value."""
    return Field(default, alias=name, description=meaning, json_schema_extra=_FOR_THE_ACCOUNTS)


def amount_of(
    *units: str, like: str, above_zero: bool = False, most: float = math.inf, signed: bool = False
) -> Callable[[Any, ValidationInfo], Amount]:
    """A reader of values that convert to one of `units`. `like` is an example for the user."""

    def read(text: Any, info: ValidationInfo) -> Amount:
        money = info.context
        example = like.replace("EUR", money.currency) if money else like
        try:
            amount = measure(text, units, money)
        except InputError as error:
            raise InputError(f"{error} Write it like {example}.") from None
        if amount.value < 0 and not signed:
            raise InputError(f"'{text}' is negative. Write it like {example}.")
        if amount.value == 0 and above_zero:
            raise InputError(f"must be above zero. Write it like {example}.")
        if amount.value > most:
            raise InputError(f"'{text}' is too large. Write it like {example}.")
        return amount

    return read


def number_of(unit: str, like: str, **limits: Any) -> Callable[[Any, ValidationInfo], float]:
    read = amount_of(unit, like=like, **limits)
    return lambda text, info: read(text, info).value


def measured(unit: str, like: str, **limits: Any) -> PlainValidator:
    return Described(number_of(unit, like, **limits), schema=_amount_schema((unit,), like, limits))


def either(*units: str, like: str, **limits: Any) -> PlainValidator:
    read = amount_of(*units, like=like, **limits)
    return Described(read, schema=_amount_schema(units, like, limits))


def _amount_schema(units: tuple[str, ...], like: str, limits: Mapping[str, Any]) -> dict[str, Any]:
    # Without a unit, only zero and shares can be read.
    most = min(limits.get("most", 1), 1) if SHARE in units else 0
    is_signed = limits.get("signed")
    return {
        "type": ["string", "number"],
        "pattern": "[0-9]" if is_signed else "^[^-0-9]*[0-9]",
        "minimum": -most if is_signed else 0,
        "maximum": most,
        "examples": re.findall("'([^']+)'", like),
    }


def weights_of(count: int) -> PlainValidator:
    def read(value: Any) -> tuple[float, ...]:
        weights = [split(each) for each in value] if isinstance(value, list) else []
        if len(weights) != count or any(each.value < 0 or each.unit for each in weights):
            raise InputError(f"needs a list of {count} plain numbers, none of them negative.")
        return tuple(each.value for each in weights)

    return PlainValidator(read)


def whole_number(least: int, most: int) -> PlainValidator:
    def read(value: Any) -> int:
        if isinstance(value, str):
            if re.fullmatch(r"-?([0-9]{1,20}|[1-9][0-9]{0,2}([, '][0-9]{3}){1,6})", value.strip()):
                value = int(re.sub("[, ']", "", value))
            elif re.fullmatch(r"[0-9]{1,3}\.000", value):
                raise InputError(f"{two_readings(value)}, so leave the dot out.")
        if isinstance(value, bool) or not isinstance(value, int | float) or value % 1 != 0:
            raise InputError(f"'{value}' is not a whole number. Write it without a unit.")
        if not least <= value <= most:
            raise InputError(f"{value} is out of range. Choose from {least} to {most}.")
        return int(value)

    bounds = {"minimum": least, "maximum": most, "pattern": "^[-0-9, ']+$"}
    return Described(read, schema={"type": ["integer", "string"], **bounds})


def one_of(*choices: str) -> PlainValidator:
    return Described(lambda value: choose(value, choices), schema={"enum": list(choices)})


def choose(value: Any, choices: tuple[str, ...] | list[str]) -> str:
    """The choice that a value names, in any letter case, with spaces or hyphens."""
    for choice in choices:
        if plain_word(value) == plain_word(choice):
            return choice
    raise InputError(f"'{value}' is not known here. {suggest(value, choices)}")


def text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError("needs a name or a line of text. Put it in quotes.")
    if printable(line := str(value).strip()) != line or not line:
        raise InputError(
            "must be one line of visible text. Put a path with backslashes in single quotes."
        )
    return line


def names(value: Any) -> tuple[str, ...]:
    listed = tuple(map(text, value if isinstance(value, list | tuple) else [value]))
    if len(listed) > MOST_NAMES:
        raise InputError(f"names more than {MOST_NAMES} components.")
    if len(set(listed)) < len(listed):
        raise InputError("names a component twice. Name each once.")
    return listed


_share = number_of(SHARE, "'10 %'", most=1)
# A share that must leave something over.
_part = number_of(SHARE, "'1 %'", most=0.9999)
_specific_energy = number_of("kWh/kg", "'50 kWh/kg'")


class LoadCurve(NamedTuple):
    """A value by load, linear between its points and level beyond them."""

    loads: tuple[float, ...]
    values: tuple[float, ...]

    def at(self, load: Any) -> Any:
        return np.interp(load, self.loads, self.values)


def _energy_curve(value: Any, info: ValidationInfo) -> LoadCurve:
    if not isinstance(value, dict | list):
        return LoadCurve((1.0,), (_specific_energy(value, info),))
    pairs = list(value.items()) if isinstance(value, dict) else value
    if not pairs or any(not isinstance(pair, list | tuple) or len(pair) != 2 for pair in pairs):
        raise InputError("needs loads and values, like {25 %: 48 kWh/kg, 100 %: 52 kWh/kg}.")
    points = sorted((_share(load, info), _specific_energy(each, info)) for load, each in pairs)
    if any(low[0] == high[0] for low, high in pairwise(points)):
        raise InputError("gives one load twice. Keep one of them.")
    return LoadCurve(*zip(*points, strict=True))


Text = Annotated[str, Described(text, schema=_TEXT_SCHEMA)]
Names = Annotated[
    tuple[str, ...],
    Described(names, schema={"type": ["string", "number", "array"], "items": _TEXT_SCHEMA}),
]
Share = Annotated[float, measured(SHARE, "'10 %'", most=1)]
Part = Annotated[float, measured(SHARE, "'1 %'", most=0.9999)]
PartOrAuto = Annotated[
    float | None,
    PlainValidator(lambda value, info: None if plain_word(value) == AUTO else _part(value, info)),
]
Efficiency = Annotated[float, measured(SHARE, "'85 %'", above_zero=True, most=1)]
Rate = Annotated[float, measured(SHARE, "'8 %'", most=0.9999)]
Kilowatts = Annotated[float, measured("kW", "'100 MW'")]
KgPerHour = Annotated[float, measured("kg/h", "'600 t/d'")]
Hours = Annotated[float, measured("h", "'24 h'")]
Years = Annotated[float, measured("a", "'20 a'", above_zero=True)]
Kilometres = Annotated[float, measured("km", "'3000 km'", above_zero=True)]
Bar = Annotated[float, measured("bar", "'30 bar'", above_zero=True)]
Kelvin = Annotated[float, PlainValidator(lambda value: temperature_k(value))]
KwhPerKg = Annotated[float, measured("kWh/kg", "'50 kWh/kg'")]
EnergyCurve = Annotated[LoadCurve, PlainValidator(_energy_curve)]
Price = Annotated[float, measured("money", "'50 MEUR'")]
PricePerKw = Annotated[float, measured("money/kW", "'1500 EUR/kW'")]
PricePerKgPerHour = Annotated[float, measured("money/(kg/h)", "'400 EUR/(kg/h)'")]
PricePerHour = Annotated[float, measured("money/h", "'35 EUR/h' or '80000 EUR/d'")]
