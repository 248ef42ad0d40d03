"""A section's sources, and the places that an edition of a given date sees in them."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from typing import Protocol

from epireport.config import Section
from epireport.errors import ReportError
from epireport.fetch.obtain import SourceFile
from epireport.model.calendar import WEEK
from epireport.model.diseases import COVID
from epireport.model.measures import EVENTS, LEADS, RATIOS
from epireport.model.place import Place
from epireport.model.series import PlaceData
from epireport.places import GROUPS, resolve
from epireport.places.own import unknown
from epireport.quality.checks import check
from epireport.quality.ratios import with_lead
from epireport.quality.revisions import with_revisions
from epireport.quality.small_cells import with_small_cells_withheld, without_groups
from epireport.read.feed import Feed
from epireport.read.merge import merge
from epireport.read.source import Source
from epireport.report.learned import Remembered, with_remembered

log = logging.getLogger(__name__)


class DatedPlaces(Protocol):
    """Anything that gives places as they were known on a day: a feed, or the demo."""

    @property
    def vintages(self) -> tuple[date, ...]: ...

    def at(self, day: date) -> list[PlaceData]: ...


@dataclass(frozen=True)
class LoadedSource:
    """One source of a section, and what it gave. Without a feed it is unavailable."""

    source: Source
    file: SourceFile
    feed: DatedPlaces | None
    remembered: Remembered | None = None
    """The archive knows these releases of it."""


@dataclass(frozen=True)
class Inputs:
    """A section of the config, with its sources read."""

    section: Section
    sources: tuple[LoadedSource, ...]
    named_disease: str | None
    """The section, a source, a preset or a column names this. A source that disagrees has no feed."""

    @cached_property
    def feeds(self) -> list[DatedPlaces]:
        return [loaded.feed for loaded in self.sources if loaded.feed]

    @property
    def disease(self) -> str:
        return self.named_disease or COVID

    @property
    def stale_after(self) -> int | None:
        return self.section.stale_after or self.sources[0].source.stale_after

    def measure(self, places: Sequence[PlaceData]) -> str:
        """Return the measure to lead with: the section's, its first source's, or the first that the data have."""
        first = self.sources[0]
        held = (name for name in LEADS if first.feed and any(name in data.series for data in places))
        only_tests = {name for data in places for name in data.series} == {"tests"}
        return self.section.measure or first.source.measure or next(held, "tests" if only_tests else "cases")

    def vintages(self, day: date) -> list[date]:
        return sorted({vintage for feed in self.feeds for vintage in feed.vintages if vintage <= day})

    @property
    def remembered(self) -> list[Remembered]:
        return [loaded.remembered for loaded in self.sources if loaded.remembered]

    def without_report_dates(self, day: date) -> dict[int, list[PlaceData]]:
        """Give, by the source's position, the section's counts and ratios whose delays only an archive can learn."""
        lead = self.section.measure or self.sources[0].source.measure
        found: dict[int, list[PlaceData]] = defaultdict(list)
        published = self.published_by(day)
        free = {(data.place.id, measure) for data in published for measure in data.series}
        for position, loaded in enumerate(self.sources):
            if not loaded.feed:
                continue
            own = with_lead(loaded.feed.at(day), lead) if len(self.feeds) > 1 else published
            given = free & {(data.place.id, measure) for data in own for measure in data.series}
            free -= given
            for data in () if loaded.feed.vintages else published:
                series = {
                    measure: series
                    for measure, series in data.series.items()
                    if (data.place.id, measure) in given and measure in (*EVENTS, *RATIOS) and not series.arrivals
                }
                if series:
                    found[position].append(PlaceData(data.place, series))
        return dict(found)

    def published_by(self, day: date, protect: bool = False) -> list[PlaceData]:
        """Give the section's places as published by `day`, before any check.

        Sources that name no disease, and a preset that the section overrides, take the section's. A source with
        `min_cell` gives groups only with `protect`, which withholds their small figures.
        """
        seen = [
            _safe(loaded.feed.at(day), loaded.source.min_cell or 0, protect) for loaded in self.sources if loaded.feed
        ]
        places = [data.of_disease(self.disease) for data in merge(seen)]
        places = with_lead(places, self.section.measure or self.sources[0].source.measure)
        if self.section.places is None:
            return [data for data in places if data.series or data.sequences]
        wanted = {place.id for place in self.wanted(places)}
        return [data for data in places if data.place.id in wanted]

    def at(self, day: date) -> list[PlaceData]:
        """Give the places checked, and aware of how the publisher tends to revise its newest figures."""
        places = with_revisions(lambda then: self.published_by(then, protect=then == day), self.vintages(day), day)
        return [check(data) for data in with_remembered(places, self.remembered, day)]

    def wanted(self, places: Sequence[PlaceData]) -> list[Place]:
        """Return the places that the config lists, whether or not they have data."""
        listed = GROUPS[self.section.places] if isinstance(self.section.places, str) else self.section.places or ()
        held = {key.casefold(): data.place for data in places for key in (data.place.name, data.place.id)}
        former = {slug: data.place for data in places for slug in data.place.former_ids}
        country = next((loaded.source.country for loaded in self.sources if loaded.source.country), None)
        return [held.get(name.casefold()) or former.get(unknown(name).id) or resolve(name, country) for name in listed]


def _is_ahead(feed: Feed, today: date) -> bool:
    """Tell whether a period of the file has not begun, allowing a day for time zones."""
    tomorrow = today + timedelta(days=1)
    if feed.last_day <= tomorrow:
        return False
    held = [series for data in feed.at(feed.last_day) for series in data.series.values()]
    longest = max((series.period(len(series) - 1).days for series in held), default=WEEK)
    late = any(series.period(len(series) - 1).first > tomorrow for series in held)
    return late or (feed.last_day - today).days > max(longest, WEEK)


def _safe(places: list[PlaceData], min_cell: int, protect: bool) -> list[PlaceData]:
    if min_cell < 2:
        return places
    return with_small_cells_withheld(places, min_cell) if protect else without_groups(places)


def future_dates(feed: Feed, today: date, label: str | Path | None) -> list[str]:
    """Return a warning if the file runs past today. A week or month that is still running does not."""
    if not _is_ahead(feed, today):
        return []
    return [
        f"{label} has dates in the future, up to {feed.last_day}. Mend them: "
        "rows after the edition's date are left out."
    ]


def default_day(feed: Feed, today: date, label: str | Path) -> date:
    """Return the last day in the file, but never that of an unfinished week or month, nor a mistaken future date."""
    if feed.last_day <= today:
        return feed.last_day
    if not _is_ahead(feed, today):
        held = [series for data in feed.at(feed.last_day) for series in data.series.values()]
        if not any(series.end > today and not series.calendar.is_daily for series in held):
            return min(feed.last_day, today + timedelta(days=1))
        log.info("%s: the period to %s is not over, and is left out.", label, feed.last_day)
    ends = [series.end for data in feed.at(today) for series in data.series.values()]
    if not ends:
        raise ReportError(f"{label}: every date is in the future, up to {feed.last_day}. Mend them, or set --date.")
    return max(ends)
