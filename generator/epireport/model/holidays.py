"""Public holidays, on which fewer people see a doctor and fewer reports are made."""

from datetime import date
from functools import cache

import numpy as np

from epireport.model.arrays import Mask
from epireport.model.calendar import Dates
from epireport.model.place import Place


def is_holiday(place: Place, days: Dates) -> Mask:
    """Which days are national holidays in the place's country. A place in no known country has none."""
    if not (country := place.country) or not days.size:
        return np.zeros(days.shape, dtype=bool)
    years = range(days.min().item().year, days.max().item().year + 1)
    return np.isin(days, np.array([day for year in years for day in _of_year(country.id, year)], dtype="datetime64[D]"))


@cache
def _of_year(country: str, year: int) -> tuple[date, ...]:
    import holidays  # it is slow to load, and most commands do without it

    try:
        return tuple(holidays.country_holidays(country, years=year))
    except NotImplementedError:
        return ()
