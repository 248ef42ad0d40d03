"""A column of dates. What one cell leaves open is settled from all of them."""

import re
from collections.abc import Sequence
from datetime import date

import numpy as np

from epireport.model.calendar import WEEK
from epireport.read import limits
from epireport.read.cells import Cells, Ints
from epireport.read.faults import FaultReporter, quoted
from epireport.read.source import Source
from epireport.read.spellings import ORDERS, Readings, days, plain, week_end, year_end

NO_DAY = 0
"""Days are ordinals, which start at 1."""
_WEEK = re.compile(r"week|woche|semana|semaine|settimana|vecka|\bwk\b|\bkw\b")
_START = re.compile(r"start|begin|commenc|\bweek of\b")
_LONE_DAYS = 180


def parse_dates(name: str, cells: Cells, lines: Ints, source: Source, faults: FaultReporter) -> tuple[Ints, bool]:
    """Return each row's day, or NO_DAY, and whether they are weeks. A week is dated by its last day."""
    if source.yearly:
        return _ordinals([year_end(text) for text in cells.texts], cells), False
    heading = plain(name).replace("_", " ")
    named_week = bool(_WEEK.search(heading))
    options = [days(text) for text in cells.texts]
    # 2020-11 could be a month, unless the heading or a number above 12 says otherwise.
    weeks = [
        week_end(text, bare=True) if not readings else None for text, readings in zip(cells.texts, options, strict=True)
    ]
    late = any(
        day and day.isocalendar().week > 12 and not text.isdecimal()
        for text, day in zip(cells.texts, weeks, strict=True)
    )
    if not (named_week or source.cadence == "weekly" or late):
        weeks = [week_end(text) for text in cells.texts]
    if sum(map(bool, weeks)) > sum(map(bool, options)):
        return _ordinals(weeks, cells), True
    order = _order(options, cells, lines, source, faults)
    _check_swapped(options, order, cells, lines, faults)
    found = _ordinals([readings.get(order) for readings in options], cells)
    if named_week and _START.search(heading) and not source.date_shift:
        return np.where(found == NO_DAY, NO_DAY, found + WEEK - 1), True
    return found, False


def _ordinals(found: Sequence[date | None], cells: Cells) -> Ints:
    return np.array([day.toordinal() if day else NO_DAY for day in found], dtype=np.int64)[cells.codes]


def _span(found: Sequence[date]) -> int:
    return (max(found) - min(found)).days


def _order(options: list[Readings], cells: Cells, lines: Ints, source: Source, faults: FaultReporter) -> str:
    """Return the order that explains the most dates. A preset's order only breaks a tie, as files get re-saved."""
    if source.date_order and not faults.published:
        return source.date_order
    read = {order: [readings[order] for readings in options if order in readings] for order in ORDERS}
    most = max(map(len, read.values()))
    best = [order for order in ORDERS if len(read[order]) == most]
    if all(read[order] == read[best[0]] for order in best):
        return best[0]
    # With two-digit years, taking the day for the year scatters the dates over decades.
    tightest = min(_span(read[order]) for order in best)
    best = [order for order in best if _span(read[order]) <= max(4 * tightest, 366)]
    if len(best) > 1 and (faults.published or most == 1):
        best = [order for order in best if order != "ymd"]
    if faults.published:
        return min(best, key=lambda order: (_span(read[order]), order != source.date_order))
    code = next((at for at, readings in enumerate(options) if len({readings.get(order) for order in best}) > 1), None)
    if code is None or ("dmy" in best and re.match(r"\d+\. ?\d+\. ?\d{4}", cells.texts[code])):
        return best[0]
    first, second = (options[code].get(order) for order in best[:2])
    raise faults.error(
        f"the order of day and month is ambiguous: {quoted(cells.texts[code])} could be {first} or {second}, and no "
        f'other date settles it. Write dates as YYYY-MM-DD, or set `date_order` to "{best[0]}" or "{best[1]}".',
        lines[cells.codes == code][:1],
    )


def _check_swapped(options: list[Readings], order: str, cells: Cells, lines: Ints, faults: FaultReporter) -> None:
    """A spreadsheet set to the other order converts the days up to the 12th, wrongly, and leaves the rest as text."""
    fixed = {
        at: readings[order]
        for at, readings in enumerate(options)
        if len(readings) == 3 and len(set(readings.values())) == 1
    }
    left = [readings[order] for at, readings in enumerate(options) if order in readings and at not in fixed]
    if not fixed or not left or any(day.day > 12 for day in fixed.values()) or any(day.day <= 12 for day in left):
        return
    swapped = [date(day.year, day.day, day.month) for day in fixed.values()]
    if _span([*left, *swapped]) < _span([*left, *fixed.values()]):
        code = next(at for at, day in fixed.items() if day.day != day.month)
        raise faults.error(
            f"day and month seem swapped in {quoted(cells.texts[code])}: a spreadsheet has converted some dates and "
            "left the others as text. Import the original again with the right date order.",
            lines[cells.codes == code][:1],
        )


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
    if distinct[-1] - distinct[0] > limits.MAX_YEARS * 366:
        raise faults.error(
            f"with {day} the dates span more than the limit of {limits.MAX_YEARS} years (others run from {others}). "
            "Correct the year, or leave out the oldest rows.",
            where,
        )
    if len(few) <= 2 and len(rest) >= 5 and gaps[widest] > _LONE_DAYS:
        message = f"{day} is {gaps[widest]:,} days from all other dates ({others}). Check its year."
        if gaps[widest] > limits.MAX_GAP_YEARS * 366:
            raise faults.error(f"{message} The limit is {limits.MAX_GAP_YEARS} years.", where)
        faults.warn(message, where)
