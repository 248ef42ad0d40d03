"""Cutting a series into seasons, and choosing those that thresholds can rest on."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats, runs
from epireport.model.calendar import FORTNIGHT, WEEK, Period
from epireport.model.time_of_year import YEAR, day_of_year, in_year, year_around
from epireport.quality.cycles import Cycles
from epireport.quality.seasonality import Seasonality

LENGTH = 33 * WEEK
"""The days of a season. MEM's slope of 2.8% a week was chosen for the northern weeks 40 to 20."""
WEEK_40 = day_of_year(10, 1)
"""The first week with its middle in October is week 40, in all but leap years that shift it by a day."""
WINTER_PEAKS = range(day_of_year(12, 10), YEAR + day_of_year(3, 15))
COVERED = 2 / 3
"""The share of a season's periods that must have a figure."""
GRACE = timedelta(days=WEEK)
"""A season in its last week counts as ended, as publishers' weeks end on different days."""


class Season(NamedTuple):
    year: Period
    """The twelve months that it lies in."""
    values: Floats
    """The figures of its weeks or months. Those without a figure are skipped, and nothing is put in their place."""


def season_window(year: Period, timing: Seasonality) -> Period:
    """The part of a year that is its season: the 33 weeks around the usual peak, or all that is ever reported.

    A peak in the northern winter gets weeks 40 to 20, so that the thresholds are those that an agency would find.
    """
    if timing.pauses or timing.start is None:
        return year
    peak = timing.start if timing.peak is None else timing.peak
    rise = (peak - WEEK_40) % YEAR if peak in WINTER_PEAKS or peak + YEAR in WINTER_PEAKS else LENGTH // 2
    wait = min(max((peak - timing.start) % YEAR - rise, 0), YEAR - LENGTH)
    opening = in_year(timing.start + wait, year.first.year)
    return Period(opening, opening + timedelta(days=LENGTH - 1))


def ended_seasons(figures: Cycles, timing: Seasonality, day: date, atypical: Sequence[Period] = ()) -> list[Season]:
    """The seasons that had ended by a day and were well reported, from the oldest."""
    if timing.start is None or not figures.values.size:
        return []
    years = list(_years(figures, timing.start))
    windows = [season_window(year, timing) for year in years]
    if timing.pauses:
        windows = _reported_windows(figures, years)
    typical, found = figures.without(atypical), []
    for year, window in zip(years, windows, strict=True):
        values = _values(typical, window)
        if window.last <= day + GRACE and _is_whole(values, figures):
            found.append(Season(year, values[~np.isnan(values)]))
    return found


def _years(figures: Cycles, start: int) -> Iterator[Period]:
    year = year_around(figures.middles[0].item(), start)
    while year.first <= figures.middles[-1].item():
        yield year
        year = year_around(year.last + timedelta(days=1), start)


def _reported_windows(figures: Cycles, years: Sequence[Period]) -> list[Period]:
    """Each year's stretch of reports. A shorter one than usual is taken to lack the rest."""
    reported = [figures.middles[figures.within(year) & ~np.isnan(figures.values)] for year in years]
    stretches = [Period(days[0].item(), days[-1].item()) if days.size else None for days in reported]
    pairs = [(stretch, year) for stretch, year in zip(stretches, years, strict=True) if stretch]
    opens = timedelta(days=int(np.median([(stretch.first - year.first).days for stretch, year in pairs])))
    length = timedelta(days=sorted(stretch.days for stretch, _ in pairs)[len(pairs) // 2] - 1)
    windows = []
    for stretch, year in zip(stretches, years, strict=True):
        usual = Period(year.first + opens, year.first + opens + length)
        if stretch and stretch.last - stretch.first >= length:
            usual = stretch
        windows.append(usual)
    return windows


def _values(figures: Cycles, window: Period) -> Floats:
    """The figure of each period whose middle is in the window, with NaN for those outside the series."""
    calendar, shift = figures.calendar, timedelta(days=int(figures.calendar.period_days / 2))
    numbers = np.arange(calendar.number(window.first + shift), calendar.last_ended(window.last + shift) + 1)
    positions = numbers - figures.first_number
    inside = (positions >= 0) & (positions < len(figures.values))
    return np.where(inside, figures.values[np.clip(positions, 0, len(figures.values) - 1)], np.nan)


def _is_whole(values: Floats, figures: Cycles) -> bool:
    """Whether most of a season is known, and no long hole lies where its peak may have been."""
    missing = np.isnan(values)
    if not values.size or missing.mean() > 1 - COVERED:
        return False
    for start, stop in runs(missing).tolist():
        beside = values[max(start - 1, 0) : stop + 1]
        if (stop - start) * figures.calendar.period_days > FORTNIGHT and np.nanmax(beside) > np.nanmax(values) / 2:
            return False
    return True
