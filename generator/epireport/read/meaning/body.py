"""The cells under a header, loaded only for the columns whose meaning is in doubt."""

from collections.abc import Iterable

import numpy as np

from epireport.read.cells import Cells, Mask
from epireport.read.header import Header, filtered_columns
from epireport.read.numerals import is_blank, is_number
from epireport.read.source import Source
from epireport.read.table import holds


class Body:
    """The rows under a header that the source's filters keep."""

    def __init__(self, header: Header, source: Source) -> None:
        self._header, self._source = header, source
        self._loaded: dict[int, Cells] = {}

    def first_texts(self, position: int) -> list[str]:
        """Return a column's filled cells among the first rows, which costs no pass over the file."""
        rows = self._header.grid.head[self._header.row + 1 :]
        return [row[position] for row in rows if len(row) > position and not is_blank(row[position], self._source)]

    def holds_numbers(self, position: int) -> bool:
        texts = self.first_texts(position)
        return 2 * sum(map(is_number, texts)) > len(texts)

    def columns(self, positions: Iterable[int]) -> dict[int, Cells]:
        """Return whole columns, from one pass over the file."""
        if not (wanted := list(positions)):
            return {}
        header, source = self._header, self._source
        tested = {name: at for name in (*source.filters, *source.exclude) if (at := header.position(name)) is not None}
        if fresh := sorted({*wanted, *tested.values()} - set(self._loaded)):
            loaded = header.grid.load(fresh)[1]
            self._loaded |= {at: cells[header.row + 1 :] for at, cells in zip(fresh, loaded, strict=True)}
        kept: Mask = np.ones(len(self._loaded[wanted[0]].codes), dtype=bool)
        for name, at in tested.items():
            if source.filters.get(name):
                kept &= holds(self._loaded[at], source.filters[name])
            kept &= ~holds(self._loaded[at], source.exclude.get(name, ()))
        return {at: self._loaded[at][kept] for at in wanted}


def unread_columns(header: Header, source: Source) -> list[int]:
    """Return the columns that have a heading of their own, and that nothing reads or filters by."""
    read = {at for found in (*header.roles.values(), *header.addends.values()) for at in found}
    read |= {
        *header.rivals,
        *header.across,
        *(at for name in filtered_columns(source) if (at := header.position(name)) is not None),
    }
    return [at for at, name in enumerate(header.names) if name and at not in read and header.names.index(name) == at]
