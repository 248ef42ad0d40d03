"""The table of the variant that is rising in each of a section's places."""

from collections.abc import Callable

from epireport.analyses.variants.analysis import VARIANT
from epireport.analyses.variants.fits import VariantFit
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Column, Heading, Table, dated, number
from epireport.views.place_rows import PlaceCell, by_place
from epireport.wording import formats
from epireport.wording import variants as words
from epireport.wording.messages import gettext, say


def section_table(section: SectionReport) -> Table | None:
    share = _where_fitted(lambda fit: number(fit.observed.share[-1], formats.share))
    columns = [
        Column(Heading(gettext("Rising variant"), words=True), _rising),
        Column(Heading(gettext("Share"), gettext("in the last sample")), share),
        Column(Heading(gettext("Advantage"), gettext("90% interval")), _where_fitted(_advantage)),
        Column(Heading(gettext("One half"), gettext("by the fit")), _where_fitted(lambda fit: dated(fit.half))),
        Column(Heading(gettext("Samples to")), _where_fitted(lambda fit: dated(fit.end))),
    ]
    places = [place for place in section.places if place.result(VARIANT)]
    places.sort(key=lambda place: place.figure("variant") is None)
    title = gettext("Variant substitution")
    return by_place(section, "variants", title, columns, places, say(words.TABLE_NOTE), own_dates=True)


def _where_fitted(cell: Callable[[VariantFit], Cell]) -> PlaceCell:
    return lambda place: cell(rising.fit) if (rising := place.result(VARIANT)) and rising.fit else Cell()


def _rising(place: PlaceReport) -> Cell:
    rising = place.result(VARIANT)
    if rising and rising.fit:
        return Cell(words.substitution(rising.fit))
    return Cell(words.short_reason(rising.reason), style="quiet") if rising and rising.reason else Cell()


def _advantage(fit: VariantFit) -> Cell:
    ends = gettext("{low:change} to {high:change}", low=fit.advantage.low, high=fit.advantage.high)
    return number(fit.advantage.value, formats.change)._replace(detail=ends)
