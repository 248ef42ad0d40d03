"""The weekend correction of the 2021 UPC report."""

import numpy as np

from epireport.forecast.recent_counts import Mask, started, trailing_sum
from epireport.series import Floats

FEWEST_WEEKS = 2
FEWEST_EVENTS = 21
"""In a week with fewer events than this, the ratios are mostly chance."""


def weekday_weights(values: Floats, set_aside: Mask) -> Floats:
    """Each weekday's mean ratio to the centred 7-day mean, scaled so that the seven weights average 1.

    Five days of 120 and two of 50, week after week, give 1.2 and 0.5. Column `j` of the result is the weight of the
    columns `j`, `j + 7`, ... of `values`. An unreported day counts as zero. Weeks that hold a day set aside are left
    out, and a row with under two usable weeks gets weights of 1.
    """
    counts = np.nan_to_num(values)
    week = trailing_sum(counts, 7)[:, 6:]
    usable = (week >= FEWEST_EVENTS) & (trailing_sum((set_aside | ~started(values)).astype(float), 7)[:, 6:] == 0)
    ratios = np.where(usable, 7 * counts[:, 3:-3] / np.maximum(week, 1), 0)
    columns = [slice((weekday - 3) % 7, None, 7) for weekday in range(7)]
    weeks = np.stack([usable[:, each].sum(axis=1) for each in columns], axis=1)
    means = np.stack([ratios[:, each].sum(axis=1) for each in columns], axis=1) / np.maximum(weeks, 1)
    known = (weeks >= FEWEST_WEEKS).all(axis=1) & (means.sum(axis=1) > 0)
    means[~known] = 1
    return means / means.mean(axis=1, keepdims=True)
