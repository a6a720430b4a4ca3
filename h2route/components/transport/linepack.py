"""The gas that a pipeline can hold back or give up, by running at a higher or a lower pressure."""

from typing import ClassVar

from h2route.components.storage.boiling import Boiling
from h2route.components.storage.store_node import StoreDuty, StoreNode
from h2route.components.storage.vapour import Vapour
from h2route.physics.substances import Substance
from h2route.sim.columns import column
from h2route.sim.nodes import Link, Node, World


class Linepack(StoreNode):
    """A store at the pipe's end, under the pipe's own name."""

    __slots__ = ()
    # After the pipe itself.
    rank: ClassVar[int] = 3

    def __init__(self, pipe: Node, carrier: Substance, held_kg: float, kg_per_h: float) -> None:
        world: World = pipe.world
        duty = StoreDuty(carrier, held_kg, held_kg / 2, Boiling(), withdrawal_kg_per_h=kg_per_h)
        super().__init__(
            world, pipe.name, (), duty, Vapour(world, pipe.name, carrier, is_kept=False)
        )
        # What passes from the one to the other stays inside the component, so it is not logged.
        pipe.outlet.links.append(Link(self.inlet, column(world.period.total_hours)))
        self.inlet.senders.append(pipe)
