"""Calendar arithmetic on arrays of days that are counted as `date.toordinal` counts them."""

from datetime import date

import numpy as np

from epireport.model.calendar import WEEK, Dates, weekdays
from epireport.read.calendars.dates import Spans
from epireport.read.cells import Ints

_DAY_ZERO = np.datetime64(date.min) - 1


def as_dates(days: Ints) -> Dates:
    return _DAY_ZERO + days.astype(np.int64)


def months_around(days: Ints) -> Spans:
    """Return the month that each day is in."""
    return _around(as_dates(days).astype("datetime64[M]"))


def years_around(days: Ints) -> Spans:
    """Return the year that each day is in."""
    return _around(as_dates(days).astype("datetime64[Y]"))


def _around(periods: Dates) -> Spans:
    first, following = ((edge.astype("datetime64[D]") - _DAY_ZERO).astype(np.int64) for edge in (periods, periods + 1))
    return Spans(first, following - 1)


def keep_one_weekday(days: Ints) -> bool:
    """Tell whether days are a week apart, but for gaps and a few that a holiday moved."""
    distinct = np.unique(days)
    if len(distinct) < 2:
        return False
    share = np.bincount(weekdays(as_dates(distinct))).max() / len(distinct)
    return bool(share == 1 or (share >= 0.75 and np.median(np.diff(distinct)) == WEEK))
