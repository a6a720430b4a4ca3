"""The hydrogen that counts as a renewable fuel of non-biological origin (RFNBO) in the EU.

It follows Delegated Regulations 2023/1184, on power, and 2023/1185, on emissions. It is an estimate
and no certification: docs/guides/markets.md says what is assumed.
"""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from h2route.components.power.grid import Grid
from h2route.economics.emissions import Footprint
from h2route.economics.matching import HOURLY, MONTHLY, YEARLY, Intake, Matching, Purchase, ratio
from h2route.errors import InputError
from h2route.outputs.throughput import ROUNDING, Throughput
from h2route.sim.calendar import Floats

# 2023/1184, Articles 4(1) and 6.
FIRST_HOURLY_YEAR = 2030
_RENEWABLE_ZONE = 0.9
_CHEAP_EUR_PER_KWH = 0.020
# A price per MWh against that of a tonne is the same as one per kWh against that of a kilogram.
_CHEAP_SHARE_OF_CARBON_PRICE = 0.36
_RULES = ("direct", "renewable_zone", "same_period", "cheap_hours")


class _Claims(NamedTuple):
    """One electrolyzer's hourly power under one span of matching."""

    matched_kwh: dict[str, Floats]
    # Of the rest: its CO2e, and the part of it that is renewable by the grid's mix.
    co2e_kg: Floats
    mix_kwh: Floats


class _Year(NamedTuple):
    """Hydrogen and CO2e as they leave the electrolyzers, for each calendar year."""

    matched_kg: dict[str, Floats]
    counted_kg: Floats
    co2e_kg: Floats
    # That of power drawn while nothing was made, which all hydrogen shares.
    idle_co2e_kg: Floats


def rfnbo(
    matching: Matching, throughput: Throughput, footprint: Footprint
) -> dict[str, Any] | None:
    """The summary's `rfnbo`, or None if no electrolyzer's hydrogen was delivered."""
    route, usage = matching.route, matching.usage
    made = {e.name: usage.total("h2_kg", source=e.name, kind="product") for e in route.producers}
    own = {each.name for each in matching.intakes}
    if not footprint.kwh_per_kg_h2 or not any(made[name] for name in own):
        return None
    made_kg, others = sum(made.values()), made.keys() - own
    level_kg = sum(kg * throughput.factor(name, "electricity") for name, kg in made.items())
    made_per_delivered = level_kg / throughput.levelized_h2_kg
    shared, of_others = _split(matching, footprint, others)
    ceiling = route.header.emissions.ceiling_kg_per_kwh * footprint.kwh_per_kg_h2
    room = (ceiling - shared) / made_per_delivered
    hourly = _years(matching, HOURLY, room, made_kg)
    has_purchases = any(each.purchases for each in matching.intakes)
    monthly = _years(matching, MONTHLY, room, made_kg) if has_purchases else hourly
    # Who may match by the month may also keep the books by the hour.
    monthly = monthly._replace(counted_kg=np.maximum(monthly.counted_kg, hourly.counted_kg))
    is_hourly = usage.period.start.year + np.arange(len(hourly.co2e_kg)) >= FIRST_HOURLY_YEAR

    def in_force(by_hour: Floats, by_month: Floats) -> float:
        return float(np.where(is_hourly, by_hour, by_month).sum()) / made_kg

    def share(counted: float) -> float | None:
        """Without every emission factor, nothing can be said to stay below the ceiling."""
        return None if counted and set(footprint.not_counted) - others else min(counted, 1.0)

    def intensity(kg_per_kg: float) -> dict[str, float]:
        return {"kg_per_kg_h2": kg_per_kg, "g_per_mj": footprint.g_per_mj(kg_per_kg)}

    by_rule = {each: in_force(hourly.matched_kg[each], monthly.matched_kg[each]) for each in _RULES}
    matched = min(sum(by_rule.values()), 1.0)
    shared += made_per_delivered * in_force(hourly.idle_co2e_kg, monthly.idle_co2e_kg)
    unmatched = of_others + made_per_delivered * in_force(hourly.co2e_kg, monthly.co2e_kg)
    uncounted = (usage.accounts(source=name, kind="power") for name in footprint.not_counted)
    is_shared_known = all(flow.target in own for flows in uncounted for flow in flows)
    return {
        "share": share(in_force(hourly.counted_kg, monthly.counted_kg)),
        "matching": HOURLY if is_hourly.all() else "both" if is_hourly.any() else MONTHLY,
        "share_by_matching": {
            span: share(float(each.counted_kg.sum()) / made_kg)
            for span, each in ((MONTHLY, monthly), (HOURLY, hourly))
        },
        "matched_share": matched,
        "matched_by_rule": by_rule,
        "matched_emissions": intensity(shared) if matched > ROUNDING and is_shared_known else None,
        "unmatched_emissions": intensity(shared + unmatched / (1 - matched))
        if matched < 1 - ROUNDING and not footprint.not_counted
        else None,
    }


def _split(matching: Matching, footprint: Footprint, others: set[str]) -> tuple[float, float]:
    """The CO2e per kg delivered that all hydrogen shares, and that of the other producers."""
    usage = matching.usage
    # The part of each component's grid power that the electrolyzers answer for.
    theirs: dict[str, float] = {each.name: 1.0 for each in matching.intakes}
    for battery in matching.route.of_type("battery"):
        given = usage.accounts(source=battery.name, kind="power")
        if whole_kwh := sum(each.energy_kwh for each in given):
            theirs[battery.name] = (
                sum(e.energy_kwh for e in given if e.target in theirs) / whole_kwh
            )
    shared = of_others = 0.0
    for (name, source), kg in footprint.parts.items():
        # The EU's method gives hydrogen no warming potential.
        kg *= source != "vented_hydrogen"
        if name in others:
            of_others += kg
        else:
            shared += kg * (1 - theirs.get(name, 0.0) * (source == "grid_power"))
    return shared, of_others


def _years(matching: Matching, span: str, room: float, made_kg: float) -> _Year:
    """`room` is the CO2e that power may add to a kilogram before it passes the ceiling."""
    numbers, years = matching.spans[span], matching.spans[YEARLY]
    year_of = years[np.flatnonzero(np.diff(numbers, prepend=-1))]
    surplus = matching.surplus_kwh(with_curtailed=False)
    claims = [_claims(matching, each, surplus, span) for each in matching.intakes]
    made = [
        np.bincount(numbers, matching.usage.hourly("h2_kg", source=each.name, kind="product"))
        for each in matching.intakes
    ]
    emitted = [np.bincount(numbers, each.co2e_kg) for each in claims]
    idle_kg = sum(co2e_kg * (kg == 0) for co2e_kg, kg in zip(emitted, made, strict=True))
    room -= float(np.sum(idle_kg)) / made_kg
    matched_kg = {rule: np.zeros(len(year_of)) for rule in _RULES}
    counted_kg = np.zeros(len(year_of))
    for intake, claimed, kg, co2e_kg in zip(matching.intakes, claims, made, emitted, strict=True):
        kg_per_kwh = ratio(kg, np.bincount(numbers, intake.total_kwh))
        renewable_kg = kg_per_kwh * np.bincount(numbers, claimed.mix_kwh)
        for rule, kwh in claimed.matched_kwh.items():
            part_kg = kg_per_kwh * np.bincount(numbers, kwh)
            matched_kg[rule] += part_kg
            renewable_kg += part_kg
        # 2023/1185, Annex A.1: all that is made in one span has the same emissions.
        counted_kg += renewable_kg * (co2e_kg <= (room + ROUNDING) * kg)

    def yearly(values: Any) -> Floats:
        return np.asarray(np.bincount(year_of, values), float)

    by_rule = {rule: yearly(kg) for rule, kg in matched_kg.items()}
    return _Year(by_rule, yearly(counted_kg), yearly(sum(emitted) - idle_kg), yearly(idle_kg))


def _claims(matching: Matching, intake: Intake, surplus: dict[str, Floats], span: str) -> _Claims:
    none = np.zeros(len(intake.total_kwh))
    matched: dict[str, Floats] = defaultdict(lambda: none, direct=intake.direct_kwh)
    co2e_kg = mix_kwh = none
    for purchase in intake.purchases:
        zone_share = purchase.grid.settings.zone_renewable_share or 0.0
        claimed = dict.fromkeys(_RULES[1:], none)
        if zone_share > _RENEWABLE_ZONE + ROUNDING:
            claimed["renewable_zone"] = purchase.kwh * _within_hours(matching, intake, zone_share)
            # What is made beyond those hours is not renewable by the mix either.
            zone_share = 0.0
        left_kwh = purchase.kwh - claimed["renewable_zone"]
        cheap_kwh = left_kwh * (not purchase.battery and _is_cheap(purchase.grid, matching))
        claimed["same_period"] = matching.claim(left_kwh - cheap_kwh, intake, surplus, span)
        # Article 6 waives the timing in cheap hours, but Article 5 still asks for the amount.
        claimed["cheap_hours"] = matching.claim(cheap_kwh, intake, surplus, YEARLY)
        left_kwh = np.maximum(purchase.kwh - sum(claimed.values()), 0.0)
        matched |= {rule: matched[rule] + kwh for rule, kwh in claimed.items()}
        co2e_kg = co2e_kg + left_kwh * _co2e_kg_per_kwh(purchase, matching)
        mix_kwh = mix_kwh + left_kwh * zone_share
    return _Claims(matched, co2e_kg, mix_kwh)


def _within_hours(matching: Matching, intake: Intake, zone_share: float) -> Floats:
    """The part of each hour's power that lies within the year's limit of full-load hours."""
    plant, years = matching.route.components[intake.name], matching.spans[YEARLY]
    load = matching.usage.operation[plant.name].load
    before = np.cumsum(load) - load
    before -= before[np.searchsorted(years, years)]
    left_h = zone_share * np.bincount(years)[years] - before
    return np.where(load > 0, ratio(left_h, load), left_h > 0).clip(0, 1)


def _is_cheap(grid: Grid, matching: Matching) -> Any:
    """Only hourly prices can be those of a day-ahead market."""
    price = grid.price_per_kwh()
    if not isinstance(price, np.ndarray):
        return False
    price = price[matching.usage.period.logged]
    try:
        cheap = _CHEAP_EUR_PER_KWH * matching.route.header.economics.money.worth("EUR")
    except InputError:  # a currency without an exchange rate
        cheap = 0.0
    carbon = _CHEAP_SHARE_OF_CARBON_PRICE * (grid.settings.carbon_price_per_kg or 0.0)
    return (price <= cheap + 1e-12) | (price < carbon - 1e-12)


def _co2e_kg_per_kwh(purchase: Purchase, matching: Matching) -> Floats | float:
    grid, usage = purchase.grid, matching.usage
    if purchase.battery is None:
        stated = grid.co2e_kg_per_kwh()
        return stated[usage.period.logged] if isinstance(stated, np.ndarray) else stated or 0.0
    # What a battery gives bears the emissions of what it lost.
    charges = usage.accounts(target=purchase.battery, kind="power")
    charged_kwh = sum(each.energy_kwh for each in charges)
    given_kwh = usage.total("energy_kwh", source=purchase.battery, kind="power")
    for charge in charges:
        if charge.source == grid.name:
            per_kwh = (grid.emitted_kg(charge, usage) or 0.0) / charge.energy_kwh
            return per_kwh * charged_kwh / given_kwh
    stated = grid.co2e_kg_per_kwh()
    return 0.0 if stated is None else float(np.mean(stated))
