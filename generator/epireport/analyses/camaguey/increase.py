"""The daily-increase indicators of Rodríguez Rodríguez and others (Camagüey, 2021)."""

import math
from dataclasses import dataclass

import numpy as np

from epireport.analyses.fatality import lethality
from epireport.model.arrays import Floats, ratio
from epireport.model.series import Series
from epireport.quality.counts import recent_positions
from epireport.quality.reading import reading
from epireport.quality.verdicts import is_retracted

DAYS = 10
LETHALITY_LAG = 14


@dataclass(frozen=True)
class Increase:
    """The mean daily increase (IPC; IPD for deaths), its standard deviation and its 90% interval, as fractions."""

    mean: float
    s: float
    low: float
    high: float

    @classmethod
    def of(cls, mean: float, s: float, n: int = DAYS) -> "Increase":
        """Add Student's interval to a mean of `n` values: 0.0202 with s = 0.001536 gives 0.0193 to 0.0211.

        A total cannot be expected to fall, so the lower end stops at zero.
        """
        from scipy.special import stdtrit

        margin = float(stdtrit(n - 1, 0.95)) * s / math.sqrt(n)
        return cls(mean, s, max(mean - margin, 0.0), mean + margin)


def last_total(series: Series) -> float:
    """The last running total."""
    return series.prior + float(series.values.sum(where=~np.isnan(series.values)))


def idc(series: Series) -> Floats:
    """Each day's events over the total up to the day before: 20 on top of 1,000 is 0.02.

    A week's increase is given as the daily one that compounds to it.
    """
    return _increases(series, reading(series).reported)


def _increases(series: Series, counts: Floats) -> Floats:
    """The daily increases of `counts`, which are the last that the series reports."""
    known = np.where(np.isnan(counts), 0, counts)
    after = last_total(series) - (known[::-1].cumsum()[::-1] - known)
    return ratio(after, after - counts) ** (1 / series.calendar.period_days) - 1


def recent_increases(series: Series) -> Floats | None:
    """The daily increases of the last ten days (two weeks of weekly data), if at least seven in ten are known."""
    periods = math.ceil(DAYS / series.calendar.period_days)
    values = _increases(series, reading(series).reported[recent_positions(series)][-periods:])
    known = values[~np.isnan(values)]
    enough = len(series) >= periods and known.size >= 0.7 * periods
    return known if enough and known.mean() >= 0 and not is_retracted(series) else None


def mean_increase(series: Series) -> Increase | None:
    """The mean of the last ten daily increases: five of 0.01 and five of 0.03 give 0.02, with s = 0.01.

    As in the paper, s divides by n. None with too few days, or after a large downward correction.
    """
    values = recent_increases(series)
    return None if values is None else Increase.of(float(values.mean()), float(values.std()), values.size)


def days_to_target(total: float, target: float, increase: float | Increase) -> float | None:
    """Days until a total that grows by `increase` a day reaches a target; None if it never does.

    731,263 growing by 0.007527 a day pass a million after 41.7 days, so on the 42nd.
    """
    daily = increase.mean if isinstance(increase, Increase) else increase
    if target <= total:
        return 0.0
    return math.log(target / total) / math.log1p(daily) if total > 0 and daily > 0 else None


def lagged_lethality(cases: Series, deaths: Series) -> Floats:
    """All deaths over all cases up to 14 days before, in percent, on the deaths calendar: 61 over 862 is 7.08."""
    return lethality(cases, deaths, LETHALITY_LAG)


def lethality_error(official: float | None, lagged: float | None) -> float | None:
    """The fraction by which lethality falls short of lagged lethality: 4.06 against 7.08 is 0.427."""
    return 1 - official / lagged if official is not None and lagged else None
