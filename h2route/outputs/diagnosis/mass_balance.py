"""The most that can be added to logged flows, through a line of links and stores."""

from typing import NamedTuple

import numpy as np

from h2route.outputs.diagnosis.running_sums import last_sums_kg
from h2route.sim.calendar import HOURS_PER_DAY, Floats

# Stock or room below this share of a store may bind once a size is enlarged.
_NEAR_END = 0.1
_FEWEST_SPANS = 240
_SPANS_A_STEP = 4
# At least a year's worth.
_RUN_IN_STEPS = 2000


class Buffer(NamedTuple):
    """A store at the end of each hour: the stock and the room that it had left."""

    stock_kg: Floats
    room_kg: Floats


def step_ends(buffers: list[Buffer], hours: int) -> np.ndarray:
    """The last hour of each step: every few days, and each day on which a store was near an end.

    Hourly steps would take longer than the simulation. A short period has finer steps.
    """
    span_h = min(max(hours // _FEWEST_SPANS, 1), HOURS_PER_DAY)
    ends = np.arange(hours - 1, -1, -span_h)
    found = [ends[::_SPANS_A_STEP]]
    for buffer in buffers:
        near_kg = _NEAR_END * (buffer.stock_kg + buffer.room_kg).max()
        for left_kg in buffer:
            # Backwards in time, so that the least is the last hour of a spell at the end.
            spans = np.pad(left_kg[::-1], (0, -hours % span_h), "edge").reshape(-1, span_h)
            found.append((ends - spans.argmin(axis=1))[spans.min(axis=1) <= near_kg])
    return np.unique(np.concatenate(found))


def added_flow_kg(
    headroom_kg: Floats, stock_kg: Floats, room_kg: Floats, *, is_cyclic: bool
) -> Floats:
    """What the last link passes in each step beyond its logged flow, for several cases at once.

    `headroom_kg` is by step, link and case. Between each two links lies a store, with `room_kg` by
    step, store and case, and `stock_kg` alike but with one case for all. The sum of what a link
    adds cannot grow by more than its headroom, exceed that of the link before it by more than the
    stock between them, or exceed that of the link after it by more than the room. The greatest
    such sums are a running minimum down the line and one back up.

    With `is_cyclic`, the period begins with the stock that the case has added by its end.
    """
    steps, links, cases = headroom_kg.shape
    if links == 1:
        return headroom_kg[:, 0]
    # With these offsets taken out, each of the two passes is a plain running minimum.
    down_kg, up_kg = np.zeros((steps, links, 1)), np.zeros((steps, links, cases))
    for link in range(1, links):
        down_kg[:, link] = down_kg[:, link - 1] + stock_kg[:, link - 1]
        up_kg[:, -1 - link] = up_kg[:, -link] + room_kg[:, -link]
    before_kg = np.roll(up_kg, 1, axis=0)
    before_kg += headroom_kg
    before_kg -= down_kg
    firsts = [max(steps - _RUN_IN_STEPS, 0), 0] if is_cyclic else [0]
    sums_kg = last_sums_kg(-up_kg[firsts[0] - 1], before_kg, down_kg - up_kg, firsts)
    return np.diff(sums_kg, axis=0)


def bounded_sum(steps: Floats, lowest: Floats, highest: Floats) -> Floats:
    """A running sum from zero that is held between two bounds after each step.

    Two such steps in a row are again one, so the steps are joined in pairs instead of in a loop.
    """
    if len(steps) == 1:
        return np.asarray(np.minimum(np.maximum(steps, lowest), highest))
    first, second = slice(0, len(steps) - 1, 2), slice(1, None, 2)

    def after(sums: Floats, part: slice) -> Floats:
        return np.asarray(np.minimum(np.maximum(sums + steps[part], lowest[part]), highest[part]))

    sums = np.empty(len(steps))
    sums[second] = bounded_sum(
        steps[first] + steps[second], after(lowest[first], second), after(highest[first], second)
    )
    sums[::2] = after(np.concatenate([[0.0], sums[1:-1:2]]), slice(0, None, 2))
    return sums
