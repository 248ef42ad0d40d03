"""This season and earlier ones on the bands of intensity, or the last year in its endemic channel."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from epireport.analyses.seasons.channel import CENTRAL, LOWER, UPPER, Expected
from epireport.analyses.seasons.standing import NAMES, Standing
from epireport.analyses.seasons.thresholds import Thresholds
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Trace, days, trace
from epireport.charts.notation import PERCENT
from epireport.charts.plot import nice, plot
from epireport.model.calendar import Period
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.model.series_kinds import is_monthly
from epireport.model.time_of_year import YEAR, year_around
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import amounts, formats
from epireport.wording import seasons as words
from epireport.wording.messages import gettext
from epireport.wording.ratings import level_name

EARLIER = 5
"""So many earlier seasons are drawn."""
HEADROOM = 1.6
"""The axis reaches at most this multiple of the highest figure, however high the limits are."""
SHADE = 0.5


def season(section: SectionReport, place: PlaceReport) -> Figure | None:
    found, series = words.shown(place), place.lead
    if not (found and series and found.limits and curves.drawable(found.figures.values)):
        return None
    if found.usual:
        return _channel(place, series, found, found.usual)
    return _seasons(place, series, found, found.limits)


def _seasons(place: PlaceReport, series: Series, found: Standing, limits: Thresholds) -> Figure:
    year = found.year or Period.ending(series.end, YEAR)
    lines = list(_season_lines(found, year, is_monthly(series)))
    highest, known = curves.highest(*(line.y for line in lines)), [limit for limit in limits if limit is not None]
    top = max(highest * 1.05, min(1.1 * known[-1], max(HEADROOM * highest, 1.1 * known[0])))
    ceiling, across = nice(0, top, 3)[1], days([year.first, year.last])
    steps = [(rank, limit) for rank, limit in enumerate(limits, 1) if limit is not None and limit < ceiling]
    bands = [
        trace("zone", "", across, [low, low], [high, high], colour=theme.HEAT[rank], opacity=SHADE)
        for (rank, low), high in zip(steps, [*(limit for _, limit in steps[1:]), ceiling], strict=False)
    ]
    traces = (*bands, *lines)
    return Figure(
        "season",
        gettext("This season and earlier ones") if len(lines) > 1 else gettext("The figures against the thresholds"),
        words.units(series),
        words.verdict(place) or gettext("The figures against the thresholds"),
        curves.sources(series),
        series.end,
        plot(traces, x_range=(across[0], across[1]), y_range=(0, ceiling), y_unit=_axis_unit(series)),
        traces=traces,
        legend=tuple((theme.HEAT[rank], formats.capital(level_name(NAMES[rank]))) for rank, _ in steps),
        note=curves.paragraph(
            gettext("Grey lines are earlier seasons, moved to this one's dates.") if len(lines) > 1 else "",
            gettext("Thresholds: {publisher}.", publisher=publisher)
            if (publisher := found.yardstick.publisher)
            else "",
        ),
    )


def _season_lines(found: Standing, year: Period, monthly: bool) -> Iterator[Trace]:
    """The earlier seasons, each moved on by whole years, and last the present one."""
    figures = found.figures
    for back in range(EARLIER if found.year else 0, -1, -1):
        past = year_around(year.first.replace(year=year.first.year - back), found.timing.start or 0) if back else year
        positions = np.flatnonzero(figures.within(past))
        values = figures.values[positions]
        if back and not curves.drawable(values):
            continue
        moved = figures.first_number + positions + round(back * figures.calendar.cycles_a_year)
        name = words.season_name(past) if found.year else Phrase("Reported")
        draw = partial(trace, name=name, x=days(figures.calendar.ends(moved)), y=values, monthly=monthly)
        if back:
            yield draw("line", colour=theme.GREY, size=1, opacity=0.9 - 0.1 * back)
        elif curves.drawable(values):
            yield draw("line", colour=theme.BLUE, size=2.6, label=name if isinstance(name, str) else "")
        else:
            yield draw("point", colour=theme.BLUE)


def _channel(place: PlaceReport, series: Series, found: Standing, usual: Expected) -> Figure:
    limits, monthly = usual.limits, is_monthly(series)
    x, values = days(found.figures.ends[-limits.shape[1] :]), found.figures.values[-limits.shape[1] :]
    draw = partial(trace, x=x, monthly=monthly)
    traces = (
        draw("band", Phrase("Usual range"), y=limits[LOWER], to=limits[UPPER], colour=theme.PALE),
        draw("dashed", Phrase("Usual"), y=limits[CENTRAL], colour=theme.GREY, size=1.3, estimate=True),
        draw("line", Phrase("Last 12 months"), y=values, colour=theme.BLUE),
    )
    highest = curves.highest(values, limits[CENTRAL])
    top = max(highest, min(curves.highest(limits[UPPER]), 2 * HEADROOM * highest))
    return Figure(
        "season",
        gettext("The last 12 months in the endemic channel"),
        words.units(series),
        words.verdict(place) or gettext("The last 12 months in the endemic channel"),
        curves.sources(series),
        series.end,
        plot(traces, y_range=(0, top), y_unit=_axis_unit(series)),
        traces=traces,
        note=gettext("The dashed line is what is usual for the time of year, and the band holds 19 figures in 20."),
    )


def _axis_unit(series: Series) -> str:
    return PERCENT if amounts.in_percent(series.measure) else ""
