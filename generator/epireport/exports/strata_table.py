"""`strata.csv`: the figures of each place's groups, one to a row."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

import numpy as np

from epireport.exports.series_table import closed_measures, period_cells, rows_text
from epireport.exports.spreadsheet import table_csv
from epireport.model.calendar import Cadence, Calendar
from epireport.model.measures import EVENTS
from epireport.model.series import Group, PlaceData, Series
from epireport.model.strata import stratum_id
from epireport.report.value import SectionReport

COLUMNS = ("section", "place", "source", "stratum", "population", "measure", "withheld", "days", "date", "value")
Row = tuple[object, ...]


class _Run(NamedTuple):
    """The rows of a series, with the cells that they share."""

    shared: Row
    series: Series


def strata_csv(sections: Iterable[SectionReport]) -> bytes:
    """What was not reported has no row, and nor has what may not be passed on. A withheld figure's has no value."""
    chunks = [table_csv([COLUMNS])]
    for item in _items(sections):
        if isinstance(item, _Run):
            periods = period_cells(item.series.calendar, item.series.first_number, len(item.series))
            chunks.append(rows_text(item.shared, periods, item.series.values))
        else:
            chunks.append(table_csv([item]))
    return "".join(chunks).encode(errors="replace")


def strata_rows(sections: Iterable[SectionReport]) -> Iterator[Row]:
    """The rows of `strata.csv` as values."""
    for item in _items(sections):
        if isinstance(item, _Run):
            for at in np.flatnonzero(~np.isnan(item.series.values)).tolist():
                period = item.series.period(at)
                yield (*item.shared, period.days, period.last, float(item.series.values[at]))
        else:
            yield item


def _items(sections: Iterable[SectionReport]) -> Iterator[_Run | Row]:
    for section in sections:
        for report, closed in closed_measures(section):
            data = report.data
            for stratum, group in data.groups.items():
                for measure in (measure for measure in group.measures if measure not in closed):
                    like = _like(data, measure)
                    keys = (section.id, data.place.id, like.source, stratum_id(stratum), group.population)
                    yield from _of_measure(keys, group, measure, like, data)


def _like(data: PlaceData, measure: str) -> Series:
    """A series with the source and the calendar of the groups' figures, of which one group may have none to show."""
    of_groups = (group.series[measure] for group in data.groups.values() if measure in group.series)
    return next(of_groups, None) or data.series.get(measure) or next(iter(data.series.values()))


def _of_measure(keys: Row, group: Group, measure: str, like: Series, data: PlaceData) -> Iterator[_Run | Row]:
    ends: list[date] = sorted(group.withheld.get(measure, ()))
    if series := group.series.get(measure):
        yield _Run((*keys, measure, 0), series)
    calendar = (series or like).calendar
    if not series and calendar.is_daily and len({end.weekday() for end in ends}) == 1 and len(ends) > 1:
        calendar = Calendar.ending_on(ends[0], Cadence.WEEKLY)
    for end in ends:
        yield (*keys, measure, 1, calendar.period(calendar.number(end)).days, end, None)
    if measure in EVENTS:
        total, last = group.total(measure), (data.series.get(measure) or like).end
        yield (*keys, f"total_{measure}", int(total is None), None, last, total)
