"""A table as text, whatever its format. A column keeps each distinct text once, so that it is parsed once."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
HEAD_ROWS = 100
"""The header must be among this many first rows."""
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")


def text_of(value: Any) -> str:
    """Return a cell as trimmed text.

    A stored fraction gets an exponent, so that its point never passes for a separator.
    """
    if isinstance(value, str):
        if value.isascii() and value.isprintable():
            return value.strip()
        return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", value)).split())
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, float | np.floating):
        if math.isnan(value):
            return ""
        return str(int(value)) if value.is_integer() else np.format_float_scientific(value, trim="0")
    return value.isoformat()[:10] if isinstance(value, date) else str(value)


@dataclass(frozen=True)
class Cells:
    """One column: row i holds `texts[codes[i]]`."""

    codes: Ints
    texts: list[str]

    @staticmethod
    def of(values: Any) -> Cells:
        codes, distinct = pd.factorize(np.asarray(values, dtype=object), use_na_sentinel=False)
        return Cells.coded(codes, distinct)

    @staticmethod
    def coded(codes: NDArray[np.integer], values: Iterable[Any]) -> Cells:
        merged, texts = pd.factorize(np.array([text_of(value) for value in values], dtype=object))
        return Cells(merged[codes], texts.tolist())

    @staticmethod
    def joined(columns: Sequence[Cells]) -> Cells:
        """Return the columns one under another."""
        starts = np.cumsum([0, *(len(column.texts) for column in columns)])
        codes = np.concatenate([column.codes + start for column, start in zip(columns, starts, strict=False)])
        return Cells.coded(codes, [text for column in columns for text in column.texts])

    def __getitem__(self, rows: Mask | Ints | slice) -> Cells:
        """Return those rows, without the texts that none of them holds."""
        codes = self.codes[rows]
        used = np.bincount(codes, minlength=len(self.texts)) > 0
        return Cells((np.cumsum(used) - 1)[codes], [self.texts[code] for code in np.flatnonzero(used)])

    def text(self, row: int) -> str:
        return self.texts[self.codes[row]]

    def where(self, test: Callable[[str], object]) -> Mask:
        return np.array([bool(test(text)) for text in self.texts], dtype=bool)[self.codes]

    def combined(self, other: Cells, join: Callable[[str, str], str]) -> Cells:
        """Return a column made from this one and another, row by row."""
        width = len(other.texts)
        codes, pairs = pd.factorize(self.codes * width + other.codes)
        return Cells.coded(codes, [join(self.texts[pair // width], other.texts[pair % width]) for pair in pairs])


@dataclass(frozen=True)
class Grid:
    """A sheet, or a text file split at one delimiter, before its header is known."""

    head: list[list[str]]
    """These are the first rows, in which the header is looked for."""
    load: Callable[[Sequence[int]], tuple[Ints, list[Cells]]]
    """This takes column positions, and returns every row's line number and those columns in full."""
    sheet: str | None = None
    delimiter: str | None = None
    cut_short: bool = False
    """This is true if the text ends in the middle of a row."""
    widths: Callable[[int], Ints | None] = lambda most: None
    """This returns each row's number of cells, or None where it is plain that no row has more than `most`."""


class LoadedColumns:
    """Keeps the columns that were loaded from one file, which is read once for each of its diseases."""

    def __init__(self) -> None:
        self._kept: dict[tuple[object, ...], tuple[Ints, list[Cells]]] = {}

    def remembering(self, grid: Grid) -> Grid:
        def load(positions: Sequence[int]) -> tuple[Ints, list[Cells]]:
            if (key := (grid.sheet, grid.delimiter, *positions)) not in self._kept:
                self._kept[key] = grid.load(positions)
            return self._kept[key]

        return replace(grid, load=load)


def grid_of(rows: Sequence[Sequence[Any]], sheet: str | None = None) -> Grid:
    """Return the grid of rows that are all equally long."""

    def load(positions: Sequence[int]) -> tuple[Ints, list[Cells]]:
        return np.arange(1, len(rows) + 1), [Cells.of([row[at] for row in rows]) for at in positions]

    return Grid([[text_of(cell) for cell in row] for row in rows[:HEAD_ROWS]], load, sheet)
