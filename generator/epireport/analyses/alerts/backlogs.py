"""The reports that raise no alarm, as they may bring in the events of earlier periods."""

import numpy as np

from epireport.model.arrays import Mask, runs
from epireport.model.calendar import WEEK
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.reading import reading
from epireport.quality.verdicts import is_few

LATELY = 4 * WEEK
LONGEST_PAUSE, LEAST_MISSED = 4, 10
"""A report may make up for at most so many weeks or months, if at least so many events were due in them."""


def backlog_reports(series: Series, few: int) -> Mask:
    """The reading's backlogs, but for those that follow weeks of few events, every one of which was reported.

    A report that may make up for a pause raises no alarm either.
    """
    read, cycle = reading(series), series.calendar.cycle
    found = read.backlogs.copy()
    for at in np.flatnonzero(found).tolist():
        before = slice(max(at - series.calendar.periods_in(LATELY), 0), at)
        weekly = read.estimated[before].sum() / max(before.stop - before.start, 1) * cycle
        found[at] = not is_few(weekly, few) or read.silent[before].any()
    return found | _may_make_up(series) if series.measure in EVENTS else found


def _may_make_up(series: Series) -> Mask:
    """The reports after a few blanks or zeros whose size could be just that of all those periods together.

    After weeks of 25, the 75 of (blank, blank, 75) is one, and neither 25 nor 400 would be.
    """
    read, found = reading(series), np.zeros(len(series), dtype=bool)
    empty = read.holes if series.calendar.is_daily or series.true_zeros else read.holes | (read.estimated == 0)
    for start, report in runs(empty).tolist():
        if start and report < len(series) and report - start <= LONGEST_PAUSE * series.calendar.cycle:
            level, missed = (
                read.estimated[max(start - LONGEST_PAUSE * series.calendar.cycle, 0) : start].mean(),
                report - start,
            )
            found[report] = level * missed >= LEAST_MISSED and 1.5 < series.values[report] / level <= 1.5 * (missed + 1)
    return found
