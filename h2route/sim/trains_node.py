"""A plant whose trains start, stand by and stop one by one, and whose starts take energy.

An hour is first planned as if its cold trains were ready. `commit` then starts those that this
plan calls for, and the hour is planned again with the trains that can really run.
"""

import math
from typing import Final

import numpy as np

from h2route.physics.substances import ELECTRICITY
from h2route.sim.calendar import Floats
from h2route.sim.columns import Column, column, column_of, view
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import MIN_LOAD, NEARLY_ALL, PLAN, POWER, START_UP, World
from h2route.sim.plant_node import Duty, PlantNode
from h2route.sim.power import PowerSource
from h2route.sim.spells import Spell
from h2route.sim.trains import Trains, delayed

# A further train starts once all would run at this many times their minimum load, so that the
# next dip does not stop it again.
_START_ABOVE_MIN: Final = 1.5
# For efficiency's sake it starts only if the others take this much more than the least energy.
_START_ABOVE_BEST: Final = 1.02
_BISECTIONS: Final = 40


class TrainsNode(PlantNode):
    """A `rate` is what the whole plant would make with all its trains at one train's load."""

    __slots__ = (
        "_batteries", "_best", "_best_with_standby", "_count", "_excess", "_factor", "_heated",
        "_held", "_in_gap", "_is_offering", "_keeps_kg", "_min_kw", "_min_rate", "_rate",
        "_running", "_shared_count", "_shared_kg", "_shared_kwh", "_standby_kw", "_started",
        "_starts", "_supposed", "_target", "_train_share", "_trains",
    )  # fmt: skip

    def __init__(self, world: World, name: str, power: tuple[str, ...], duty: Duty) -> None:
        super().__init__(world, name, power, duty)
        self._trains = Trains(duty.trains, duty.start_up_h, duty.min_down_h, duty.cool_down_h)
        self._min_rate = duty.min_kg_per_h * duty.trains
        self._min_kw = duty.curve.kw(self._min_rate)
        self._best = self._target = _efficient_rates(duty, 0.0)
        self._best_with_standby = _efficient_rates(duty, duty.standby_kw)
        # What an idle train is taken to draw, as a rate's power, in choosing how many run.
        self._standby_kw = 0.0
        # What is left of every train in each hour, and one train's share of the plant in this.
        self._factor = column(0)
        self._train_share = 0.0
        # How many run in the plan in hand, and their rate in the last hour.
        self._count, self._rate = 0, 0.0
        # The last flow that was shared among them, by how many, and with what power.
        self._shared_kg, self._shared_count, self._shared_kwh = -1.0, 0, 0.0
        # Whether the plan counts trains that are not ready, and how many.
        self._is_offering, self._supposed = False, 0
        self._in_gap = False
        # What it goes on making, even without room, since it cannot turn down faster.
        self._keeps_kg = 0.0
        # When each start-up that is under way began, and when it will end.
        self._starts: list[tuple[int, float]] = []
        # With a least time down, a stop is dear enough to spread their charge as a buffer's stock.
        self._batteries: list[tuple[PowerSource, Column]] = [
            (source, world.ledger.level(source.name, ELECTRICITY))
            for source in self.plug.sources
            if source.stores_energy and duty.min_down_h and duty.ride_through_h
        ]
        hours = world.period.total_hours
        # By hour, as shares of the plant: what ran, began to start, and warmed up.
        self._running, self._started, self._heated = column(hours), column(hours), column(hours)
        # By hour: what found no room, and a limit that only the trains can tell.
        self._excess, self._held = column(hours), column(hours)

    def derate(self, share_up: Floats) -> None:
        self._up = self._factor = column_of(share_up)

    def stop_trains(self, by_train: list[list[Spell]], factor: Floats) -> None:
        """Tell its downtime apart into each train's own, and a factor on all of them."""
        self._factor = column_of(factor)
        for train, spells in zip(self._trains.all, by_train, strict=True):
            train.stop_during(spells)

    def open(self, hour: int) -> bool:
        trains = self._trains
        was_count, was_size = trains.count, trains.size_of(trains.count)
        was_kwh, was_kg, was_scale = self.plug.warming_kwh, self._keeps_kg, self._scale
        was_ceiling_kg, was_least_kg, was_target = self.ceiling_kg, self.least_kg, self._target
        was_cap_kg, was_offering = self.cap_kg, self._is_offering
        self._survey(hour)
        if self.duty.seeks_efficiency and self.duty.standby_kw:
            # Standby takes only power that is left over, so it counts only where there is plenty.
            is_ample = self.plug.left_kwh() >= self._full_kw
            self._standby_kw = self.duty.standby_kw if is_ample else 0.0
            self._target = self._best_with_standby if is_ample else self._best
        self._is_offering = trains.startable > 0
        self._supposed = trains.startable + trains.unready if self._is_offering else 0
        trains.suppose_ready(self._supposed)
        self._set_bounds(hour)
        eased = self._ease_off() if self._tanks else False
        if (
            self._is_offering
            or was_offering
            or self._in_gap
            or self.ceiling_kg != was_ceiling_kg
            or self.least_kg != was_least_kg
            or self._scale != was_scale
            or self._keeps_kg != was_kg
            or self._target != was_target
            or self.plug.warming_kwh != was_kwh
            or trains.count != was_count
            or trains.size_of(was_count) != was_size
        ):
            self.cap_kg, self._in_gap = self.ceiling_kg, False
            return True
        self.cap_kg = was_cap_kg
        return eased

    def ask(self) -> None:
        self._offer(max(self._room_kg(), self._keeps_kg))

    def move(self) -> bool:
        inlet = self.inlet
        made = inlet.kg * self.gain if inlet.senders else min(self._most_kg, self.cap_kg)
        self.flow_kg = flow = max(self.outlet.give(made), min(made, self._keeps_kg))
        self._share_out(flow)
        self._count, self.plug.need_kwh = self._shared_count, self._shared_kwh
        if made - flow > 1e-11 * made and inlet.senders:
            inlet.most_kg = flow / self.gain
            return True
        return False

    def flow_at(self, power_kwh: float) -> float:
        return self._most_with(power_kwh, self.flow_kg)

    def _most_with(self, power_kwh: float, planned_kg: float = 0.0) -> float:
        trains = self._trains
        if power_kwh <= 0 or not trains.count:
            return 0.0
        size_kw = power_kwh / self._train_share
        most = max(trains.most_within(size_kw / self._min_kw), 1) if self._min_kw else trains.count
        count = most
        if self.duty.seeks_efficiency:
            count = min(max(trains.most_within(size_kw / self._target[1]), 1), most)
        kg = self._output_of(count, power_kwh)
        if count < most:
            kg = max(kg, self._output_of(count + 1, power_kwh))
        # The power jumps where a train joins, so a flow may need more than a larger one does.
        if planned_kg < kg and not self._is_powered(planned_kg, power_kwh):
            kg = planned_kg
        if self._is_powered(kg, power_kwh):
            return kg
        low_kg = 0.0
        for _ in range(_BISECTIONS):
            middle_kg = (low_kg + kg) / 2
            if self._is_powered(middle_kg, power_kwh):
                low_kg = middle_kg
            else:
                kg = middle_kg
        return low_kg * NEARLY_ALL

    def commit(self, hour: int) -> bool:
        """Start the trains that the plan calls for. True if the hour must be planned again."""
        if not (self._is_offering and self.flow_kg):
            return False
        trains, count = self._trains, self._count
        wanted, size = self._count_wanted(), trains.size_of(count)
        trains.suppose_ready(-self._supposed)
        self._is_offering = False
        more = min(wanted - trains.count - trains.unready, trains.startable)
        if (order := self._order) and more > max(order.most_trains - trains.warm(), 0):
            more, self._held[hour] = order.most_trains - trains.warm(), PLAN
        if more > 0 and (more := min(more, self._most_to_start())):
            trains.start(more, hour)
            self._starts.append((hour, hour + self.duty.start_up_h))
            self._started[hour] = more / self.duty.trains
            self._survey(hour)
        self._set_bounds(hour)
        self.cap_kg = min(self.cap_kg, self.ceiling_kg)
        if more > 0 or count > trains.count or self.flow_kg > self.ceiling_kg:
            return True
        return size != trains.size_of(count) or self.flow_kg < self.floor_kg

    def warm_share(self) -> float:
        return self._trains.warm() / self.duty.trains

    def _made_of(self, power_kwh: float) -> float:
        share = self._trains.size_of(self._trains.count) * self._train_share
        is_ample = power_kwh >= share * self.curve.kw(self.duty.capacity_kg_per_h)
        return math.inf if is_ample else self._most_with(power_kwh)

    def _bound_again(self, hour: int) -> None:
        self._set_bounds(hour)

    def leave_gap(self) -> bool:
        """Turn down from a flow that is too much for some trains and too little for one more."""
        most_kg = self._trains.size_of(self._count) * self._train_kg(self.duty.capacity_kg_per_h)
        if self.flow_kg * NEARLY_ALL <= most_kg:
            return False
        self.cap_kg = self.ceiling_kg = most_kg
        self._in_gap = True
        return True

    def close(self, hour: int) -> None:
        self.running_share = self._running[hour] = self._count / self.duty.trains
        if self._keeps_kg:
            excess_kg = self.flow_kg
            for link in self.outlet.links:
                excess_kg -= link.kg
            if excess_kg > 1e-12 * self.flow_kg:
                self._excess[hour] = excess_kg

    def end_hour(self, hour: int, *, stays_warm: bool) -> None:
        """Stop the trains that did not run, and keep them warm on power that is left over."""
        trains, duty = self._trains, self.duty
        if self._is_offering:
            trains.suppose_ready(-self._supposed)
        if trains.starting or trains.resting:
            ready_kg = trains.size_of(trains.count) * self._train_kg(duty.capacity_kg_per_h)
            if self.flow_kg >= ready_kg * NEARLY_ALL:
                self._held[hour] = START_UP
        if self._in_gap and not self._held[hour]:
            self._held[hour] = MIN_LOAD
        if self._starts:
            self._warm_up(hour)
        self._rate = (
            self.flow_kg / self._train_kg(trains.size_of(self._count)) if self._count else 0.0
        )
        trains.run(self._count, hour)
        if self._count < duty.trains:
            each_kwh = duty.standby_kw * self._train_share
            most = self.plug.left_kwh() / each_kwh if each_kwh else 0.0
            keeps_all = stays_warm and not self._count
            if size := trains.stand_by(most, hour, keeps_all=keeps_all, keeps_fresh=stays_warm):
                self.plug.draw(size * each_kwh, hour)

    def note(self, hour: int) -> None:
        # `_held` says whether a start-up is what limits it.
        is_starting, self.is_starting = self.is_starting, False
        super().note(hour)
        self.is_starting = is_starting

    def finish(self) -> None:
        super().finish()
        world, duty, logged = self.world, self.duty, self.world.ledger.logged
        for begun_h, ready_h in self._starts:
            world.log(self.name, "start_up", begun_h, ready_h)
        self._book(duty.start_up_streams, logged(self._heated))
        if duty.excess:
            view(world.ledger.account(self.name, OUTSIDE, *duty.excess))[:] += view(self._excess)
        operation, held = world.operation[self.name], logged(self._held).astype(np.int64)
        world.operation[self.name] = operation._replace(
            limit=np.where(held > 0, held, operation.limit),
            running_share=logged(self._running),
            started_share=logged(self._started),
        )

    def _survey(self, hour: int) -> None:
        trains, duty = self._trains, self.duty
        factor = self._factor[hour] if len(self._factor) else 1.0
        trains.survey(hour, is_up=factor > 0)
        self._train_share = factor / duty.trains
        self._scale = self._train_kg(trains.working_size)
        self.is_starting = trains.starting > 0
        self.plug.warming_kwh = duty.start_up_kw * self._train_share * trains.starting_size

    def _set_bounds(self, hour: int) -> None:
        trains, duty = self._trains, self.duty
        self._shared_kg = -1.0
        capacity, lowest = duty.capacity_kg_per_h, self._min_rate
        size, running = trains.size_of(trains.count), trains.running_size
        first = trains.size_of(min(trains.count, 1))
        most = self._train_kg(size * capacity)
        least = max(lowest, duty.turn_down_kg_per_h) * max(running, first)
        keeps = 0.0
        if (ramp := duty.ramp_kg_per_h) and hour:
            step = min(max(lowest, ramp), capacity)
            highest = running * min(self._rate + ramp, capacity) + (size - running) * step
            highest = max(self._train_kg(highest), self._start_kg)
            self._ramp_kg = highest if highest < most * NEARLY_ALL else math.inf
            most = min(most, highest)
            least = max(least, running * (self._rate - ramp))
            # It can stop from as high a load as it can start to.
            if duty.excess and self._rate * NEARLY_ALL > step:
                keeps = running * max(self._rate - ramp, lowest)
        if self._full_kw and most:
            left_kwh = self.plug.left_kwh() - self.plug.warming_kwh
            if left_kwh < self._full_kw * size * self._train_share:
                most = min(most, self._most_with(left_kwh))
            if self._batteries:
                lasting_kwh = left_kwh - self._held_back_kwh(hour)
                if lasting_kwh < self._full_kw * size * self._train_share:
                    most = min(most, max(self._most_with(lasting_kwh), self._train_kg(least)))
        if self._limit < 1 and most:
            limit = self._limit
            self._limit_kg = (
                self._most_with(limit * duty.rated_kw) if duty.rated_kw else limit * capacity
            )
            most = min(most, self._limit_kg)
        if order := self._order:
            ramped_kg = self._train_kg(running * (self._rate - ramp)) if ramp else 0.0
            most = min(most, self._allowed_kg(order, ramped_kg))
        self.ceiling_kg, self.least_kg = most, self._train_kg(least)
        self.floor_kg = self._train_kg(first * lowest) * NEARLY_ALL
        self._keeps_kg = min(self._train_kg(keeps), most)

    def _held_back_kwh(self, hour: int) -> float:
        """What its batteries could give, but must keep if their charge is to last."""
        kwh, spread_h = 0.0, self.duty.ride_through_h
        for battery, level in self._batteries:
            kwh += max(battery.left_kwh - level[hour] / spread_h, 0.0)
        return kwh

    def _train_kg(self, rate: float) -> float:
        """What one train makes at this rate."""
        return rate * self._train_share * self.relative_output

    def _share_out(self, kg: float) -> None:
        """Work out how many trains share this flow, and their power. Plans ask again and again."""
        if kg == self._shared_kg:
            return
        trains, self._shared_kg = self._trains, kg
        size_kg = kg / self._train_kg(1.0) if kg else 0.0
        count = most = trains.count if kg else 0
        if kg and self._min_rate:
            count = most = max(trains.most_within(size_kg / self._min_rate), 1)
        if kg and self.duty.seeks_efficiency:
            count = min(max(trains.most_within(size_kg / self._target[0]), 1), most)
        kwh = self._need_kwh(kg, count)
        if count < most:
            more_kwh, idle_kwh = self._need_kwh(kg, count + 1), self._standby_kw * self._train_share
            is_too_much = size_kg * NEARLY_ALL > trains.size_of(count) * self.duty.capacity_kg_per_h
            if is_too_much or more_kwh < (kwh + idle_kwh) * NEARLY_ALL:
                count, kwh = count + 1, more_kwh
        self._shared_count, self._shared_kwh = count, kwh

    def _count_wanted(self) -> int:
        """How many should be warm for the flow in hand."""
        trains, duty = self._trains, self.duty
        size_kg = self.flow_kg / self._train_kg(1.0)
        if duty.seeks_efficiency:
            wanted = math.ceil(size_kg / self._target[2] * NEARLY_ALL)
        elif self._min_rate:
            needed = math.ceil(size_kg / duty.capacity_kg_per_h * NEARLY_ALL)
            wanted = max(needed, trains.most_within(size_kg / self._min_rate / _START_ABOVE_MIN))
        else:
            wanted = trains.count
        return min(wanted, self._count)

    def _most_to_start(self) -> int:
        """Their start-up must leave the running trains the power for their minimum load."""
        trains, duty = self._trains, self.duty
        each_kwh = duty.start_up_kw * self._train_share * min(duty.start_up_h, 1.0)
        spare_kwh = self.plug.spare_kwh - self._min_kw * self._train_share * trains.running_size
        if spare_kwh >= each_kwh * duty.trains or not each_kwh:
            return duty.trains
        return max(int(spare_kwh / each_kwh), 0 if trains.count or trains.starting else 1)

    def _need_kwh(self, kg: float, count: int) -> float:
        if not count:
            return 0.0
        share = self._trains.size_of(count) * self._train_share
        return share * self.curve.kw(kg / share / self.relative_output)

    def _is_powered(self, kg: float, power_kwh: float) -> bool:
        self._share_out(kg)
        return self._shared_kwh <= power_kwh * (1 + 1e-10)

    def _output_of(self, count: int, power_kwh: float) -> float:
        size = self._trains.size_of(count)
        rate = self.curve.kg_per_h(power_kwh / size / self._train_share)
        if count < self._trains.count:
            rate = min(rate, self.duty.capacity_kg_per_h)
        return self._train_kg(size * rate)

    def _warm_up(self, hour: int) -> None:
        """Take the start-ups as far as their power did."""
        plug, trains = self.plug, self._trains
        got = max(plug.warmed_kwh / plug.warming_kwh, 0.0) if plug.warming_kwh else 1.0
        got = 1.0 if got > 1 - 1e-6 else got if got > 1e-6 else 0.0
        self._heated[hour] = got * trains.starting_size * self._train_share
        if got < 1:
            self._held[hour] = POWER
            trains.delay_starts(1 - got, hour)
            self._starts = [(at, delayed(ready_h, 1 - got, hour)) for at, ready_h in self._starts]
        while self._starts and self._starts[0][1] <= hour + 1:
            begun_h, ready_h = self._starts.pop(0)
            self.world.log(self.name, "start_up", begun_h, ready_h)


def _efficient_rates(duty: Duty, standby_kw: float) -> tuple[float, float, float]:
    """The rate that takes least energy for each kg, its power, and the highest nearly as good.

    A train that runs spares its standby power, which favours more trains at a lower load.
    """
    capacity = duty.capacity_kg_per_h
    if not (duty.seeks_efficiency and duty.curve.uses_power):
        return capacity, math.inf, capacity
    rates = np.linspace(max(duty.min_kg_per_h * duty.trains, capacity / 100), capacity, 200)
    kw = np.array([duty.curve.kw(rate) for rate in rates.tolist()])
    kwh_per_kg = (kw - standby_kw) / rates
    least = kwh_per_kg.min()
    best = np.flatnonzero(kwh_per_kg <= least + 1e-9 * abs(least))[-1]
    good = np.flatnonzero(kwh_per_kg <= least + (_START_ABOVE_BEST - 1) * abs(least))[-1]
    return float(rates[best]), float(kw[best]), float(rates[good])
