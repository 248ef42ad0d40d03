"""Many quasi-Poisson regressions at once, each with one factor and a linear trend.

With a single factor, weighted least squares needs no matrix to be inverted: the slope comes from the deviations
within each level, and each level's line passes through its weighted means.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import xlogy

from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Ints

MOST_STEPS = 25
TOLERANCE = 1e-8
"""These two, and the starting values, are those of R's `glm`. On sparse counts the results depend on them."""
LOG_RANGE = np.log(np.finfo(float).eps), 200.0
TINY = 1e-300


class Regression(NamedTuple):
    """Each array has a row for each fit."""

    fitted: Floats
    leverage: Floats
    dispersion: Floats
    """The variance over the mean, and at least 1."""
    slope: Floats
    prediction: Floats
    """The mean at time 0 and level 0."""
    prediction_variance: Floats
    """The variance of the prediction's log."""
    converged: Mask


def regress(counts: Floats, weights: Floats, levels: Ints, times: Floats, trend: bool) -> Regression:
    """Fit each row of `counts` by iteratively reweighted least squares. A count of weight 0 is left out.

    `levels` and `times` describe the columns, and are the same for all rows.
    """
    members = (levels[:, None] == np.arange(levels.max() + 1)).astype(float)
    fitted = counts + 0.1
    logs, working = np.log(fitted), np.empty_like(fitted)
    slope, intercept, converged = np.zeros(len(counts)), np.zeros(len(counts)), np.zeros(len(counts), dtype=bool)
    weighted = weights * counts
    saturated = (xlogy(weighted, counts) - weighted).sum(axis=1)
    deviance = 2 * (saturated + _dot(weights, fitted) - _dot(weighted, logs))

    rows, prior, means, timed = np.arange(len(counts)), weights, fitted, members * times[:, None]
    for step in range(1, MOST_STEPS + 1):
        weight = prior * means
        response = weight * (logs - 1) + weighted
        mass = weight @ members + TINY
        centre, level = weight @ timed / mass, response @ members / mass
        rise = np.zeros(len(rows))
        if trend:
            apart = times - centre @ members.T
            rise = _dot(response, apart) / (_dot(weight * apart, apart) + TINY)
        level -= rise[:, None] * centre
        logs = np.clip(level @ members.T + rise[:, None] * times, *LOG_RANGE)
        means = np.exp(logs)
        before, deviance = deviance, 2 * (saturated + _dot(prior, means) - _dot(weighted, logs))
        settled = np.abs(deviance - before) < TOLERANCE * (np.abs(deviance) + 0.1)
        if (done := settled | (step == MOST_STEPS)).any():
            at = rows[done]
            fitted[at], working[at], converged[at] = means[done], weight[done], settled[done]
            slope[at], intercept[at] = rise[done], level[done, 0]
            rows, prior, weighted, means, logs, saturated, deviance = (
                array[~done] for array in (rows, prior, weighted, means, logs, saturated, deviance)
            )
        if not rows.size:
            break

    mass = working @ members + TINY
    leverage, at_zero = working * ((1 / mass) @ members.T), 1 / mass[:, 0]
    if trend:
        centre = working @ timed / mass
        squares = working * (times - centre @ members.T) ** 2
        spread = squares.sum(axis=1) + TINY
        leverage += squares / spread[:, None]
        at_zero += centre[:, 0] ** 2 / spread
    freedom = (weights > 0).sum(axis=1) - (weights @ members > 0).sum(axis=1) - trend
    dispersion = np.maximum(_dot(working, (counts / fitted - 1) ** 2) / np.maximum(freedom, 1), 1)
    prediction = np.exp(np.clip(intercept, *LOG_RANGE))
    return Regression(fitted, leverage, dispersion, slope, prediction, dispersion * at_zero, converged & (freedom > 0))


def _dot(one: Floats, other: Floats) -> Floats:
    """The dot product of each pair of rows."""
    return np.einsum("ij,ij->i", one, other)
