"""The keys and ranges that a user names for `size`."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from h2route.errors import InputError
from h2route.outputs.logs import strict
from h2route.outputs.study_results import label
from h2route.routes.route import Route, build_route
from h2route.scenarios.money import Money
from h2route.scenarios.scenario import Scenario
from h2route.scenarios.units import SHARE, measure, split
from h2route.studies.designs import check_keys
from h2route.studies.options import range_ends
from h2route.studies.size.space import Axis, Space

# The kinds of value whose bounds may be written in different units.
_UNITS = ("kW", "kg", "kg/h", "kWh", "m3", "km", "km/h", "h", "bar", SHARE)
# A range that spans more than this factor is searched by ratios instead of differences.
_WIDE = 30
_FIRST_STEP = 0.15


def stated_space(scenario: Scenario, free: Mapping[str, Any]) -> tuple[Space, Route]:
    """The ranges, and the route of some design within them.

    Raises `InputError` if neither the middle of the ranges nor either end of them can run.
    """
    if not isinstance(free, Mapping) or not free:
        raise InputError(
            "Name a key to size with its range, like wind.capacity=0.5GW..3GW, or leave them all "
            "to the search."
        )
    check_keys(free, "sized")
    axes = [_axis(str(key), bounds) for key, bounds in free.items()]
    largest, failures = tuple(each.high for each in axes), []
    for point in (tuple(map(_middle, axes)), largest, tuple(each.low for each in axes)):
        design = Space(axes, point).design(point)
        changed = scenario.with_changes(design)
        try:
            route = build_route(changed)
        except InputError as error:
            failures.append([f"With {label(design)}: {problem}" for problem in error.problems])
        else:
            axes = [_whole_if_needed(changed, each) for each in axes]
            # The largest design is often the only sure way to learn whether any passes.
            return Space(axes, tuple(_start(scenario, each) for each in axes), (largest,)), route
    raise InputError(*failures[0])


def _middle(axis: Axis) -> float:
    return axis.rounded(float(axis.numbers((axis.at(axis.low) + axis.at(axis.high)) / 2)))


def _start(scenario: Scenario, axis: Axis) -> float:
    """The scenario's own value, or the middle of the range if that lies outside."""
    name, _, key = axis.key.rpartition(".")
    with suppress(InputError, KeyError):
        number = _in_unit(scenario.to_dict()["components"][name][key], axis.unit)
        if axis.low <= number <= axis.high:
            return number
    return _middle(axis)


def _axis(key: str, bounds: Any) -> Axis:
    remedy = "Write it like 0.5GW..3GW or 2..6."
    try:
        ends = range_ends(bounds) if isinstance(bounds, str) else strict(bounds)
        if not isinstance(ends, list) or len(ends) != 2:
            raise InputError(f"'{bounds}' is not a range.")
        low, low_unit = split(ends[0])
        unit = low_unit or split(ends[1]).unit
        high = _in_unit(ends[1], unit)
    except InputError as error:
        raise InputError(f"{key}: {error} {remedy}") from None
    if not (low < high and math.isfinite(high - low)):
        raise InputError(f"{key}: the range must rise from its first value to its last. {remedy}")
    is_wide = 0 < _WIDE * low < high
    step = _FIRST_STEP * (math.log(high / low) if is_wide else high - low)
    # Until the scenario is asked, whole bounds without a unit are taken for a count.
    is_whole = not unit and low == int(low) and high == int(high)
    return Axis(key, low, high, unit, step, is_wide, is_whole)


def _in_unit(value: Any, unit: str) -> float:
    number, own_unit = split(value)
    if own_unit == unit:
        return number
    money = Money("EUR", 2024)
    try:
        one, kind = measure(f"1 {unit}", _UNITS, money)
    except InputError:
        raise InputError(f"'{value}' is not in '{unit}', as the other end is.") from None
    return float(f"{measure(value, (kind,), money).value / one:.12g}")


def _whole_if_needed(scenario: Scenario, axis: Axis) -> Axis:
    if not axis.is_whole:
        return axis
    with suppress(InputError):
        build_route(scenario.with_changes({axis.key: axis.low + 0.5}))
        return replace(axis, is_whole=False)
    return axis if axis.by_ratio else replace(axis, step=max(axis.step, 1.0))
