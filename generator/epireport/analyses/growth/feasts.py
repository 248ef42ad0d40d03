"""The holidays that thin out reporting in most countries: Christmas, New Year and Easter."""

from datetime import date, timedelta
from functools import cache

import numpy as np
from dateutil.easter import easter
from numpy.typing import NDArray

from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK


def feasts(ends: NDArray[np.datetime64]) -> Floats:
    """How many holidays lie in the week that ends on each day. The week to 26 December has three."""
    first, last = (
        min(max(day.astype("datetime64[Y]").astype(int) + 1970, 2), 9999) for day in (ends.min(), ends.max())
    )
    days = np.array([day for year in range(first - 1, last + 1) for day in _of_year(year)], dtype="datetime64[D]")
    return (np.searchsorted(days, ends, side="right") - np.searchsorted(days, ends - WEEK, side="right")).astype(float)


@cache
def _of_year(year: int) -> list[date]:
    around_easter = [easter(year) + timedelta(days=days) for days in (-2, 0, 1)]
    return [date(year, 1, 1), *around_easter, *(date(year, 12, day) for day in (24, 25, 26, 31))]
