"""Sources of power that lose some of it: a farm behind a line, and a battery."""

import math
from typing import ClassVar

import numpy as np

from h2route.physics.substances import ELECTRICITY
from h2route.sim.calendar import HOURS_PER_DAY, Floats
from h2route.sim.columns import Column, column_of, view
from h2route.sim.ledger import OUTSIDE, Ledger
from h2route.sim.nodes import World
from h2route.sim.power import DUST_KWH, PowerSource


class DistantSource(PowerSource):
    """A farm behind a line. It offers what would arrive, and curtails before the line."""

    __slots__ = ("_generated", "_lost", "_share_lost", "_unsent")

    def __init__(self, ledger: Ledger, name: str, generated_kwh: Floats, share_lost: float) -> None:
        super().__init__(ledger, name, generated_kwh * (1 - share_lost), curtails=False)
        self._generated = column_of(generated_kwh)
        self._share_lost = share_lost
        self._unsent: Column = ledger.account(name, OUTSIDE, ELECTRICITY, "curtailed")
        self._lost: Column = ledger.account(name, OUTSIDE, ELECTRICITY, "process_loss")

    def derate(self, share_up: Floats) -> None:
        super().derate(share_up)
        self._generated = column_of(view(self._generated) * share_up)

    def close(self, hour: int) -> None:
        unsent = self._unsent[hour] = self.left_kwh / (1 - self._share_lost)
        sent = self._generated[hour] - unsent
        self._lost[hour] = sent * self._share_lost if sent > self.dust_kwh else 0.0
        super().close(hour)


class Cells(PowerSource):
    """A battery."""

    __slots__ = (
        "_capacity_kwh", "_free", "_kept", "_level", "_lost", "_most_in_kwh", "_offered_kwh",
        "_plugs", "_way",
    )  # fmt: skip
    stores_energy: ClassVar[bool] = True

    def __init__(
        self,
        world: World,
        name: str,
        capacity_kwh: float,
        max_kw: float,
        *,
        round_trip: float,
        self_discharge_per_d: float,
        initial_fill: float,
    ) -> None:
        most_kwh = np.full(world.period.total_hours, min(max_kw, 2 * capacity_kwh))
        super().__init__(world.ledger, name, most_kwh, curtails=False)
        self.dust_kwh = DUST_KWH
        self._plugs = world.plugs
        self._capacity_kwh = capacity_kwh
        self._way = math.sqrt(round_trip)
        self._kept: float = (1 - self_discharge_per_d) ** (1 / HOURS_PER_DAY)
        self._lost: Column = world.ledger.account(name, OUTSIDE, ELECTRICITY, "process_loss")
        self._level: Column = world.ledger.level(name, ELECTRICITY)
        self._level[0] = initial_fill * capacity_kwh
        self._offered_kwh = 0.0
        self._most_in_kwh = math.inf
        self._free: list[PowerSource] = []
        self._offer(0)

    def derate(self, share_up: Floats) -> None:
        super().derate(share_up)
        self.dust_kwh = DUST_KWH
        self._offer(0)

    def follow(self, most_out_kwh: float, most_in_kwh: float, free: list[PowerSource]) -> None:
        """Keep to a plan in this hour. What is left of the `free` sources may always go in."""
        held_back_kwh = max(self.left_kwh - most_out_kwh, 0.0)
        self.left_kwh -= held_back_kwh
        self._offered_kwh -= held_back_kwh
        self._most_in_kwh, self._free = most_in_kwh, free

    def close(self, hour: int) -> None:
        free_kwh = 0.0
        for source in self._free:
            free_kwh += source.left_kwh
        plug, given_kwh = self._plugs[self.name], self._offered_kwh - self.left_kwh
        held_kwh = max(self._level[hour] - given_kwh / self._way, 0.0) * self._kept
        # Its inverter is shared by the two directions.
        room_kwh = (self._capacity_kwh - held_kwh) / self._way
        room_kwh = min(self._available[hour] - given_kwh, room_kwh)
        taken_kwh = min(min(plug.left_kwh(), max(self._most_in_kwh, free_kwh)), room_kwh)
        taken_kwh = plug.draw(taken_kwh, hour) if taken_kwh > DUST_KWH else 0.0
        held_kwh = min(held_kwh + taken_kwh * self._way, self._capacity_kwh)
        self._lost[hour] = max(self._level[hour] + taken_kwh - given_kwh - held_kwh, 0.0)
        self._level[hour + 1] = held_kwh
        self._offer(hour + 1)

    def _offer(self, hour: int) -> None:
        self.left_kwh = self._offered_kwh = min(
            self._available[hour], self._level[hour] * self._way
        )
