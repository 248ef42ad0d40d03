"""The textbook estimate of Rt from daily counts (Cori et al. 2013), as EpiEstim gives it."""

import numpy as np
from scipy.special import gammainc, gammaincc, gammaincinv

from epireport.analyses.growth.reproduction import RtCurve
from epireport.model.arrays import Floats, window_sum
from epireport.model.calendar import WEEK
from epireport.model.serial_interval import SerialInterval
from epireport.model.series import Series
from epireport.quality.reading import reading

CORI = "cori"
PRIOR_SHAPE, PRIOR_RATE = 1.0, 0.2
"""The prior has a mean and a standard deviation of 5."""


def lag_weights(interval: SerialInterval, length: int) -> Floats:
    """The chance of each lag from 0 days on: one day plus a gamma, shared between the two nearest whole days."""
    shape, scale = ((interval.mean - 1) / interval.sd) ** 2, interval.sd**2 / (interval.mean - 1)
    days = np.arange(-2.0, length).clip(0)
    integral = days * gammainc(shape, days / scale) - shape * scale * gammainc(shape + 1, days / scale)
    return np.diff(integral, 2).clip(0)


def cori_curve(series: Series, interval: SerialInterval) -> RtCurve:
    """Rt over the seven days to each date, from the counts as published. A blank or negative day takes its estimate."""
    counts = np.where(series.values >= 0, series.values, reading(series).estimated.clip(0))
    weights, positions = lag_weights(interval, len(counts)), np.arange(len(counts))
    given = (positions >= WEEK) & (positions + 1 > positions @ weights)
    shape = PRIOR_SHAPE + window_sum(counts, WEEK)[given]
    rate = PRIOR_RATE + window_sum(np.convolve(counts, weights)[: len(counts)], WEEK)[given]
    low, median, high = (gammaincinv(shape, level) / rate for level in (0.025, 0.5, 0.975))
    return RtCurve(CORI, series.dates[given], shape / rate, low, median, high, gammaincc(shape, rate))
