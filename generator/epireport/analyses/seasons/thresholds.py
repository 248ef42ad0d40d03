"""The epidemic threshold and the three thresholds of intensity, from past seasons."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, stdtrit

from epireport.analyses.seasons.mem import Parts, largest
from epireport.analyses.seasons.settings import ThresholdModel
from epireport.model.arrays import Floats

QUANTILES = np.array([0.4, 0.9, 0.975])
"""The shares of seasons that should stay under the medium, the high and the very high threshold."""
ONSET = 0.95
AVERAGED = 3
"""WHO takes the peak of a moving average of so many weeks."""
LEAST_SPREAD = 0.05
"""Peaks that agree to within this share do so by luck, and one like them is not very high."""
NEXT_TO_NONE = 0.1
WEAK = 0.4
RARE = 0.25


class Thresholds(NamedTuple):
    """Each is a figure for one week or month. None is undefined."""

    epidemic: float | None = None
    medium: float | None = None
    high: float | None = None
    very_high: float | None = None


def thresholds(seasons: Sequence[Parts], model: ThresholdModel, weeks: float = 1) -> Thresholds:
    """A model's thresholds, from seasons whose values each cover so many `weeks`.

    The epidemic threshold is always MEM's. The other models keep it from passing their medium threshold, as it can
    where seasons differ tenfold.
    """
    onset = baseline_limit([season.before for season in seasons], weeks)
    if model == "mem":
        return Thresholds(onset, *_on_logs(largest([season.during for season in seasons], weeks), ndtri(QUANTILES)))
    if model == "who":
        peaks = np.array([_averaged_peak(np.concatenate(season), weeks) for season in seasons])
        limits = np.maximum(peaks.mean() + ndtri(QUANTILES) * peaks.std(ddof=1), 0).tolist()
    else:
        peaks = np.array([season.during.max() for season in seasons])
        limits = _on_logs(peaks, stdtrit(len(peaks) - 1, QUANTILES) * np.sqrt(1 + 1 / len(peaks)), LEAST_SPREAD)
    return Thresholds(None if onset is None else min(onset, limits[0]), *limits)


def baseline_limit(outside: Sequence[Floats], weeks: float = 1) -> float | None:
    """The upper limit of the highest values before the seasons' epidemics, or of those after them."""
    values = largest(outside, weeks)
    return float(values.mean() + ndtri(ONSET) * values.std(ddof=1)) if len(values) > 1 else None


def without_epidemic(seasons: Sequence[Parts], weeks: float = 1) -> list[bool]:
    """Which seasons had next to no epidemic, as influenza's of 2020-21, and would only widen the thresholds.

    Such a season peaks under a tenth of a large season's peak (the upper quartile). Or it peaks under 40% of the
    median peak and under the stronger seasons' epidemic threshold, if that is rare: for dengue, low years are normal.
    """
    if not seasons:
        return []
    peaks = np.array([season.during.max() for season in seasons])
    low = WEAK * float(np.median(peaks))
    strong = [season.before for season, peak in zip(seasons, peaks, strict=True) if peak >= low]
    weak = peaks < min(low, baseline_limit(strong, weeks) or 0)
    return ((peaks <= NEXT_TO_NONE * np.quantile(peaks, 0.75)) | (weak & (weak.mean() <= RARE))).tolist()


def _on_logs(values: Floats, multiples: Floats, least_spread: float = 0) -> list[float]:
    shift = float((values == 0).any())
    logs = np.log(values + shift)
    return np.maximum(np.exp(logs.mean() + multiples * max(logs.std(ddof=1), least_spread)) - shift, 0).tolist()


def _averaged_peak(values: Floats, weeks: float) -> float:
    periods = max(1, round(AVERAGED / weeks))
    return float(np.convolve(values, np.ones(periods) / periods, "valid").max())
