"""UBrisk's workbook: the five indicators by region and day, as an .xlsx file."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from epireport.analyses.ubrisk.projection import UBrisk
from epireport.model.phrase import Phrase
from epireport.model.place import Place
from epireport.wording.messages import gettext, pgettext, say
from epireport.wording.notes import sentences
from epireport.wording.nouns import place_name
from epireport.wording.ubrisk import INDICATORS, indicator_label

ABOUT = (
    Phrase("Projections by the UBrisk method of Montserrat Guillen (Riskcenter, Universitat de Barcelona, 2020)."),
    Phrase(
        "They continue recent trends and are not observations. An empty cell has no projection; see the sheet Places."
    ),
    Phrase("Cells hold unrounded values, so that scaled regions add up to the whole."),
)
LONGEST_SHEET_NAME = 31
FIRST_DATE = date(1900, 3, 1)
"""Spreadsheets get earlier dates wrong, so those are written as text."""

Cell = str | float | date | None


def workbook(title: str, rows: Sequence[tuple[Place, UBrisk]], created: date, simulated: bool = False) -> bytes:
    """Three sheets: a row for each place and day, a row for each place, and what the figures are."""
    stream = BytesIO()
    warning = [gettext("SIMULATED DATA: these figures describe no real outbreak.")] if simulated else []
    with Workbook(stream, {"in_memory": True}) as book:
        book.set_properties(
            {"title": title, "created": datetime.combine(created, time()), "comments": "".join(warning)}
        )
        named = [(gettext("Place"), 28), (gettext("Code"), 10)]
        columns = [*named, (gettext("Date"), 12), (gettext("Days ahead"), 13)]
        columns += [(indicator_label(indicator), 22) for indicator in INDICATORS]
        _sheet(book, pgettext("sheet", "Projections"), warning, columns, [line for row in rows for line in _days(*row)])
        columns = [*named, (gettext("Data up to"), 13), (gettext("Turning point"), 15), (gettext("Kind"), 9)]
        columns += [(gettext("Basis (days)"), 14), (gettext("Notes"), 120)]
        _sheet(book, pgettext("sheet", "Places"), warning, columns, [_place(*row) for row in rows])
        about = (gettext("Edition of {day}.", day=created.isoformat()), *map(say, ABOUT))
        _sheet(book, pgettext("sheet", "About"), warning, [(title, 120)], [[line] for line in about])
    return stream.getvalue()


def _days(place: Place, result: UBrisk) -> list[list[Cell]]:
    indicators = [getattr(result, name) for name in INDICATORS]
    return [
        [place_name(place), place.id, day, index + 1, *(values[index] if values else None for values in indicators)]
        for index, day in enumerate(result.days)
    ]


def _place(place: Place, result: UBrisk) -> list[Cell]:
    turning = result.turning_point
    kind = gettext("peak") if turning and turning.peak else gettext("trough")
    shape: list[Cell] = [turning.day, kind] if turning else [None, None]
    notes = " ".join(sentences(filter(None, (result.reason, *result.notes, result.shape_reason))))
    return [place_name(place), place.id, result.origin, *shape, result.basis.days if result.basis else None, notes]


def _sheet_name(book: Any, wanted: str) -> str | None:
    """A translated name as Excel allows it, or None, which numbers the sheet, if that is empty or taken."""
    name = re.sub(r"[][:*?/\\]", " ", wanted)[:LONGEST_SHEET_NAME].strip("' ")
    return name if name and name.lower() not in map(str.lower, book.sheetnames) else None


def _sheet(book: Any, name: str, warning: list[str], columns: list[tuple[str, int]], lines: list[list[Cell]]) -> None:
    """Write a table. Each cell is written by its type, so that no text is ever taken for a formula or a link."""
    sheet = book.add_worksheet(_sheet_name(book, name))
    bold, number, day = map(book.add_format, ({"bold": True}, {"num_format": "#,##0"}, {"num_format": "yyyy-mm-dd"}))
    header = len(warning)
    sheet.freeze_panes(header + 1, 0)
    for column, (_, width) in enumerate(columns):
        sheet.set_column(column, column, width)
    table: list[Sequence[Cell]] = [*([line] for line in warning), [heading for heading, _ in columns], *lines]
    for row, line in enumerate(table):
        for column, value in enumerate(line):
            if isinstance(value, date) and value >= FIRST_DATE:
                sheet.write_datetime(row, column, value, day)
            elif isinstance(value, int | float):
                sheet.write_number(row, column, value, number)
            elif value:
                sheet.write_string(row, column, str(value), bold if row <= header else None)
