"""What a source said of its recent periods in each of its releases, for a source that keeps no vintages itself."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence, Calendar
from epireport.model.series import PlaceData, Series

PERIODS = {Cadence.DAILY: 112, Cadence.WEEKLY: 24, Cadence.MONTHLY: 15}
"""A release holds so many of its last periods."""
KEPT = {
    Cadence.DAILY: timedelta(weeks=12),
    Cadence.WEEKLY: timedelta(weeks=24),
    Cadence.MONTHLY: timedelta(weeks=70),
}
"""A release is kept until there is one that is so much newer."""
MOST_RELEASES = 85


class Subject(NamedTuple):
    """What the series of one table have in common."""

    measure: str
    calendar: Calendar


@dataclass(frozen=True, eq=False)
class Table:
    """The last periods of one measure in all places."""

    newest: int
    """The calendar's number for the last period of any place."""
    values: Floats
    """`[place, period]`, oldest first, with NaN for what was not reported."""

    @property
    def first(self) -> int:
        return self.newest - self.values.shape[1] + 1

    def ending_with(self, newest: int) -> Floats:
        """The values moved to as many periods that end with another one."""
        positions = np.arange(self.values.shape[1]) + newest - self.newest
        inside = (positions >= 0) & (positions < len(positions))
        return np.where(inside, self.values[:, positions * inside], np.nan)


@dataclass(frozen=True, eq=False)
class Release:
    """What a source said from one day on."""

    day: date
    tables: Mapping[Subject, Table]

    @staticmethod
    def of(day: date, places: Sequence[PlaceData], ids: Sequence[str]) -> Release:
        """Each table has a row for each of `ids`. Groups are never part of a release."""
        rows, held = {id: row for row, id in enumerate(ids)}, defaultdict(list)
        for series in (series for data in places if data.place.id in rows for series in data.series.values()):
            held[Subject(series.measure, series.calendar)].append(series)
        tables = {}
        for subject, group in held.items():
            newest = max(series.first_number + len(series) - 1 for series in group)
            table = tables[subject] = Table(newest, np.full((len(ids), PERIODS[subject.calendar.cadence]), np.nan))
            for series in group:
                kept = series.values[max(table.first - series.first_number, 0) :]
                start = max(series.first_number - table.first, 0)
                table.values[rows[series.key.place], start : start + len(kept)] = kept
        return Release(day, tables)

    def repeats(self, other: Release) -> bool:
        """Whether the two have the very same figures."""
        return self.tables.keys() == other.tables.keys() and all(
            table.newest == other.tables[subject].newest
            and np.array_equal(table.values, other.tables[subject].values, equal_nan=True)
            for subject, table in self.tables.items()
        )


@dataclass(frozen=True, eq=False)
class History:
    """The releases of one source, oldest first. Each differs from the one before."""

    places: tuple[str, ...]
    """The id of the place in each row of every table."""
    releases: tuple[Release, ...] = ()

    @property
    def days(self) -> list[date]:
        return [release.day for release in self.releases]

    def standing_on(self, day: date) -> Release | None:
        """The last release that was out by a day."""
        return next((release for release in reversed(self.releases) if release.day <= day), None)

    def with_release(self, new: Release) -> History:
        """The history up to a release, without the ones that are then too old or too many."""
        if not new.tables or (self.releases and new.repeats(self.releases[-1])):
            return self
        since = new.day - max(KEPT[subject.calendar.cadence] for subject in new.tables)
        releases = [*(release for release in self.releases if since <= release.day < new.day), new]
        if len(releases) > MOST_RELEASES:  # the oldest of those that leave the smallest gap goes
            del releases[min(range(1, MOST_RELEASES), key=lambda at: releases[at + 1].day - releases[at - 1].day)]
        return replace(self, releases=tuple(releases))

    def for_places(self, ids: Sequence[str], current_ids: Mapping[str, str]) -> History:
        """The history with a row for each of `ids` and no other. `current_ids` has today's id for a former one."""
        if tuple(ids) == self.places:
            return self
        held = {current_ids[id]: row for id, row in self._rows.items() if id in current_ids} | self._rows
        rows = np.array([held.get(id, -1) for id in ids])

        def moved(table: Table) -> Table:
            return Table(table.newest, np.where(rows[:, None] >= 0, table.values[rows], np.nan))

        tables = ({subject: moved(table) for subject, table in release.tables.items()} for release in self.releases)
        return History(tuple(ids), tuple(map(Release, self.days, tables)))

    def as_released(self, series: Series, release: Release) -> Series | None:
        """A present series as a release had it, or None if it had none. Older periods keep their present values."""
        table = release.tables.get(Subject(series.measure, series.calendar))
        if not table or (row := self._rows.get(series.key.place)) is None or np.isnan(table.values[row]).all():
            return None
        older = np.full(max(table.first - series.first_number, 0), np.nan)
        older[: len(series)] = series.values[: len(older)]
        values = np.concatenate([older, table.values[row]])
        first, last = np.flatnonzero(~np.isnan(values))[[0, -1]].tolist()
        start, end = (series.calendar.end(table.first - len(older) + position) for position in (first, last))
        flags = tuple(flag for flag in series.flags if flag.day is None or flag.day <= end)
        kept_until = min(series.kept_until, release.day)
        return replace(series, start=start, values=values[first : last + 1], flags=flags, kept_until=kept_until)

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {id: row for row, id in enumerate(self.places)}
