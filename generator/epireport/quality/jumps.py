"""What a period would have held without a backlog or a correction, and which counts are backlogs."""

import numpy as np

from epireport.model.arrays import Floats, Mask, runs, short_median
from epireport.model.calendar import WEEK, Cadence, Calendar, whole_weeks
from epireport.quality.silences import LONG, Positions

LEAST_BACKLOG = 50
"""A smaller count may be a true cluster, however quiet the days around it."""
DAILY_FACTOR = 2
LONGER_FACTOR = 3
"""How many times its expected count a day, or a week, must hold to be a backlog."""
PATTERN_WEEKS = 5
STEEPEST = 4
"""The most that the newest week or month is expected to multiply by, going by the rise before it."""


def expected_counts(counts: Floats, calendar: Calendar) -> Floats:
    """What the periods around each one lead us to expect of it. `counts` has no holes."""
    positive = np.maximum(counts, 0)
    return _by_weekday(positive) if calendar.is_daily else _by_neighbours(positive)


def _by_weekday(counts: Floats) -> Floats:
    """The median of the seven days around each day, allowing for the weekdays' shares in the last five weeks."""
    around = _mirrored(np.arange(len(counts))[:, None] + np.arange(-3, 4), len(counts))
    pattern = weekday_pattern(counts)
    return short_median((counts / pattern)[around]) * pattern


def weekday_pattern(counts: Floats) -> Floats:
    """Each day's usual ratio to the mean of its week, going by the last five weeks. It is 1 with under three."""
    week_starts = np.clip(np.arange(len(counts)) - 3, 0, max(len(counts) - WEEK, 0))
    sums = np.append(0, np.cumsum(counts))
    means = (sums[np.minimum(week_starts + WEEK, len(counts))] - sums[week_starts]) / min(WEEK, len(counts))
    pattern = np.ones(len(counts))
    if (weeks := min(whole_weeks(len(counts)), PATTERN_WEEKS)) >= 3:
        earlier = np.arange(len(counts))[:, None] - WEEK * np.arange(weeks)
        same_weekday = np.where(earlier < 0, earlier + WEEK * weeks, earlier)
        pattern = np.maximum(short_median(((counts + 1) / (means + 1))[same_weekday]), 0.1)
    return pattern


def _mirrored(positions: np.ndarray, length: int) -> np.ndarray:
    """Positions beyond either end, folded back into the series."""
    return np.clip(np.where(positions >= length, 2 * (length - 1) - positions, np.abs(positions)), 0, length - 1)


def _by_neighbours(counts: Floats) -> Floats:
    """The larger of the two neighbours. The newest count is held against the rise before it, and its usual level."""
    if len(counts) < 3:
        return counts
    rising = counts[-2] * np.clip((counts[-2] + 1) / (counts[-3] + 1), 1, STEEPEST)
    following = np.append(counts[1:], max(rising, float(short_median(counts[-5:]))))
    return np.maximum(np.append(counts[1], counts[:-1]), following)


def oversized_reports(counts: Floats, covered: Mask, span: Positions, calendar: Calendar) -> Mask:
    """The days of each report that, shared among them, is still over twice every count within a week of them.

    Such days would vouch for one another. Among days of 100, (0, 0, 3000) is oversized and (0, 0, 500) is not.
    """
    found = np.zeros(len(counts), dtype=bool)
    for start, _ in runs(covered).tolist() if calendar.is_daily else ():
        stop = start + int(span[start])
        around = np.append(counts[max(start - WEEK, 0) : start], counts[stop : stop + WEEK])
        if span[start] <= LONG and start >= WEEK:
            found[start:stop] = counts[start] > DAILY_FACTOR * around.max()
    return found


def with_corrections_made_up(counts: Floats, calendar: Calendar) -> Floats:
    """The counts, with each correction that the next day makes up for shared between the two days.

    After days of 100, (-20, 220) is read as (100, 100), while (-20, 100) stays as it is.
    """
    evened = counts.copy()
    for day in np.flatnonzero(counts[:-1] < 0).tolist() if calendar.is_daily else ():
        before, both = counts[max(day - WEEK, 0) : day], counts[day] + counts[day + 1]
        if (before > 0).any() and both >= np.sqrt(2) * before[before >= 0].mean():
            evened[day : day + 2] = both / 2
    return evened


def without_backlogs(counts: Floats, expected: Floats, oversized: Mask, calendar: Calendar) -> Floats:
    """The counts, with each backlog brought down: the further it lies past the limit, the nearer to the expected count.

    The limit is a multiple of the expected count, plus five times its counting error. Among days of 100, a day of
    240 stays, one of 350 becomes 207, and one of 5,000 becomes 108. A Monday that is always three times the other days
    is no backlog. Nor is a count that two others within a week reach, one that carries on a steep rise, or a cluster
    with no history before it. Nor is any month: an outbreak can come and go within one.
    """
    if calendar.cadence is Cadence.MONTHLY:
        return counts
    limit = (DAILY_FACTOR if calendar.is_daily else LONGER_FACTOR) * expected + 5 * np.sqrt(expected + 1)
    found = (counts >= LEAST_BACKLOG) & (counts > limit) & (np.cumsum(counts > 0) > 3)
    for position in np.flatnonzero(found & ~oversized).tolist():
        near = counts[max(position - calendar.cycle, 0) : position + calendar.cycle + 1]
        found[position] = np.count_nonzero(near >= counts[position]) <= 2 and not _carries_on_a_rise(counts, position)
    return np.where(found, expected + (limit - expected) * limit / np.maximum(counts, 1), counts)


def _carries_on_a_rise(counts: Floats, position: int) -> bool:
    """Whether the three counts before rose, no count after fell, and this one rose at most half as much again."""
    earliest, earlier, previous, own, *later = counts[position - 3 : position + 4].tolist()
    rising = 0 < earliest < earlier < previous and min(later, default=own) >= own
    return rising and own / previous <= 1.5 * min(previous / earlier, earlier / earliest)
