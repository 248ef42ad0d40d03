"""A place's groups over time: a line for each."""

from collections.abc import Iterator

import numpy as np

from epireport.analyses.groups import GROUPS, Breakdown, GroupFigures
from epireport.charts import curves, late_reports, theme
from epireport.charts.figure import Figure, Trace, days, trace
from epireport.charts.notation import PERCENT
from epireport.charts.plot import plot
from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence, Dates
from epireport.model.measures import EVENTS
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.model.strata import UNKNOWN
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import amounts, formats
from epireport.wording import groups as words
from epireport.wording.messages import gettext, say
from epireport.wording.nouns import measure_noun

MOST_POINTS = 120
"""A line has at most so many. Daily figures that have more are drawn for one day in seven."""
SLIGHT = 0.05
"""Those of unknown group get no line if they are a smaller share than this."""
LONGEST_LABEL = 90
_UNITS = {
    Cadence.DAILY: (Phrase("New {measure} a day, as a 7-day average"), Phrase("Per 100,000 a day, as a 7-day average")),
    Cadence.WEEKLY: (Phrase("New {measure} a week"), Phrase("Per 100,000 a week")),
    Cadence.MONTHLY: (Phrase("New {measure} a month"), Phrase("Per 100,000 a month")),
}
"""The units of events, as counts and as rates."""


def over_time(name: str, section: SectionReport, place: PlaceReport) -> Figure | None:
    if not (breakdown := (place.result(GROUPS) or {}).get(name)):
        return None
    drawable = [
        (row, row.series)
        for row in breakdown.groups
        if row.series and curves.drawable(row.curve) and (row.label != UNKNOWN or (row.share or 0) >= SLIGHT)
    ]
    largest = sorted(drawable, key=lambda pair: -np.nanmean(pair[0].curve))[: len(theme.LINES)]
    if not (drawn := [pair for pair in drawable if pair in largest]):
        return None
    like = drawn[0][1]
    dates = _dates([series for _, series in drawn])
    traces = tuple(
        found
        for (row, series), colour in zip(drawn, theme.LINES, strict=False)
        for found in _traces(
            words.group_name(breakdown.dimension, row.label), dates, series.on_days(row.curve, dates), colour
        )
    )
    top = curves.highest(*(line.y for line in traces))
    if not top:
        return None
    return Figure(
        name,
        words.title(breakdown),
        _units(breakdown, like),
        " ".join(_summary(breakdown, row, series, dates) for row, series in drawn),
        curves.sources(like),
        dates[-1].item(),
        plot(traces, y_range=(0, top), y_unit=PERCENT if amounts.in_percent(breakdown.measure) else ""),
        traces=traces,
        note=curves.paragraph(
            gettext("Only the {count} highest are drawn.", count=len(drawn)) if len(drawn) < len(drawable) else "",
            gettext("A line has a gap where a figure is withheld.") if breakdown.has_withheld_periods else "",
            late_reports.caution(place),
        ),
    )


def _dates(drawn: list[Series]) -> Dates:
    calendar = drawn[0].calendar
    first, last = calendar.number(min(one.start for one in drawn)), calendar.number(max(one.end for one in drawn))
    step = calendar.cycle if last - first >= MOST_POINTS else 1
    return calendar.ends(np.arange(last, first - 1, -step)[:MOST_POINTS][::-1])


def _traces(name: str, dates: Dates, values: Floats, colour: str) -> Iterator[Trace]:
    """A line, and a dot for each figure that stands between two gaps, which no line would show."""
    yield trace("line", name, days(dates), values, colour=colour, label=theme.shortened(name, LONGEST_LABEL))
    known = np.pad(~np.isnan(values), 1)
    if (alone := known[1:-1] & ~known[:-2] & ~known[2:]).any():
        yield trace("point", "", days(dates)[alone], values[alone], colour=colour, size=12)


def _units(breakdown: Breakdown, series: Series) -> str:
    if breakdown.measure in EVENTS:
        return say(_UNITS[series.cadence][breakdown.curves_are_rates], measure=breakdown.measure)
    return formats.capital(amounts.unit_name(series) or measure_noun(breakdown.measure))


def _summary(breakdown: Breakdown, row: GroupFigures, series: Series, dates: Dates) -> str:
    def written(value: float) -> str:
        return formats.rate(value) if breakdown.curves_are_rates else amounts.figure(breakdown.measure, value)

    since = max(series.index(dates[0].item()), 0)
    return curves.course(series, row.curve, words.group_name(breakdown.dimension, row.label), written, since)
