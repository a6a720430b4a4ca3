"""How fast a liquid boils away."""

import math
from collections.abc import Callable
from typing import Final

# The compiler has no `asin` of its own, and would look it up at every call.
_asin: Final[Callable[[float], float]] = math.asin


def wetted_share(fill: float) -> float:
    """The share of a sphere's wall that lies below the liquid, from the share of its volume."""
    if fill >= 1.0:
        return 1.0
    return 0.5 - math.sin(_asin(1.0 - 2.0 * fill) / 3.0) if fill > 0.0 else 0.0


class WettedWall:
    """`wetted_share`, which remembers its last answer: a step asks twice about the same fill."""

    __slots__ = ("_fill", "_share")

    def __init__(self) -> None:
        self._fill = self._share = 0.0

    def share(self, fill: float) -> float:
        if fill != self._fill:
            self._fill, self._share = fill, wetted_share(fill)
        return self._share


class Boiling:
    """A steady loss in kg/h, one in proportion to the content, or one by the wetted wall.

    The last has `brim_kg`, which would fill the whole volume, and `kg_per_h` at that fill.
    """

    __slots__ = ("_wall", "brim_kg", "decay_per_h", "is_steady", "kg_per_h")

    def __init__(
        self, kg_per_h: float = 0.0, decay_per_h: float = 0.0, brim_kg: float = 0.0
    ) -> None:
        self.kg_per_h = kg_per_h
        self.decay_per_h = decay_per_h
        self.brim_kg = brim_kg
        self._wall = WettedWall()
        self.is_steady = not (decay_per_h or brim_kg)

    def boiled_kg(self, content_kg: float, hours: float) -> float:
        """What the heat of these hours evaporates, if the liquid does not run out."""
        if self.decay_per_h:
            return -content_kg * math.expm1(-self.decay_per_h * hours)
        if self.brim_kg:
            return self.kg_per_h * hours * self._wall.share(content_kg / self.brim_kg)
        return self.kg_per_h * hours if content_kg else 0.0

    def lost_kg(self, content_kg: float, hours: float) -> float:
        lost = self.boiled_kg(content_kg, hours)
        return lost if lost < content_kg else content_kg
