"""The hourly running of a store or a terminal."""

import math
from dataclasses import dataclass
from typing import ClassVar

from h2route.components.storage.boiling import Boiling
from h2route.components.storage.closed_tank import ClosedTank, Inflow, Vessel
from h2route.components.storage.quay import Quay
from h2route.components.storage.vapour import Vapour, VapourLine
from h2route.physics.substances import Substance
from h2route.sim.clock import Process
from h2route.sim.columns import Column, column
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import DUST_KG, Link, Node, Outlet, World
from h2route.sim.plant_node import PlantNode
from h2route.sim.spells import Spell


@dataclass(frozen=True)
class StoreDuty:
    carrier: Substance
    capacity_kg: float
    initial_kg: float
    boiling: Boiling
    heel_kg: float = 0.0
    flash: float = 0.0
    injection_kg_per_h: float = math.inf
    withdrawal_kg_per_h: float = math.inf
    injection_loss: float = 0.0
    withdrawal_loss: float = 0.0
    injection_kwh_per_kg: float = 0.0
    send_out_kwh_per_kg: float = 0.0
    reliquefaction_kwh_per_kg: float = 0.0
    # Set for a closed tank, and for an open one that a closed tank fills.
    vessel: Vessel | None = None
    inflow: Inflow | None = None


class _ReservedOutlet(Outlet):
    """Keeps `keep_kg` of what is on offer from all customers but the favoured ones."""

    __slots__ = ("_singles", "favoured", "keep_kg", "reserve_kg")

    def __init__(self, links: list[Link], reserve_kg: float, favoured: tuple[str, ...]) -> None:
        self.links, self.reserve_kg, self.favoured, self.keep_kg = links, reserve_kg, favoured, 0.0
        self._singles = [(Outlet([link]), link.inlet.node.name in favoured) for link in links]

    def give(self, kg: float) -> float:
        given = 0.0
        for outlet, is_favoured in self._singles:
            given += outlet.give(kg - given - (0.0 if is_favoured else self.keep_kg))
        return given


class StoreNode(Node):
    """What passes within the hour bypasses the stock. Only the rest is injected or withdrawn.

    Its `flow_kg` and its caps count kWh, since sending out and injecting may both take power.
    """

    __slots__ = (
        "_free_kg", "_injection_kg", "_leaked", "_level", "_most_out_kg", "_net_kg", "_pressure",
        "_rejected", "_reserved", "_slow_customers", "_stopped", "_storable_kg", "_toggled",
        "_usable_kg", "_warm_kg", "_warm_kj", "_warm_links", "_withdrawal_kg", "duty", "quays",
        "stock_kg", "tank", "vapour", "vapour_line", "vapour_tank",
    )  # fmt: skip
    holds_stock: ClassVar[bool] = True

    def __init__(
        self, world: World, name: str, power: tuple[str, ...], duty: StoreDuty, vapour: Vapour
    ) -> None:
        super().__init__(world, name, power)
        self.duty = duty
        self.vapour = vapour
        self.stock_kg = duty.initial_kg
        # Where its vapour is sent, if to another component.
        self.vapour_line: VapourLine | None = None
        self.vapour_tank: StoreNode | None = None
        # Its berths and its bays, by the type of fleet that uses them.
        self.quays: dict[str, Quay] = {}
        self._reserved: _ReservedOutlet | None = None
        # Whether it is out of use, and whether that is new.
        self._stopped = self._toggled = False
        self._level: Column = world.ledger.level(name, duty.carrier.name)
        self._level[0] = self.stock_kg
        self._leaked: Column = world.ledger.account(name, OUTSIDE, duty.carrier.name, "leak")
        self._rejected: Column = world.ledger.account(
            name, OUTSIDE, duty.carrier.name, "process_loss"
        )
        self._slow_customers: list[tuple[Link, PlantNode, float]] = []
        # What is left of this hour's rate limits.
        self._injection_kg = duty.injection_kg_per_h
        self._withdrawal_kg = duty.withdrawal_kg_per_h
        self._free_kg = self._usable_kg = self._storable_kg = self._net_kg = 0.0
        self._most_out_kg = 0.0
        self.tank = ClosedTank(duty.vessel, self.stock_kg) if duty.vessel else None
        self._pressure: Column = world.ledger.pressure(name) if self.tank else column(0)
        if self.tank:
            self._pressure[0] = self.tank.pressure_bar()
        # The closed stores that feed it, and what closed tanks bring in this hour's settlement.
        self._warm_links: list[tuple[Link, ClosedTank]] = []
        self._warm_kg = self._warm_kj = 0.0

    def partners(self) -> list[Node]:
        return [*super().partners(), *([self.vapour_tank] if self.vapour_tank else [])]

    @property
    def opens_at(self) -> float:
        # A step so small that the longest chain of tanks still opens after the docks.
        return self.vapour_tank.opens_at - 0.001 if self.vapour_tank else self.rank

    def prepare(self) -> None:
        for link in self.outlet.links:
            plant, gain = link.inlet.node, 1.0
            if self.tank and isinstance(plant, StoreNode):
                plant._warm_links.append((link, self.tank))
            while isinstance(plant, PlantNode):
                gain *= plant.gain
                if plant.duty.ride_through_h:
                    self._slow_customers.append((link, plant, gain))
                    break
                if len(plant.outlet.links) != 1:
                    break
                plant = plant.outlet.links[0].inlet.node

    def stop_during(self, spells: list[Spell]) -> None:
        """Let nothing in or out in these spells, which begin and end on the hour."""
        clock = self.world.clock

        def stops() -> Process:
            for start_h, end_h, _ in spells:
                for hour, stopped in ((start_h, True), (end_h, False)):
                    if hour > clock.now_h:
                        yield clock.wait(hour - clock.now_h)
                    self._stopped, self._toggled = stopped, True

        if spells:
            clock.env.process(stops())

    def reserve(self, kg: float, favoured: tuple[str, ...]) -> None:
        self.outlet = self._reserved = _ReservedOutlet(self.outlet.links, kg, favoured)

    def most_kg(self) -> float:
        return self.tank.most_kg() if self.tank else self.duty.capacity_kg

    def empty_kg(self) -> float:
        return max(self.most_kg() - self.stock_kg, 0.0)

    def wanted_kg(self) -> float:
        return self._most_out_kg

    def oversent_kg(self, kept_kg: float) -> float:
        """How much less it would have to send, in the plan in hand, to get up to this stock."""
        sent_kg = self.inlet.kg * (1 - self.duty.flash) - self._net_kg
        lacking_kg = min(kept_kg - self.stock_kg, self._storable_kg) - self._net_kg
        return max(min(lacking_kg, sent_kg), 0.0)

    def floor_kg(self, customer: str) -> float:
        """The stock that this customer must leave."""
        reserved = self._reserved
        is_barred = reserved and customer not in reserved.favoured
        return self.duty.heel_kg + (reserved.reserve_kg if reserved and is_barred else 0.0)

    def draw_now(self, kg: float, fleet: str) -> float:
        """Give a vehicle up to this much at once."""
        duty = self.duty
        usable_kg = min(self.stock_kg - self.floor_kg(fleet), self._withdrawal_kg)
        kg = 0.0 if self._stopped else min(kg, usable_kg * (1 - duty.withdrawal_loss))
        if duty.send_out_kwh_per_kg:
            kg = self._powered_now(kg, duty.send_out_kwh_per_kg)
        if kg < DUST_KG:
            return 0.0
        drawn_kg = kg + self._reject(kg, self.world.clock.hour) if duty.withdrawal_loss else kg
        self.stock_kg = max(self.stock_kg - drawn_kg, 0.0)
        self._withdrawal_kg -= drawn_kg
        if self.tank:
            self.tank.exchange(0.0, 0.0, drawn_kg)
        return kg

    def fill_now(self, kg: float, source: ClosedTank | None) -> float:
        """Take up to this much at once from a vehicle, whose tank is `source` if it is closed."""
        if self._stopped:
            return 0.0
        duty = self.duty
        stays, holds = 1 - duty.flash, 1 - duty.injection_loss
        free_kg = self.most_kg() - self.stock_kg
        if self.vapour.is_kept:
            kg = min(kg, free_kg - self.vapour.boil_off_kg - self.vapour.flash_kg)
        kg = min(kg, min(free_kg / holds, self._injection_kg) / stays)
        if duty.injection_kwh_per_kg:
            kg = self._powered_now(kg * stays, duty.injection_kwh_per_kg) / stays
        if kg < DUST_KG:
            return 0.0
        self.vapour.flash_kg += kg * duty.flash
        self._injection_kg -= kg * stays
        self._store(kg * stays, self.world.clock.hour)
        if source:
            self._take_heat(kg, kg, kg * source.leaving(kg), 0.0)
        elif self.tank:
            self._take_heat(kg, 0.0, 0.0, 0.0)
        return kg

    def expect(self, kg: float, source: ClosedTank) -> None:
        """This much of what the settlement brings in this hour is about to leave a closed tank."""
        if kg:
            self._warm_kg += kg
            self._warm_kj += kg * source.leaving(kg)

    def open(self, hour: int) -> bool:
        duty, vapour, boiling = self.duty, self.vapour, self.duty.boiling
        if boiling.kg_per_h or boiling.decay_per_h:
            if tank := self.tank:
                tank.warm(boiling.boiled_kg(self.stock_kg, 1.0))
                boiled_kg = min(tank.relieve(), self.stock_kg)
            else:
                boiled_kg = boiling.lost_kg(self.stock_kg, 1.0)
            self.stock_kg -= boiled_kg
            vapour.boil_off_kg += boiled_kg
        changed = vapour.is_kept and self._treat_vapour(hour)

        # Negative while reliquefied vapour overfills it.
        free_kg = self.most_kg() - self.stock_kg
        if free_kg > 0:
            free_kg = free_kg / (1 - duty.injection_loss) if free_kg > DUST_KG else 0.0
        if free_kg > self._injection_kg:
            free_kg = self._injection_kg
        usable_kg = self.stock_kg - duty.heel_kg
        if usable_kg > self._withdrawal_kg:
            usable_kg = self._withdrawal_kg
        if duty.withdrawal_loss and usable_kg > 0:
            usable_kg *= 1 - duty.withdrawal_loss
        was_free_kg, was_usable_kg = self._free_kg, self._usable_kg
        self._free_kg, self._usable_kg = free_kg, usable_kg
        if changed or self._slow_customers or self._toggled or self._reserved:
            self._toggled = False
            return True
        if free_kg == was_free_kg and usable_kg == was_usable_kg:
            return False
        # Far from both ends, the stock has no say in the plan.
        ample_kg = 2 * (self.inlet.kg + self._most_out_kg) + 1
        return not (free_kg > ample_kg < was_free_kg and usable_kg > ample_kg < was_usable_kg)

    def ask(self) -> None:
        if self._stopped:
            self._most_out_kg = self._storable_kg = self.inlet.room_kg = 0.0
            return
        out_kg, storable_kg = self.outlet.room_kg(), self._free_kg
        if self.cap_kg < math.inf:
            out_kg, storable_kg = self._powered(out_kg, storable_kg)
        self._most_out_kg = out_kg
        self._storable_kg = storable_kg
        room_kg, stays = out_kg + storable_kg, 1 - self.duty.flash
        if not self.vapour.is_kept:
            room_kg /= stays
        elif room_kg * stays + self._usable_kg < out_kg:
            # Kept flash takes up room until the next hour, but never at the customers' expense.
            room_kg = (out_kg - max(self._usable_kg, -storable_kg)) / stays
        if room_kg < 0:
            room_kg = 0.0
        inlet = self.inlet
        inlet.room_kg = room_kg if room_kg < inlet.most_kg else inlet.most_kg

    def move(self) -> bool:
        arriving_kg = self.inlet.kg * (1 - self.duty.flash)
        usable_kg, storable_kg = self._usable_kg, self._storable_kg
        # A heel that has boiled away is made up first, as fast as stock may rise.
        offered_kg = arriving_kg + (-storable_kg if usable_kg < -storable_kg <= 0 else usable_kg)
        if offered_kg > self._most_out_kg:
            offered_kg = self._most_out_kg
        duty = self.duty
        for link, plant, gain in self._slow_customers:
            spread_kg = arriving_kg + (self.stock_kg - duty.heel_kg) / plant.duty.ride_through_h
            least_kg = plant.least_kg / gain
            link.most_kg = spread_kg if spread_kg > least_kg else least_kg
        if reserved := self._reserved:
            above_kg = arriving_kg + self.stock_kg - duty.heel_kg - reserved.reserve_kg
            reserved.keep_kg = max(offered_kg - above_kg * (1 - duty.withdrawal_loss), 0.0)
        sent_kg = self.outlet.give(offered_kg)
        self._net_kg = net_kg = arriving_kg - sent_kg
        need_kwh = sent_kg * duty.send_out_kwh_per_kg
        if net_kg > DUST_KG:
            need_kwh += net_kg * duty.injection_kwh_per_kg
        self.flow_kg = self.plug.need_kwh = need_kwh
        if net_kg > storable_kg and arriving_kg and net_kg - storable_kg > 1e-11 * arriving_kg:
            self.inlet.most_kg = max(sent_kg + storable_kg, 0.0) / (1 - self.duty.flash)
            return True
        return False

    def release(self, hour: int) -> bool:
        has_more = self._usable_kg + self._net_kg > DUST_KG
        return not (has_more or self._stopped) and super().release(hour)

    def flow_at(self, power_kwh: float) -> float:
        return power_kwh

    def close(self, hour: int) -> None:
        duty, vapour, net_kg = self.duty, self.vapour, self._net_kg
        if net_kg > DUST_KG and duty.injection_loss:
            self._store(net_kg, hour)
            net_kg = 0.0
        elif net_kg < -DUST_KG and duty.withdrawal_loss:
            net_kg -= self._reject(-net_kg, hour)
        stock_kg = self.stock_kg + net_kg
        if stock_kg < 0:  # by rounding
            stock_kg = 0.0
        vapour.flash_kg += self.inlet.kg * duty.flash
        if self.tank or duty.inflow:
            stock_kg = self._settle_heat(stock_kg, hour)
        if not vapour.is_kept:
            if vapour.boil_off_kg or vapour.flash_kg:
                vapour.send(math.inf, vapour.vent, hour)
            self.stock_kg = held_kg = stock_kg if stock_kg < duty.capacity_kg else duty.capacity_kg
        else:
            self.stock_kg = stock_kg
            held_kg = stock_kg + vapour.boil_off_kg + vapour.flash_kg
            if held_kg > duty.capacity_kg:
                self._vent_excess(held_kg - duty.capacity_kg, hour)
                held_kg = duty.capacity_kg
        self._level[hour + 1] = held_kg
        self._injection_kg = duty.injection_kg_per_h
        self._withdrawal_kg = duty.withdrawal_kg_per_h

    def _settle_heat(self, stock_kg: float, hour: int) -> float:
        """Account for the heat in this hour's flows. Returns the stock that is then left."""
        # Customers close before their suppliers, whose tanks are therefore still as they were.
        for link, source in self._warm_links:
            self.expect(link.kg, source)
        self.stock_kg, in_kg = stock_kg, self.inlet.kg
        self._take_heat(in_kg, self._warm_kg, self._warm_kj, in_kg - self._net_kg)
        self._warm_kg = self._warm_kj = 0.0
        if self.tank:
            self._pressure[hour + 1] = self.tank.pressure_bar()
        return self.stock_kg

    def _take_heat(self, in_kg: float, warm_kg: float, warm_kj: float, out_kg: float) -> None:
        """The stock already counts these flows. Of `in_kg`, `warm_kg` came from closed tanks."""
        flash_kg = 0.0
        if tank := self.tank:
            kj = warm_kj + (in_kg - warm_kg) * tank.cold_kj_per_kg
            tank.exchange(in_kg, tank.arriving(kj / in_kg) if in_kg else 0.0, max(out_kg, 0.0))
            # Leaks on injection, and rounding.
            if tank.kg > self.stock_kg:
                tank.exchange(0.0, 0.0, tank.kg - self.stock_kg)
            tank.kg = self.stock_kg
            flash_kg = tank.relieve()
        elif warm_kg and (inflow := self.duty.inflow):
            flash_kg = warm_kg * inflow.flash(warm_kj / warm_kg)
        # What passed straight through an empty tank takes its heat along.
        flash_kg = min(flash_kg, self.stock_kg)
        self.stock_kg -= flash_kg
        self.vapour.flash_kg += flash_kg

    def _vent_excess(self, kg: float, hour: int) -> None:
        """Vent kept vapour, and then reliquefied vapour, that the hour left no room for."""
        vapour, capacity_kg = self.vapour, self.duty.capacity_kg
        if kg > 4e-15 * capacity_kg:
            vapour.boil_off_kg += max(self.stock_kg - capacity_kg, 0.0)
            vapour.send(kg, vapour.vent, hour)
        self.stock_kg = min(self.stock_kg, capacity_kg)

    def _store(self, kg: float, hour: int) -> None:
        leaked_kg = kg * self.duty.injection_loss
        self._leaked[hour] += leaked_kg
        self.stock_kg = min(self.stock_kg + kg - leaked_kg, self.duty.capacity_kg)

    def _reject(self, given_kg: float, hour: int) -> float:
        """Book what purification rejects in giving this much."""
        rejected_kg = given_kg * self.duty.withdrawal_loss / (1 - self.duty.withdrawal_loss)
        self._rejected[hour] += rejected_kg
        return rejected_kg

    def _powered(self, out_kg: float, storable_kg: float) -> tuple[float, float]:
        """What its cap leaves of these. Sending out comes first."""
        duty, kwh = self.duty, self.cap_kg
        if duty.send_out_kwh_per_kg:
            out_kg = min(out_kg, kwh / duty.send_out_kwh_per_kg)
            kwh = max(kwh - out_kg * duty.send_out_kwh_per_kg, 0.0)
        if duty.injection_kwh_per_kg:
            storable_kg = min(storable_kg, kwh / duty.injection_kwh_per_kg)
        return out_kg, storable_kg

    def _powered_now(self, kg: float, kwh_per_kg: float) -> float:
        """As much of this as there is power for. That power is drawn."""
        if self.plug.limited:
            kg = min(kg, self.plug.left_kwh() / kwh_per_kg)
        if kg < DUST_KG:
            return 0.0
        self.plug.draw(kg * kwh_per_kg, self.world.clock.hour)
        return kg

    def _treat_vapour(self, hour: int) -> bool:
        """Deal with all the vapour so far. True if that calls for a new plan."""
        vapour = self.vapour
        kg = vapour.boil_off_kg + vapour.flash_kg
        if self.vapour_line:
            return self.vapour_line.offer(kg)
        if tank := self.vapour_tank:
            boil_off_kg, flash_kg = vapour.send(kg, vapour.way_to(tank.name), hour)
            tank.vapour.boil_off_kg += boil_off_kg
            tank.vapour.flash_kg += flash_kg
            return False
        if kwh_per_kg := self.duty.reliquefaction_kwh_per_kg:
            kg = self._powered_now(kg, kwh_per_kg)
        # This may overfill it for now. It then takes in that much less during the hour.
        boil_off_kg, flash_kg = vapour.send(kg, None, hour)
        kg = boil_off_kg + flash_kg
        self.stock_kg += kg
        if self.tank:
            self.tank.exchange(kg, self.tank.cold_kj_per_kg, 0.0)
        vapour.send(math.inf, vapour.vent, hour)
        return False
