"""Conversion between currencies and price years."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from h2route.errors import InputError
from h2route.scenarios.yaml_file import read_packaged


@dataclass(frozen=True)
class Money:
    """The currency and price year in which a scenario counts."""

    currency: str
    price_year: int

    def worth(self, currency: str, year: int | None = None) -> float:
        """What one unit of another currency, at the prices of another year, is worth here."""
        inflation = 1.0
        if year not in (None, self.price_year):
            inflation = _figure("price_index", currency, self.price_year)
            inflation /= _figure("price_index", currency, year)
        if currency == self.currency:
            return inflation
        return inflation * self._per_usd(self.currency) / self._per_usd(currency)

    def _per_usd(self, currency: str) -> float:
        return 1.0 if currency == "USD" else _figure("per_usd", currency, self.price_year)


@cache
def _tables() -> Any:
    return read_packaged("data/money.yaml")


def _figure(table: str, currency: str, year: int | None) -> float:
    what = "price index" if table == "price_index" else "exchange rate"
    by_year = _tables()[table].get(currency)
    if by_year is None:
        known = ", ".join(sorted({"USD", *_tables()[table]}))
        raise InputError(f"there is no {what} for {currency}. Use one of {known}.")
    if year not in by_year:
        raise InputError(
            f"there is no {what} for {currency} in {year}. "
            f"Use a price year from {min(by_year)} to {max(by_year)}."
        )
    return float(by_year[year])
