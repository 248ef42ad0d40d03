"""Rows that their publisher marks as incomplete."""

from collections.abc import Mapping
from datetime import date

import numpy as np
import pandas as pd

from epireport.model.notes import Flag, FlagKind, Note
from epireport.read.cells import Mask
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import key
from epireport.read.numerals import BLANKS
from epireport.read.table import Table

_YES = {"true", "t", "yes", "y", "1", "x", "*", "si", "sim", "oui", "ja", "wahr", "vrai", "verdadero", "verdadeiro"}
_NO = {"false", "f", "no", "n", "0", "nao", "non", "nein", "falsch", "faux", "falso"}
_INCOMPLETE = {"incomplete", "partial", "incompleto", "incomplet", "parcial", "partiel", "unvollstandig"}
_COMPLETE = {"complete", "final", "completo", "complet", "vollstandig"}


def marked_incomplete(table: Table, faults: FaultReporter) -> Mask:
    """Tell which rows the column `incomplete` marks. Under a heading such as "complete", it is those that say no."""
    cells, heading = table.columns["incomplete"], table.headings["incomplete"]
    inverse = key(heading).removeprefix("is") in _COMPLETE
    marks, others = (_NO, _YES) if inverse else (_YES, _NO)

    def word(text: str) -> str:
        return key(text) or text

    strange = cells.where(lambda text: word(text) not in {*marks, *others, *_INCOMPLETE, *_COMPLETE, *BLANKS, "na"})
    if strange.any():
        raise faults.error(
            f"{quoted(cells.text(int(np.argmax(strange))))} under {quoted(heading)} is neither yes nor no. "
            f"Write true or false, or pass over the column with {faults.written(columns={'incomplete': []})}",
            table.lines[strange],
        )
    return cells.where(lambda text: word(text) in marks or word(text) in _INCOMPLETE)


def without_unfinished(rows: pd.DataFrame, faults: FaultReporter) -> tuple[pd.DataFrame, Mapping[int, Flag]]:
    """Leave out each place's last days, if they are marked. Returns the rest, and a flag by the place's position.

    A marked day before an unmarked one stays, as no more reports are to be expected for it than for that one.
    """
    marked, rows = rows["incomplete"], rows.drop(columns="incomplete")
    whole = ~marked.groupby([rows["place"], rows["day"]]).transform("any")
    last_whole = rows["day"].where(whole, 0).groupby(rows["place"]).transform("max")
    unfinished = rows["day"] > last_whole
    if unfinished.all():
        fix = faults.written(columns={"incomplete": []})
        raise faults.error(f"every row is marked as incomplete. To read them all the same, add {fix}")
    flags = {}
    for place, days in rows[unfinished].groupby("place")["day"]:
        first, last = date.fromordinal(days.min()), date.fromordinal(days.max())
        flags[int(str(place))] = incomplete_flag(first, last)
    if flags:
        faults.infer("the last rows are left out, as they are marked incomplete")
    return rows[~unfinished], flags


def incomplete_flag(first: date, last: date) -> Flag:
    """The flag on a series whose periods that end from `first` to `last` are left out."""
    note = Note("incomplete_day", day=first) if first == last else Note("incomplete_days", first=first, last=last)
    return Flag(FlagKind.INCOMPLETE, first, note)
