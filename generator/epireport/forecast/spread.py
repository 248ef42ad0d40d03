"""The ensemble's range: how large the next error is likely to be, and how past errors were spread."""

import numpy as np

from epireport.forecast.learned import Table
from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.panel import recent, when_known
from epireport.forecast.signals import Named, Signals
from epireport.model.arrays import Floats

USUAL_ERROR = 0.25
"""The log error that a place is assumed to have until it has its own."""
PRIOR_ERRORS = 100
"""How many errors must fall outside an interval before they weigh as much as the fixed shape."""
MIDDLE = HUB_LEVELS.index(0.5)


def straightened(logs: Floats, counts: Floats) -> Floats:
    """Log errors on a Box-Cox scale: the square root near zero, and the fourth root for large expected counts.

    Small counts fall further below their mean, in logs, than they rise above it; on this scale all share one shape.
    """
    power = _power(counts)
    return np.expm1(power * logs) / power


def as_logs(errors: Floats, counts: Floats) -> Floats:
    """The inverse of `straightened`."""
    power = _power(counts)
    return np.log1p(np.maximum(power * errors, -1 + 1e-9)) / power


def _power(counts: Floats) -> Floats:
    return 0.25 + 0.25 / (1 + counts / 20)


def doubts(known: Signals, errors: Floats, counts: Floats, ahead: list[int]) -> Named:
    """Each source of error as `[place, week, window]`: those of the signals, small `counts` and recent errors."""
    seen = when_known(1.0 * ~np.isnan(errors), ahead)
    sizes = when_known(np.minimum(np.abs(np.nan_to_num(errors)), 1.5), ahead)
    place_weight = known.weight[..., None]
    shared = _mean(
        (sizes * place_weight).sum(axis=0, keepdims=True), (seen * place_weight).sum(axis=0, keepdims=True), 0.5
    )
    sources = {name: values[..., None] for name, values in known.doubts.items()} | {
        "constant": np.ones(1),
        "counting": np.sqrt(counts) / (counts + 1),
        "near zero": 1 / (counts + 1),
        "own errors, recent": _mean(sizes, seen, 0.6),
        "own errors, long run": _mean(sizes, seen, 0.9),
        "errors of all places": shared,
    }
    return {name: np.broadcast_to(values, errors.shape) for name, values in sources.items()}


def scale(sources: Named, weights: Table) -> Floats:
    """The root of the sum of the squared, weighted sources: weighted sources of 0.3 and 0.4 give 0.5."""
    return np.sqrt(sum((values * weights[name]) ** 2 for name, values in sources.items()) + 1e-6)


def calibrated(fixed: Floats, standard: Floats, prior_errors: int = PRIOR_ERRORS) -> Floats:
    """The fixed quantiles `[window, level]`, with each interval stretched towards holding its share of past errors.

    `standard[..., window]` are the past errors over their scale. If the 50% interval had to be 1.44 times as wide
    to hold half of them, and they are trusted by half, it becomes 1.2 times as wide.
    """
    shape = fixed.copy()
    outside = 2 * np.array(HUB_LEVELS[:MIDDLE])
    for window, quantiles in enumerate(fixed):
        past = standard[..., window]
        past = past[~np.isnan(past)] - quantiles[MIDDLE]
        if not past.size:
            continue
        reach = quantiles - quantiles[MIDDLE]
        needed = np.sort(np.maximum(past / reach[:MIDDLE, None], past / reach[:MIDDLE:-1, None]), axis=-1)
        stretch = needed[np.arange(MIDDLE), ((1 - outside) * past.size).astype(int)]
        stretch = np.clip(stretch, 0.6, 2.5) ** (past.size * outside / (past.size * outside + prior_errors))
        shape[window] = quantiles[MIDDLE] + reach * np.concatenate([stretch, [1], stretch[::-1]])
    return shape


def _mean(sizes: Floats, seen: Floats, memory: float) -> Floats:
    return (recent(sizes, memory) + 0.5 * USUAL_ERROR) / (recent(seen, memory) + 0.5)
