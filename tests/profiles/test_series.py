from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from h2route.profiles.series import Series
from h2route.sim.calendar import Period, Span


def laid(first, hours, start, years=1, run_in=0):
    """For each simulated hour, the time in the file that it is given."""
    period = Period.of(datetime.fromisoformat(start), Span(years, 0), Span(run_in, 0))
    taken = Series(np.arange(float(hours)), np.datetime64(first, "h")).lay(period)
    times = pd.Timestamp(first) + pd.to_timedelta(taken, unit="h")
    return pd.Series(times.strftime("%Y-%m-%d %H"), pd.DatetimeIndex(period.times()))


@pytest.mark.parametrize(
    ("file", "simulated", "moment", "gets"),
    [
        (("2019-01-01", 8760), ("2030-01-01",), "2030-07-04 13:00", "2019-07-04 13"),
        (("2019-01-01", 8760), ("2028-01-01",), "2028-02-29 05:00", "2019-02-28 05"),
        (("2019-01-01", 8760), ("2028-01-01",), "2028-12-31 23:00", "2019-12-31 23"),
        (("2024-01-01", 8784), ("2030-01-01",), "2030-03-01 00:00", "2024-03-01 00"),
        (("2024-01-01", 8784), ("2024-01-01",), "2024-02-29 05:00", "2024-02-29 05"),
        (("2019-01-01", 8760), ("2030-07-01",), "2031-01-01 00:00", "2019-01-01 00"),
        (("2018-07-01", 8760), ("2030-01-01",), "2030-01-01 00:00", "2019-01-01 00"),
        (("2018-07-01", 8760), ("2030-01-01",), "2030-08-01 00:00", "2018-08-01 00"),
        (("2017-01-01", 26280), ("2018-01-01",), "2018-05-05 05:00", "2018-05-05 05"),
        (("2017-01-01", 26280), ("2030-01-01", 4), "2032-05-05 05:00", "2019-05-05 05"),
        (("2017-01-01", 26280), ("2030-01-01", 4), "2033-05-05 05:00", "2017-05-05 05"),
        (("2017-01-01", 26280), ("2018-01-01", 1, 1), "2017-05-05 05:00", "2018-05-05 05"),
        (("2017-01-01", 26280), ("2030-01-01", 2, 1), "2029-05-05 05:00", "2018-05-05 05"),
        (("2019-03-05 06:00", 48), ("2030-01-01",), "2030-01-05 07:00", "2019-03-06 07"),
    ],
)
def test_a_profile_is_laid_by_date_and_hour(file, simulated, moment, gets):
    assert laid(*file, *simulated)[moment] == gets


def test_a_pattern_starts_at_midnight_and_fills_the_run_in():
    period = Period.of(datetime(2030, 1, 1, 6), Span(0, 30), Span(0, 8))
    assert list(Series(np.arange(24.0)).lay(period)) == [hour % 24 for hour in range(-2, 36)]
