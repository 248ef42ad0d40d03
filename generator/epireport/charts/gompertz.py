"""The Gompertz parameters day by day, and the long-term predictions."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

import numpy as np

from epireport import formats
from epireport.charts import curves, theme
from epireport.charts.figure import Axis, Figure, Row, days, trace
from epireport.charts.plot import decades, nice, plot, rows
from epireport.forecast.gompertz_curve import Estimate
from epireport.forecast.gompertz_longterm import LongTerm
from epireport.report.value import PlaceReport, SectionReport
from epireport.series import Series
from epireport.sources.phrases import NOUNS

MOST_ROWS = 36
Fitted = list[tuple[PlaceReport, LongTerm]]


def a_history(section: SectionReport, place: PlaceReport) -> Figure | None:
    past = place.gompertz.history if place.gompertz else ()
    return _history(
        "a",
        "How fast growth slows, a",
        "Gompertz a as fitted each day, with 95% intervals",
        [(each.day, each.a) for each in past],
        place.lead,
        lambda value: formats.decimal(value, 3),
    )


def k_history(section: SectionReport, place: PlaceReport) -> Figure | None:
    past = place.gompertz.history if place.gompertz else ()
    return _history(
        "k",
        "Where the total would level off, K",
        "Gompertz K as fitted each day, with 95% intervals",
        [(each.day, each.k) for each in past],
        place.lead,
    )


def total_history(section: SectionReport) -> Figure | None:
    if not section.total or not section.final_sizes:
        return None
    last = section.final_sizes[-1].k
    return _history(
        "final-size-history",
        f"Predicted final total: {formats.about(last.value, 3)}" if last else "Earlier predictions of the final total",
        "Long-term K as fitted each day, with 95% intervals",
        [(each.day, each.k) for each in section.final_sizes],
        section.total.lead,
    )


def _history(
    id: str,
    title: str,
    units: str,
    fits: Sequence[tuple[date, Estimate | None]],
    series: Series | None,
    shown: Callable[[float], str] = lambda value: formats.about(value, 3),
) -> Figure | None:
    kept = [(day, fit) for day, fit in fits if fit]
    if len(kept) < 2 or not series:
        return None
    x = days([day for day, _ in kept])
    value, low, high = (np.array([getattr(fit, end) for _, fit in kept]) for end in ("value", "low", "high"))
    reach = max(np.ptp(value), np.median(high - low))  # one wild interval must not flatten the rest
    bottom, top = max(low.min(), value.min() - reach), min(high.max(), value.max() + reach)
    traces = (
        trace("range", "95% interval", x, low, high, size=1.3, opacity=0.5),
        trace("point", id, x, value, size=18),
    )
    first, last = days([fits[0][0], fits[-1][0]])
    return Figure(
        id,
        title,
        units,
        f"It was {shown(value[0])} on {formats.day(kept[0][0])} and {shown(value[-1])} on {formats.day(kept[-1][0])}.",
        series.source,
        series.end,
        plot(traces, x_range=(first - 1, last + 1), y_range=(bottom, top)),
        traces=traces,
        note="Days without a sound fit are blank." if len(kept) < len(fits) else "",
    )


def fitted(section: SectionReport) -> Fitted:
    """The places that one curve describes."""
    terms = ((each, each.gompertz.long) for each in section.parts if each.gompertz)
    return [(each, term) for each, term in terms if term and term.k]


def final_rates(section: SectionReport) -> Figure | None:
    return _ranking(
        section,
        "final-rate",
        f"Predicted final {NOUNS[section.measure]} per 100,000",
        "linear",
        lambda place, term: (term.attack_rate, place.situation.attack_rate),
    )


def final_sizes(section: SectionReport) -> Figure | None:
    return _ranking(
        section,
        "final-size",
        f"Predicted final {NOUNS[section.measure]}, K (log scale)",
        "log",
        lambda place, term: (term.k and term.k.value, term.total),
    )


def peak_dates(section: SectionReport) -> Figure | None:
    return _ranking(section, "peak-date", "Date of the wave's peak", "time", lambda _, term: (term.peak, section.date))


def ninety_dates(section: SectionReport) -> Figure | None:
    title = "Date when 90% of the wave is over"
    return _ranking(section, "ninety-date", title, "time", lambda _, term: (term.ninety, section.date))


def _ranking(
    section: SectionReport, id: str, title: str, axis: Axis, pick: Callable[[PlaceReport, LongTerm], tuple]
) -> Figure | None:
    """A row for each place, from where it is now to where the curve ends."""
    found: list[Any] = [(place, *pick(place, term)) for place, term in fitted(section)]
    found = sorted((each for each in found if each[1] and each[2]), key=lambda each: each[1], reverse=axis != "time")
    if len(found) < 2:
        return None
    drawn, timed = found[:MOST_ROWS], axis == "time"
    end, now = (days(column) if timed else np.array(column) for column in list(zip(*drawn, strict=True))[1:])
    y = np.arange(len(drawn), dtype=float)
    traces = [trace("point", "Predicted", end, y, colour=theme.ORANGE, size=44)]
    low, high = min(end.min(), now.min()), max(end.max(), now.max())
    if timed:
        traces.append(curves.moment(section.date))
    else:
        traces += [
            trace("span", "", now, y, end, colour=theme.ORANGE, opacity=0.5),
            trace("point", "So far", now, y, size=26, shape="square"),
        ]
    span = (low - 3, high + 3) if timed else decades(low, high) if axis == "log" else nice(0, high, 3)
    shown = formats.day if timed else lambda value: formats.about(value, 3)
    table: list[Row] = [("place", "predicted", "now")]
    table += [(place.place.name, *(str(v) if timed else round(v, 1) for v in values)) for place, *values in found]
    return Figure(
        id,
        title,
        "By the Gompertz curve. The dashed line is this edition"
        if timed
        else "Squares: so far. Dots: at the end of the wave",
        f"From {shown(found[0][1])} in {found[0][0].place.name} to {shown(found[-1][1])} in {found[-1][0].place.name}.",
        curves.sources(*(place.lead for place, *_ in found)),
        max(place.lead.end for place, *_ in found),
        rows(
            [place.place.name for place, *_ in drawn],
            traces,
            x=axis,
            x_range=span,
        ),
        rows=tuple(table),
        note=f"The first {len(drawn)} of {len(found)} places. The download has all." if len(found) > len(drawn) else "",
    )
