"""Places compared: the onset of growth, and growth against mobility."""

from datetime import date
from functools import partial

import numpy as np

from epireport.analyses.biocomsc.mobility import Mobility
from epireport.analyses.biocomsc.onset import Onset
from epireport.analyses.line import Line
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Row, rounded, trace
from epireport.charts.plot import nice, plot
from epireport.report.value import SectionReport
from epireport.wording import formats
from epireport.wording.comparisons import onset_text

MOST_NAMED = 8


def onset(section: SectionReport) -> Figure | None:
    return onset_figure(section.onset, *provenance(section)) if section.onset else None


def by_mobility(section: SectionReport) -> Figure | None:
    analysis = section.mobility
    return mobility_figure(analysis, *provenance(section, "mobility")) if isinstance(analysis, Mobility) else None


def by_lockdown(section: SectionReport) -> Figure | None:
    analysis = section.mobility
    return lockdown_figure(analysis, *provenance(section)) if isinstance(analysis, Mobility) else None


def provenance(section: SectionReport, *also: str) -> tuple[str, date | None]:
    """The sources of the leading measure and of any others, and the last day of the first."""
    series = [each.data.series.get(measure) for measure in (section.measure, *also) for each in section.places]
    return curves.sources(*series), max((each.lead.end for each in section.places if each.lead), default=None)


def onset_figure(found: Onset, source: str, day: date | None) -> Figure:
    x = np.arange(len(found.mean), dtype=float)
    fastest = sorted(found.places, key=lambda each: -each.rates[-1])
    traces = [
        trace("point", "Weighted mean", x, found.mean, colour=theme.ORANGE),
        trace("dashed", "Exponential fit", x, found.fitted, colour=theme.ORANGE, label="Mean, and its fit"),
        *(
            trace(
                "line",
                each.place.name,
                x,
                each.rates[: len(x)],
                colour=theme.GREY,
                size=1.1,
                label=each.place.name if rank < MOST_NAMED else "",
            )
            for rank, each in enumerate(fastest)
        ),
    ]
    title = "Days since passing the threshold"
    return Figure(
        "onset",
        "The first days of growth, side by side",
        "Daily cases per 100,000, 7-day average",
        onset_text(found),
        source,
        day,
        plot(traces, theme.SQUARE, x="linear", x_title=title),
        plot(traces, theme.WIDE, x="linear", x_title=title),
        traces=tuple(traces),
    )


def mobility_figure(analysis: Mobility, source: str, day: date | None) -> Figure | None:
    points = [(each.place.name, each.mobility, each.rho_lagged) for each in analysis.points]
    words = ("by-mobility", "Early growth against mobility", "Mean ρ in the month around onset, two weeks on")
    return _scatter(words, "Change in mobility around onset", "%", points, analysis.by_mobility, source, day)


def lockdown_figure(analysis: Mobility, source: str, day: date | None) -> Figure | None:
    points = [(each.place.name, each.days_from_lockdown, each.rho_first_month) for each in analysis.points]
    words = ("by-lockdown", "Early growth against the timing of lockdown", "Mean ρ in the first month after onset")
    return _scatter(words, "Days from lockdown to onset", "", points, analysis.by_lockdown, source, day)


def _scatter(
    words: tuple[str, str, str],
    x_title: str,
    x_unit: str,
    points: list,
    line: Line | None,
    source: str,
    day: date | None,
) -> Figure | None:
    known = [each for each in points if None not in each]
    if not line or not known:
        return None
    names, x, y = tuple(each[0] for each in known), *(np.array([each[at] for each in known], float) for at in (1, 2))
    ends = np.array([x.min(), x.max()])
    traces = (
        trace("dashed", "Fit", ends, [line.at(each) for each in ends], colour=theme.ORANGE, size=1.5),
        trace("point", "Places", x, y, size=40, names=names),
    )
    margin = np.ptp(x) / 20
    across, up = nice(x.min() - margin, x.max() + margin, 8), (y.min() - 0.02, y.max() + 0.02)
    draw = partial(plot, traces, x="linear", x_title=x_title, x_unit=x_unit, x_range=across, y_range=up)
    table: list[Row] = [("place", x_title, words[2]), *zip(names, rounded(x), rounded(y), strict=True)]
    return Figure(
        *words,
        f"Over {line.n} places the correlation is {formats.decimal(line.r)}.",
        source,
        day,
        draw(theme.SQUARE),
        draw(theme.WIDE),
        rows=tuple(table),
        note=f"The dashed line is the best straight fit (correlation {formats.decimal(line.r)}).",
    )
