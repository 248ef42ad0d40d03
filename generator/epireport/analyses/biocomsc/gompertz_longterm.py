"""One Gompertz curve through a whole wave: its final size and dates, where such a curve means anything."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from epireport.analyses import recent_counts as recent
from epireport.analyses.biocomsc import gompertz_curve as curve
from epireport.analyses.biocomsc.gompertz_curve import Estimate
from epireport.analyses.biocomsc.gompertz_shortterm import LONGEST_LAG
from epireport.analyses.settings import DEFAULTS, Settings
from epireport.model.arrays import Floats, rate
from epireport.model.calendar import WEEK
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.quality.verdicts import is_few

LEAST_DAYS, LEAST_LATER_DAYS = 15, 29
LEAST_R2 = 0.98
LEAST_WEEKS, LEAST_WEEKLY_R2 = 8, 0.7
"""From eight weeks on, the curve must also explain this share of the variance of weekly counts."""
RECENT = 14
"""Days over which counts are summed to find waves."""
MISMATCH = 2.0
LEAST_SLACK = 20
"""The curve follows the last week if the two are within the factor `MISMATCH`, give or take this many events."""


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
    reason: Note | None = None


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


def _wave(series: Series, population: float | None) -> _Wave | Note:
    totals = series.cumulative
    if not (above := curve.days_above(totals)):
        return Note("gompertz_too_early", measure=series.measure)
    counts = recent.last_days([series], len(series))
    if not counts.reports[0, -LONGEST_LAG - 1 :].any():
        return Note("gompertz_silence")
    daily = counts.daily[0]
    onset = wave_onset(daily)
    if whole := bool(totals[onset] - daily[onset] <= curve.FIRST_TOTAL):
        own = totals[-above:]
    else:
        # A later wave starts from a running level, which no Gompertz curve does, so its first tenth is not fitted.
        own = np.cumsum(daily[onset:])
        own = own[own > max(curve.FIRST_TOTAL, own[-1] / 10)]
    if len(own) < (LEAST_DAYS if whole else LEAST_LATER_DAYS) or own[-1] <= max(own[0], curve.LEAST_TOTAL):
        return Note("wave_too_young")
    return _Wave(series, population, onset, whole, own)


def long_terms(places: Sequence[tuple[Series, float | None]], settings: Settings = DEFAULTS) -> list[LongTerm]:
    """The unweighted fit to each daily series' current wave; each series comes with its population."""
    found = [_wave(series, population) for series, population in places]
    fits = iter(_fit([wave for wave in found if isinstance(wave, _Wave)], settings))
    return [
        LongTerm(series.end, float(series.cumulative[-1]), reason=wave) if isinstance(wave, Note) else next(fits)
        for (series, _), wave in zip(places, found, strict=True)
    ]


def long_history(data: PlaceData, measure: str, settings: Settings = DEFAULTS) -> list[LongTerm]:
    """The long-term fit as it stood on each of the last `gompertz_history_days` with a report, oldest first."""
    series, days = recent.daily_series(data, measure), settings.forecast.gompertz_history_days
    if isinstance(series, Note):
        return []
    ends = [index for index in range(max(len(series) - days, 0), len(series)) if not np.isnan(series.values[index])]
    return long_terms(
        [(cut, data.place.population) for end in ends if (cut := series.through(series.day(end)))], settings
    )


def _fit(waves: Sequence[_Wave], settings: Settings) -> list[LongTerm]:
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
    return [_judge(wave, fitted[row, : lengths[row]], found[row], settings) for row, wave in enumerate(waves)]


def _weeks(totals: Floats) -> Floats:
    """New events in each whole week, newest first."""
    return -np.diff(totals[::-WEEK])


def _follows(wave: _Wave, fitted: Floats) -> bool:
    """Whether the curve explains most of the change from week to week, and is near the last week's count.

    A first wave is allowed a further fiftieth of its size, because the long tail of the curve says little of K.
    """
    seen, expected = _weeks(wave.totals), _weeks(fitted)
    slack = max(wave.totals[-1] / 50 * wave.whole, LEAST_SLACK)
    near = max(seen[0], expected[0]) <= MISMATCH * min(seen[0], expected[0]) + slack
    unexplained, spread = ((seen - expected) ** 2).sum(), ((seen - seen.mean()) ** 2).sum()
    return bool(near and (len(seen) < LEAST_WEEKS or unexplained <= (1 - LEAST_WEEKLY_R2) * spread))


def _rising(wave: _Wave, fitted: Floats) -> bool:
    """Whether the last week is up on one of the two before it, by a fifth more than the curve and chance allow."""
    seen, expected = _weeks(wave.totals)[:3], _weeks(fitted)[:3]
    allowed = 1.2 * seen[1:] * np.maximum(expected[0] / np.maximum(expected[1:], 1), 1)
    return bool(seen[0] > allowed.min() + 3 * math.sqrt(max(seen[0], 0)))


def _judge(wave: _Wave, fitted: Floats, found: list[float], settings: Settings) -> LongTerm:
    """The wave's figures, or the first reason not to believe them."""
    a, a_margin, size, margin, r2 = found
    series, so_far, total = wave.series, float(wave.totals[-1]), float(wave.series.cumulative[-1])
    k, ratio = total + size - so_far, settings.forecast.gompertz_k_ratio
    weeks, reason = _weeks(wave.totals), None
    within_days = 0 if is_few(weeks[0], settings.indicators.few_cases) else weeks[0] / 2
    if a <= a_margin or size > ratio * so_far or margin > size or k > (wave.population or math.inf):
        reason = Note("gompertz_exponential")
    elif r2 < LEAST_R2 or not _follows(wave, fitted):
        reason = Note("wave_off_curve")
    elif size + 0.5 < so_far + within_days:
        reason = Note("wave_past_size")
    elif not wave.whole and (so_far < size / math.e or weeks[0] > 0.8 * weeks.max()):
        reason = Note("wave_not_peaked")
    elif so_far >= size / math.e and _rising(wave, fitted):
        reason = Note("wave_rising_again")
    first = series.day(len(series) - len(wave.totals))
    start = first if wave.whole else series.day(wave.onset)
    if reason:
        return LongTerm(series.end, total, start=start, whole_series=wave.whole, reason=reason)

    def reaches(share: float) -> date | None:
        days = math.log(max(math.log(size / wave.totals[0]), 1e-9) / -math.log(share)) / a
        known = (series.day(wave.onset) - first).days <= days <= min((date.max - first).days, 3650)
        return first + timedelta(days=round(days)) if known else None

    k = max(k, total)
    attack_rate = rate(k, wave.population)
    estimate = Estimate(k, max(k - margin, total), k + margin)
    return LongTerm(series.end, total, estimate, attack_rate, reaches(1 / math.e), reaches(0.9), start, wave.whole)
