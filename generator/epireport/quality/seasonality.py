"""Whether a series has a yearly season, and when its year starts. Neither the disease nor the latitude is asked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal

import numpy as np

from epireport.model.arrays import runs
from epireport.model.calendar import Period
from epireport.model.series import Series
from epireport.model.time_of_year import day_of_year, days_apart
from epireport.quality.cycles import Cycles, cycles
from epireport.quality.year_shapes import MONTHS_A_YEAR, YearShapes, daily_curve, year_shapes

LEAST_YEARS = 2.6
"""Two years cannot tell a season from chance: one pair of waves in twelve falls in the same month."""
LEAST_SWING = 1.5
"""The usual peak must be so many times the usual trough. A dip at Christmas is no season."""
EVIDENCE = ((0.01, 0.2), (0.05, 0.4))
"""Pairs of the highest `chance` and the lowest `agreement` that make a season."""
SETTLED_YEARS = 5
HINT = 0.25
"""With fewer years, a `chance` up to this leaves the question open."""
PEAKS_APART = 61
AGREEING = 0.9
"""Places agree if this share of the seasonal ones peak within so many days of their common peak."""
LONGEST_PAUSE = 7
"""In months."""
_FIRSTS = np.array([day_of_year(month, 1) for month in range(1, MONTHS_A_YEAR + 1)])

SeasonChoice = int | Literal[False] | None
"""What a config says: the day of the year on which seasons start, False for "no season", or None for nothing."""


class Basis(StrEnum):
    """What a verdict rests on."""

    OWN = "own"
    PAUSES = "pauses"
    """The publisher reports only in the season."""
    BORROWED = "borrowed"
    CONFIG = "config"


@dataclass(frozen=True)
class Seasonality:
    """Days are those of `model.time_of_year`. A series that is not seasonal has none."""

    seasonal: bool | None
    """None where the history is too short to tell."""
    basis: Basis = Basis.OWN
    start: int | None = None
    """The day on which its year starts: the first of the month nearest to the usual trough."""
    peak: int | None = None
    swing: float | None = None
    """The usual peak over the usual trough, both smoothed over some two months."""
    pauses: bool = False
    """Whether reports stop for the same months each year."""


def seasonalities(
    section: Sequence[Series], atypical: Sequence[Period] = (), choice: SeasonChoice = None
) -> list[Seasonality]:
    """The verdict on each of one section's series, which may borrow from each other."""
    return seasonalities_of([cycles(series) for series in section], atypical, choice)


def seasonalities_of(
    section: Sequence[Cycles], atypical: Sequence[Period] = (), choice: SeasonChoice = None
) -> list[Seasonality]:
    """The same, for series that are already by the week or month."""
    if choice is False:
        return [Seasonality(False, Basis.CONFIG)] * len(section)
    typical = [figures.without(atypical) for figures in section]
    shapes = [year_shapes(figures) for figures in typical]
    found = [_own(shape, _pause(figures)) for shape, figures in zip(shapes, section, strict=True)]
    if len(section) > 1 and not all(own.seasonal for own in found):
        found = _with_borrowed(found, shapes, year_shapes(_pooled(typical)))
    if choice is None:
        return found
    return [
        replace(own if own.seasonal else _timed(shape), basis=Basis.CONFIG, start=choice)
        for own, shape in zip(found, shapes, strict=True)
    ]


def assumed_seasonal(figures: Cycles) -> Seasonality:
    """The timing that a series has if it is taken to be seasonal, whatever the evidence."""
    return _timed(year_shapes(figures))


def _own(shapes: YearShapes, pause: int | None = None) -> Seasonality:
    if pause is not None:
        return replace(_timed(shapes), basis=Basis.PAUSES, start=pause, pauses=True)
    if shapes.years < LEAST_YEARS:
        return Seasonality(None)
    timed = _timed(shapes)
    if (timed.swing or 0) < LEAST_SWING:
        return Seasonality(False)
    chance, agreement = shapes.chance, shapes.agreement
    if any(chance <= most and agreement >= least for most, least in EVIDENCE):
        return timed
    return Seasonality(None if shapes.years < SETTLED_YEARS and chance <= HINT else False)


def _timed(shapes: YearShapes) -> Seasonality:
    """The series taken to be seasonal. Under a year of figures say nothing of its timing."""
    if shapes.known.sum() < MONTHS_A_YEAR:
        return Seasonality(True)
    curve = daily_curve(shapes.usual)
    start = int(_FIRSTS[days_apart(_FIRSTS, int(curve.argmin())).argmin()])
    return Seasonality(True, Basis.OWN, start, int(curve.argmax()), float(np.exp(np.ptp(curve))))


def _pause(figures: Cycles) -> int | None:
    """The first of the month in the middle of the one stretch of the year that never has reports, if there is one."""
    months = np.unique(figures.middles[~np.isnan(figures.values)].astype("datetime64[M]").astype(int))
    seen = np.bincount(months % MONTHS_A_YEAR, minlength=MONTHS_A_YEAR)
    first = int(seen.argmax())
    gaps = runs(np.roll(seen == 0, -first))
    if len(gaps) != 1 or not 2 <= np.diff(gaps[0])[0] <= LONGEST_PAUSE:
        return None
    stretches = 1 + np.count_nonzero(np.diff(months) > 1)
    if np.mean(seen[seen > 0] >= 2) < 0.75 or stretches > seen.max() + 1:  # one season only, or scattered reports
        return None
    return int(_FIRSTS[(first + (gaps[0].sum() + 1) // 2) % MONTHS_A_YEAR])


def _pooled(section: Sequence[Cycles]) -> Cycles:
    """The mean of the series on the commonest calendar, each as a multiple of its own mean."""
    calendars = [figures.calendar for figures in section]
    calendar = max(dict.fromkeys(calendars), key=calendars.count)
    parts = [figures for figures in section if figures.calendar == calendar and np.nansum(figures.values) > 0]
    first = min((figures.first_number for figures in parts), default=0)
    sums, places = np.zeros((2, max((part.first_number + len(part.values) - first for part in parts), default=0)))
    for figures in parts:
        span = slice(figures.first_number - first, figures.first_number - first + len(figures.values))
        sums[span] += np.nan_to_num(figures.values / np.nanmean(figures.values))
        places[span] += ~np.isnan(figures.values)
    return Cycles(calendar, first, sums / np.where(places, places, np.nan), counts=False)


def _with_borrowed(found: list[Seasonality], shapes: Sequence[YearShapes], pooled: YearShapes) -> list[Seasonality]:
    common = _own(pooled)
    peaks = np.array([own.peak for own in found if own.peak is not None])
    if common.peak is None or (peaks.size and np.mean(days_apart(peaks, common.peak) <= PEAKS_APART) < AGREEING):
        return found
    return [
        replace(common, basis=Basis.BORROWED) if not own.seasonal and _follows(shape, pooled) else own
        for own, shape in zip(found, shapes, strict=True)
    ]


def _follows(shapes: YearShapes, pooled: YearShapes) -> bool:
    """Whether a place's own months fit the common season. The more it has, the less a likeness can be chance."""
    months = int(shapes.known.sum())
    if months < MONTHS_A_YEAR:
        return months < 4 or shapes.likeness(pooled.usual) >= 0
    swings = np.ptp(daily_curve(shapes.usual)) >= np.log(LEAST_SWING)
    return bool(swings and shapes.likeness(pooled.usual) >= min(0.5, 2.5 / np.sqrt(months)))
