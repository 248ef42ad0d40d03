"""Outbreaks whose Rt is known, with reports that come late, by weekday and overdispersed."""

from dataclasses import dataclass
from datetime import date

import numpy as np
from scipy.stats import gamma

from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK, Cadence
from epireport.model.place import Place
from epireport.model.serial_interval import SerialInterval
from epireport.model.series import PlaceData, Series, SeriesKey

START = date(2019, 1, 7)
DAYS = 210
INTERVALS = (SerialInterval(2.6, 1.5), SerialInterval(4.7, 2.9), SerialInterval(8.5, 5), SerialInterval(11.9, 2.6))
WEEKDAYS = np.array([1.3, 1.25, 1.15, 1.1, 1.05, 0.65, 0.5])


@dataclass(frozen=True)
class Outbreak:
    interval: SerialInterval
    rt: Floats
    reports: Floats


def outbreak(random: np.random.Generator, seir: bool, stepwise: bool, level: float) -> Outbreak:
    """An outbreak of about `level` infections a day. Its delay is not the one that the estimate assumes."""
    interval = INTERVALS[random.integers(len(INTERVALS))]
    if seir:
        interval = SerialInterval(interval.mean, interval.mean / np.sqrt(2))
    lags = np.diff(
        gamma.cdf(np.arange(60) + 0.5, (interval.mean / interval.sd) ** 2, scale=interval.sd**2 / interval.mean)
    )
    reach = min(0.1 + 0.05 * interval.mean, 0.6)
    infections, rt = [level] * len(lags), []
    log_rt, leaving = random.normal(0, reach / 2), 2 / interval.mean
    exposed = infectious = round(level / leaving)
    for day in range(DAYS):
        excess = np.log((np.mean(infections[-WEEK:]) + 0.1) / level) * interval.mean  # people react to the level
        if not stepwise:
            log_rt += random.normal(0, reach / 12) - log_rt / 40 - excess / 1500
        elif day % 10 == 0 and random.random() < 0.25 + (log_rt * excess > reach * interval.mean):
            log_rt = random.uniform(-reach, reach) * 0.7 - np.clip(excess / 40, -reach, reach)
        rt.append(np.exp(log_rt))
        if seir:
            new = 0
            for _ in range(4):
                infected = random.poisson((rt[-1] * leaving * infectious + 0.05) / 4)
                ill, recovered = random.binomial([exposed, infectious], leaving / 4)
                exposed, infectious, new = exposed + infected - ill, infectious + ill - recovered, new + infected
        else:
            new = random.poisson(rt[-1] * (lags / lags.sum()) @ infections[: -len(lags) - 1 : -1] + 0.05)
        infections.append(new)
    delay = (interval.mean / 2 + 4) * random.uniform(0.75, 1.3)
    due = np.convolve(infections, np.diff(gamma.cdf(np.arange(41) - 0.5, 5, scale=delay / 5)))[len(lags) :][:DAYS]
    return Outbreak(interval, np.array(rt), noisy(random, due, random.choice([5, 15, 50, 1000])))


def noisy(random: np.random.Generator, means: Floats, size: float) -> Floats:
    """Negative binomial daily reports of this size, with a weekday pattern."""
    return random.poisson(random.gamma(size, means * np.resize(WEEKDAYS, len(means)) / size)).astype(float)


def as_place(reports: Floats, weekly: bool = False) -> PlaceData:
    """Daily reports from `START` as a place's cases, by the day or by the week."""
    key = SeriesKey("simulated", "a", (), "cases")
    series = Series(key, START, reports, true_zeros=True)
    if weekly:
        sums = reports[: len(reports) - len(reports) % WEEK].reshape(-1, WEEK).sum(axis=1)
        series = Series(key, series.day(WEEK - 1), sums, Cadence.WEEKLY, true_zeros=True)
    return PlaceData(Place("a", "A"), {"cases": series})
