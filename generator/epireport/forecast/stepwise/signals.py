"""What a series' own history said at the end of each of its steps, as changes in its logarithm."""

from dataclasses import dataclass

import numpy as np

from epireport.forecast.stepwise.steps import YEARS, Steps, running_means
from epireport.model.arrays import Floats, lag, window_sum
from epireport.model.calendar import WEEK, per_day

OFFSET = 0.03
"""The share of its mean that is added to a ratio before taking logarithms. It goes with the unit, as 1 would not."""
USUAL_JITTER = 0.3
STEADY_JITTER = 0.2
"""A series with this much jitter counts half as steady and half as noisy."""
LONG_RUN = 12
"""In steps."""


@dataclass(frozen=True, eq=False)
class Signals:
    """Each array starts with `[step]`."""

    offset: Floats
    """What is added to a value before its logarithm is taken."""
    trends: dict[str, Floats]
    """`[step, window]`: the terms of the regression, by name."""
    jitter: Floats
    """How far recent values lay from the line through the two before them."""
    seasons: Floats
    """How many earlier years have the next step's change."""


def signals(steps: Steps) -> Signals:
    now, shape = np.arange(len(steps.line)), steps.outcomes.shape
    offset = _offsets(steps)[:, None]

    past = np.log(steps.line[np.maximum(now[:, None] - np.arange(LONG_RUN), 0)] + offset)
    last, before = past[:, :1] - past[:, 1:2], past[:, 1:2] - past[:, 2:3]
    seen = steps.known & (now >= 2)
    jitter = recent_mean(np.where(seen, np.abs(last - before)[:, 0], np.nan), 0.85, USUAL_JITTER)
    steady = 1 / (1 + (jitter[:, None] / STEADY_JITTER) ** 2)
    own = {
        "last change": last,
        "change before": before,
        "above the long run": _limited(past[:, :1] - past.mean(axis=1, keepdims=True)),
    }
    if steps.series.calendar.is_daily:
        own |= _within_the_week(steps, offset)
    trends = {f"{name} (steady)": values * steady for name, values in own.items()}
    trends |= {f"{name} (noisy)": values * (1 - steady) for name, values in own.items()}
    trends["lasting growth (noisy)"] = np.clip(np.minimum(last, before), 0, 1) * (1 - steady)
    yearly, seasons = _season(steps, offset)
    named = {name: np.broadcast_to(values, shape) for name, values in (trends | yearly).items()}
    return Signals(offset[:, 0], named, jitter, seasons)


def recent_mean(values: Floats, memory: float, usual: float) -> Floats:
    """The running mean down the first axis, where each older value counts `memory` times the next, and NaN nothing.

    `usual` counts as one value before the first: with a memory of 1 and a usual 2, [4, NaN, 6] gives [3, 3, 4].
    """
    start = np.full((1, *values.shape[1:]), usual)
    both = np.concatenate([start, values])
    weight = memory ** -np.arange(len(both), dtype=float)
    return (np.nancumsum(both.T * weight, axis=-1) / np.cumsum(~np.isnan(both.T) * weight, axis=-1)).T[1:]


def _offsets(steps: Steps) -> Floats:
    """One event, and for a ratio a share of its mean so far."""
    mean = np.cumsum(steps.line) / np.arange(1, len(steps.line) + 1)
    offsets = steps.resolution + (0 if steps.counts_events else OFFSET * mean)
    return np.where(offsets > 0, offsets, 1)  # nothing but zeros so far, which any offset leaves flat


def _within_the_week(steps: Steps, offset: Floats) -> dict[str, Floats]:
    """How each window's weekdays stood in earlier weeks, and the newest days against their week, allowing for that."""
    days = steps.periods.ravel()
    around = lag(per_day(window_sum(days, WEEK)), -3).reshape(steps.periods.shape)
    earlier = np.vstack([np.full(WEEK, np.nan), ((steps.periods + offset) / (around + offset))[:-1]])
    pattern = recent_mean(earlier, 0.8, 1)
    levelled = running_means(((steps.periods + offset) / pattern)[:, ::-1])
    newest = np.nan_to_num(np.log(levelled / levelled[:, -1:]))
    parts = running_means(pattern)
    return {
        "last day": newest[:, :1],
        "last three days": newest[:, 2:3],
        "weekdays": np.column_stack([np.log(parts / parts[:, -1:]), np.zeros(len(parts))]),
    }


def _season(steps: Steps, offset: Floats) -> tuple[dict[str, Floats], Floats]:
    """What this time of year brought in earlier years, and how many years say so."""
    then = np.arange(len(steps.line))[:, None] - np.round(np.arange(1, YEARS) * steps.per_year).astype(int)

    def logs(moved: int) -> Floats:
        return np.log(np.where(then + moved >= 0, steps.values[np.maximum(then + moved, 0)], np.nan) + offset)

    start, now = logs(0), np.log(steps.line[:, None] + offset)
    coming = np.stack([logs(ahead) - start for ahead in steps.ahead], axis=1)
    yearly = {
        "season ahead": _agreed(coming),
        "season behind": _agreed(start - logs(-1))[:, None],
        "above the season": _limited(_agreed(now - start))[:, None],
    }
    return yearly, np.count_nonzero(~np.isnan(coming[:, 0]), axis=-1).astype(float)


def _agreed(years: Floats) -> Floats:
    """The mean along the last axis, with one more year of no change: [0.6, NaN] gives 0.3, and no year gives 0."""
    return np.nansum(years, axis=-1) / (np.count_nonzero(~np.isnan(years), axis=-1) + 1)


def _limited(distance: Floats) -> Floats:
    """A log distance from the usual level, kept under 2: an outbreak does not end sooner for being far above it."""
    return 2 * np.tanh(distance / 2)
