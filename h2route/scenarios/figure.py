"""One figure of a catalogue, and how it changes with the year and with size.

A figure comes out as text with a unit, just as a user would have written it. So a run's own
scenario file, which has them all filled in, gives the same run without the catalogue.
"""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Annotated, Any, Self

import numpy as np
from pydantic import PlainValidator, model_validator

from h2route.errors import InputError, SettingError
from h2route.scenarios.fields import REQUIRED, Keys, Names, Part, Share, Text, key, measured
from h2route.scenarios.header import Economics, Year
from h2route.scenarios.money import Money, last_known_year
from h2route.scenarios.units import CURRENCY, SHARE, Amount, currency_worth, measure, split
from h2route.scenarios.yaml_file import one_line

Sizes = Mapping[str, Amount]
_MOST_TIMES = 1000


def _plain_number(value: Any) -> float:
    number, unit = split(value)
    if unit:
        raise InputError(f"'{value}' must be a plain number, without a unit.")
    return number


def _table(value: Any) -> dict[Any, str]:
    if not isinstance(value, dict) or not value:
        raise InputError("needs pairs, like {2030: 900 EUR2024/kW, 2050: 600 EUR2024/kW}.")
    return {point: str(each) for point, each in value.items()}


def _by_year(value: Any) -> dict[int, str]:
    table = _table(value)
    if not all(isinstance(year, int) and 1900 <= year <= 2200 for year in table):
        raise InputError("needs years, like {2030: 900 EUR2024/kW, 2050: 600 EUR2024/kW}.")
    return dict(sorted(table.items()))


def _bound(value: Any) -> str | dict[Any, str]:
    bound = _table(value) if isinstance(value, dict) else str(value)
    for each in value.values() if isinstance(value, dict) else [value]:
        split(each)
    return bound


def _list_of(keys: type[Keys]) -> PlainValidator:
    return PlainValidator(
        lambda value: tuple(map(keys.read, value if isinstance(value, list) else [value]))
    )


Number = Annotated[float, PlainValidator(_plain_number)]
Table = Annotated[dict[Any, str], PlainValidator(_table)]
ByYear = Annotated[dict[int, str], PlainValidator(_by_year)]
Bound = Annotated[str | dict[Any, str], PlainValidator(_bound)]


class Scale(Keys):
    reference: Text = key("reference", REQUIRED, "The size at which the figure holds.")
    exponent: Number = key("exponent", REQUIRED, "It goes with size to this power.")
    size: Text | None = key("size", None, "Another size to go by than the figure's own.")


class LearningPart(Keys):
    name: Text = key("name", REQUIRED, "Like `stack`.")
    share: Share = key("share", REQUIRED, "Its part of the figure.")
    rate: Part = key("rate", 0, "Its fall with each doubling of the world's capacity.")
    exponent: Number = key("exponent", 0, "Its cost per unit goes with size to this power.")
    largest_module: ByYear | None = key(
        "largest_module", None, "By year. The exponent fades as exp(-size / this)."
    )


class Learning(Keys):
    """Dogliani et al. (2024), Eq. 11 and 16, with the signs of their workbook."""

    since: Year = key("since", REQUIRED, "The year in which the figure holds.")
    until: Year = key("until", REQUIRED, "The year after which nothing more is learnt.")
    growth: Annotated[float, measured("1/a", "'30 %/a'")] = key(
        "growth", REQUIRED, "Of the world's capacity."
    )
    reference: Text | None = key("reference", None, "The size at which the figure holds.")
    parts: Annotated[tuple[LearningPart, ...], _list_of(LearningPart)] = key(
        "parts", REQUIRED, "Each with `name`, `share`, `rate`, `exponent` and `largest_module`."
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not math.isclose(sum(part.share for part in self.parts), 1):
            raise InputError("has parts whose shares do not add up to 100 %. Correct them.")
        if any(part.exponent for part in self.parts) and not self.reference:
            raise InputError("has an exponent, but no 'reference' size. Add it.")
        return self

    def factors(self, year: int, size: Amount | None) -> dict[str, float]:
        """What each part comes to, as a share of the figure at its reference."""
        years = max(min(year, self.until) - self.since, 0)
        factors = {}
        for part in self.parts:
            factor = part.share * (1 + self.growth) ** (years * math.log2(1 - part.rate))
            if self.reference and size and size.value:
                exponent = part.exponent
                if modules := part.largest_module:
                    sizes = [measure(each, (size.unit,)).value for each in modules.values()]
                    exponent *= math.exp(-size.value / _geometric(year, list(modules), sizes))
                factor *= (size.value / measure(self.reference, (size.unit,)).value) ** exponent
            factors[part.name] = factor
        return factors


class Figure(Keys):
    source: Text = key("source", REQUIRED, "Where it comes from, or `assumption`.")
    value: Any = key("value", None, "As a scenario would state it.")
    by_year: ByYear | None = key("by_year", None, "Values by `technology_year`.")
    by_size: Table | None = key("by_size", None, "Values by size.")
    size: Text = key("size", "capacity", "The size of the component that it goes by.")
    largest: Text | None = key("largest", None, "The largest unit. Beyond it, units are added.")
    scale: Annotated[tuple[Scale, ...], _list_of(Scale)] = key(
        "scale", [], "`{reference, exponent}`, or a list of them, each with its `size`."
    )
    learning: Annotated[Learning, PlainValidator(lambda v: Learning.read(v))] | None = key(
        "learning", None, "A learning curve."
    )
    share_of: Text | None = key(
        "share_of", None, "With `learning`: the figure is the share that this part has come to."
    )
    installation: Number = key("installation", 1, "A factor from equipment to installed cost.")
    part_load: Table | None = key("part_load", None, "Factors that make it a curve by load.")
    unless: Names = key("unless", [], "Keys that leave it out if the scenario states them.")
    needs: Names = key("needs", [], "Keys that a scenario must state too if it states this one.")
    low: Bound | None = key("low", None, "A low value, or for a table, some by year or size.")
    high: Bound | None = key("high", None, "A high value, written likewise.")
    range_source: Text | None = key("range_source", None, "Where `low` and `high` come from.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        stated = [self.value, self.by_year, self.by_size, self.share_of]
        if sum(each is not None for each in stated) != 1:
            raise InputError("needs one of 'value', 'by_year' and 'by_size'. Keep just one.")
        parts = [part.name for part in self.learning.parts] if self.learning else []
        if self.share_of and self.share_of not in parts:
            raise InputError(f"has no part '{self.share_of}' under 'learning'. Add it.")
        for name, bound in self._bounds().items():
            self._check_points(name, bound)
        if self.range_source and not self.has_range:
            raise InputError("has a 'range_source', but no 'low' or 'high'. Add one.")
        return self

    def _check_points(self, name: str, bound: str | dict[Any, str]) -> None:
        table, points = self.by_year or self.by_size, bound if isinstance(bound, dict) else {}
        if not table and (points or not isinstance(self.value, str | int | float)):
            raise InputError(f"can have a '{name}' only as one number beside one 'value'.")
        if table and not (points and all(self._can_place(point) for point in points)):
            kind = "years" if self.by_year else "sizes that 'by_size' lists"
            point, value = next(iter(table.items()))
            raise InputError(f"needs its '{name}' by {kind}, like {{{point}: {value}}}.")

    def _can_place(self, point: Any) -> bool:
        if self.by_size:
            return point in self.by_size
        return isinstance(point, int) and 1900 <= point <= 2200

    @property
    def has_range(self) -> bool:
        return bool(self._bounds())

    @property
    def needs_size(self) -> bool:
        return bool(self.scale or self.by_size or (self.learning and self.learning.reference))

    @property
    def goes_by_train(self) -> bool:
        sizes = [each.size or self.size for each in self.scale] or [self.size]
        return self.needs_size and any(each.startswith("train") for each in sizes)

    def evaluate(self, economics: Economics, sizes: Sizes) -> Any:
        """The figure as a scenario would state it, for this year, money and size."""
        money, year = economics.money, economics.technology_year
        learnt = {"": 1.0}
        if self.learning:
            size = self._size(sizes) if self.learning.reference else None
            learnt = self.learning.factors(year, size)
        if self.share_of:
            return _written(100 * learnt[self.share_of] / sum(learnt.values()), "%")
        if self.by_year:
            numbers, unit = _in_one_unit(self.by_year, money)
            number = _geometric(year, list(self.by_year), numbers)
        elif self.by_size:
            numbers, unit = _in_one_unit(self.by_size, money)
            points = np.log(self._points(sizes))
            order, size_value = points.argsort(), self._size(sizes).value
            position = math.log(size_value) if size_value else points.min()
            number = float(np.interp(position, points[order], np.array(numbers)[order]))
        elif self._is_computed():
            number, unit = _in_money(self.value, money)
        else:
            return _with_money(self.value, money)
        number *= self.installation * sum(learnt.values())
        for scale in self.scale:
            size = self._size(sizes, scale.size)
            if size.value:
                reference = _reference(scale.reference, size.unit)
                number *= (size.value / reference) ** scale.exponent
        if self.part_load:
            factors = {load: _plain_number(each) for load, each in self.part_load.items()}
            return {load: _written(number * each, unit) for load, each in factors.items()}
        return _written(number, unit)

    def range_factors(self, economics: Economics, sizes: Sizes) -> tuple[float, float]:
        """The low and the high value, as multiples of the figure for this year and size."""
        factors = {"low": 1.0, "high": 1.0}
        for name, bound in self._bounds().items():
            ratios = self._ratios(name, bound, economics.money)
            position, points = float(economics.technology_year), list(ratios)
            if self.by_size:
                size = self._size(sizes)
                points = [math.log(measure(each, (size.unit,)).value) for each in ratios]
                position = math.log(size.value) if size.value else min(points)
            placed = dict(sorted(zip(points, ratios.values(), strict=True)))
            factors[name] = _geometric(position, list(placed), list(placed.values()))
        # Exchange rates may carry a value that is close to the figure across it.
        return min(factors["low"], 1.0), max(factors["high"], 1.0)

    def check_range(self) -> None:
        """Raise if `low` or `high` is in another kind of unit, or on the wrong side."""
        for name, bound in self._bounds().items():
            currency = CURRENCY.search(str(bound))
            money = Money(currency[2] if currency else "USD", last_known_year())
            ratios = self._ratios(name, bound, money).values()
            if max(ratios) > 1.05 if name == "low" else min(ratios) < 0.95:
                side = "above" if name == "low" else "below"
                raise InputError(f"has a '{name}' that is {side} the figure itself. Correct it.")

    def covers(self, sizes: Sizes) -> bool:
        """Whether the component's size lies within this figure's table, if it has one."""
        if not self.by_size:
            return True
        size, points = self._size(sizes).value, self._points(sizes)
        return not size or min(points) * 0.999 <= size <= max(points) * 1.001

    def describe(self) -> str:
        """The figure and its curves in words."""
        points = self.by_year or self.by_size or {}
        value = one_line(self.value) if isinstance(self.value, dict | list) else str(self.value)
        words = [", ".join(f"{at}: {each}" for at, each in points.items()) or value]
        if self.share_of:
            words = [f"the share of the {self.share_of} on the learning curve of `capex`"]
        elif learning := self.learning:
            at = f" at {learning.reference}" if learning.reference else ""
            words[0] += f" in {learning.since}{at}"
            words += map(_describe_part, learning.parts)
            words.append(f"capacity grows {100 * learning.growth:g} %/a until {learning.until}")
        for scale in self.scale:
            words.append(
                f"times ({scale.size or self.size} / {scale.reference})^{scale.exponent:g}"
            )
        if self.largest:
            words.append(f"level above {self.largest}")
        if self.installation != 1:
            words.append(f"times {self.installation:g} installed")
        if self.part_load:
            factors = ", ".join(f"{factor} at {load}" for load, factor in self.part_load.items())
            words.append(f"times {factors} load")
        if self.unless:
            words.append(f"unless {' or '.join(f'`{name}`' for name in self.unless)} is stated")
        return "; ".join(words)

    def describe_range(self) -> str:
        """The low and high values in words, or nothing."""
        return "; ".join(f"{name} {_listed(bound)}" for name, bound in self._bounds().items())

    def _bounds(self) -> dict[str, str | dict[Any, str]]:
        bounds = {"low": self.low, "high": self.high}
        return {name: each for name, each in bounds.items() if each is not None}

    def _ratios(self, name: str, bound: str | dict[Any, str], money: Money) -> dict[Any, float]:
        """At each of its points, a low or high value over the figure's own."""
        ratios = {}
        for point, text in bound.items() if isinstance(bound, dict) else [(0, bound)]:
            if self.by_year:
                numbers, unit = _in_one_unit(self.by_year, money)
                own = _geometric(point, list(self.by_year), numbers)
            else:
                own, unit = _in_money(self.by_size[point] if self.by_size else self.value, money)
            number, its_unit = _in_money(text, money)
            if number and its_unit != unit:
                try:
                    number *= measure(f"1 {its_unit}/({unit})", (SHARE,), money).value
                except InputError:
                    cause = f"has '{text}' as its '{name}', which is not in its own kind of unit."
                    raise InputError(f"{cause} Write the two alike.") from None
            if own <= 0 or not 0 <= number / own <= _MOST_TIMES:
                raise InputError(
                    f"must be above zero to have a '{name}', and that must lie between 0 and "
                    f"{_MOST_TIMES} times the figure."
                )
            ratios[point] = number / own
        return ratios

    def _is_computed(self) -> bool:
        return bool(self.scale or self.part_load or self.learning or self.installation != 1)

    def _points(self, sizes: Sizes) -> list[float]:
        points = [measure(each, (self._size(sizes).unit,)).value for each in self.by_size or {}]
        if min(points) <= 0:
            raise InputError("has a size that is not above zero in 'by_size'. Remove it.")
        return points

    def _size(self, sizes: Sizes, other: str | None = None) -> Amount:
        name = other or self.size
        if name not in sizes:
            raise SettingError(name, "is missing. Add it: the catalogue's figures go by it.")
        value, unit = sizes[name]
        largest = measure(self.largest, (unit,)).value if self.largest and not other else math.inf
        return Amount(min(value, largest), unit)


def _listed(bound: str | dict[Any, str]) -> str:
    if isinstance(bound, str):
        return bound
    return ", ".join(f"{each} for {point}" for point, each in bound.items())


def _reference(text: str, unit: str) -> float:
    """A size without a unit is a count, such as of trains."""
    return _plain_number(text) if unit == SHARE else measure(text, (unit,)).value


def _describe_part(part: LearningPart) -> str:
    words = f"{part.name} {100 * part.share:g} %, learning rate {100 * part.rate:g} %"
    if part.exponent:
        words += f", size exponent {part.exponent:g}"
    if modules := part.largest_module:
        words += f" fading over {', '.join(f'{each} in {year}' for year, each in modules.items())}"
    return words


def _geometric(position: float, points: Sequence[float], numbers: list[float]) -> float:
    if min(numbers) > 0:
        return math.exp(np.interp(position, points, np.log(numbers)))
    return float(np.interp(position, points, numbers))


def _in_one_unit(texts: Mapping[Any, str], money: Money) -> tuple[list[float], str]:
    amounts = [_in_money(text, money) for text in texts.values()]
    units = {amount.unit for amount in amounts}
    if len(units) > 1:
        raise InputError(f"mixes the units {' and '.join(sorted(units))}. Use one of them.")
    return [amount.value for amount in amounts], units.pop()


def _in_money(text: Any, money: Money) -> Amount:
    number, unit = split(text)
    if currency := CURRENCY.search(unit):
        own = f"{money.currency}{money.price_year}"
        return Amount(number * currency_worth(currency, money), CURRENCY.sub(own, unit))
    return Amount(number, unit)


def _with_money(value: Any, money: Money) -> Any:
    """The value with every sum of money in it converted."""
    if isinstance(value, dict):
        return {name: _with_money(each, money) for name, each in value.items()}
    if isinstance(value, str) and value.lstrip("+-.")[:1].isdigit() and CURRENCY.search(value):
        return _written(*_in_money(value, money))
    return value


@lru_cache(maxsize=4096)
def _written(number: float, unit: str) -> str:
    digits = np.format_float_positional(number, precision=5, fractional=False, trim="-")
    return f"{digits} {unit}".strip()
