"""The baseline of a series that is forecast by steps: its last week or month again."""

import numpy as np
from scipy.special import ndtri

from epireport.forecast.model import FEW_ERRORS, HUB_LEVELS, UNKNOWN_CHANGE
from epireport.forecast.stepwise.steps import Steps
from epireport.model.arrays import Floats
from epireport.model.notes import Note

STEPS = 56


def answer(steps: Steps) -> tuple[Floats, tuple[Note, ...]]:
    """Every window repeats the last step's value, plus or minus the errors that this rule made in the last 56 steps.

    If last month had 5% and half of the earlier months were within 1 of the month before, the 50% interval is 4 to 6.
    """
    levels, last = np.array(HUB_LEVELS), steps.line[-1]
    misses = np.abs(steps.outcomes - steps.values[:, None])[-STEPS:]
    errors = [column[~np.isnan(column)] for column in misses.T]
    widths = []
    for own, ahead in zip(errors, steps.ahead, strict=True):
        width = np.quantile(own, np.abs(2 * levels - 1)) if own.size else np.zeros(len(levels))
        if own.size < FEW_ERRORS:
            variance = (last + steps.grain[-1]) * steps.grain[-1] + (UNKNOWN_CHANGE * last) ** 2 * ahead
            width = np.maximum(width, np.sqrt(variance) * np.abs(ndtri(levels)))
        widths.append(width)
    notes = (Note("few_earlier_figures"),) if min(own.size for own in errors) < FEW_ERRORS else ()
    return last + np.sign(levels - 0.5) * np.array(widths), notes
