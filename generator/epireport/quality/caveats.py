"""Notes on what makes the last two weeks of a series a weak base for its indicators."""

from collections.abc import Iterator

import numpy as np

from epireport.model.calendar import WEEK
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.series import Series
from epireport.quality.counts import recent_positions
from epireport.quality.reading import Reading, reading
from epireport.quality.silences import COARSE, LONG
from epireport.quality.verdicts import has_distorted_week, is_short, taken_back


def caveats(series: Series) -> Iterator[Note]:
    """What a reader should know of the last 14 days, or of the last two months in monthly data."""
    if series.measure not in EVENTS:
        return
    if not series.calendar.divides(WEEK):
        yield from _monthly_caveats(series)
        return
    read, recent, measure = reading(series), recent_positions(series), series.measure
    if is_short(series):
        yield Note("short_history", measure=measure)
    yield from _daily_silences(series, read, recent) if series.calendar.is_daily else _weekly_silences(series, read)
    effect = "distorting" if has_distorted_week(series) else "slight"
    if taken := taken_back(series):
        yield Note(f"{effect}_correction", measure=measure, taken=taken)
    for position in np.flatnonzero((read.backlogs & ~read.silent)[recent]).tolist():
        yield Note(f"{effect}_backlog", day=series.day(recent.start + position))


def _monthly_caveats(series: Series) -> Iterator[Note]:
    read, measure = reading(series), series.measure
    for position in range(max(len(series) - 2, 0), len(series)):
        when = series.period(position)
        if read.silent[position]:
            yield Note("month_missing" if read.holes[position] else "month_late", measure=measure, when=when)
        elif read.corrections[position]:
            yield Note("month_corrected", measure=measure, taken=float(-series.values[position]), when=when)


def _weekly_silences(series: Series, read: Reading) -> Iterator[Note]:
    holes = read.holes[: read.last + 1][-3:]
    if holes[-2:].any():
        yield Note("last_period_missing", measure=series.measure)
    elif holes.any():
        yield Note("recent_period_missing", measure=series.measure)


def _daily_silences(series: Series, read: Reading, recent: slice) -> Iterator[Note]:
    measure, holes, span = series.measure, int(read.holes[recent].sum()), int(read.span[recent].max())
    if read.holes[read.last] and holes > 1:
        yield Note("abrupt_zeros", measure=measure, day=series.day(np.flatnonzero(~read.silent)[-1]))
    elif holes:
        yield Note("recent_holes", measure=measure, count=holes)
    if read.last < len(series) - 1:
        yield Note("awaiting_report", measure=measure, day=series.day(read.last))
    if span > LONG:
        yield Note("coarse_report" if span > COARSE else "batched_reports", measure=measure, count=span)
    elif blanks := int((np.isnan(series.values[recent]) & ~read.holes[recent]).sum()):
        yield Note("recent_blanks", measure=measure, count=blanks)
