"""A shipping desk's daily reading of one tank, from which it learns the tank's flow."""

import math
from typing import Final

from h2route.components.transport.dock import Dock
from h2route.components.transport.port_calls import Jetty
from h2route.planning.outlook import Port
from h2route.sim.calendar import HOURS_PER_DAY
from h2route.sim.columns import Column

# The days over which a reading fades: for the rate of late, and for the rate in the long run.
_FEW_DAYS: Final = 5.0
_MANY_DAYS: Final = 60.0
# Plants ease off before a tank is full, so above this share its inflow says nothing of theirs.
_NEARLY_FULL: Final = 0.9
_NEARLY_DRY: Final = 1e-3
_STALLED_DAYS: Final = 21
# One cargo taken from a tank in a day is no new rate.
_MOST_SURGE: Final = 1.5


class Gauge:
    """Rates are in kg/h. `expected_kg_per_h` is the most that can come, or the mean draw."""

    def __init__(self, dock: Dock, port: Port, expected_kg_per_h: float) -> None:
        self.dock = dock
        self.port = port
        self.expected_kg_per_h = expected_kg_per_h
        self.recent_kg_per_h = self.lasting_kg_per_h = expected_kg_per_h
        # What it goes by stays within these, whatever it reads.
        self.least_kg_per_h, self.most_kg_per_h = 0.0, math.inf
        # The highest stock that it plans for.
        self.top_kg = dock.store.duty.capacity_kg
        # Loading: the stock above which spot buyers take what comes.
        self.sold_kg = math.inf
        # Discharging: the share of the time that it has lately been dry.
        self.dry_share = 0.0
        # How far the tank is from where the last plan had it.
        self.drift_kg = 0.0
        self._days, self._served_kg = 0, 0.0
        # Loading: the highest stock since the last cargo, and for how many days it has stood.
        self._highest_kg, self._stalled_days = 0.0, 0
        self._spare_kg = port.spare_kg
        # Discharging: the arrivals and liftings that use the tank too.
        self.visitors: list[str] = []
        # By how much the ships that wait for cargo have enlarged the planner's tank.
        self._owed_kg = 0.0
        world, store = dock.world, dock.store
        ends = (store.name, dock.name) if dock.loads else (dock.name, store.name)
        self._pumped: Column = world.ledger.account(
            ends[0], ends[1], store.duty.carrier.name, "product"
        )
        self._level: Column = world.ledger.level(store.name, store.duty.carrier.name)

    @property
    def kg_per_h(self) -> float:
        """The higher of its two rates, since an early ship costs less than a late one."""
        lasting = self.lasting_kg_per_h
        recent = min(self.recent_kg_per_h, _MOST_SURGE * max(lasting, self.expected_kg_per_h))
        return min(max(max(recent, lasting), self.least_kg_per_h), self.most_kg_per_h)

    def brief(self) -> None:
        """Bring the planner's port up to date."""
        store, port = self.dock.store, self.port
        port.flow.kg_per_h = self.kg_per_h
        room_kg = self.top_kg - store.stock_kg
        if self.visitors:
            room_kg += self._in_port_kg()
            port.working_kg -= self._owed_kg
            self._owed_kg = max(room_kg - port.working_kg, 0.0)
            port.working_kg += self._owed_kg
        port.ready_kg = min(
            port.working_kg - room_kg if self.dock.loads else room_kg, port.working_kg
        )
        self.drift_kg = 0.0
        # Whatever keeps a tank from gathering a cargo, a ship goes in and takes what comes.
        is_stalled = self._stalled_days >= _STALLED_DAYS
        port.spare_kg = port.working_kg if is_stalled else self._spare_kg

    def _in_port_kg(self) -> float:
        """What other people's ships in port have yet to take, less what they have yet to bring."""
        kg = 0.0
        for name in self.visitors:
            jetty = self.dock.world.inlets[name]
            assert isinstance(jetty, Jetty)
            for ship in jetty.in_port.values():
                kg += ship.left_kg if jetty.loads else -ship.left_kg
        return kg

    def read_day(self, hour: int) -> None:
        """The day that ends at this hour."""
        first, port = hour - HOURS_PER_DAY, self.port
        levels = self._level[first : hour + 1]
        pumped_kg, rise_kg, lowest_kg, highest_kg = 0.0, levels[-1] - levels[0], math.inf, 0.0
        for each in self._pumped[first:hour]:
            pumped_kg += each
        for each in levels:
            lowest_kg, highest_kg = min(lowest_kg, each), max(highest_kg, each)
        pumped_kg += self.dock.served_kg - self._served_kg
        self._served_kg = self.dock.served_kg
        floor_kg = self.top_kg - port.working_kg + self._owed_kg
        if self.dock.loads:
            kg = pumped_kg + rise_kg
            self._stalled_days += 1
            if pumped_kg or levels[-1] > self._highest_kg + _NEARLY_DRY * port.working_kg:
                self._highest_kg, self._stalled_days = levels[-1], 0
            is_hidden = highest_kg > min(floor_kg + _NEARLY_FULL * port.working_kg, self.sold_kg)
        else:
            kg = pumped_kg - rise_kg
            dry_kg = floor_kg + _NEARLY_DRY * port.working_kg
            is_hidden = lowest_kg <= dry_kg
            dry = len([each for each in levels if each <= dry_kg]) if is_hidden else 0
            self.dry_share += (dry / len(levels) - self.dry_share) / _MANY_DAYS
        if not is_hidden and (self.visitors or self.least_kg_per_h < self.most_kg_per_h):
            self.drift_kg += kg - (port.flow.by(hour) - port.flow.by(first))
        # A day on which little is due says little of the mean rate.
        hours = port.flow.hours_by(hour) - port.flow.hours_by(first)
        if is_hidden:
            kg = max(kg, self.expected_kg_per_h * hours)
        self._days += 1
        self.recent_kg_per_h = _nearer(self.recent_kg_per_h, kg, hours, _FEW_DAYS)
        days = min(_FEW_DAYS + self._days, _MANY_DAYS)
        self.lasting_kg_per_h = _nearer(self.lasting_kg_per_h, kg, hours, days)


def _nearer(kg_per_h: float, kg: float, hours: float, days: float) -> float:
    return kg_per_h + (kg - kg_per_h * hours) / max(days * HOURS_PER_DAY, hours)
