"""A file's format, told from its bytes."""

import io
import json
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook

from epireport.errors import suggest
from epireport.read import limits
from epireport.read.cells import Cells, Grid, Ints, grid_of, text_of
from epireport.read.faults import FaultReporter
from epireport.read.files.delimited import delimited_grids
from epireport.read.files.encoding import decoded
from epireport.read.files.unpack import ZIP, check_size
from epireport.read.publishers.dhis2 import analytics_rows
from epireport.read.source import Source

_ERROR_CELL = re.compile(rb'<c r="[A-Z]+(\d+)"[^>]* t="e"[^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>#(?!N/A)')
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


def _is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, _OLD_WORKBOOK))


def has_several_sheets(data: bytes) -> bool:
    return _is_workbook(data) and len(CalamineWorkbook.from_filelike(io.BytesIO(data)).sheet_names) > 1


def grids(data: bytes, source: Source, faults: FaultReporter) -> Iterator[Grid]:
    """Return the ways to see a table in the bytes, the likeliest first."""
    if _is_workbook(data):
        return _sheets(data, source.sheet, faults)
    if data.startswith(b"PAR1"):
        return iter([_parquet(data, faults)])
    if data.startswith(b"%PDF"):
        raise faults.error("is a PDF, not a table. Give a CSV, TSV, xlsx or Parquet file.")
    text = decoded(data, source.encoding, faults)
    start = text[:1000].lstrip()
    if not start and not text.strip():
        raise faults.error("is empty. It needs a header such as place,date,cases and a row for each place and day.")
    if re.match(r"<(!doctype|!--|\?xml|html|head|body|meta|title|script|div|h1|p>|error)", start, re.IGNORECASE):
        raise faults.error("is a web page (HTML or XML), not a table. Check that the address leads to the file itself.")
    if re.match(r'(\[\s*)?\{\s*"', start):
        return iter([_json(text, faults)])
    return iter(delimited_grids(text, faults))


def _sheets(data: bytes, wanted: str | None, faults: FaultReporter) -> Iterator[Grid]:
    if data.startswith(ZIP):
        _inspect(data, faults)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = book.sheet_names
        if wanted:
            names = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
            if not names and not (faults.published and len(book.sheet_names) == 1):
                raise faults.error(f"has no sheet '{wanted}'. {suggest(wanted, book.sheet_names)}")
        for name in names or book.sheet_names:
            yield grid_of(book.get_sheet_by_name(name).to_python(skip_empty_area=False), name)
    except CalamineError as error:
        raise faults.error(f"is not a workbook that can be read ({error}). Save it again as xlsx or CSV.") from error


def _inspect(data: bytes, faults: FaultReporter) -> None:
    """A sheet is loaded as a full rectangle, so one far cell could take all the memory; and errors load as blanks."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    for name in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            xml = archive.read(name)
            if b't="e"' in xml and (rows := _ERROR_CELL.findall(xml)):
                faults.warn("a cell holds a spreadsheet error, and is taken as not reported.", list(map(int, rows)))
            letters = max(set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml)), key=lambda x: (len(x), x), default=b"")
            columns = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))
            if (
                columns
                and columns * max(map(int, re.findall(rb'row r="(\d+)"', xml)), default=0) > limits.MAX_SHEET_CELLS
            ):
                raise faults.error(
                    f"has a sheet that spans more than the limit of {limits.MAX_SHEET_CELLS:,} cells, "
                    f"out to column {letters.decode()}. Delete stray cells, or save the table as CSV."
                )


def _parquet(data: bytes, faults: FaultReporter) -> Grid:
    import pyarrow as pa  # slow to load, and few files need it
    import pyarrow.parquet as pq

    damaged = "is a cut-off or damaged Parquet file ({}). Save or download it again."
    try:
        file = pq.ParquetFile(io.BytesIO(data))
    except (pa.ArrowException, OSError, ValueError) as error:
        raise faults.error(damaged.format(error)) from error
    if file.metadata.num_rows > limits.MAX_ROWS:
        raise faults.error(f"has more than the limit of {limits.MAX_ROWS:,} rows. Keep those that the report needs.")
    check_size(sum(file.metadata.row_group(at).total_byte_size for at in range(file.num_row_groups)), faults)
    names = file.schema_arrow.names

    def column(name: str) -> Cells:
        values = file.read([name]).column(0).combine_chunks()
        coded = values if pa.types.is_dictionary(values.type) else values.dictionary_encode()
        blank = len(coded.dictionary)
        codes = coded.indices.cast(pa.int64()).fill_null(blank).to_numpy()
        return Cells.coded(np.append(blank, codes), [*coded.dictionary.to_pylist(), None])

    def load(positions: Sequence[int]) -> tuple[Ints, list[Cells]]:
        try:
            return np.arange(1, file.metadata.num_rows + 2), [column(names[at]) for at in positions]
        except (pa.ArrowException, OSError, OverflowError, ValueError) as error:
            raise faults.error(damaged.format(error)) from error

    return Grid([[text_of(name) for name in names]], load)


def _json(text: str, faults: FaultReporter) -> Grid:
    try:
        document = json.loads(text)
        if isinstance(document, dict) and {"headers", "rows"} <= set(document):
            return grid_of(analytics_rows(document))
        if isinstance(document, dict) and "dimension" not in document:
            document = _page_of_records(document, faults)
        if isinstance(document, dict):
            return grid_of(_json_stat(document, faults))
        names = list(dict.fromkeys(name for record in document for name in record))
        return grid_of([names, *([text_of(record.get(name)) for name in names] for record in document)])
    except json.JSONDecodeError as error:
        raise faults.error(f"is cut-off or faulty JSON ({error.msg}). Save it again.", [error.lineno]) from error
    except (LookupError, TypeError, AttributeError, ValueError, RecursionError) as error:
        raise faults.error("is JSON, but neither a list of records nor JSON-stat nor DHIS2's.") from error


def _page_of_records(document: dict[str, Any], faults: FaultReporter) -> list[dict[str, Any]]:
    """Return the records that an API has wrapped, as UKHSA's, WHO's and DHIS2's do. One page of several is refused."""
    (records,) = (document[name] for name in ("results", "value", "dataValues") if name in document)
    if document.get("next") or document.get("previous") or document.get("@odata.nextLink"):
        raise faults.error("is only one page of a longer answer. Download the whole table as CSV, or ask for less.")
    return records


def _json_stat(document: dict[str, Any], faults: FaultReporter) -> list[list[Any]]:
    """Return a JSON-stat 2 cube as rows: a column for each dimension, and `value`."""
    categories = []
    for name in document["id"]:
        category = document["dimension"][name]["category"]
        index = category.get("index") or list(category["label"])
        categories.append(sorted(index, key=index.__getitem__) if isinstance(index, dict) else index)
    if math.prod(map(len, categories)) > limits.MAX_ROWS:
        raise faults.error(f"has more than the limit of {limits.MAX_ROWS:,} values. Ask for a smaller part of it.")
    values = document["value"]
    filled = {int(at): value for at, value in (values.items() if isinstance(values, dict) else enumerate(values))}
    rows = [[*keys, text_of(filled[at])] for at, keys in enumerate(product(*categories)) if at in filled]
    return [[*document["id"], "value"], *rows]
