"""What synthetic weather needs to know about a place."""

from dataclasses import dataclass

# Assumption: the share of the ground under trackers.
GROUND_COVER = 0.35


@dataclass(frozen=True)
class Pattern:
    """How the weather varies around its mean. `docs/model/weather.md` has the model."""

    # Wind: each month's output relative to the others. PV: each month's share of clear-sky light.
    monthly: tuple[float, ...]
    # Wind only: relative output in each hour of mean solar time.
    hourly: tuple[float, ...]
    # The highest capacity factor of any hour.
    top: float
    # Output, or light, is logistic(centre + spread * anomaly) ** skew.
    spread: float
    skew: float
    # The time scale of weather systems.
    memory_h: float
    # The variance of faster changes, relative to that of the systems.
    gusts: float
    fronts: float
    breezes: float
    # PV only: the correlation of its random numbers with those of the wind.
    with_wind: float = 0.0


@dataclass(frozen=True)
class Mounting:
    """Panels that face the equator at a tilt, or turn about a north-south axis with that tilt."""

    tracking: bool
    tilt_deg: float

    @classmethod
    def usual(cls, tracking: bool, latitude: float) -> "Mounting":
        """A level axis, or a tilt equal to the latitude up to 35 degrees: assumptions."""
        return cls(tracking, 0.0 if tracking else min(abs(latitude), 35.0))


@dataclass(frozen=True)
class Climate:
    latitude: float
    longitude: float
    capacity_factor: float
    # Without one, it is blended from those of similar sites.
    pattern: Pattern | None = None
    # The panels that reach the capacity factor. Without this, any panels do.
    mounting: Mounting | None = None
    # The latitude and longitude that name the random streams, if not its own.
    place: tuple[float, float] | None = None
