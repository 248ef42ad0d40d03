"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import islice

import numpy as np
import pandas as pd

from epireport.read import limits
from epireport.read.cells import HEAD_ROWS, Cells, Grid, Ints, text_of
from epireport.read.faults import FaultReporter

_DELIMITERS = ",;\t|"
_QUOTES = "has a quotation mark that is never closed, or the file is cut off. Close or remove the mark."


def delimited_grids(text: str, faults: FaultReporter) -> list[Grid]:
    """Return the text split at each delimiter that it holds, the one that gives the most regular rows first."""
    if text.count("\n") > limits.MAX_ROWS:
        raise faults.error(f"has more than the limit of {limits.MAX_ROWS:,} rows. Keep those that the report needs.")
    if _is_split_by_spaces(text[:20_000].split("\n")[:HEAD_ROWS][:-1]):
        text = "\n".join("\t".join(line.split()) for line in text.split("\n"))
    start = text[:4_000_000]
    text = re.sub(r'\A"?sep=."?[,;]*(?=\n)', "", text)
    grids = []
    for delimiter in [mark for mark in _DELIMITERS if mark in start] or [","]:
        head = _head(text[: len(start)], delimiter)
        load = partial(_load, text, delimiter, faults)
        cut_short, widths = _is_cut_short(text, delimiter), partial(_widths, text, delimiter)
        grids.append(Grid(head, load, delimiter=delimiter, cut_short=cut_short, widths=widths))
    return sorted(grids, key=_regularity, reverse=True)


def _is_split_by_spaces(lines: Sequence[str]) -> bool:
    """Tell whether a text is a table with no delimiter in its header, and as many words on every line."""
    widths = {len(line.split()) for line in lines if line.strip()}
    has_marks = any(mark in lines[0] for mark in _DELIMITERS) if lines else True
    return not has_marks and len(lines) > 2 and len(widths) == 1 and min(widths) > 1


def _head(text: str, delimiter: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        for row in islice(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), HEAD_ROWS):
            rows.append([text_of(cell) for cell in row])
    except csv.Error:
        pass  # loading the rest names the line
    return rows


def _widths(text: str, delimiter: str, most: int) -> Ints | None:
    if all(line.count(delimiter) < most for line in io.StringIO(text)):
        return None
    try:
        return np.array([len(row) for row in csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)])
    except csv.Error:
        return None  # loading the rows has named any fault that matters


def _regularity(grid: Grid) -> tuple[int, int]:
    widths = Counter(len(row) for row in grid.head if len(row) > 1)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def _is_cut_short(text: str, delimiter: str) -> bool:
    last = _head("\n".join(text[-200_000:].split("\n")[-3:]), delimiter)
    return not text.endswith("\n") and len(last) == 3 and len(last[2]) < len(last[1]) == len(last[0])


def _load(text: str, delimiter: str, faults: FaultReporter, positions: Sequence[int]) -> tuple[Ints, list[Cells]]:
    # A made-up first row as wide as needed lets titles and footnotes be of any width.
    names = delimiter.join(map(str, range(max(positions) + 2)))
    try:
        frame = pd.read_csv(
            io.BytesIO(f"{names}\n{text}".encode(errors="replace")),
            sep=delimiter,
            usecols=sorted(set(positions)),
            index_col=False,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except ValueError as error:
        _first_lines(text, delimiter, faults)
        raise faults.error(f"cannot be split into cells ({error}). Save it again as CSV.") from error
    lines = np.arange(1, len(frame) + 1)
    if len(frame) != text.count("\n") + (not text.endswith("\n")):
        lines = _first_lines(text, delimiter, faults)
    return lines, [Cells.of(frame[str(at)]) for at in positions]


def _first_lines(text: str, delimiter: str, faults: FaultReporter) -> Ints:
    """Return the line on which each row starts, where quoted cells run over several."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    lines = [1]
    try:
        for row in reader:
            if any(sum(part.count(delimiter) >= len(row) - 1 > 1 for part in cell.split("\n")[1:]) > 2 for cell in row):
                raise csv.Error("a cell has swallowed whole rows")
            lines.append(reader.line_num + 1)
    except csv.Error as error:
        raise faults.error(_QUOTES, lines[-1:]) from error
    return np.array(lines[:-1])
