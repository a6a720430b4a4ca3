"""The parts from which a route is settled each hour.

A node is opened, asked how much it can take, moved, and closed. Asking and moving only plan, and
may be repeated under tighter caps. Closing books the last plan in the ledger.
"""

import math
from dataclasses import dataclass, field
from typing import Any, ClassVar, Final, NamedTuple

import numpy as np

from h2route.sim.calendar import Floats, Period
from h2route.sim.clock import Clock
from h2route.sim.columns import Column
from h2route.sim.events import EventLog
from h2route.sim.ledger import Ledger
from h2route.sim.power import Plug, PowerSource

# Less than this is rounding error, and does not move.
DUST_KG: Final = 1e-6
NEARLY_ALL: Final = 1 - 1e-9

LIMITS: tuple[str, ...] = (
    "none",
    "power",
    "feed",
    "space",
    "min_load",
    "start_up",
    "outage",
    "ramp",
    "process",
)
LIMITS += ("plan",)
NONE, POWER, FEED, SPACE, MIN_LOAD, START_UP, OUTAGE, RAMP, PROCESS, PLAN = range(len(LIMITS))


class Operation(NamedTuple):
    """A plant's or a demand's logged hours. `limit` holds positions in `LIMITS`."""

    load: Floats
    limit: np.ndarray
    unmet_h2_kg: Floats
    # The shares of its trains that ran and that began to start up. Only a `TrainsNode` has them.
    running_share: Floats = np.zeros(0)
    started_share: Floats = np.zeros(0)


@dataclass
class World:
    """What the components of one run share."""

    period: Period
    seed: int
    events: EventLog = field(default_factory=EventLog)
    operation: dict[str, Operation] = field(default_factory=dict)
    sources: dict[str, PowerSource] = field(default_factory=dict)
    plugs: dict[str, Plug] = field(default_factory=dict)
    # The nodes through which each component takes its feed and gives its product.
    inlets: dict[str, "Node"] = field(default_factory=dict)
    outlets: dict[str, "Node"] = field(default_factory=dict)
    nodes: list["Node"] = field(default_factory=list)
    # By fleet, in the order of their units.
    vehicles: dict[str, list[Any]] = field(default_factory=dict)

    # Whether plants follow a plan, which gives way when a customer would go short.
    has_plans: bool = False

    def __post_init__(self) -> None:
        self.clock = Clock(self.period)
        self.ledger = Ledger(self.period)

    def add(self, node: "Node") -> None:
        """Add a component that is a single node."""
        self.nodes.append(node)
        self.inlets[node.name] = self.outlets[node.name] = node
        self.plugs[node.name] = node.plug

    def log(
        self,
        name: str,
        event: str,
        start_h: float,
        end_h: float,
        kg: float = 0.0,
        *,
        unit: int = 0,
        place: str = "site",
    ) -> None:
        """Log an event of what stays where it is, cut to the logged period."""
        first, last = self.period.run_in_hours, self.period.total_hours
        if end_h > first and (start_h < last or start_h == end_h):
            from_h, to_h = max(start_h, float(first)), min(end_h, float(last))
            self.events.add(from_h, to_h, (name, event, place, name), unit, kg, end_h <= last)


class Inlet:
    """A node's intake in the plan in hand."""

    __slots__ = ("kg", "most_kg", "node", "room_kg", "senders")

    def __init__(self, node: "Node") -> None:
        self.node = node
        self.senders: list[Node] = []
        self.room_kg = 0.0
        self.kg = 0.0
        # Set by a node that was sent more than it could pass on.
        self.most_kg = math.inf


class Link:
    """The way from one node to the next."""

    __slots__ = ("account", "inlet", "kg", "most_kg")

    def __init__(self, inlet: Inlet, account: Column) -> None:
        self.inlet = inlet
        self.account = account
        self.kg = 0.0
        self.most_kg = math.inf


class Outlet:
    """A node's links to its customers, in the order in which it serves them."""

    __slots__ = ("links",)

    def __init__(self, links: list[Link]) -> None:
        self.links = links

    def room_kg(self) -> float:
        room = 0.0
        for link in self.links:
            room += link.inlet.room_kg
        return room

    def give(self, kg: float) -> float:
        """Plan to hand this much to the customers. Returns what they take."""
        given = 0.0
        for link in self.links:
            inlet = link.inlet
            sent = inlet.room_kg - inlet.kg
            if sent > kg:
                sent = kg
            if sent > link.most_kg:
                sent = link.most_kg
            if sent < DUST_KG:
                sent = 0.0
            link.kg = sent
            inlet.kg += sent
            given += sent
            kg -= sent
        return given


class Node:
    """State that other nodes touch sits in the inlet, the outlet and the plug.

    Each of those is a single slotted class, which Python reads several times faster than the
    attributes of nodes of mixed classes. Subclasses declare slots for the same reason.
    """

    __slots__ = ("cap_kg", "ceiling_kg", "flow_kg", "inlet", "name", "outlet", "plug", "world")

    # Nodes of a lower rank are powered and closed first.
    rank: ClassVar[int] = 2
    holds_stock: ClassVar[bool] = False

    def __init__(self, world: World, name: str, power: tuple[str, ...] = ()) -> None:
        self.world = world
        self.name = name
        self.inlet = Inlet(self)
        self.outlet = Outlet([])
        self.plug = Plug(world.ledger, name, [world.sources[source] for source in power])
        # The flow that uses power, the most that it may be in this hour, and its cap in this plan.
        self.flow_kg = 0.0
        self.ceiling_kg = math.inf
        self.cap_kg = math.inf

    @property
    def moves_with(self) -> str:
        """The component at whose place in the order of flow it is asked and moved."""
        return self.name

    @property
    def opens_at(self) -> float:
        """Its turn to be opened: after every node that hands it vapour."""
        return self.rank

    def partners(self) -> list["Node"]:
        """The nodes that must be settled together with this one."""
        return [link.inlet.node for link in self.outlet.links]

    def connect(self, target: "Node", stream: str) -> None:
        account = self.world.ledger.account(self.name, target.name, stream, "product")
        self.outlet.links.append(Link(target.inlet, account))
        target.inlet.senders.append(self)

    def derate(self, share_up: Floats) -> None:
        """Leave it only this share of itself in each hour."""
        raise NotImplementedError

    def empty_kg(self) -> float:
        """For a store: the room that is left in it."""
        return 0.0

    def wanted_kg(self) -> float:
        """For a store: what its customers would take in the plan in hand."""
        return 0.0

    def prepare(self) -> None:
        """Called once, when the whole route is connected."""

    def open(self, hour: int) -> bool:
        """Work out what holds for this hour. False if the last hour's plan would do again."""
        return False

    def ask(self) -> None:
        """Set the inlet's room, given the room downstream."""

    def move(self) -> bool:
        """Pass the intake on and set the power needed. True if some of it had nowhere to go."""
        return False

    def is_short(self) -> bool:
        """For a firm customer: whether the plan in hand gives it less than it wants."""
        return False

    def release(self, hour: int) -> bool:
        """Ease what a site's plan holds back, here or else upstream. True if anything was."""
        for sender in self.inlet.senders:  # noqa: SIM110 (a generator is slower)
            if sender.release(hour):
                return True
        return False

    def flow_at(self, power_kwh: float) -> float:
        """The `flow_kg` that this much power allows."""
        raise NotImplementedError

    def close(self, hour: int) -> None:
        """Book the plan."""

    def finish(self) -> None:
        """Complete the logs after the last hour."""
