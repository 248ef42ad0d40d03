"""The Moving Epidemic Method's division of a season into before, during and after its epidemic (Vega et al. 2013)."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats

SLOPE = 2.8
"""The epidemic ends where one more week would add less than this percent of the season's total."""
POOLED = 30
"""About so many values are taken from all seasons together."""


class Epidemic(NamedTuple):
    """The run of a season's weeks that is its epidemic."""

    start: int
    stop: int
    percent: float
    """Its share of the season's total."""


class Parts(NamedTuple):
    """A season's values before, in and after its epidemic."""

    before: Floats
    during: Floats
    after: Floats


def epidemic(season: Floats, weeks: float = 1) -> Epidemic:
    """The shortest run that holds most of a season, whose values each cover so many `weeks`."""
    size, totals = len(season), np.concatenate([[0], np.cumsum(season)])
    stops = np.arange(size + 1)[:, None] + np.arange(size)
    sums = np.where(stops <= size, totals[np.minimum(stops, size)] - totals[:-1], -1)
    percents = 100 * sums.max(axis=1) / (totals[-1] or 1)
    smooth = np.maximum(_smoother(size + 1) @ percents, 0) if weeks == 1 else percents
    flat = np.diff(smooth) < SLOPE * weeks
    length = max(1, int(flat.argmax()) if flat.any() else size)
    start = int(np.argmax(sums[length] >= sums[length].max() * (1 - 1e-12)))
    return Epidemic(start, start + length, float(percents[length]))


def parts(season: Floats, weeks: float = 1) -> Parts:
    start, stop, _ = epidemic(season, weeks)
    return Parts(season[:start], season[start:stop], season[stop:])


def largest(seasons: Sequence[Floats], weeks: float = 1) -> Floats:
    """The largest values of each season, pooled: six each from five seasons of weeks, and three each from ten."""
    kept = max(1, round(POOLED / weeks / len(seasons)))
    return np.concatenate([np.sort(values)[-kept:] for values in seasons])


@cache
def _smoother(size: int) -> Floats:
    """The matrix of a local linear regression with a Gaussian kernel of standard deviation 1."""
    apart = np.arange(size) - np.arange(size)[:, None]
    kernel = np.exp(-(apart**2) / 2)
    first, second = ((kernel * apart**power).sum(axis=1, keepdims=True) for power in (1, 2))
    weights = kernel * (second - apart * first)
    return weights / weights.sum(axis=1, keepdims=True)
