"""Which periods have no report, and which such silences are a habit."""

import numpy as np
from numpy.typing import NDArray

from epireport.model.arrays import Floats, Mask, runs, short_median
from epireport.model.calendar import WEEK, Cadence, Calendar

Positions = NDArray[np.intp]

IMPLAUSIBLE = 20
"""Zeros are not believed where this many events were due in them, counting at most their first week."""
IMPLAUSIBLE_MONTH = 100
"""A month is long enough for a small outbreak to end, so its zero is believed up to this many."""
HOLIDAY = 100
"""A day of fewer events than this that falls silent beside a quiet weekend is taken for a part of that weekend."""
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
    empty = runs(values == 0 if calendar.cadence is Cadence.MONTHLY else silent | (values == 0))
    zeros = np.diff(np.append(0, np.cumsum(values == 0))[empty])[:, 0]
    level = np.maximum(_level_before(values, empty[:, 0], calendar.cycle), _level_around(values, empty, calendar))
    due = level * np.minimum(zeros, calendar.cycle)
    least = IMPLAUSIBLE_MONTH if calendar.cadence is Cadence.MONTHLY else IMPLAUSIBLE
    for start, stop in empty[due >= least].tolist():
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
    mean of the last three positive values. Four weeks of 10 a day give 10, and a lone cluster gives 0.
    """
    reach = 4 * cycle
    before = np.concatenate([np.zeros(reach), np.fmax(values, 0)])[starts[:, None] + np.arange(reach)]
    newer = (before > 0)[:, ::-1].cumsum(axis=1)[:, ::-1]
    levels = (
        before[:, -cycle:].sum(axis=1) / np.clip(starts, 1, cycle),
        (before.sum(axis=1) - before.max(axis=1)) / np.clip(starts - 1, 1, reach - 1),
        (before * (newer <= 3)).sum(axis=1) / 3,
    )
    return np.min(levels, axis=0) * (newer[:, 0] >= 3)


def _level_around(values: Floats, spans: Positions, calendar: Calendar) -> Floats:
    """A low estimate of the events a period in each short span, which a quiet month before a wave does not hold down.

    It is the lesser of the medians of five days, or three longer periods, on either side; and 0 until a report follows.
    """
    reach, counts = 5 if calendar.is_daily else 3, np.fmax(values, 0)
    padded = np.concatenate([np.full(reach, counts[:2].min()), counts, np.full(reach, counts[-1])])
    before, after = (padded[first[:, None] + np.arange(reach)] for first in (spans[:, 0], spans[:, 1] + reach))
    short = np.diff(spans)[:, 0] <= calendar.periods_in(COARSE)
    return np.minimum(short_median(before), short_median(after)) * short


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
    are then a lull.
    """
    length, step = stop - start, max(stop - start + 1, WEEK)
    firsts = [first for first in (start - step, start + step) if 0 < first < len(values) - length]
    if not calendar.is_daily or not firsts:
        return False
    if np.isnan(values[start:stop]).any():
        pattern = [False, *[True] * length, False]
        return any(np.isnan(values[first - 1 : first + length + 1]).tolist() == pattern for first in firsts)
    if length < LONG:
        return any(_is_lull(values, first, first + length) for first in firsts)
    return any(
        not any(values[first : first + length]) and values[first - 1] and values[first + length] for first in firsts
    )


def _is_lull(values: Floats, start: int, stop: int) -> bool:
    """Whether these days would hardly be missed, but for a small holiday, and one has under half of those around."""
    days = sorted(np.fmax(values[start:stop], 0).tolist())
    if sum(days[:-1] if len(days) > 1 and days[-1] < HOLIDAY else days) >= IMPLAUSIBLE:
        return False
    around = np.fmax(values[max(start - 3, 0) : stop + 3], 0)
    dips = days[0] < min(around[:3].max(), around[-3:].max())  # the foot of a wave is low too, but is no dip
    return not days[0] or bool(dips and days[0] < around.mean() / 2)
