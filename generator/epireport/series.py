"""The validated values that every stage after reading trusts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from enum import StrEnum
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Method = Literal["2020", "2021"]

EVENTS = ("cases", "deaths", "admissions", "icu_admissions")
"""Measures that count what happened in a period, and so add up over time."""
LEVELS = ("hospital", "icu", "beds", "icu_beds", "vaccinated", "fully_vaccinated", "mobility")
"""Measures that give the state on a day. Mobility is the percent change from normal; the others are counts."""
MEASURES = EVENTS + LEVELS
TOTAL = "total"
"""The place id of a section's sum."""
COVID = "covid-19"


class Cadence(StrEnum):
    DAILY = "daily"
    WEEKLY = "weekly"

    @property
    def days(self) -> int:
        return 1 if self is Cadence.DAILY else 7


@dataclass(frozen=True)
class Flag:
    """Something odd in the data, or something done to them, that the reader must be told."""

    kind: str
    day: date | None
    message: str
    """A whole sentence for a lay reader, without the place's name."""


@dataclass(frozen=True, eq=False)
class Series:
    """One measure in one place, on a full calendar.

    NaN is "not reported", which is not zero. The first and last values are reported ones. An event value may be
    negative, where the publisher corrected its total. A weekly value is dated by the last day of its week.
    """

    measure: str
    start: date
    values: Floats
    cadence: Cadence = Cadence.DAILY
    prior: float = 0.0
    """Events before `start`, where a file begins with a running total."""
    source: str = ""
    """The publisher's short name, for the credit under a chart."""
    flags: tuple[Flag, ...] = ()

    def __post_init__(self) -> None:
        values = np.array(self.values, dtype=float)
        if self.measure not in MEASURES:
            raise ValueError(f"unknown measure {self.measure!r}")
        if values.ndim != 1 or not values.size or np.isinf(values).any() or np.isnan(values[[0, -1]]).any():
            raise ValueError("a series is finite, and starts and ends with a reported value")
        values.flags.writeable = False
        object.__setattr__(self, "values", values)

    def __len__(self) -> int:
        return len(self.values)

    @property
    def end(self) -> date:
        """The last day with data."""
        return self.day(len(self) - 1)

    @property
    def dates(self) -> NDArray[np.datetime64]:
        return np.datetime64(self.start, "D") + np.arange(len(self)) * self.cadence.days

    @cached_property
    def cumulative(self) -> Floats:
        """The running total of an event measure; it stands still over unreported periods."""
        totals = self.prior + np.nancumsum(self.values)
        totals.flags.writeable = False
        return totals

    def day(self, index: int) -> date:
        return self.start + timedelta(days=int(index) * self.cadence.days)

    def index(self, day: date) -> int:
        """The position of the last period that ends on or before `day`; it may lie outside the series."""
        return (day - self.start).days // self.cadence.days

    def between(self, first: date, last: date) -> Floats:
        """The values of the periods that end from `first` to `last`, with NaN outside the series."""
        positions = np.arange(self.index(first - timedelta(days=1)) + 1, self.index(last) + 1)
        inside = (positions >= 0) & (positions < len(self))
        return np.where(inside, self.values[np.clip(positions, 0, len(self) - 1)], np.nan)

    def until(self, day: date) -> Series | None:
        """The series without what came after `day`, or None where nothing is left."""
        if day >= self.end:
            return self
        reported = np.flatnonzero(~np.isnan(self.values[: max(self.index(day) + 1, 0)]))
        if not reported.size:
            return None
        flags = tuple(flag for flag in self.flags if flag.day is None or flag.day <= day)
        return replace(self, values=self.values[: reported[-1] + 1], flags=flags)


@dataclass(frozen=True, eq=False)
class Sequences:
    """Sequenced samples by variant. Each array has one value for each of `dates`, the ends of the sampling periods."""

    dates: tuple[date, ...]
    totals: Floats
    counts: Mapping[str, Floats]
    period: int = 7
    """Days that one sample covers."""
    source: str = ""

    def until(self, day: date) -> Sequences | None:
        kept = sum(each <= day for each in self.dates)
        counts = {name: values[:kept] for name, values in self.counts.items()}
        return replace(self, dates=self.dates[:kept], totals=self.totals[:kept], counts=counts) if kept else None


@dataclass(frozen=True)
class Place:
    id: str
    name: str
    population: float | None = None
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class PlaceData:
    """All that the sources say of one place."""

    place: Place
    series: Mapping[str, Series] = field(default_factory=dict)
    sequences: Sequences | None = None

    def until(self, day: date) -> PlaceData:
        series = {measure: cut for measure, whole in self.series.items() if (cut := whole.until(day))}
        return replace(self, series=series, sequences=self.sequences and self.sequences.until(day))
