"""The first days of growth in several places, laid over one another."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from epireport.analyses.analysis import DAILY, AnalysedPlace, AnalysedSection, Analysis, Applies
from epireport.analyses.exhibits import Chart
from epireport.analyses.growth.doubling import doubling_time
from epireport.analyses.line import fit_line
from epireport.analyses.topics import SectionTopics
from epireport.analyses.unavailable import Unavailable
from epireport.model.arrays import PER, Floats, window_sum
from epireport.model.diseases import COVID
from epireport.model.notes import Note
from epireport.model.phrase import Phrase, PluralPhrase
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series
from epireport.quality.counts import daily_mean
from epireport.quality.reading import reading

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
        return Unavailable(Note("onset_arguments"))
    usable = [(data.place, data.series[measure]) for data in places if data.place.population and measure in data.series]
    if not usable:
        return Unavailable(Note("onset_needs_population", measure=measure))
    since = max(series.end for _, series in usable) - timedelta(days=within)
    found = (_crossing(place, series, threshold, days, since) for place, series in usable)
    crossings = sorted(
        (crossing for crossing in found if crossing), key=lambda crossing: (crossing.onset, crossing.place.name)
    )
    whole = tuple(crossing for crossing in crossings if crossing.rates.size == days)
    if not whole:
        return Unavailable(Note("no_onset", count=within, threshold=threshold, measure=measure, days=days))
    mean = np.average(
        [crossing.rates for crossing in whole], axis=0, weights=[crossing.place.population or 0 for crossing in whole]
    )
    line = fit_line(np.arange(days), np.log(mean))
    if line is None:
        return Unavailable(Note("onset_flat"))
    fitted = np.exp(line.intercept + line.slope * np.arange(days))
    too_recent = tuple(crossing for crossing in crossings if crossing.rates.size < days)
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


def _recent_onsets(places: Sequence[AnalysedPlace], section: AnalysedSection) -> Onset | None:
    """The comparison, where several places have just begun to grow."""
    onset = compare_onset([place.data for place in section.parts_among(places)])
    return onset if isinstance(onset, Onset) and len(onset.places) > 1 else None


ONSET: Analysis[None, Onset] = Analysis(
    "onset",
    Phrase("Onset of growth"),
    Applies(COVID, "cases", lead=True, cadences=DAILY, current=True),
    for_section=_recent_onsets,
    cheap=False,
    notes={
        "onset_arguments": Phrase("A comparison of onsets needs a threshold above zero and at least three days."),
        "onset_needs_population": Phrase("No place has both {measure} and a population."),
        "no_onset": PluralPhrase(
            "In the last {count} day no place passed {threshold:plain} daily {measure} per 100,000 and stayed above "
            "that for {days} days.",
            "In the last {count} days no place passed {threshold:plain} daily {measure} per 100,000 and stayed above "
            "that for {days} days.",
        ),
        "onset_flat": Phrase("The rates have not changed since they passed the threshold."),
    },
    section_charts=(Chart("onset", SectionTopics.ONSET),),
)
