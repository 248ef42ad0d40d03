"""The seasonal member's forecast of a group of weekly series, and the ones that it would have made lately."""

from dataclasses import dataclass

import numpy as np

from epireport.forecast.seasonal.features import features, outcomes
from epireport.forecast.seasonal.grid import Grid
from epireport.forecast.seasonal.model import SeasonalModel
from epireport.model.arrays import Floats
from epireport.model.diseases import COVID

REPLAYED = 12
"""How many weeks are forecast from, the present one included."""
WIDER, WIDER_COVID = 1.1, 0.95
"""Errors on new seasons are larger than on those that the spread was learned from. Later waves of
COVID-19 have been gentler than the earlier ones."""


@dataclass(frozen=True, eq=False)
class Member:
    """A value is on the scale log(figure + offset)."""

    quantiles: Floats
    """`[place, weeks ahead, level]`, or NaN for a place without a recent figure."""
    medians: Floats
    outcomes: Floats
    """Both are `[place, week, weeks ahead]`. An outcome is NaN until it is known."""
    offset: Floats
    last: Floats
    """Both are `[place, week]`, in the series' unit."""


def member(grid: Grid, model: SeasonalModel, late_errors: Floats) -> Member:
    """`late_errors` are the standard errors of the log of each place's newest figure."""
    known = features(grid, min(REPLAYED, grid.values.shape[1]))
    rows, now = model.rows(known), np.log(known.last + known.offset)[..., None]
    centres = model.centres(rows.reshape(-1, rows.shape[-1])).reshape(*rows.shape[:2], -1)
    reaches, shape = model.reaches(rows[:, -1], centres[:, -1]), model.arrays["shape"]
    reaches = np.hypot((WIDER_COVID if grid.family == COVID else WIDER) * reaches, late_errors[:, None, None])
    quantiles = (now + centres)[:, -1, :, None] + shape * np.where(shape < 0, reaches[..., :1], reaches[..., 1:])
    return Member(quantiles, now + centres, now + outcomes(grid, known), known.offset, known.last)
