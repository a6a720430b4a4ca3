"""The hourly running of a customer."""

import numpy as np

from h2route.physics.substances import Substance
from h2route.sim.calendar import Floats
from h2route.sim.columns import column_of
from h2route.sim.nodes import DUST_KG, FEED, NEARLY_ALL, NONE, Node, Operation, World
from h2route.sim.spells import stretches


class DemandNode(Node):
    """What is not delivered in its hour is lost to the customer: there is no backlog."""

    __slots__ = ("_carrier", "_wanted", "_wanted_kg")

    def __init__(self, world: World, name: str, carrier: Substance, wanted_kg: Floats) -> None:
        super().__init__(world, name)
        self._carrier = carrier
        self._wanted_kg = wanted_kg
        self._wanted = column_of(wanted_kg)

    def open(self, hour: int) -> bool:
        return hour == 0 or self._wanted[hour] != self._wanted[hour - 1]

    def ask(self) -> None:
        self.inlet.room_kg = self._wanted[self.world.clock.hour]

    def is_short(self) -> bool:
        return self.inlet.kg < self.inlet.room_kg * NEARLY_ALL - DUST_KG

    def finish(self) -> None:
        world, first = self.world, self.world.period.run_in_hours
        wanted = self._wanted_kg[first:]
        received = sum(kg for key, kg in world.ledger.flows().items() if key.target == self.name)
        short = received < wanted * NEARLY_ALL - DUST_KG
        unmet_kg = np.where(short, wanted - received, 0.0)
        world.operation[self.name] = Operation(
            np.minimum(received / (wanted.max() or 1.0), 1.0),
            np.where(short, FEED, NONE),
            unmet_kg * self._carrier.h2_kg_per_kg,
        )
        starts, ends = stretches(short)
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
            missed_kg = float(unmet_kg[start:end].sum())
            world.log(self.name, "shortage", first + start, first + end, missed_kg)
