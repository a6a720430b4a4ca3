"""Irradiance to a solar park's output, by pvlib. docs/model/power.md gives the models."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from h2route.profiles.climate import GROUND_COVER, Mounting
from h2route.profiles.weather import Sunlight
from h2route.sim.calendar import Floats

# Assumptions about a large park of silicon modules.
_POWER_PER_K = -0.0037
_INVERTER_EFFICIENCY = 0.96
_ALBEDO = 0.2
_MOST_ROTATION_DEG = 60
# For a file that gives the irradiance on the panels, and so no angles.
_REFLECTED = 0.03
# For a file without them.
_AIR_C, _WIND_M_PER_S = 20.0, 2.0


@dataclass(frozen=True)
class SolarPark:
    tracking: bool = True
    # Of the panels, or of a tracker's axis. The azimuth runs clockwise from north.
    tilt_deg: float | None = None
    azimuth_deg: float | None = None
    dc_ac_ratio: float = 1.0
    system_loss: float = 0.0

    def orientation(self, latitude: float) -> tuple[float, float]:
        """Tilt and azimuth. By default it faces the equator, and a tracker's axis lies flat."""
        tilt = Mounting.usual(self.tracking, latitude).tilt_deg
        azimuth = 180.0 if latitude >= 0 else 0.0
        return (
            tilt if self.tilt_deg is None else self.tilt_deg,
            azimuth if self.azimuth_deg is None else self.azimuth_deg,
        )


def pv_output(light: Sunlight, park: SolarPark) -> Floats:
    """Alternating current as a share of the modules' rated power."""
    from pvlib import inverter, pvsystem, temperature

    total = np.nan_to_num(light.total)
    if light.on_panels:
        incident, absorbed = total, total * (1 - _REFLECTED)
    else:
        incident, absorbed = _on_panels(light, total, park)
    air_c = _AIR_C if light.air_c is None else light.air_c
    wind = _WIND_M_PER_S if light.wind_m_per_s is None else light.wind_m_per_s
    cell_c = temperature.faiman(incident, air_c, np.nan_to_num(wind, nan=_WIND_M_PER_S))
    dc = pvsystem.pvwatts_dc(absorbed, cell_c, 1.0, _POWER_PER_K) * (1 - park.system_loss)
    ac = inverter.pvwatts(dc, 1 / park.dc_ac_ratio / _INVERTER_EFFICIENCY, _INVERTER_EFFICIENCY)
    return np.where(np.isnan(light.total), np.nan, np.clip(ac, 0, 1))


def _on_panels(light: Sunlight, ghi: Floats, park: SolarPark) -> tuple[Floats, Floats]:
    """The irradiance that reaches the panels, and what is left of it after reflection."""
    from pvlib import iam, irradiance, solarposition, tracking

    times = pd.DatetimeIndex(light.times, tz="UTC")
    sun = solarposition.get_solarposition(times, light.latitude, light.longitude)
    zenith, bearing = sun["apparent_zenith"].to_numpy(), sun["azimuth"].to_numpy()
    day = times.day_of_year.to_numpy()
    dni, dhi = _parts(light, ghi, zenith, irradiance.erbs(ghi, sun["zenith"].to_numpy(), day))

    tilt, azimuth = park.orientation(light.latitude)
    if park.tracking:
        turned = tracking.singleaxis(
            zenith, bearing, tilt, azimuth, _MOST_ROTATION_DEG, backtrack=True, gcr=GROUND_COVER
        )
        # It has no position at night.
        tilt = np.nan_to_num(turned["surface_tilt"], nan=tilt)
        azimuth = np.nan_to_num(turned["surface_azimuth"], nan=azimuth)
    plane = irradiance.get_total_irradiance(
        *(tilt, azimuth, zenith, bearing, dni, ghi, dhi),
        dni_extra=irradiance.get_extra_radiation(day),
        albedo=_ALBEDO,
        model="haydavies",
    )
    passing = iam.physical(irradiance.aoi(tilt, azimuth, zenith, bearing))
    return plane["poa_global"], plane["poa_direct"] * passing + plane["poa_diffuse"]


def _parts(
    light: Sunlight, ghi: Floats, zenith: Floats, estimate: dict[str, Floats]
) -> tuple[Floats, Floats]:
    """Direct and diffuse irradiance: the file's, else by difference, else the estimate."""
    height = np.cos(np.radians(zenith))
    dni, dhi = light.dni, light.dhi
    if dhi is None:
        dhi = estimate["dhi"] if dni is None else np.maximum(ghi - dni * height.clip(0), 0)
    if dni is None:
        # Near the horizon the difference is mostly error.
        dni = np.where(zenith < 87, np.maximum(ghi - dhi, 0) / height.clip(0.05), 0)
    unknown = np.isnan(dni) | np.isnan(dhi)
    dni = np.where(unknown, estimate["dni"], dni)
    return np.where(zenith < 90, dni, 0), np.where(unknown, estimate["dhi"], dhi)
