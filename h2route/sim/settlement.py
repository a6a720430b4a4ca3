"""The hourly settlement of power and mass.

A pass upstream asks how much each node can take, and a pass downstream moves it. Both only plan.
The plan is then tightened until it holds: to the power that there is, to minimum loads, and to
plants that must start up first. Only then is it booked. If nothing has changed since the last
hour, its plan is used again.
"""

import math
from typing import Final

from librt.vecs import vec

from h2route.errors import BalanceError
from h2route.sim.columns import column
from h2route.sim.nodes import Node, World
from h2route.sim.plant_node import PlantNode
from h2route.sim.power import PowerSource, share_power
from h2route.sim.trace import Trace
from h2route.sim.trains_node import TrainsNode

_MOST_ROUNDS: Final = 50
# Tests turn this off, to show that it changes nothing.
reuses_plans = True


class Section:
    """Nodes that depend on each other within an hour, through their links or a shared source.

    `nodes` are in the order of flow, and `by_priority` in the order in which they get power.
    """

    def __init__(self, world: World, nodes: list[Node], by_priority: list[Node]) -> None:
        self._world = world
        self._first_logged: int = world.period.run_in_hours
        self._always_plans = not reuses_plans
        self._by_priority = vec[Node](by_priority)
        self._opens = _with_step(sorted(by_priority, key=lambda node: node.opens_at), "open")
        self._asks = _with_step(nodes[::-1], "ask")
        self._moves = _with_step(nodes, "move")
        self._closes = _with_step(by_priority, "close")
        self._inlets = [node.inlet for node in nodes]
        self._links = [link for node in nodes for link in node.outlet.links]
        self._plugs = [node.plug for node in by_priority if node.plug.sources]
        self._loads = [n for n in by_priority if any(s.limited for s in n.plug.sources)]
        self._limited_plugs = [load.plug for load in self._loads]
        self._sources = list(dict.fromkeys(s for load in self._loads for s in load.plug.sources))
        self._plants = [node for node in by_priority if isinstance(node, PlantNode)]
        self._with_min_load = [plant for plant in self._plants if plant.duty.min_kg_per_h]
        self._slow = [plant for plant in self._plants if plant.duty.start_up_h]
        self._in_trains = [plant for plant in self._plants if isinstance(plant, TrainsNode)]
        self._resting = [
            p
            for p in self._plants
            if (p.duty.start_up_h or p.duty.standby_kw or p in self._with_min_load)
            and p not in self._in_trains
        ]
        self._starts_and_stops = bool(self._resting or self._in_trains)
        self._customers = _with_step(nodes if world.has_plans else [], "is_short")
        # The place in line of the last load that the plan leaves short of power, or -1.
        self._short = -1
        # The places of those that have given way.
        self._turned_down: set[int] = set()
        # Whether the plan holds a plant back in a way that may pass by the next hour.
        self._capped = True
        self._overfilled = False
        # The hour of each new plan, and what it sends along each link.
        self._trace = Trace(len(self._links), world.period.hours)
        self._row = column(1 + len(self._links))

    def settle(self, hour: int) -> None:
        changed = self._capped or self._always_plans or hour == self._first_logged
        for node in self._opens:
            if node.open(hour):
                changed = True
        if changed or (self._loads and share_power(self._sources, self._limited_plugs) >= 0):
            self._make_plan(hour)
        for plug in self._plugs:
            if plug.warming_kwh:
                plug.warmed_kwh = plug.draw(plug.need_kwh + plug.warming_kwh, hour) - plug.need_kwh
            elif plug.need_kwh:
                plug.draw(plug.need_kwh, hour)
        for node in self._closes:
            node.close(hour)
        for plant in self._resting:
            if not plant.flow_kg:
                # Plants that depend on each other would otherwise go cold in turn for ever.
                plant.idle(hour, stays_warm=self._is_one_starting())
                self._capped = True
        if self._in_trains:
            stays_warm = self._is_one_starting()
            for each in self._in_trains:
                each.end_hour(hour, stays_warm=stays_warm)

    def finish(self) -> None:
        """Book what went along the links."""
        sent = self._trace.by_hour(self._world.period)
        for link, kg in zip(self._links, sent, strict=True):
            self._world.ledger.logged(link.account)[:] += kg

    def _is_one_starting(self) -> bool:
        for plant in self._slow:  # noqa: SIM110 (a generator is slower)
            if plant.is_starting:
                return True
        return False

    def _make_plan(self, hour: int) -> None:
        if self._capped:
            self._lift_caps()
            self._capped = False
        self._fit_to_power()
        while (len(self._customers) and self._release_one(hour)) or (
            self._starts_and_stops
            and (self._stop_one() or self._start_one(hour) or self._choose_trains(hour))
        ):
            self._capped = True
            self._fit_to_power()
        if self._world.clock.logging:
            self._row[0] = float(hour)
            for place, link in enumerate(self._links):
                self._row[1 + place] = link.kg
            self._trace.add(self._row)
            for plant in self._plants:
                plant.note(hour)

    def _fit_to_power(self) -> None:
        self._route(ask=True)
        if self._short < 0:
            return
        self._capped = True
        self._shed_load()
        if len(self._turned_down) < 2:
            return
        # One that gave way before another was turned down may have given up too much.
        for place in sorted(self._turned_down)[1:]:
            self._loads[place].cap_kg = self._loads[place].ceiling_kg
            self._route(ask=True)
            self._shed_load()

    def _shed_load(self) -> None:
        """Turn loads down until none is short of power."""
        self._turned_down.clear()
        rounds = 0
        # The last in line gives way first. Its flow may be what the others need power for.
        while self._short >= 0:
            self._turned_down.add(self._short)
            rounds += 1
            if rounds < _MOST_ROUNDS * len(self._loads):
                self._turn_down(self._loads[self._short])
            else:
                self._loads[self._short].cap_kg = 0.0
                self._route(ask=True)

    def _route(self, *, ask: bool) -> None:
        """Plan the flows under the present caps, and the power that is left for each node."""
        if self._overfilled:
            for inlet in self._inlets:
                inlet.most_kg = math.inf
            self._overfilled, ask = False, True
        rounds = 0
        while self._pass(ask=ask):
            # Where branches merge, each was offered the same room. Ask again with less.
            self._overfilled = ask = True
            rounds += 1
            if rounds == _MOST_ROUNDS:
                for inlet in self._inlets:
                    inlet.most_kg = inlet.most_kg if math.isinf(inlet.most_kg) else 0.0
            elif rounds > 2 * _MOST_ROUNDS:
                raise BalanceError("The flows where branches merge do not settle.")
        if self._loads:
            self._short = share_power(self._sources, self._limited_plugs)

    def _pass(self, *, ask: bool) -> bool:
        """Ask upstream, then move downstream. True if a node got more than it can pass on."""
        if ask:
            for node in self._asks:
                node.ask()
        for inlet in self._inlets:
            inlet.kg = 0.0
        overfilled = False
        for node in self._moves:
            if node.move():
                overfilled = True
        return overfilled

    def _turn_down(self, load: Node) -> None:
        """Find the largest flow whose power is there, by the secant method inside a bracket."""
        plug = load.plug
        low_kg, high_kg = 0.0, load.flow_kg
        kg = load.flow_at(plug.spare_kwh)
        last_kg, last_excess = high_kg, high_kg - kg
        # A producer's cap changes nobody's room.
        ask = bool(load.inlet.senders) or not load.outlet.links
        for _ in range(_MOST_ROUNDS):
            load.cap_kg = kg
            self._route(ask=ask)
            excess = kg - load.flow_at(plug.spare_kwh)
            if abs(excess) <= 1e-10 * kg:
                return
            low_kg, high_kg = (low_kg, kg) if excess > 0 else (kg, high_kg)
            step = excess * (kg - last_kg) / ((excess - last_excess) or math.inf)
            last_kg, last_excess = kg, excess
            kg = kg - step if low_kg < kg - step < high_kg else (low_kg + high_kg) / 2
        load.cap_kg = low_kg
        self._route(ask=ask)

    def _release_one(self, hour: int) -> bool:
        """Let a plant that its site's plan holds back make more, if a customer is short."""
        for customer in self._customers:
            if customer.is_short() and customer.release(hour):
                self._lift_caps()
                return True
        return False

    def _stop_one(self) -> bool:
        """Stop the first plant that the plan runs below its minimum load."""
        for plant in self._with_min_load:
            if 0 < plant.flow_kg < plant.floor_kg:
                plant.cap_kg = 0.0
                # The power that it frees is on offer again to those after it in line.
                self._lift_caps(after=plant)
                return True
        return False

    def _start_one(self, hour: int) -> bool:
        """Start up the first cold plant that the plan would run."""
        for plant in self._slow:
            if plant.cold and plant.flow_kg:
                plant.start_up(hour)
                self._lift_caps()
                return True
        return False

    def _choose_trains(self, hour: int) -> bool:
        """Start the trains that the plan calls for, or else turn down a plant that lacks a fit."""
        changed = False
        # All on the same plan, so that plants which depend on each other start together.
        for plant in self._in_trains:
            if plant.commit(hour):
                changed = True
        if changed:
            self._lift_caps()
            return True
        for plant in self._in_trains:
            if plant.leave_gap():
                self._lift_caps(after=plant)
                return True
        return False

    def _lift_caps(self, after: Node | None = None) -> None:
        """Of all nodes, or of those after this one in line."""
        for node in self._by_priority:
            if after is None:
                node.cap_kg = node.ceiling_kg
            elif node is after:
                after = None


def _with_step(nodes: list[Node], step: str) -> vec[Node]:
    """Those that do anything in this step. A list would check each one's class in every hour."""
    return vec[Node]([n for n in nodes if getattr(type(n), step) is not getattr(Node, step)])


class Settlement:
    """All the sections of a route, and the sources whose power they share out."""

    def __init__(self, sections: list[Section], sources: list[PowerSource]) -> None:
        self._sections = sections
        limited = [source for source in sources if source.limited]
        self._sources = sorted(limited, key=lambda source: not source.stores_energy)

    def settle(self, hour: int) -> None:
        for section in self._sections:
            section.settle(hour)
        for source in self._sources:
            source.settle(hour)

    def finish(self) -> None:
        for section in self._sections:
            section.finish()
