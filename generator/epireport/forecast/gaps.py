"""Stretches that are missing from a table, as opposed to days whose events came with the next report."""

from dataclasses import replace

import numpy as np

from epireport.series import Floats, Series

LONG_GAP = 28
"""After this many days without a report, what came before says little about the present."""


def resumed(series: Series) -> Series:
    """The series since its last long gap."""
    reported = np.flatnonzero(~np.isnan(series.values))
    after_gaps = reported[1:][(np.diff(reported) - 1) * series.cadence.days >= LONG_GAP]
    if not after_gaps.size:
        return series
    return replace(series, start=series.day(after_gaps[-1]), values=series.values[after_gaps[-1] :])


def bridged(days: Floats) -> Floats:
    """Daily counts with each lost stretch filled at the level of the week before it.

    A stretch is lost if it is no weekly habit and the next report is nearer, as a ratio, to one day's events than
    to those of the whole stretch. After a week at 100 a day, (blank, 100) becomes (100, 100); (blank, 200) stays.
    """
    blank = np.isnan(days)
    starts, stops = np.flatnonzero(np.diff(blank, prepend=False, append=False)).reshape(-1, 2).T
    filled = days.copy()
    for start, stop in zip(starts.tolist(), stops.tolist(), strict=True):
        length = stop - start
        if start == 0 or stop == len(days):
            continue
        if length < 7 and any(
            0 <= at <= len(days) - length and blank[at : at + length].all() for at in (start - 7, start + 7)
        ):
            continue
        before = np.maximum(filled[max(start - 7, 0) : start], 0)
        week = np.resize(np.nan_to_num(before) if len(before) == 7 else np.nanmean(before), length + 1)
        if days[stop] ** 2 < (week[-1] or week.mean()) * week.sum():
            filled[start:stop] = week[:-1]
    return filled
