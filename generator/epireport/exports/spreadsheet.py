"""CSV that is safe to open in a spreadsheet: text stays text, and numbers stay numbers."""

import csv
import io
import math
from collections.abc import Iterable
from functools import lru_cache

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
DIGITS = 7


def table_csv(rows: Iterable[Iterable[object]]) -> str:
    """Return lines that end in a line feed. None, NaN and infinity are empty cells."""
    text = io.StringIO()
    cells = ([value if value is None or type(value) is int else _cell(value) for value in row] for row in rows)
    csv.writer(text, lineterminator="\n").writerows(cells)
    return text.getvalue()


def inert(text: str) -> str:
    """Return the text, behind an apostrophe where a spreadsheet would run it as a formula."""
    return f"'{text}" if text.startswith(FORMULA_STARTS) else text


def numeral(value: float) -> str:
    """Return seven significant digits, all of the whole part, and no exponent: 2/3 is 0.6666667."""
    if not math.isfinite(value):
        return ""
    if value.is_integer():
        return str(int(value))
    decimals = max(1, DIGITS - 1 - math.floor(math.log10(abs(value))))
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".")


@lru_cache(maxsize=1 << 14, typed=True)  # dates and names repeat from row to row
def _cell(value: object) -> object:
    if isinstance(value, str):
        return inert(value.replace("\r", "\n"))  # the csv module would not quote a lone carriage return
    return numeral(value) if isinstance(value, float) else value
