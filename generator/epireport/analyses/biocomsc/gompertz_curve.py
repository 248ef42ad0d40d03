"""Least-squares Gompertz curves for many series at once, and their uncertainty.

The curve is N(t) = N0·exp(μ·(1 - exp(-a·t))/a), where μ = a·ln(K/N0) is the growth rate at t = 0. Unlike K, μ stays
finite as a passes through 0, where growth is exponential. The solver moves a and c = ln(N(T)/N0), the growth over the
T fitted days, which the last total all but fixes whatever a is. Arrays have one row for each curve.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from epireport.model.arrays import Floats

FIRST_TOTAL, LEAST_TOTAL, LEAST_DAYS = 100, 200, 4
"""A curve needs four days above 100 events, and one above 200."""
PARAMETER_LEVEL = 0.95
LARGEST_A = 1.0
LARGEST_LOG = 30.0
"""Growth is cut at exp(30), which no caller accepts, so that nothing overflows."""
STEPS = 60


@dataclass(frozen=True)
class Estimate:
    """A fitted value with the ends of its 95% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Curves:
    first: Floats
    """N0, as a column like the other three."""
    span: Floats
    growth: Floats
    a: Floats

    def rows(self, chosen: NDArray[np.intp]) -> "Curves":
        return Curves(self.first[chosen], self.span[chosen], self.growth[chosen], self.a[chosen])

    def at(self, t: Floats) -> tuple[Floats, Floats]:
        """The totals on days `t`, and their derivatives by c and a, indexed [row, parameter, day]."""
        (part, part_slope), (whole, whole_slope) = _elapsed(self.a, t), _elapsed(self.a, self.span)
        shape = part / whole
        totals = self.first * np.exp(np.minimum(self.growth * shape, LARGEST_LOG))
        by_a = self.growth * (part_slope - shape * whole_slope) / whole
        return totals, np.stack([totals * shape, totals * by_a], axis=1)

    def final(self) -> tuple[Floats, Floats]:
        """K and its derivatives, laid out as by `at`. They mean nothing unless a is positive."""
        return replace(self, a=np.maximum(self.a, 1e-6)).at(np.full(1, 1e9))


@dataclass(frozen=True, eq=False)
class Noise:
    """How chance in the data moves a fit, to first order."""

    influence: Floats
    """The change in c and a for one unit of each source of error: [row, parameter, source]."""
    variance: Floats
    """Of each source: [row, source]."""
    dispersion: Floats
    freedom: Floats

    def times(self, factors: Floats) -> "Noise":
        """The same noise with each row's variances multiplied."""
        return replace(self, variance=self.variance * factors[:, None], dispersion=self.dispersion * factors[:, None])

    def spread(self, gradient: Floats, offset: Floats | float = 0.0) -> Floats:
        """The variance of quantities with the given gradients, less `offset` times the sum of the errors."""
        effect = (gradient[..., None] * self.influence[:, :, None, :]).sum(axis=1) - np.asarray(offset)[..., None]
        return (effect**2 * self.variance[:, None, :]).sum(axis=2)

    def margin(self, variance: Floats, level: float) -> Floats:
        """Half the width of a Student t interval."""
        distinct, position = np.unique(self.freedom, return_inverse=True)
        return stdtrit(distinct, (1 + level) / 2)[position.reshape(-1, 1)] * np.sqrt(variance)


def _elapsed(a: Floats, t: Floats) -> tuple[Floats, Floats]:
    """(1 - exp(-a·t))/a, which tends to t as a tends to 0, and its derivative by a."""
    a = np.where(np.abs(a) < 1e-7, 1e-7, a)
    decay = np.expm1(-a * t)
    return -decay / a, (t * (1 + decay) + decay / a) / a


def _solve(jacobian: Floats, weights: Floats) -> Floats:
    """(J'WJ)⁻¹J'W: the weighted least-squares change in the two parameters for a unit change in each point."""
    weighted = jacobian * weights[:, None, :]
    (cc, aa), ca = (weighted * jacobian).sum(axis=2).T[..., None], (weighted[:, 0] * jacobian[:, 1]).sum(1)[:, None]
    determinant = np.maximum(cc * aa - ca**2, 1e-14 * cc * aa + 1e-200)
    rows = [aa * weighted[:, 0] - ca * weighted[:, 1], cc * weighted[:, 1] - ca * weighted[:, 0]]
    return np.stack(rows, axis=1) / determinant[..., None]


def fit(totals: Floats, weights: Floats, least_a: Floats) -> Curves:
    """Fit each row through its first total, by Gauss-Newton steps that are shortened until they help.

    A row ends at its last positive weight, and must have grown by then. 100, 200, 400, 800 gives a = 0 and c = ln 8.
    """
    t = np.arange(totals.shape[1], dtype=float)
    span = np.where(weights > 0, t, 0).max(axis=1, keepdims=True)
    first, last = totals[:, :1], np.take_along_axis(totals, span.astype(int), axis=1)
    curves = Curves(first, span, np.log(last / first), np.minimum(1 / span, 0.1))
    length = np.ones_like(span)
    active = np.arange(len(totals))
    fitted, jacobian = curves.at(t)
    for _ in range(STEPS):
        now, weight, residuals = curves.rows(active), weights[active], totals[active] - fitted
        wanted = (_solve(jacobian, weight) * residuals[:, None, :]).sum(axis=2) * length[active]
        a = np.clip(now.a + wanted[:, 1:], least_a[active, None], LARGEST_A)
        # The best c for the step in a that the bounds allow.
        rest = residuals * length[active] - jacobian[:, 1] * (a - now.a)
        step = (weight * jacobian[:, 0] * rest).sum(axis=1) / (weight * jacobian[:, 0] ** 2).sum(axis=1)
        trial = replace(now, growth=np.maximum(now.growth + step[:, None], now.growth / 10), a=a)
        tried, slopes = trial.at(t)
        better = (weight * (totals[active] - tried) ** 2).sum(axis=1) <= (weight * residuals**2).sum(axis=1)
        moving = (np.abs(a - now.a) * now.span + np.abs(trial.growth / now.growth - 1))[:, 0] > 1e-7
        curves.growth[active[better]], curves.a[active[better]] = trial.growth[better], a[better]
        length[active] = np.where(better[:, None], np.minimum(2 * length[active], 1), length[active] / 4)
        fitted[better], jacobian[better] = tried[better], slopes[better]
        active, fitted, jacobian = active[moving], fitted[moving], jacobian[moving]
        if not active.size:
            break
    return curves


def r_squared(totals: Floats, fitted: Floats, weights: Floats) -> Floats:
    """One less the weighted squared residuals over the weighted squared spread: 1, 2, 3 fitted as 1, 2, 4 gives 0.5."""
    mean = (weights * totals).sum(axis=1, keepdims=True) / weights.sum(axis=1, keepdims=True)
    return 1 - (weights * (totals - fitted) ** 2).sum(axis=1) / (weights * (totals - mean) ** 2).sum(axis=1)


def daily_noise(curves: Curves, totals: Floats, weights: Floats, exposure: Floats, reports: Floats) -> Noise:
    """Noise for independent daily counts, each with a variance in proportion to its fitted value.

    A day's error stays in every later total. The weights say how the curve was fitted, not how precise a point is, so
    the proportion is estimated from the daily residuals, with `reports - 2` degrees of freedom.
    """
    fitted, jacobian = curves.at(np.arange(totals.shape[1], dtype=float))
    inside = weights[:, 1:] > 0
    daily, slopes = np.diff(fitted) * inside, np.diff(jacobian)
    # The floor keeps a stray count, where the curve expects next to none, from setting the whole estimate.
    floor = np.maximum(0.2 * daily.sum(axis=1, keepdims=True) / curves.span, 1)
    shape = np.maximum(daily, floor) / exposure
    residuals = np.diff(totals) * inside - daily
    refit = (_solve(slopes, inside / shape) * residuals[:, None, :]).sum(axis=2, keepdims=True)
    freedom = np.maximum(reports - 2, 1)
    dispersion = (inside * (residuals - (slopes * refit).sum(axis=1)) ** 2 / shape).sum(axis=1) / freedom
    influence = np.cumsum(_solve(jacobian, weights)[..., :0:-1], axis=2)[..., ::-1]
    return Noise(influence, dispersion[:, None] * shape * inside, dispersion[:, None], freedom)


def total_noise(curves: Curves, totals: Floats, weights: Floats) -> Noise:
    """The textbook noise of weighted regression: independent totals, with variances inverse to their weights."""
    fitted, jacobian = curves.at(np.arange(totals.shape[1], dtype=float))
    freedom = curves.span[:, 0] - 1
    dispersion = ((weights * (totals - fitted) ** 2).sum(axis=1) / freedom)[:, None]
    return Noise(_solve(jacobian, weights), dispersion / np.maximum(weights, 1), dispersion, freedom)


def parameters(curves: Curves, noise: Noise) -> Floats:
    """For each row: a, its 95% margin, K and its 95% margin."""
    final, gradient = curves.final()
    of_a = np.broadcast_to([[0.0], [1.0]], gradient.shape)
    margins = noise.margin(noise.spread(np.concatenate([of_a, gradient], axis=2)), PARAMETER_LEVEL)
    return np.column_stack([curves.a, margins[:, 0], final, margins[:, 1]])


def days_above(totals: Floats) -> int:
    """The days in a row, up to the last, with a total above 100; 0 where that is too little for a curve."""
    below = np.flatnonzero(totals <= FIRST_TOTAL)
    days = len(totals) - (int(below[-1]) + 1 if below.size else 0)
    return days if days >= LEAST_DAYS and totals[-days:].max() > LEAST_TOTAL else 0
