from types import SimpleNamespace

import numpy as np
import pytest

from h2route.studies.long_run.run_in import Candidate
from h2route.studies.long_run.verdict import Target
from h2route.studies.size.search import Search, Trial
from h2route.studies.size.space import Axis, Space
from h2route.studies.size.surrogate import Known, Surrogate

# Sizes add to the output with falling returns. The last adds nothing, and costs little.
PRICES = np.array([1.0, 0.5, 0.3, 0.1, 0.05, 0.04])
WORTHS = np.array([1.0, 0.6, 0.3, 0.1, 0.04, 0.0])
BY_LAGRANGE = 1 + 1.4**2 / (WORTHS**2 / PRICES).sum()


class OnAFormula(Search):
    def _trial(self, point, base):
        yield from ()
        cost, miss = 1 + PRICES @ point, 1 - WORTHS @ np.sqrt(point) / 1.4
        return Trial(point, None, cost, max(miss, 0.0), None, cost, (miss, -1.0))


def searched(axes, start, seed):
    base = Candidate(None, {}, SimpleNamespace(first_seed=seed, is_random=False), 1)
    search = OnAFormula(base, Space(axes, start, is_bounded=not axes[0].by_ratio), Target(1, 1))
    assert list(search.run(1000)) == []
    assert search.settled
    assert search.best.passes
    return search


@pytest.mark.parametrize("seed", range(3))
def test_a_search_within_ranges_does_not_stop_in_a_flat_valley(seed):
    axes = [Axis(f"part{n}.capacity", 0.0, 1.0, "t", 0.15) for n in range(len(PRICES))]
    assert searched(axes, (0.5,) * 6, seed).best.cost == pytest.approx(BY_LAGRANGE, rel=0.003)


@pytest.mark.parametrize("start", [0.02, 10.0])
@pytest.mark.slow
def test_a_search_without_ranges_goes_as_far_from_its_start_as_it_must(start):
    axes = [
        Axis(f"part{n}.capacity", start / 1000, start * 1000, "t", 0.3, by_ratio=True)
        for n in range(len(PRICES))
    ]
    assert searched(axes, (start,) * 6, 1).best.cost == pytest.approx(BY_LAGRANGE, rel=0.01)


def test_the_surrogate_learns_a_smooth_figure_and_knows_where_it_has_seen_nothing():
    at = np.random.default_rng(1).uniform(-2, 2, (70, 2))
    figures = np.sin(at[:, 0]) + 0.3 * at[:, 1] ** 2
    model = Surrogate(Known(at[:60], np.ones(60, bool)), figures[:60])
    mean, deviation = model.predict(Known(np.r_[at[60:], [[12.0, 0.0]]], np.ones(11, bool)))
    assert mean[:10] == pytest.approx(figures[60:], abs=0.03)
    assert deviation[10] > 10 * deviation[:10].max()


def test_the_surrogate_tells_short_runs_from_long_ones():
    at = np.random.default_rng(2).uniform(-2, 2, (40, 1))
    is_long = np.arange(40) < 4
    model = Surrogate(Known(at, is_long), np.sin(at[:, 0]) + 0.5 * is_long)
    mean, _ = model.predict(Known(at[4:], np.ones(36, bool)))
    assert mean == pytest.approx(np.sin(at[4:, 0]) + 0.5, abs=0.1)
