"""A file's bytes, out of gzip or zip, within the size limit."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from epireport.errors import suggest
from epireport.read import limits
from epireport.read.faults import FaultReporter, quoted
from epireport.read.publishers.survstat import INFO
from epireport.read.questions import MOST_ANSWERS, Answer
from epireport.read.recognition import identified

ZIP = b"PK\x03\x04"
GZIP = b"\x1f\x8b"
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype"}
_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".ods", ".parquet"}
_LAYERS = 3
_HEAD_BYTES = 20_000


class Unpacked(NamedTuple):
    """The table in a file, and what describes it."""

    table: bytes
    """Bytes that still start as a zip are a workbook."""
    attachments: dict[str, bytes]
    """Each file beside the table that says what it holds is here under its name."""


def unpacked(path: Path, faults: FaultReporter, member: str | None = None) -> Unpacked:
    """Return the table in a file. Of several in a zip, `member` names one."""
    try:
        with path.open("rb") as stream:
            check_size(path.stat().st_size, faults)
            data = _bounded(stream, faults)
    except OSError as error:
        raise faults.error(f"cannot be read ({error.strerror}). Check the path.") from error
    try:
        return _opened(data, member, faults)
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


def _opened(data: bytes, wanted: str | None, faults: FaultReporter) -> Unpacked:
    attachments: dict[str, bytes] = {}
    for _ in range(_LAYERS + 1):
        if data.startswith(GZIP):
            data = _bounded(gzip.GzipFile(fileobj=io.BytesIO(data)), faults)
        elif data.startswith(ZIP):
            archive = zipfile.ZipFile(io.BytesIO(data))
            check_size(sum(member.file_size for member in archive.infolist()), faults)
            if _WORKBOOK_PARTS & set(archive.namelist()):
                if damaged := archive.testzip():  # also proves that the stated sizes are true
                    raise zipfile.BadZipFile(f"bad checksum in {damaged}")
                return Unpacked(data, attachments)
            data = _extracted(archive, _chosen_table(archive, wanted, faults))
            for name in (name for name in archive.namelist() if PurePosixPath(name).name == INFO):
                attachments[INFO] = _extracted(archive, name)
        else:
            return Unpacked(data, attachments)
    raise faults.error(f"is packed more than {_LAYERS} times over, which is the limit. Unpack it first.")


def _extracted(archive: zipfile.ZipFile, name: str) -> bytes:
    with archive.open(name) as stream:
        return stream.read(archive.getinfo(name).file_size + 1)


def _chosen_table(archive: zipfile.ZipFile, wanted: str | None, faults: FaultReporter) -> str:
    """Return the name of the table to read. Where some are known exports, as in FluView's zip, only those count."""
    files = [name for name in archive.namelist() if not (name.endswith("/") or PurePosixPath(name).name[:1] == ".")]
    if wanted:
        named = [name for name in files if wanted.casefold() in (name.casefold(), PurePosixPath(name).name.casefold())]
        if len(named) != 1 and len(files) != 1:
            raise faults.error(f"has no single file {quoted(wanted)}. {suggest(wanted, files)}")
        return (named or files)[0]
    tables = [name for name in files if PurePosixPath(name).suffix.lower() in _TABLES] or files
    if not tables:
        raise faults.error("is a zip of 0 files. Download it again.")
    if len(tables) == 1:
        return tables[0]
    known = {name: preset for name in tables[:MOST_ANSWERS] if (preset := _export_in(archive, name))}
    if len(known) == 1:
        faults.infer(f"of its files, {quoted(name := next(iter(known)))} is read", member=name)
        return name
    answers = [Answer({"member": name}, known.get(name, "a table")) for name in sorted(known or tables)]
    raise faults.ask(f"is a zip of {len(tables)} files, and a source is one table.", answers)


def _export_in(archive: zipfile.ZipFile, name: str) -> str | None:
    """Return what a packed CSV file is, if its header is that of a known export."""
    with archive.open(name) as stream:
        lines = stream.read(_HEAD_BYTES).decode(errors="replace").splitlines()
    found = identified([[cell.strip('" \ufeff') for cell in line.split(",")] for line in lines])
    return found and f"the export that the preset {found[1].preset} reads"
