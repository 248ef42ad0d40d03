"""Whether a table is a line list, judged from its headings and its first rows."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from epireport.model.line_lists import CASE_DATES, ONSET
from epireport.read.ages import exact_age
from epireport.read.calendars import periods
from epireport.read.calendars.spellings import days
from epireport.read.cells import HEAD_ROWS, Grid
from epireport.read.faults import FaultReporter
from epireport.read.headings import key, role_of
from epireport.read.line_list import words
from epireport.read.line_list.date_parts import parts_by_kind
from epireport.read.numerals import BLANKS, is_number
from epireport.read.questions import Answer
from epireport.read.source import COUNTS, Source

LINE_LIST = "line-list"
_CODES = {"0", "1", "2", "9", "97", "98", "99"}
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
        """The columns of dates, by what they date. A date in parts has the column of its finest."""
        return self._whole_dates | {kind: list(parts.values())[:1] for kind, parts in self.date_parts.items()}

    @cached_property
    def date_parts(self) -> dict[str, dict[str, int]]:
        """Where no column has the whole date of a case, the columns of its parts."""
        if set(self._whole_dates) & set(CASE_DATES):
            return {}
        found = parts_by_kind(self.names)
        for kind in (kind for kind in CASE_DATES if kind in found):
            cells = self.filled(next(iter(found[kind].values())))
            dated = sum(
                periods.is_period(text) or ("year" in found[kind] and periods.is_part_of_year(text)) for text in cells
            )
            if 2 * dated > len(cells):
                return {kind: found[kind]}
        return {}

    @cached_property
    def _whole_dates(self) -> dict[str, list[int]]:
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

    def has_only_ones(self, at: int) -> bool:
        """Tell whether every number in a column is 1, to the end of the file, but for the column's total."""
        if set(self.numbers(at)) != {"1"}:
            return False
        _, (cells,) = self.grid.load([at])
        others = cells.where(lambda text: text != "1" and is_number(text))
        return not others.any() or (others.sum() == 1 and cells[others].texts == [str(cells.where("1".__eq__).sum())])

    @cached_property
    def case_flags(self) -> list[int]:
        """The columns that say yes or no to each row's being a case."""
        return [at for at, name in enumerate(self.names) if words.says_whether_case(name, self.filled(at))]

    @cached_property
    def unexplained(self) -> set[int]:
        """The columns of numbers whose headings mean nothing here. Any of them may hold counts."""
        known = {at for found in (*self.kinds.values(), *self.dates.values()) for at in found}
        known |= {at for parts in self.date_parts.values() for at in parts.values()}
        return {at for at, name in enumerate(self.names) if at not in known and not role_of(name) and self.numbers(at)}

    def is_unique(self, at: int) -> bool:
        cells = self.filled(at)
        return len(cells) > 1 and len(set(cells)) >= 0.9 * len(cells)

    def is_serial(self, at: int) -> bool:
        """Tell whether a column numbers its rows, in any order and with few gaps."""
        numbers = [int(text) for text in self.filled(at) if text.isdecimal() and len(text) < 16]
        if len(numbers) < 3 or len(set(numbers)) < 0.9 * len(self.rows):
            return False
        named = at in self.kinds.get("number", ()) and at not in self.of_role("cases")
        return named or max(numbers) - min(numbers) < 1.2 * len(numbers)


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
        if survey.unexplained or any(map(survey.numbers, survey.of_role(*COUNTS))):
            answers.append(Answer({"layout": "long"}, "each row holds counts"))
        raise faults.ask("its rows may be single cases, as in a line list.", answers, [survey.row + 1])
    return survey if verdict else None


def _surveys(grids: Sequence[Grid], source: Source) -> list[Survey]:
    """Each grid's first row that looks like a header, with those that have a date of the case first."""
    declared = {key(name) for name in source.columns.get("date", ())}

    def is_header(cells: Sequence[str], may_be_lone: bool) -> bool:
        known = [name for name in cells if 0 < len(name) < 60 and (words.kind_of(name) or role_of(name))]
        dated = [name for name in cells if 0 < len(name) < 60 and (words.date_kind(name) or key(name) in declared)]
        return len({*known, *dated}) > 1 or (bool(dated) and may_be_lone)

    found = []
    for grid in grids:
        may_be_lone = source.layout == LINE_LIST or (len(grids) == 1 and max(map(len, grid.head), default=0) == 1)
        headers = [Survey(grid, row) for row, cells in enumerate(grid.head[:20]) if is_header(cells, may_be_lone)][:3]
        found += sorted(headers, key=lambda survey: not _has_case_date(survey, source))[:1]
    return sorted(found, key=lambda survey: not _has_case_date(survey, source))


def _has_case_date(survey: Survey, source: Source) -> bool:
    declared = [name for name in source.columns.get("date", ()) if survey.position(name) is not None]
    return bool(declared or set(survey.dates) & set(CASE_DATES))


def _is_list(survey: Survey, source: Source) -> bool | None:
    """Tell whether each row is one person, or return None where that is open."""
    if not survey.rows or any(map(days, survey.names)):
        return False
    kinds, identified = survey.kinds, _is_identified(survey)
    aged = any(_has_exact_ages(survey.filled(at)) for kind in ("age", "age_months") for at in kinds.get(kind, ()))
    figures = {at for at in (*survey.of_role(*COUNTS), *kinds.get("count", ())) if survey.numbers(at)}
    of_cases = figures & {*survey.of_role("cases"), *kinds.get("count", ())}
    described = len({"sex", "age_group", "outcome", "classification", "result", "status"} & set(kinds))
    described += bool(set(kinds.get("died", ())) - figures) + (ONSET in survey.dates) + (len(survey.dates) > 2)
    numbered = set(filter(survey.is_serial, of_cases))
    ones = set(filter(survey.has_only_ones, of_cases)) if identified or aged or _repeats(survey) else set()
    if of_cases - numbered - ones - set(survey.case_flags if identified and aged else ()):
        return False
    if not all(set(survey.numbers(at)) <= _CODES for at in figures - of_cases):
        return None if identified and aged else False
    if identified and (aged or (described > bool(figures - of_cases) and not numbered)):
        return True
    if not _has_case_date(survey, source):
        return False
    if figures - ones:
        return None if aged or (numbered and (identified or _repeats(survey, numbered))) else False
    if unexplained := survey.unexplained:
        return None if aged or (identified and _repeats(survey, unexplained)) else False
    if (
        aged
        or ((identified or ONSET in survey.dates) and _repeats(survey))
        or (described and not ones and _PERSONAL & set(kinds))
    ):
        return True
    return None if _repeats(survey) or (not ones and (identified or described)) else False


def _is_identified(survey: Survey) -> bool:
    """Tell whether each row has a name, an id or a number of its own, or a birth date or an address."""
    kinds = survey.kinds
    texts = [at for kind in ("name", "number") for at in kinds.get(kind, ()) if not survey.numbers(at)]
    own = any(map(survey.is_unique, (*texts, *kinds.get("id", ())))) or any(
        map(survey.is_serial, kinds.get("number", ()))
    )
    return own or words.BIRTH in survey.dates or "contact" in kinds


def _has_exact_ages(cells: Sequence[str]) -> bool:
    """Tell whether a column has people's own ages, and not the first years of a few bands."""
    ages = [age for text in cells if (age := exact_age(text)) is not None]
    return len(ages) > 0.7 * len(cells) and any(age % 5 for age in ages) and len(set(ages)) >= min(8, len(ages) / 2)


def _repeats(survey: Survey, aside: Collection[int] = ()) -> bool:
    """Tell whether many rows share their place, date and group with another, as rows of counts do not."""
    own = {at for kind in ("id", "number", "name", "contact") for at in survey.kinds.get(kind, ())}
    keys = {tuple(cell for at, cell in enumerate(row) if at not in own and at not in aside) for row in survey.rows}
    return len(survey.rows) - len(keys) >= max(2, len(survey.rows) / 20)
