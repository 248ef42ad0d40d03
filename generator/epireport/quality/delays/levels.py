"""How high each period will end up, judged by what is known of it and by the period before."""

import numpy as np

from epireport.model.arrays import Floats, Mask

LIKE_LAST_WEEK = 5
LIKE_ITS_WEEK = 20
"""The known events that it takes for a week or month to outweigh the one before, and for a day to outweigh its week."""
TREND = 0.5
"""The part of the last change that is expected to go on."""
SURELY_SOME = 7
"""Where so many events should be known by now and none is, a report is missing."""


def levels(known: Floats, shares: Floats, cycle: int) -> tuple[Floats, Mask]:
    """`[place, age]`: the rate of events behind each figure, and the weeks or months that lack a report altogether.

    With many events the rate is the figure over its share: 800 at 0.8 gives 1,000. With few it leans on the week
    before, so that nothing known of a day that had 30 a week ago is not taken for nothing to come.
    """
    places = len(known)
    counts = np.nan_to_num(known).reshape(places, -1, cycle)
    seen = np.where(np.isnan(known), 0, shares).reshape(counts.shape)
    weekdays = counts[:, 1:5].sum(axis=(0, 1)) + 1
    weekdays /= seen[:, 1:5].sum(axis=(0, 1)) + 1
    weekdays /= weekdays.mean()
    rates, missing = counts / np.maximum(seen, 0.01), np.zeros(counts.shape[:2], dtype=bool)
    started = np.logical_or.accumulate(np.asarray(seen.any(axis=2))[:, ::-1], axis=1)[:, ::-1]
    for age in range(counts.shape[1] - 3, -1, -1):
        last, count = rates[:, age + 1], counts[:, age].sum(axis=1)
        total, earlier = last.sum(axis=1), rates[:, age + 2].sum(axis=1)
        growth = np.where(started[:, age + 2], np.clip((total + 10) / (earlier + 10), 0.5, 2) ** TREND, 1)
        floor = 0.02 + 0.5 * (count > 0)
        prior = (last + total[:, None] / cycle * weekdays) / 2 * growth[:, None] + floor[:, None] / cycle
        due = (prior * seen[:, age]).sum(axis=1)
        weight = np.where(started[:, age + 1], 1 / (1 / LIKE_LAST_WEEK + 1 / (total + floor)), 1e-6)
        missing[:, age] = (count == 0) & (due > SURELY_SOME)
        prior *= np.where(missing[:, age], 1, (count + weight) / (due + weight))[:, None]
        own = (counts[:, age] + LIKE_ITS_WEEK) / (seen[:, age] * prior + LIKE_ITS_WEEK)
        rates[:, age] = prior * np.where(missing[:, age, None], 1, own)
    return rates.reshape(places, -1) * ~np.isnan(known), missing.repeat(cycle, axis=1) & ~np.isnan(known)
