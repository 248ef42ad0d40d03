"""The averages and weekly sums that charts draw through each series of events."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, Applies, one_by_one
from epireport.analyses.exhibits import Chart
from epireport.analyses.topics import PlaceTopics
from epireport.model.arrays import Floats, Mask, padded, window_sum
from epireport.model.calendar import WEEK
from epireport.model.measures import EVENTS
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.quality.counts import estimated_mean, reported_sum
from epireport.quality.reading import reading
from epireport.quality.revisions import unsettled_from


@dataclass(frozen=True, eq=False)
class EventCurves:
    """Each curve is on the calendar of the series. It is worked out when first read, as many are never drawn."""

    series: Series

    @cached_property
    def average(self) -> Floats:
        return average(self.series)

    @cached_property
    def adjusted(self) -> Mask:
        """The periods in which the average is not the plain one of the published counts."""
        cycle = self.series.calendar.cycle
        return np.abs(self.average - window_sum(np.nan_to_num(self.series.values), cycle) / cycle) > 1e-6

    @cached_property
    def estimates(self) -> Floats:
        """The estimated count of each period up to the last report, where that is not the published one."""
        read = reading(self.series)
        as_published = np.isclose(read.estimated, self.series.values) | (np.arange(len(self.series)) > read.last)
        return np.where(as_published, np.nan, read.estimated)

    @cached_property
    def reported_weeks(self) -> Floats:
        """The events that were reported for the seven days up to each date."""
        return reported_sum(self.series, WEEK)


def average(series: Series) -> Floats:
    """The estimated 7-day average of daily data. Longer periods stay as they are, less any negative correction.

    It ends with the last period that has settled.
    """
    line = estimated_mean(series) if series.calendar.is_daily else np.where(series.values < 0, np.nan, series.values)
    return padded(line[: unsettled_from(series)], len(series))


def _course(place: AnalysedPlace, section: AnalysedSection) -> Mapping[str, EventCurves]:
    return {measure: EventCurves(series) for measure, series in place.data.series.items() if measure in EVENTS}


COURSE: Analysis[Mapping[str, EventCurves], None] = Analysis(
    "course",
    Phrase("The course so far"),
    Applies(holds_any=EVENTS),
    one_by_one(_course),
    place_charts=(
        Chart("new", PlaceTopics.COURSE),
        Chart("deaths", PlaceTopics.DEATHS, shows=("deaths",)),
        Chart("cumulative", PlaceTopics.GOMPERTZ),
    ),
)
