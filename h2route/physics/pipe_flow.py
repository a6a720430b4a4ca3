"""Steady, isothermal, level flow of a real gas through a pipe."""

import math
from dataclasses import dataclass
from functools import lru_cache

from h2route.physics.properties import PA_PER_BAR, density_kg_per_m3, look_up


def _mean_bar(inlet_bar: float, outlet_bar: float) -> float:
    """Along the pipe: Hoelzen et al. (2023), Eq. A23, with the common factor cancelled."""
    return 2 / 3 * (inlet_bar + outlet_bar - inlet_bar * outlet_bar / (inlet_bar + outlet_bar))


@dataclass(frozen=True)
class Pipe:
    fluid: str
    length_m: float
    diameter_m: float
    roughness_m: float
    temperature_k: float
    inlet_bar: float

    @property
    def area_m2(self) -> float:
        return math.pi / 4 * self.diameter_m**2

    @lru_cache(maxsize=1024)  # noqa: B019 (a pipe is a few numbers, and studies design it often)
    def flow_kg_per_s(self, outlet_bar: float) -> float:
        """The Darcy-Weisbach momentum balance, integrated over CoolProp's density.

        The friction factor is Colebrook's. Valid well below the speed of sound.
        """
        from fluids.friction import friction_factor

        if outlet_bar >= self.inlet_bar:
            return 0.0
        middle_bar = (self.inlet_bar + outlet_bar) / 2
        inlet, middle, outlet = map(self._density, (self.inlet_bar, middle_bar, outlet_bar))
        # Simpson's rule: density is nearly linear in pressure.
        drive = (inlet + 4 * middle + outlet) / 6 * (self.inlet_bar - outlet_bar) * PA_PER_BAR
        viscosity = look_up("V", self.fluid, P=middle_bar * PA_PER_BAR, T=self.temperature_k)
        friction = 0.01
        for _ in range(12):
            resistance = friction * self.length_m / (2 * self.diameter_m) + math.log(inlet / outlet)
            flux = math.sqrt(drive / resistance)
            reynolds = flux * self.diameter_m / viscosity
            friction = friction_factor(reynolds, self.roughness_m / self.diameter_m)
        return flux * self.area_m2

    def lowest_outlet_bar(self, allowed_bar: float, erosion_limit_pa: float | None) -> float:
        """The lowest outlet pressure, from `allowed_bar` up, at which the gas does not erode.

        The limit is on density times velocity squared, which is highest at the outlet. The gas
        is also held to about half the speed of sound, beyond which this model does not hold.
        """

        def erodes(outlet_bar: float) -> bool:
            flux = self.flow_kg_per_s(outlet_bar) / self.area_m2
            limit_pa = min(erosion_limit_pa or math.inf, outlet_bar * PA_PER_BAR / 3)
            return flux**2 / self._density(outlet_bar) > limit_pa

        if not erodes(allowed_bar):
            return allowed_bar
        low_bar, high_bar = allowed_bar, self.inlet_bar
        for _ in range(30):
            middle_bar = (low_bar + high_bar) / 2
            low_bar, high_bar = (
                (middle_bar, high_bar) if erodes(middle_bar) else (low_bar, middle_bar)
            )
        return high_bar

    def linepack_kg(self, flow_kg_per_s: float, lowest_bar: float) -> float:
        """What it holds at this flow at its highest inlet, less that at its lowest outlet.

        The drop in squared pressure goes with the square of the flow.
        """
        load = flow_kg_per_s / self.flow_kg_per_s(lowest_bar)
        if load >= 1:
            return 0.0
        drop = load**2 * (self.inlet_bar**2 - lowest_bar**2)
        packed = self._density(_mean_bar(self.inlet_bar, math.sqrt(self.inlet_bar**2 - drop)))
        drained = self._density(_mean_bar(math.sqrt(lowest_bar**2 + drop), lowest_bar))
        return self.area_m2 * self.length_m * (packed - drained)

    def _density(self, pressure_bar: float) -> float:
        return density_kg_per_m3(self.fluid, pressure_bar, self.temperature_k)
