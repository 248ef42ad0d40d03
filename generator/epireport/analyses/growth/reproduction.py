"""Rt from the growth rate and the serial interval (Wallinga and Lipsitch 2007), dated back to the infections."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from epireport.analyses.growth.rates import Rates
from epireport.model.arrays import Floats
from epireport.model.calendar import Dates, in_weeks
from epireport.model.line_lists import ONSET
from epireport.model.serial_interval import SerialInterval
from epireport.model.series import Series

DEFAULT_MODEL = "growth"
LEAST_EVENTS = 12
"""A window with fewer events gives no Rt. It is the number that Cori et al. (2013) ask for."""
INTERVAL_ERROR = 0.15
"""The 95% range allows for a serial interval that is this much shorter or longer."""
WANDER = 0.014
"""The log of Rt on one day differs from its window's by this much, for a window and a serial interval of a week."""
UNEVEN = 0.6
"""It also differs by this share of how much growth has varied within the window."""
CHANCE = 0.5
"""And by this share of a generation's counting error, as chance decides how many people a few cases infect."""
AFTER_ONSET = {"cases": 4, "rate": 4, "admissions": 7, "icu_admissions": 9, "deaths": 18}
"""The measures that give an Rt, and the days that are assumed to pass from the first symptoms to their date."""
_Z_95 = float(ndtri(0.975))


@dataclass(frozen=True, eq=False)
class RtCurve:
    """Estimates of the reproduction number, oldest first. A date without an estimate is left out."""

    model: str
    dates: Dates
    mean: Floats
    low: Floats
    median: Floats
    high: Floats
    """`low` and `high` are the ends of the 95% interval."""
    above_1: Floats
    """The probability that Rt is above 1."""

    def since(self, day: np.datetime64) -> "RtCurve":
        kept = self.dates >= day
        parts = (self.mean, self.low, self.median, self.high, self.above_1)
        return RtCurve(self.model, self.dates[kept], *(part[kept] for part in parts))


def reproduction_number(daily_rate: Floats, interval: SerialInterval) -> Floats:
    """R for a gamma interval. Growth of 0.1 a day, with a mean and sd of 5 days, gives 1.5."""
    scale = interval.sd**2 / interval.mean
    return np.maximum(1 + daily_rate * scale, 0) ** (interval.mean / scale)


def usual_delay(series: Series, interval: SerialInterval) -> int:
    """The days from infection to a series' dates: half a serial interval to the first symptoms, and then some more."""
    by_onset = series.dated_by == ONSET and series.measure == "cases"
    return max(round(interval.mean / 2), 2) + (0 if by_onset else AFTER_ONSET[series.measure])


def rt_curve(rates: Rates, interval: SerialInterval, delay: int) -> RtCurve:
    """Each window's estimate, dated `delay` days before its middle, and read off once a period back from the newest."""
    steps = rates.steps
    ends = steps.series.dates[steps.first : steps.first + len(rates.rate)].astype(np.int64)
    middles = ends - np.floor(rates.window * steps.days / 2) - delay
    rate = np.where(rates.events >= LEAST_EVENTS, rates.rate, np.nan)
    per_generation = np.fmax(rates.events, 1) * interval.mean / (rates.window * steps.days)
    unseen = (WANDER**2 * rates.window * in_weeks(interval.mean) + CHANCE**2 / per_generation) / interval.mean**2
    error = np.sqrt(rates.error**2 + (UNEVEN * rates.unevenness) ** 2 + unseen)
    # Where windows lengthen, their middles go back in time, and the newer estimate stands.
    standing = middles < np.append(np.minimum.accumulate(middles[::-1])[::-1][1:], np.inf)
    days = np.arange(middles[-1], middles.min() - 1, -steps.calendar.period_days)[::-1]
    rate, error = (np.interp(days, middles[standing], part[standing]) for part in (rate, error))
    days, rate, error = (part[~np.isnan(rate)] for part in (days, rate, error))

    low, high = rate - _Z_95 * error, rate + _Z_95 * error
    nodes, weights = np.polynomial.hermite_e.hermegauss(7)
    return RtCurve(
        DEFAULT_MODEL,
        days.astype(np.int64).astype("datetime64[D]"),
        reproduction_number(rate[:, None] + error[:, None] * nodes, interval) @ (weights / weights.sum()),
        reproduction_number(low - INTERVAL_ERROR * np.abs(low), interval),
        reproduction_number(rate, interval),
        reproduction_number(high + INTERVAL_ERROR * np.abs(high), interval),
        ndtr(rate / error),
    )
