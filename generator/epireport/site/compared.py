"""A section's series as the compare page draws them."""

from typing import Any

import numpy as np

from epireport.charts.figure import days, rounded
from epireport.model.measures import EVENTS, MEASURES, RATIOS, Pooling
from epireport.model.series import Series
from epireport.model.series_kinds import counts_weeks, is_monthly
from epireport.quality.verdicts import has_distorted_week, is_stale
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import amounts
from epireport.wording.messages import gettext
from epireport.wording.nouns import disease_name, measure_noun


def compared(section: SectionReport) -> dict[str, Any]:
    held = {
        place: [series for name in MEASURES if (series := place.data.series.get(name)) and _is_comparable(name)]
        for place in section.everyone
    }
    every = sorted(
        (series for own in held.values() for series in own), key=lambda series: list(MEASURES).index(series.measure)
    )
    return {
        "disease": disease_name(section.disease),
        "lead": next((_id(place.lead) for place in section.everyone if place.lead), section.measure),
        "measures": list({_id(series): _measure(series) for series in every}.values()),
        "places": [
            {
                "id": place.place.id,
                "population": place.place.population,
                "series": {_id(series): _curve(section, place, series) for series in own},
            }
            for place, own in held.items()
        ],
    }


def _is_comparable(measure: str) -> bool:
    """Whether it is a ratio or can be shown per 100,000 people, and is published often enough to make a line."""
    return measure in RATIOS or (MEASURES[measure].pooling is Pooling.SUM and not MEASURES[measure].seldom_published)


def _id(series: Series) -> str:
    """Only series with one id share an axis, so another unit or a month in place of a week makes another id."""
    return ":".join(filter(None, (series.measure, series.unit, "monthly" if is_monthly(series) else "")))


def _measure(series: Series) -> dict[str, Any]:
    noun = measure_noun(amounts.term(series))
    described = {"id": _id(series), "noun": noun, "events": series.measure in EVENTS}
    if is_monthly(series):
        described |= {"monthly": True, "choice": gettext("{measure:capital}, by month", measure=amounts.term(series))}
    return described | ({"unit": amounts.unit_name(series)} if series.measure in RATIOS else {})


def _curve(section: SectionReport, place: PlaceReport, series: Series) -> dict[str, Any]:
    """Reported events are summed over seven days, so that daily and weekly data can share an axis."""
    weeks = counts_weeks(series)
    values = series.values
    if series.measure in EVENTS:
        course = place.curves(series.measure)
        values = course.reported_weeks if weeks else course.average
    return {
        "start": days(series.start)[0],
        "step": round(series.calendar.period_days),
        "values": rounded(np.asarray(values)),
        "stale": _is_stale(section, place, series),
        "distorted": weeks and has_distorted_week(series),
        "source": series.source,
    } | ({"days": rounded(days(series.dates))} if is_monthly(series) else {})


def _is_stale(section: SectionReport, place: PlaceReport, series: Series) -> bool:
    """The place's own verdict holds for a series that ends with its leading one."""
    if place.lead and series.end == place.lead.end:
        return place.situation.stale
    return is_stale(series, section.date, section.section.stale_after)
