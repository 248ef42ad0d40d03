"""The ensemble's median: a regression that starts from fixed coefficients and adapts to the places at hand."""

import numpy as np

from epireport.forecast.panel import recent, shift
from epireport.model.arrays import Floats, Mask

MEMORY = 0.96
"""The weight that a week keeps as it grows a week older."""
STIFFNESS = 6000.0
"""The ridge penalty on leaving the fixed coefficients."""
POOL = 30
"""Places in one epidemic move together, so more than this many weigh no more than this many."""


def correction(design: Floats, errors: Floats, steady: Floats, ahead: list[int], pooled: Mask) -> Floats:
    """What a ridge regression of the known errors on the signals adds to each week's forecast.

    Each week has its own fit, on outcomes known by then, so the errors that remain are out of sample. Weighting by
    one over the size of the error makes it a step towards the median regression, which outliers cannot pull far.
    """
    rows = design[pooled].transpose(1, 0, 2)
    noise = 0.1 + 0.2 * (1 - steady[..., None])
    known = np.nan_to_num(errors)
    weights = np.where(np.isnan(errors), 0, 1 / (noise * np.maximum(np.abs(known), noise)))[pooled]
    weights *= min(1.0, POOL / len(weights))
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
