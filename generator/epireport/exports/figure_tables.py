"""`indicators.csv` and `figures.csv`: the columns that the analyses declare, with a value for each place."""

from collections.abc import Iterator, Sequence
from typing import Any

from epireport.analyses.exhibits import Column, Form
from epireport.analyses.registry import COLUMNS
from epireport.exports.spreadsheet import table_csv
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording.messages import say
from epireport.wording.notes import sentences

INDICATORS = tuple(key for key, (_, column) in COLUMNS.items() if column.indicator and not column.after_notes)
AFTER_NOTES = tuple(key for key, (_, column) in COLUMNS.items() if column.indicator and column.after_notes)
FIGURES = tuple(key for key, (_, column) in COLUMNS.items() if not column.indicator)
INDICATOR_COLUMNS = ("section", "place", "name", *INDICATORS, "notes", *AFTER_NOTES)
FIGURE_COLUMNS = ("section", "place", "analysis", "figure", "value")
_TYPES = {Form.GRADE: "integer", Form.DAY: "date", Form.WORD: "string", Form.YES_NO: "boolean"}


def indicator_rows(sections: Sequence[SectionReport], note: str = "") -> Iterator[tuple[object, ...]]:
    """Give a row of `INDICATOR_COLUMNS` for each place and total. `note` goes in front of each row's own notes."""
    for section in sections:
        for report in section.everyone:
            first, last = map(report.figure, INDICATORS), map(report.figure, AFTER_NOTES)
            yield section.id, report.place.id, report.place.name, *first, _notes(report, note), *last


def indicators_csv(sections: Sequence[SectionReport], note: str = "") -> str:
    return table_csv([INDICATOR_COLUMNS, *indicator_rows(sections, note)])


def figures_csv(sections: Sequence[SectionReport]) -> str:
    """A row for each value of a declared column that `indicators.csv` lacks. An undefined value has no row."""
    rows = (
        (
            section.id,
            report.place.id,
            COLUMNS[key].analysis.name,
            key,
            str(value).lower() if isinstance(value, bool) else value,
        )
        for section in sections
        for report in section.everyone
        for key in FIGURES
        if (value := report.figure(key)) is not None
    )
    return table_csv([FIGURE_COLUMNS, *rows])


def field(column: Column[Any]) -> dict[str, str]:
    """A column as a field of a Table Schema."""
    description = say(column.description, measure=column.measure) if column.measure else say(column.description)
    return {"name": column.key, "type": _TYPES.get(column.form, "number"), "description": description}


def _notes(place: PlaceReport, note: str) -> str:
    return " ".join(filter(None, (note, *sentences((*place.notes, *(flag.note for flag in place.flags))))))
