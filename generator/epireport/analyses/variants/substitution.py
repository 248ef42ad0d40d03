"""Which samples belong to the period in which one variant replaced others."""

from dataclasses import dataclass

import numpy as np

from epireport.analyses.variants.logistic import Sample, fit_curves
from epireport.model.series import Sequences

EDGE = 0.01
"""The period runs from this fitted share to as far short of the whole. Beyond, stray sequences outweigh the trend."""
MIN_PERIODS = 4
CLEAR = 3
"""Standard errors by which shares must differ to count as a rise or a fall."""


@dataclass(frozen=True, eq=False)
class Rise:
    whole: Sample
    """From the trough before the variant's greatest rise to the peak after it, or to the ends of the data."""
    core: Sample
    """The part of it to fit."""


def sample(sequences: Sequences, variant: str, against: str | None) -> Sample:
    """The periods with sequences, each timed at its middle, in days as `date.toordinal` counts them."""
    hits = np.nan_to_num(sequences.counts[variant])
    totals = hits + np.nan_to_num(sequences.counts[against]) if against else sequences.totals
    times = np.array([day.toordinal() for day in sequences.dates]) - (sequences.period - 1) / 2
    return Sample(times, hits, totals)[(totals > 0) & (hits >= 0) & (hits <= totals)]


def rise(everything: Sample) -> Rise:
    """The variant's greatest rise, without its later decline or the long flat stretches at either end."""
    if len(everything) <= 2:
        return Rise(everything, everything)
    low, high = everything.bounds(CLEAR)
    gains = low - np.minimum.accumulate(high)
    if gains.max() <= 0:
        return Rise(everything, _core(everything))
    peak = int(np.argmax(gains))
    trough = int(np.argmin(high[: peak + 1]))
    # Cutting at a peak that is only noise would steepen the curve, so the odds must halve beyond doubt.
    lowest = min(high[peak:].min(), _pooled_from(everything[peak:]).bounds(CLEAR)[1].min())
    fell_after = _odds(lowest) < _odds(low[peak]) / 2 and lowest < 1 - 5 * EDGE
    fell_before = (_odds(low[: trough + 1].max()) > _odds(high[trough]) * 2) and low[: trough + 1].max() > 5 * EDGE
    whole = everything[trough if fell_before else 0 : peak + 1 if fell_after else None]
    return Rise(whole, _core(whole))


def _pooled_from(later: Sample) -> Sample:
    """Each sample together with all after it, which shows a fall that small samples do not show singly."""
    return Sample(later.times, np.cumsum(later.hits[::-1])[::-1], np.cumsum(later.totals[::-1])[::-1])


def _odds(share: float) -> float:
    return share / max(1 - share, 1e-12)


def _core(whole: Sample) -> Sample:
    """The samples whose fitted share lies between the edges, by refitting until the choice stands."""
    core = whole
    for _ in range(10):
        if not (curves := fit_curves([core])):
            break
        distance = np.abs(curves[0].shares(whole.times)[0] - 0.5)
        kept = max(int(np.sum(distance <= 0.5 - EDGE)), MIN_PERIODS)
        chosen = whole[np.sort(np.argsort(distance, kind="stable")[:kept])]
        if np.array_equal(chosen.times, core.times) or not fit_curves([chosen]):
            break
        core = chosen
    return core
