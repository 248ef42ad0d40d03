"""Places compared: the onset of growth, and growth against mobility."""

from datetime import date
from functools import partial
from typing import NamedTuple

import numpy as np

from epireport.analyses.biocomsc.mobility import MOBILITY, Mobility
from epireport.analyses.biocomsc.onset import ONSET, Onset
from epireport.analyses.line import Line
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Row, rounded, trace
from epireport.charts.notation import PERCENT
from epireport.charts.plot import nice, plot
from epireport.model.phrase import Phrase
from epireport.report.value import SectionReport
from epireport.wording.messages import gettext, ngettext, say
from epireport.wording.nouns import place_name
from epireport.wording.onset import onset_text

MOST_NAMED = 8


class Scatter(NamedTuple):
    """The id and words of a chart that has a point for each place."""

    id: str
    title: Phrase
    x_title: Phrase
    y_title: Phrase
    x_unit: str = ""


BY_MOBILITY = Scatter(
    "by-mobility",
    Phrase("Early growth against mobility"),
    Phrase("Change in mobility around onset"),
    Phrase("Mean ρ in the month around onset, two weeks on"),
    PERCENT,
)
BY_LOCKDOWN = Scatter(
    "by-lockdown",
    Phrase("Early growth against the timing of lockdown"),
    Phrase("Days from lockdown to onset"),
    Phrase("Mean ρ in the first month after onset"),
)


def onset(section: SectionReport) -> Figure | None:
    return onset_figure(found, *provenance(section)) if (found := section.result(ONSET)) else None


def by_mobility(section: SectionReport) -> Figure | None:
    analysis = section.result(MOBILITY)
    return mobility_figure(analysis, *provenance(section, "mobility")) if isinstance(analysis, Mobility) else None


def by_lockdown(section: SectionReport) -> Figure | None:
    analysis = section.result(MOBILITY)
    return lockdown_figure(analysis, *provenance(section)) if isinstance(analysis, Mobility) else None


def provenance(section: SectionReport, *also: str) -> tuple[str, date | None]:
    """The sources of the leading measure and of any others, and the last day of the first."""
    series = [place.data.series.get(measure) for measure in (section.measure, *also) for place in section.places]
    return curves.sources(*series), max((place.lead.end for place in section.places if place.lead), default=None)


def onset_figure(found: Onset, source: str, day: date | None) -> Figure:
    x = np.arange(len(found.mean), dtype=float)
    fastest = sorted(found.places, key=lambda growth: -growth.rates[-1])
    traces = [
        trace("point", Phrase("Weighted mean"), x, found.mean, colour=theme.ORANGE),
        trace(
            "dashed",
            Phrase("Exponential fit"),
            x,
            found.fitted,
            colour=theme.ORANGE,
            label=gettext("Mean, and its fit"),
            estimate=True,
        ),
        *(
            trace(
                "line",
                place_name(growth.place),
                x,
                growth.rates[: len(x)],
                colour=theme.GREY,
                size=1.1,
                label=place_name(growth.place) if rank < MOST_NAMED else "",
            )
            for rank, growth in enumerate(fastest)
        ),
    ]
    title = gettext("Days since passing the threshold")
    return Figure(
        "onset",
        gettext("The first days of growth, side by side"),
        gettext("Daily cases per 100,000, 7-day average"),
        onset_text(found),
        source,
        day,
        plot(traces, theme.SQUARE, x="linear", x_title=title),
        plot(traces, theme.WIDE, x="linear", x_title=title),
        traces=tuple(traces),
    )


def mobility_figure(analysis: Mobility, source: str, day: date | None) -> Figure | None:
    points = [(place_name(point.place), point.mobility, point.rho_lagged) for point in analysis.points]
    return _scatter(BY_MOBILITY, points, analysis.by_mobility, source, day)


def lockdown_figure(analysis: Mobility, source: str, day: date | None) -> Figure | None:
    points = [(place_name(point.place), point.days_from_lockdown, point.rho_first_month) for point in analysis.points]
    return _scatter(BY_LOCKDOWN, points, analysis.by_lockdown, source, day)


def _scatter(words: Scatter, points: list, line: Line | None, source: str, day: date | None) -> Figure | None:
    known = [point for point in points if None not in point]
    if not line or not known:
        return None
    names = tuple(name for name, _, _ in known)
    x, y = (np.array([point[at] for point in known], float) for at in (1, 2))
    ends = np.array([x.min(), x.max()])
    traces = (
        trace("dashed", Phrase("Fit"), ends, [line.at(end) for end in ends], colour=theme.ORANGE, size=1.5),
        trace("point", Phrase("Places"), x, y, size=40, names=names),
    )
    margin, x_title, y_title = np.ptp(x) / 20, say(words.x_title), say(words.y_title)
    across, up = nice(x.min() - margin, x.max() + margin, 8), (y.min() - 0.02, y.max() + 0.02)
    draw = partial(plot, traces, x="linear", x_title=x_title, x_unit=words.x_unit, x_range=across, y_range=up)
    header: Row = ("place", words.x_title.text, words.y_title.text)
    return Figure(
        words.id,
        say(words.title),
        y_title,
        ngettext(
            "Over {count} place the correlation is {r:decimal}.",
            "Over {count} places the correlation is {r:decimal}.",
            line.n,
            r=line.r,
        ),
        source,
        day,
        draw(theme.SQUARE),
        draw(theme.WIDE),
        rows=(header, *zip(names, rounded(x), rounded(y), strict=True)),
        note=gettext("The dashed line is the best straight fit (correlation {r:decimal}).", r=line.r),
        column_names=(x_title, y_title),
    )
