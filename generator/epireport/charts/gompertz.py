"""The Gompertz parameters day by day, and the long-term predictions."""

from collections.abc import Callable, Sequence
from datetime import date
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from epireport.analyses.biocomsc.gompertz_analysis import GOMPERTZ
from epireport.analyses.biocomsc.gompertz_curve import Estimate
from epireport.analyses.biocomsc.gompertz_longterm import LongTerm
from epireport.charts import curves, theme
from epireport.charts.figure import Axis, Chart, Figure, Row, days, trace
from epireport.charts.plot import decades, nice, plot, rows
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext, ngettext
from epireport.wording.nouns import place_name

MOST_ROWS = 36
Fitted = list[tuple[PlaceReport, LongTerm]]


class Rank(NamedTuple):
    """A place's row: two numbers, or two dates."""

    place: PlaceReport
    predicted: Any
    now: Any


def a_history(section: SectionReport, place: PlaceReport) -> Figure | None:
    past = fits.history if (fits := place.result(GOMPERTZ)) else ()
    return _history(
        "a",
        gettext("How fast growth slows, a"),
        gettext("Gompertz a as fitted each day, with 95% intervals"),
        [(fit.day, fit.a) for fit in past],
        place.lead,
        lambda value: formats.decimal(value, 3),
    )


def k_history(section: SectionReport, place: PlaceReport) -> Figure | None:
    past = fits.history if (fits := place.result(GOMPERTZ)) else ()
    return _history(
        "k",
        gettext("Where the total would level off, K"),
        gettext("Gompertz K as fitted each day, with 95% intervals"),
        [(fit.day, fit.k) for fit in past],
        place.lead,
    )


def total_history(section: SectionReport) -> Figure | None:
    if not section.total or not (history := section.result(GOMPERTZ)):
        return None
    last = history[-1].k
    return _history(
        "final-size-history",
        gettext("Predicted final total: {total}", total=formats.about(last.value, 3))
        if last
        else gettext("Earlier predictions of the final total"),
        gettext("Long-term K as fitted each day, with 95% intervals"),
        [(fit.day, fit.k) for fit in history],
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
        trace("range", Phrase("95% interval"), x, low, high, size=1.3, opacity=0.5),
        trace("point", "a" if id == "a" else "K", x, value, size=18, key=id, estimate=id != "a"),
    )
    first, last = days([fits[0][0], fits[-1][0]])
    return Figure(
        id,
        title,
        units,
        gettext(
            "It was {first} on {first_day} and {last} on {last_day}.",
            first=shown(value[0]),
            first_day=kept[0][0],
            last=shown(value[-1]),
            last_day=kept[-1][0],
        ),
        series.source,
        series.end,
        plot(traces, x_range=(first - 1, last + 1), y_range=(bottom, top)),
        traces=traces,
        note=gettext("Days without a sound fit are blank.") if len(kept) < len(fits) else "",
    )


def fitted(section: SectionReport) -> Fitted:
    """The places that one curve describes."""
    terms = ((place, fits.long) for place in section.parts if (fits := place.result(GOMPERTZ)))
    return [(place, term) for place, term in terms if term and term.k]


def final_rates(section: SectionReport) -> Figure | None:
    return _ranking(
        section,
        "final-rate",
        gettext("Predicted final {measure} per 100,000", measure=section.measure),
        "linear",
        lambda place, term: (term.attack_rate, place.situation.attack_rate),
    )


def final_sizes(section: SectionReport) -> Figure | None:
    return _ranking(
        section,
        "final-size",
        gettext("Predicted final {measure}, K (log scale)", measure=section.measure),
        "log",
        lambda place, term: (term.k and term.k.value, term.total),
    )


def peak_dates(section: SectionReport) -> Figure | None:
    return _ranking(
        section, "peak-date", gettext("Date of the wave's peak"), "time", lambda _, term: (term.peak, section.date)
    )


def ninety_dates(section: SectionReport) -> Figure | None:
    title = gettext("Date when 90% of the wave is over")
    return _ranking(section, "ninety-date", title, "time", lambda _, term: (term.ninety, section.date))


def _ranking(
    section: SectionReport, id: str, title: str, axis: Axis, pick: Callable[[PlaceReport, LongTerm], tuple]
) -> Figure | None:
    """A row for each place, from where it is now to where the curve ends."""
    timed = axis == "time"
    ranks = (Rank(place, *pick(place, term)) for place, term in fitted(section))
    found = sorted(
        (rank for rank in ranks if rank.predicted and rank.now), key=attrgetter("predicted"), reverse=not timed
    )
    if len(found) < 2:
        return None
    drawn, first, last = found[:MOST_ROWS], found[0], found[-1]
    if timed:
        chart, units = _dates(drawn, section.date), gettext("By the Gompertz curve. The dashed line is this edition")
    else:
        chart, units = _sizes(drawn, axis), gettext("Squares: so far. Dots: at the end of the wave")

    def prediction(rank: Rank) -> str:
        return formats.day(rank.predicted) if timed else formats.about(rank.predicted, 3)

    def row(rank: Rank) -> Row:
        return place_name(rank.place.place), *(
            str(end) if timed else round(end, 1) for end in (rank.predicted, rank.now)
        )

    leads = [rank.place.lead for rank in found if rank.place.lead]
    return Figure(
        id,
        title,
        units,
        gettext(
            "From {first} in {first_place} to {last} in {last_place}.",
            first=prediction(first),
            first_place=first.place.place,
            last=prediction(last),
            last_place=last.place.place,
        ),
        curves.sources(*leads),
        max(lead.end for lead in leads),
        chart,
        rows=(("place", "predicted", "now"), *map(row, found)),
        note=ngettext(
            "The first {drawn} of {count} place. The download has all.",
            "The first {drawn} of {count} places. The download has all.",
            len(found),
            drawn=len(drawn),
        )
        if len(found) > len(drawn)
        else "",
    )


def _dates(ranks: Sequence[Rank], edition: date) -> Chart:
    predicted = days([rank.predicted for rank in ranks])
    traces = (
        trace("point", Phrase("Predicted"), predicted, range(len(ranks)), colour=theme.ORANGE, size=44, estimate=True),
        curves.moment(edition),
    )
    both = np.append(predicted, days(edition))
    return rows(
        [place_name(rank.place.place) for rank in ranks], traces, x="time", x_range=(both.min() - 3, both.max() + 3)
    )


def _sizes(ranks: Sequence[Rank], axis: Axis) -> Chart:
    predicted, now, y = [rank.predicted for rank in ranks], [rank.now for rank in ranks], range(len(ranks))
    traces = (
        trace("point", Phrase("Predicted"), predicted, y, colour=theme.ORANGE, size=44, estimate=True),
        trace("span", "", now, y, predicted, colour=theme.ORANGE, opacity=0.5),
        trace("point", Phrase("So far"), now, y, size=26, shape="square"),
    )
    low, high = min(predicted + now), max(predicted + now)
    span = decades(low, high) if axis == "log" else nice(0, high, 3)
    return rows([place_name(rank.place.place) for rank in ranks], traces, x=axis, x_range=span)
