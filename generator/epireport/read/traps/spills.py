"""Rows of a text file that an unquoted delimiter has split into too many cells."""

import re
from collections.abc import Collection, Mapping
from itertools import pairwise

import numpy as np

from epireport.read.calendars.spellings import days
from epireport.read.cells import Cells, Ints, Mask
from epireport.read.faults import FaultReporter, quoted
from epireport.read.header import Header
from epireport.read.numerals import BLANKS, is_number
from epireport.read.source import COUNTS


def refuse_spilt_rows(
    header: Header, cells: Mapping[int, Cells], dated: Mask, lines: Ints, faults: FaultReporter
) -> None:
    names = len(header.names)
    spilt = dated & cells[names].where(is_number)
    if (widths := header.grid.widths(names)) is not None and len(widths := widths[header.row + 1 :]) == len(lines):
        figures = [at for role, found in header.roles.items() if role in (*COUNTS, "value") for at in found]
        spilt |= _spilt(widths, names, cells, dated, figures)
    if spilt.any():
        raise faults.error(
            f"has more cells than the header has names. Put quotation marks round a number or name with "
            f"{quoted(header.grid.delimiter or '')} in it, or name the last column.",
            lines[spilt],
        )


def _spilt(widths: Ints, names: int, cells: Mapping[int, Cells], dated: Mask, figures: Collection[int]) -> Mask:
    """Tell which rows of data have cells out of place. `cells` has columns by position, and the one after the last.

    A row that is too wide is let pass if it is a footnote, or if its date and figures are where they should be and
    it only ends in a stray delimiter or in more words.
    """
    wide = widths > names
    if not wide.any():
        return wide
    shifted_date = ~dated & np.logical_or.reduce([column.where(_is_date) for column in cells.values()])
    misplaced = np.zeros_like(wide)
    for position in figures if not wide[dated].all() else ():
        misplaced |= cells[position].where(lambda text: not (is_number(text) or text.lower() in BLANKS))
    for first, second in pairwise(sorted(figures)) if not wide[dated].all() else ():
        if second == first + 1:  # 1,234 before an empty last cell
            misplaced |= cells[first].where(re.compile(r"\d{1,3}").fullmatch) & cells[second].where(_is_group)
    beyond_figure = ~dated & cells[names].where(is_number) & _any_numeral(cells, figures)
    return wide & (shifted_date | (dated & misplaced) | beyond_figure)


def _is_date(text: str) -> bool:
    return not text.isdecimal() and bool(days(text))


def _is_group(text: str) -> bool:
    return len(text) == 3 and text.isdecimal()


def _any_numeral(cells: Mapping[int, Cells], figures: Collection[int]) -> Mask:
    """Tell which rows have a week, a month or a number where a figure should be."""
    numeral = re.compile(r"\d[\w./-]*").fullmatch
    none = np.zeros(len(next(iter(cells.values())).codes), dtype=bool)
    return np.logical_or.reduce([none, *(cells[position].where(numeral) for position in figures)])
