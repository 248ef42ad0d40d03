"""An export's rows as text, while they are being tidied."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from epireport.errors import suggest
from epireport.model.diseases import find_disease, is_same
from epireport.read.cells import HEAD_ROWS, Cells, Grid, Ints, text_of
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import key
from epireport.read.numerals import Numerals
from epireport.read.questions import Answer, Keys, SeveralDiseases, merged_keys
from epireport.read.source import Source
from epireport.read.table import canonical


@dataclass(frozen=True)
class Download:
    """The rows under an export's header. The file's columns stay, so that the user's keys can name them."""

    rows: pd.DataFrame
    """Every cell is text, and the index is the line in the file."""
    source: Source
    faults: FaultReporter
    file: Grid
    header_row: int
    attachments: Mapping[str, bytes]
    keys: Keys = field(default_factory=dict)
    """The rows have settled these keys of the source. The preset's and the user's win over them."""

    @staticmethod
    def of(grid: Grid, row: int, source: Source, faults: FaultReporter, attachments: Mapping[str, bytes]) -> Download:
        names = grid.head[row]
        positions = {name: at for at, name in reversed(list(enumerate(names))) if name}
        positions = dict(sorted(positions.items(), key=lambda item: item[1]))
        if grid.delimiter:  # a second row that starts with a blank is more of the header
            positions[""] = max(map(len, [names, *(more for more in grid.head[row + 1 : row + 2] if more[:1] == [""])]))
        whole = Download(pd.DataFrame(), source, faults, grid, row, attachments)
        rows = whole.loaded(positions, below=row)
        if grid.delimiter and (spilt := rows.pop("") != "").any():
            problem = f"has more cells than the header has names. Put quotation marks round any {grid.delimiter!r}."
            raise faults.error(problem, rows.index[spilt].to_numpy())
        return whole.with_rows(rows)

    def loaded(self, positions: Mapping[str, int], below: int) -> pd.DataFrame:
        """Return the file's columns at these positions, under these names, without rows that repeat the header."""
        lines, columns = self.file.load(list(positions.values()))
        texts = (np.array(cells.texts, dtype=object)[cells.codes] for cells in columns)
        rows = pd.DataFrame(dict(zip(positions, texts, strict=True)), index=lines, dtype=object)
        kept = (rows != "").any(axis=1) & (rows.iloc[:, :2] != rows.iloc[below, :2]).any(axis=1)
        kept &= np.arange(len(rows)) > below
        if not kept.any():
            raise self.faults.error("has a header but no rows. Download it again, with a wider selection.")
        return rows[kept]

    def heading(self, wanted: str) -> str | None:
        """Return the file's own spelling of a heading. One that is written "A | B" may be either."""
        by_key = {key(name): name for name in reversed(self.rows.columns)}
        return next((by_key[key(name)] for name in wanted.split(" | ") if key(name) in by_key), None)

    def text(self, wanted: str) -> pd.Series:
        """Return a column. One that the file lacks is blank."""
        heading = self.heading(wanted)
        return self.rows[heading] if heading else pd.Series("", self.rows.index, dtype=object)

    def numbers(self, wanted: str) -> pd.Series:
        """Return a column as numbers, with NaN for "not reported". A cell that is no number is an error."""
        numerals = Numerals(self.heading(wanted) or wanted, Cells.of(self.text(wanted)), self.source, "value")
        mark = self.source.decimal or numerals.mark(self.file.delimiter, set())
        values = numerals.values(mark, self.rows.index.to_numpy(), self.faults)
        return pd.Series(values, self.rows.index)

    def with_rows(self, rows: pd.DataFrame) -> Download:
        return replace(self, rows=rows)

    def where(self, kept: pd.Series) -> Download:
        return self.with_rows(self.rows[kept.to_numpy(dtype=bool)])

    def with_keys(self, **keys: Any) -> Download:
        return replace(self, keys=merged_keys(self.keys, keys))

    def with_column(self, heading: str, cells: pd.Series, role: str | None = None) -> Download:
        """Add or replace a column, and give it a role."""
        added = self.with_rows(self.rows.assign(**{heading: mapped(cells, text_of).to_numpy()}))
        return added.with_keys(columns={role: heading}) if role else added

    def filtered(self, wanted: str) -> Download:
        """Apply the source's `filters` and `exclude` on one column."""
        heading, download = self.heading(wanted) or "", self
        for name, texts in self.source.filters.items():
            if texts and key(name) == key(heading):
                download = download.where(_holds(download.text(wanted), texts))
                if download.rows.empty:
                    near = suggest(texts[0], self.text(wanted).unique()[:999])
                    raise self.faults.error(f"has no row where {name} is '{texts[0]}'. {near}")
        for name, texts in self.source.exclude.items():
            if key(name) == key(heading):
                download = download.where(~_holds(download.text(wanted), texts))
        return download

    def only_one(self, wanted: str, problem: str) -> Download:
        """Keep the rows that `filters` picks in a column. Where it picks none and there is a choice, ask."""
        heading, download = self.heading(wanted) or "", self.filtered(wanted)
        sizes = download.text(wanted).value_counts().drop("", errors="ignore")
        if len(sizes) > 1 and key(heading) not in map(key, self.source.filters):
            answers = [Answer({"filters": {heading: text}}, f"{size:,} rows") for text, size in sizes.items()]
            raise self.faults.ask(problem, answers)
        return download

    def counting(self, *diseases: str) -> Download:
        """Take the first of the diseases that such a file can count, and ask where quite another one is given."""
        given = self.source.disease
        if given and find_disease(given) and not any(is_same(name, given) for name in diseases):
            problem = f"is an export of {self.source.name}, but the disease is given as {quoted(given)}."
            raise self.faults.ask(problem, [Answer({"disease": name}, "what it counts") for name in diseases[:1]])
        return self.with_keys(disease=diseases[0])

    def picked(self, diseases: Mapping[str, str]) -> str:
        """Return the id of the disease to read, among those of the file. Each has a few words for the question."""
        given = self.source.disease
        fitting = [name for name in diseases if not given or is_same(name, given)]
        if given in fitting or len(fitting) == 1:
            return given if given in fitting else fitting[0]
        if not diseases:
            raise self.faults.error("has no figures. Download it again, with a wider selection.")
        order = sorted(diseases, key=lambda name: not (given and key(given) in key(name)))
        answers = [Answer({"disease": name}, diseases[name]) for name in order]
        if given:
            raise self.faults.ask(f"has no single disease {quoted(given)}.", answers)
        problem = f"has {len(answers):,} diseases, and a section counts one."
        raise self.faults.ask(problem, answers, kind=SeveralDiseases)

    def grid(self) -> Grid:
        """Return the rows as a table for the reader, with their own line numbers."""
        names = list(self.rows.columns)
        titles: list[list[str]] = [[]] * self.header_row
        lines = np.append(np.arange(1, self.header_row + 2), self.rows.index)

        def column(at: int) -> Cells:
            name = names[at] if at < len(names) else ""
            below = self.rows[name] if name in self.rows else [""] * len(self.rows)
            return Cells.of(np.append(np.array([""] * self.header_row + [name], dtype=object), below))

        def load(positions: Sequence[int]) -> tuple[Ints, list[Cells]]:
            return lines, list(map(column, positions))

        head = [*titles, names, *self.rows[names].head(HEAD_ROWS).to_numpy().tolist()]
        return Grid(head, load, self.file.sheet, self.file.delimiter, self.file.cut_short)


def mapped(cells: pd.Series, change: Callable[[Any], Any]) -> pd.Series:
    """Apply a function to a column, once for each distinct cell."""
    codes, distinct = pd.factorize(cells, use_na_sentinel=False)
    return pd.Series(np.array(list(map(change, distinct)), dtype=object)[codes], cells.index, dtype=object)


def melted(rows: pd.DataFrame, across: Sequence[str], label: str, value: str) -> pd.DataFrame:
    """Return a row for each cell of the columns `across`, with its heading under `label`, in the file's order."""
    long = rows.drop(columns=list(across)).iloc[np.repeat(np.arange(len(rows)), len(across))]
    headings = np.tile(np.array(across, dtype=object), len(rows))
    return long.assign(**{label: headings, value: rows[list(across)].to_numpy().ravel()}).astype(object)


def _holds(cells: pd.Series, texts: Sequence[str]) -> pd.Series:
    return mapped(cells, canonical).isin(list(map(canonical, texts)))
