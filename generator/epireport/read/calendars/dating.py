"""The period of each row, from the best of a table's dates, starts, ends and week numbers."""

import re
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from epireport.model.calendar import WEEK, Cadence
from epireport.places import is_aggregate, known, resolve, resolve_all
from epireport.read.calendars import periods
from epireport.read.calendars.date_headings import (
    REPORT_DATES,
    role_by_heading,
    says_month,
    says_start,
    says_week,
    spaced,
)
from epireport.read.calendars.dates import NO_DAY, Spans, parse_spans
from epireport.read.calendars.ordinals import keep_one_weekday, months_around, years_around
from epireport.read.calendars.spellings import plain
from epireport.read.calendars.week_numbers import are_first_days, are_last_days, numbered_days, with_strays_mended
from epireport.read.calendars.weeks import Surroundings, week_system
from epireport.read.cells import Cells, Ints, Mask
from epireport.read.faults import FaultReporter, quoted
from epireport.read.source import Source
from epireport.read.table import Table

LENGTH = "length"
"""This column of a dated table has the days that each row is known to cover: 1 for a plain date."""
_YEARLY = re.compile(r"year(ly)?|annual|anual|annuel|ano|annee|jahr|jahrlich")
_MONTHLY = re.compile(r"month(ly)?|mes|mensual|mensal|mensuel|mois|monat(lich)?")


def dated(table: Table, source: Source, faults: FaultReporter) -> tuple[Table, Ints]:
    """Return the table with the chosen column as its `date`, and the last day of each row's period, or NO_DAY.

    The table gains the column `LENGTH`.
    """
    role = _leading_role(table)
    spans = _spans_of(table, role, source, faults)
    if role == "date" and not source.yearly:
        role, spans = _beside_others(table, spans, source, faults)
    if role == "week":
        _check_weeks_of_the_year(table, spans, faults)
    elif "week" in table.columns:
        spans = with_strays_mended(spans, table.columns["week"], faults)
    if "resolution" in table.columns and not source.yearly:
        words = Cells.coded(table.columns["resolution"].codes, map(plain, table.columns["resolution"].texts))
        for pattern, around in ((_YEARLY, years_around), (_MONTHLY, months_around)):
            spans = _widened(spans, words.where(pattern.fullmatch), around(spans.last))
    chosen = replace(
        table,
        columns=table.columns | {"date": table.columns[role], LENGTH: Cells.coded(*pd.factorize(spans.lengths))},
        headings=table.headings | {"date": table.headings[role]},
    )
    return chosen, spans.last


def _leading_role(table: Table) -> str:
    """Return the role that `date` stands in for, or the one that takes over where `date` holds no dates."""
    others = [role for role in ("end", "start", "week", "month") if role in table.columns]
    if same := [role for role in others if table.headings[role] == table.headings["date"]]:
        finer = "week" in others and same[0] != "week" and _periods(table, "week") > 2 * _periods(table, same[0])
        return "week" if finer else same[0]
    if others and not _holds_periods(table.columns["date"]):
        return next((role for role in others if _holds_periods(table.columns[role])), "date")
    return "date"


def _periods(table: Table, role: str) -> int:
    """Count the distinct periods in a column."""
    return sum(map(periods.is_period, table.columns[role].texts))


def _check_weeks_of_the_year(table: Table, spans: Spans, faults: FaultReporter) -> None:
    """Refuse weeks that are numbered within the month beside them."""
    if months := table.columns.get("month"):
        ends = [month.last.toordinal() if (month := periods.spelt_month(text)) else NO_DAY for text in months.texts]
        stated = np.array(ends)[months.codes]
        apart = (stated != NO_DAY) & (spans.last != NO_DAY) & (np.abs(stated - spans.last) > 6 * WEEK)
        if apart.mean() > 0.25:
            raise faults.error(
                f"{quoted(table.headings['week'])} is not a week of {quoted(table.headings['month'])}. Number the "
                "weeks from the start of the year, or give each week's last day.",
                table.lines[apart],
            )


def _holds_periods(cells: Cells) -> bool:
    return any(map(periods.is_period, cells.texts))


def _spans_of(table: Table, role: str, source: Source, faults: FaultReporter) -> Spans:
    heading = table.headings[role]
    bound = role if role != "date" else "start" if says_start(heading) else role_by_heading(heading)
    partner = {"start": "end", "end": "start"}.get(bound or "")
    if partner in table.columns and not source.yearly:
        return _between(table, *((role, partner) if bound == "start" else (partner, role)), source, faults)
    around = Surroundings([table.headings.get("year", "")], lambda: _countries(table, source))
    spans = parse_spans(heading, table.columns[role], table.lines, source, faults, around)
    plain_days = spans.last[(spans.last != NO_DAY) & (spans.lengths == 1)]
    if source.yearly or source.date_shift or source.cadence is Cadence.MONTHLY or not len(plain_days):
        return spans
    every_row = np.ones(len(table.lines), dtype=bool)
    months = months_around(plain_days)
    one_a_month = len(np.unique(plain_days)) == len(np.unique(months.last))
    if (role == "month" or says_month(heading)) and not says_week(heading) and one_a_month:
        return _widened(spans, every_row, months_around(spans.last))
    by_weeks = says_week(heading) or source.cadence is Cadence.WEEKLY or keep_one_weekday(plain_days)
    if bound == "start" and by_weeks:
        return _widened(spans, every_row, Spans(spans.first, spans.first + WEEK - 1))
    if bound == "start" and (plain_days == months.first).all() and 0 < _least_gap(plain_days) <= 31:
        return _widened(spans, every_row, months_around(spans.last))
    return spans


def _least_gap(found: Ints) -> int:
    return int(min(np.diff(np.unique(found)), default=0))


def _widened(spans: Spans, rows: Mask, wider: Spans) -> Spans:
    """Give the wider period to those of the rows that have a plain date."""
    rows = rows & (spans.last != NO_DAY) & (spans.lengths == 1)
    return Spans(np.where(rows, wider.first, spans.first), np.where(rows, wider.last, spans.last))


def _between(table: Table, start: str, end: str, source: Source, faults: FaultReporter) -> Spans:
    """Read starts and ends together, as either may settle the order of day and month."""
    count, both = len(table.lines), Cells.joined([table.columns[start], table.columns[end]])
    spans = parse_spans(table.headings[end], both, np.tile(table.lines, 2), source, faults)
    last = spans.last[count:]
    first = np.where((spans.first[:count] == NO_DAY) | (last == NO_DAY), last, spans.first[:count])
    if (backwards := first > last).any():
        problem = f"{quoted(table.headings[start])} is after {quoted(table.headings[end])}."
        faults.reject(problem, "Correct one of them.", table.lines[backwards], count)
        first, last = np.where(backwards, NO_DAY, first), np.where(backwards, NO_DAY, last)
    longer = last > first
    next_begins = (last - first == WEEK) | ((first == months_around(first).first) & (last == months_around(last).first))
    if longer.any() and next_begins[longer].all() and not source.date_shift:
        last = last - longer  # each end is the first day of the next period
    return Spans(first, last)


def _beside_others(table: Table, spans: Spans, source: Source, faults: FaultReporter) -> tuple[str, Spans]:
    """Choose between a `date` and the periods beside it. The finer one dates the rows."""
    heading, held = table.headings["date"], spans.last != NO_DAY
    if not held.any() or (spans.lengths[held] > 1).any() or "date" in source.columns or source.date_shift:
        return "date", spans
    distinct = len(np.unique(spans.last[held]))
    others = [role for role in ("end", "start", "week", "month") if role in table.columns]
    role = next((role for role in others if _holds_periods(table.columns[role])), None)
    count = _periods(table, role) if role else 0
    by_weeks = keep_one_weekday(spans.last[held])
    if role and count > distinct:
        faults.infer(
            f"rows are dated by {quoted(table.headings[role])}, not by {quoted(heading)}", columns={"date": []}
        )
        return role, _spans_of(table, role, source, faults)
    if role and role != "week" and count == distinct:
        other = _spans_of(table, role, source, faults)
        lag = (other.last - spans.last)[held]
        inside = ((lag >= 0) & (lag < np.maximum(other.lengths[held], WEEK))).all()
        regular = (by_weeks and role != "month") or _least_gap(spans.last[held]) >= 4 * WEEK
        if regular and (inside or (role != "month" and spaced(heading) not in REPORT_DATES.split(", "))):
            return role, other
    if by_weeks and "week" in table.columns and _open_their_weeks(table, spans.last, source, faults):
        faults.infer(f"{quoted(heading)} is the first day of each numbered week", columns={"start": heading})
        return "date", _widened(spans, held, Spans(spans.first, spans.first + WEEK - 1))
    if by_weeks and not faults.published and date.fromordinal(int(spans.last[held][0])).weekday() == 0:
        otherwise = faults.written(columns={"start": heading})
        faults.infer(
            f"each Monday is taken to end a week (if it starts one, add {otherwise})", columns={"end": heading}
        )
    return "date", spans


def _open_their_weeks(table: Table, found: Ints, source: Source, faults: FaultReporter) -> bool:
    """Tell whether each date is the first day of the week whose number stands beside it."""
    pairs = numbered_days(found, table.columns["week"])
    if not are_first_days(pairs, "mmwr"):
        return are_first_days(pairs, "iso")
    if not are_last_days(pairs, "iso"):
        return True
    # In some years, the Sunday that opens an MMWR week closes the ISO week of the same number.
    heading = table.headings["week"]
    around = Surroundings([table.headings.get("year", "")], lambda: _countries(table, source))
    labels = {f"{day.year} week {number}": periods.WeekLabel(day.isocalendar().year, number) for day, number in pairs}
    return week_system(labels, heading, around, source, faults, dated=True) == "mmwr"


def _countries(table: Table, source: Source) -> set[str]:
    """Return the countries that the table's places are in, if most of the places are known."""
    if source.country:
        return {resolve(source.country).id}
    columns = [table.columns[role].texts for role in ("country", "parent", "place") if role in table.columns]
    for texts in [*columns, [source.place or ""]]:
        places = resolve_all([text for text in texts if text and not is_aggregate(text)], None).values()
        found = [place.country.id for place in places if known(place.id) and place.country]
        if 2 * len(found) > len(places):
            return set(found)
    return set()
