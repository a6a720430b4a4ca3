"""The hourly running of any plant that turns feed and power into product."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final, NamedTuple

import numpy as np
from librt.vecs import vec

from h2route.sim.calendar import Floats
from h2route.sim.columns import Column, column, column_of, segment, view
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import (
    FEED,
    MIN_LOAD,
    NEARLY_ALL,
    NONE,
    OUTAGE,
    PLAN,
    POWER,
    PROCESS,
    RAMP,
    SPACE,
    START_UP,
    Node,
    Operation,
    World,
)
from h2route.sim.trace import Trace

# Room for returned vapour, which is taken in before the feed.
_START_MARGIN: Final = 1.1
# An order that gives way does so by this share of the plant's capacity at a time.
_RELEASE: Final = 0.05


class PowerCurve:
    """Power against output: straight between its points, and on beyond the last."""

    __slots__ = ("_kg", "_kw", "_last", "_segments", "_slopes")

    def __init__(self, kg_per_h: Iterable[float], kw: Iterable[float]) -> None:
        self._kg = column_of(list(kg_per_h))
        self._kw = column_of(list(kw))
        self._slopes = column_of(np.diff(view(self._kw)) / np.diff(view(self._kg)))
        self._segments = len(self._slopes)
        self._last = 0

    @classmethod
    def straight(cls, kwh_per_kg: float) -> "PowerCurve":
        return cls((0, 1), (0, kwh_per_kg))

    @property
    def uses_power(self) -> bool:
        return self._kw[-1] > 0

    def kw(self, kg_per_h: float) -> float:
        index = self._segment(self._kg, kg_per_h)
        return self._kw[index] + (kg_per_h - self._kg[index]) * self._slopes[index]

    def kg_per_h(self, kw: float) -> float:
        index = self._segment(self._kw, kw)
        return self._kg[index] + (kw - self._kw[index]) / self._slopes[index]

    def _segment(self, points: Column, value: float) -> int:
        """The one that holds the value. Mostly it is the one that held the last."""
        index = self._last
        if value < points[index] or (index + 1 < self._segments and value >= points[index + 1]):
            self._last = index = segment(points, value)
        return index


class SideStream(NamedTuple):
    """What a plant takes from the outside with each kg of product. Negative: what it gives out."""

    stream: str
    kind: str
    per_kg: float


@dataclass(frozen=True)
class Duty:
    """How a plant can run. Rates are of its product."""

    capacity_kg_per_h: float
    curve: PowerCurve
    # The least that it runs on: with `trains`, that of one.
    min_kg_per_h: float = 0.0
    # Given if its load is a share of power, not of output.
    rated_kw: float = 0.0
    standby_kw: float = 0.0
    start_up_h: float = 0.0
    # How much its rate may change in an hour, if that is limited.
    ramp_kg_per_h: float = 0.0
    # The times over which it spreads its buffer's stock and its tank's room, and down to what.
    ride_through_h: float = 0.0
    ease_off_h: float = 0.0
    turn_down_kg_per_h: float = 0.0
    # The product that a kg of feed gives.
    gain: float = 1.0
    side_streams: tuple[SideStream, ...] = ()
    # The rest is for a `TrainsNode`. The parts that run on their own, and whether it runs as many
    # as take least energy, not as many as it can.
    trains: int = 1
    seeks_efficiency: bool = False
    min_down_h: float = 0.0
    cool_down_h: float = 0.0
    # What the whole of it takes in each hour of starting up.
    start_up_kw: float = 0.0
    start_up_streams: tuple[SideStream, ...] = ()
    # The stream and kind of what finds no room while it ramps down, if it cannot stop at once.
    excess: tuple[str, str] | None = None


class Order:
    """What a site's plan lets a plant make in one hour: the lower of a mass and a power."""

    __slots__ = (
        "gives_way", "hard_kg", "hard_kwh", "least_kg", "most_kg", "most_kwh", "most_trains",
    )  # fmt: skip

    def __init__(self, most_kg: float, most_kwh: float, least_kg: float, most_trains: int) -> None:
        self.most_kg, self.most_kwh = most_kg, most_kwh
        # It may make this much, whatever those two say.
        self.least_kg = least_kg
        # No start-up makes more trains warm than this.
        self.most_trains = most_trains
        # A power that holds even against `least_kg`, and whether a shortage lifts that too.
        self.hard_kwh, self.gives_way = math.inf, True
        # A mass that holds against everything.
        self.hard_kg = math.inf


def lost_feed(stream: str, kind: str, loss: float) -> SideStream:
    """For a plant that passes its feed on unchanged, but for this share of it."""
    return SideStream(stream, kind, -loss / (1 - loss))


class PlantNode(Node):
    """A plant without suppliers is a producer: it makes what there is room and power for."""

    __slots__ = (
        "_eased_kg", "_full_kw", "_limit", "_limit_kg", "_most_kg", "_order", "_ordered_kg",
        "_ramp_from", "_ramp_kg", "_ready_h", "_scale",
        "_share", "_space_kg", "_start_kg", "_tanks", "_trace", "_up", "cold", "curve", "duty",
        "floor_kg", "gain", "is_starting", "least_kg", "relative_output", "running_share",
    )  # fmt: skip

    def __init__(self, world: World, name: str, power: tuple[str, ...], duty: Duty) -> None:
        super().__init__(world, name, power if duty.curve.uses_power else ())
        self.duty = duty
        self.curve = duty.curve
        self.gain = duty.gain
        # Output relative to the curve's, which wear lowers.
        self.relative_output = 1.0
        # The share of its trains that run, in an hour in which any does.
        self.running_share = 1.0
        self.cold = False
        self.is_starting = False
        # Below the first it stops in this hour. Buffers and tanks turn it down to the second.
        self.floor_kg = self.least_kg = 0.0
        self._ready_h = self._full_kw = 0.0
        # The share of it that is in working order in each hour, if ever less than all.
        self._up = column(0)
        # The part of it and of this hour that can run, and that times its relative output.
        self._share, self._scale = 1.0, -1.0
        self._space_kg = self._most_kg = 0.0
        # An hour, the rate that it came into it with, and the most that the ramp then allows.
        self._ramp_from = (0, math.nan)
        self._ramp_kg = math.inf
        # What the ramp always allows, so that the plants coupled to it can start at all.
        self._start_kg = 0.0
        # The tanks for which it eases off, and this hour's part of their room.
        self._tanks: list[Node] = []
        self._eased_kg = math.inf
        # What a user's process allows: a share of its capacity, and this hour's output at that.
        self._limit, self._limit_kg = 1.0, math.inf
        # This hour's order, if it follows a plan, and the output that this allows.
        self._order: Order | None = None
        self._ordered_kg = math.inf
        self._trace = Trace(len(_Plans._fields), world.period.hours)

    def derate(self, share_up: Floats) -> None:
        self._up = column_of(share_up)

    def set_limit(self, share: float) -> None:
        if share != self._limit:
            self._limit, self._limit_kg = share, math.inf
            # So that the next hour has a new plan, also where another limit is lower.
            self.least_kg = -1.0

    def follow(self, order: Order) -> None:
        self._order = order
        self.least_kg = -1.0

    def release(self, hour: int) -> bool:
        order, duty = self._order, self.duty
        if order and self._ordered_kg <= self.ceiling_kg:
            kg, step_kg = self._ordered_kg, _RELEASE * duty.capacity_kg_per_h
            is_held = self.flow_kg >= kg * NEARLY_ALL or kg < self.floor_kg
            if is_held and kg < duty.capacity_kg_per_h:
                order.hard_kwh = math.inf if order.gives_way else order.hard_kwh
                order.least_kg = max(kg + step_kg, self.floor_kg / NEARLY_ALL)
                order.most_trains = duty.trains
                self._bound_again(hour)
                # Not so if it is down, or if a hard limit holds it.
                if self._ordered_kg > kg:
                    return True
        is_fed = self.inlet.kg >= self.inlet.room_kg * NEARLY_ALL
        return not (is_fed and self.flow_kg) and self.ceiling_kg > 0 and super().release(hour)

    def warm_share(self) -> float:
        """The share of its trains that need no further start-up."""
        return 0.0 if self.cold else 1.0

    def _bound_again(self, hour: int) -> None:
        self.open(hour)

    def _made_of(self, power_kwh: float) -> float:
        """For an order, in the hour that is open."""
        return self.flow_at(power_kwh) if power_kwh < math.inf else math.inf

    def _allowed_kg(self, order: Order, ramped_kg: float) -> float:
        """`ramped_kg` is as far as it can turn down in this hour."""
        kg = max(min(order.most_kg, self._made_of(order.most_kwh)), order.least_kg)
        kg = max(min(kg, self._made_of(order.hard_kwh), order.hard_kg), ramped_kg)
        # So that rounding neither stops it nor leaves a customer short.
        self._ordered_kg = kg = kg * (1 + 1e-8)
        return kg

    def prepare(self) -> None:
        if self.plug.limited:
            self._full_kw = self.curve.kw(self.duty.capacity_kg_per_h)
        if self.duty.ramp_kg_per_h:
            coupled_kg = max(self._least_fed_kg(), self._least_taken_kg())
            if coupled_kg > self.duty.min_kg_per_h:
                self._start_kg = coupled_kg * _START_MARGIN
        customers = [link.inlet.node for link in self.outlet.links]
        if self.duty.ease_off_h:
            self._tanks = [node for node in customers if node.holds_stock]

    def open(self, hour: int) -> bool:
        duty = self.duty
        share = up = self._up[hour] if len(self._up) else 1.0
        if self._ready_h > hour:
            share *= max(hour + 1 - self._ready_h, 0.0)
        self.is_starting = self._ready_h > hour
        scale = share * self.relative_output
        most = duty.capacity_kg_per_h if scale else 0.0
        if self._full_kw and scale and (left_kwh := self.plug.left_kwh() / up) < self._full_kw:
            most = self.curve.kg_per_h(left_kwh)
        least = max(duty.min_kg_per_h, duty.turn_down_kg_per_h)
        if duty.ramp_kg_per_h:
            least, most = self._within_ramp(hour, least, most, scale)
        if self._limit < 1 and scale:
            allowed = self._output_at(min(self._limit / up, 1.0))
            self._limit_kg = allowed * scale
            most = min(most, allowed)
        eased = self._ease_off() if self._tanks else False
        ceiling_kg, least_kg = most * scale, least * scale
        if (order := self._order) and scale:
            # An order always brings a new plan, so these may be set before they are compared.
            self._share, self._scale = share, scale
            ramp = duty.ramp_kg_per_h
            ramped_kg = scale * (self._ramp_from[1] - ramp) if ramp and hour else 0.0
            ceiling_kg = min(ceiling_kg, self._allowed_kg(order, ramped_kg))
        if scale == self._scale and ceiling_kg == self.ceiling_kg and least_kg == self.least_kg:
            return eased
        self._share, self._scale = share, scale
        self.cap_kg = self.ceiling_kg = ceiling_kg
        self.floor_kg = duty.min_kg_per_h * scale * NEARLY_ALL
        self.least_kg = least_kg
        return True

    def ask(self) -> None:
        self._offer(self._room_kg())

    def _room_kg(self) -> float:
        most = self.outlet.room_kg()
        if self._eased_kg < most:
            passed_kg = most
            for tank in self._tanks:
                passed_kg += tank.wanted_kg() - tank.inlet.room_kg
            most = min(most, max(passed_kg + self._eased_kg, self.least_kg))
        return most

    def _offer(self, most: float) -> None:
        self._space_kg = most
        if most > self.ceiling_kg:
            most = self.ceiling_kg
        if most < self.floor_kg:
            most = 0.0
        self._most_kg = most
        inlet = self.inlet
        room = (most if most < self.cap_kg else self.cap_kg) / self.gain
        inlet.room_kg = room if room < inlet.most_kg else inlet.most_kg

    def move(self) -> bool:
        inlet = self.inlet
        if inlet.senders:
            made = inlet.kg * self.gain
        else:
            made = self._most_kg if self._most_kg < self.cap_kg else self.cap_kg
        sent = self.outlet.give(made)
        self.flow_kg = sent
        self.plug.need_kwh = self._share * self.curve.kw(sent / self._scale) if sent else 0.0
        if made - sent > 1e-11 * made and inlet.senders:
            inlet.most_kg = sent / self.gain
            return True
        return False

    def flow_at(self, power_kwh: float) -> float:
        return self._scale * self.curve.kg_per_h(power_kwh / self._share)

    def start_up(self, hour: int) -> None:
        """Begin to warm up at the start of this hour."""
        self.cold = False
        self._ready_h = hour + self.duty.start_up_h
        self.world.log(self.name, "start_up", hour, self._ready_h)
        self.open(hour)

    def idle(self, hour: int, *, stays_warm: bool) -> None:
        """Stay warm on power that no running plant wants, or else go cold."""
        standby_kwh = self.duty.standby_kw
        if len(self._up):
            standby_kwh *= self._up[hour]
        if 0 < standby_kwh <= self.plug.left_kwh():
            self.plug.draw(standby_kwh, hour)
        elif self.duty.start_up_h and self._ready_h <= hour and not stays_warm:
            self.cold = True

    def note(self, hour: int) -> None:
        """Keep a new plan for `finish`, which logs it for every hour until the next."""
        self._trace.add(vec[float]([
            float(hour), self.flow_kg, self.plug.need_kwh, self.plug.spare_kwh, self._space_kg,
            self.cap_kg, self.floor_kg, 1.0 if self.is_starting else 0.0, self._scale,
            self.inlet.most_kg, self._ramp_kg, self._limit_kg, self._ordered_kg,
        ]))  # fmt: skip

    def finish(self) -> None:
        world, duty = self.world, self.duty
        plan = _Plans(*self._trace.by_hour(world.period))
        self._book(duty.side_streams, plan.flow_kg)
        if duty.rated_kw:
            load = plan.need_kwh / duty.rated_kw
        elif math.isinf(duty.capacity_kg_per_h):
            load = plan.flow_kg / (plan.flow_kg.max() or 1.0)
        else:
            load = plan.flow_kg / (duty.capacity_kg_per_h or 1.0)
        world.operation[self.name] = Operation(
            np.minimum(load, 1.0), self._limits(plan), np.zeros(len(load))
        )

    def _book(self, streams: tuple[SideStream, ...], amounts: Floats) -> None:
        ledger = self.world.ledger
        for stream, kind, each in streams:
            ends = (OUTSIDE, self.name) if each > 0 else (self.name, OUTSIDE)
            ledger.logged(ledger.account(*ends, stream, kind))[:] += amounts * abs(each)

    def _output_at(self, load: float) -> float:
        if self.duty.rated_kw:
            return self.curve.kg_per_h(load * self.duty.rated_kw)
        return load * self.duty.capacity_kg_per_h if load else 0.0

    def _within_ramp(
        self, hour: int, least: float, most: float, scale: float
    ) -> tuple[float, float]:
        """The rates that it can reach. Only a lack of feed, power or room takes it lower."""
        if hour != self._ramp_from[0]:
            self._ramp_from = hour, self.flow_kg / (self._scale or 1.0)
        if not hour:
            return least, most
        last, ramp = self._ramp_from[1], self.duty.ramp_kg_per_h
        highest = max(last + ramp, self.duty.min_kg_per_h, self._start_kg / (scale or 1.0))
        self._ramp_kg = highest * scale
        return max(last - ramp, least), min(most, highest)

    def _least_fed_kg(self) -> float:
        """The least that it can make, if the plants that feed it directly are to run."""
        plants = [each for each in self.inlet.senders if isinstance(each, PlantNode)]
        return max([self.duty.min_kg_per_h, *[self.gain * p._least_fed_kg() for p in plants]])

    def _least_taken_kg(self) -> float:
        """The same for the plants that it feeds directly."""
        customers = [link.inlet.node for link in self.outlet.links]
        plants = [each for each in customers if isinstance(each, PlantNode)]
        return max([self.duty.min_kg_per_h, *[p._least_taken_kg() / p.gain for p in plants]])

    def _ease_off(self) -> bool:
        """True if the room in its tanks may now allow it more, or less, than it did."""
        room_kg = 0.0
        for tank in self._tanks:
            room_kg += tank.empty_kg()
        eased_kg = room_kg / max(self.duty.ease_off_h, 1.0)
        if eased_kg >= self.duty.capacity_kg_per_h:
            eased_kg = math.inf
        changed, self._eased_kg = eased_kg != self._eased_kg, eased_kg
        return changed

    def _limits(self, plan: "_Plans") -> np.ndarray:
        made_kg, powered = plan.flow_kg, self.curve.uses_power
        stopped = (plan.floor_kg > 0) & (made_kg == 0)
        impaired = self.world.ledger.logged(self._up) < 1 if len(self._up) else False
        whole_kg = np.where(plan.scale > 0, self.duty.capacity_kg_per_h, 0.0) * plan.scale
        flat_out = made_kg / NEARLY_ALL >= whole_kg
        causes = (
            (plan.is_starting > 0, START_UP),
            (flat_out & impaired, OUTAGE),
            (flat_out, NONE),
            ((made_kg >= plan.limit_kg * NEARLY_ALL) | (plan.limit_kg < plan.floor_kg), PROCESS),
            ((made_kg >= plan.ordered_kg * NEARLY_ALL) | (plan.ordered_kg < plan.floor_kg), PLAN),
            (made_kg >= plan.ramp_kg * NEARLY_ALL, RAMP),
            ((made_kg >= plan.space_kg * NEARLY_ALL) | (plan.space_kg < plan.floor_kg), SPACE),
            (stopped & (plan.spare_kwh == 0), POWER),
            (stopped & (plan.cap_kg < plan.floor_kg), MIN_LOAD),
            (powered & (made_kg >= plan.cap_kg * NEARLY_ALL), POWER),
            (bool(self.inlet.senders) & np.isinf(plan.most_intake_kg), FEED),
        )
        # What is left is a customer that another supplier served first.
        return np.select([holds for holds, _ in causes], [limit for _, limit in causes], SPACE)


class _Plans(NamedTuple):
    """What `PlantNode.note` keeps, for each logged hour."""

    flow_kg: Floats
    need_kwh: Floats
    spare_kwh: Floats
    space_kg: Floats
    cap_kg: Floats
    floor_kg: Floats
    is_starting: Floats
    scale: Floats
    most_intake_kg: Floats
    ramp_kg: Floats
    limit_kg: Floats
    ordered_kg: Floats
