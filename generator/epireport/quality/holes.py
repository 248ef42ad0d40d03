"""What the periods in a hole probably held."""

import numpy as np

from epireport.model.arrays import Floats, Mask, runs
from epireport.model.calendar import WEEK, Calendar
from epireport.quality.jumps import weekday_pattern


def bridged(counts: Floats, unknown: Mask) -> Floats:
    """The counts with a straight line across the unknown ones: [10, unknown, 20] becomes [10, 15, 20]."""
    known = np.flatnonzero(~unknown)
    if known.size in (0, len(counts)):
        return np.fmax(counts, 0)
    return np.interp(np.arange(len(counts)), known, counts[known])


def by_days_around(counts: Floats, holes: Mask, unknown: Mask) -> Floats:
    """Daily counts with each hole on the line from the week before it to the week after, in the weekdays' pattern.

    A week's hole between two quiet Sundays thereby gets a whole week's events. `counts` is bridged already, and a
    hole of one day stays so.
    """
    known = np.flatnonzero(~unknown)
    spans = [(start, stop) for start, stop in runs(holes).tolist() if stop - start > 1]
    if not known.size or not spans:
        return counts
    pattern, estimated = weekday_pattern(counts), counts.copy()
    for start, stop in spans:
        split = int(np.searchsorted(known, start))
        sides = [days for days in (known[max(split - WEEK, 0) : split], known[split : split + WEEK]) if days.size]
        middles = [days.sum() / days.size for days in sides]
        levels = [np.log1p(counts[days].sum() / pattern[days].sum()) for days in sides]
        estimated[start:stop] = np.expm1(np.interp(np.arange(start, stop), middles, levels)) * pattern[start:stop]
    return estimated.round(9)  # so that a level of 100 comes back from its logarithm as 100


def days_off(values: Floats, made_up: Mask, lacking: Mask, calendar: Calendar) -> list[list[int]]:
    """The spans of zeros in a hole on whose weekdays no report was due, as none came in the two weeks before.

    Where a Monday's report is missing after the usual silent weekend, the hole is that one report.
    """
    if not calendar.is_daily or not lacking.any():
        return []
    usual = np.zeros(len(values), dtype=bool)
    usual[2 * WEEK :] = made_up[WEEK:-WEEK] & made_up[: -2 * WEEK]
    spans = runs(usual & lacking & (values == 0)).tolist()
    return [[start, stop] for start, stop in spans if stop < len(values) and lacking[stop]]
