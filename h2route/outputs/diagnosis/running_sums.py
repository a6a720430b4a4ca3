"""The inner loop of the mass balance, which is compiled with the engine."""

from h2route.sim.columns import Column, column


def last_sums_kg(
    sums_kg: Column, before_kg: Column, between_kg: Column, cases: int, first_step: int
) -> Column:
    """Takes `sums_kg` through the steps. Returns the last link's sums, at the start and after each.

    All are flat, in the order of step, link and case. `added_flow_kg` explains the two passes.
    """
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
