"""Two simple rules beside the regression, and the weighting of all three by their recent record in each place."""

import numpy as np

from epireport.forecast.panel import recent, when_known
from epireport.forecast.signals import Signals, change
from epireport.model.arrays import Floats

DAMPING = 0.95
"""The share of its growth that the trend keeps from one week to the next."""
MEMORY = 0.95
HEAD_START = 64.0
"""How many times the weight of a simple rule the regression has, when their records are equal."""
SHARPNESS = 3.0
SIZE = 0.75
"""The power of the count with which a past error weighs in a record."""
FLOOR = 0.002
"""Added to every record, so that one lucky week cannot hand a rule all the weight."""


def rules(known: Signals, daily: bool) -> tuple[Floats, Floats]:
    """`[place, week, window]` log changes: the last two weeks' growth going on, and a return to the month's mean."""
    weeks = known.views.weeks
    # Weeks from the middle of the last week to the middle of each window.
    distance = np.array([*((7 + days) / 14 for days in range(1, 8)), 2] if daily else [1, 2, 3, 4])
    last, before = change(weeks[..., 0], weeks[..., 1]), change(weeks[..., 1], weeks[..., 2])
    growth = np.where(weeks[..., 1] == weeks[..., 2], last, 0.7 * last + 0.3 * before)
    trend = growth[..., None] * DAMPING * (1 - DAMPING**distance) / (1 - DAMPING)
    level = np.log((weeks[..., :4].mean(axis=-1, keepdims=True) * known.views.shares + 1) / (known.anchor + 1))
    return trend, level


def blend(regression: Floats, trend: Floats, level: Floats, changes: Floats, ahead: list[int], last: Floats) -> Floats:
    """The weighted mean of the members.

    A weight is one over the cube of the member's recent squared errors. A rule with a quarter of the regression's
    squared errors gains 64 times the weight, which just cancels the regression's head start. An error counts for more
    the more events the `last` week had when it was made, so that the chance errors of a wave's first handful of
    cases do not drown its record. The level rule's distance from the regression counts as two more errors, so that
    months of calm cannot hide the start of a wave.
    """
    members = [regression, trend, level]
    size = (last[..., None] + 1) ** SIZE
    usual = recent(size, MEMORY) / recent(np.ones(size.shape), MEMORY)
    errors = (when_known(size * np.nan_to_num(changes - member) ** 2, ahead) for member in members)
    records = [recent(squares, MEMORY) / usual + FLOOR for squares in errors]
    records[2] += 2 * (level - regression) ** 2
    weights = [(records[0] / record) ** SHARPNESS for record in records]
    weights[0] *= HEAD_START
    return np.average(members, axis=0, weights=weights)
