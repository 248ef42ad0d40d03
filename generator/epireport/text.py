"""Files that people type: the config and markdown."""

import codecs
from pathlib import Path

from epireport.errors import ReportError


def decoded(data: bytes, path: Path) -> str:
    """UTF-8, or UTF-16 with its mark, with any kind of line end. Other encodings cannot be told apart in prose."""
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ReportError(f"{path}, line {line}: this is not UTF-8 text. Save the file again as UTF-8.") from None
