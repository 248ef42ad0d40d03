"""The reporting triangle: what was known of each recent period, now and on earlier days."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence, Calendar, Dates, Ints
from epireport.model.series import Series

LONGEST_DELAY = {Cadence.DAILY: 98, Cadence.WEEKLY: 20, Cadence.MONTHLY: 12}
"""In periods. What comes later than this is not foreseen."""
CYCLES = 16
"""So many weeks or months of releases are compared."""
FEW_CYCLES = 3
FEW_EVENTS = 500
"""With fewer weeks of releases or fewer events than these, daily data are compared by the day, whatever the weekday."""
DAYS_COMPARED = 56
BATCH_DAYS = 4
"""Reports that usually come so many days apart are releases, and no steady stream."""

Release = Callable[[date], Sequence[Series | None]]
"""Gives each place's series as it was published on a day."""


@dataclass(frozen=True, eq=False)
class Triangle:
    """Snapshot 0 is the present, and each further one is older. An age counts periods back from a snapshot's newest.

    Snapshots are whole weeks apart where they can be, so that an age is the same weekday in all of them.
    """

    calendar: Calendar
    days: Dates
    """The day of each snapshot."""
    newest: Ints
    """The number of each snapshot's newest period."""
    values: Floats
    """`[place, snapshot, age]`, with NaN for what was not reported. It has more ages than are foreseen."""

    @property
    def ages(self) -> int:
        return LONGEST_DELAY[self.calendar.cadence]

    @cached_property
    def gaps(self) -> Ints:
        """The periods by which each snapshot is ahead of the next older one."""
        return -np.diff(self.newest)

    @cached_property
    def step(self) -> int:
        """The usual gap: one period, or whole weeks."""
        usual, cycle = float(np.median(self.gaps)), self.calendar.cycle
        return 1 if usual < cycle / 2 else cycle * round(usual / cycle + 0.01)

    def seen_later(self, snapshot: int, later: int) -> Floats:
        """`[place, age]`: the periods of one snapshot, as a later one has them."""
        gap = int(self.newest[later] - self.newest[snapshot])
        held = self.values[:, later, gap : gap + self.ages]
        return np.pad(held, ((0, 0), (0, self.ages - held.shape[1])), constant_values=np.nan)


def of_releases(present: Sequence[Series], release: Release, days: Sequence[date]) -> Triangle:
    """The triangle of a source that keeps its releases. Only those that it needs are read: about one a week."""
    calendar, load = present[0].calendar, cache(release)

    def newest_in(position: int) -> int | None:
        ends = [series.end for series in load(days[position]) if series and series.calendar == calendar]
        return calendar.number(max(ends)) if ends else None

    newest = calendar.number(max(series.end for series in present))
    chosen = _chosen(calendar, newest, days, newest_in)
    snapshots = [(days[-1], newest, present), *((days[at], number, load(days[at])) for at, number in chosen)]
    return Triangle(
        calendar,
        np.array([day for day, _, _ in snapshots], dtype="datetime64[D]"),
        np.array([number for _, number, _ in snapshots]),
        np.stack([by_age(held, calendar, number) for _, number, held in snapshots], axis=1),
    )


def of_arrivals(present: Sequence[Series]) -> Triangle:
    """The triangle of series that know when each event was reported. They share their source's days of release."""
    calendar, arrivals = present[0].calendar, [series.arrivals for series in present if series.arrivals]
    releases, newest = arrivals[0].releases, calendar.number(max(series.end for series in present))
    now = by_age(present, calendar, newest, 2 * LONGEST_DELAY[calendar.cadence] + CYCLES * calendar.cycle)
    pauses = np.diff(releases.days[-CYCLES:]).astype(int)
    few = np.nansum(now[:, : LONGEST_DELAY[calendar.cadence]]) < FEW_EVENTS
    if pauses.size and np.median(pauses) >= BATCH_DAYS and not (few and pauses.min() < BATCH_DAYS):
        lasts = np.minimum(calendar.numbers(releases.lasts), calendar.numbers(releases.days + 1) - 1)
        chosen = _chosen(calendar, newest, releases.days.tolist(), lambda position: int(lasts[position]))
        days = releases.days[[-1, *(position for position, _ in chosen)]]
        numbers = np.array([newest, *(number for _, number in chosen)])
    else:
        step, count = _spacing(calendar, int((releases.days[-1] - releases.days[0]).astype(int)), bool(few))
        numbers = newest - step * np.arange(count + 1)
        days = calendar.ends(numbers) + (releases.days[-1] - calendar.ends(numbers)[0])
        days, numbers = days[days >= releases.days[0]], numbers[days >= releases.days[0]]

    late = np.zeros((len(present), len(days) + 1, now.shape[1]))
    for table, own in zip(late, arrivals, strict=True):
        age = newest - calendar.numbers(own.periods)
        kept = (age >= 0) & (age < now.shape[1])
        first_without = len(days) - np.searchsorted(days[::-1], own.reported[kept])
        np.add.at(table, (first_without, age[kept]), own.counts[kept])
    known = np.pad(now[:, None] - late.cumsum(axis=1)[:, :-1], ((0, 0), (0, 0), (0, 1)), constant_values=np.nan)
    ages = np.minimum((newest - numbers)[:, None] + np.arange(2 * LONGEST_DELAY[calendar.cadence]), now.shape[1])
    return Triangle(calendar, days, numbers, np.take_along_axis(known, ages[None], axis=2))


def by_age(places: Sequence[Series | None], calendar: Calendar, newest: int, ages: int | None = None) -> Floats:
    """`[place, age]`: the values from a period backwards. A correction, which is negative, is no figure of its own."""
    table = np.full((len(places), ages or 2 * LONGEST_DELAY[calendar.cadence]), np.nan)
    for row, series in zip(table, places, strict=True):
        if series and series.calendar == calendar:
            behind = newest - series.first_number - len(series) + 1
            kept = series.values[::-1][: max(len(row) - behind, 0)]
            row[behind : behind + len(kept)] = kept
    return np.where(table >= 0, table, np.nan)


def _spacing(calendar: Calendar, days_of_releases: int, few: bool = False) -> tuple[int, int]:
    """The periods between snapshots, and the most snapshots to take."""
    if calendar.is_daily and (few or days_of_releases < FEW_CYCLES * calendar.cycle):
        return 1, DAYS_COMPARED
    return calendar.cycle, CYCLES


def _chosen(
    calendar: Calendar, newest: int, days: Sequence[date], newest_in: Callable[[int], int | None]
) -> list[tuple[int, int]]:
    """The position and newest period of the releases that best stand for one, two and more steps ago.

    The search for each starts at the day on which it was due, so that hardly any other release is read.
    """
    step, count = _spacing(calendar, (days[-1] - days[0]).days)
    chosen: list[tuple[int, int]] = []
    stop, last = len(days), newest
    while stop and len(chosen) < count:
        wanted = newest - step * ((newest - last + step // 2) // step + 1)
        due = days[-1] - timedelta(days=(calendar.end(newest) - calendar.end(wanted)).days)
        if due < days[0] - timedelta(days=BATCH_DAYS * (not calendar.is_daily) + 1):
            break
        position = min(range(stop), key=lambda at: abs(days[at] - due))
        tried: dict[int, int] = {}
        while 0 <= position < stop and position not in tried and (number := newest_in(position)) is not None:
            tried[position] = number
            position += int(np.sign(wanted - number))
        if not (older := [(at, number) for at, number in tried.items() if number < last]):
            break
        stop, last = min(older, key=lambda found: abs(found[1] - wanted))
        chosen.append((stop, last))
    return chosen
