"""The technology catalogue: sourced figures for what a scenario does not state.

A figure comes out as text with a unit, just as a user would have written it. So a run's own
scenario file, which has them all filled in, gives the same run without the catalogue.
"""

import math
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from pydantic import BaseModel, ConfigDict

from h2route.errors import SettingError, suggest
from h2route.physics.substances import CARRIERS, Substance
from h2route.scenarios.header import Economics
from h2route.scenarios.money import Money
from h2route.scenarios.units import CURRENCY, Amount, currency_worth, measure, split
from h2route.scenarios.yaml_file import read_packaged

Sizes = Mapping[str, Amount]


class _Data(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Scale(_Data):
    """The figure holds at `reference` and goes with size to the power of `exponent`."""

    reference: str
    exponent: float


class Figure(_Data):
    source: str
    value: Any = None
    by_year: dict[int, str] = {}
    by_size: dict[str, str] = {}
    # Which of the component's sizes `by_size` and `scale` go by, and where growth stops counting.
    size: str = "capacity"
    largest: str | None = None
    scale: Scale | None = None
    # Factors that turn the figure into a curve by load.
    part_load: dict[str, float] = {}
    # Keys that, when the scenario states them, leave this figure out.
    unless: list[str] = []

    @property
    def needs_size(self) -> bool:
        return bool(self.scale or self.by_size)

    def evaluate(self, economics: Economics, sizes: Sizes) -> Any:
        """The figure as a scenario would state it, for this year, money and size."""
        money = economics.money
        if self.by_year:
            years = list(self.by_year)
            number, unit = _between(economics.technology_year, years, self.by_year, money, log=True)
        elif self.by_size:
            size = self._size(sizes)
            points = [math.log(measure(each, (size.unit,)).value) for each in self.by_size]
            position = math.log(size.value) if size.value else points[0]
            number, unit = _between(position, points, self.by_size, money, log=False)
        elif self.scale or self.part_load or CURRENCY.search(str(self.value)):
            number, unit = _in_money(self.value, money)
        else:
            return self.value
        if self.scale and (size := self._size(sizes)).value:
            reference = measure(self.scale.reference, (size.unit,)).value
            number *= (size.value / reference) ** self.scale.exponent
        if self.part_load:
            return {load: _written(number * each, unit) for load, each in self.part_load.items()}
        return _written(number, unit)

    def covers(self, sizes: Sizes) -> bool:
        """Whether the component's size lies within this figure's table, if it has one."""
        if not self.by_size:
            return True
        size = self._size(sizes)
        points = [measure(each, (size.unit,)).value for each in self.by_size]
        return not size.value or points[0] * 0.999 <= size.value <= points[-1] * 1.001

    def _size(self, sizes: Sizes) -> Amount:
        if self.size not in sizes:
            raise SettingError(self.size, "is missing. Add it: the catalogue's figures go by it.")
        value, unit = sizes[self.size]
        largest = measure(self.largest, (unit,)).value if self.largest else math.inf
        return Amount(min(value, largest), unit)


class Entry(_Data):
    type: str
    technology: str
    carrier: str | None = None
    title: str
    # The technology, listed earlier, whose figures this one has unless it gives its own.
    extends: str | None = None
    figures: dict[str, Figure]


@cache
def entries() -> list[Entry]:
    """The default catalogue. The first entry for a type and carrier is its default technology."""
    folder = files("h2route.scenarios").joinpath("data/catalogue")
    names = sorted(each.name for each in folder.iterdir())
    found: list[Entry] = []
    for data in (each for name in names for each in read_packaged(f"data/catalogue/{name}")):
        entry = Entry(**data)
        if entry.extends:
            wanted = (entry.extends, entry.carrier)
            base = next(each for each in found if (each.technology, each.carrier) == wanted)
            entry = entry.model_copy(update={"figures": base.figures | entry.figures})
        found.append(entry)
    return found


def find_entry(
    type_name: str, technology: Any, carrier: Substance | None, *, ideal: bool
) -> Entry | None:
    """The entry for a component that is fed `carrier`. An ideal one only has its choice checked."""
    found = [entry for entry in entries() if entry.type == type_name]
    if technology is not None:
        names = dict.fromkeys(entry.technology for entry in found)
        found = [entry for entry in found if entry.technology == str(technology).strip().lower()]
        if not found:
            cause = f"'{technology}' is no technology of the type {type_name}."
            raise SettingError("technology", f"{cause} {suggest(technology, names)}")
    if not found or (ideal and technology is None):
        return None
    fitting = [each for each in found if not carrier or each.carrier in (None, carrier.name)]
    if fitting:
        return None if ideal else fitting[0]
    assert carrier is not None
    taken = list(dict.fromkeys(entry.carrier for entry in found if entry.carrier))
    if ideal and any(CARRIERS[name].liquid == carrier.liquid for name in taken):
        return None
    raise SettingError(
        "from",
        f"brings {carrier.name}, but {technology or type_name} takes {' or '.join(taken)}. "
        "Put a converter between them" + (", or choose another technology." if technology else "."),
    )


def _between(
    position: float, points: list[Any], texts: Mapping[Any, str], money: Money, *, log: bool
) -> Amount:
    amounts = [_in_money(text, money) for text in texts.values()]
    numbers = [amount.value for amount in amounts]
    (unit,) = {amount.unit for amount in amounts}
    if log and min(numbers) > 0:
        return Amount(math.exp(np.interp(position, points, np.log(numbers))), unit)
    return Amount(float(np.interp(position, points, numbers)), unit)


def _in_money(text: str, money: Money) -> Amount:
    number, unit = split(text)
    if currency := CURRENCY.search(unit):
        own = f"{money.currency}{money.price_year}"
        return Amount(number * currency_worth(currency, money), CURRENCY.sub(own, unit))
    return Amount(number, unit)


def _written(number: float, unit: str) -> str:
    digits = np.format_float_positional(number, precision=5, fractional=False, trim="-")
    return f"{digits} {unit}".strip()
