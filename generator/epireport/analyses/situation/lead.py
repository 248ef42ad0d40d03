"""The measure that a section leads with, its last value as published, and the figures of a month or a share."""

from collections.abc import Callable
from dataclasses import dataclass

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, one_by_one
from epireport.analyses.exhibits import Column, Form
from epireport.analyses.situation.analysis import situation_of
from epireport.analyses.situation.latest import Latest
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS, MEASURES
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.model.series_kinds import counts_weeks
from epireport.quality.reading import reading

PERIODS = {Cadence.DAILY: "day", Cadence.WEEKLY: "week", Cadence.MONTHLY: "month"}


@dataclass(frozen=True)
class Lead:
    measure: str
    unit: str
    period: str | None = None
    latest: float | None = None
    recent: Latest | None = None
    """The latest period, unless it is a week of events, for which the situation has columns of its own."""
    monthly_rate: float | None = None


def last_value(series: Series) -> float | None:
    """The figure of the last period. A count is None where it is a correction, or a zero that stands for no report."""
    value = float(series.values[-1])
    return None if series.measure in EVENTS and (value < 0 or reading(series).silent[-1]) else value


def _lead(place: AnalysedPlace, section: AnalysedSection) -> Lead:
    unit = str(MEASURES[place.measure].unit)
    if not (series := place.lead):
        return Lead(place.measure, unit)
    now = situation_of(place)
    recent = None if counts_weeks(series) else now.latest
    return Lead(
        place.measure, series.unit or unit, PERIODS[series.cadence], last_value(series), recent, now.monthly_rate
    )


def _recent(figure: str) -> Callable[[Lead], float | None]:
    return lambda lead: getattr(lead.recent, figure, None)


_FIGURES: tuple[Column[Lead], ...] = (
    Column(
        "last_period",
        Phrase("Last period"),
        Form.MEASURED,
        Phrase("The last month's events, or the mean of any other measure in its last week or month."),
        read=_recent("value"),
        weak_if_distorted=True,
    ),
    Column(
        "period_before",
        Phrase("Period before"),
        Form.MEASURED,
        Phrase("The figure of the week or month before the last."),
        read=_recent("before"),
    ),
    Column(
        "year_before",
        Phrase("A year before"),
        Form.MEASURED,
        Phrase("The figure of the same month a year before the last."),
        read=_recent("year_before"),
    ),
    Column(
        "last_12_months",
        Phrase("Last 12 months"),
        Form.COUNT,
        Phrase("The events of the last 12 months, in monthly data."),
        read=_recent("last_12_months"),
    ),
    Column(
        "monthly_rate",
        Phrase("Monthly rate"),
        Form.FINE_RATE,
        Phrase("Last month's events per 100,000 people."),
        weak_if_distorted=True,
    ),
    Column(
        "denominator",
        Phrase("Out of"),
        Form.COUNT,
        Phrase("The tests or visits behind the last period's percentage."),
        read=lambda lead: lead.recent.base.size if lead.recent and lead.recent.base else None,
    ),
)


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
                Form.MEASURED,
                Phrase("Its value in the last such period. A total's is of the last one that all places reported."),
            ),
        )
    )
    + _FIGURES,
)
