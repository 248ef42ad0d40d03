"""The ensemble's range: how large the next error is likely to be, and how past errors were spread."""

import numpy as np

from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.panel import Mask
from epireport.forecast.regression import recent, when_known
from epireport.forecast.signals import Named
from epireport.series import Floats

USUAL_ERROR = 0.25
PRIOR_ERRORS = 300
"""How many of the places' own errors weigh as much as the fixed shape."""


def doubts(known: Named, errors: Floats, expected: Floats, ahead: list[int], voice: Floats) -> Named:
    """Each source of error as `[place, week, window]`: those of the signals, counting noise and recent errors."""
    seen = when_known(1.0 * ~np.isnan(errors), ahead)
    sizes = when_known(np.minimum(np.abs(np.nan_to_num(errors)), 1.5), ahead)
    voice = voice[..., None]
    shared = _mean((sizes * voice).sum(axis=0, keepdims=True), (seen * voice).sum(axis=0, keepdims=True), 0.5)
    sources = {name: values[..., None] for name, values in known.items()} | {
        "constant": np.ones(1),
        "counting": np.sqrt(expected + 0.2) / (expected + 1),
        "own errors, recent": _mean(sizes, seen, 0.6),
        "own errors, long run": _mean(sizes, seen, 0.9),
        "errors of all places": shared,
    }
    return {name: np.broadcast_to(values, errors.shape) for name, values in sources.items()}


def scale(sources: Named, weights: dict[str, tuple[float, ...]]) -> Floats:
    """The root of the sum of the squared, weighted sources: weighted sources of 0.3 and 0.4 give 0.5."""
    return np.sqrt(sum((values * weights[name]) ** 2 for name, values in sources.items()) + 1e-6)


def shape(standard: Floats, fixed: Floats, pooled: Mask) -> Floats:
    """`[window, level]`: quantiles of the past errors over their scale, averaged with the fixed ones."""
    blended = fixed.copy()
    for window in range(len(fixed)):
        past = standard[pooled, :, window]
        if number := np.count_nonzero(known := ~np.isnan(past)):
            trust = 0.5 * number / (number + PRIOR_ERRORS)
            own = np.quantile(past[known], HUB_LEVELS)
            blended[window] += trust * (own - np.median(past[known]) - fixed[window])
    return blended


def _mean(sizes: Floats, seen: Floats, memory: float) -> Floats:
    return (recent(sizes, memory) + 0.5 * USUAL_ERROR) / (recent(seen, memory) + 0.5)
