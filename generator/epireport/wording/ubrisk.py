"""The labels and sentences of the UBrisk method."""

from collections.abc import Iterator

from epireport.analyses.ubrisk.analysis import UBRISK
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport
from epireport.wording.messages import gettext, ngettext, say
from epireport.wording.notes import sentence

INDICATORS = {
    "new_cases": Phrase("New cases"),
    "cases": Phrase("Total cases"),
    "deaths": Phrase("Total deaths"),
    "admissions": Phrase("Total admissions"),
    "icu_admissions": Phrase("Total ICU admissions"),
}
"""The keys are the fields of a projection, in the order of the columns."""
TURNING_POINT_TERM = Phrase("The turning point is the fitted curve's peak or trough.")
BASIS_TERM = Phrase("The basis is how long that curve stays above a set daily rate.")
RECONCILED = Phrase("Places are scaled to add up to the total.")


def indicator_label(indicator: str) -> str:
    return say(INDICATORS[indicator])


def explanation(place: PlaceReport) -> Iterator[str]:
    if not (fit := place.result(UBRISK)) or fit.reason:
        return
    yield gettext(
        "This method, from the University of Barcelona, fits a simple curve to the last weeks (a parabola on a log "
        "scale) and carries it on for seven days. It can stray far; the forecast above is the one to use."
    )
    if (point := fit.turning_point) and point.peak:
        yield gettext("The curve turns, at a peak, on {day}.", day=point.day)
    elif point:
        yield gettext("The curve turns, at a trough, on {day}.", day=point.day)
    if basis := fit.basis:
        yield ngettext(
            "Its basis, the time that it stays above {rate:plain} a day per 100,000, is {count} day.",
            "Its basis, the time that it stays above {rate:plain} a day per 100,000, is {count} days.",
            basis.days,
            rate=basis.rate,
        )


def notes(place: PlaceReport) -> Iterator[str]:
    if fit := place.result(UBRISK):
        yield from (sentence(note) for note in (fit.reason, fit.shape_reason, *fit.notes) if note)
