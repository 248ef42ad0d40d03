"""The fan chart, and past forecasts over what happened."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from epireport import formats
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Trace, days, trace
from epireport.charts.plot import nice, plot
from epireport.forecast.model import Forecast
from epireport.forecast.scores import Score
from epireport.indicators.curves import bridged, mean7
from epireport.report.value import PlaceReport, SectionReport
from epireport.series import Cadence, Floats, Series

RECENT_DAYS = {Cadence.DAILY: 56, Cadence.WEEKLY: 182}
BANDS = (("95% range", 0.025, 0.975, 0.16), ("50% range", 0.25, 0.75, 0.26))


def forecast(section: SectionReport, place: PlaceReport) -> Figure | None:
    """The last weeks of the leading measure, and its forecast if there is one."""
    if not place.lead or not curves.drawable(place.lead.values):
        return None
    return _fan("forecast", place.lead, place.outlook.get(place.measure))


def deaths_forecast(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _secondary(place, "deaths")


def admissions_forecast(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _secondary(place, "admissions")


def _secondary(place: PlaceReport, measure: str) -> Figure | None:
    if measure == place.measure or measure not in place.outlook:
        return None
    series = place.data.series[measure]
    if not np.nansum(series.values[curves.last_days(series, RECENT_DAYS[series.cadence]) :]) > 0:
        return None
    return _fan(f"{measure}-forecast", series, place.outlook[measure], wide=False)


def _fan(id: str, series: Series, ahead: Forecast | None, wide: bool = True) -> Figure:
    daily, since = series.cadence is Cadence.DAILY, curves.last_days(series, RECENT_DAYS[series.cadence])
    smooth, hue = curves.smoothed(series), curves.colour(series)
    name = "7-day average" if daily else "Reported"
    traces = [*curves.bars(series, since)] if daily else []
    traces.append(curves.curve(series, smooth, name, since=since, colour=hue, size=2.4, label=name))
    summary = curves.course(series, smooth, f"New {curves.noun(series)} a {curves.per(series)}", since=since)
    top = curves.ceiling(series.values[since:], smooth[since:])
    note = ""
    if ahead:
        fan = _fan_traces(series, ahead, smooth[-1])
        outer, inner = (curves.highest(each.to) for each in fan[:2] if each.to is not None)
        top = nice(0, max(top, min(outer, 1.6 * max(inner, top))), 3)[1]
        traces += [curves.moment(series.end), *fan]
        summary += (
            f" The forecast for the week to {formats.day(ahead.windows[-1][1])} is {formats.about(fan[-1].y[-1])} a "
            f"{curves.per(series)}."
        )
        note = "The inner band is the 50% range, and the outer the 95% range."
        note += " The top is cut off." if outer > top else ""
    marks = list(curves.marks(series, since))
    traces += marks
    drawn = [_daily(each) if each.to is not None and curves.highest(each.to) > top else each for each in traces]
    span = "two weeks" if daily else "four weeks"
    return Figure(
        id,
        f"Recent {curves.noun(series)} and the next {span}" if ahead else f"The last reported {curves.noun(series)}",
        f"New {curves.noun(series)} a {curves.per(series)}",
        summary,
        series.source,
        series.end,
        plot(drawn, y_range=(0, top)),
        plot(drawn, theme.WIDE, y_range=(0, top)) if wide else None,
        tuple(traces),
        note=f"{note} {curves.MARK_NOTE if marks else ''}".strip(),
        logarithmic=True,
    )


def _fan_traces(series: Series, ahead: Forecast, last: float) -> list[Trace]:
    """Quantiles of the seven days up to each date. Within the first week, part of those days is already known."""
    ends = [end for _, end in ahead.windows]
    # Where the last week holds a large correction, only whole forecast weeks mean anything.
    known = [
        np.nan if np.isnan(last) and (end - start).days < 6 else _known_part(series, (end - start).days + 1)
        for start, end in ahead.windows
    ]
    weeks = (ahead.values + np.array(known)[:, None]) * series.cadence.days / 7
    x = days([series.end, *ends])

    def path(level: float) -> Floats:
        return np.concatenate([[last], weeks[:, ahead.levels.index(level)]])

    bands = [
        trace("band", name, x, path(low), path(high), colour=theme.ORANGE, opacity=opacity)
        for name, low, high, opacity in BANDS
    ]
    return [*bands, trace("dashed", "Forecast", x, path(0.5), colour=theme.ORANGE, size=2.2, label="Forecast")]


def _daily(sparse: Trace) -> Trace:
    """The trace with a point for every day, so that it keeps its shape where the top of the chart cuts it."""
    x = np.arange(sparse.x[0], sparse.x[-1] + 1)
    to = None if sparse.to is None else np.interp(x, sparse.x, sparse.to)
    return replace(sparse, x=x, y=np.interp(x, sparse.x, sparse.y), to=to)


def _known_part(series: Series, forecast_days: int) -> float:
    if forecast_days >= 7:
        return 0.0
    return max(float(np.nansum(bridged(series)[forecast_days - 7 :])), 0.0)


def track_record(section: SectionReport, place: PlaceReport) -> Figure | None:
    """Published forecasts once there are some, and backtests until then."""
    return published(section, place) or backtested(section, place)


def published(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _over_outcomes("published", "Published forecasts and what happened", place, place.published.scores)


def backtested(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _over_outcomes("backtest", "Backtests and what happened", place, place.backtest.scores)


def _over_outcomes(id: str, title: str, place: PlaceReport, scores: Sequence[Score]) -> Figure | None:
    series = place.lead
    if not series or not scores:
        return None
    weekly = [each for each in scores if (scores[-1].origin - each.origin).days % 7 == 0]
    scores = weekly if len(scores) > 21 else scores
    x = days([each.window[1] for each in scores])
    since = max(series.index(scores[0].origin - timedelta(days=14)), 0)
    sums = mean7(series) * 7

    def interval(name: str, low: float, high: float, size: float) -> Trace:
        ends = ([each.at(level) for each in scores] for level in (low, high))
        return trace("range", name, x, *ends, colour=theme.ORANGE, size=size, opacity=0.55)

    traces = (
        interval("95% range", 0.025, 0.975, 1.5),
        interval("50% range", 0.25, 0.75, 6),
        curves.curve(series, sums, "Reported", since=since, label="Reported"),
        trace("point", "Forecast", x, [each.median for each in scores], colour=theme.ORANGE, label="Forecast"),
    )
    held = sum((each.low95 or 0) <= each.observed <= (each.high95 or 0) for each in scores)
    end = days(series.end)[0]
    return Figure(
        id,
        title,
        f"New {curves.noun(series)} a week, and forecasts made a week before",
        f"The 95% range held the outcome in {held} of {formats.counted(len(scores), 'weeks')}.",
        series.source,
        series.end,
        plot(traces, x_range=(days(series.day(since))[0], end + 2)),
        traces=traces,
        note="Thick bars are 50% ranges, and thin bars 95% ranges.",
    )
