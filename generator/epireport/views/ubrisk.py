"""The tables of the UBrisk method, and the link to its workbook."""

from collections.abc import Sequence
from functools import partial

from epireport.analyses.ubrisk.analysis import UBRISK
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Column, Heading, Link, Table, dated, number, projected, table
from epireport.views.place_rows import by_place
from epireport.wording import formats
from epireport.wording import ubrisk as words
from epireport.wording.messages import gettext, say

WORKBOOK = "ubrisk.xlsx"


def workbook_link(section: SectionReport) -> Link:
    return Link(gettext("UBrisk workbook (.xlsx)"), f"{section.id}/{WORKBOOK}")


def _indicator_cell(indicator: str, values: Sequence[float] | None, day: int, *, rounded_to_day: int) -> Cell:
    """A day's value. A total is rounded only as far as still shows its growth up to `rounded_to_day`."""
    if not values:
        return Cell()
    if indicator == "new_cases":
        return number(values[day], formats.about)
    return projected(values[day], values[0], values[rounded_to_day])


def place_table(place: PlaceReport) -> Table | None:
    if not (fit := place.result(UBRISK)):
        return None
    columns = [Column(Heading(gettext("Day"), words=True), lambda day: dated(fit.days[day], formats.day_month))]
    for indicator in words.INDICATORS:
        cell = partial(_indicator_cell, indicator, getattr(fit, indicator), rounded_to_day=1)
        columns.append(Column(Heading(words.indicator_label(indicator)), cell))
    return table("ubrisk", gettext("UBrisk projection"), columns, range(len(fit.days)))


def section_table(section: SectionReport) -> Table | None:
    fits = {place: fit for place in section.everyone if (fit := place.result(UBRISK)) and not fit.reason}

    def last_day(indicator: str, place: PlaceReport) -> Cell:
        return _indicator_cell(indicator, getattr(fits[place], indicator), -1, rounded_to_day=-1)

    def turning_point(place: PlaceReport) -> Cell:
        if not (point := fits[place].turning_point):
            return Cell()
        return dated(point.day, formats.day_month)._replace(detail=gettext("peak") if point.peak else gettext("trough"))

    def basis(place: PlaceReport) -> Cell:
        return number(found.days) if (found := fits[place].basis) else Cell()

    columns = [
        Column(Heading(words.indicator_label(indicator), gettext("on day 7")), partial(last_day, indicator))
        for indicator in words.INDICATORS
    ]
    columns += [
        Column(Heading(gettext("Turning point")), turning_point, say(words.TURNING_POINT_TERM)),
        Column(Heading(gettext("Basis"), gettext("days")), basis, say(words.BASIS_TERM)),
    ]
    note = say(words.RECONCILED) if any(fit.reconciled for fit in fits.values()) else ""
    return by_place(section, "ubrisk", gettext("UBrisk projections, seven days ahead"), columns, list(fits), note)
