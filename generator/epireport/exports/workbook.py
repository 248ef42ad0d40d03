"""UBrisk's workbook: the five indicators by region and day, as an .xlsx file."""

from collections.abc import Sequence
from datetime import date, datetime, time
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from epireport.analyses.ubrisk.projection import UBrisk
from epireport.model.place import Place

INDICATORS = {
    "new_cases": "New cases",
    "cases": "Total cases",
    "deaths": "Total deaths",
    "admissions": "Total admissions",
    "icu_admissions": "Total ICU admissions",
}
ABOUT = (
    "Projections by the UBrisk method of Montserrat Guillen (Riskcenter, Universitat de Barcelona, 2020).",
    "They continue recent trends and are not observations. An empty cell has no projection; see the sheet Places.",
    "Cells hold unrounded values, so that scaled regions add up to the whole.",
)
SIMULATED = "SIMULATED DATA: these figures describe no real outbreak."
FIRST_DATE = date(1900, 3, 1)
"""Spreadsheets get earlier dates wrong, so those are written as text."""

Cell = str | float | date | None


def workbook(title: str, rows: Sequence[tuple[Place, UBrisk]], created: date, simulated: bool = False) -> bytes:
    """Three sheets: a row for each place and day, a row for each place, and what the figures are."""
    stream = BytesIO()
    warning = [SIMULATED] if simulated else []
    with Workbook(stream, {"in_memory": True}) as book:
        book.set_properties(
            {"title": title, "created": datetime.combine(created, time()), "comments": "".join(warning)}
        )
        columns = {"Place": 28, "Code": 10, "Date": 12, "Days ahead": 13} | dict.fromkeys(INDICATORS.values(), 22)
        _sheet(book, "Projections", warning, columns, [line for row in rows for line in _days(*row)])
        columns = {"Place": 28, "Code": 10, "Data up to": 13, "Turning point": 15, "Kind": 9, "Basis (days)": 14}
        _sheet(book, "Places", warning, columns | {"Notes": 120}, [_place(*row) for row in rows])
        _sheet(book, "About", warning, {title: 120}, [[line] for line in (f"Edition of {created}.", *ABOUT)])
    return stream.getvalue()


def _days(place: Place, result: UBrisk) -> list[list[Cell]]:
    indicators = [getattr(result, name) for name in INDICATORS]
    return [
        [place.name, place.id, day, index + 1, *(values[index] if values else None for values in indicators)]
        for index, day in enumerate(result.days)
    ]


def _place(place: Place, result: UBrisk) -> list[Cell]:
    turning = result.turning_point
    shape: list[Cell] = [turning.day, "peak" if turning.peak else "trough"] if turning else [None, None]
    notes = " ".join(filter(None, (result.reason, *result.notes, result.shape_reason)))
    return [place.name, place.id, result.origin, *shape, result.basis.days if result.basis else None, notes]


def _sheet(book: Any, name: str, warning: list[str], columns: dict[str, int], lines: list[list[Cell]]) -> None:
    """Write a table. Each cell is written by its type, so that no text is ever taken for a formula or a link."""
    sheet = book.add_worksheet(name)
    bold, number, day = map(book.add_format, ({"bold": True}, {"num_format": "#,##0"}, {"num_format": "yyyy-mm-dd"}))
    header = len(warning)
    sheet.freeze_panes(header + 1, 0)
    for column, width in enumerate(columns.values()):
        sheet.set_column(column, column, width)
    table: list[Sequence[Cell]] = [*([line] for line in warning), list(columns), *lines]
    for row, line in enumerate(table):
        for column, value in enumerate(line):
            if isinstance(value, date) and value >= FIRST_DATE:
                sheet.write_datetime(row, column, value, day)
            elif isinstance(value, int | float):
                sheet.write_number(row, column, value, number)
            elif value:
                sheet.write_string(row, column, str(value), bold if row <= header else None)
