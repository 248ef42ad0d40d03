"""Which columns of a header tell the time, and their parts joined: a year and a week, or a year, month and day."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

from epireport.read.calendars import periods
from epireport.read.calendars.date_headings import (
    named_system,
    role_by_heading,
    says_epi_week,
    says_month,
    says_week,
    spaced,
)
from epireport.read.calendars.seasons import calendar_years
from epireport.read.calendars.spellings import days, month_number
from epireport.read.cells import Cells
from epireport.read.faults import FaultReporter
from epireport.read.questions import Dialect
from epireport.read.source import Source

STAND_INS = ("end", "start", "week", "month")
"""Where a table has no `date`, the first of these roles that it has is also its `date`."""
_YEAR_OR_SEASON = re.compile(r"(19|20)\d\d( ?[-/] ?(\d\d){1,2})?")
_DAY = ("d", "tag", "jour", "giorno")


def settle_date_roles(
    roles: dict[str, list[int]], names: Sequence[str], below: Sequence[Sequence[str]], layout: str, source: Source
) -> None:
    """Drop the date roles that a heading only seemed to have, and fill `date`. `below` has the first rows."""

    def first_cells(role: str) -> list[str]:
        return [row[at] for at in roles[role][:1] for row in below if len(row) > at and row[at]]

    guessed = {role for role in ("date", *STAND_INS, "year") if role in roles and role not in source.columns}
    for role in guessed & {"start", "end", "week"}:
        at, cells = roles[role][0], first_cells(role)
        is_country = layout == "places-across" and len(names[at]) == 2 and "date" in roles  # SE, KW
        if is_country or (role != "week" and cells and not any(map(periods.is_period, cells))):
            del roles[role]
    if source.columns.get("date") and "date" in roles:
        partner = {"end": "start", "start": "end"}.get(role_by_heading(names[roles["date"][0]]) or "")
        outranked = {"start", "end", "week"} - {partner}
    else:
        outranked = {"date"} if source.columns.get("start") or source.columns.get("end") else set()
    for role in outranked & guessed:
        roles.pop(role, None)
    if "year" in guessed and "week" in roles:
        roles["year"] = [_year_of_week(names, roles["week"][0], roles["year"][0])]
    if "vintage" in roles and "vintage" not in source.columns:
        if not any(map(days, first_cells("vintage"))) and spaced(names[roles["vintage"][0]]) == "issue":
            del roles["vintage"]
        elif not {"date", "end", "start", "week"} & set(roles) and not {"year", "month"} <= set(roles):
            roles["date"] = roles.pop("vintage")
    stand_in = next((role for role in STAND_INS if role in roles), None)
    if stand_in and "date" not in roles and layout != "dates-across":
        roles["date"] = roles[stand_in]


def _year_of_week(names: Sequence[str], week: int, default: int) -> int:
    """Around New Year a week's year is not the calendar's, so "MMWR week" goes with "MMWR year"."""

    def kind(name: str) -> tuple[str | None, bool]:
        return named_system(name), says_epi_week(name)

    years = [at for at, name in enumerate(names) if role_by_heading(name) == "year"]
    return next((at for at in (default, *years) if kind(names[at]) == kind(names[week])), default)


def dated_headings(names: Sequence[str], free: Sequence[int], roles: Collection[str]) -> list[int]:
    """Return the columns whose headings are periods, or the part of one that the rows' other columns lack."""
    tests: list[Callable[[str], object]] = [periods.is_period]
    if "year" in roles:
        tests.append(periods.is_part_of_year)
    elif "week" in roles or "month" in roles:
        tests.append(_YEAR_OR_SEASON.fullmatch)
    return [at for at in free if any(test(names[at]) for test in tests)]


def with_whole_dates(
    given: Mapping[str, Cells], named: Mapping[str, str], source: Source, faults: FaultReporter
) -> tuple[dict[str, Cells], dict[str, str]]:
    """Return a table's columns and headings, with each number of a day, week or month joined to its year."""
    columns, headings = dict(given), dict(named)
    if "date" not in columns or source.yearly:
        return columns, headings
    part = next((role for role in ("week", "month") if role in columns), None)
    lacks_year = part and "year" not in columns and _mostly(columns[part], periods.is_part_of_year)
    if part and lacks_year and _mostly(columns["date"], _YEAR_OR_SEASON.fullmatch):
        columns["year"], headings["date"] = columns["date"], headings[part]  # years are across the top
    stand_in = next((role for role in STAND_INS if role in columns and headings[role] == headings["date"]), None)
    if year := columns.pop("year", None):
        month = columns.get("month")
        for role in {"week", "month"} & set(columns):
            if _mostly(columns[role], periods.is_part_of_year):
                columns[role] = _joined(year, columns[role], role, source, faults)
        if not stand_in and _mostly(columns["date"], periods.is_part_of_year):
            columns["date"] = _whole_date(year, month, columns["date"], headings["date"], source, faults)
    if stand_in:
        columns["date"] = columns[stand_in]
    return columns, headings


def _mostly(cells: Cells, test: Callable[[str], object]) -> bool:
    return 2 * int(cells.where(lambda text: test(_whole(text))).sum()) > int(cells.where(bool).sum())


def _whole(text: str) -> str:
    return text.removesuffix(".0")


def _whole_date(
    year: Cells, month: Cells | None, number: Cells, heading: str, source: Source, faults: FaultReporter
) -> Cells:
    """Join a `date` column that holds only a part of the date to the rest."""
    if says_week(heading):
        return _joined(year, number, "week", source, faults)
    if says_month(heading) or _mostly(number, month_number):
        return _joined(year, number, "month", source, faults)
    if month and spaced(heading).startswith(_DAY):
        months = month.combined(year, lambda name, year: f"{_whole(year)} {month_number(name) or _whole(name)}")
        return months.combined(number, lambda month, day: f"{month} {_whole(day)}" if day else "")
    if spaced(heading).startswith(_DAY) and heading != "date":
        return number
    numbers = {int(text) for text in number.texts if text.isdecimal()}
    in_config = faults.dialect is Dialect.CONFIG and heading != "date" and not source.cadence
    if not numbers or max(numbers) > 12 or in_config:
        return _joined(year, number, "week", source, faults)
    return year.combined(number, lambda year, text: f"{_whole(year)}{text:0>2}" if text.isdecimal() else text)


def _joined(year: Cells, part: Cells, role: str, source: Source, faults: FaultReporter) -> Cells:
    def join(year: str, text: str) -> str:
        year, text = _whole(year), _whole(text)
        if not (year and periods.is_part_of_year(text)):
            return text
        return (
            f"{year} {text}" if not text.isdecimal() else f"{year} week {text}" if role == "week" else f"{year}M{text}"
        )

    return calendar_years(year, part, role, source, faults).combined(part, join)
