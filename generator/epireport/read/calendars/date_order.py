"""The order of day, month and year in a column of dates. What one cell leaves open is settled from all of them."""

import re
from collections.abc import Sequence
from datetime import date

from epireport.read.calendars.spellings import ORDERS, Readings
from epireport.read.cells import Cells, Ints
from epireport.read.faults import FaultReporter, quoted
from epireport.read.questions import Answer
from epireport.read.source import Source


def _span(found: Sequence[date]) -> int:
    return (max(found) - min(found)).days


def settled_order(
    options: list[Readings], monthly: bool, cells: Cells, lines: Ints, source: Source, faults: FaultReporter
) -> str:
    """Return the order that explains the most dates. A preset's order only breaks a tie, as files get re-saved."""
    if source.date_order and not faults.published:
        return source.date_order
    read = {order: [readings[order] for readings in options if order in readings] for order in ORDERS}
    most = max(map(len, read.values()))
    best = [order for order in ORDERS if len(read[order]) == most]
    if all(read[order] == read[best[0]] for order in best):
        return best[0]
    if by_months := [order for order in best if _are_months(read[order], monthly)]:
        return by_months[0]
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
    answers = [
        Answer({"date_order": order}, f"it is {options[code][order]}") for order in best if order in options[code]
    ]
    raise faults.ask(
        f"the order of day and month is ambiguous in {quoted(cells.texts[code])}, and no other date settles it.",
        answers,
        lines[cells.codes == code][:1],
    )


def _are_months(found: Sequence[date], expected: bool) -> bool:
    """Tell whether dates are the first days of months. Unless months are expected, they must run into a new year."""
    if any(day.day != 1 for day in found):
        return False
    return expected or any(day.month == 12 and date(day.year + 1, 1, 1) in found for day in found)


def check_swapped(options: list[Readings], order: str, cells: Cells, lines: Ints, faults: FaultReporter) -> None:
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
