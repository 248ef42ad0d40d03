"""Whether a table is a line list, judged from its headings and its first rows."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from epireport.model.line_lists import CASE_DATES, ONSET
from epireport.read import periods
from epireport.read.ages import exact_age
from epireport.read.cells import HEAD_ROWS, Grid
from epireport.read.faults import FaultReporter
from epireport.read.headings import key, role_of
from epireport.read.line_list import words
from epireport.read.numerals import BLANKS, is_number
from epireport.read.questions import Answer
from epireport.read.source import COUNTS, Source
from epireport.read.spellings import days

LINE_LIST = "line-list"
_CODES = {"0", "1", "2", "9", "99"}
"""A column with no other numbers may be a coded yes or no."""
_PERSONAL = {"id", "number", "name", "contact", "age", "age_months", "outcome", "classification", "result"}


@dataclass
class Survey:
    """One row of a grid taken as the header of a line list."""

    grid: Grid
    row: int

    @property
    def names(self) -> list[str]:
        return self.grid.head[self.row]

    def position(self, name: str) -> int | None:
        keys = [key(heading) or None for heading in self.names]
        return self.names.index(name) if name in self.names else keys.index(key(name)) if key(name) in keys else None

    @cached_property
    def rows(self) -> list[list[str]]:
        """The first rows under the header, all of its width."""
        width, below = len(self.names), self.grid.head[self.row + 1 :]
        if len(self.grid.head) == 1 and not self.grid.delimiter:  # such a grid shows only its headings
            lines, columns = self.grid.load(range(width))
            below = [[cells.text(row) for cells in columns] for row in range(1, min(len(lines), HEAD_ROWS))]
        return [[*row, *[""] * width][:width] for row in below if sum(map(bool, row)) > (width > 1)]

    def filled(self, at: int) -> list[str]:
        return [row[at] for row in self.rows if row[at].lower() not in BLANKS]

    @cached_property
    def dates(self) -> dict[str, list[int]]:
        """The columns of dates, by what they date."""
        found = defaultdict(list)
        for at, name in enumerate(self.names):
            if kind := words.date_kind(name):
                cells = self.filled(at)
                dated = sum(bool(days(text)) or (not text.isdecimal() and periods.is_period(text)) for text in cells)
                if 2 * dated > len(cells) or (not cells and re.search("dat|fech|^dt", key(name))):
                    found[kind].append(at)
        return dict(found)

    @cached_property
    def kinds(self) -> dict[str, list[int]]:
        """The other columns that say something of a person, by what they say."""
        dated = {at for positions in self.dates.values() for at in positions}
        found = defaultdict(list)
        for at, name in enumerate(self.names):
            if at not in dated and (kind := words.kind_of(name)):
                found[kind].append(at)
        return dict(found)

    def of_role(self, *roles: str) -> list[int]:
        """The columns whose headings would have one of these roles in a table of counts."""
        return [at for at, name in enumerate(self.names) if (role_of(name) or ("",))[0] in roles]

    def numbers(self, at: int) -> list[str]:
        """A column's first cells, if they are mostly numbers."""
        cells = self.filled(at)
        return cells if 2 * sum(map(is_number, cells)) > len(cells) else []

    def is_unique(self, at: int) -> bool:
        cells = self.filled(at)
        return len(cells) > 1 and len(set(cells)) >= 0.9 * len(cells)

    def is_serial(self, at: int) -> bool:
        """Tell whether a column numbers its rows, in any order and with few gaps."""
        numbers = [int(text) for text in self.filled(at) if text.isdecimal() and len(text) < 16]
        if len(numbers) < 3 or len(set(numbers)) < 0.9 * len(self.rows):
            return False
        return at in self.kinds.get("number", ()) or max(numbers) - min(numbers) < 1.2 * len(numbers)


def find_line_list(grids: Sequence[Grid], source: Source, faults: FaultReporter) -> Survey | None:
    """Return the header of a line list, or None for a table of counts. Ask where it could be either."""
    if source.layout == LINE_LIST:
        found = next((survey for survey in _surveys(grids, source) if _has_case_date(survey, source)), None)
        if not found:
            fix = faults.written(columns={"date": "HEADING"})
            raise faults.error(f"has no column with each case's date. Head it 'onset date', or name it with {fix}.")
        return found
    figures = {role for role, headings in source.columns.items() if headings} & {*COUNTS, "value"}
    if source.layout or source.preset or figures or source.values or source.indicators or source.labels:
        return None
    if not (survey := next(iter(_surveys(grids, source)), None)):
        return None
    verdict = _is_list(survey, source)
    if verdict and not _has_case_date(survey, source):
        return find_line_list(grids, source.model_copy(update={"layout": LINE_LIST}), faults)
    if verdict is None:
        answers = [Answer({"layout": LINE_LIST}, "each row is one case")]
        if any(map(survey.numbers, survey.of_role(*COUNTS))):
            answers.append(Answer({"layout": "long"}, "each row holds counts"))
        raise faults.ask("its rows may be single cases, as in a line list.", answers, [survey.row + 1])
    return survey if verdict else None


def _surveys(grids: Sequence[Grid], source: Source) -> list[Survey]:
    """Each grid's first row that looks like a header, with those that have a date of the case first."""
    declared = {key(name) for name in source.columns.get("date", ())}

    def is_header(cells: Sequence[str]) -> bool:
        known = [name for name in cells if 0 < len(name) < 60 and (words.kind_of(name) or role_of(name))]
        dated = [name for name in cells if 0 < len(name) < 60 and (words.date_kind(name) or key(name) in declared)]
        return len({*known, *dated}) > 1 or (bool(dated) and source.layout == LINE_LIST)

    found = []
    for grid in grids:
        headers = [Survey(grid, row) for row, cells in enumerate(grid.head[:20]) if is_header(cells)][:3]
        found += sorted(headers, key=lambda survey: not _has_case_date(survey, source))[:1]
    return sorted(found, key=lambda survey: not _has_case_date(survey, source))


def _has_case_date(survey: Survey, source: Source) -> bool:
    declared = [name for name in source.columns.get("date", ()) if survey.position(name) is not None]
    return bool(declared or set(survey.dates) & set(CASE_DATES))


def _is_list(survey: Survey, source: Source) -> bool | None:
    """Tell whether each row is one person, or return None where that is open."""
    kinds, figures = survey.kinds, [at for at in survey.of_role(*COUNTS) if survey.numbers(at)]
    numbered = [at for at in figures if at in survey.of_role("cases") and survey.is_serial(at)]
    ones = [at for at in survey.of_role("cases") if set(survey.numbers(at)) == {"1"}]
    counts = [at for at in (*figures, *kinds.get("count", ())) if at not in numbered and survey.numbers(at)]
    flags = [at for at in counts if set(survey.numbers(at)) <= _CODES and at not in survey.of_role("cases")]
    counts = [at for at in counts if set(survey.numbers(at)) != {"1"} and not survey.is_serial(at)]
    named = any(survey.is_unique(at) and not survey.numbers(at) for at in kinds.get("name", ()))
    identified = words.BIRTH in survey.dates or "contact" in kinds or named
    identified |= any(map(survey.is_unique, kinds.get("id", ()))) or any(map(survey.is_serial, kinds.get("number", ())))
    aged = any(_has_exact_ages(survey.filled(at)) for kind in ("age", "age_months") for at in kinds.get(kind, ()))
    described = len({"sex", "age_group", "outcome", "died", "classification", "result", "status"} & set(kinds))
    described -= bool(set(kinds.get("died", ())) & set(figures))
    described += (ONSET in survey.dates) + (len(survey.dates) > 2)
    if set(counts) - set(flags) or not survey.rows or any(map(days, survey.names)):
        return False
    if identified and (aged or (described > bool(counts) and not numbered)):
        return None if set(counts) & set(kinds.get("count", ())) else True
    if not _has_case_date(survey, source):
        return False
    if counts or numbered or any(survey.is_serial(at) and at not in ones for at in figures):
        return None if aged or (identified and described and numbered) else False
    if ones and not (aged or _repeats(survey)):
        return False
    explained = {at for found in (*kinds.values(), *survey.dates.values()) for at in found}
    explained |= {at for at, name in enumerate(survey.names) if role_of(name)}
    if any(survey.numbers(at) for at in range(len(survey.names)) if at not in explained):
        return None if aged or (identified and _repeats(survey)) else False  # any of them may be the counts
    if aged or (identified and _repeats(survey)) or (described and not ones and _PERSONAL & set(kinds)):
        return True
    return (
        None if _repeats(survey) or (identified and not ones) or (described and not survey.of_role(*COUNTS)) else False
    )


def _has_exact_ages(cells: Sequence[str]) -> bool:
    """Tell whether a column has people's own ages, and not the first years of a few bands."""
    ages = [age for text in cells if (age := exact_age(text)) is not None]
    return len(ages) > 0.7 * len(cells) and any(age % 5 for age in ages) and len(set(ages)) >= min(8, len(ages) / 2)


def _repeats(survey: Survey) -> bool:
    """Tell whether many rows share their place, date and group with another, as rows of counts do not."""
    own = {at for kind in ("id", "number", "name", "contact") for at in survey.kinds.get(kind, ())}
    keys = {tuple(cell for at, cell in enumerate(row) if at not in own) for row in survey.rows}
    return len(survey.rows) - len(keys) >= max(2, len(survey.rows) / 20)
