"""A place's cases and deaths over the whole epidemic."""

import numpy as np

from epireport.analyses import curves as indicators
from epireport.analyses.camaguey.increase import lagged_lethality
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Trace, days, trace
from epireport.charts.plot import plot
from epireport.model.calendar import Cadence
from epireport.model.series import Series
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats

BARS_UP_TO = 200
"""Days. In a longer series single days are too thin to see, and only the average is drawn."""
CFR_DAYS = 365
FEW_DEATHS = 5


def new_events(section: SectionReport, place: PlaceReport) -> Figure | None:
    return _new("new", place.lead) if place.lead else None


def deaths(section: SectionReport, place: PlaceReport) -> Figure | None:
    series = place.data.series.get("deaths")
    return _new("deaths", series) if series and place.measure != "deaths" else None


def _new(id: str, series: Series) -> Figure | None:
    since, smooth, daily = curves.begun(series), curves.smoothed(series), series.cadence is Cadence.DAILY
    if not series.cumulative[-1] > 0 or not curves.drawable(series.values):
        return None
    name = "7-day average" if daily else "Reported"
    line = curves.curve(series, smooth, name, since=since, colour=curves.colour(series), size=1.7)
    under, counts = curves.bars(series, since)
    barred = daily and len(series) - since <= BARS_UP_TO
    if not barred:
        under = trace("band", "", line.x, line.y * 0, line.y, colour=line.colour, opacity=0.14)
    marks = list(curves.marks(series, since))
    traces = (under, *([counts] if daily else []), line, *marks)
    top = curves.ceiling(series.values[since:], smooth) if barred else curves.highest(smooth)
    what = f"New {curves.noun(series)} a {curves.per(series)}"
    return Figure(
        id,
        f"{formats.capital(curves.noun(series))} since {series.day(since):%B %Y}",
        what + (" (bars) and 7-day average (line)" if barred else ", 7-day average" if daily else ""),
        curves.course(series, smooth, what),
        series.source,
        series.end,
        plot(traces, y_range=(0, top)),
        traces=traces,
        note=curves.MARK_NOTE if marks else "",
        logarithmic=True,
    )


def estimated(section: SectionReport, place: PlaceReport) -> Figure | None:
    """Reported cases beside those that the deaths imply."""
    cases, implied = place.data.series.get("cases"), place.estimated
    if not cases or not implied or not curves.drawable(implied.values) or not implied.cumulative[-1] > 0:
        return None
    traces = (
        curves.curve(implied, implied.cumulative, "Estimated", colour=theme.TEAL, label="Estimated"),
        curves.curve(cases, cases.cumulative, "Reported", since=curves.begun(cases), label="Reported"),
    )
    return Figure(
        "estimated",
        "Reported and estimated cases",
        "Total cases. The estimate works back from deaths",
        f"By {formats.day(implied.end)}, the deaths imply about {formats.about(implied.cumulative[-1])} cases.",
        curves.sources(cases, place.data.series["deaths"]),
        cases.end,
        plot(traces),
        traces=traces,
        note="It assumes a fixed lethality, so it is too low once vaccines or treatment save lives.",
        logarithmic=True,
    )


def lethality(section: SectionReport, place: PlaceReport) -> Figure | None:
    cases, dead = place.data.series.get("cases"), place.data.series.get("deaths")
    if not cases or not dead or dead.cumulative[-1] < FEW_DEATHS:
        return None
    since = max(int(np.argmax(dead.cumulative >= FEW_DEATHS)), dead.last_days(CFR_DAYS))
    plain = indicators.lethality(cases, dead)
    if not curves.drawable(plain[since:]):
        return None
    traces: list[Trace] = [curves.curve(dead, plain, "Lethality", since=since, colour=theme.PURPLE, label="Lethality")]
    name, other = (
        ("Lagged", lagged_lethality(cases, dead)) if section.method == "2020" else ("CFR", indicators.cfr(cases, dead))
    )
    traces.append(curves.curve(dead, other, name, "dashed", since, colour=theme.GREY, size=1.4, label=name))
    recent = curves.highest(other[dead.last_days(21) :][-3:])
    top = min(max(curves.highest(plain[since:]) * 1.5, recent * 1.4), curves.highest(plain[since:], other[since:]), 100)
    return Figure(
        "lethality",
        "Deaths among reported cases",
        "Percent. " + ("Lagged: over the cases of 14 days before" if name == "Lagged" else "CFR: recent cases only"),
        curves.course(dead, plain, "Deaths as a share of all reported cases", formats.percent, since),
        curves.sources(cases, dead),
        dead.end,
        plot(traces, y_range=(0, top), y_unit="%"),
        traces=tuple(traces),
    )


def cumulative(section: SectionReport, place: PlaceReport) -> Figure | None:
    """The running total, with the Gompertz fit and its predictions where there are any."""
    series, fit = place.lead, place.gompertz and place.gompertz.short
    if not series or not series.cumulative[-1] > 0 or len(series) < 2:
        return None
    since = curves.begun(series)
    zoomed = bool(fit) and len(series) - since > 100
    since = series.last_days(30) if zoomed else since
    totals = np.where(np.isnan(series.values), np.nan, series.cumulative) if fit else series.cumulative
    traces = [
        curves.curve(
            series,
            totals,
            "Reported",
            "point" if fit else "line",
            since,
            label="Reported" if fit else "",
            size=12 if fit else 2,
        )
    ]
    summary = f"{formats.count(series.cumulative[-1])} {curves.noun(series)} by {formats.day(series.end)}."
    top = curves.highest(series.cumulative)
    if fit and fit.predictions:
        x, last = days([each.day for each in fit.predictions]), fit.predictions[-1]
        low, high = [each.low for each in fit.predictions], [each.high for each in fit.predictions]
        traces += [
            trace("dashed", "Fit", days(fit.dates), fit.fitted, colour=theme.GREY, size=1.2),
            trace("range", "99% interval", x, low, high, colour=theme.ORANGE, size=1.4),
            trace(
                "point",
                "Predicted",
                x,
                [each.total for each in fit.predictions],
                colour=theme.ORANGE,
                size=22,
                shape="diamond",
                label="Predicted",
            ),
        ]
        summary += (
            f" The Gompertz model predicts {formats.within(last.total, last.low, last.high)} by "
            f"{formats.day(last.day)}."
        )
        top = max(top, *high)
    bottom = float(series.cumulative[since:].min()) if zoomed else 0
    return Figure(
        "cumulative",
        f"Total {curves.noun(series)}" + (", with the Gompertz prediction" if fit else ""),
        "Running total" + (", fitted curve and 99% intervals" if fit else ""),
        summary,
        series.source,
        series.end,
        plot(traces, x_range=(traces[0].x[0] - 1, max(each.x[-1] for each in traces) + 1), y_range=(bottom, top)),
        traces=tuple(traces),
        logarithmic=not zoomed,
    )
