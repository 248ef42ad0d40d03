"""Cells that a publisher keeps back, such as "<5", and cells that are left empty in the row of a group."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from enum import IntEnum

import numpy as np
import pandas as pd

from epireport.read.cells import Cells, Ints
from epireport.read.numerals import is_blank
from epireport.read.source import Source
from epireport.read.strata.dimensions import dividing_roles
from epireport.read.table import Table, holds

_WITHHELD = re.compile(
    r"(<=?|≤|less than|fewer than|under) ?\d\d?|[01] ?(-|–|to) ?\d\d?|\*{1,3}|[†‡x×cs]|\[[cx]\]|\([cxs]\)|np|n\.p\."
    r"|supp(ressed|\.)?|withheld|masked|redacted|censored|confidential|suprimido|secret|geheim",
    re.IGNORECASE,
)


class Lack(IntEnum):
    """Why a figure, or a part of a sum, is not there. A sum takes the highest of its parts'."""

    NOTHING = 0
    BLANK = 1
    WITHHELD = 2


def with_blank_groups(whole: Table, filled: Table) -> Table:
    """Return the filled rows, and those of groups that have no figure: an empty cell is not a missing row."""
    if not dividing_roles(filled) or "indicator" in whole.columns or len(whole.lines) == len(filled.lines):
        return filled
    named = [role for role in ("place", "date", "disease", "part") if role in whole.columns]
    return whole[np.logical_and.reduce([holds(whole.columns[role], filled.columns[role].texts) for role in named])]


def without_withheld(table: Table, figures: Collection[str], source: Source) -> tuple[Table, dict[str, Ints]]:
    """Return a table of groups with its withheld cells empty, and the `Lack` of each cell, by role."""

    def lack(text: str) -> Lack:
        return Lack.WITHHELD if _WITHHELD.fullmatch(text) else Lack.BLANK if is_blank(text, source) else Lack.NOTHING

    columns, lacks = dict(table.columns), dict[str, Ints]()
    for role, cells in table.columns.items() if dividing_roles(table) else ():
        if (summed := role.partition("+")[0]) in figures:
            found = [Lack.NOTHING if text.isdecimal() else lack(text) for text in cells.texts]
            lacks[summed] = np.maximum(np.array(found, dtype=np.int64)[cells.codes], lacks.get(summed, 0))
            if Lack.WITHHELD in found:
                texts = ["" if why else text for text, why in zip(cells.texts, found, strict=True)]
                columns[role] = Cells.coded(cells.codes, texts)
    return replace(table, columns=columns), lacks


def lacks_in(role: str, rows: pd.DataFrame, lacks: Mapping[str, Ints]) -> Ints:
    """Return each row's `Lack` in a role. A column can turn out to hold new events or totals, against its heading."""
    other = role.removeprefix("total_") if role.startswith("total_") else f"total_{role}"
    found = lacks.get(role, lacks.get(other))
    return np.zeros(len(rows), dtype=np.int64) if found is None else found[rows.index]
