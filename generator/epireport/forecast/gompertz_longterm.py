"""One Gompertz curve through a whole wave: its final size and dates, where such a curve means anything."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from epireport.forecast import gompertz_curve as curve
from epireport.forecast import recent_counts as recent
from epireport.forecast.gompertz_curve import Estimate
from epireport.forecast.gompertz_shortterm import too_early
from epireport.forecast.model import Task
from epireport.series import Floats, PlaceData, Series

LEAST_DAYS = 14
LEAST_R2 = 0.98
RECENT = 14
"""Days over which counts are smoothed to find waves, and on which a curve must still match them."""
MISMATCH = 2.0
EXPONENTIAL = "Growth is not slowing clearly, so the final size cannot be estimated yet."


@dataclass(frozen=True)
class LongTerm:
    """Where the wave would end if it kept to its curve. With a `reason`, there is no K and nothing drawn from it."""

    day: date
    """The last day of data used."""
    total: float | None = None
    """The total on that day."""
    k: Estimate | None = None
    """The total when the wave ends, earlier waves included."""
    attack_rate: float | None = None
    """K per 100,000 people; None without a population."""
    peak: date | None = None
    """None where the curve peaks before the wave's first event."""
    ninety: date | None = None
    """The day by which 90% of this wave's events are reported."""
    start: date | None = None
    whole_series: bool = False
    """One curve describes all the data, and not just the current wave."""
    reason: str | None = None


@dataclass(frozen=True, eq=False)
class _Wave:
    series: Series
    population: float | None
    onset: int
    whole: bool
    totals: Floats
    """The wave's own running total, from t0 to the series' last day."""


def wave_onset(daily: Floats) -> int:
    """The position of the trough at which the current wave began, or 0 in a first wave.

    A wave ends when 14-day counts fall to under two thirds of their peak, and the next begins when they rise by half
    again, by more than chance and by a fiftieth of that peak. Counts of 900, 300, 100, 400 give a trough at the 100.
    """
    onset, trough, peak, low = 0, 0, 0.0, 0.0
    for day, level in enumerate(recent.trailing_sum(daily[None], RECENT)[0].tolist()):
        rise = level - low
        if rise > max(low / 2, peak / 50, 50) and low < peak * 2 / 3 and rise > 6 * math.sqrt(level):
            onset, peak, low = max(trough - RECENT // 2, 0), level, level
        elif level > peak:
            peak, low = level, level
        elif level <= low:
            trough, low = day, level
    return onset


def _wave(series: Series, population: float | None) -> _Wave | str:
    totals = series.cumulative
    if not (above := curve.days_above(totals)):
        return too_early(series.measure)
    daily = recent.tidy(series.values[None]).daily[0]
    onset = wave_onset(daily)
    if whole := bool(totals[onset] - daily[onset] <= curve.FIRST_TOTAL):
        own = totals[-above:]
    else:
        # A later wave starts from a running level, which no Gompertz curve does, so its first tenth is not fitted.
        own = np.cumsum(daily[onset:])
        own = own[own > max(curve.FIRST_TOTAL, own[-1] / 10)]
    if len(own) < LEAST_DAYS or own[-1] <= max(own[0], curve.LEAST_TOTAL):
        return "The current wave is too young or too small for a long-term curve."
    return _Wave(series, population, onset, whole, own)


def long_terms(places: Sequence[tuple[Series, float | None]], task: Task) -> list[LongTerm]:
    """The unweighted fit to each daily series' current wave; each series comes with its population."""
    found = [_wave(series, population) for series, population in places]
    fits = iter(_fit([wave for wave in found if isinstance(wave, _Wave)], task))
    return [
        LongTerm(series.end, float(series.cumulative[-1]), reason=wave) if isinstance(wave, str) else next(fits)
        for (series, _), wave in zip(places, found, strict=True)
    ]


def long_history(data: PlaceData, task: Task, days: int) -> list[LongTerm]:
    """The long-term fit as it stood on each of the last `days` days with a report, oldest first."""
    series = recent.daily_series(data, task.measure)
    if isinstance(series, str):
        return []
    ends = [index for index in range(max(len(series) - days, 0), len(series)) if not np.isnan(series.values[index])]
    return long_terms([(cut, data.place.population) for end in ends if (cut := series.until(series.day(end)))], task)


def _fit(waves: Sequence[_Wave], task: Task) -> list[LongTerm]:
    if not waves:
        return []
    lengths = np.array([len(wave.totals) for wave in waves])
    t = np.arange(lengths.max())
    totals = np.array([wave.totals[np.minimum(t, len(wave.totals) - 1)] for wave in waves])
    weights = (t < lengths[:, None]).astype(float)
    curves = curve.fit(totals, weights, np.zeros(len(waves)))
    noise = curve.daily_noise(curves, totals, weights, np.ones(1), lengths - 1.0)
    fitted, _ = curves.at(1.0 * t)
    found = np.column_stack([curve.parameters(curves, noise), curve.r_squared(totals, fitted, weights)]).tolist()
    return [
        _judge(wave, fitted[row, : lengths[row]], found[row], task.settings.gompertz_k_ratio)
        for row, wave in enumerate(waves)
    ]


def _judge(wave: _Wave, fitted: Floats, found: list[float], ratio: float) -> LongTerm:
    """The wave's figures, or the first reason not to believe them."""
    a, a_margin, size, margin, r2 = found
    series, so_far, total = wave.series, float(wave.totals[-1]), float(wave.series.cumulative[-1])
    k = total + size - so_far
    seen, expected = so_far - wave.totals[-RECENT], fitted[-1] - fitted[-RECENT]
    slack = max(so_far / 50, 20)
    reason = None
    if a <= a_margin or size > ratio * so_far or margin > size or k > (wave.population or math.inf):
        reason = EXPONENTIAL
    elif r2 < LEAST_R2 or seen > MISMATCH * expected + slack or expected > MISMATCH * seen + slack:
        reason = "The counts do not follow a single Gompertz wave, so the long-term curve does not apply."
    elif size < so_far - 0.5:
        reason = "The count has already passed the final size of the fitted curve, which therefore no longer applies."
    elif not wave.whole and so_far < size / math.e:
        reason = "The current wave has not peaked, so its final size cannot be estimated yet."
    first = series.day(len(series) - len(wave.totals))
    start = first if wave.whole else series.day(wave.onset)
    if reason:
        return LongTerm(series.end, total, start=start, whole_series=wave.whole, reason=reason)

    def reaches(share: float) -> date | None:
        days = math.log(max(math.log(size / wave.totals[0]), 1e-9) / -math.log(share)) / a
        known = (series.day(wave.onset) - first).days <= days <= min((date.max - first).days, 3650)
        return first + timedelta(days=round(days)) if known else None

    k = max(k, total)
    rate = k / wave.population * 1e5 if wave.population else None
    estimate = Estimate(k, max(k - margin, total), k + margin)
    return LongTerm(series.end, total, estimate, rate, reaches(1 / math.e), reaches(0.9), start, wave.whole)
