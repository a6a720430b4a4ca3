"""Synthetic weather: random anomalies around a place's seasons and daily cycle.

The long-run mean is the capacity factor asked for. Single years are not scaled to it, so there
are good ones and bad ones. `docs/model/weather.md` has the method and how well it does.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from functools import lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from h2route.errors import InputError
from h2route.profiles.anomalies import anomalies
from h2route.profiles.clear_sky import YEAR_ANGLE, clear_sky, solar_hours
from h2route.profiles.climate import Climate, Mounting, Pattern
from h2route.profiles.series import Series
from h2route.profiles.similar import blended_pattern
from h2route.profiles.sites import FITTED
from h2route.sim.calendar import HOURS_PER_YEAR, Floats, Period, floored, whole_years
from h2route.sim.randomness import random_stream

Indices = NDArray[np.int64]
# Capacity factors from the hours of the year and their anomalies.
Plant = Callable[[Indices, Floats], Floats]

# Assumptions: clouds that leave a share s of the light leave s ** 2.5 of the beam, and the most
# that a plant gives on average, for PV as a multiple of a tracker's clear-sky irradiance.
_BEAM_POWER = 2.5
_MOST_WIND = 0.8
_MOST_PV = 1.05

_CENTRES = np.linspace(-30, 30, 401)
_NODES = np.linspace(-5, 5, 41)
_WEIGHTS = np.exp(-(_NODES**2) / 2) / np.exp(-(_NODES**2) / 2).sum()


def synthetic_weather(
    kind: str,
    climate: Climate,
    period: Period,
    seed: int,
    *,
    tracking: bool = True,
    own_run_in: bool = False,
) -> Floats:
    """The capacity factor of every simulated hour, run-in included.

    The streams are named after the place, so plants at one place share their weather. The run-in
    repeats the logged weather, or with `own_run_in` is drawn apart. `tracking` changes the shape
    of PV, and at a named site also its mean.
    """
    pattern, plant = _model(kind, climate, tracking)
    place = climate.place or (climate.latitude, climate.longitude)
    names = [f"{round(degrees, 2) + 0.0:.2f}" for degrees in place]  # + 0.0: no "-0.00"
    mix = {"wind": 1.0}
    if kind == "pv":
        mix = {"wind": pattern.with_wind, "cloud": math.sqrt(1 - pattern.with_wind**2)}

    def draw(span: Period, purpose: str) -> Floats:
        hours_of_year, year_hours, laid = _calendar(span)
        streams = partial(random_stream, seed, "weather", *names, purpose)
        return plant(hours_of_year, anomalies(pattern, mix, year_hours, streams))[laid]

    shares = draw(period, "logged")
    if own_run_in and (hours := period.run_in_hours):
        before = replace(
            period, start=period.start - timedelta(hours=hours), hours=hours, run_in_hours=0
        )
        shares[:hours] = draw(before, "run-in")
    return shares


def check_climate(kind: str, climate: Climate) -> None:
    """Refuse a capacity factor that no plant reaches there."""
    most = _MOST_WIND
    if kind == "pv":
        light = clear_sky(climate.latitude, climate.longitude, Mounting(True, 0.0))
        most = _MOST_PV * _mean(light.level + light.facing)
    if not 0.01 <= climate.capacity_factor <= most:
        raise InputError(
            f"a capacity factor of {climate.capacity_factor:.1%} is out of reach for {kind} "
            f"there. Choose from 1 % to {math.floor(most * 100)} %."
        )


@lru_cache(maxsize=8)
def _calendar(period: Period) -> tuple[Indices, Indices, Indices]:
    """For the years begun: each hour's place in its year, the years' lengths, and how they lie."""
    times = period.times_of_years(period.years_begun)
    return (
        (times - floored(times, "Y")).astype(np.int64),
        np.bincount(whole_years(period.first, times)),
        Series(np.arange(len(times), dtype=np.float64), period.first).lay(period).astype(np.int64),
    )


@lru_cache(maxsize=32)
def _model(kind: str, climate: Climate, tracking: bool) -> tuple[Pattern, Plant]:
    pattern = climate.pattern or blended_pattern(kind, climate, FITTED[kind].values())
    return pattern, _pv(climate, pattern, tracking) if kind == "pv" else _wind(climate, pattern)


def _wind(climate: Climate, pattern: Pattern) -> Plant:
    """The centre of each hour is set so that seasons and days have their mean output."""
    share = climate.capacity_factor / pattern.top
    means = _expected(pattern)
    hourly = np.array(pattern.hourly) / np.mean(pattern.hourly)
    daily = _centre_for(share * hourly, means)
    daily = np.interp(solar_hours(climate.longitude), np.arange(24) + 0.5, daily, period=24)
    daily -= daily.mean()
    day_means = np.mean([np.interp(_CENTRES + each, _CENTRES, means) for each in daily[:24]], 0)

    season = _by_month(pattern.monthly)
    # Seasons flatten as the mean nears the top, which no month can pass.
    swing = season / _mean(season) - 1
    swing *= min(1, 0.8 * (1 / share - 1) / max(swing.max(), 1e-9))
    centres = _centre_for(share * (1 + swing), day_means) + daily
    return lambda hours, anomaly: pattern.top * _share(pattern, centres[hours], anomaly)


def _pv(climate: Climate, pattern: Pattern, tracking: bool) -> Plant:
    """The sky follows from the pattern, and the plant's yield from the capacity factor."""
    clearness = _by_month(pattern.monthly)
    centres = _centre_for(clearness, _expected(pattern))
    beam = np.interp(centres, _CENTRES, _expected(pattern, _BEAM_POWER))

    def output(mounting: Mounting) -> Callable[[float], tuple[Floats, Floats]]:
        level, facing = clear_sky(climate.latitude, climate.longitude, mounting)
        # The inverter limits the clear-sky output, and clouds dim what is left.
        most = pattern.top / np.maximum(level + np.maximum(facing, 0), 1e-9)
        return lambda gain: (level * np.minimum(gain, most), facing * np.minimum(gain, most))

    wanted = Mounting.usual(tracking, climate.latitude)
    rated = climate.mounting or wanted
    parts, gain = output(rated), 1.0
    for _ in range(100):
        level, facing = parts(gain)
        short = climate.capacity_factor / _mean(level * clearness + facing * beam)
        if abs(short - 1) < 1e-6:
            break
        gain *= short
    if rated.tracking != tracking:
        level, facing = output(wanted)(gain)

    def plant(hours: Indices, anomaly: Floats) -> Floats:
        sky = _share(pattern, centres[hours], anomaly)
        return np.asarray(level[hours] * sky + facing[hours] * sky**_BEAM_POWER)

    return plant


def _share(pattern: Pattern, centres: Floats, anomaly: Floats) -> Floats:
    return np.asarray((1 + np.exp(-centres - pattern.spread * anomaly)) ** -pattern.skew)


def _expected(pattern: Pattern, power: float = 1.0) -> Floats:
    """The mean of a power of the share at each of `_CENTRES`."""
    return np.asarray(_share(pattern, _CENTRES[:, None], _NODES) ** power @ _WEIGHTS)


def _centre_for(shares: Floats, means: Floats) -> Floats:
    return np.asarray(np.interp(np.minimum(shares, 0.99), means, _CENTRES))


def _by_month(values: tuple[float, ...]) -> Floats:
    middles = 2 * math.pi * (np.arange(12) + 0.5) / 12
    return np.asarray(np.interp(YEAR_ANGLE, middles, values, period=2 * math.pi))


def _mean(hourly: Floats) -> float:
    """Over a year of whole days, so that no time of day counts more."""
    return float(hourly[:HOURS_PER_YEAR].mean())
