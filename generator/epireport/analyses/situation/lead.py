"""The measure that a section leads with, and its last value as published."""

from dataclasses import dataclass

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, one_by_one
from epireport.analyses.exhibits import Column, Form
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS, MEASURES
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.quality.reading import reading

PERIODS = {Cadence.DAILY: "day", Cadence.WEEKLY: "week", Cadence.MONTHLY: "month"}


@dataclass(frozen=True)
class Lead:
    measure: str
    unit: str
    period: str | None = None
    latest: float | None = None


def last_value(series: Series) -> float | None:
    """The figure of the last period. A count is None where it is a correction, or a zero that stands for no report."""
    value = float(series.values[-1])
    return None if series.measure in EVENTS and (value < 0 or reading(series).silent[-1]) else value


def _lead(place: AnalysedPlace, section: AnalysedSection) -> Lead:
    unit = str(MEASURES[place.measure].unit)
    if not (series := place.lead):
        return Lead(place.measure, unit)
    return Lead(place.measure, series.unit or unit, PERIODS[series.cadence], last_value(series))


LEAD: Analysis[Lead, None] = Analysis(
    "lead",
    Phrase("The leading measure"),
    for_places=one_by_one(_lead),
    columns=tuple(
        Column(key, heading, form, description, indicator=True, after_notes=True)
        for key, heading, form, description in (
            ("measure", Phrase("Measure"), Form.WORD, Phrase("The measure that the section leads with.")),
            (
                "unit",
                Phrase("Unit"),
                Form.WORD,
                Phrase(
                    "What that measure is in: count, percent, percent_of_tests, percent_of_visits, per_100000, "
                    "concentration, copies_per_litre, or the source's own words."
                ),
            ),
            ("period", Phrase("Period"), Form.WORD, Phrase("What one of its figures covers: day, week or month.")),
            (
                "latest",
                Phrase("Latest"),
                Form.RATE,
                Phrase("Its value in the last such period. A total's is of the last one that all places reported."),
            ),
        )
    ),
)
