"""The figures of any measure, each with the digits, the unit and the name that suit it."""

from collections.abc import Iterable

from epireport.model.measures import EVENTS, MEASURES, UNITS, Unit
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext, say
from epireport.wording.nouns import SHARES, measure_noun

PLAIN_UNITS = {
    Unit.PERCENT: Phrase("percent"),
    Unit.PER_100000: Phrase("per 100,000"),
    Unit.CONCENTRATION: Phrase("in the source's unit"),
}
"""The units of series that name none."""


def in_percent(measure: str) -> bool:
    return MEASURES[measure].unit is Unit.PERCENT


def figure(measure: str, value: float | None) -> str:
    """A reported figure: 12,345 cases, 5.9%, or a rate of 23.4."""
    return (
        formats.count(value) if MEASURES[measure].unit is Unit.COUNT else formats.measured(value, in_percent(measure))
    )


def estimate(measure: str, value: float | None) -> str:
    """An estimate, to two digits: 12,000 cases, 5.9%, or a rate of 23."""
    if MEASURES[measure].unit is Unit.COUNT or ((value or 0) >= 100 and not in_percent(measure)):
        return formats.about(value)
    return formats.measured(value and round(value, 3), in_percent(measure), digits=2)


def points(value: float, before: float) -> float:
    """The difference between two percentages as they are written, so that a reader's own subtraction agrees."""
    value, before = (formats.significant(part, 2) if abs(part) < 1 else round(part, 1) for part in (value, before))
    return round(value - before, 9)


def signed_points(difference: float) -> str:
    return f"{'+' if difference > 0 else ''}{formats.measured(difference)}"


def unit_name(series: Series) -> str:
    """What a series is in, such as "% of tests" or "per 100,000". A count has no unit."""
    if series.unit:
        return say(UNITS[series.unit]) if series.unit in UNITS else series.unit
    unit = MEASURES[series.measure].unit
    return say(PLAIN_UNITS[unit]) if unit in PLAIN_UNITS else ""


def unit_after(series: Series) -> str:
    """The unit, where a figure and the name of its measure do not already tell it."""
    return "" if in_percent(series.measure) and series.unit in ("", *SHARES) else unit_name(series)


def with_unit(series: Series, number: str) -> str:
    """A written figure as it stands in a sentence: "5.9%", or "23.4 per 100,000"."""
    if not (unit := unit_after(series)) or (series.measure == "concentration" and not series.unit):
        return number
    if in_percent(series.measure):
        return gettext("{number} ({unit})", number=number, unit=unit)
    return gettext("{number} {unit}", number=number, unit=unit)


def term(series: Series) -> str:
    """The `measure` to give a message about a series. A percentage is named after what it is a share of."""
    return series.unit if series.measure == "percent" and series.unit in SHARES else series.measure


def shared_unit(places: Iterable[PlaceReport]) -> str | None:
    """The name of the unit of the places' leading series, or None where they differ."""
    names = {unit_name(place.lead) for place in places if place.lead}
    return None if len(names) > 1 else min(names, default="")


def section_term(section: SectionReport) -> str:
    terms = {term(place.lead) for place in section.places if place.lead}
    return terms.pop() if len(terms) == 1 else section.measure


def quantity(measure: str) -> str:
    """A singular noun for a `term` that is not of events: "share of visits", or "number of patients in hospital"."""
    if measure in MEASURES and measure not in EVENTS and MEASURES[measure].unit is Unit.COUNT:
        return gettext("number of {measure}", measure=measure)
    return measure_noun(measure)
