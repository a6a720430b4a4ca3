"""A Gaussian process: what the designs tried so far say about one figure of any other design.

Rasmussen and Williams, Gaussian Processes for Machine Learning (2006), chapters 2, 4 and 5. A
figure is a trend, plus a Matérn 5/2 part with a length for each key, plus noise. Short runs share
all of that with long ones, and differ by a part of their own.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve, solve_triangular
from scipy.optimize import minimize

from h2route.sim.calendar import Floats

# Before any design is known: the size of each part beside the spread of the figures, and the
# length over which a key matters, beside the search's first step.
_SLOPE, _CURVATURE, _SHARED, _OWN, _NOISE, _LENGTH = 0.5, 0.1, 0.7, 0.3, 0.03, 4.0
# How far their logarithms may well be from those.
_DOUBT, _DOUBT_OF_LENGTH = 1.5, 1.0
_PARTS, _JITTER, _STEPS = 5, 1e-8, 20


class Known(NamedTuple):
    """A row of `at` for each design, and whether it had a long run."""

    at: Floats
    is_long: np.ndarray


class Surrogate:
    def __init__(self, known: Known, figures: Floats, earlier: "Surrogate | None" = None) -> None:
        """`earlier` is the same of fewer designs, and saves time."""
        self._known = known
        self._middle, self._spread = float(figures.mean()), float(figures.std()) or 1.0
        self._figures = (figures - self._middle) / self._spread
        keys = known.at.shape[1]
        prior = np.log([_SLOPE, _CURVATURE, _SHARED, _OWN, _NOISE, *[_LENGTH] * keys])
        doubt = np.array([_DOUBT] * _PARTS + [_DOUBT_OF_LENGTH] * keys)
        self._logs: Floats = minimize(
            self._misfit,
            earlier._logs if earlier else prior,
            (prior, doubt, (known.at[:, None] - known.at) ** 2),
            method="L-BFGS-B",
            jac=True,
            bounds=list(zip(prior - 4 * doubt, prior + 3 * doubt, strict=True)),
            options={"maxiter": _STEPS},
        ).x
        self._solve()

    def predict(self, asked: Known) -> tuple[Floats, Floats]:
        """The mean and the standard deviation, without the noise."""
        between = self._covariance(asked, self._known)
        slope, curvature, shared, own = np.exp(2 * self._logs[: _PARTS - 1])
        squares = asked.at**2
        alone = 2 + slope * squares.sum(1) + curvature * (squares**2).sum(1) + shared + own
        explained = solve_triangular(self._factor, between.T, lower=True, check_finite=False)
        deviation = np.sqrt((alone - (explained**2).sum(0)).clip(_JITTER))
        return self._middle + self._spread * between @ self._weights, self._spread * deviation

    def suppose(self, tried: Known) -> None:
        """Count on these to come out as predicted, so that the next proposal lies elsewhere."""
        figures = (self.predict(tried)[0] - self._middle) / self._spread
        self._known = Known(*map(np.concatenate, zip(self._known, tried, strict=True)))
        self._figures = np.r_[self._figures, figures]
        self._solve()

    def _solve(self) -> None:
        matrix = self._covariance(self._known, self._known)
        matrix += (np.exp(2 * self._logs[_PARTS - 1]) + _JITTER) * np.eye(len(matrix))
        self._factor = np.linalg.cholesky(matrix)
        self._weights = cho_solve((self._factor, True), self._figures)

    def _covariance(self, one: Known, other: Known) -> Floats:
        slope, curvature, shared, own = np.exp(2 * self._logs[: _PARTS - 1])
        a, b = (each.at / np.exp(self._logs[_PARTS:]) for each in (one, other))
        matern, _ = _matern(((a**2).sum(1)[:, None] + (b**2).sum(1) - 2 * a @ b.T).clip(0))
        alike = one.is_long[:, None] == other.is_long
        trend = slope * one.at @ other.at.T + curvature * one.at**2 @ other.at.T**2
        return np.asarray(1 + alike + trend + (shared + own * alike) * matern)

    def _misfit(
        self, logs: Floats, prior: Floats, doubt: Floats, apart: Floats
    ) -> tuple[float, Floats]:
        """The negative logarithm of the posterior, and its gradient."""
        at, is_long = self._known
        sizes, per_length = np.exp(2 * logs[:_PARTS]), np.exp(-2 * logs[_PARTS:])
        matern, falling = _matern(apart @ per_length)
        alike, unit = is_long[:, None] == is_long, np.eye(len(at))
        parts = np.array([at @ at.T, at**2 @ at.T**2, matern, alike * matern, unit])
        matrix = 1 + alike + np.tensordot(sizes, parts, 1) + _JITTER * unit
        factor = cho_factor(matrix, lower=True, check_finite=False)
        inverse = cho_solve(factor, unit, check_finite=False)
        weights = inverse @ self._figures
        excess = inverse - np.outer(weights, weights)
        by_length = np.tensordot(excess * (sizes[2] + sizes[3] * alike) * falling, apart, 2)
        gradient = np.r_[sizes * np.tensordot(parts, excess, 2), per_length * by_length]
        off = (logs - prior) / doubt
        misfit = (self._figures @ weights + off @ off) / 2 + np.log(np.diag(factor[0])).sum()
        return float(misfit), gradient + off / doubt


def _matern(squares: Floats) -> tuple[Floats, Floats]:
    """At these squared distances: the correlation, and how fast it falls with them."""
    distance = np.sqrt(5 * squares)
    fading = np.exp(-distance)
    return (1 + distance + distance**2 / 3) * fading, 5 / 6 * (1 + distance) * fading
