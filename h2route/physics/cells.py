"""Electrolysis cells: voltage and Faraday efficiency by current density, temperature and pressure.

Equation numbers are those of Saraf (2023), chapter 3. Both gases are at the cell's pressure, and
concentration losses are left out. `docs/model/production.md` has ranges and misprints.
"""

import math
from typing import NamedTuple

from h2route.physics.substances import H2_G_PER_MOL

FARADAY_C_PER_MOL = 96485.33
GAS_J_PER_MOL_K = 8.314463
ZERO_C_K = 273.15
CM2_PER_M2 = 1e4

# Eq. 3.37: two electrons make a molecule.
KWH_PER_KG_PER_VOLT = 2 * FARADAY_C_PER_MOL / H2_G_PER_MOL / 3600
# Below these voltages a cell takes up heat. Steam's is within 0.6 % from 600 to 1000 C.
WATER_THERMONEUTRAL_V = 1.4812
STEAM_THERMONEUTRAL_V = 1.287


class CellPoint(NamedTuple):
    """A cell at one current density."""

    open_circuit_v: float
    activation_v: float
    ohmic_v: float
    faraday_efficiency: float
    thermoneutral_v: float

    @property
    def voltage_v(self) -> float:
        return self.open_circuit_v + self.activation_v + self.ohmic_v

    @property
    def kwh_per_kg(self) -> float:
        """Direct current through the cell (Eq. 3.37)."""
        return KWH_PER_KG_PER_VOLT * self.voltage_v / self.faraday_efficiency

    @property
    def heated_kwh_per_kg(self) -> float:
        """The same, with the electric heating that keeps a cell from cooling down."""
        return max(self.kwh_per_kg, KWH_PER_KG_PER_VOLT * self.thermoneutral_v)


def water_reversible_v(temperature_k: float) -> float:
    """The Gibbs energy of splitting liquid water into gases at 1 bar (Eq. 3.3)."""
    t = temperature_k
    return 1.5184 - 1.5421e-3 * t + 9.526e-5 * t * math.log(t) + 9.84e-8 * t**2


def steam_reversible_v(temperature_k: float) -> float:
    """The Gibbs energy of splitting steam, with all gases at 1 bar (Eq. 3.33). 600 to 1000 C."""
    return 1.253 - 2.4516e-4 * temperature_k


def water_vapour_bar(temperature_k: float) -> float:
    """The vapour pressure of pure water (Eq. 3.5)."""
    t = temperature_k
    return math.exp(81.6179 - 7699.68 / t - 10.9 * math.log(t) + 9.5891e-3 * t)


def lye_vapour_bar(temperature_k: float, koh_share: float) -> float:
    """The vapour pressure of water over potassium hydroxide of this share by mass (Eq. 3.5)."""
    m = _molality(koh_share)
    a = -0.0151 * m - 1.6788e-3 * m**2 + 2.2588e-5 * m**3
    b = 1 - 1.2062e-3 * m + 5.6024e-4 * m**2 - 7.8228e-6 * m**3
    return math.exp(2.302 * a + b * math.log(water_vapour_bar(temperature_k)))


def lye_water_activity(temperature_k: float, koh_share: float) -> float:
    """Eq. 3.6. From 0 to 250 C, and from 10 to 50 % by mass."""
    m = _molality(koh_share)
    return math.exp(-0.05192 * m + 0.003302 * m**2 + (3.177 * m - 2.131 * m**2) / temperature_k)


def lye_conductivity_s_per_cm(temperature_k: float, koh_share: float) -> float:
    """Without bubbles (Eq. 3.4 and 3.14)."""
    t, percent = temperature_k, 100 * koh_share
    m = percent * (183.1221 - 0.56845 * t + 984.5679 * math.exp(percent / 115.96277)) / 5610.5
    linear = -2.04 + 0.005332 * t + 207.2 / t
    return linear * m - (0.0028 + 3e-7 * t**2) * m**2 + 0.001043 * m**3


def alkaline_cell(
    a_per_cm2: float, temperature_k: float, pressure_bar: float, koh_share: float = 0.3
) -> CellPoint:
    """Nickel electrodes 2.5 mm apart, with a Zirfon separator (Eq. 3.2 to 3.19). 20 to 85 C."""
    t, a_per_m2 = temperature_k, a_per_cm2 * CM2_PER_M2
    dry_bar = pressure_bar - lye_vapour_bar(t, koh_share)
    nernst_v = _nernst_v(t, dry_bar**1.5 / lye_water_activity(t, koh_share))

    # The share of the electrodes under bubbles. With Saraf's 50 C it is negative below 36 C.
    ratio = t / (ZERO_C_K + 25)
    covered = (-97.25 + 182 * ratio - 84 * ratio**2) * (a_per_m2 / 300e3) ** 0.3
    covered *= pressure_bar / dry_bar
    # Each electrode's charge transfer coefficient, and its exchange current density in A/m2.
    electrodes = (
        (0.0675 + 0.000957 * t, 30.4 - 0.206 * t + 0.00035 * t**2),
        (0.1175 + 0.000957 * t, 13.72491 - 0.09055 * t + 0.0001555 * t**2),
    )
    activation_v = sum(
        _thermal_v(t) / (2 * transfer) * math.log(max(a_per_m2 / (1 - covered) / exchange, 1))
        for transfer, exchange in electrodes
    )
    # The nickel itself adds about a microvolt, and is left out.
    lye_ohm_cm2 = 0.25 / (lye_conductivity_s_per_cm(t, koh_share) * (1 - 2 / 3 * covered) ** 1.5)
    separator_ohm_cm2 = 0.06 + 80 * math.exp(-t / 50)

    # Eq. 3.18 takes mA/cm2 and degrees Celsius.
    squared, celsius = (1000 * a_per_cm2) ** 2, t - ZERO_C_K
    faraday = squared / (50 + 2.5 * celsius + squared) * (1 - 2.5e-4 * celsius)
    ohmic_v = a_per_cm2 * (lye_ohm_cm2 + separator_ohm_cm2)
    return CellPoint(
        water_reversible_v(t) + nernst_v, activation_v, ohmic_v, faraday, WATER_THERMONEUTRAL_V
    )


def pem_cell(
    a_per_cm2: float, temperature_k: float, pressure_bar: float, membrane_water: float = 21.0
) -> CellPoint:
    """A Nafion membrane of 254 um (Eq. 3.20 to 3.32). 20 to 95 C.

    `membrane_water` is the molecules of water for each sulphonic group.
    """
    t = temperature_k
    dry_bar = pressure_bar - water_vapour_bar(t)
    open_circuit_v = 1.229 - 0.9e-3 * (t - 298) + _nernst_v(t, dry_bar**1.5)
    activation_v = sum(
        _thermal_v(t) / transfer * math.asinh(a_per_cm2 / (2 * exchange_a_per_cm2))
        for transfer, exchange_a_per_cm2 in ((0.8, 1e-7), (0.25, 0.1))
    )
    s_per_cm = (0.005139 * membrane_water - 0.00326) * math.exp(1268 * (1 / 303 - 1 / t))
    # Eq. 3.25 to 3.29 on Table 3.3, with supports and plates as thick as a channel is wide.
    metal_ohm_cm2 = 0.0012
    ohmic_v = a_per_cm2 * (0.0254 / s_per_cm + metal_ohm_cm2)
    faraday = max(1 - (0.0034 * pressure_bar + 0.001711) / a_per_cm2, 0.0)
    return CellPoint(open_circuit_v, activation_v, ohmic_v, faraday, WATER_THERMONEUTRAL_V)


def solid_oxide_cell(
    a_per_cm2: float, temperature_k: float, pressure_bar: float, steam_share: float = 0.9
) -> CellPoint:
    """An electrolyte of 50 um, through which no gas leaks (Eq. 3.33 to 3.36). 600 to 1000 C.

    `steam_share` is by volume at the cathode, where the rest is hydrogen.
    """
    t, a_per_m2 = temperature_k, a_per_cm2 * CM2_PER_M2
    nernst_v = _nernst_v(t, (1 - steam_share) / steam_share * math.sqrt(pressure_bar))
    exchange_a_per_m2 = (
        factor * math.exp(-j_per_mol / (GAS_J_PER_MOL_K * t))
        for factor, j_per_mol in ((2.051e9, 1.2e5), (1.344e10, 1e5))
    )
    activation_v = _thermal_v(t) * sum(math.asinh(a_per_m2 / (2 * e)) for e in exchange_a_per_m2)
    ohmic_v = 2.99e-5 * math.exp(10300 / t) * a_per_m2 * 50e-6
    return CellPoint(
        steam_reversible_v(t) + nernst_v, activation_v, ohmic_v, 1.0, STEAM_THERMONEUTRAL_V
    )


def _thermal_v(temperature_k: float) -> float:
    return GAS_J_PER_MOL_K * temperature_k / FARADAY_C_PER_MOL


def _nernst_v(temperature_k: float, quotient: float) -> float:
    return _thermal_v(temperature_k) / 2 * math.log(quotient)


def _molality(koh_share: float) -> float:
    return 1000 * koh_share / (56.105 * (1 - koh_share))
