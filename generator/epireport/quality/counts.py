"""Sums of a series' reading over time. Each array is on the series' calendar, and is NaN where undefined."""

from dataclasses import dataclass

import numpy as np

from epireport.model.arrays import Floats, lag, ratio, window_sum
from epireport.model.calendar import FORTNIGHT, WEEK, Period, per_day, whole_weeks
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.reading import reading
from epireport.quality.silences import COARSE

HOLES_A_WEEK = 2
"""A sum of daily data is undefined when more than this many days in seven are holes."""


@dataclass(frozen=True)
class Tally:
    """The events of one span. Both figures add up over spans, and must never be mixed in one comparison."""

    period: Period
    reported: float | None
    """None where no part of the span has a report."""
    estimated: float
    """What probably happened. It is the reported figure wherever nothing is wrong with the reports."""


def tally(series: Series, days: int = WEEK, back: int = 0) -> Tally | None:
    """The last `days` days up to the last report, or the span so many before it. None if the series lacks that span.

    A week of five days of 100 and a hole of two has 500 reported events, and an estimated 700.
    """
    read, periods = reading(series), series.calendar.periods_in(days)
    stop = read.last + 1 - back * periods
    if not series.calendar.divides(days) or stop < periods:
        return None
    span = slice(stop - periods, stop)
    reported = None if read.holes[span].all() else float(np.nansum(read.reported[span]))
    return Tally(series.period(span.start, stop - 1), reported, float(read.estimated[span].sum()))


def recent_positions(series: Series, days: int = FORTNIGHT) -> slice:
    """The positions of the last `days` days up to the last report, or of the last period if that is longer."""
    stop = reading(series).last + 1
    return slice(max(stop - max(series.calendar.periods_in(days), 1), 0), stop)


def reported_sum(series: Series, days: int) -> Floats:
    """The events reported for the last `days` calendar days: 10 a day give 140 in 14 days.

    Undefined where the window is longer than the history, or over two days in seven are holes. Weekly data need a
    whole number of weeks, all of them reported.
    """
    return _rolling(series, np.nan_to_num(reading(series).reported), days)


def weekly_sum(series: Series) -> Floats:
    """The events of the last seven days, for ratios: a hole of a day or two counts at its estimate."""
    return _rolling(series, reading(series).filled, WEEK)


def daily_mean(series: Series) -> Floats:
    """Events a day over the last seven days: a week with 700 gives 100, in daily and weekly data alike."""
    return per_day(weekly_sum(series))


def weekly_ratio(series: Series) -> Floats:
    """The last seven days over the seven before; undefined where one report covers most of both."""
    read, weeks = reading(series), weekly_sum(series)
    ratios = ratio(weeks, lag(weeks, series.calendar.periods_in(WEEK)))
    return read.hold(np.where(read.span > COARSE, np.nan, ratios))


def estimated_mean(series: Series) -> Floats:
    """The estimated events a period, averaged over the weekdays: the line that forecasts start from.

    It has a gap where a whole week is a hole.
    """
    read, cycle = reading(series), series.calendar.cycle
    means = window_sum(read.estimated, cycle) / cycle
    return read.hold(np.where(window_sum(read.holes.astype(float), cycle) < cycle, means, np.nan))


def _rolling(series: Series, counts: Floats, days: int) -> Floats:
    calendar, read = series.calendar, reading(series)
    if not calendar.divides(days):
        return np.full(len(series), np.nan)
    periods, allowed = calendar.periods_in(days), whole_weeks(days * HOLES_A_WEEK) * calendar.is_daily
    holes = window_sum(read.holes.astype(float), periods)
    return read.hold(np.where(holes <= allowed, window_sum(counts, periods), np.nan))


def mean_in(series: Series, period: Period) -> float | None:
    """The mean of the figures that a ratio or a level has in a period: 4, a blank and 6 give 5. None if it has none."""
    values = series.between(period.first, period.last)
    return None if np.isnan(values).all() else float(np.nanmean(values))


def outcome(series: Series, period: Period) -> float | None:
    """The events published for a period, or any other measure's mean in it, as a forecast is scored against them.

    None where the period is not whole, has a hole, or is negative because of a correction. A week with blank days
    is whole if the week before had its reports on the same days, as in a place that reports on Mondays only.
    """
    first, last = series.calendar.number(period.first) - series.first_number, series.index(period.last)
    if first < 0 or last >= len(series) or series.period(first, last) != period:
        return None
    if series.measure not in EVENTS:
        return mean_in(series, period)
    if reading(series).lacking[first : last + 1].any():
        return None
    values = series.values[first : last + 1]
    total = float(values.sum())
    if np.isnan(total):
        blank = np.isnan(values)
        if not period.is_week or first < WEEK or blank.all():
            return None
        if (blank != np.isnan(series.values[first - WEEK : first])).any():
            return None
        total = float(np.nansum(values))
    return total if total >= 0 else None
