"""A project's cash flows after tax and debt, and what an investor reads from them.

docs/guides/finance.md has the conventions, and `workbook.py` has the same steps as formulas.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from h2route.components.costs import capital_recovery_factor
from h2route.economics.project import Project
from h2route.economics.returns import irr, payback_years
from h2route.errors import InputError
from h2route.scenarios.finance import Finance
from h2route.sim.calendar import Floats


class Funding(NamedTuple):
    """The owners' side, in nominal money."""

    drawn: Floats
    interest: Floats
    service: Floats
    tax: Floats
    # Interest during construction, which is added to the loan.
    capitalised: float
    # Undefined in a year without debt service.
    dscr: Floats


@dataclass(frozen=True)
class Statement:
    """Its arrays begin with the first year of construction, and are real unless they say not."""

    project: Project
    finance: Finance
    discount_rate: float

    @cached_property
    def year(self) -> np.ndarray:
        """Year 0 is the last of construction."""
        return np.arange(1 - len(self.finance.construction), len(self.project.h2_kg))

    @cached_property
    def index(self) -> Floats:
        """Nominal over real money."""
        return np.asarray((1 + self.finance.inflation) ** (self.year - self.year[0]), float)

    @cached_property
    def discount(self) -> Floats:
        return np.asarray((1.0 + self.discount_rate) ** (self.year[0] - self.year), float)

    def _laid(self, values: Floats) -> Floats:
        return np.concatenate([np.zeros(-self.year[0]), values])

    @cached_property
    def investment(self) -> Floats:
        shares = np.concatenate([self.finance.construction, np.zeros(self.year[-1])])
        return np.asarray(self.project.investment[0] * shares)

    @cached_property
    def grant(self) -> Floats:
        (value, unit), whole = self.finance.grant, self.project.investment[0]
        return self.investment * (min(value / (whole or 1.0), 1.0) if unit == "money" else value)

    @cached_property
    def subsidy(self) -> Floats:
        if not (terms := self.finance.subsidy):
            return np.zeros(len(self.year))
        paid = terms.price_per_kg * self._laid(self.project.subsidised_kg)
        paid *= self.year <= (terms.term_a or math.inf)
        return paid if terms.indexed else paid / self.index

    @cached_property
    def earnings(self) -> Floats:
        """Before interest, tax and depreciation."""
        project = self.project
        return self._laid(project.revenue - project.penalties - project.running) + self.subsidy

    @cached_property
    def _capital_flow(self) -> Floats:
        later = self._laid(self.project.replacements + self.project.closing)
        return self.grant - self.investment - later

    @cached_property
    def _nominal_depreciation(self) -> Floats:
        bought = self.project.replacements * self.index[self.year >= 0]
        bought[0] += (self.investment - self.grant) @ self.index
        return self._written_off(bought)

    def _written_off(self, bought: Floats) -> Floats:
        """From the year after each purchase. What is left at the end goes in the last year."""
        years = self.finance.depreciation_a or len(bought) - 1
        yearly = np.convolve(bought, [0.0] + [1 / years] * years)[: len(bought)]
        yearly[-1] += bought.sum() - yearly.sum()
        return self._laid(yearly)

    @cached_property
    def _nominal_profit(self) -> Floats:
        taxed = self.earnings - self._laid(self.project.closing)
        return taxed * self.index - self._nominal_depreciation

    def _tax_on(self, profit: Floats) -> Floats:
        """With losses carried forward, all tax so far is on the highest sum of profits so far."""
        taxed = np.maximum.accumulate(np.concatenate([[0.0], profit.cumsum()]))
        return self.finance.tax_rate * np.diff(taxed)

    @cached_property
    def tax(self) -> Floats:
        """As if there were no debt."""
        return self._tax_on(self._nominal_profit) / self.index

    @cached_property
    def cash_flow(self) -> Floats:
        """After tax, before debt."""
        return self.earnings + self._capital_flow - self.tax

    @cached_property
    def own_rate_gain(self) -> float:
        return float(self._laid(self.project.own_rate_gain) @ self.discount)

    @cached_property
    def npv(self) -> float:
        return float(self.cash_flow @ self.discount) + self.own_rate_gain

    def funding(self, share: float) -> Funding:
        """With a loan for this share of the investment, less the grant."""
        debt, year = self.finance.debt, self.year
        rate, term_a = (debt.rate, debt.term_a) if debt else (0.0, 1)
        if term_a > year[-1]:
            raise InputError(
                f"finance.debt.term is {term_a} years, but the project runs for only {year[-1]}. "
                "Shorten the loan, or lengthen the project."
            )
        drawn = share * (self.investment - self.grant) * self.index
        loan = float(drawn @ (1.0 + rate) ** -year)
        service = loan * capital_recovery_factor(rate, term_a) * ((year > 0) & (year <= term_a))
        # What is owed is worth the payments that are left.
        interest = service * (1 - (1.0 + rate) ** np.minimum(year - 1 - term_a, 0))
        capitalised = loan - float(drawn.sum())
        written_off = self._written_off(capitalised * (year[year >= 0] == 0))
        tax = self._tax_on(self._nominal_profit - interest - written_off)
        dscr = (self.earnings * self.index - tax) / np.where(service > 0, service, np.nan)
        return Funding(drawn, interest, service.astype(float), tax, capitalised, dscr)

    @cached_property
    def debt_share(self) -> float:
        """As stated, or the largest whose every year reaches the target DSCR."""
        from scipy.optimize import brentq

        if (debt := self.finance.debt) is None:
            return 0.0
        most, target = 1.0 if debt.share is None else debt.share, debt.dscr
        if target is None or not self.funding(most).service.any():
            return most

        def margin(share: float) -> float:
            return float(np.nanmin(self.funding(share).dscr)) - target

        if margin(most) >= 0:
            return most
        least = 1e-9 * most
        return 0.0 if margin(least) <= 0 else float(brentq(margin, least, most, xtol=1e-14))

    def equity_cash_flow(self, funding: Funding) -> Floats:
        nominal = funding.drawn - funding.service - funding.tax
        return self.earnings + self._capital_flow + nominal / self.index

    def break_even_price(self) -> float:
        """The one real price for each kg of hydrogen, from all customers, that makes the NPV 0."""
        from scipy.optimize import brentq

        def npv_at(price: float) -> float:
            project = replace(self.project, revenue=price * self.project.h2_kg)
            return Statement(project, self.finance, self.discount_rate).npv

        if not (present_kg := float(self._laid(self.project.h2_kg) @ self.discount)):
            return math.nan
        # That is the price if tax does not change with it.
        guess = -npv_at(0.0) / present_kg
        if not self.finance.tax_rate:
            return guess
        reach = abs(guess) + 1e-6
        while npv_at(guess - reach) > 0 or npv_at(guess + reach) < 0:
            reach *= 2
        return float(brentq(npv_at, guess - reach, guess + reach, xtol=1e-13))

    def figures(self, debt_share: float) -> tuple[dict[str, Any], list[str]]:
        """The investor's figures, and remarks on those that are missing."""
        funding = self.funding(debt_share)
        has_debt = bool(funding.service.any())
        whole = irr(self.cash_flow)
        owners = irr(self.equity_cash_flow(funding)) if has_debt else whole
        built = self.year <= 0
        flows = np.concatenate([[self.cash_flow[built].sum()], self.cash_flow[~built]])
        remarks = [f"The IRR {whole.remark}"] if whole.remark else []
        remarks += [f"The equity IRR {owners.remark}"] if owners.remark and has_debt else []
        return {
            "npv": self.npv,
            "irr": whole.value,
            "equity_irr": owners.value,
            "min_dscr": float(np.nanmin(funding.dscr)) if has_debt else None,
            "payback_years": payback_years(flows),
        }, remarks

    def table(self, debt_share: float) -> pd.DataFrame:
        """All in real money. Costs are positive, and a cash flow is positive if money comes in."""
        project, funding = self.project, self.funding(debt_share)
        return pd.DataFrame(
            {
                "year": self.year,
                "h2_kg": self._laid(project.h2_kg),
                "revenue": self._laid(project.revenue),
                "subsidy": self.subsidy,
                "penalties": self._laid(project.penalties),
                "running_costs": self._laid(project.running),
                "earnings": self.earnings,
                "investment": self.investment,
                "grant": self.grant,
                "replacements": self._laid(project.replacements),
                "closing": self._laid(project.closing),
                "depreciation": self._nominal_depreciation / self.index,
                "tax": self.tax,
                "cash_flow": self.cash_flow,
                "present_value": self.cash_flow * self.discount,
                "debt_drawn": funding.drawn / self.index,
                "interest": funding.interest / self.index,
                "debt_service": funding.service / self.index,
                "tax_with_debt": funding.tax / self.index,
                "equity_cash_flow": self.equity_cash_flow(funding),
                "dscr": funding.dscr,
                "price_index": self.index,
            }
        )
