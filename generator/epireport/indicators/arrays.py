"""Arithmetic on calendar arrays, where NaN is "undefined"."""

from datetime import date

import numpy as np
from numpy.typing import ArrayLike, NDArray

from epireport.series import Floats, Series

Mask = NDArray[np.bool_]

PER = 100_000
"""Rates are per this many people."""


def lag(values: Floats, periods: int) -> Floats:
    """The values of so many periods before, or after for a negative number: lag([1, 2, 3], 1) is [NaN, 1, 2]."""
    moved = np.full(len(values), np.nan)
    kept = max(len(values) - abs(periods), 0)
    if periods >= 0:
        moved[periods:] = values[:kept]
    else:
        moved[:kept] = values[-periods:]
    return moved


def window_sum(values: Floats, periods: int) -> Floats:
    """The sum of each value and those just before it: over two periods, [1, 2, 3] gives [NaN, 3, 5]."""
    sums = np.full(len(values), np.nan)
    if periods <= len(values):
        sums[periods - 1 :] = np.convolve(values, np.ones(periods), "valid")
    return sums


def ratio(top: Floats, bottom: Floats) -> Floats:
    """The quotient, undefined where the denominator is not positive or the numerator is negative."""
    return np.divide(top, bottom, out=np.full(len(top), np.nan), where=(bottom > 1e-9) & (top >= 0))


def on_days(series: Series, curve: Floats, days: ArrayLike | date) -> Floats:
    """A curve of `series` read on other days: the value of the last period ended by then, NaN outside the series."""
    elapsed: NDArray[np.int64] = (np.asarray(days, dtype="datetime64[D]") - np.datetime64(series.start)).astype(int)
    positions = elapsed // series.cadence.days
    inside = (positions >= 0) & (positions < len(series))
    return np.where(inside, curve[np.clip(positions, 0, len(series) - 1)], np.nan)


def defined(value: float | np.floating | Floats) -> float | None:
    """A plain number, or None for NaN and infinity."""
    return float(value) if np.isfinite(value) else None


def rate(count: float | None, population: float | None) -> float | None:
    """A count per 100,000 people: 50 among 200,000 is 25. None without a population, or for a negative count."""
    return count * PER / population if count is not None and count >= 0 and population else None


def change(now: float | None, before: float | None) -> float | None:
    """The change as a fraction: from 80 to 100 is 0.25. None unless the earlier value is positive."""
    return now / before - 1 if now is not None and before is not None and now >= 0 and before > 0 else None
