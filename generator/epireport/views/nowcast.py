"""The table of the weeks or months that are still being reported."""

from epireport.analyses.nowcast.analysis import NOWCAST
from epireport.analyses.nowcast.late_series import Expectation
from epireport.report.value import PlaceReport
from epireport.views.blocks import Cell, Column, Heading, Table, table
from epireport.wording import amounts, formats
from epireport.wording.messages import gettext
from epireport.wording.periods import period_name


def place_table(place: PlaceReport) -> Table | None:
    found = place.result(NOWCAST)
    if not found or not found.lead or not found.lead.recent:
        return None

    def written(value: float) -> str:
        return amounts.figure(place.measure, value)

    def likely_range(row: Expectation) -> Cell:
        return Cell(f"{written(row.low)}–{written(row.high)}")

    columns = [
        Column(Heading(gettext("Period"), words=True), lambda row: Cell(formats.capital(period_name(row.period)))),
        Column(Heading(gettext("Reported"), gettext("so far")), lambda row: Cell(written(row.reported))),
        Column(Heading(gettext("Expected"), gettext("in the end")), lambda row: Cell(written(row.median))),
        Column(Heading(gettext("95% range")), likely_range),
    ]
    title = gettext("Reported and expected {measure}", measure=amounts.term(found.lead.series))
    return table("nowcast", title, columns, found.lead.recent)
