"""The forecast to beat: the last week again, with a range from the errors that this rule made before."""

from collections.abc import Sequence

import numpy as np
from scipy.special import ndtri

from epireport.forecast.model import FEW_ERRORS, HUB_LEVELS, UNKNOWN_CHANGE, Forecast, NoForecast, Task
from epireport.forecast.panel import Answer, Panel, forecast_groups, stack
from epireport.forecast.stepwise import last_value
from epireport.model.arrays import Floats
from epireport.model.notes import Note
from epireport.model.series import PlaceData

WEEKS = 56


def forecast(places: Sequence[PlaceData], task: Task) -> list[Forecast | NoForecast]:
    """Each window repeats the same days of the last week, plus or minus the last year's errors of that rule.

    If the last week had 100 and half of the earlier weeks were within 20 of the week before them, the median for
    next week is 100 and the 50% interval is 80 to 120.
    """
    return forecast_groups(
        places, task.measure, "baseline", lambda _: None, lambda group: _answer(group, task.measure), last_value.answer
    )


def _answer(places: list[PlaceData], measure: str) -> Answer:
    panel = stack([data.series[measure] for data in places], WEEKS)
    running = np.maximum(np.nan_to_num(_without_final_silence(panel)).cumsum(axis=-1), 0)
    repeated = np.concatenate([running, running[..., -1:]], axis=-1) if panel.daily else running.repeat(4, axis=-1)
    known = (panel.age > 0) & ~np.isnan(panel.counts).all(axis=-1)
    errors = np.where(known[..., None], np.abs(panel.outcomes() - repeated), np.nan)
    number = np.count_nonzero(~np.isnan(errors), axis=1)
    median = repeated[:, -1]

    levels = np.array(HUB_LEVELS)
    assumed = np.sqrt(median + 1 + (UNKNOWN_CHANGE * median) ** 2 * panel.ahead)[..., None] * np.abs(ndtri(levels))
    width = _quantiles(errors.transpose(0, 2, 1), number, np.abs(2 * levels - 1))
    width = np.where(number[..., None] < FEW_ERRORS, np.fmax(width, assumed), width)
    notes: list[tuple[Note, ...]] = [
        (Note("few_past_errors"),) if few else () for few in number.min(axis=1) < FEW_ERRORS
    ]
    return median[..., None] + np.sign(levels - 0.5) * width, notes


def _without_final_silence(panel: Panel) -> Floats:
    """The counts, where each period since the last report repeats the one a week before: a silence is no zero."""
    counts, cycle = panel.counts.reshape(len(panel.counts), -1).copy(), panel.counts.shape[-1]
    waits = np.cumprod(panel.silent.reshape(counts.shape)[:, ::-1], axis=1).sum(axis=1)
    for row, waited in zip(counts, waits.tolist(), strict=True):
        if 0 < waited <= len(row) - cycle:
            row[-waited:] = np.resize(row[-waited - cycle : -waited], waited)
    return counts.reshape(panel.counts.shape)


def _quantiles(errors: Floats, number: np.ndarray, levels: Floats) -> Floats:
    """Quantiles along the last axis of its `number` values that are not NaN; `np.nanquantile` loops in Python."""
    ordered = np.sort(errors, axis=-1)
    position = np.maximum(number - 1, 0)[..., None] * levels
    below, above = (np.take_along_axis(ordered, side(position).astype(int), axis=-1) for side in (np.floor, np.ceil))
    return below + (above - below) * (position % 1)
