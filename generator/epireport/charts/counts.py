"""A series of events as bars, a line and marks, with the notes that tell what is published from what is estimated."""

import numpy as np

from epireport.analyses.course import EventCurves
from epireport.charts import curves, theme
from epireport.charts.figure import Trace, days, trace
from epireport.model.arrays import Floats, Mask, runs
from epireport.model.calendar import Cadence
from epireport.model.notes import JUMPS, MISSING_REPORTS, Note
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.model.series_kinds import is_monthly
from epireport.quality.reading import reading
from epireport.wording.messages import gettext, say
from epireport.wording.notes import sentence

REPORTED = Phrase("Reported")
ESTIMATED = Phrase("Estimated")
AVERAGE = Phrase("7-day average")
BAR_MARGIN = 2
"""The days at each end of a month that its bar leaves free."""
UNITS = {
    Cadence.DAILY: Phrase("New {measure} a day"),
    Cadence.WEEKLY: Phrase("New {measure} a week"),
    Cadence.MONTHLY: Phrase("New {measure} a month"),
}


def line_name(series: Series) -> Phrase:
    """What the line is: an average of daily data, or weekly data as they were published."""
    return AVERAGE if series.calendar.is_daily else REPORTED


def units(series: Series) -> str:
    return say(UNITS[series.cadence], measure=series.measure)


def bars(series: Series, since: int = 0) -> tuple[Trace, Trace]:
    """The counts as drawn, where "not reported" has no height, and as downloaded, where it has no row."""
    x, counts = days(series.dates[since:]), series.values[since:]
    return trace("bars", "", x, np.nan_to_num(counts), colour=theme.PALE), trace("table", REPORTED, x, counts)


def month_bars(series: Series, since: int = 0) -> list[Trace]:
    """A bar over the days of each month, and the counts as they are downloaded."""
    ends, counts = days(series.dates[since:]), series.values[since:]
    starts = np.append(days(series.period(since).first), ends[:-1] + 1)
    x = np.column_stack([starts + BAR_MARGIN, ends - BAR_MARGIN, ends]).ravel()
    tops = np.column_stack([counts, counts, np.full(len(counts), np.nan)]).ravel()  # a blank parts each from the next
    drawn = trace("band", "", x, tops * 0, np.maximum(tops, 0), colour=curves.colour(series), opacity=0.75)
    return [drawn, trace("table", REPORTED, ends, counts, monthly=True)]


def estimates(course: EventCurves, since: int = 0) -> list[Trace]:
    """The days that the 7-day line does not take as they were published, for the tooltip and the download."""
    series, counts = course.series, course.estimates[since:]
    if not series.calendar.is_daily or not (known := ~np.isnan(counts)).any():
        return []
    return [trace("table", ESTIMATED, days(series.dates[since:])[known], counts[known])]


def ceiling(counts: Floats, smooth: Floats) -> float:
    """The top of the axis: over the average and most counts, but not so high that one backlog flattens the rest."""
    average, tallest = curves.highest(smooth), curves.highest(counts)
    return max(average * 1.1, min(tallest, 2 * average + 5) if average else tallest)


def line_note(series: Series, adjusted: Mask, since: int = 0) -> str:
    """What the reader must know where the line, from position `since`, is not the plain average of the bars."""
    if not series.calendar.is_daily or not adjusted[since:].any():
        return ""
    return gettext("The line is an estimate where reports are faulty.")


def marks(series: Series, since: int = 0) -> tuple[list[Trace], str]:
    """A triangle on the axis for each correction, backlog or hole, and the note that explains them."""
    first = series.day(since)
    jumps = [(flag.day, flag.note) for flag in series.flags if flag.kind in JUMPS and flag.day and flag.day >= first]
    holes = [
        (series.day((max(start, since) + stop - 1) // 2), _hole_note(series, start, stop))
        for start, stop in runs(reading(series).holes).tolist()
        if start > 0 and stop > since  # nothing is missing before the first report
    ]
    if not (marked := sorted(jumps + holes, key=lambda mark: mark[0])):
        return [], ""
    x, names = days([day for day, _ in marked]), tuple(sentence(note) for _, note in marked)
    triangles = [
        trace(
            "point",
            "",
            x,
            x * 0,
            colour=theme.INK,
            shape="triangle-up",
            size=46,
            names=names,
            monthly=is_monthly(series),
        )
    ]
    if jumps and holes:
        return triangles, gettext("▲ marks a correction, a backlog or a hole in the reports.")
    if holes:
        return triangles, gettext("▲ marks a hole in the reports.")
    return triangles, gettext("▲ marks a correction or a backlog.")


def _hole_note(series: Series, start: int, stop: int) -> Note:
    """The note of the hole's own flag. Not every hole has one, as old ones are only counted."""
    hole = series.period(start, stop - 1)
    for flag in series.flags:
        if flag.kind in MISSING_REPORTS and dict(flag.note.values).get("when") == hole:
            return flag.note
    return Note("gap", measure=series.measure, when=hole)
