"""The line of a measure that is not a count of events: a share, a rate, a concentration or a level.

`figures` is the curve of `Latest`: the published values, or their 7-day average in daily data.
"""

from functools import partial
from typing import Any

from epireport.charts import counts, curves, late_reports, theme
from epireport.charts.figure import Figure, Mark, Trace
from epireport.charts.notation import PERCENT
from epireport.charts.plot import plot
from epireport.model.arrays import Floats, padded
from epireport.model.measures import MEASURES
from epireport.model.series import Series
from epireport.quality.revisions import unsettled_from
from epireport.report.value import PlaceReport
from epireport.wording import amounts, formats
from epireport.wording.messages import gettext, say

POINTS_UP_TO = 200
"""Days. In a longer series the single days' points would hide the average."""


def units(series: Series) -> str:
    name = formats.capital(amounts.unit_name(series) or amounts.quantity(series.measure))
    return gettext("{units}, 7-day average", units=name) if series.calendar.is_daily else name


def axis_unit(series: Series) -> str:
    return PERCENT if amounts.in_percent(series.measure) else ""


def traces(series: Series, figures: Floats, since: int = 0, *, labelled: bool = False) -> list[Trace]:
    """The line comes last. Daily figures are points around their average, and a short series shows each report."""
    name, colour, daily = counts.line_name(series), curves.colour(series), series.calendar.is_daily
    style: dict[str, Any] = {"colour": colour, "size": 2.4 if labelled else 1.7, "label": say(name) if labelled else ""}
    line = curves.joined(series, _settled(series, figures), name, since, **style)
    if not daily:
        return (
            [curves.curve(series, _settled(series, series.values), "", "point", since, colour=colour, size=14), line]
            if labelled
            else [line]
        )
    mark: Mark = "point" if len(series) - since <= POINTS_UP_TO else "table"
    return [curves.curve(series, series.values, counts.REPORTED, mark, since, colour=theme.GREY, size=10), line]


def summary(series: Series, figures: Floats, since: int = 0) -> str:
    return curves.course(
        series, _settled(series, figures), units(series), partial(amounts.figure, series.measure), since
    )


def _settled(series: Series, figures: Floats) -> Floats:
    return padded(figures[: unsettled_from(series)], len(series))


def history(id: str, place: PlaceReport, series: Series, figures: Floats) -> Figure | None:
    """The whole series."""
    if not curves.drawable(series.values):
        return None
    drawn = traces(series, figures)
    late = late_reports.ending(place, series, drawn[-1], top=curves.span(*drawn)[1])
    drawn += late.traces
    return Figure(
        id,
        gettext("{measure:capital} since {first:month}", measure=amounts.term(series), first=series.start),
        units(series),
        summary(series, figures),
        series.source,
        series.end,
        plot(drawn, y_range=(curves.span(*drawn)[0], late.top), y_unit=axis_unit(series)),
        traces=tuple(drawn),
        note=late.note,
        logarithmic=not MEASURES[series.measure].signed,
    )
