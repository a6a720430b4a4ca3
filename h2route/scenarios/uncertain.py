"""The scenario's `uncertain`: the inputs that `h2route sensitivity` varies."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import PlainValidator, ValidationInfo

from h2route.errors import InputError, suggest
from h2route.scenarios.fields import Keys, KeysError, Names, Text, key, number_of, one_of, text
from h2route.scenarios.money import Money
from h2route.scenarios.switch import Switch
from h2route.scenarios.units import SHARE, split
from h2route.scenarios.yaml_file import KeyPath
from h2route.text import plain_word

EXAMPLE = "'uncertain: {grid.price: {low: 30 EUR/MWh, base: 50 EUR/MWh, high: 70 EUR/MWh}}'"
BY_POINTS, BY_MOMENTS = ("triangular", "uniform", "three_point"), ("normal", "lognormal")


def _value(value: Any) -> Any:
    split(value)
    return value


def _probabilities(value: Any, info: ValidationInfo) -> tuple[float, ...]:
    read = number_of(SHARE, "'25 %'", most=1)
    shares = [read(each, info) for each in value] if isinstance(value, list) else []
    if len(shares) != 3 or not math.isclose(sum(shares), 1, abs_tol=1e-6):
        raise InputError("needs three shares that add up to 100 %, like [25 %, 50 %, 25 %].")
    return tuple(shares)


Value = Annotated[Any, PlainValidator(_value)]


class Uncertain(Keys):
    keys: Names = key("keys", [], "The keys that it drives. By default, its name is the key.")
    relative: Switch = key("relative", False, "Whether its values scale each key's own.")
    low: Value | None = key("low", None, "Its low value.")
    base: Value | None = key("base", None, "By default, the scenario's own value.")
    high: Value | None = key("high", None, "Its high value.")
    probabilities: Annotated[tuple[float, ...], PlainValidator(_probabilities)] = key(
        "probabilities", ["25 %", "50 %", "25 %"], "Of low, base and high (Rasool et al. 2023)."
    )
    distribution: Annotated[str, one_of(*BY_POINTS, *BY_MOMENTS)] = key(
        "distribution", "triangular", "What Monte Carlo draws from."
    )
    mean: Value | None = key("mean", None, "Of a `normal` or `lognormal` distribution.")
    sd: Value | None = key("sd", None, "Its standard deviation.")
    follows: Text | None = key("follows", None, "Another input, with which it is low or high.")

    @classmethod
    def read(cls, values: Any, money: Money | None = None) -> Self:
        found = super().read(values, money)
        needed, stray = ("low", "high"), ["mean", "sd"]
        if found.distribution in BY_MOMENTS:
            needed, stray = ("mean", "sd"), ["low", "base", "high"]
        takes = f"A {found.distribution} distribution takes '{needed[0]}' and '{needed[1]}'."
        causes: list[tuple[KeyPath, str]] = []
        causes += [((k,), f"is missing. {takes}") for k in needed if getattr(found, k) is None]
        causes += [((k,), f"is not used. {takes}") for k in stray if getattr(found, k) is not None]
        if found.follows and "probabilities" in map(plain_word, values):
            causes.append((("probabilities",), f"are those of '{found.follows}'. Remove them."))
        if causes:
            raise KeysError(causes)
        return found


def read_uncertain(value: Any) -> dict[str, Uncertain]:
    if not isinstance(value, dict):
        raise InputError(f"needs inputs by name, like {EXAMPLE}.")
    inputs, causes = {}, []
    for name, values in value.items():
        try:
            inputs[text(name)] = Uncertain.read(values)
        except KeysError as error:
            causes += [((name, *path), cause) for path, cause in error.causes]
    if causes := causes or list(_lost_followers(inputs)):
        raise KeysError(causes)
    return inputs


def _lost_followers(inputs: dict[str, Uncertain]) -> Iterator[tuple[KeyPath, str]]:
    leaders = [name for name, each in inputs.items() if each.follows is None]
    for name, each in inputs.items():
        if each.follows is not None and each.follows not in leaders:
            cause = "itself follows an input" if each.follows in inputs else "is not listed"
            remedy = suggest(each.follows, leaders) if leaders else "Remove one 'follows'."
            yield (name, "follows"), f"names '{each.follows}', which {cause}. {remedy}"
