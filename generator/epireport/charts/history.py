"""A place's cases and deaths over the whole epidemic."""

import numpy as np

from epireport.analyses.biocomsc.conventions import CONVENTIONS
from epireport.analyses.biocomsc.estimated_cases import ESTIMATED_CASES
from epireport.analyses.biocomsc.gompertz_analysis import GOMPERTZ
from epireport.analyses.camaguey.analysis import INCREASE
from epireport.analyses.care import BEDS
from epireport.analyses.course import EventCurves
from epireport.analyses.fatality import FATALITY
from epireport.charts import counts, curves, late_reports, theme, values
from epireport.charts.figure import Figure, Trace, days, trace
from epireport.charts.notation import PERCENT
from epireport.charts.plot import plot
from epireport.model.measures import EVENTS
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.model.series_kinds import is_monthly
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext, ngettext, say
from epireport.wording.periods import ByPeriod

BARS_UP_TO = 200
"""Days. In a longer series single days are too thin to see, and only the average is drawn."""
CFR_DAYS = 365
LEAST_DEATHS_DRAWN = 5
"""Lethality is drawn from the day of this many deaths. Before it, each death throws the line across the chart."""
PREDICTED, LETHALITY = Phrase("Predicted"), Phrase("Lethality")
TOTAL_BY = ByPeriod(
    Phrase("{count} {measure:counted} by {day}."), Phrase("{count} {measure:counted} by the end of {day:month}.")
)


def new_events(section: SectionReport, place: PlaceReport) -> Figure | None:
    if not (series := place.lead) or not place.latest or place.measure in BEDS:  # patients have their own chart
        return None
    if place.measure in EVENTS:
        return _new("new", place, series, place.curves(place.measure))
    return values.history("new", place, series, place.latest.figures)


def deaths(section: SectionReport, place: PlaceReport) -> Figure | None:
    series = place.data.series.get("deaths")
    return _new("deaths", place, series, place.curves("deaths")) if series and place.measure != "deaths" else None


def _new(id: str, place: PlaceReport, series: Series, course: EventCurves) -> Figure | None:
    since, smooth, daily = curves.begun(series), course.average, series.calendar.is_daily
    if not series.cumulative[-1] > 0 or not curves.drawable(series.values):
        return None
    line = curves.curve(series, smooth, counts.line_name(series), since=since, colour=curves.colour(series), size=1.7)
    under, published = counts.bars(series, since)
    if daily and len(series) - since <= BARS_UP_TO:
        top = counts.ceiling(series.values[since:], smooth)
        units = gettext("New {measure} a day (bars) and 7-day average (line)", measure=series.measure)
    else:
        under = trace("band", "", line.x, line.y * 0, line.y, colour=line.colour, opacity=0.14)
        top = curves.highest(smooth)
        units = gettext("New {measure} a day, 7-day average", measure=series.measure) if daily else counts.units(series)
    marks, marks_note = counts.marks(series, since)
    traces: tuple[Trace, ...] = (under, *([published] if daily else []), *counts.estimates(course, since), line, *marks)
    if is_monthly(series):
        traces = (*counts.month_bars(series, since), *marks)
    late = late_reports.ending(place, series, line, since, top)
    traces, top = (*traces, *late.traces), late.top
    return Figure(
        id,
        gettext("{measure:capital} since {first:month}", measure=series.measure, first=series.day(since)),
        units,
        curves.paragraph(curves.course(series, smooth, counts.units(series)), late.summary),
        series.source,
        series.end,
        plot(traces, y_range=(0, top)),
        traces=traces,
        note=curves.paragraph(counts.line_note(series, course.adjusted, since), late.note, marks_note),
        logarithmic=not is_monthly(series),
    )


def estimated(section: SectionReport, place: PlaceReport) -> Figure | None:
    """Reported cases beside those that the deaths imply."""
    cases, implied = place.data.series.get("cases"), place.result(ESTIMATED_CASES)
    if not cases or not implied or not curves.drawable(implied.values) or not implied.cumulative[-1] > 0:
        return None
    traces = (
        curves.curve(
            implied, implied.cumulative, counts.ESTIMATED, colour=theme.TEAL, label=say(counts.ESTIMATED), estimate=True
        ),
        curves.curve(cases, cases.cumulative, counts.REPORTED, since=curves.begun(cases), label=say(counts.REPORTED)),
    )
    return Figure(
        "estimated",
        gettext("Reported and estimated cases"),
        gettext("Total cases. The estimate works back from deaths"),
        ngettext(
            "By {day}, the deaths imply about {count:about} case.",
            "By {day}, the deaths imply about {count:about} cases.",
            implied.cumulative[-1],
            day=implied.end,
        ),
        curves.sources(cases, place.data.series["deaths"]),
        cases.end,
        plot(traces),
        traces=traces,
        note=gettext("It assumes a fixed lethality, so it is too low once vaccines or treatment save lives."),
        logarithmic=True,
    )


def lethality(section: SectionReport, place: PlaceReport) -> Figure | None:
    cases, dead = place.data.series.get("cases"), place.data.series.get("deaths")
    if not cases or not dead or dead.cumulative[-1] < LEAST_DEATHS_DRAWN:
        return None
    fatality, increase, conventions = place.result(FATALITY), place.result(INCREASE), section.result(CONVENTIONS)
    if not fatality or fatality.lethality_curve is None or fatality.cfr_curve is None:
        return None
    since = max(int(np.argmax(dead.cumulative >= LEAST_DEATHS_DRAWN)), dead.last_days(CFR_DAYS))
    plain = fatality.lethality_curve
    if not curves.drawable(plain[since:]):
        return None
    traces: list[Trace] = [curves.curve(dead, plain, LETHALITY, since=since, colour=theme.PURPLE, label=say(LETHALITY))]
    if conventions and conventions.lags_lethality and increase and increase.lagged_curve is not None:
        name, other = Phrase("Lagged", "lethality"), increase.lagged_curve
        units = gettext("Percent. Lagged: over the cases of 14 days before")
    else:
        name, other = Phrase("CFR"), fatality.cfr_curve
        units = gettext("Percent. CFR: recent cases only")
    traces.append(curves.curve(dead, other, name, "dashed", since, colour=theme.GREY, size=1.4, label=say(name)))
    if is_monthly(dead) or is_monthly(cases):  # both of the other curves need days or weeks
        traces, other, units = traces[:1], plain, gettext("Percent")
    recent = curves.highest(other[dead.last_days(21) :][-3:])
    top = min(max(curves.highest(plain[since:]) * 1.5, recent * 1.4), curves.highest(plain[since:], other[since:]), 100)
    return Figure(
        "lethality",
        gettext("Deaths among reported cases"),
        units,
        curves.course(dead, plain, gettext("Deaths as a share of all reported cases"), formats.percent, since),
        curves.sources(cases, dead),
        dead.end,
        plot(traces, y_range=(0, top), y_unit=PERCENT),
        traces=tuple(traces),
    )


def cumulative(section: SectionReport, place: PlaceReport) -> Figure | None:
    """The running total, with the Gompertz fit and its predictions where there are any."""
    fits = place.result(GOMPERTZ)
    series, fit = place.lead, fits and fits.short
    if not series or series.measure not in EVENTS or not series.cumulative[-1] > 0 or len(series) < 2:
        return None
    since = curves.begun(series)
    zoomed = bool(fit) and len(series) - since > 100
    since = series.last_days(30) if zoomed else since
    totals = np.where(np.isnan(series.values), np.nan, series.cumulative) if fit else series.cumulative
    traces = [
        curves.curve(
            series,
            totals,
            counts.REPORTED,
            "point" if fit else "line",
            since,
            label=say(counts.REPORTED) if fit else "",
            size=12 if fit else 2,
        )
    ]
    summary = TOTAL_BY.of(series, count=series.cumulative[-1], measure=series.measure, day=series.end)
    top = curves.highest(series.cumulative)
    if fit and fit.predictions:
        x, last = days([ahead.day for ahead in fit.predictions]), fit.predictions[-1]
        low, high = [ahead.low for ahead in fit.predictions], [ahead.high for ahead in fit.predictions]
        traces += [
            trace("dashed", Phrase("Fit"), days(fit.dates), fit.fitted, colour=theme.GREY, size=1.2, estimate=True),
            trace("range", Phrase("99% interval"), x, low, high, colour=theme.ORANGE, size=1.4),
            trace(
                "point",
                PREDICTED,
                x,
                [ahead.total for ahead in fit.predictions],
                colour=theme.ORANGE,
                size=22,
                shape="diamond",
                label=say(PREDICTED),
                estimate=True,
            ),
        ]
        total = formats.within(last.total, last.low, last.high)
        summary += " " + gettext("The Gompertz model predicts {total} by {day}.", total=total, day=last.day)
        top = max(top, *high)
    bottom = float(series.cumulative[since:].min()) if zoomed else 0
    return Figure(
        "cumulative",
        gettext("Total {measure}, with the Gompertz prediction", measure=series.measure)
        if fit
        else gettext("Total {measure}", measure=series.measure),
        gettext("Running total, fitted curve and 99% intervals") if fit else gettext("Running total"),
        summary,
        series.source,
        series.end,
        plot(
            traces, x_range=(traces[0].drawn_x[0] - 1, max(drawn.x[-1] for drawn in traces) + 1), y_range=(bottom, top)
        ),
        traces=tuple(traces),
        logarithmic=not zoomed,
    )
