"""The days of a line list: the one that places each case in time, and those of its report and of a death."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from epireport.errors import ReportError
from epireport.model.calendar import WEEK, Cadence
from epireport.model.line_lists import CASE_DATES, DEATH, REPORTED
from epireport.model.place import Place
from epireport.read.calendars import periods, spellings
from epireport.read.calendars.dates import NO_DAY, check_span, parse_spans
from epireport.read.calendars.weeks import Surroundings
from epireport.read.cells import Cells, Ints, Mask
from epireport.read.faults import FaultReporter, Lines, quoted
from epireport.read.line_list import words
from epireport.read.line_list.date_parts import PART
from epireport.read.line_list.rows import DATED
from epireport.read.questions import Answer, Question
from epireport.read.source import Source
from epireport.read.table import Table

MOST_UNREADABLE = 0.1
_ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}
_SHOWN_DATE = re.compile(r"'[^']*\d[^']*'|\d{4}-\d\d-\d\d|\b\d\d? [A-Z][a-z]+ \d{4}")


@dataclass(frozen=True)
class Days:
    """Each person's days as ordinals, with NO_DAY for one that is unknown."""

    dated_by: str
    cadence: Cadence
    case: Ints
    reported: Ints
    """For a case without its date, this is the first other date where it has no report day."""
    death: Ints | None
    """This is None where most deaths have no date."""


class _WithoutDates(FaultReporter):
    """Passes messages on without the dates that they quote, as each is one person's."""

    def error(self, message: str, lines: Lines = ()) -> ReportError:
        return super().error(_SHOWN_DATE.sub("[a date]", message), lines)

    def warn(self, message: str, lines: Lines = ()) -> None:
        super().warn(_SHOWN_DATE.sub("[a date]", message), lines)

    def infer(self, clause: str, **keys: object) -> None:
        super().infer(_SHOWN_DATE.sub("[a date]", clause), **keys)

    def ask(
        self, problem: str, answers: Sequence[Answer], lines: Lines = (), kind: type[Question] = Question
    ) -> Question:
        meanings = [_ORDERS.get(answer.keys.get("date_order", "")) or answer.meaning for answer in answers]
        answers = [
            Answer(one.keys, _SHOWN_DATE.sub("[a date]", text)) for one, text in zip(answers, meanings, strict=True)
        ]
        return super().ask(_SHOWN_DATE.sub("[a date]", problem), answers, lines, kind)


def days_of(table: Table, died: Mask | None, places: Sequence[Place], source: Source, faults: FaultReporter) -> Days:
    """Date the cases by the declared column, else by the best that at least half of them have."""
    discreet = _WithoutDates(**vars(faults))
    countries = {place.country.id for place in places if place.country}
    around = Surroundings([table.headings.get(f"{PART}year", "")], lambda: countries)
    days, lengths = _parsed(table, around, source, discreet)
    roles = ["date"] if "date" in days else [DATED + kind for kind in CASE_DATES if DATED + kind in days]
    filled = {role: (days[role] != NO_DAY).mean() for role in roles}
    chosen = next((role for role in roles if filled[role] >= 0.5), max(roles, key=filled.__getitem__))
    heading, case = table.headings[chosen], days[chosen]
    if (kind := words.date_kind(heading)) in (words.BIRTH, DEATH, words.OUTCOME_DATE):
        raise faults.error(f"{quoted(heading)} is no date of falling ill or being found. Name another as the date.")
    _check(table, chosen, case, discreet)
    if chosen != "date":
        faults.infer(f"each row is a case, dated by {quoted(heading)}", layout="line-list", columns={"date": heading})
    reported, role = np.full_like(case, NO_DAY), DATED + REPORTED
    if role in days and table.headings[role] != heading and (days[role] != NO_DAY).mean() >= 0.5:
        _check(table, role, days[role], discreet)
        reported = np.maximum(days[role], case)
    for other in (DATED + kind for kind in reversed(CASE_DATES) if DATED + kind in days):
        reported = np.where((case == NO_DAY) & (reported == NO_DAY), days[other], reported)
    cadence = {1: Cadence.DAILY, WEEK: Cadence.WEEKLY}.get(lengths[chosen], Cadence.MONTHLY)
    death = _death_days(table, days, died, discreet)
    return Days(kind if kind in CASE_DATES else "date", cadence, case, reported, death)


def _parsed(
    table: Table, around: Surroundings, source: Source, faults: FaultReporter
) -> tuple[dict[str, Ints], dict[str, int]]:
    """Return each column's days, and the length of its periods. All columns settle the order of day and month."""
    columns = {role: cells for role, cells in table.columns.items() if role == "date" or role.startswith(DATED)}
    plain = {
        role: _only(cells, [bool(spellings.days(text)) for text in cells.texts]) for role, cells in columns.items()
    }
    together = Cells.joined(list(plain.values()))
    found = parse_spans("date", together, np.tile(table.lines, len(plain)), source, faults).last
    days, lengths = dict(zip(plain, found.reshape(len(plain), -1), strict=True)), dict.fromkeys(plain, 1)
    for role, cells in columns.items():
        if (days[role] == NO_DAY).all() and any(longer := [periods.is_period(text) for text in cells.texts]):
            spans = parse_spans(table.headings[role], _only(cells, longer), table.lines, source, faults, around)
            length = int(np.median(spans.lengths[spans.last != NO_DAY])) if spans.last.any() else 0
            if WEEK <= length <= 31:
                days[role], lengths[role] = np.where(abs(spans.lengths - length) <= 3, spans.last, NO_DAY), length
    return days, lengths


def _only(cells: Cells, wanted: Sequence[bool]) -> Cells:
    """Blank the other texts, so that no message can quote a note or a name from a column of dates."""
    return Cells.coded(cells.codes, [text if kept else "" for text, kept in zip(cells.texts, wanted, strict=True)])


def _check(table: Table, role: str, days: Ints, faults: FaultReporter, rows: Mask | bool = True) -> None:
    dated, heading = (days != NO_DAY) & rows, table.headings[role]
    unreadable = (days == NO_DAY) & rows & table.columns[role].where(re.compile(r".*\d").match)
    problem = f'the cell under "{heading}" is not a date.'
    if not dated.any() or unreadable.sum() > max(1, MOST_UNREADABLE * dated.sum()):
        raise faults.error(f"{problem} Write dates as YYYY-MM-DD.", table.lines[unreadable if dated.any() else ~dated])
    if unreadable.any():
        faults.warn(f"{problem} The person counts as having none.", table.lines[unreadable])
    check_span(days[dated], table.lines[dated], faults)


def _death_days(table: Table, days: dict[str, Ints], died: Mask | None, faults: FaultReporter) -> Ints | None:
    for role in (DATED + DEATH, DATED + words.OUTCOME_DATE):
        if died is not None and died.any() and role in days and (days[role][died] != NO_DAY).mean() >= 0.5:
            _check(table, role, days[role], faults, died)
            return days[role]
    return None
