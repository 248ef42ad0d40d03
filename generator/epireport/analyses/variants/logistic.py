"""Logistic curves through binomial counts: one slope, and an intercept for sample site."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from epireport.analyses.line import Z_90
from epireport.model.arrays import Floats


@dataclass(frozen=True, eq=False)
class Sample:
    """`hits` of `totals` sequences, taken at `times` (days). Every total is positive."""

    times: Floats
    hits: Floats
    totals: Floats

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, which: slice | NDArray[np.bool_] | NDArray[np.intp]) -> "Sample":
        return Sample(self.times[which], self.hits[which], self.totals[which])

    def bounds(self, z: float = Z_90) -> tuple[Floats, Floats]:
        """Wilson's interval for sample share: 5 of 10 gives 0.27 to 0.73."""
        middle = self.hits + z**2 / 2
        margin = z * np.sqrt(self.hits * (1 - self.hits / self.totals) + z**2 / 4)
        return ((middle - margin) / (self.totals + z**2)).clip(0), ((middle + margin) / (self.totals + z**2)).clip(0, 1)


@dataclass(frozen=True, eq=False)
class Curve:
    """Log-odds that are a straight line in time, with what is needed for 90% intervals."""

    centre: float
    intercept: float
    """The log-odds at the time `centre`."""
    slope: float
    margins: Floats
    """The covariance of intercept and slope, scaled so that the root of a variance is half a 90% interval."""
    dispersion: float
    """Pearson's χ² per degree of freedom: near 1 for truly binomial counts."""

    @property
    def slope_margin(self) -> float:
        return float(np.sqrt(self.margins[1, 1]))

    def shares(self, times: Floats) -> tuple[Floats, Floats, Floats]:
        """The share at each time, and the lower and upper ends of its band."""
        t = times - self.centre
        odds = self.intercept + self.slope * t
        margin = np.sqrt(self.margins[0, 0] + 2 * t * self.margins[0, 1] + t**2 * self.margins[1, 1])
        return expit(odds), expit(odds - margin), expit(odds + margin)


def expit(log_odds: Floats) -> Floats:
    """The share with these log-odds, without overflow: 0 gives one half."""
    return np.exp(-np.logaddexp(0, -log_odds))


def fit_curves(samples: Sequence[Sample]) -> list[Curve] | None:
    """The curves of greatest binomial likelihood; None where the counts do not fix them.

    Intervals are the wider of the binomial one and the quasi-binomial one (Student's t, scaled by the dispersion).
    """
    from scipy.special import stdtrit

    freedom = sum(map(len, samples)) - len(samples) - 1
    if freedom < 1 or not all(_overlaps(sample) for sample in samples):
        return None
    centres = [float(sample.times.mean()) for sample in samples]
    design = np.column_stack(
        [
            np.repeat(np.eye(len(samples)), [len(sample) for sample in samples], axis=0),
            np.concatenate([sample.times - centre for sample, centre in zip(samples, centres, strict=True)]),
        ]
    )
    hits, totals = (
        np.concatenate([sample.hits for sample in samples]),
        np.concatenate([sample.totals for sample in samples]),
    )
    estimate = _maximise(design, hits, totals)
    if estimate is None:
        return None
    expected, variance = _moments(design @ estimate, totals)
    dispersion = float(np.sum((hits - expected) ** 2 / variance) / freedom)
    width = max(Z_90, float(stdtrit(freedom, 0.95)) * dispersion**0.5)
    margins = width**2 * np.linalg.inv(design.T @ (variance[:, None] * design))
    return [
        Curve(centre, float(estimate[site]), float(estimate[-1]), margins[np.ix_([site, -1], [site, -1])], dispersion)
        for site, centre in enumerate(centres)
    ]


def _overlaps(sample: Sample) -> bool:
    """Whether two periods hold both kinds. With fewer, a step may fit best, and the slope is then infinite."""
    return bool(np.sum((sample.hits > 0) & (sample.hits < sample.totals)) >= 2)


def _moments(log_odds: Floats, totals: Floats) -> tuple[Floats, Floats]:
    shares = expit(log_odds)
    return totals * shares, np.maximum(totals * shares * (1 - shares), 1e-12)


def _maximise(design: Floats, hits: Floats, totals: Floats) -> Floats | None:
    """Newton's method, halving any step that lowers the likelihood."""

    def likelihood(estimate: Floats) -> float:
        log_odds = design @ estimate
        return float(hits @ log_odds - totals @ np.logaddexp(0, log_odds))

    estimate = np.zeros(design.shape[1])
    for _ in range(100):
        expected, variance = _moments(design @ estimate, totals)
        step = np.linalg.lstsq(design.T @ (variance[:, None] * design), design.T @ (hits - expected))[0]
        reached = likelihood(estimate)
        while np.abs(step).max() > 1e-9 and likelihood(estimate + step) < reached:
            step /= 2
        estimate = estimate + step
        if np.abs(step).max() <= 1e-9:
            return estimate
    return None
