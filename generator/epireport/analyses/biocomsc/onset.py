"""The first days of growth in several places, laid over one another."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from epireport.analyses.growth import doubling_time
from epireport.analyses.line import fit_line
from epireport.analyses.unavailable import Unavailable
from epireport.model.arrays import PER, Floats, window_sum
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series
from epireport.quality.counts import daily_mean
from epireport.quality.reading import reading
from epireport.wording.phrases import NOUNS

QUIET_DAYS = 7
"""A crossing counts only after this many days under the threshold."""


@dataclass(frozen=True, eq=False)
class Crossing:
    place: Place
    onset: date
    """The middle day of the first seven whose mean reached the threshold."""
    rates: Floats
    """The centred 7-day mean per 100,000, from the onset day on."""


@dataclass(frozen=True, eq=False)
class Onset:
    """Places aligned on their onset, which is position 0 of every array."""

    threshold: float
    places: tuple[Crossing, ...]
    mean: Floats
    """The mean of the places' rates, weighted by population."""
    fitted: Floats
    rate: float
    """The fitted exponential rate a day."""
    r2: float
    doubling_days: float | None
    too_recent: tuple[Crossing, ...] = ()
    """Places that have crossed, with too few days since to join the mean."""


def compare_onset(
    places: Sequence[PlaceData], measure: str = "cases", threshold: float = 5, days: int = 7, within: int = 30
) -> Onset | Unavailable:
    """Align the places that passed `threshold` daily events per 100,000 in the last `within` days, and stayed above.

    An exponential is fitted to the logarithm of their weighted mean over `days` days: 5, 10, 20 double each day.
    """
    if days < 3 or threshold <= 0:
        return Unavailable("A comparison of onsets needs a threshold above zero and at least three days.")
    usable = [(each.place, each.series[measure]) for each in places if each.place.population and measure in each.series]
    if not usable:
        return Unavailable(f"No place has both {NOUNS[measure]} and a population.")
    since = max(series.end for _, series in usable) - timedelta(days=within)
    found = (_crossing(place, series, threshold, days, since) for place, series in usable)
    crossings = sorted((each for each in found if each), key=lambda each: (each.onset, each.place.name))
    whole = tuple(each for each in crossings if each.rates.size == days)
    if not whole:
        return Unavailable(
            f"In the last {within} days no place passed {threshold:g} daily {NOUNS[measure]} per 100,000 "
            f"and stayed above that for {days} days."
        )
    mean = np.average([each.rates for each in whole], axis=0, weights=[each.place.population or 0 for each in whole])
    line = fit_line(np.arange(days), np.log(mean))
    if line is None:
        return Unavailable("The rates have not changed since they passed the threshold.")
    fitted = np.exp(line.intercept + line.slope * np.arange(days))
    too_recent = tuple(each for each in crossings if each.rates.size < days)
    return Onset(threshold, whole, mean, fitted, line.slope, line.r**2, doubling_time(line.slope), too_recent)


def _crossing(place: Place, series: Series, threshold: float, days: int, since: date) -> Crossing | None:
    """The place's latest crossing from `since` on. Between weekly values the rate runs in a straight line."""
    known = daily_mean(series)[: reading(series).last + 1] * PER / (place.population or np.nan)
    elapsed = (series.dates[: known.size] - np.datetime64(series.start)).astype(int)
    rates = np.interp(np.arange(elapsed[-1] + 1), elapsed, known)
    quiet = window_sum((rates < threshold).astype(float), QUIET_DAYS) == QUIET_DAYS
    for position in np.flatnonzero(quiet[:-1] & (rates[1:] >= threshold))[::-1] + 1:
        onset, after = series.start + timedelta(days=int(position) - 3), rates[position : position + days]
        if onset >= since and (after >= threshold).all():
            return Crossing(place, onset, after)
    return None
