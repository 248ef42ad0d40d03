"""The ensemble's median: a regression that starts from fixed coefficients and adapts to the places at hand."""

import numpy as np

from epireport.forecast.panel import Mask, shift
from epireport.series import Floats

MEMORY = 0.96
"""The weight that a week keeps as it grows a week older."""
STIFFNESS = 300.0
"""The ridge penalty on leaving the fixed coefficients."""


def recent(values: Floats, memory: float) -> Floats:
    """The running sum along the second axis in which each older week counts `memory` times the next.

    With a memory of 0.5, the values 4, 2 and 1 give 4, 4 and 3.
    """
    sums = np.array(values, dtype=float)
    for week in range(1, sums.shape[1]):
        sums[:, week] += memory * sums[:, week - 1]
    return sums


def when_known(values: Floats, ahead: list[int]) -> Floats:
    """Move `[place, week, window]` from the week of each forecast to the week that shows its outcome."""
    return np.stack([shift(values[..., window], weeks, 0.0) for window, weeks in enumerate(ahead)], axis=-1)


def correction(design: Floats, errors: Floats, noise: Floats, ahead: list[int], pooled: Mask) -> Floats:
    """What a ridge regression of the known errors on the signals adds to each week's forecast.

    Each week has its own fit, on outcomes known by then, so the errors that remain are out of sample. Weighting by
    one over the size of the error makes it a step towards the median regression, which outliers cannot pull far.
    """
    rows = design[pooled].transpose(1, 0, 2)
    known = np.nan_to_num(errors)
    weights = np.where(np.isnan(errors), 0, 1 / (noise * np.maximum(np.abs(known), noise)))[pooled]
    weights *= min(1.0, 30 / len(weights)) * 0.1
    added = np.empty(errors.shape)
    for window, weeks in enumerate(ahead):
        weighted = (rows * weights[..., window].T[..., None]).transpose(0, 2, 1)
        gram, moment = (
            shift(recent((weighted @ other)[None], MEMORY), weeks, 0.0)[0]
            for other in (rows, known[pooled, :, window].T[..., None])
        )
        coefficients = np.linalg.solve(gram + STIFFNESS * np.eye(design.shape[-1]), moment)
        added[..., window] = np.einsum("pwf,wf->pw", design, coefficients[..., 0])
    return added
