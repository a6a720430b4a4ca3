"""Where a fleet meets a store.

A vehicle at a berth moves at once what its pump and the tank allow for the rest of the hour. What
it could not move is its claim, which the settlement serves in order of arrival.
"""

from enum import Enum
from typing import ClassVar, Final

import simpy

from h2route.components.storage.quay import Quay
from h2route.components.storage.store_node import StoreNode
from h2route.components.storage.vapour import KINDS, lost_kinds
from h2route.components.transport.cargo import Cargo
from h2route.components.transport.logbook import Logbook, Stop
from h2route.sim.columns import Column
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import DUST_KG, NEARLY_ALL, Node, World

# A load counts as full although this share of it boiled away while its claim was waiting.
_FULL_ENOUGH: Final = 1e-3
# A tank that is smaller than a cargo counts as ready for one at this share of its range.
_NEARLY: Final = 0.9


class Outcome(Enum):
    GO_ON = "go on"
    DONE = "done"
    GIVE_WAY = "give way"


class Claimant:
    """What a dock knows of a vehicle."""

    def __init__(self, cargo: Cargo, log: Logbook, served_place: str) -> None:
        self.cargo = cargo
        self.log = log
        self.served_place = served_place
        # Its pump's rate in this call, and when that has done what it was given.
        self.kg_per_h = self.pump_free_h = 0.0


class Dock(Node):
    rank: ClassVar[int] = 0
    loads: ClassVar[bool] = False
    pumping_event: ClassVar[str] = ""
    waiting_event: ClassVar[str] = ""

    def __init__(
        self,
        world: World,
        fleet: str,
        store: StoreNode,
        quay: Quay,
        own_kg_per_h: float,
        shore_kg_per_h: float,
        *,
        returns_vapour: bool,
        flares: bool = False,
    ) -> None:
        super().__init__(world, fleet)
        self.store = store
        self.stop = Stop(store.name, self.pumping_event, self.waiting_event)
        self.quay = quay
        self.own_kg_per_h, self.shore_kg_per_h = own_kg_per_h, shore_kg_per_h
        quay.on_clearing.append(self._wake_all)
        self.returns_vapour = returns_vapour
        self.claims: dict[Claimant, simpy.Event] = {}
        self._has_claims = False
        # All that claims have been served with, which the ledger only gets after the run.
        self.served_kg = 0.0
        self._connected: dict[Cargo, None] = {}
        self._planned: list[tuple[Claimant, float]] = []
        account, stream = world.ledger.account, store.duty.carrier.name
        ends = (store.name, fleet) if self.loads else (fleet, store.name)
        self._moved: Column = account(*ends, stream, "product")
        vapour_to, kinds = (
            (store.name, KINDS) if returns_vapour else (OUTSIDE, lost_kinds(flares=flares))
        )
        self._boiled: Column = account(fleet, vapour_to, stream, kinds[0])
        self._flashed: Column = account(fleet, vapour_to, stream, kinds[1])

    def need_kg(self, cargo: Cargo) -> float:
        """What is still to be pumped."""
        raise NotImplementedError

    def lacking_kg(self, cargo: Cargo) -> float:
        """How far the tank is from taking or giving all that, or nearly all that it ever can."""
        raise NotImplementedError

    def move_now(self, cargo: Cargo, kg: float) -> float:
        """Pump up to this much at once."""
        raise NotImplementedError

    def plug_in(self, cargo: Cargo) -> None:
        """From now on the vehicle's vapour goes ashore, if this dock takes it."""
        if self.returns_vapour and cargo not in self._connected:
            cargo.advance(self.world.clock.now_h)
            cargo.returned_kg = 0.0
            self._connected[cargo] = None

    def is_serving(self, cargo: Cargo) -> bool:
        return cargo in self._connected

    def unplug(self, cargo: Cargo) -> None:
        if cargo in self._connected:
            self._collect_vapour(cargo)
            cargo.returned_kg = None
            del self._connected[cargo]

    def open(self, hour: int) -> bool:
        for cargo in self._connected:
            self._collect_vapour(cargo)
        had_claims, self._has_claims = self._has_claims, bool(self.claims)
        return had_claims or self._has_claims

    def _allowed_kg(self, vehicle: Claimant) -> float:
        """The vehicle's claim on this hour's settlement."""
        hours = min(self.world.clock.hour + 1 - vehicle.pump_free_h, 1.0)
        need_kg = self.need_kg(vehicle.cargo)
        allowed_kg = vehicle.kg_per_h * hours if hours > 0 else 0.0
        return max(need_kg, 0.0) if need_kg * NEARLY_ALL <= allowed_kg else allowed_kg

    def _serve(self, hour: int, kg: float) -> None:
        """Share what the settlement moved among the claims, and wake those who got any."""
        now_h = hour + 1
        give_way = self.quay.queueing[not self.loads] > 0
        for vehicle, claim_kg in self._planned:
            served_kg = claim_kg if kg > claim_kg - DUST_KG * 1e-3 else kg
            if served_kg <= 0 and claim_kg > DUST_KG:
                break
            kg -= served_kg
            self.served_kg += served_kg
            cargo = vehicle.cargo
            last = served_kg >= self.need_kg(cargo) - DUST_KG
            was_fresh = cargo.since_h >= hour
            cargo.advance(now_h)
            self._put(cargo, served_kg, hour)
            cargo.mark()
            if not was_fresh:
                last = last and self.need_kg(cargo) <= _FULL_ENOUGH * cargo.duty.capacity_kg
            start_h = now_h - served_kg / vehicle.kg_per_h
            vehicle.log.pumped(self.stop, vehicle.served_place, served_kg, start_h, last=last)
            if last or served_kg == claim_kg or not give_way:
                outcome = Outcome.DONE if last else Outcome.GO_ON
                self.world.clock.succeed(self.claims[vehicle], outcome)
        if give_way:
            # Whoever the tank holds up must make room, or loaders and unloaders wait for ever.
            self._wake_all()

    def _wake_all(self) -> None:
        for wake in self.claims.values():
            if not wake.triggered:
                wake.succeed(Outcome.GIVE_WAY)

    def _put(self, cargo: Cargo, kg: float, hour: int) -> None:
        raise NotImplementedError

    def _collect_vapour(self, cargo: Cargo) -> None:
        cargo.advance(self.world.clock.now_h)
        self._boiled[self.world.clock.hour] += cargo.returned_kg or 0.0
        self.store.vapour.boil_off_kg += cargo.returned_kg or 0.0
        cargo.returned_kg = 0.0


class LoadingDock(Dock):
    loads: ClassVar[bool] = True
    pumping_event: ClassVar[str] = "loading"
    waiting_event: ClassVar[str] = "waiting_cargo"

    def need_kg(self, cargo: Cargo) -> float:
        return cargo.room_kg(self.store.tank)

    def lacking_kg(self, cargo: Cargo) -> float:
        store, floor_kg = self.store, self.store.floor_kg(self.name)
        wanted_kg = min(cargo.room_kg(), _NEARLY * (store.duty.capacity_kg - floor_kg))
        return wanted_kg - (store.stock_kg - floor_kg)

    def move_now(self, cargo: Cargo, kg: float) -> float:
        tank = self.store.tank
        kj_per_kg = tank.leaving(kg) if tank else None
        if kg := self.store.draw_now(kg, self.name):
            hour = self.world.clock.hour
            self._moved[hour] += kg
            self._load(cargo, kg, kj_per_kg, hour)
        return kg

    def ask(self) -> None:
        self.inlet.room_kg = 0.0
        if self.claims:
            self._planned = [(vehicle, self._allowed_kg(vehicle)) for vehicle in self.claims]
            for _, kg in self._planned:
                self.inlet.room_kg += kg

    def close(self, hour: int) -> None:
        if self.claims:
            self._serve(hour, self.inlet.kg)

    def _put(self, cargo: Cargo, kg: float, hour: int) -> None:
        tank = self.store.tank
        self._load(cargo, kg, tank.leaving(kg) if tank else None, hour)

    def _load(self, cargo: Cargo, kg: float, kj_per_kg: float | None, hour: int) -> None:
        flash_kg = cargo.load(kg, kj_per_kg)
        self._flashed[hour] += flash_kg
        if self.returns_vapour:
            self.store.vapour.flash_kg += flash_kg


class UnloadingDock(Dock):
    pumping_event: ClassVar[str] = "unloading"
    waiting_event: ClassVar[str] = "waiting_space"

    def need_kg(self, cargo: Cargo) -> float:
        return cargo.kg - cargo.kept_kg

    def lacking_kg(self, cargo: Cargo) -> float:
        store, capacity_kg = self.store, self.store.duty.capacity_kg
        wanted_kg = min(self.need_kg(cargo), _NEARLY * (capacity_kg - store.floor_kg(self.name)))
        return wanted_kg - (capacity_kg - store.stock_kg)

    def move_now(self, cargo: Cargo, kg: float) -> float:
        if kg := self.store.fill_now(kg, cargo.tank):
            self._moved[self.world.clock.hour] += kg
            cargo.unload(kg)
        return kg

    def move(self) -> bool:
        # Only those at the head of the queue are looked at: it may hold hundreds of trucks.
        room_kg, offered_kg = self.store.inlet.room_kg, 0.0
        self._planned = []
        for vehicle in self.claims:
            if offered_kg >= room_kg:
                break
            vehicle.cargo.advance(self.world.clock.hour + 1)
            self._planned.append((vehicle, self._allowed_kg(vehicle)))
            offered_kg += self._planned[-1][1]
        self.flow_kg = self.outlet.give(offered_kg)
        return False

    def close(self, hour: int) -> None:
        if self.claims:
            self._serve(hour, self.flow_kg)

    def _put(self, cargo: Cargo, kg: float, hour: int) -> None:
        if cargo.tank:
            self.store.expect(kg, cargo.tank)
        cargo.unload(kg)


class Docks(Node):
    """Stands for a pool in the wiring, and hands each link to its dock at that terminal."""

    def __init__(self, world: World, name: str, docks: list[Dock]) -> None:
        super().__init__(world, name)
        self.at = {each.store.name: each for each in docks}

    def connect(self, target: Node, stream: str) -> None:
        self.at[target.name].connect(target, stream)
