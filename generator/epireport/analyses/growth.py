"""Exponential growth, and the time in which counts double or halve."""

import math

import numpy as np

from epireport.analyses.line import Z_90
from epireport.model.arrays import defined
from epireport.model.calendar import WEEK, per_day
from epireport.model.series import Series
from epireport.quality.counts import recent_positions, weekly_ratio
from epireport.quality.reading import reading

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
    before, now = reading(series).filled[recent_positions(series)].clip(0).reshape(2, -1)
    both = before + now
    share = now.sum() / both.sum()
    variance = both.sum() * share * (1 - share)
    scatter = np.sum((now - both * share) ** 2) * WEEK / (WEEK - 1)
    margin = max(Z_90 * math.sqrt(variance), T_90_SIX * math.sqrt(scatter)) / variance
    return doubling_time(per_day(math.log(factor))) if abs(math.log(factor)) > max(margin, FLAT) else None
