"""The upper tail of a negative binomial count with a given mean, and a variance of so many times the mean."""

import numpy as np
from scipy.special import betainc, gammainc

from epireport.model.arrays import Floats

POISSON = 1 + 1e-9
"""A dispersion up to this is that of a Poisson count."""
LARGEST = 2.0**50


def chance_of_at_least(count: Floats, mean: Floats, dispersion: Floats) -> Floats:
    """With a mean of 1 and a dispersion of 1, the chance of at least 1 is 1 - 1/e. A count need not be whole."""
    chance = np.ones(len(count))
    plain, wide = (count > 0) & (dispersion <= POISSON), (count > 0) & (dispersion > POISSON)
    chance[plain] = gammainc(count[plain], mean[plain])
    chance[wide] = betainc(count[wide], mean[wide] / (dispersion[wide] - 1), 1 - 1 / dispersion[wide])
    return chance


def upper_limit(chance: Floats | float, mean: Floats, dispersion: Floats) -> Floats:
    """The least whole count that is exceeded with at most this chance: 4 for a Poisson mean of 1 and a chance of 1%."""
    chances = np.broadcast_to(chance, mean.shape)

    def too_low(limit: Floats, rows: np.ndarray) -> np.ndarray:
        return chance_of_at_least(limit + 1, mean[rows], dispersion[rows]) > chances[rows]

    low, high = np.full(len(mean), -1.0), np.minimum(np.ceil(mean + 4 * np.sqrt(mean * dispersion)), LARGEST)
    rows = np.arange(len(mean))
    while (rows := rows[too_low(high[rows], rows) & (high[rows] < LARGEST)]).size:
        low[rows], high[rows] = high[rows], 2 * high[rows] + 1
    while (rows := np.flatnonzero(high - low > 1)).size:
        middle = (low[rows] + high[rows]) // 2
        under = too_low(middle, rows)
        low[rows[under]], high[rows[~under]] = middle[under], middle[~under]
    return high
