"""Days of the year, without a year. They count from 0 on 1 January to 364, and 29 February goes with 1 March."""

from datetime import date, timedelta

import numpy as np

from epireport.model.calendar import Period

YEAR = 365
_COMMON_YEAR = date(2001, 1, 1)


def day_of_year(month: int, day: int) -> int:
    """The number of a day: 1 February is 31."""
    return (date(_COMMON_YEAR.year, month, 1) - _COMMON_YEAR).days + day - 1


def in_year(day: int, year: int) -> date:
    """The date of a day of the year. A number past 364 lies in the next year."""
    years, rest = divmod(day, YEAR)
    return (_COMMON_YEAR + timedelta(days=rest)).replace(year=year + years)


def year_around(day: date, start: int) -> Period:
    """The twelve months that hold a date, of those that begin on a given day of the year."""
    year = day.year - (day < in_year(start, day.year))
    return Period(in_year(start, year), in_year(start, year + 1) - timedelta(days=1))


def days_apart(one: np.ndarray | int, other: int) -> np.ndarray:
    """The shorter way round the year: 27 December and 6 January are 10 days apart."""
    return np.abs((one - other + YEAR // 2) % YEAR - YEAR // 2)
