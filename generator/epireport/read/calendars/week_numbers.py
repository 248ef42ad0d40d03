"""What a column of week numbers tells of the dates beside it."""

import re
from datetime import date

import numpy as np

from epireport.model.calendar import WEEK, Period
from epireport.read.calendars import periods
from epireport.read.calendars.dates import NO_DAY, Spans
from epireport.read.calendars.periods import FIRST_WEEKDAYS, WeekLabel
from epireport.read.cells import Cells, Ints
from epireport.read.faults import FaultReporter

_AGREEING = 0.9
"""Dates and numbers go together where more than this share of them agree."""


def numbered_days(days: Ints, weeks: Cells) -> set[tuple[date, int]]:
    """Return each distinct day with the number of the week beside it."""
    numbers = [_number(text) for text in weeks.texts]
    pairs = (divmod(pair, len(numbers)) for pair in np.unique(days * len(numbers) + weeks.codes).tolist())
    return {(date.fromordinal(day), numbers[code]) for day, code in pairs if day != NO_DAY and numbers[code]}


def are_first_days(pairs: set[tuple[date, int]], system: str) -> bool:
    return sum(_nearest(day, number, system).first == day for day, number in pairs) > _AGREEING * len(pairs)


def are_last_days(pairs: set[tuple[date, int]], system: str) -> bool:
    return sum(_nearest(day, number, system).last == day for day, number in pairs) > _AGREEING * len(pairs)


def with_strays_mended(spans: Spans, weeks: Cells, faults: FaultReporter) -> Spans:
    """Where a few weeks' dates are some days off the numbers that all the others keep to, follow the numbers."""
    pairs = numbered_days(np.where(spans.lengths == WEEK, spans.last, NO_DAY), weeks)
    system = next((system for system in FIRST_WEEKDAYS if are_last_days(pairs, system)), None)
    if system is None:
        return spans
    first, last = spans.first.copy(), spans.last.copy()
    numbers = np.array([_number(text) for text in weeks.texts])[weeks.codes]
    for day, number in sorted(pairs):
        week = _nearest(day, number, system)
        if 0 < abs((week.last - day).days) < WEEK:
            rows = (spans.last == day.toordinal()) & (numbers == number)
            first[rows], last[rows] = week.first.toordinal(), week.last.toordinal()
            faults.infer(f"week {number} ends on {week.last} by its number, though its date says otherwise")
    return Spans(first, last)


def _nearest(day: date, number: int, system: str) -> Period:
    """Return the week of that number which is nearest to a day."""
    weeks = (WeekLabel(year, number).period(FIRST_WEEKDAYS[system]) for year in range(day.year - 1, day.year + 2))
    return min(filter(None, weeks), key=lambda week: abs(week.last - day), default=Period(date.min, date.min))


def _number(text: str) -> int:
    if found := periods.week_label(text) or periods.year_and_number(text):
        return found[1]
    digits = re.search(r"\d+", text)
    return int(digits[0]) if digits and periods.is_part_of_year(text) else 0
