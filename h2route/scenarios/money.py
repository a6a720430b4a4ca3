"""Conversion between currencies and price years."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from h2route.errors import InputError
from h2route.scenarios.yaml_file import read_packaged

# Assumption: just after the tables end, prices rise by this much a year and exchange rates hold.
ASSUMED_INFLATION = 0.02
MOST_ASSUMED_YEARS = 2


@dataclass(frozen=True)
class Money:
    """The currency and price year in which a scenario counts."""

    currency: str
    price_year: int

    def worth(self, currency: str, year: int | None = None) -> float:
        """What one unit of another currency, at the prices of another year, is worth here."""
        inflation = 1.0
        if year and year != self.price_year:
            inflation = _figure("price_index", currency, self.price_year)
            inflation /= _figure("price_index", currency, year)
        if currency == self.currency:
            return inflation
        return inflation * self._per_usd(self.currency) / self._per_usd(currency)

    def assumes(self, currency: str, year: int | None = None) -> bool:
        """Whether `worth` needs a year for which the tables have no figure yet."""
        year = year or self.price_year
        is_own = (currency, year) == (self.currency, self.price_year)
        return not is_own and max(year, self.price_year) > last_known_year()

    def _per_usd(self, currency: str) -> float:
        return 1.0 if currency == "USD" else _figure("per_usd", currency, self.price_year)


def last_known_year() -> int:
    return int(max(_tables()["price_index"]["USD"]))


@cache
def _tables() -> Any:
    return read_packaged("data/money.yaml")


@cache
def _figure(table: str, currency: str, year: int) -> float:
    what = "price index" if table == "price_index" else "exchange rate"
    by_year = _tables()[table].get(currency)
    if by_year is None:
        known = ", ".join(sorted({"USD", *_tables()[table]}))
        raise InputError(f"there is no {what} for {currency}. Use one of {known}.")
    first, last = min(by_year), max(by_year)
    if not first <= year <= last + MOST_ASSUMED_YEARS:
        raise InputError(
            f"there is no {what} for {currency} in {year}. Money is real, so use a price year "
            f"from {first} to {last}; 'technology_year' says when the route is built."
        )
    growth = ASSUMED_INFLATION if table == "price_index" else 0.0
    return float(by_year[min(year, last)] * (1 + growth) ** max(year - last, 0))
