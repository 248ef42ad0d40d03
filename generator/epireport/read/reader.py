"""The one table reader: a user's spreadsheet and every publisher's feed go the same way."""

from pathlib import Path

from epireport.read.faults import FaultReporter
from epireport.read.feed import Feed, Sheet
from epireport.read.formats import grids, has_several_sheets
from epireport.read.header import find_header
from epireport.read.records import records_of
from epireport.read.source import Source
from epireport.read.table import table_of
from epireport.read.unpack import unpacked

__all__ = ["Feed", "read"]


def read(path: Path, source: Source, label: str | None = None) -> Feed:
    """Read a file as a resolved source describes it. Messages call the file `label`, or by its path."""
    faults = FaultReporter(label or str(path), published=source.preset is not None)
    data = unpacked(Path(path), faults)
    sheets = [_sheet(data, source, faults)]
    for more in source.more_sheets if source.more_sheets and has_several_sheets(data) else ():
        inherited = {"preset": source.preset, "name": source.name, "country": source.country}
        sheets.append(_sheet(data, more.model_copy(update=inherited), faults))
    return Feed(sheets, faults.warnings)


def _sheet(data: bytes, source: Source, faults: FaultReporter) -> Sheet:
    header = find_header(grids(data, source, faults), source, faults)
    records = records_of(table_of(header, source, faults), header.grid.delimiter, source, faults)
    sheet = Sheet(records, source, faults)
    if not sheet.latest:
        raise faults.error("has no figures for any place. Running totals need at least two days.")
    return sheet
