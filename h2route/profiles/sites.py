"""Named sites for synthetic weather.

Monthly means are those of real series, and wind spread and memory are fitted to their hourly
deviation and 24-hour autocorrelation. `docs/profiles.md` names the series.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Climate:
    latitude: float
    longitude: float
    capacity_factor: float
    # Each month's output relative to the others. Without it the season follows from the latitude.
    monthly: tuple[float, ...] | None = None
    # Wind only: the deviation of the logit of output, and how long a weather system lasts.
    spread: float = 1.7
    memory_h: float = 36.0


SITES: dict[str, dict[str, Climate]] = {
    "algeria": {
        "wind": Climate(
            28.0, 3.0, 0.500,
            (0.436, 0.491, 0.487, 0.496, 0.537, 0.534, 0.598, 0.538, 0.414, 0.452, 0.428, 0.588),
            spread=1.65, memory_h=36.0,
        ),
        "pv": Climate(
            28.0, 3.0, 0.246,
            (0.181, 0.218, 0.262, 0.293, 0.303, 0.309, 0.293, 0.274, 0.245, 0.215, 0.187, 0.168),
        ),
    },
    "magallanes": {"wind": Climate(-53.0, -70.9, 0.63, spread=2.4, memory_h=24.0)},
    "morocco": {
        "wind": Climate(
            28.36, -11.29, 0.553,
            (0.458, 0.604, 0.570, 0.413, 0.518, 0.519, 0.784, 0.765, 0.594, 0.513, 0.427, 0.472),
            spread=1.25, memory_h=50.0,
        ),
        "pv": Climate(
            27.95, -10.46, 0.215,
            (0.197, 0.204, 0.234, 0.248, 0.246, 0.225, 0.229, 0.230, 0.211, 0.195, 0.179, 0.181),
        ),
    },
}  # fmt: skip
