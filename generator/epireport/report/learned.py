"""The nowcast of a source whose releases are known only from this report's own earlier editions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from epireport.model.history import History, Release
from epireport.model.series import PlaceData, Series
from epireport.quality.revisions import with_revisions


@dataclass(frozen=True, eq=False)
class Remembered:
    """The series of a source that the archive follows, and its releases up to the present one."""

    present: Sequence[PlaceData]
    history: History
    _released: dict[date, list[PlaceData]] = field(default_factory=dict)
    _nowcasts: dict[date, list[PlaceData]] = field(default_factory=dict)

    def as_it_stood(self, day: date) -> list[PlaceData] | None:
        """Give the series as last released by `day`, aware of the revisions seen by then. None before any release."""
        if not (release := self.history.standing_on(day)):
            return None
        if release.day not in self._nowcasts:
            self._nowcasts[release.day] = with_revisions(self._released_by, self.history.days, release.day)
        return self._nowcasts[release.day]

    @property
    def learned_from(self) -> tuple[date, ...]:
        """Give the days of the releases, if they showed that the newest figures are going to change."""
        places = self.as_it_stood(date.max) or ()
        revised = any(series.revisions.shares for data in places for series in data.series.values())
        return tuple(self.history.days) if revised else ()

    def last_day(self, measure: str, day: date) -> date | None:
        """Give the end of a measure's newest period in the release that stood on `day`."""
        tables = (self.history.standing_on(day) or Release(day, {})).tables
        ends = (subject.calendar.end(table.newest) for subject, table in tables.items() if subject.measure == measure)
        return max(ends, default=None)

    def _released_by(self, day: date) -> Sequence[PlaceData]:
        if not (release := self.history.standing_on(day)):
            return []
        if release is self.history.releases[-1]:
            return self.present
        if release.day not in self._released:
            self._released[release.day] = [self._as_released(data, release) for data in self.present]
        return self._released[release.day]

    def _as_released(self, data: PlaceData, release: Release) -> PlaceData:
        released = (self.history.as_released(series, release) for series in data.series.values())
        return PlaceData(data.place, {series.measure: series for series in released if series})


def with_remembered(places: Sequence[PlaceData], sources: Sequence[Remembered], day: date) -> list[PlaceData]:
    """Give the places with the series of these sources as they stood on `day`, where a release tells."""
    stood: dict[tuple[str, str], Series | None] = {}
    for source in sources:
        if (released := source.as_it_stood(day)) is not None:
            stood |= {(data.place.id, measure): None for data in source.present for measure in data.series}
            stood |= {(data.place.id, name): series for data in released for name, series in data.series.items()}
    return [_with_series(data, stood) for data in places] if stood else list(places)


def _with_series(data: PlaceData, stood: Mapping[tuple[str, str], Series | None]) -> PlaceData:
    chosen = (stood.get((data.place.id, measure), series) for measure, series in data.series.items())
    return replace(data, series={series.measure: series for series in chosen if series})
