"""Arithmetic on the periods that are tested."""

from collections.abc import Sequence

import numpy as np

from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Cadence, Calendar, Dates, Period
from epireport.model.series import Series


def by_cycle(values: Floats, cycle: int) -> Floats:
    """Sums over so many periods, the last of which ends with the values: by twos, [1, 2, 3, 4, 5] gives [5, 9]."""
    return values[len(values) % cycle :].reshape(-1, cycle).sum(axis=1)


def weeks_of(series: Series) -> Calendar:
    """The calendar of weeks that end with a daily series. A longer period stays as it is."""
    return Calendar.ending_on(series.end, Cadence.WEEKLY) if series.calendar.is_daily else series.calendar


def touching(spans: Sequence[Period], calendar: Calendar, ends: Dates) -> Mask:
    """Which of the periods with these last days have a day in any of the spans."""
    found, numbers = np.zeros(len(ends), dtype=bool), calendar.numbers(ends)
    for span in spans:
        found |= (numbers >= calendar.number(span.first)) & (numbers <= calendar.number(span.last))
    return found
