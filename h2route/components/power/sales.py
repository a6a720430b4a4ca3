"""The sale of a farm's surplus to a grid.

A sale changes no other flow, as it takes only what every user has left. So it is booked for all
hours at once, when the clock has stopped.
"""

import numpy as np

from h2route.components.costs import SOLD
from h2route.components.power.renewables import Renewable
from h2route.physics.substances import ELECTRICITY
from h2route.sim.calendar import Floats
from h2route.sim.columns import view
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import World


def sell_surplus(world: World, farm: Renewable, grid: str, most_kwh: Floats) -> Floats:
    """Turn curtailed power into sold power. Returns what reached the grid in each hour."""

    def account(target: str, kind: str) -> Floats:
        return view(world.ledger.account(farm.name, target, ELECTRICITY, kind))

    source, arrives = world.sources[farm.name], 1 - farm.settings.transmission_loss
    curtailed_kwh = account(OUTSIDE, "curtailed")
    sent_kwh = curtailed_kwh.copy()
    for hour, kwh in source.withheld_kwh_by_hour.items():
        sent_kwh[hour] -= kwh / arrives
    sent_kwh = np.minimum(sent_kwh, most_kwh / arrives)
    sent_kwh[sent_kwh < source.dust_kwh] = 0.0
    curtailed_kwh -= sent_kwh
    account(grid, SOLD)[:] += sent_kwh * arrives
    if arrives < 1:
        account(OUTSIDE, "process_loss")[:] += sent_kwh * (1 - arrives)
    return sent_kwh * arrives
