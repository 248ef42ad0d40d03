"""The chance that the highest week or month of this season is already in the data.

That needs two things: this wave has crested, and no later one goes higher. Each has a logistic regression, and their
chances are multiplied, so that a clear fall cannot outvote the date. `benchmarks/learn_peak.py` learns the weights.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cache
from importlib.resources import files

import numpy as np
from scipy.special import expit, logit, ndtr, ndtri

from epireport.forecast.model import Forecast
from epireport.model.arrays import Floats
from epireport.model.calendar import Period
from epireport.model.series import Series
from epireport.model.time_of_year import YEAR, year_around
from epireport.quality.cycles import Cycles, cycles
from epireport.quality.revisions import completed, late_errors
from epireport.quality.verdicts import FEW, is_few

WEIGHTS = "peak.json"
SEASONS = 10
"""How many earlier seasons are read."""
REPORTED = 0.5
"""A season with figures for a smaller share of its periods is not read."""
IN_SEASON = 0.2
"""The season is on while the figures are this far up from a usual trough to a usual peak."""
LEAST_CHANCE = 0.01
TIMING_DOUBT = 28
"""The standard deviation, in days, by which a peak may miss the day of an earlier season's."""
HEIGHT_DOUBT = 0.6
"""The same for the log of its height."""
LEFTOVER = timedelta(days=31)
"""A high this early in a season's year is the end of the last season's wave."""


@dataclass(frozen=True)
class Evidence:
    """Where a season stands after its last figure."""

    season: Period
    highest: Period
    """The week or month with the highest figure so far, allowing for late reports."""
    signs: Mapping[str, float]
    """Each is higher where the peak is likelier to have passed."""


def chance_passed(signs: Mapping[str, float], regression: str = "all signs") -> float:
    """From 0.01 to 0.99: a season can always bring a surprise."""
    terms = {"constant": 1, **signs}
    odds = [sum(weight * terms[name] for name, weight in part.items()) for part in _learned_weights()[regression]]
    return float(np.clip(expit(odds).prod(), LEAST_CHANCE, 1 - LEAST_CHANCE))


def evidence(
    series: Series, forecast: Forecast, start: int, atypical: Sequence[Period] = (), few: int = FEW
) -> Evidence | None:
    """None out of season, with few events, and without an earlier season. Seasons begin on day `start` of the year."""
    whole = completed(series)
    figures = cycles(whole, whole.end)
    known = np.flatnonzero(~np.isnan(figures.values))
    if not known.size:
        return None
    season = year_around(figures.middles[known[-1]].item(), start)
    earlier = _earlier_seasons(figures.without(atypical), season, start)
    inside = known[figures.within(season)[known]]
    top = inside[figures.values[inside].argmax()]
    high, now = figures.values[top], figures.values[known[-1]]
    if not earlier or (figures.counts and is_few(high, few)) or figures.middles[top].item() < season.first + LEFTOVER:
        return None
    trough, peak = np.median([np.quantile(values, [0.1, 1]) for _, values in earlier], axis=0)
    if high <= 0 or figures.values[inside[-2:]].max() < trough + IN_SEASON * (peak - trough):
        return None

    highest = figures.calendar.period(figures.first_number + top)
    today = (figures.middles[known[-1]].item() - season.first).days + figures.calendar.period_days / 2
    peak_days = np.array([days[values.argmax()] for days, values in earlier])
    offset = 0.02 * high
    # What each earlier season brought from this time of year on stands for a second wave that nothing shows yet.
    later = np.array([values[days > today].max(initial=0) for days, values in earlier])
    error = late_errors(series)[whole.index(highest.last)]
    signs = {
        "forecast": _odds(_stays_below(forecast, high, error, season)),
        "calendar": _odds(ndtr((today - peak_days) / TIMING_DOUBT).mean()),
        "height": _odds(ndtr(np.log((high + offset) / (later + offset)) / HEIGHT_DOUBT).mean()),
        "fall": float(np.sqrt(max(1 - now / high, 0))),
    }
    return Evidence(season, highest, signs)


def _earlier_seasons(figures: Cycles, season: Period, start: int) -> list[tuple[Floats, Floats]]:
    """The days into the season, and the figures on them, of each that was mostly reported and had anything."""
    found = []
    for _ in range(SEASONS):
        season = year_around(season.first - timedelta(days=1), start)
        known = figures.within(season) & ~np.isnan(figures.values)
        if known.sum() * figures.calendar.period_days >= REPORTED * YEAR and figures.values[known].any():
            found.append(((figures.middles[known] - np.datetime64(season.first)).astype(float), figures.values[known]))
    return found


def _stays_below(forecast: Forecast, high: float, error: float, season: Period) -> float:
    """The chance of staying under the high, in the coming period of the season that is likeliest to pass it.

    Periods go up and down together, so that is near the chance that they all do. Late reports may still move the
    high: `error` is the standard error of its log.
    """
    highs = high * np.exp(error * ndtri(np.linspace(0.1, 0.9, 5)))
    rows = [forecast.windows.index(period) for period in forecast.periods if period.first <= season.last]
    return min((np.interp(highs, forecast.values[row], forecast.levels).mean() for row in rows), default=1.0)


def _odds(chance: float) -> float:
    return float(logit(np.clip(chance, LEAST_CHANCE, 1 - LEAST_CHANCE)))


@cache
def _learned_weights() -> dict[str, list[dict[str, float]]]:
    return json.loads(files(__package__).joinpath(WEIGHTS).read_text(encoding="utf-8"))
