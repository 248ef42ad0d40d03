"""`thresholds.csv`: each place's seasonal thresholds."""

from collections.abc import Iterable

from epireport.analyses.seasons.analysis import SEASONS
from epireport.analyses.seasons.thresholds import Thresholds
from epireport.analyses.seasons.yardsticks import PUBLISHER, Yardstick
from epireport.exports.spreadsheet import table_csv
from epireport.report.value import SectionReport

COLUMNS = ("section", "place", "model", "seasons", *Thresholds._fields)


def threshold_row(section: str, place: str, found: Yardstick) -> tuple[object, ...]:
    seasons = None if found.model == PUBLISHER else len(found.seasons)
    return section, place, found.model, seasons, *(found.limits or Thresholds())


def thresholds_csv(sections: Iterable[SectionReport]) -> str:
    rows = (
        threshold_row(section.id, place.place.id, found.yardstick)
        for section in sections
        for place in section.everyone
        if (found := place.result(SEASONS))
    )
    return table_csv([COLUMNS, *rows])
