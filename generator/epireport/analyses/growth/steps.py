"""A series as the steps that growth is measured in: months, or else the seven days that end at each position.

Whole weeks hold each weekday once, so no weekday pattern can pass for growth.
"""

from dataclasses import dataclass

import numpy as np

from epireport.analyses.growth.feasts import feasts
from epireport.model.arrays import PER, Floats, Mask, lag, window_sum
from epireport.model.calendar import WEEK, Cadence, Calendar, Dates
from epireport.model.holidays import is_holiday
from epireport.model.measures import EVENTS
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series
from epireport.quality.ratios import Member, weights
from epireport.quality.reading import reading
from epireport.quality.revisions import completed, late_errors

DIP_A_DAY, DEEPEST_DIP = 0.25, 0.6
"""One holiday takes at most the first share of a week's reports away, and several the second."""
SLIGHTEST_DIP = 0.04
COLLAPSE, LEAST_AROUND = 8, 50
"""A weekly count is a failed report where both its neighbours are so many times as large, and hold so many events."""
_WHOLE = {"percent": 100, "rate": PER}


@dataclass(frozen=True, eq=False)
class Steps:
    """Each array has a value for the step that ends at each position, from `first` to the last report."""

    series: Series
    """The series as it is expected to end up."""
    first: int
    values: Floats
    """A step's events, or the mean of any other measure. NaN where there is nothing to go by."""
    lifts: Floats
    """The log of the factor that would undo a holiday's dip."""
    grain: Floats
    """What one event adds to a value: 1 to a count, and 0.5 to a percentage of 200 tests. 0 if that is unknown."""
    doubts: Floats
    """The relative error that holes, backlogs, late reports, holidays and rounding leave in each value."""
    estimated: Mask
    """The steps whose value is an estimate, because of a hole, a backlog or late reports."""
    scatter: Floats
    """The relative variance, beyond counting error, that the days of a week show against those of the week before."""
    failed: Mask
    """The weeks whose report failed, and which have the lower of their neighbours' counts instead."""

    @property
    def calendar(self) -> Calendar:
        return self.series.calendar

    @property
    def days(self) -> float:
        """The length of a step."""
        return self.calendar.period_days * self.calendar.cycle

    @property
    def lifted(self) -> Floats:
        return self.values * np.exp(self.lifts)

    def back(self, values: Floats, steps: int) -> Floats:
        """`[steps back, position]`: each value and those of the steps before it, with NaN before the first."""
        cycle = self.calendar.cycle
        padded = np.concatenate([np.full((steps - 1) * cycle, np.nan), values])
        return padded[np.arange(len(values)) + cycle * np.arange(steps)[::-1, None]]


def steps_of(data: PlaceData, measure: str, most: int | None = None, country: Place | None = None) -> Steps:
    """The steps of one of a place's measures, or the `most` newest. `country` gives a sum over places its holidays."""
    series = completed(data.series[measure])
    read, cycle = reading(series), series.calendar.cycle
    kept = slice(max(read.last + 1 - most * cycle, 0) if most else 0, read.last + 1)
    figures, ends = read.estimated[kept].clip(0), series.dates[kept]
    if series.cadence is Cadence.MONTHLY and measure in (*EVENTS, "rate"):
        numbers = series.calendar.numbers(ends)
        figures = figures * series.calendar.period_days / (ends - series.calendar.ends(numbers - 1)).astype(float)

    unknown = read.holes[kept] | read.corrections[kept]
    missing = window_sum(unknown.astype(float), cycle) / cycle
    sums = window_sum(figures, cycle)
    late = _share(window_sum(figures * late_errors(data.series[measure])[kept], cycle), sums)
    backlogs = _share(window_sum(figures * read.backlogs[kept], cycle), sums)
    if measure in EVENTS:
        values, grain, scatter = sums, np.ones(len(sums)), _scatter(figures, cycle)
        faults = np.hypot(backlogs, missing / 2)
    else:
        values, scatter = sums / cycle, np.zeros(len(sums))
        grain = _grain(data, series, kept)
        faults = np.hypot(_share(np.full(len(sums), _last_digit(series.values) / 3), values), (missing == 1) / 2)
    values = np.where(_is_unknown(missing, read.span[kept] > 1.5 * cycle, cycle), np.nan, values)
    around = np.minimum(lag(values, 1), lag(values, -1))
    weekly_counts = series.cadence is Cadence.WEEKLY and measure in EVENTS
    failed = weekly_counts & (around >= np.maximum(COLLAPSE * values, LEAST_AROUND))
    values, faults = np.where(failed, around, values), np.hypot(faults, failed / 2)
    lifts = np.zeros(len(values))
    if series.cadence is not Cadence.MONTHLY:
        lifts = _holiday_lifts(values, grain, _days_off(country or data.place, ends), cycle)
    doubts = np.sqrt(late**2 + faults**2 + lifts**2)
    estimated = failed | (late + backlogs + missing > 0)
    return Steps(series, kept.start, values, lifts, grain, doubts, estimated, scatter, failed)


def _share(part: Floats, whole: Floats) -> Floats:
    return np.divide(part, whole, out=np.zeros(len(whole)), where=whole > 0)


def _is_unknown(missing: Floats, shared_out: Mask, cycle: int) -> Mask:
    """The steps that are no guide: those without a report, but for a lone one, and those from one long report."""
    empty = missing == 1
    bridged = (lag(missing, cycle) < 1) & (lag(missing, -cycle) < 1)
    return (empty & ~bridged) | (window_sum(shared_out.astype(float), cycle) > cycle / 2)


def _scatter(counts: Floats, cycle: int) -> Floats:
    """One odd day, such as a local holiday, makes its week as doubtful as the change that it causes."""
    if cycle == 1:
        return np.zeros(len(counts))
    both = counts + lag(counts, cycle)
    total = window_sum(both, cycle)
    share = _share(window_sum(counts, cycle), total)
    squares = window_sum(counts**2, cycle) - 2 * share * window_sum(counts * both, cycle)
    squares += share**2 * window_sum(both**2, cycle)
    chance = total * share * (1 - share)
    return np.nan_to_num(_share(squares * cycle / (cycle - 1) - chance, 2 * chance**2)).clip(0, 1)


def _grain(data: PlaceData, series: Series, kept: slice) -> Floats:
    """Without a denominator, a ratio that is sometimes zero is taken to rest on one event at its lowest."""
    length = kept.stop - kept.start
    behind = weights(Member(data.series, data.place.population), series.measure) if series.measure in _WHOLE else None
    if behind is not None:
        sizes = window_sum(np.nan_to_num(behind[kept]), series.calendar.cycle)
        if (known := np.flatnonzero(sizes > 0)).size:
            return _WHOLE[series.measure] / np.interp(np.arange(length), known, sizes[known])
    positive = series.values[series.values > 0]
    lowest = positive.min() if positive.size else 1.0
    return np.full(length, lowest / series.calendar.cycle if (series.values == 0).any() else 0.0)


def _last_digit(values: Floats) -> float:
    """What the figures were rounded to: 0.1 for 2.5 and 3, and 0 for figures with over three decimals."""
    known = values[~np.isnan(values)]
    return next((10.0**-digits for digits in range(4) if (known.round(digits) == known).all()), 0.0)


def _days_off(place: Place, ends: Dates) -> Floats:
    """The holidays in the week to each day: the country's own, or Christmas, New Year and Easter."""
    return np.maximum(is_holiday(place, ends[:, None] - np.arange(WEEK)).sum(axis=1), feasts(ends))


def _holiday_lifts(values: Floats, grain: Floats, days_off: Floats, cycle: int) -> Floats:
    """How far each holiday week lies under the line between the ordinary weeks around it.

    Where no ordinary week has followed yet, the line stays level, or goes on falling if it fell before.
    """
    ordinary = np.flatnonzero((days_off == 0) & ~np.isnan(values))
    if not ordinary.size or not days_off.any():
        return np.zeros(len(values))
    logs, positions = np.log(values + grain + 1e-12), np.arange(len(values))
    line, last = np.interp(positions, ordinary, logs[ordinary], left=np.nan), ordinary[-1]
    if last >= cycle and (fall := logs[last] - logs[last - cycle]) < 0:
        line[last:] += fall * (positions[last:] - last) / cycle
    by_chance = np.maximum(np.sqrt(grain / np.exp(line)), SLIGHTEST_DIP)
    dips = np.nan_to_num(line - logs)
    return np.where(dips > by_chance, dips.clip(0, -np.log1p(-np.minimum(DIP_A_DAY * days_off, DEEPEST_DIP))), 0)
