"""A series as one figure a week or a month, which is how one year is compared with another."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np

from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import WEEK, Cadence, Calendar, Dates, Period
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.reading import reading

DAYS_NEEDED = 5
"""A week of daily events with fewer reported days has no figure."""


@dataclass(frozen=True, eq=False)
class Cycles:
    """The events of each week or month, or the mean of any other measure. NaN is unknown."""

    calendar: Calendar
    first_number: int
    values: Floats
    counts: bool
    """Whether the figures are numbers of events, and so vary by chance."""

    @cached_property
    def ends(self) -> Dates:
        return self.calendar.ends(self.first_number + np.arange(len(self.values)))

    @cached_property
    def middles(self) -> Dates:
        """The middle day of each period, which decides the month, year or season that it belongs to."""
        return self.ends - int(self.calendar.period_days / 2)

    def within(self, span: Period) -> Mask:
        return (self.middles >= np.datetime64(span.first)) & (self.middles <= np.datetime64(span.last))

    def without(self, spans: Iterable[Period]) -> "Cycles":
        """The same with no figures in some spans."""
        values = self.values.copy()
        for span in spans:
            values[self.within(span)] = np.nan
        return replace(self, values=values)


def cycles(series: Series, week_ends: date | None = None) -> Cycles:
    """The series by the week or month. Days make weeks that end on Sunday, or on the weekday of `week_ends`.

    Holes have no figure, and backlogs and corrections are evened out. Figures that are mostly fractions are rates,
    whatever their heading, and are taken as published.
    """
    known = series.values[series.values > 0]
    counts = series.measure in EVENTS and (not known.size or bool(np.mean(known % 1 == 0) >= 0.5))
    if counts:
        values = np.where(reading(series).holes, np.nan, reading(series).estimated)[: reading(series).last + 1]
    else:
        values = np.where(series.values >= 0, series.values, np.nan)
    if not series.calendar.is_daily:
        return Cycles(series.calendar, series.first_number, values, counts)
    weeks = Calendar.ending_on(week_ends, Cadence.WEEKLY) if week_ends else Calendar(Cadence.WEEKLY)
    first = weeks.number(series.start)
    size = max(weeks.last_ended(series.day(len(values) - 1)) - first + 1, 0)
    reported = ~np.isnan(values)
    positions = weeks.numbers(series.dates[: len(values)])[reported] - first
    sums, days = (np.bincount(positions, part, size)[:size] for part in (values[reported], None))
    needed, scale = (DAYS_NEEDED, WEEK) if series.measure in EVENTS else (1, 1)
    return Cycles(weeks, first, np.where(days >= needed, scale * sums / np.maximum(days, 1), np.nan), counts)
