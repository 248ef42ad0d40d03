"""A line list, or its counts, as a feed. A list is read through its counts, so both give the same report."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial

from epireport.model.calendar import SUNDAY, Cadence, Calendar
from epireport.read.cells import Grid
from epireport.read.faults import FaultReporter
from epireport.read.feed import Feed
from epireport.read.files.delimited import delimited_grids
from epireport.read.line_list.counting import counts_csv
from epireport.read.line_list.counts_table import holds_counts
from epireport.read.line_list.people import People, people_of
from epireport.read.line_list.sheet import CountsSheet
from epireport.read.line_list.survey import Survey, find_line_list
from epireport.read.questions import SeveralDiseases
from epireport.read.source import Source

COUNTS_NAME = "counts.csv"
"""The counts are stored under this name, as the list's own can tell too much."""
LIST_KEYS = ("columns", "strata", "filters", "exclude", "diseases", "died", "rename", "drop", "place", "sheet")
"""These keys say how a list is counted, and do nothing to its counts."""


class CountsFeed(Feed):
    """The feed of a line list's counts."""


class ListFeed(CountsFeed):
    """The feed of a line list itself. `counts` is all of it that may be stored."""

    def __init__(self, people: People, source: Source, faults: FaultReporter, day: date | None = None) -> None:
        self.counts = counts_csv([people], _weeks(source), day)
        own = replace(faults, warnings=[], inferences=[])
        grid = next(filter(holds_counts, delimited_grids(self.counts.decode(), own)))
        super().__init__([CountsSheet(grid, source, own, people.headings)], faults)
        self._on = partial(ListFeed, people, source, faults)

    def for_edition(self, day: date) -> "ListFeed":
        """Return the feed whose groups are as they stood on a day. They are withheld for one day at a time."""
        return self if day >= self.last_day else self._on(day)


def line_list_feed(grids: Sequence[Grid], source: Source, faults: FaultReporter) -> Feed | None:
    """Return the feed of a line list or of its counts, or None for any other table."""
    if grid := next(filter(holds_counts, grids), None):
        if idle := [key for key in ("filters", "exclude", "drop", "rename") if getattr(source, key)]:
            faults.warn(f"holds a line list's counts, so `{idle[0]}` does nothing. Give it to `epireport aggregate`.")
        return CountsFeed([CountsSheet(grid, source, faults)], faults)
    if not (survey := find_line_list(grids, source, faults)):
        return None
    return ListFeed(people_of(survey, source, faults), source, faults)


def for_counts(source: Source) -> Source:
    """Return a list's source as one for the counts that it gave."""
    return Source(**source.model_dump(exclude_unset=True, exclude=set(LIST_KEYS)))


def all_counts(survey: Survey, source: Source, faults: FaultReporter, day: date | None = None) -> bytes:
    """Return the counts of the source's disease, or of every disease in the list where it names none."""
    faults.every_disease = not source.disease
    try:
        lists = [people_of(survey, source, faults)]
    except SeveralDiseases as question:
        sources = (source.model_copy(update=answer.keys) for answer in question.answers)
        lists = [people_of(survey, one, faults) for one in sources]
    return counts_csv(lists, _weeks(source), day)


def _weeks(source: Source) -> Calendar:
    return Calendar(Cadence.WEEKLY, SUNDAY - (source.weeks == "mmwr"))
