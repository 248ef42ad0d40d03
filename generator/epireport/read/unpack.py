"""A file's bytes, out of gzip or zip, within the size limit."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from epireport.read import limits
from epireport.read.faults import FaultReporter

ZIP = b"PK\x03\x04"
GZIP = b"\x1f\x8b"
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype"}
_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".ods", ".parquet"}
_LAYERS = 3


def unpacked(path: Path, faults: FaultReporter) -> bytes:
    """Return the table in a file. Bytes that still start as a zip are a workbook."""
    try:
        with path.open("rb") as stream:
            check_size(path.stat().st_size, faults)
            data = _bounded(stream, faults)
    except OSError as error:
        raise faults.error(f"cannot be read ({error.strerror}). Check the path.") from error
    try:
        return _opened(data, faults)
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError) as error:
        raise faults.error(f"is cut off, damaged or locked ({error}). Save or download it again.") from error


def check_size(size: int, faults: FaultReporter) -> None:
    if size > limits.MAX_BYTES:
        raise faults.error(
            f"is too large: it holds more than the limit of {limits.MAX_BYTES / 1e6:,.0f} MB once unpacked. "
            "Keep only the rows and columns that the report needs."
        )


def _bounded(stream: io.BufferedIOBase, faults: FaultReporter) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(1 << 24):
        chunks.append(chunk)
        size += len(chunk)
        check_size(size, faults)
    return b"".join(chunks)


def _opened(data: bytes, faults: FaultReporter) -> bytes:
    for _ in range(_LAYERS + 1):
        if data.startswith(GZIP):
            data = _bounded(gzip.GzipFile(fileobj=io.BytesIO(data)), faults)
        elif data.startswith(ZIP):
            archive = zipfile.ZipFile(io.BytesIO(data))
            check_size(sum(member.file_size for member in archive.infolist()), faults)
            if _WORKBOOK_PARTS & set(archive.namelist()):
                if damaged := archive.testzip():  # also proves that the stated sizes are true
                    raise zipfile.BadZipFile(f"bad checksum in {damaged}")
                return data
            member = archive.getinfo(_only_table(archive.namelist(), faults))
            with archive.open(member) as stream:
                data = stream.read(member.file_size + 1)
        else:
            return data
    raise faults.error(f"is packed more than {_LAYERS} times over, which is the limit. Unpack it first.")


def _only_table(names: list[str], faults: FaultReporter) -> str:
    files = [name for name in names if not name.endswith("/") and not PurePosixPath(name).name.startswith(".")]
    tables = [name for name in files if PurePosixPath(name).suffix.lower() in _TABLES] or files
    if len(tables) != 1:
        raise faults.error(f"is a zip of {len(tables)} files ({', '.join(tables[:5])}). Give the one table by itself.")
    return tables[0]
