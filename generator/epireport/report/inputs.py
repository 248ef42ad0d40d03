"""A section's sources, and the places that an edition of a given date sees in them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from typing import Protocol

from epireport.config import Section
from epireport.errors import ReportError
from epireport.fetch.obtain import SourceFile
from epireport.model.calendar import Cadence
from epireport.model.diseases import COVID, disease_id
from epireport.model.measures import EVENTS
from epireport.model.place import Place
from epireport.model.series import PlaceData
from epireport.places import GROUPS, resolve
from epireport.quality.checks import check
from epireport.quality.revisions import with_revisions
from epireport.read.feed import Feed
from epireport.read.merge import merge
from epireport.read.reader import read
from epireport.read.source import Source

FILE_SECTION = "all"
"""The id of the only section of a report on one file."""


class Dated(Protocol):
    """What a report needs of a feed."""

    vintages: tuple[date, ...]

    def at(self, day: date) -> list[PlaceData]: ...


@dataclass(frozen=True)
class LoadedSource:
    """One source of a section, and what it gave. Without a feed it is unavailable."""

    source: Source
    file: SourceFile
    feed: Dated | None


@dataclass(frozen=True)
class Inputs:
    section: Section
    sources: tuple[LoadedSource, ...]

    @cached_property
    def feeds(self) -> list[Dated]:
        return [loaded.feed for loaded in self.sources if loaded.feed]

    @property
    def disease(self) -> str:
        return self.section.disease or self._of_sources("disease") or COVID

    @property
    def stale_after(self) -> int | None:
        return self.section.stale_after or self.sources[0].source.stale_after

    def measure(self, places: Sequence[PlaceData]) -> str:
        """The measure to lead with: the section's, its first source's, or the first that the data have."""
        first = self.sources[0]
        held = (each for each in EVENTS if first.feed and any(each in data.series for data in places))
        named = self.section.measure or first.source.measure
        return named if named in EVENTS else next(held, "cases")

    def vintages(self, day: date) -> list[date]:
        return sorted({each for feed in self.feeds for each in feed.vintages if each <= day})

    def published_by(self, day: date) -> list[PlaceData]:
        """The section's places as published by `day`."""
        places = [data.of_disease(disease_id(self.disease)) for data in merge([feed.at(day) for feed in self.feeds])]
        if self.section.places is None:
            return [data for data in places if data.series or data.sequences]
        wanted = {place.id for place in self.wanted(places)}
        return [data for data in places if data.place.id in wanted]

    def at(self, day: date) -> list[PlaceData]:
        """The same, checked, and aware of how the publisher tends to revise its newest figures."""
        return [check(data) for data in with_revisions(self.published_by, self.vintages(day), day)]

    def wanted(self, places: Sequence[PlaceData]) -> list[Place]:
        """The places that the config lists, whether or not they have data."""
        listed = GROUPS[self.section.places] if isinstance(self.section.places, str) else self.section.places or ()
        held = {key.casefold(): data.place for data in places for key in (data.place.name, data.place.id)}
        country = self._of_sources("country")
        return [held.get(name.casefold()) or resolve(name, country) for name in listed]

    def _of_sources(self, key: str) -> str | None:
        return next((value for loaded in self.sources if (value := getattr(loaded.source, key))), None)


def read_file(path: Path, preset: str | None = None, disease: str | None = None) -> Feed:
    """The user's own table, or a publisher's file."""
    return read(path, Source(preset=preset).resolved(disease))


def future_dates(feed: Feed, today: date, label: object) -> list[str]:
    """A warning if the file runs past today, allowing for time zones and for a week that is dated by its end."""
    if feed.last_day <= today + timedelta(days=1):
        return []
    held = (series for data in feed.at(feed.last_day) for series in data.series.values())
    daily = (series.end for series in held if series.cadence is Cadence.DAILY)
    if (feed.last_day - today).days <= 7 and (max(daily, default=today) - today).days <= 1:
        return []
    return [
        f"{label} has dates in the future, up to {feed.last_day}. Mend them: "
        "rows after the edition's date are left out."
    ]


def default_day(feed: Feed, today: date, label: Path) -> date:
    """The last day in the file. A date in the future is a slip, and must not become the edition's date."""
    if not future_dates(feed, today, label):
        return feed.last_day
    ends = [series.end for data in feed.at(today) for series in data.series.values()]
    if not ends:
        raise ReportError(f"{label}: every date is in the future, up to {feed.last_day}. Mend them, or set --date.")
    return max(ends)
