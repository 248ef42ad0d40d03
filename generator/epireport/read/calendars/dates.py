"""A column of days, weeks, months or ranges. What one cell leaves open is settled from all of them."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from epireport.model.calendar import WEEK, Cadence, Period
from epireport.read import limits
from epireport.read.calendars import periods
from epireport.read.calendars.date_headings import says_month, says_week
from epireport.read.calendars.date_order import check_swapped, settled_order
from epireport.read.calendars.periods import FIRST_WEEKDAYS, WeekLabel
from epireport.read.calendars.spellings import year_end
from epireport.read.calendars.weeks import Surroundings, week_system
from epireport.read.cells import Cells, Ints, Mask
from epireport.read.faults import FaultReporter, quoted
from epireport.read.questions import Answer
from epireport.read.source import Source

NO_DAY = 0
"""Days are ordinals, which start at 1."""
_LONE_DAYS = 180


class Spans(NamedTuple):
    """The first and the last day of each row's period, or NO_DAY. For a plain date they are the same."""

    first: Ints
    last: Ints

    @property
    def lengths(self) -> Ints:
        return self.last - self.first + 1

    def of_rows(self, rows: Mask | slice) -> "Spans":
        return Spans(self.first[rows], self.last[rows])


def parse_dates(name: str, cells: Cells, lines: Ints, source: Source, faults: FaultReporter) -> tuple[Ints, bool]:
    """Return the last day of each row's period, or NO_DAY, and whether the periods are weeks."""
    spans = parse_spans(name, cells, lines, source, faults)
    lengths = spans.lengths[spans.last != NO_DAY]
    return spans.last, bool(len(lengths) and (lengths == WEEK).all())


def parse_spans(
    heading: str, cells: Cells, lines: Ints, source: Source, faults: FaultReporter, around: Surroundings | None = None
) -> Spans:
    """Return each row's period, however the column spells it."""
    if source.yearly:
        return _spans([Period(day, day) if (day := year_end(text)) else None for text in cells.texts], cells)
    by_order = [periods.days_or_range(text) for text in cells.texts]
    others = [text for text, readings in zip(cells.texts, by_order, strict=True) if not readings]
    mostly_dates = len(cells.texts) - len(others) >= sum(map(periods.is_period, others)) and any(by_order)
    if not mostly_dates:
        longer = _longer_periods(others, heading, around or Surroundings(), source, faults)
        if any(longer.values()):  # quarters alone are refused by name
            longer |= {text: period for text in others if (period := periods.quarter(text))}
        return _spans([longer.get(text) for text in cells.texts], cells)
    options = [{order: period.last for order, period in readings.items()} for readings in by_order]
    monthly = source.cadence is Cadence.MONTHLY or (says_month(heading) and not says_week(heading))
    order = settled_order(options, monthly, cells, lines, source, faults)
    check_swapped(options, order, cells, lines, faults)
    found = {text: readings[order] for text, readings in zip(cells.texts, by_order, strict=True) if order in readings}
    # Years and months may come before the dates begin. Among them, such a text is a date cut short.
    opening = min((period.first for period in found.values()), default=date.min)
    for text in others:
        period = periods.whole_year(text) or periods.quarter(text) or periods.spelt_month(text)
        if period and period.last < opening:
            found[text] = period
    return _spans([found.get(text) for text in cells.texts], cells)


def _spans(found: Sequence[Period | None], cells: Cells) -> Spans:
    ordinals = [(period.first.toordinal(), period.last.toordinal()) if period else (NO_DAY, NO_DAY) for period in found]
    first, last = np.array(ordinals, dtype=np.int64).reshape(-1, 2).T
    return Spans(first[cells.codes], last[cells.codes])


def _longer_periods(
    texts: Sequence[str], heading: str, around: Surroundings, source: Source, faults: FaultReporter
) -> dict[str, Period | None]:
    """Read the texts that are weeks, months or years."""
    texts = [text for text in texts if not periods.unread_period(text)]
    found = {text: periods.whole_year(text) or periods.spelt_month(text) for text in texts}
    found.update(_short_months(texts, heading))
    weeks = {text: label for text in texts if (label := periods.week_label(text))}
    bare = {text: pair for text in texts if (pair := periods.year_and_number(text))}
    if bare and _are_weeks(bare, heading, bool(weeks), source, faults):
        weeks |= {text: WeekLabel(*pair) for text, pair in bare.items()}
    else:
        found |= {text: periods.month_of(*pair) for text, pair in bare.items()}
    unsettled = {text: label for text, label in weeks.items() if label.first_weekday is None}
    weekday = FIRST_WEEKDAYS[week_system(unsettled, heading, around, source, faults) if unsettled else "iso"]
    return found | {text: label.period(weekday) for text, label in weeks.items()}


def _short_months(texts: Collection[str], heading: str) -> dict[str, Period]:
    """Read "Jan-25" and its like, where they follow one another as months do and days would not."""
    found = {text: month for text in texts if (month := periods.short_month(text))}
    if not found or says_month(heading):
        return found
    numbers = [periods.MONTHS.number(month.last) for month in found.values()]
    like_days = {1, 28} <= {month.last.year % 100 for month in found.values()}
    return found if len(found) > max(1, (max(numbers) - min(numbers)) / 2) and not like_days else {}


def _are_weeks(
    bare: Mapping[str, tuple[int, int]], heading: str, beside_weeks: bool, source: Source, faults: FaultReporter
) -> bool:
    """Tell whether texts such as 202510 are weeks and not months."""
    pairs, sample = set(bare.values()), next(iter(bare))
    if source.cadence is Cadence.MONTHLY or says_week(heading):
        return source.cadence is not Cadence.MONTHLY
    highest = max(number for _, number in pairs)
    if says_month(heading) or (beside_weeks and highest <= 12):
        return False
    if source.cadence is Cadence.WEEKLY:
        return True
    runs_on = any(number == 12 and (year + 1, 1) in pairs for year, number in pairs)
    if highest > 12 and not (runs_on and highest == 13):
        return True
    if runs_on:
        return False
    if source.weeks:
        return True
    if sample.isdecimal():
        answers = [Answer({"cadence": "monthly"}, "months"), Answer({"cadence": "weekly"}, "numbered weeks")]
        raise faults.ask(f"periods such as {quoted(sample)} could be months or weeks.", answers)
    faults.infer(f"{quoted(sample)} is a month, as no number is above 12", cadence="monthly")
    return False


def fix_for_date(text: str, faults: FaultReporter) -> str:
    """Return the advice for a text that was not read as a date."""
    if kind := periods.unread_period(text):
        return f"It is {kind}, and only days, weeks and months can be read. Export the figures by one of those."
    pair = periods.year_and_number(text)
    week = periods.week_label(text) or (WeekLabel(*pair) if pair else None)
    if week and week.number == 53:
        systems = [system for system, weekday in FIRST_WEEKDAYS.items() if week.period(weekday)]
        if len(systems) == 1:
            return f"{week.year} has a week 53 only with {faults.written(weeks=systems[0])}."
        if not systems:
            return f"{week.year} has only 52 weeks, by ISO and by MMWR. Check the year, or give each week's last day."
    if periods.is_part_of_year(text):
        return "A week or month needs its year: add a column headed 'year', and fill it on every row."
    return "Write it as YYYY-MM-DD; if it is right as it stands, check `date_order`."


def check_span(found: Ints, lines: Ints, faults: FaultReporter) -> None:
    """Refuse dates that a mistyped year has put far from the others."""
    distinct = np.unique(found)
    if len(distinct) < 2:
        return
    gaps = np.diff(distinct)
    widest = int(np.argmax(gaps))
    before, after = distinct[: widest + 1], distinct[widest + 1 :]
    few, rest = (before, after) if len(before) < len(after) else (after, before)
    where = lines[np.isin(found, few)]
    day = date.fromordinal(int(found[np.isin(found, few)][0]))
    others = f"{date.fromordinal(int(rest[0]))} to {date.fromordinal(int(rest[-1]))}"
    years = limits.MAX_YEARS_TO_FEW if len(few) <= 2 and gaps[widest] > limits.MAX_GAP_YEARS * 366 else limits.MAX_YEARS
    if distinct[-1] - distinct[0] > years * 366:
        raise faults.error(
            f"with {day} the dates span more than the limit of {years} years (others run from {others}). "
            "Correct the year, or leave out the oldest rows.",
            where,
        )
    if len(few) <= 2 and len(rest) >= 5 and gaps[widest] > _LONE_DAYS:
        message = f"{day} is {gaps[widest]:,} days from all other dates ({others}). Check its year."
        if gaps[widest] > limits.MAX_GAP_YEARS * 366:
            raise faults.error(f"{message} The limit is {limits.MAX_GAP_YEARS} years.", where)
        faults.warn(message, where)
