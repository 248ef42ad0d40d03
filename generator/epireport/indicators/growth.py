"""Exponential growth, and the time in which counts double or halve."""

import math

import numpy as np

from epireport.indicators.arrays import defined
from epireport.indicators.curves import bridged, weekly_ratio
from epireport.indicators.logistic import Z_90
from epireport.indicators.reporting import reporting
from epireport.series import Series

FLAT = 0.05
"""A weekly change of the logarithm under this counts as none, however large the counts."""
T_90_SIX = 1.943
"""Half the width that holds 90% of Student's t with six degrees of freedom."""


def doubling_time(daily_rate: float) -> float | None:
    """ln 2 over an exponential rate: 0.16 a day gives 4.3 days. Negative is a halving time; None for no growth."""
    return math.log(2) / daily_rate if abs(daily_rate) > 1e-9 else None


def doubling_days(series: Series) -> float | None:
    """The doubling time over the last two weeks: 700 after 350 gives 7 days, and 350 after 700 gives -7.

    The rate is that of an exponential with a factor for each weekday, fitted by Poisson likelihood, which comes to
    ln(this week / last week) / 7. None where its 90% interval holds zero; the interval is widened when the seven
    pairs of weekdays disagree by more than chance.
    """
    factor = defined(weekly_ratio(series)[-1])
    if not factor:
        return None
    periods = 7 // series.cadence.days
    before, now = bridged(series)[: reporting(series).last + 1][-2 * periods :].clip(0).reshape(2, periods)
    both = before + now
    share = now.sum() / both.sum()
    variance = both.sum() * share * (1 - share)
    scatter = np.sum((now - both * share) ** 2) * 7 / 6
    margin = max(Z_90 * math.sqrt(variance), T_90_SIX * math.sqrt(scatter)) / variance
    return doubling_time(math.log(factor) / 7) if abs(math.log(factor)) > max(margin, FLAT) else None
