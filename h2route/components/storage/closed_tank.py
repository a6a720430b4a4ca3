"""The pressure in a closed tank of boiling liquid, from its mass and its internal energy.

`docs/model/storage.md` has the model. A state of saturation is a position in the tank's table, from
0 at its `pressure` to the last row at its `relief_pressure`.
"""

import math
from dataclasses import dataclass
from typing import Final

from h2route.components.storage.boiling import WettedWall
from h2route.physics.saturation import Saturation
from h2route.sim.columns import Column, column_of, segment

# A transfer is worked out in steps of this share of the capacity.
_STEP: Final = 0.2
_MOST_STEPS: Final = 20
# Drawing less than this share hardly cools what is drawn.
_LITTLE: Final = 0.02
# Keeps the vapour space of a brimful tank from being zero.
_LEAST_ULLAGE: Final = 1e-3
# Rounding must not open the valve.
_DUST: Final = 1e-12


class _Table:
    """A `Saturation` in a compiled class, whose attributes are several times quicker to read."""

    def __init__(self, table: Saturation) -> None:
        self.pressure_bar = column_of(table.pressure_bar)
        self.liquid_m3_per_kg = column_of(table.liquid_m3_per_kg)
        self.vapour_m3_per_kg = column_of(table.vapour_m3_per_kg)
        self.liquid_kj_per_kg = column_of(table.liquid_kj_per_kg)
        self.vapour_kj_per_kg = column_of(table.vapour_kj_per_kg)
        self.mass_kj_per_kg = column_of(table.mass_kj_per_kg)
        self.volume_kj_per_m3 = column_of(table.volume_kj_per_m3)


@dataclass(frozen=True)
class Vessel:
    """The design of a closed tank."""

    table: Saturation
    volume_m3: float
    capacity_kg: float
    is_stratified: bool
    # The heat of pumps and pipes, as the share of what arrives that it would evaporate.
    flash: float


class Inflow:
    """What liquid from a closed tank does in an open one, which stays at its boiling point."""

    __slots__ = ("_latent_kj_per_kg", "_liquid_kj_per_kg")

    def __init__(self, liquid_kj_per_kg: float, latent_kj_per_kg: float) -> None:
        self._liquid_kj_per_kg = liquid_kj_per_kg
        self._latent_kj_per_kg = latent_kj_per_kg

    def flash(self, kj_per_kg: float) -> float:
        share = (kj_per_kg - self._liquid_kj_per_kg) / self._latent_kj_per_kg
        return share if share > 1e-9 else 0.0


def _at(column: Column, position: float) -> float:
    row = int(position)
    if row >= len(column) - 1:
        return column[-1]
    return column[row] + (position - row) * (column[row + 1] - column[row])


class ClosedTank:
    """Its mass counts liquid and vapour alike."""

    __slots__ = (
        "_capacity_kg", "_flash", "_is_brimful", "_is_stratified", "_kj", "_last", "_mixed",
        "_table", "_top_kj_per_m3", "_volume_m3", "_wall", "cold_kj_per_kg", "kg",
        "latent_kj_per_kg",
    )  # fmt: skip

    def __init__(self, vessel: Vessel, kg: float) -> None:
        """Saturated at its lowest pressure."""
        self._volume_m3, self._capacity_kg = vessel.volume_m3, vessel.capacity_kg
        self._is_stratified, self._flash = vessel.is_stratified, vessel.flash
        self._table = table = _Table(vessel.table)
        self._wall = WettedWall()
        self._last: int = len(table.pressure_bar) - 1
        self.cold_kj_per_kg = table.liquid_kj_per_kg[0]
        self.latent_kj_per_kg = table.vapour_kj_per_kg[0] - self.cold_kj_per_kg
        self.kg = kg
        self._kj = self._energy_kj(0)
        # The state of the content if it were mixed.
        self._mixed = 0.0
        # That of a vapour space which is warmer than the rest, as its `volume_kj_per_m3`. Else 0.
        self._top_kj_per_m3 = 0.0
        self._is_brimful = False

    def empty(self) -> None:
        """As if a cold load had just been pumped out, so that the next leaves it cold again."""
        self.kg = self._capacity_kg
        self._kj = self._energy_kj(0) - self.kg * self.cold_kj_per_kg
        self.kg = self._mixed = self._top_kj_per_m3 = 0.0
        self._is_brimful = False

    def pressure_bar(self) -> float:
        pressures = self._table.pressure_bar
        return pressures[-1] if self._is_brimful else _at(pressures, self._surface())

    def most_kg(self) -> float:
        """Its capacity, or less if the liquid has swollen so that this would not fit."""
        brim_kg = self._volume_m3 / _at(self._table.liquid_m3_per_kg, self._mixed)
        return min(brim_kg, self._capacity_kg)

    def warm(self, boiled_kg: float, *, is_shaken: bool = False) -> None:
        """Add the heat that would boil this much off an open tank."""
        kj = boiled_kg * self.latent_kj_per_kg
        if is_shaken:
            self._top_kj_per_m3 = 0.0
        elif self._is_stratified:
            self._top_kj_per_m3 = self._top() + kj * self._top_gain_per_m3()
        self._kj += kj
        self._mix()

    def exchange(self, in_kg: float, in_kj_per_kg: float, out_kg: float) -> float:
        """Let liquid in and out, side by side. Returns the mean enthalpy of what left."""
        moved_kg = max(in_kg, out_kg)
        liquid = self._table.liquid_kj_per_kg
        if moved_kg <= 0.0:
            return _at(liquid, self._mixed)
        step_kg = _STEP * self._capacity_kg
        steps = _MOST_STEPS if moved_kg > _MOST_STEPS * step_kg else math.ceil(moved_kg / step_kg)
        in_kg, out_kg, left_kj_per_kg = in_kg / steps, out_kg / steps, 0.0
        for _ in range(steps):
            ullage_m3 = self._ullage_m3() if self._top_kj_per_m3 else 0.0
            if in_kg:
                if ullage_m3:
                    # It is sprayed in at the top, where vapour condenses on it.
                    colder_kj_per_kg = _at(liquid, self._surface()) - in_kj_per_kg
                    self._top_kj_per_m3 -= in_kg * colder_kj_per_kg / ullage_m3
                self.kg += in_kg
                self._kj += in_kg * in_kj_per_kg
                self._mix()
            if out_kg:
                left_kj_per_kg += self._draw(out_kg, is_alone=not in_kg)
                if ullage_m3 and out_kg > in_kg:
                    self._top_kj_per_m3 *= ullage_m3 / self._ullage_m3()
        return left_kj_per_kg / steps

    def arriving(self, kj_per_kg: float) -> float:
        """The enthalpy with which liquid gets in, after its pumps and pipes."""
        return kj_per_kg + self._flash * self.latent_kj_per_kg

    def leaving(self, kg: float) -> float:
        """The mean enthalpy of this much, if it were drawn now. Asking changes nothing."""
        if not self._mixed or kg < _LITTLE * self._capacity_kg:
            return _at(self._table.liquid_kj_per_kg, self._mixed)
        before = self.kg, self._kj, self._mixed, self._top_kj_per_m3
        kj_per_kg = self.exchange(0.0, 0.0, min(kg, self.kg))
        self.kg, self._kj, self._mixed, self._top_kj_per_m3 = before
        return kj_per_kg

    def relieve(self) -> float:
        """Let out what holds it at its relief pressure. Returns that mass."""
        table, had_kg = self._table, self.kg
        vapour_kj_per_kg, relief_kj_per_m3 = table.vapour_kj_per_kg[-1], table.volume_kj_per_m3[-1]
        # More than the latent heat, since some vapour stays in the place of the liquid.
        cooling_kj_per_kg = vapour_kj_per_kg - table.mass_kj_per_kg[-1]
        # Liquid that has swollen to fill the tank is pushed out itself.
        brim_kg = self._volume_m3 / _at(table.liquid_m3_per_kg, self._mixed)
        if self.kg > brim_kg * (1.0 + 1e-9):
            self._is_brimful = True
            self._let_out(self.kg - brim_kg, _at(table.liquid_kj_per_kg, self._mixed))
        elif self.kg < brim_kg * (1.0 - _LEAST_ULLAGE):
            self._is_brimful = False
        if self._top_kj_per_m3 > relief_kj_per_m3:
            excess_kj = (self._top_kj_per_m3 - relief_kj_per_m3) * self._ullage_m3()
            self._top_kj_per_m3 = relief_kj_per_m3
            self._let_out(excess_kj / cooling_kj_per_kg, vapour_kj_per_kg)
        excess_kj = self._kj - self._energy_kj(self._last)
        if excess_kj > _DUST * abs(self._kj):
            self._let_out(excess_kj / cooling_kj_per_kg, vapour_kj_per_kg)
            self._kj = self._energy_kj(self._last)
        return had_kg - self.kg

    def margin_kg(self, *, is_shaken: bool = False) -> float:
        """About the heat that it can take before it relieves, as `warm` counts it."""
        table, volume_m3 = self._table, self._volume_m3
        limit = float(self._last)
        if self.kg * table.liquid_m3_per_kg[-1] > volume_m3:
            limit = self._position(table.liquid_m3_per_kg, volume_m3 / self.kg)
        kj = self.kg * _at(table.mass_kj_per_kg, limit) - self._kj
        kj += volume_m3 * _at(table.volume_kj_per_m3, limit)
        if self._is_stratified and not is_shaken and (gain := self._top_gain_per_m3()):
            kj = min(kj, (table.volume_kj_per_m3[-1] - self._top()) / gain)
        return max(kj, 0.0) / self.latent_kj_per_kg

    def _draw(self, kg: float, *, is_alone: bool) -> float:
        """One step of withdrawal. Returns the enthalpy of what left."""
        kj_per_kg = _at(self._table.liquid_kj_per_kg, self._mixed)
        self._is_brimful = False
        self._let_out(kg, kj_per_kg)
        if is_alone and kg > _LITTLE * self._capacity_kg:
            # It cools meanwhile, so the liquid leaves at the mean of both states.
            cooler_kj_per_kg = (kj_per_kg - _at(self._table.liquid_kj_per_kg, self._mixed)) / 2
            kj_per_kg -= cooler_kj_per_kg
            self._kj += kg * cooler_kj_per_kg
            self._mix()
        return kj_per_kg

    def _let_out(self, kg: float, kj_per_kg: float) -> None:
        kg = min(kg, self.kg)
        self.kg -= kg
        self._kj -= kg * kj_per_kg
        self._mix()

    def _energy_kj(self, row: int) -> float:
        table, volume_m3 = self._table, self._volume_m3
        return self.kg * table.mass_kj_per_kg[row] + volume_m3 * table.volume_kj_per_m3[row]

    def _mix(self) -> None:
        """Find the state that holds its energy. It is seldom far from the last."""
        row = min(int(self._mixed), self._last - 1)
        below_kj, above_kj = self._energy_kj(row), self._energy_kj(row + 1)
        while row > 0 and below_kj > self._kj:
            row -= 1
            below_kj, above_kj = self._energy_kj(row), below_kj
        while row < self._last - 1 and above_kj < self._kj:
            row += 1
            below_kj, above_kj = above_kj, self._energy_kj(row + 1)
        if self._kj >= above_kj:
            self._mixed = row + 1.0
        else:
            self._mixed = row + max(self._kj - below_kj, 0.0) / (above_kj - below_kj)

    def _ullage_m3(self) -> float:
        volume_m3 = self._volume_m3
        liquid = _at(self._table.liquid_m3_per_kg, self._mixed)
        vapour = _at(self._table.vapour_m3_per_kg, self._mixed)
        ullage_m3 = (volume_m3 - self.kg * liquid) * vapour / (vapour - liquid)
        return min(max(ullage_m3, _LEAST_ULLAGE * volume_m3), volume_m3)

    def _top_gain_per_m3(self) -> float:
        """The heat that comes through the dry wall stays in the vapour space."""
        ullage_m3 = self._ullage_m3()
        return (1.0 - self._wall.share(1.0 - ullage_m3 / self._volume_m3)) / ullage_m3

    def _top(self) -> float:
        return max(self._top_kj_per_m3, _at(self._table.volume_kj_per_m3, self._mixed))

    def _surface(self) -> float:
        """The state of the liquid's surface, which sets the pressure."""
        if not self._top_kj_per_m3:
            return self._mixed
        return max(self._position(self._table.volume_kj_per_m3, self._top_kj_per_m3), self._mixed)

    def _position(self, column: Column, value: float) -> float:
        row = segment(column, value)
        share = (value - column[row]) / (column[row + 1] - column[row])
        return row + min(max(share, 0.0), 1.0)
