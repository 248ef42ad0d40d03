"""Which periods have no report, and whether the next report makes up for them."""

import numpy as np
from numpy.typing import NDArray

from epireport.model.arrays import Floats, Mask, runs
from epireport.model.calendar import WEEK, Calendar

Positions = NDArray[np.intp]

IMPLAUSIBLE = 20
"""Zeros are not believed where this many events were due in them, counting at most their first week."""
BATCH = 10
"""A count this large, alone between long runs of zeros, can be one report for all of those days."""
LONG = 5
"""Silent days in a row from which a place is no longer reporting day by day."""
COARSE = 10
"""A report that covers more days than this cannot tell one week from the next."""
LONGEST = 35
"""No report is taken to cover more days than this."""


def silent_periods(values: Floats, calendar: Calendar) -> Mask:
    """The periods without a report: blanks, and the zeros that stand for one.

    After days of 100, zeros are silent. After days of 1 they are true, unless the place reports in weekly batches.
    """
    silent = np.isnan(values)
    if not (values == 0).any():
        return silent
    empty = runs(silent | (values == 0))
    zeros = np.diff(np.append(0, np.cumsum(values == 0))[empty])[:, 0]
    due = _level_before(values, empty[:, 0], calendar.cycle) * np.minimum(zeros, calendar.cycle)
    for start, stop in empty[due >= IMPLAUSIBLE].tolist():
        silent[start:stop] = True
    if not calendar.is_daily:
        return silent
    start, stop = empty[-1].tolist()
    if stop == len(values) and start >= WEEK and (silent & (values == 0))[start - WEEK : stop - WEEK].all():
        silent[start:] = True  # a weekend that has only begun is as silent as the last one
    return silent | _between_batches(values)


def _level_before(values: Floats, starts: Positions, cycle: int) -> Floats:
    """A low estimate of the events a period just before each position.

    It is the least of: the last week's mean, the last four weeks' mean without their largest value, and the
    largest of the last three positive values. Four weeks of 10 a day give 10, and a lone cluster gives 0.
    """
    reach = 4 * cycle
    before = np.concatenate([np.zeros(reach), np.fmax(values, 0)])[starts[:, None] + np.arange(reach)]
    newer = (before > 0)[:, ::-1].cumsum(axis=1)[:, ::-1]
    levels = (
        before[:, -cycle:].sum(axis=1) / np.clip(starts, 1, cycle),
        (before.sum(axis=1) - before.max(axis=1)) / np.clip(starts - 1, 1, reach - 1),
        (before * (newer <= 3)).max(axis=1),
    )
    return np.min(levels, axis=0) * (newer[:, 0] >= 3)


def _between_batches(values: Floats) -> Mask:
    """The daily zeros on either side of lone large counts that follow one another, as weekly reports do."""
    reports = np.flatnonzero(np.abs(values) > 0)
    silence = np.diff(reports, append=len(values)) - 1
    silent = np.zeros(len(values), dtype=bool)
    if silence.max(initial=0) < LONG:
        return silent
    large = values[reports] >= BATCH
    lone = np.append(silence[:-1] >= LONG, True) & (np.append(reports[0], silence[:-1]) >= LONG) & large
    lone[0] |= silence[0] == WEEK - 1 and large[0]
    # One cluster among true zeros is no rhythm: that takes two lone reports in a row.
    paired = lone[:-1] & lone[1:] & (silence[:-1] < LONGEST)
    rhythm = np.append(paired, False) | np.append(False, paired)
    opens = rhythm.copy()
    opens[:-1] |= rhythm[1:] & (silence[:-1] < COARSE)
    opens[-1] |= lone[-1] and opens[-2:].any()
    for report, days in zip(reports[opens].tolist(), silence[opens].tolist(), strict=True):
        run = slice(report + 1, report + 1 + days)
        silent[run] = not np.isnan(values[run]).any()  # a source that leaves blanks means its zeros
    return silent


def is_habit(values: Floats, start: int, stop: int, calendar: Calendar) -> bool:
    """Whether a silence of daily data is one that recurs, as a weekend's does.

    Blanks recur where the very same days are blank a week before or after. A few zeros recur where the same weekdays
    then have too few events to be missed, leaving aside one day that may be a holiday.
    """
    length, step = stop - start, max(stop - start + 1, WEEK)
    firsts = [first for first in (start - step, start + step) if 0 < first < len(values) - length]
    if not calendar.is_daily or not firsts:
        return False
    if np.isnan(values[start:stop]).any():
        pattern = [False, *[True] * length, False]
        return any(np.isnan(values[first - 1 : first + length + 1]).tolist() == pattern for first in firsts)
    others = (sorted(np.fmax(values[first : first + length], 0).tolist()) for first in firsts)
    if length < LONG:
        return any(sum(days[: max(length - 1, 1)]) < IMPLAUSIBLE for days in others)
    return any(
        not any(values[first : first + length]) and values[first - 1] and values[first + length] for first in firsts
    )


def shared_out(values: Floats, silent: Mask, calendar: Calendar) -> tuple[Floats, Positions]:
    """The counts with each report spread over the periods that it covers, and how many periods each of those is.

    A report covers the silence before it when that silence is a habit, or when its size says so. After days of 100,
    the values (silent, silent, 300) are read as (100, 100, 100), while (silent, silent, 100) leave a hole of NaN.
    """
    counts, span = np.where(silent, np.nan, values), np.ones(len(values), dtype=np.intp)
    for start, report in runs(silent).tolist():
        if start == 0 or report == len(values):
            continue
        covered = _covered(values, counts, int(span[start - 1]), start, report, calendar)
        counts[report - covered + 1 : report + 1] = counts[report] / covered
        span[report - covered + 1 : report + 1] = covered
    if len(values) > 1 and silent[1] and span[1] > LONG:
        counts[0] = np.nan  # a first weekly report covers days before the series
    return counts, span


def _covered(values: Floats, counts: Floats, usual: int, start: int, report: int, calendar: Calendar) -> int:
    """How many periods one report covers, its own included. `usual` is that number for the report before it."""
    periods = report - start + 1
    if not calendar.is_daily and np.isnan(values[start]):
        return 1  # a blank week is the publisher's own word that it has no figure
    if periods <= max(calendar.periods_in(LONGEST), 2):
        if (usual > LONG and periods <= COARSE) or is_habit(values, start, report, calendar):
            return periods
        # The report goes with whichever it is nearer to, as a ratio: the whole silence, or its usual span.
        before = [count for count in counts[max(start - calendar.cycle, 0) : start].tolist() if count == count]
        if counts[report] >= (periods * usual) ** 0.5 * sum(before) / max(len(before), 1):
            return periods
    return min(periods, usual if usual > LONG else 1)
