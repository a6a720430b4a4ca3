"""The inner loop of the mass balance, which is compiled with the engine."""

from h2route.sim.calendar import Floats
from h2route.sim.columns import Column, column, column_of, view


def last_sums_kg(
    sums_kg: Floats, before_kg: Floats, between_kg: Floats, firsts: list[int]
) -> Floats:
    """Takes the sums from each of the first steps to the end. `added_flow_kg` explains how.

    Returns the last link's sums in the last of these passes: at its start, and after each step.
    """
    # It takes arrays, because mypyc never frees a column that Python passes to a compiled function.
    sums = column_of(sums_kg.ravel())
    before, between = column_of(before_kg.ravel()), column_of(between_kg.ravel())
    cases: int = before_kg.shape[-1]
    found_kg = column(0)
    for first in firsts:
        found_kg = _pass(sums, before, between, cases, first)
    return view(found_kg).reshape(-1, cases)


def _pass(
    sums_kg: Column, before_kg: Column, between_kg: Column, cases: int, first_step: int
) -> Column:
    """All are flat, in the order of step, link and case."""
    width: int = len(sums_kg)
    steps: int = len(before_kg) // width
    found_kg = column((1 + steps - first_step) * cases)
    for case in range(cases):
        found_kg[case] = sums_kg[width - cases + case]
    for step in range(first_step, steps):
        row = step * width
        for at in range(width):
            kg = sums_kg[at] + before_kg[row + at]
            sums_kg[at] = kg if at < cases else min(kg, sums_kg[at - cases])
        for at in range(width - 1, -1, -1):
            kg = sums_kg[at] + between_kg[row + at]
            if at + cases < width:
                sums_kg[at] = min(kg, sums_kg[at + cases])
            else:
                sums_kg[at] = found_kg[(2 + step - first_step) * cases + at - width] = kg
    return found_kg
