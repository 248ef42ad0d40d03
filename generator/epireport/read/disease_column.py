"""The disease that a table counts, where a column names it, and the rows that belong to that disease."""

import json
import shlex
from collections.abc import Iterable

import numpy as np

from epireport.errors import ReportError
from epireport.model.diseases import disease_id
from epireport.read.cells import Cells, Mask
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import key
from epireport.read.numerals import is_blank
from epireport.read.source import Source
from epireport.read.table import Table

MOST_CHOICES = 40


def rows_of_one_disease(table: Table, source: Source, faults: FaultReporter) -> tuple[str | None, Mask]:
    """Give the disease, or None where nothing names one, and which of the table's rows count it."""
    every_row = np.ones(len(table.lines), dtype=bool)
    if "disease" not in table.columns or _picked_by_filters(table, source):
        return source.disease, every_row
    ids = _disease_ids(table.columns["disease"], source)
    named = [disease for disease in ids.texts if disease]
    if not named:
        return source.disease, every_row
    if source.disease not in named and (source.disease or len(named) > 1):
        raise _question(table, ids, source.disease, faults)
    disease = source.disease or named[0]
    if (unnamed := ids.where(lambda name: not name)).any():
        problem = f"a row has figures but nothing under {quoted(table.headings['disease'])}."
        if len(named) > 1:
            raise faults.error(f"{problem} Name the disease on every row.", table.lines[unnamed])
        if not source.disease:
            faults.warn(f"{problem} It is taken to count {quoted(disease)}, as the others do.", table.lines[unnamed])
    return disease, ids.where(lambda name: name in (disease, ""))


def _disease_ids(cells: Cells, source: Source) -> Cells:
    """Return each row's disease. Names that differ only in accents, spaces or punctuation are one, or rows get lost."""
    ids = ["" if is_blank(text, source) else disease_id(text) for text in cells.texts]
    by_key = {key(disease): disease for disease in (*sorted(ids, reverse=True), source.disease or "")}
    return Cells.coded(cells.codes, [by_key[key(disease)] for disease in ids])


def _picked_by_filters(table: Table, source: Source) -> bool:
    """Tell whether the source both names its disease and says which texts of the column stand for it."""
    filtered = {key(heading) for heading, texts in source.filters.items() if texts}
    return bool(source.disease) and key(table.headings["disease"]) in filtered


def _question(table: Table, ids: Cells, given: str | None, faults: FaultReporter) -> ReportError:
    """Say why the disease is unclear, and offer those of the column, the one with the most rows first."""
    sizes = dict(zip(ids.texts, np.bincount(ids.codes).tolist(), strict=True))
    named = sorted(filter(None, sizes), key=lambda disease: (-sizes[disease], disease))
    column, first = f"the column {quoted(table.headings['disease'])}", int(np.argmax(ids.where(bool)))
    if given:
        says = quoted(table.columns["disease"].text(first)) + (" and others" if len(named) > 1 else "")
        problem = (
            f"{column} says {says}, but the disease is given as {quoted(given)}. Mend the column, or give instead:"
        )
    else:
        first = int(np.argmax(ids.where(lambda name: name not in ("", ids.text(first)))))
        problem = f"{column} names {len(named):,} diseases, and a section counts one. Add one of:"
    choices = _choices(((disease, sizes[disease]) for disease in named[:MOST_CHOICES]), faults)
    more = [f"  # and {len(named) - MOST_CHOICES:,} more"] if len(named) > MOST_CHOICES else []
    return faults.error("\n".join([problem, *choices, *more]), table.lines[first : first + 1])


def _choices(sizes: Iterable[tuple[str, int]], faults: FaultReporter) -> list[str]:
    lines = []
    for disease, rows in sizes:
        flag, setting = f"--disease {shlex.quote(disease)}", f"disease = {json.dumps(disease, ensure_ascii=False)}"
        lines.append(f"  {flag if faults.by_flags else setting}  # {rows:,} {'row' if rows == 1 else 'rows'}")
    return lines
