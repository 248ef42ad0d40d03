"""The table of the Gompertz model's short-term predictions."""

from epireport.analyses.biocomsc.gompertz_analysis import GOMPERTZ
from epireport.report.value import PlaceReport
from epireport.views.blocks import Cell, Column, Heading, Table, dated, interval, number, table
from epireport.wording import formats
from epireport.wording.messages import gettext, pgettext


def place_table(place: PlaceReport) -> Table | None:
    if not (fits := place.result(GOMPERTZ)) or not (fit := fits.short):
        return None
    columns = [
        Column(Heading(gettext("Day"), words=True), lambda row: dated(row.day, formats.day_month)),
        Column(Heading(pgettext("new events", "New")), lambda row: number(row.new, formats.about)),
        Column(Heading(gettext("Total")), lambda row: Cell(formats.within(row.total, row.low, row.high))),
        Column(Heading(gettext("99% interval")), lambda row: interval(row.low, row.high)),
    ]
    title = gettext("Gompertz prediction of {measure}", measure=place.measure)
    return table("gompertz", title, columns, fit.predictions)
