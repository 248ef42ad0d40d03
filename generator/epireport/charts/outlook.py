"""The fan chart, and past forecasts over what happened."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from epireport.analyses.outlook import OUTLOOK, Fan
from epireport.charts import counts, curves, theme
from epireport.charts.figure import Figure, Trace, days, trace
from epireport.charts.plot import nice, plot
from epireport.forecast.scores import Score
from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording.messages import gettext, ngettext, say

RECENT_DAYS = {Cadence.DAILY: 56, Cadence.WEEKLY: 112, Cadence.MONTHLY: 730}
LEAST_WORTH_A_CHART = 10
"""With fewer recent events, a second measure gets only its rows in the forecast table."""
FORECAST, OUTER, INNER = Phrase("Forecast"), Phrase("95% range"), Phrase("50% range")
BANDS = ((OUTER, 0.025, 0.975, 0.16), (INNER, 0.25, 0.75, 0.26))


def forecast(section: SectionReport, place: PlaceReport) -> Figure | None:
    """The last weeks of the leading measure, and its forecast if there is one."""
    if not place.lead or place.measure not in EVENTS or not curves.drawable(place.lead.values):
        return None
    return _fan("forecast", place, place.measure)


def deaths_forecast(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _secondary(place, "deaths")


def admissions_forecast(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _secondary(place, "admissions")


def _secondary(place: PlaceReport, measure: str) -> Figure | None:
    if measure == place.measure or measure not in place.outlook:
        return None
    series = place.data.series[measure]
    if np.nansum(series.values[series.last_days(RECENT_DAYS[series.cadence]) :]) < LEAST_WORTH_A_CHART:
        return None
    return _fan(f"{measure}-forecast", place, measure, wide=False)


def _fan(id: str, place: PlaceReport, measure: str, wide: bool = True) -> Figure:
    series, course, outlook = place.data.series[measure], place.curves(measure), place.result(OUTLOOK)
    daily, since = series.calendar.is_daily, series.last_days(RECENT_DAYS[series.cadence])
    smooth, units, name = course.average, counts.units(series), counts.line_name(series)
    line = curves.curve(series, smooth, name, since=since, colour=curves.colour(series), size=2.4, label=say(name))
    traces = [*counts.bars(series, since), *counts.estimates(course, since), line] if daily else [line]
    title = gettext("The last reported {measure}", measure=series.measure)
    notes = [counts.line_note(series, course.adjusted, since)]
    summary = curves.course(series, smooth, units, since=since)
    top = counts.ceiling(series.values[since:], smooth[since:])
    if outlook and (fan := outlook.fans.get(measure)):
        outer, inner, middle = _fan_traces(fan, line)
        traces += [curves.moment(series.end), outer, inner, middle]
        top = _headroom(top, _peak(inner), _peak(outer))
        final = {"day": fan.dates[-1], "median": middle.y[-1]}
        if daily:
            title = gettext("Recent {measure} and the next two weeks", measure=series.measure)
            summary += " " + gettext("The forecast for the week to {day} is {median:about} a day.", **final)
        else:
            title = gettext("Recent {measure} and the next four weeks", measure=series.measure)
            summary += " " + gettext("The forecast for the week to {day} is {median:about} a week.", **final)
        notes.append(gettext("The bands should hold 50% and 95% of outcomes."))
        if _peak(outer) > top:
            notes.append(gettext("The top is cut off."))
    marks, marks_note = counts.marks(series, since)
    traces += marks
    drawn = [_daily(whole) if _peak(whole) > top else whole for whole in traces]
    return Figure(
        id,
        title,
        units,
        summary,
        series.source,
        series.end,
        plot(drawn, y_range=(0, top)),
        plot(drawn, theme.WIDE, y_range=(0, top)) if wide else None,
        tuple(traces),
        note=curves.paragraph(*notes, marks_note),
        logarithmic=True,
    )


def _peak(band: Trace) -> float:
    """The highest point of a band, and zero for any other trace."""
    return 0 if band.to is None else curves.highest(band.to)


def _headroom(reported: float, inner: float, outer: float) -> float:
    """The top of the axis. It holds the outer band, unless that would flatten the reports and the inner band."""
    return nice(0, max(reported, min(outer, 1.6 * max(inner, reported))), 3)[1]


def _fan_traces(fan: Fan, line: Trace) -> list[Trace]:
    """The fan starts on the line's last point, which is before the last day where the line ends in a gap."""
    joint = np.flatnonzero(~np.isnan(line.y))[-1:]
    x = np.concatenate([line.x[joint], days(fan.dates)])

    def path(level: float) -> Floats:
        return np.concatenate([line.y[joint], fan.paths[level]])

    bands = [
        trace("band", name, x, path(low), path(high), colour=theme.ORANGE, opacity=opacity)
        for name, low, high, opacity in BANDS
    ]
    median = trace("dashed", FORECAST, x, path(0.5), colour=theme.ORANGE, size=2.2, label=say(FORECAST), estimate=True)
    return [*bands, median]


def _daily(sparse: Trace) -> Trace:
    """The trace with a point for every day, so that it keeps its shape where the top of the chart cuts it."""
    x = np.arange(sparse.x[0], sparse.x[-1] + 1)
    to = None if sparse.to is None else np.interp(x, sparse.x, sparse.to)
    return replace(sparse, x=x, y=np.interp(x, sparse.x, sparse.y), to=to)


def track_record(section: SectionReport, place: PlaceReport) -> Figure | None:
    """Published forecasts once there are some, and backtests until then."""
    return published(section, place) or backtested(section, place)


def published(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _over_outcomes("published", gettext("Published forecasts and what happened"), place, place.published.scores)


def backtested(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _over_outcomes("backtest", gettext("Backtests and what happened"), place, place.backtest.scores)


def _over_outcomes(id: str, title: str, place: PlaceReport, scores: Sequence[Score]) -> Figure | None:
    series = place.lead
    if not series or not scores:
        return None
    weekly = [score for score in scores if score.origin.weekday() == scores[-1].origin.weekday()]
    scores = weekly if len(scores) > 21 else scores
    x = days([score.window[1] for score in scores])
    since = max(series.index(scores[0].origin - timedelta(days=14)), 0)
    sums = place.curves(place.measure).reported_weeks
    marks, marks_note = counts.marks(series, since)

    def interval(name: Phrase, low: float, high: float, size: float) -> Trace:
        ends = ([score.at(level) for score in scores] for level in (low, high))
        return trace("range", name, x, *ends, colour=theme.ORANGE, size=size, opacity=0.55)

    traces = (
        interval(OUTER, 0.025, 0.975, 1.5),
        interval(INNER, 0.25, 0.75, 6),
        curves.curve(series, sums, counts.REPORTED, since=since, label=say(counts.REPORTED)),
        trace(
            "point",
            FORECAST,
            x,
            [score.median for score in scores],
            colour=theme.ORANGE,
            label=say(FORECAST),
            estimate=True,
        ),
        *marks,
    )
    held = sum((score.low95 or 0) <= score.observed <= (score.high95 or 0) for score in scores)
    first, last = days([series.day(since), series.end])
    return Figure(
        id,
        title,
        gettext("New {measure} a week, and forecasts made a week before", measure=series.measure),
        ngettext(
            "The 95% range held the outcome in {held} of {count} week.",
            "The 95% range held the outcome in {held} of {count} weeks.",
            len(scores),
            held=held,
        ),
        series.source,
        series.end,
        plot(traces, x_range=(first, last + 0.08 * (last - first))),  # room for half a date
        traces=traces,
        note=curves.paragraph(gettext("Thick bars are 50% ranges, and thin bars 95% ranges."), marks_note),
    )
