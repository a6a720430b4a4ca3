"""The engine's quicker ways to look things up, against the libraries' plain ones."""

from bisect import bisect_right

import numpy as np
import pytest

from h2route.sim.calendar import floored, whole_years
from h2route.sim.columns import column_of, segment


@pytest.mark.parametrize("power", [0.1, 1, 9])
@pytest.mark.parametrize("count", [2, 3, 40])
def test_the_segment_of_an_uneven_table_is_the_one_that_bisection_finds(power, count):
    points = (np.linspace(0, 1, count) ** power - 0.5).tolist()
    for value in [*points, *np.linspace(-0.7, 0.7, 99), -np.inf, np.inf]:
        expected = min(max(bisect_right(points, value) - 1, 0), count - 2)
        assert segment(column_of(points), float(value)) == expected


@pytest.mark.parametrize("unit", ["M", "Y"])
@pytest.mark.parametrize("step", [1, -7, 5000])
def test_months_and_years_are_numpys_also_before_1970(unit, step):
    times = np.arange("1967-12-30T05", "1992-03-02T00", dtype="datetime64[h]")[::step]
    assert (floored(times, unit) == times.astype(f"datetime64[{unit}]")).all()


def test_a_year_is_whole_from_the_hour_of_its_anniversary():
    times = np.array(["2023-02-28T05", "2025-02-28T05", "2025-02-28T06"], "datetime64[h]")
    assert whole_years(np.datetime64("2024-02-29T06"), times).tolist() == [-2, 0, 1]
