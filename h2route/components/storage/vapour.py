"""A tank's boil-off and flash, from where they arise to where they go."""

from typing import ClassVar

from h2route.physics.substances import Substance
from h2route.sim.columns import Column
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import Node, World

KINDS = ("boil_off", "flash")
FLARED_KINDS = ("flared_boil_off", "flared_flash")


class Way:
    """An account for each kind."""

    __slots__ = ("boil_off", "flash")

    def __init__(self, boil_off: Column, flash: Column) -> None:
        self.boil_off, self.flash = boil_off, flash


def lost_kinds(*, flares: bool) -> tuple[str, str]:
    """What the logs call the boil-off and the flash that reach the outside."""
    return FLARED_KINDS if flares else KINDS


class Vapour:
    """The vapour in a tank, by kind. It counts as stock until it leaves."""

    __slots__ = ("_stream", "_tank", "_world", "boil_off_kg", "flash_kg", "is_kept", "vent")

    def __init__(
        self, world: World, tank: str, carrier: Substance, *, is_kept: bool, flares: bool = False
    ) -> None:
        self._world = world
        self._tank = tank
        self._stream = carrier.name
        self.is_kept = is_kept
        self.boil_off_kg = self.flash_kg = 0.0
        # Through its flare, if it has one.
        self.vent = self.way_to(OUTSIDE, lost_kinds(flares=flares))

    def way_to(self, target: str, kinds: tuple[str, str] = KINDS) -> Way:
        account = self._world.ledger.account
        boil_off, flash = [account(self._tank, target, self._stream, kind) for kind in kinds]
        return Way(boil_off, flash)

    def send(self, kg: float, way: Way | None, hour: int) -> tuple[float, float]:
        """Let up to this much go, of both kinds in proportion. Without a way it stays inside."""
        boil_off, flash = self.boil_off_kg, self.flash_kg
        if kg < boil_off + flash:
            share = kg / (boil_off + flash)
            boil_off, flash = boil_off * share, flash * share
        self.boil_off_kg -= boil_off
        self.flash_kg -= flash
        if way is not None:
            way.boil_off[hour] += boil_off
            way.flash[hour] += flash
        return boil_off, flash


class VapourLine(Node):
    """Offers a tank's vapour to another component, ahead of that one's own suppliers."""

    __slots__ = ("_kwh_per_kg", "_receiver", "_tank", "_vapour", "_way")
    rank: ClassVar[int] = 1

    def __init__(
        self, tank: Node, vapour: Vapour, receiver: Node, power: tuple[str, ...], kwh_per_kg: float
    ) -> None:
        super().__init__(tank.world, tank.name, power if kwh_per_kg else ())
        self._tank = tank
        self._vapour = vapour
        self._receiver = receiver.inlet
        self._way = vapour.way_to(receiver.name)
        self._kwh_per_kg = kwh_per_kg

    @property
    def moves_with(self) -> str:
        return self._receiver.node.name

    def partners(self) -> list[Node]:
        return [self._tank, self._receiver.node]

    def offer(self, kg: float) -> bool:
        """True if that is not what it was offered in the last hour."""
        if kg == self.ceiling_kg:
            return False
        self.cap_kg = self.ceiling_kg = kg
        return True

    def ask(self) -> None:
        # Its share of the room is set aside before the receiver's suppliers are asked.
        room_kg = self._receiver.room_kg
        self.flow_kg = kg = self.cap_kg if self.cap_kg < room_kg else room_kg
        self._receiver.room_kg = room_kg - kg
        self.plug.need_kwh = kg * self._kwh_per_kg

    def move(self) -> bool:
        self._receiver.kg += self.flow_kg
        return False

    def flow_at(self, power_kwh: float) -> float:
        return power_kwh / self._kwh_per_kg

    def close(self, hour: int) -> None:
        self._vapour.send(self.flow_kg, self._way, hour)
        if self.flow_kg < self.ceiling_kg:
            self._vapour.send(self.ceiling_kg - self.flow_kg, self._vapour.vent, hour)
