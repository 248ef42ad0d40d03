"""Whether the reports after a silence make up for it."""

import numpy as np

from epireport.model.arrays import Floats, Mask, runs, short_median
from epireport.model.calendar import WEEK, Calendar, whole_weeks
from epireport.quality.silences import COARSE, LONG, LONGEST, Positions, is_habit

LEAST_SHARE = 0.1
"""A weekday with less than this share of an average day seldom reports. When it does, an average day is due."""
SECOND_REPORT = 1.4
"""A report helps the one before it to make up for a silence only if it is this many times its usual size."""
FOLLOWING = 3
"""So many periods after a report show whether the level rose during the silence."""
NEAR = 0.15
"""Two such reports must together be within this share of all that was due."""


def shared_out(values: Floats, silent: Mask, calendar: Calendar) -> tuple[Floats, Positions]:
    """The counts with each report spread over the periods that it covers, and how many periods each of those is.

    A report covers the silence before it when that silence is a habit, or when its size says so. After days of 100,
    the values (silent, silent, 300) are read as (100, 100, 100), while (silent, silent, 100) leave a hole of NaN.
    """
    counts, span = np.where(silent, np.nan, values), np.ones(len(values), dtype=np.intp)
    for start, report in runs(silent).tolist():
        if start == 0 or report == len(values):
            continue
        first, stop = _covered(values, counts, int(span[start - 1]), start, report, calendar)
        counts[first:stop] = counts[report:stop].sum() / (stop - first)
        span[first:stop] = stop - first
    if len(values) > 1 and silent[1] and span[1] > LONG:
        counts[0] = np.nan  # a first weekly report covers days before the series
    return counts, span


def _covered(
    values: Floats, counts: Floats, usual: int, start: int, report: int, calendar: Calendar
) -> tuple[int, int]:
    """The start and stop of the periods that a report covers. The report before it covered `usual` periods."""
    stop = report + 1
    periods = stop - start
    if not calendar.is_daily and np.isnan(values[start]):
        return report, stop  # a blank week is the publisher's own word that it has no figure
    in_reach = periods <= max(calendar.periods_in(LONGEST), 2)
    if in_reach and ((usual > LONG and periods <= COARSE) or is_habit(values, start, report, calendar)):
        return start, stop
    before = [count for count in counts[max(start - calendar.cycle, 0) : start].tolist() if count == count]
    level = sum(before) / max(len(before), 1)
    if usual > LONG:
        own, whole, own_periods = usual * level, periods * level, min(periods, usual)
    else:
        shares = _usual_shares(values, start, periods + FOLLOWING, calendar)
        missed, reporting = shares[: periods - 1], np.where(shares < LEAST_SHARE, 1, shares)[periods - 1 :]
        level = _risen(level, counts[stop : stop + FOLLOWING], reporting[1:])
        own, second = (reporting[:2] * level).tolist()
        whole, own_periods = own + missed.sum() * level, 1 + int(np.cumprod(missed[::-1] == 0).sum())
        if in_reach and _made_up_in_two(counts[report : stop + 1], second, whole + second):
            return start, stop + 1
    # The report goes with whichever it is nearer to, as a ratio: all that was due, or its own usual part of that.
    return (start if in_reach and counts[report] >= np.sqrt(max(own * whole, 0)) else stop - own_periods), stop


def _risen(level: float, later: Floats, shares: Floats) -> float:
    """The level in a silence: that before it, or halfway to the later reports' where two or more are all higher."""
    levels = (later / shares[: len(later)])[later >= 0]
    return float(np.sqrt(level * levels.min())) if len(levels) > 1 and levels.min() > level > 0 else level


def _made_up_in_two(reports: Floats, second: float, due: float) -> bool:
    """Whether the second report is well over its usual size, and the two together bring what was due."""
    return len(reports) == 2 and reports[1] >= SECOND_REPORT * second and abs(reports.sum() - due) <= NEAR * due


def _usual_shares(values: Floats, start: int, periods: int, calendar: Calendar) -> Floats:
    """How many average periods' events the periods from `start` on usually bring, going by the three weeks before.

    Where Mondays bring the weekend's too, Friday to Monday give (1, 0, 0, 3).
    """
    if not calendar.is_daily or (weeks := min(whole_weeks(start - WEEK + 1), 3)) < 2:
        return np.ones(periods)
    before = np.fmax(values[start - (weeks + 1) * WEEK + 1 : start], 0)
    ratios = before[3:-3] / np.maximum(np.convolve(before, np.ones(WEEK), "valid"), 1)
    week = np.roll(short_median(ratios.reshape(weeks, WEEK).T), -3)
    return np.resize(week / week.mean(), periods) if week.any() else np.ones(periods)
