"""The nowcast as an analysis: what each place has yet to report, or else which of its figures are incomplete."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, one_by_one
from epireport.analyses.exhibits import Column, Form, Table
from epireport.analyses.nowcast.late_series import Expectation, LateSeries
from epireport.analyses.topics import PlaceTopics
from epireport.model.notes import Note
from epireport.model.phrase import Phrase


@dataclass(frozen=True, eq=False)
class Nowcast:
    measures: Mapping[str, LateSeries]
    """The measures that are revised as a habit, or whose last periods are known to be incomplete."""
    lead: LateSeries | None
    """That of the leading measure, unless the place is stale."""
    notes: tuple[Note, ...]

    @property
    def latest(self) -> Expectation | None:
        """The last week or month of the leading measure, if it is unfinished."""
        return next(iter(self.lead.recent), None) if self.lead else None


def nowcast(place: AnalysedPlace, section: AnalysedSection) -> Nowcast | None:
    measures = {
        measure: LateSeries(series)
        for measure, series in place.data.series.items()
        if series.revisions.pending or series.revisions.unusable_from
    }
    lead = measures.get(place.measure)
    return Nowcast(measures, None if place.stale else lead, tuple(_notes(lead)) if lead else ()) if measures else None


def _notes(late: LateSeries) -> Iterator[Note]:
    series = late.series
    if late.is_learned and late.first_open < len(series):
        yield Note("late_reports_allowed_for")
    if (first := series.revisions.unusable_from) and first <= series.end:
        day = series.period(series.index(first)).first
        yield Note("too_incomplete" if late.is_learned else "incomplete_onsets", day=day)


def _latest(figure: str) -> Callable[[Nowcast], float | None]:
    return lambda found: getattr(found.latest, figure, None)


NOWCAST: Analysis[Nowcast, None] = Analysis(
    "nowcast",
    Phrase("Still to be reported"),
    for_places=one_by_one(nowcast),
    columns=tuple(
        Column(
            key,
            heading,
            Form.EXPECTED,
            description,
            read=_latest(figure),
            period=lambda found: found.latest and found.latest.period,
        )
        for key, figure, heading, description in (
            (
                "nowcast",
                "median",
                Phrase("Expected in the end"),
                Phrase("The median of the final figure of the last week or month, where it is still being reported."),
            ),
            ("nowcast_low", "low", Phrase("Expected, low"), Phrase("The lower end of its 95% range.")),
            ("nowcast_high", "high", Phrase("Expected, high"), Phrase("The upper end of its 95% range.")),
        )
    ),
    notes={
        "late_reports_allowed_for": Phrase(
            "The latest figures will change as late reports come in. Totals are as reported so far, while changes, "
            "trends and ratings rest on the figures that we expect in the end."
        ),
        "no_delays_learned": Phrase(
            "The figures are not revised as a habit, or there are too few report dates or releases to tell."
        ),
        "too_incomplete": Phrase(
            "The figures from {day} on are still so incomplete that trends and ratings leave them out."
        ),
        "incomplete_onsets": Phrase(
            "The counts from {day} on are incomplete, as people who fell ill since then may not be reported yet. "
            "Totals include them, but changes, trends and ratings leave them out."
        ),
    },
    place_tables=(Table("nowcast", PlaceTopics.NOWCAST),),
)
