"""Each source's history for a build: the one in the last edition that had the source, and the present release."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import cache, cached_property
from pathlib import Path

import numpy as np

from epireport.archive.edition import Edition
from epireport.archive.history_file import Slot, decoded
from epireport.archive.lineage import SAME_FIGURES, stored_diseases
from epireport.archive.manifest import Blob, InputRecord
from epireport.archive.stored_inputs import StoredInputs
from epireport.cache import digest
from epireport.errors import ReportError
from epireport.model.calendar import FORTNIGHT
from epireport.model.history import KEPT, History, Release
from epireport.model.series import PlaceData
from epireport.places.former import current_ids
from epireport.read.line_list.feed import COUNTS_NAME
from epireport.read.source import Source
from epireport.report.gather import Project
from epireport.report.inputs import Inputs, LoadedSource
from epireport.report.learned import Remembered

READING = {"columns", "values", "read_as", "indicators", "labels", "filters", "exclude", "diseases", "choices", "per"}
TIMING = {"sheet", "member", "cadence", "weeks", "date_shift", "incomplete_days"}
"""With other values for these keys a source gives other figures, or gives them at another age."""

log = logging.getLogger(__name__)


def with_histories(project: Project, editions: Sequence[Edition], today: date) -> Project:
    """Give each source its releases up to the edition's date. Only editions before that date are read."""
    if project.simulated:
        return project
    given = project.config.archive.history
    unpacked = _read_file(project.config.base / given) if given else None
    earlier = EarlierEditions([edition for edition in editions if edition.date < project.day])
    sections = []
    for inputs in project.sections:
        sources = list(inputs.sources)
        for position, present in inputs.without_report_dates(project.day).items():
            loaded, slot = sources[position], Slot(inputs.section.id, position)
            if unpacked is None:
                public = is_public(loaded, project)
                history = _SourceRecall(inputs, position, present, project.day, public).history(earlier, today)
            else:
                history = unpacked.get(slot)
            if history and history.releases:
                sources[position] = replace(loaded, remembered=Remembered(present, history))
        sections.append(replace(inputs, sources=tuple(sources)))
    return replace(project, sections=tuple(sections))


def histories_of(project: Project, public: bool | None = None) -> dict[Slot, History]:
    """Return the histories that a project has been given: all, or those that may or may not be uploaded."""
    return {
        Slot(inputs.section.id, position): loaded.remembered.history
        for inputs in project.sections
        for position, loaded in enumerate(inputs.sources)
        if loaded.remembered and public in (None, is_public(loaded, project))
    }


def is_public(loaded: LoadedSource, project: Project) -> bool:
    """Tell whether every source that reads this one's file allows its redistribution."""
    every = (other for inputs in project.sections for other in inputs.sources)
    return all(other.source.redistribute for other in every if other.file.sha256 == loaded.file.sha256)


def reading_of(source: Source) -> str:
    """Return a short digest of how a source is read."""
    return digest(source.model_dump_json(include=READING | TIMING, exclude_defaults=True))[:12]


def _read_file(path: Path) -> dict[Slot, History]:
    try:
        return decoded(path.read_bytes())
    except (OSError, ValueError):
        raise ReportError(
            f"{path} cannot be read as a history. Unpack the edition again, or remove `history` from [archive]."
        ) from None


class EarlierEditions:
    """The editions before a build's date. Each file of theirs is read at most once."""

    def __init__(self, editions: Sequence[Edition]) -> None:
        self.editions = editions
        self.diseases, self.histories = cache(lambda at: stored_diseases(editions[at])), cache(self._histories)

    def _histories(self, sha256: str) -> Mapping[Slot, History]:
        """A history only improves the newest figures, so a build goes on without one that it cannot read."""
        blob = Blob.of_history(sha256)
        if not (path := self.editions[0].root / blob.path).is_file():
            return {}
        try:
            return decoded(blob.unpack(path.read_bytes()) or b"")
        except ValueError:
            log.warning("%s is damaged. Delays are learned from the other editions.", path)
            return {}


class _SourceRecall:
    """The search for one source's earlier releases."""

    def __init__(self, inputs: Inputs, position: int, present: Sequence[PlaceData], day: date, public: bool) -> None:
        self.inputs, self.position, self.present, self.day, self.public = inputs, position, present, day, public
        self.loaded, self.ids = inputs.sources[position], tuple(data.place.id for data in present)

    def history(self, earlier: EarlierEditions, today: date) -> History | None:
        """Return None where the data are not as they stood on the edition's date, and so are not known to be short."""
        file = self.loaded.file
        if not file.feed or (file.feed.last_day > self.day and (file.fetched or today) > self.day):
            return None
        history, unrecorded = History(self.ids), []
        for edition, record in self._forerunners(earlier):
            if stored := self._stored(earlier, record):
                if self._is_named(record) or self._has_same_figures(stored.releases[-1]):
                    history = stored
                    break
            elif self._is_named(record) or not record.history:
                unrecorded.append((edition, record))
        stored_inputs = StoredInputs(self.inputs, self.position, self.ids)
        for record, release in stored_inputs.releases(unrecorded):
            if self._is_named(record) or self._has_same_figures(release):
                history = history.with_release(release)
        history = history.with_release(self._release)
        is_list = any(series.dated_by for data in self.present for series in data.series.values())
        if is_list and self.day - history.days[-1] > timedelta(days=FORTNIGHT):
            return History(self.ids, history.releases[-1:])  # no more is coming to a list that has long stood still
        return history

    @cached_property
    def _release(self) -> Release:
        """A last good copy is the release of the day on which it was fetched."""
        return Release.of(min(self.loaded.file.fetched or self.day, self.day), self.present, self.ids)

    def _forerunners(self, earlier: EarlierEditions) -> Iterator[tuple[Edition, InputRecord]]:
        """Give each edition's input of the same name, or else in the same position, from the newest edition back."""
        section = self.inputs.section.id
        since = self.day - max(KEPT[subject.calendar.cadence] for subject in self._release.tables)
        for at, edition in reversed(list(enumerate(earlier.editions))):
            own = [record for record in edition.manifest.inputs if record.section == section]
            own = [record for record in own if self._is_named(record) or record.position == self.position]
            if edition.date < since or not own or earlier.diseases(at).get(section) != self.inputs.disease:
                continue
            record = max(own, key=lambda record: (self._is_named(record), record.position == self.position))
            if not self.public or (record.history or record).redistribute:
                yield edition, record

    def _stored(self, earlier: EarlierEditions, record: InputRecord) -> History | None:
        if not record.history or record.history.reading != reading_of(self.loaded.source):
            return None
        stored = earlier.histories(record.history.sha256).get(Slot(self.inputs.section.id, record.position))
        return stored and stored.for_places(self.ids, current_ids(data.place for data in self.present))

    def _is_named(self, record: InputRecord) -> bool:
        file = self.loaded.file
        name = COUNTS_NAME if file.counts else file.path and file.path.name
        return (record.url or record.name) == (file.url or name)

    def _has_same_figures(self, old: Release) -> bool:
        """Tell whether most places still have the older half of the figures that a release of another name had."""
        verdicts: list[bool] = []
        for subject, table in self._release.tables.items():
            if subject in old.tables:
                then = old.tables[subject].ending_with(table.newest)
                held = np.cumsum(~np.isnan(then), axis=1)
                older = ~np.isnan(then) & (2 * held <= held[:, -1:] + 1)
                before, now = (np.nansum(np.where(older, values, 0), axis=1) for values in (then, table.values))
                verdicts += np.isclose(now, before, rtol=SAME_FIGURES)[before > 0].tolist()
        return 2 * sum(verdicts) > len(verdicts)
