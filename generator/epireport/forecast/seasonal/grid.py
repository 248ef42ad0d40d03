"""Several years of weekly figures of many places in one array, with what is known of each place."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from epireport.forecast.nesting import countries, parts_of_sums
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Cadence
from epireport.model.diseases import COVID, type_of, usual_id
from epireport.model.measures import EVENTS
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series
from epireport.quality.reading import reading
from epireport.quality.revisions import with_late_reports

LONGEST = 9 * 53
"""The most weeks that are read."""
OTHER = "other"
FAMILIES = {
    "influenza": "influenza",
    "influenza-like illness": "influenza",
    "rsv": "rsv",
    COVID: COVID,
}
"""The diseases whose own past seasons were learned from. Any other is told by its series alone."""
LEADS = {"admissions": ("percent", "cases"), "icu_admissions": ("percent", "cases"), "deaths": ("cases", "percent")}
"""The measures that tend to move before each one, from the best. A share leads any other."""


@dataclass(frozen=True, eq=False)
class Grid:
    """Arrays are `[place, week]`, with NaN where there is no figure to go by."""

    values: Floats
    leading: Floats
    """A signal that tends to move first, such as the share of visits beside admissions."""
    last_day: date
    places: Sequence[Place]
    """The country of each row, where that is known."""
    pooled: Mask
    """The rows that inform the others. A sum would count its parts twice."""
    counts_events: bool
    family: str


def family(disease: str) -> str:
    whole, _ = type_of(disease) or (usual_id(disease), "")
    return FAMILIES.get(whole, OTHER)


def grid_of(places: Sequence[PlaceData], measure: str, last_day: date) -> Grid:
    """The weeks up to `last_day`, with the newest ones as the nowcast completes them."""
    own = [data.series[measure] for data in places]
    weeks = min(max(series.index(last_day) + 1 for series in own), LONGEST)
    sums = parts_of_sums(places, measure)
    return Grid(
        np.array([_row(series, last_day, weeks) for series in own]),
        np.array([_row(_leading(data, measure), last_day, weeks) for data in places]),
        last_day,
        countries(places),
        np.array([row not in sums for row in range(len(places))]),
        measure in EVENTS,
        family(own[0].key.disease),
    )


def _leading(data: PlaceData, measure: str) -> Series | None:
    held = (data.series.get(name) for name in LEADS.get(measure, ("percent",)) if name != measure)
    return next((series for series in held if series and series.cadence is Cadence.WEEKLY), None)


def _row(series: Series | None, last_day: date, weeks: int) -> Floats:
    row = np.full(weeks, np.nan)
    if series:
        read = reading(final := with_late_reports(series))
        values = np.where(read.holes | (read.silent & (np.arange(len(final)) > read.last)), np.nan, read.estimated)
        positions = np.arange(1 - weeks, 1) + final.index(last_day)
        held = (positions >= 0) & (positions < len(values))
        row[held] = values[positions[held]]
    return np.where(row >= 0, row, np.nan)
