"""When the events of a series became known: the reporting triangle that a nowcast needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Calendar, Dates

USUAL_DELAYS = 0.9
"""The longest usual delay is this quantile of the delays."""


@dataclass(frozen=True, eq=False)
class Releases:
    """The days on which a source reported anything, in any place, and the periods that it covered by each."""

    days: Dates
    firsts: Dates
    lasts: Dates
    """These are the last days of the first and of the last period."""

    @staticmethod
    def of(periods: Dates, reported: Dates, calendar: Calendar) -> Releases:
        """A release covers the periods that it could have had events of, and those without any count zero.

        A file whose reports run on long after its last period was cut by period, and covers nothing later.
        """
        order = np.argsort(reported, kind="stable")
        days, counts = np.unique(reported, return_counts=True)
        ends = np.cumsum(counts) - 1
        firsts, newest = np.minimum.accumulate(periods[order])[ends], np.maximum.accumulate(periods[order])[ends]
        delays = np.maximum((reported - periods).astype(np.int64), 0)
        due = calendar.ends(calendar.numbers(days - delays.min() + 1) - 1)
        reach = np.quantile(delays, USUAL_DELAYS, method="higher")
        plausible = ((days - newest).astype(np.int64) <= reach) & (
            (due <= newest[-1]) | ((days[-1] - newest[-1]).astype(np.int64) <= reach)
        )
        return Releases(days, firsts, np.maximum.accumulate(np.where(plausible, np.maximum(due, newest), newest)))

    def until(self, day: date) -> Releases:
        kept = self.days <= np.datetime64(day)
        return Releases(self.days[kept], self.firsts[kept], self.lasts[kept])


@dataclass(frozen=True, eq=False)
class Arrivals:
    """Row i says that `counts[i]` events of the period ending on `periods[i]` became known on `reported[i]`.

    The counts of a period add up to its value in the series. A pair of days that has no row had no events.
    """

    periods: Dates
    reported: Dates
    counts: Floats
    releases: Releases

    @property
    def last_report(self) -> date:
        """The last day on which the source reported anything."""
        return self.releases.days[-1].item()

    def until(self, day: date) -> Arrivals | None:
        """The arrivals that had been reported by a day, or None if the source had reported nothing."""
        known, releases = self._rows(self.reported <= np.datetime64(day)), self.releases.until(day)
        return replace(known, releases=releases) if releases.days.size else None

    def through(self, day: date) -> Arrivals:
        """The arrivals of the periods that end by a day, however late they came."""
        return self._rows(self.periods <= np.datetime64(day))

    def _rows(self, kept: Mask) -> Arrivals:
        return Arrivals(self.periods[kept], self.reported[kept], self.counts[kept], self.releases)


def added_arrivals(parts: Sequence[Arrivals]) -> Arrivals | None:
    """The arrivals of a sum over places, or None unless all were reported on the same days, as one source's are."""
    releases = parts[0].releases
    if not all(np.array_equal(part.releases.days, releases.days) for part in parts):
        return None
    periods = np.concatenate([part.periods for part in parts])
    reported = np.concatenate([part.reported for part in parts])
    pairs = periods.astype(np.int64) * 2**32 + reported.astype(np.int64)
    _, firsts, rows = np.unique(pairs, return_index=True, return_inverse=True)
    counts = np.bincount(rows, np.concatenate([part.counts for part in parts])).astype(float)
    return Arrivals(periods[firsts], reported[firsts], counts, releases)
