"""The one table reader: a user's spreadsheet and every publisher's feed go the same way."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path

import pandas as pd

from epireport.read.cells import Grid, LoadedColumns
from epireport.read.faults import FaultReporter
from epireport.read.feed import Feed, Sheet
from epireport.read.files.formats import grids, has_several_sheets
from epireport.read.files.frames import frame_grid
from epireport.read.files.unpack import unpacked
from epireport.read.labels import with_labels_as_rows
from epireport.read.line_list.feed import all_counts, line_list_feed
from epireport.read.line_list.survey import LINE_LIST, find_line_list
from epireport.read.meaning.inference import understood
from epireport.read.questions import Dialect
from epireport.read.recognition import recognised
from epireport.read.records import records_of
from epireport.read.source import Source
from epireport.read.strata.splits import SplitDays, with_split_explained
from epireport.read.table import table_of
from epireport.read.traps.absent_rows import keys_for_absent_rows

__all__ = ["FRAME", "Feed", "count_line_list", "read", "read_frame"]

FRAME = "The DataFrame"
"""Messages call a table in memory by this name."""


def read(
    path: Path,
    source: Source,
    label: str | None = None,
    dialect: Dialect = Dialect.CONFIG,
    *,
    any_unit: bool = False,
    every_disease: bool = False,
    loaded: LoadedColumns | None = None,
) -> Feed:
    """Read a file as a resolved source describes it. Messages call the file `label`, or by its path."""
    faults = FaultReporter(
        label or str(path),
        published=source.is_feed,
        dialect=dialect,
        any_unit=any_unit,
        every_disease=every_disease,
    )
    data, attachments = unpacked(Path(path), faults, source.member)
    found = (loaded.remembering(grid) if loaded else grid for grid in grids(data, source, faults))
    candidates, source = recognised(found, source, faults, attachments)
    if listed := line_list_feed(candidates, source, faults):
        return listed
    sheets = [_sheet(candidates, source, faults)]
    for more in source.more_sheets if source.more_sheets and has_several_sheets(data) else ():
        inherited = {"preset": source.preset, "name": source.name, "country": source.country}
        sheet_source = more.model_copy(update=inherited | {"disease": sheets[-1].disease or more.disease})
        sheets.append(_sheet(grids(data, sheet_source, faults), sheet_source, faults))
    return Feed(sheets, faults)


def read_frame(frame: pd.DataFrame, source: Source, any_unit: bool = False) -> Feed:
    """Read a DataFrame with the same checks as a file. Its first row is line 2."""
    faults = FaultReporter(FRAME, published=source.is_feed, dialect=Dialect.PYTHON, any_unit=any_unit)
    candidates, source = recognised([frame_grid(frame, faults)], source, faults)
    return line_list_feed(candidates, source, faults) or Feed([_sheet(candidates, source, faults)], faults)


def count_line_list(path: Path, source: Source, faults: FaultReporter, day: date | None = None) -> bytes:
    """Return a line list's counts as CSV. Groups are as they stood on `day`, or else on the last day."""
    data, _ = unpacked(path, faults, source.member)
    candidates = list(grids(data, source, faults))
    if not (survey := find_line_list(candidates, source, faults)):
        raise faults.error(
            f"seems to hold counts already. If each row is a case, add {faults.written(layout=LINE_LIST)}."
        )
    return all_counts(survey, source, faults, day)


def _sheet(candidates: Iterable[Grid], source: Source, faults: FaultReporter) -> Sheet:
    header, source = understood(candidates, source, faults)
    table = with_labels_as_rows(table_of(header, source, faults), source, faults)
    records = records_of(table, header.grid.delimiter, source, faults)
    if keys := keys_for_absent_rows(records, source, faults):
        source = source.with_keys(keys)
        records = records_of(table, header.grid.delimiter, source, faults)
    try:
        sheet = Sheet(records, source, faults, table.headings)
    except SplitDays as split:
        return _sheet([header.grid], with_split_explained(split, header, source, faults), faults)
    if not sheet.latest:
        raise faults.error("has no figures for any place. Running totals need at least two days.")
    return sheet
