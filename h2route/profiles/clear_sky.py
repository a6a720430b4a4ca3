"""The sun and a cloudless sky, for each hour of a year in UTC.

Plain NumPy, because importing pvlib takes far longer than drawing a year of weather.
"""

import math
from typing import NamedTuple

import numpy as np

from h2route.profiles.climate import GROUND_COVER, Mounting
from h2route.sim.calendar import Floats

_MEAN_YEAR_H = 8766
# The middle of each hour of a leap year.
HOURS = np.arange(8784) + 0.5
YEAR_ANGLE = 2 * math.pi * HOURS / _MEAN_YEAR_H

# Assumption: skylight as a share of the beam.
_SKYLIGHT = 0.1


class Light(NamedTuple):
    """Irradiance on the panels in kW/m2, in two parts that clouds dim differently."""

    # What they would get if all light were diffuse.
    level: Floats
    # What facing the beam adds to that. It is negative with the sun behind them.
    facing: Floats


def solar_hours(longitude: float) -> Floats:
    """Mean solar time, from 0 to 24."""
    return np.asarray((HOURS + longitude / 15) % 24)


def clear_sky(latitude: float, longitude: float, mounting: Mounting) -> Light:
    """Cooper's declination, Meinel's beam and an isotropic sky."""
    declination = math.radians(23.45) * np.sin(YEAR_ANGLE + 2 * math.pi * 284.5 / 365)
    since_equinox = YEAR_ANGLE - 2 * math.pi * 80.5 / 365
    equation_of_time_min = 9.87 * np.sin(2 * since_equinox) - 7.68 * np.sin(since_equinox + 1.374)
    hour_angle = np.radians(15 * (solar_hours(longitude) - 12) + equation_of_time_min / 4)
    north, noon = np.sin(declination), np.cos(declination) * np.cos(hour_angle)

    def height_at(degrees: float) -> Floats:
        angle = math.radians(degrees)
        return np.asarray(math.sin(angle) * north + math.cos(angle) * noon)

    height = np.maximum(height_at(latitude), 0)
    # A tilted plane is parallel to the ground that many degrees nearer the equator.
    incidence = height_at(latitude - math.copysign(mounting.tilt_deg, latitude))
    upright = np.full_like(height, math.cos(math.radians(mounting.tilt_deg)))
    if mounting.tracking:
        turned = np.hypot(incidence, np.cos(declination) * np.sin(hour_angle))
        upright *= np.maximum(incidence, 0) / np.maximum(turned, 1e-9)
        # Rows shade each other: together they catch no more than the ground would.
        incidence = np.minimum(turned, height / GROUND_COVER)

    beam = np.where(height > 0, 1.353 * 0.7 ** (np.maximum(height, 1e-3) ** -0.678), 0)
    sky_view = (1 + upright) / 2
    return Light(
        level=beam * (height + _SKYLIGHT) * sky_view,
        facing=beam * (np.maximum(incidence, 0) - height * sky_view),
    )
