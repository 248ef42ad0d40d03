"""The weekend correction of the 2021 UPC report."""

import numpy as np

from epireport.analyses.recent_counts import after_first, trailing_sum
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import WEEK
from epireport.quality.verdicts import FEW

FEWEST_WEEKS = 3
LEAST_F = 3
"""The F ratio of between to within weekdays from which a pattern is more than chance."""


def weekday_weights(values: Floats, set_aside: Mask, few: int = FEW) -> tuple[Floats, Floats]:
    """Each weekday's mean ratio to the centred 7-day mean, scaled so that the seven weights average 1.

    Five days of 120 and two of 50, week after week, give 1.2 and 0.5. Column `j` of the result is the weight of the
    columns `j`, `j + 7`, ... of `values`. An unreported day counts as zero. Weeks that hold a day set aside are left
    out, as are those with `few` events. A row with under three usable weeks, or with no more of a pattern than chance
    gives, gets weights of 1.

    The second result is the factor by which each row's residual variance understates the noise. Weights
    from k weeks absorb 1/k of the noise in those weeks, so it is k/(k - 1).
    """
    counts = np.nan_to_num(values)
    week = trailing_sum(counts, WEEK)[:, WEEK - 1 :]
    unfit_days = trailing_sum((set_aside | ~after_first(values)).astype(float), WEEK)[:, WEEK - 1 :]
    usable = (week >= max(few, 1)) & (unfit_days == 0)
    ratios = np.where(usable, WEEK * counts[:, 3:-3] / np.maximum(week, 1), 0)
    columns = [slice(first, None, WEEK) for first in np.roll(np.arange(WEEK), 3)]
    weeks = np.stack([usable[:, weekday].sum(axis=1) for weekday in columns], axis=1)
    means = np.stack([ratios[:, weekday].sum(axis=1) for weekday in columns], axis=1) / np.maximum(weeks, 1)
    count, explained = np.maximum(weeks.sum(axis=1), WEEK + 1), (weeks * means**2).sum(axis=1)
    between = (explained - ratios.sum(axis=1) ** 2 / count) / (WEEK - 1)
    within = ((ratios**2).sum(axis=1) - explained) / (count - WEEK)
    known = (weeks >= FEWEST_WEEKS).all(axis=1) & (between > LEAST_F * within + 1e-9)
    means[~known] = 1
    k = np.maximum(weeks.mean(axis=1), FEWEST_WEEKS)
    return means / means.mean(axis=1, keepdims=True), np.where(known, k / (k - 1), 1)
