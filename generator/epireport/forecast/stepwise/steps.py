"""One series cut into the weeks or months from whose ends it is forecast."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from epireport.forecast.model import windows
from epireport.model.arrays import PER, Floats, Mask, lag
from epireport.model.calendar import WEEK
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.quality.holes import bridged
from epireport.quality.ratios import Member, weights
from epireport.quality.reading import reading

YEARS = 9
"""How much history is read."""
LEAST_FIGURES = 3
_WHOLE = {"percent": 100, "rate": PER}


@dataclass(frozen=True, eq=False)
class Steps:
    """A step is a month of monthly data, and otherwise a week. The last one ends with the series."""

    series: Series
    periods: Floats
    """`[step, period]`: the figures, with NaN where there is none to go by."""
    grain: Floats
    """What one event adds to each step's value: 1 to a count, and 0.5 to a percentage of 200 tests. 0 if unknown."""

    @property
    def counts_events(self) -> bool:
        return self.series.measure in EVENTS

    @property
    def ceiling(self) -> float:
        return 100 if self.series.measure == "percent" else np.inf

    @property
    def per_year(self) -> float:
        return self.series.calendar.cycles_a_year

    @cached_property
    def values(self) -> Floats:
        """The mean of each step's figures."""
        return running_means(self.periods)[:, -1]

    @cached_property
    def known(self) -> Mask:
        return ~np.isnan(self.values)

    @cached_property
    def line(self) -> Floats:
        """The values, with a straight line across the unknown ones."""
        return bridged(self.values, ~self.known)

    @cached_property
    def resolution(self) -> Floats:
        """The grain. Where that is unknown and there have been zeros, the least value above zero so far stands in."""
        least = np.minimum.accumulate(np.where(self.line > 0, self.line, np.inf))
        rounded = (self.grain == 0) & np.logical_or.accumulate(self.line == 0) & np.isfinite(least)
        return np.where(rounded, least, self.grain)

    @cached_property
    def ahead(self) -> list[int]:
        """For each standard window, the steps until its outcome is known."""
        if self.series.calendar.is_daily:
            return [1] * WEEK + [2]
        return list(range(1, len(windows(self.series.end, self.series.calendar)) + 1))

    @cached_property
    def outcomes(self) -> Floats:
        """`[step, window]`: the value in each standard window after that step, or NaN."""
        if not self.series.calendar.is_daily:
            return np.column_stack([lag(self.values, -ahead) for ahead in self.ahead])
        first_week = (lag(part, -1) for part in running_means(self.periods).T)
        return np.column_stack([*first_week, lag(self.values, -2)])


def running_means(periods: Floats) -> Floats:
    """The mean so far along each row, of the figures that there are: [NaN, 2, 4] gives [NaN, 2, 3]."""
    number = np.cumsum(~np.isnan(periods), axis=-1)
    return np.where(number > 0, np.nancumsum(periods, axis=-1) / np.maximum(number, 1), np.nan)


def usable(series: Series) -> Floats:
    """The series' figures, with NaN for a hole or a correction."""
    read = reading(series)
    return np.where(read.holes | (series.values < 0), np.nan, read.estimated)


def too_little(series: Series) -> Note | None:
    """Why the series is too short to forecast, if it is."""
    if series.extent.days < WEEK:
        return Note("under_a_week")
    if np.count_nonzero(~np.isnan(usable(series))) < LEAST_FIGURES:
        return Note("too_few_figures", count=LEAST_FIGURES)
    return None


def steps_of(data: PlaceData, measure: str) -> Steps:
    series = data.series[measure]
    cycle, longest = series.calendar.cycle, round(YEARS * series.calendar.cycles_a_year)

    def cut(values: Floats) -> Floats:
        return np.append(np.full(-len(values) % cycle, np.nan), values).reshape(-1, cycle)[-longest:]

    periods = cut(usable(series))
    grain = np.full(len(periods), float(measure in EVENTS))
    behind = weights(Member(data.series, data.place.population), measure)
    if behind is not None and (sizes := np.nansum(cut(behind), axis=-1)).any():
        grain = _WHOLE[measure] / bridged(sizes, sizes == 0)
    return Steps(series, periods, grain)
