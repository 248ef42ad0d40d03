"""How much a series jumps about from step to step, beyond counting error."""

import numpy as np

from epireport.analyses.growth.steps import Steps
from epireport.model.arrays import Floats

MEMORY = 20
"""The noise is learned from this many steps."""
USUAL = {"concentration": 0.3}
USUAL_OTHERWISE = 0.1
"""The relative noise that is assumed until a series has shown its own."""
USUAL_WEIGHT = 2
"""That assumption counts as this many steps."""
LEAST = 0.025
OUTLYING = 9
"""No step counts for more than this many times the variance of the steps around it."""
_THIRD_DIFFERENCE = np.array([1.0, -3, 3, -1])


def usual_noise(steps: Steps) -> float:
    return USUAL.get(steps.series.measure, USUAL_OTHERWISE)


def noise(steps: Steps) -> Floats:
    """The squared coefficient of variation at each position, from the steps up to it.

    It goes by third differences of the logarithm, to which steady growth and a smooth peak add nothing.
    """
    values, usual = steps.lifted + steps.grain / 2, usual_noise(steps) ** 2
    values = np.where(values > 0, values, np.nan)
    shares = _THIRD_DIFFERENCE**2 / (_THIRD_DIFFERENCE**2).sum()
    seen = (_THIRD_DIFFERENCE @ steps.back(np.log(values), 4)) ** 2 / (_THIRD_DIFFERENCE**2).sum()
    explained = shares @ steps.back(steps.grain / values + steps.doubts**2, 4)
    known = ~np.isnan(seen) & (steps.back(steps.values, 4).sum(axis=0) > 0)
    seen = np.nan_to_num(steps.back(np.where(known, seen, 0), MEMORY))
    explained = np.nan_to_num(steps.back(np.where(known, explained, np.nan), MEMORY), nan=1e9)
    found = np.full(len(values), usual)
    for cap in (np.inf, OUTLYING, OUTLYING):
        weights = (found / (found + explained)) ** 2
        excess = np.minimum(seen, cap * (found + explained)) - explained
        found = ((weights * excess).sum(axis=0) + USUAL_WEIGHT * usual) / (weights.sum(axis=0) + USUAL_WEIGHT)
        found = found.clip(LEAST**2)
    return found
