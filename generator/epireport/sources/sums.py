"""Adding up one measure over places whose series start and end on different days."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from epireport.series import Cadence, Floats, Series

COVERAGE = 0.9
"""The share of a section's population that a sum must cover."""
CARRY_DAYS = 14
LASTING = ("beds", "icu_beds", "vaccinated", "fully_vaccinated")
"""Levels whose last value stays true, or nearly, however old it is."""


def covers(share: float | Floats) -> np.ndarray:
    return np.asarray(share >= COVERAGE - 1e-9)


def add_events(parts: Sequence[Series], last: date | None = None) -> Series | None:
    """Events summed by period, weekly if any part is; a period that no part reported stays unreported.

    Days 1 to 3 with (1, 2, 3) and days 2 to 3 with (10, 20) give (1, 12, 23). With `last`, events in a week that is
    not over by then go into the week before, so that none is lost and none is dated ahead.
    """
    cadence, anchor = _calendar(parts)
    positions = [_positions(part, cadence, anchor) for part in parts]
    if last:
        positions = [np.minimum(each, (last - anchor).days // cadence.days) for each in positions]
    position, value = np.concatenate(positions), np.concatenate([part.values for part in parts])
    first, reported = int(position.min()), ~np.isnan(value)
    sums = np.bincount(position - first, np.where(reported, value, 0))
    values = np.where(np.bincount(position - first, reported) > 0, sums, np.nan)
    total = _series(parts, anchor + timedelta(days=first * cadence.days), values, cadence)
    return total and replace(total, prior=sum(part.prior for part in parts))


def add_levels(parts: Sequence[Series], shares: Sequence[float]) -> Series | None:
    """Levels summed by day, with each part's last value carried over short gaps.

    (5, not reported, 7) and (1, 2, 3) give (6, 7, 10). A day is unreported where the parts that have a value hold
    too small a share of the population.
    """
    cadence, anchor = _calendar(parts)
    start = min(part.start for part in parts)
    start += timedelta(days=(anchor - start).days % cadence.days)
    end = max(part.end for part in parts)
    days = np.arange(np.datetime64(start), np.datetime64(end) + np.timedelta64(1, "D"), cadence.days)
    table = np.array([_carried(part, days) for part in parts])
    enough = covers(np.asarray(shares) @ ~np.isnan(table))
    return _series(parts, start, np.where(enough, np.nansum(table, axis=0), np.nan), cadence)


def last_period(part: Series, total: Series) -> date:
    """The end of the last period of a sum that this part has reported in full."""
    if part.cadence is Cadence.WEEKLY:
        return total.day(_positions(part, total.cadence, total.start)[-1])
    return total.day(total.index(part.end))


def _calendar(parts: Sequence[Series]) -> tuple[Cadence, date]:
    """The cadence of the sum, and one day on which a period of it ends."""
    weekly = [part.end for part in parts if part.cadence is Cadence.WEEKLY]
    if not weekly:
        return Cadence.DAILY, parts[0].end
    usual = Counter(day.weekday() for day in weekly).most_common(1)[0][0]
    return Cadence.WEEKLY, next(day for day in weekly if day.weekday() == usual)


def _positions(part: Series, cadence: Cadence, anchor: date) -> np.ndarray:
    """The period of the sum for each value: the one that holds a day, or that overlaps a week most."""
    offsets = (part.start - anchor).days + np.arange(len(part)) * part.cadence.days
    return (offsets + (3 if part.cadence is Cadence.WEEKLY else cadence.days - 1)) // cadence.days


def _carried(part: Series, days: np.ndarray) -> Floats:
    reported = ~np.isnan(part.values)
    dates, values = part.dates[reported], part.values[reported]
    latest = np.searchsorted(dates, days, side="right") - 1
    fresh = (part.measure in LASTING) | (days - dates[latest] <= np.timedelta64(CARRY_DAYS, "D"))
    return np.where((latest >= 0) & fresh, values[latest], np.nan)


def _series(parts: Sequence[Series], start: date, values: Floats, cadence: Cadence) -> Series | None:
    reported = np.flatnonzero(~np.isnan(values))
    if not reported.size:
        return None
    start += timedelta(days=int(reported[0]) * cadence.days)
    source = ", ".join(dict.fromkeys(part.source for part in parts if part.source))
    return Series(parts[0].measure, start, values[reported[0] : reported[-1] + 1], cadence, source=source)
