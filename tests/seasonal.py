"""Years of made-up weekly counts, with and without seasons."""

from datetime import date

import numpy as np

from epireport.model.calendar import Cadence
from epireport.model.series import Series, SeriesKey

FIRST_SUNDAY = date(2010, 8, 1)
WEEKS_A_YEAR = 365.25 / 7


def weeks(values, measure="cases", start=FIRST_SUNDAY, place="a", **more):
    return Series(SeriesKey("influenza", place, (), measure), start, np.array(values, float), Cadence.WEEKLY, **more)


def waves(peaks, peak_week=26, base=20, length=None):
    """The means of a wave a year from 1 August, with these heights over the base. Week 26 is the end of January."""
    time = np.arange(length or round(len(peaks) * WEEKS_A_YEAR))[:, None]
    centres = peak_week + WEEKS_A_YEAR * np.arange(len(peaks))
    return base + (np.array(peaks) * np.exp(-(((time - centres) / 4) ** 2) / 2)).sum(axis=1)


def drawn(means, seed=0):
    return np.random.default_rng(seed).poisson(means).astype(float)
