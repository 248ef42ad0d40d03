"""Sentences on what makes the last two weeks of a series a weak base for its indicators."""

from collections.abc import Iterator

import numpy as np

from epireport import formats
from epireport.indicators.reporting import BUSY, COARSE, LONG, fortnight, reporting
from epireport.series import Cadence, Series
from epireport.sources.phrases import NOUNS

DISTORTING = 0.25
"""A correction distorts the trend when it takes back more than this share of what was reported in two weeks."""


def _window(series: Series) -> slice:
    end = reporting(series).last + 1
    return slice(max(end - 14 // series.cadence.days, 0), end)


def is_short(series: Series) -> bool:
    """Whether the history is under 14 days."""
    return fortnight(series).size * series.cadence.days < 14


def is_distorted(series: Series) -> bool:
    """Whether a downward correction is large enough to pass for a fall: -400 against 1,000 reported is."""
    recent = fortnight(series)
    return bool(-recent[recent < 0].sum() > max(DISTORTING * recent[recent > 0].sum(), 0))


def caveats(series: Series) -> Iterator[str]:
    """What a reader should know of the last 14 days."""
    recent, events = fortnight(series), NOUNS[series.measure]
    if is_short(series):
        yield f"There are under 14 days of data on {events}, too few for the 14-day figures and the trend."
    yield from _daily_gaps(series) if series.cadence is Cadence.DAILY else _weekly_gaps(series)
    if taken := -recent[recent < 0].sum():
        effect = "distorts the 14-day figures and the trend" if is_distorted(series) else "lowers the 14-day figures"
        yield f"A correction took {taken:,.0f} off the {events} of the last 14 days, which {effect}."
    for flag in series.flags:
        if flag.kind == "dump" and flag.day and (series.end - flag.day).days < 14:
            yield f"A backlog reported on {formats.day(flag.day)} inflates the 14-day figures and distorts the trend."


def _weekly_gaps(series: Series) -> Iterator[str]:
    missing, events = np.isnan(series.values[-3:]), NOUNS[series.measure]
    if missing[-2:].any():
        yield f"The week before last has no report of {events}, so there are no 14-day figures and no trend."
    elif missing.any():
        yield f"A recent week has no report of {events}; if they were counted the week after, the trend is too low."


def _daily_gaps(series: Series) -> Iterator[str]:
    read, window, events = reporting(series), _window(series), NOUNS[series.measure]
    lost, span = int(read.lost[window].sum()), read.span[window]
    if read.lost[read.last]:
        since = formats.day(series.day(np.flatnonzero(np.nan_to_num(series.values))[-1]))
        yield f"The {events} drop abruptly to zero after {since}, which is read as no report, not as none."
    elif lost:
        verb = "has" if lost == 1 else "have"
        yield f"{lost} of the last 14 days {verb} no report of {events}, so recent counts may be too low."
    if read.last < len(series) - 1:
        as_of = formats.day(series.day(read.last))
        yield f"The figures for {events} are as of {as_of}; later zeros are read as no report."
    if span.max() > COARSE:
        yield f"One report of {events} covers {span.max()} days and is shared evenly among them, which hides the trend."
    elif span.max() > LONG:
        yield f"Reports of {events} cover up to {span.max()} days each and are shared evenly among them."
    elif shared := int((np.isnan(series.values[window]) & ~read.lost[window]).sum()):
        verb = "has" if shared == 1 else "have"
        yield f"{shared} of the last 14 days {verb} no report of {events}; the next report is taken to include them."
    if len(series) > 7 and read.counts[-1] == 0 and series.values[-8] >= 3 * BUSY:
        yield f"The last day shows no {events}, unlike a week before; if its report is late, the trend is too low."
