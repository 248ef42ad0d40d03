"""A straight line through points."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

Z_90 = 1.6448536269514722
"""Standard errors either side of a normal estimate that hold 90%."""


@dataclass(frozen=True)
class Line:
    slope: float
    intercept: float
    r: float
    """Pearson's correlation."""
    n: int

    def at(self, x: float) -> float:
        return self.intercept + self.slope * x


def fit_line(x: ArrayLike, y: ArrayLike) -> Line | None:
    """Least squares: (0, 1), (1, 3), (2, 5) give slope 2, intercept 1, r = 1. None under three points or no spread."""
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if xs.size < 3 or np.ptp(xs) < 1e-9 or np.ptp(ys) < 1e-9:
        return None
    slope, intercept = np.polyfit(xs, ys, 1)
    return Line(float(slope), float(intercept), float(np.corrcoef(xs, ys)[0, 1]), xs.size)
