"""From bytes to text."""

import codecs
import re

from charset_normalizer import from_bytes

from epireport.read.faults import FaultReporter

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WESTERN = "cp1252"
_CODE_PAGES = ("cp1250", "mac_roman", "cp850", "cp1251", "cp1253", "cp1254", "cp1257")
_FOREIGN_WORD = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_STRAY = re.compile("[\udc80-\udcff]")
_BINARY = re.compile("[\x00-\x08\x0e-\x1a]")
_SIGNS = re.compile("^[“„‘«¿¡©]+|[”“’»…†‡°ºª®²¹]+$|(?<![^\\W\\d])[–—€£§·×±]+(?![^\\W\\d])|[\xa0’–—·]")


def decoded(data: bytes, encoding: str | None, faults: FaultReporter) -> str:
    """Return the text, with plain line ends.

    A byte-order mark or valid UTF-8 wins over `encoding`, as files get re-saved.
    """
    chosen = _evident(data) or encoding or _code_page(data, faults)
    try:
        text = data.decode(chosen, "surrogateescape" if chosen.startswith("utf-8") else "strict")
    except LookupError as error:
        raise faults.error(f"encoding = '{chosen}' is not an encoding. Try 'utf-8' or 'cp1252'.") from error
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise faults.error(f"is not {chosen} text. Save it as UTF-8, or set `encoding`.", [line]) from error
    text = text.rstrip("\x00\x1a")
    if len(_BINARY.findall(text[:2000])) > 0.05 * len(text[:2000]) + 2:
        raise faults.error("is not a table. Give a CSV, TSV, xlsx or Parquet file.")
    if not text.isascii() and (stray := _STRAY.search(text)):
        faults.warn("a letter is not UTF-8, and was read as cp1252.", [text.count("\n", 0, stray.start()) + 1])
        text = _STRAY.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode(_WESTERN, "replace"), text)
    text = text.replace("\x00", "")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _evident(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    start = data[:400]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[::2].count(0) > len(start) / 4:
        return "utf-16-be"
    text = data.decode(errors="surrogateescape")
    if text.isascii() or not _STRAY.search(text):
        return "utf-8"
    sample = text[:5_000_000]  # UTF-8 with a few bytes pasted in from elsewhere is still UTF-8
    return "utf-8" if len(re.findall("[\xa0-\ud7ff]", sample)) > 2 * len(_STRAY.findall(sample)) else None


def _code_page(data: bytes, faults: FaultReporter) -> str:
    """Windows' Western code page where it gives well-formed words. Any other is a guess, and is reported."""
    words = set(_FOREIGN_WORD.findall(data[:5_000_000]))
    scores = {name: sum(_is_word(word, name) for word in words) for name in (_WESTERN, *_CODE_PAGES)}
    best = max(scores, key=scores.__getitem__)
    if best == _WESTERN and scores[best] > len(words) / 2:
        return best
    if scores[best] <= len(words) / 2:
        guess = from_bytes(data[:200_000]).best()
        best = guess.encoding if guess else "latin-1"
    faults.warn(f"is not UTF-8, and was read as {best}. If names look wrong, save it as UTF-8 or set `encoding`.")
    return best


def _is_word(raw: bytes, encoding: str) -> bool:
    """Tell whether bytes read as letters of one script, in ordinary case: Aragón, but not Arag—n or £ódŸ."""
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError:
        return False
    if re.search("[a-z]—[a-z]|[a-z]–[a-z]", text):
        return False
    for word in _SIGNS.sub(" ", text).split():
        latin = [ord(char) < 0x250 for char in word]
        only_accents = all(latin) and len(word) > 3 and not any(char.isascii() for char in word)
        cased = word.islower() or word.isupper() or word.istitle()
        if not word.isalpha() or not cased or only_accents or any(latin) != all(latin):
            return False
    return True
