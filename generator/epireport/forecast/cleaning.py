"""The counts behind the reports, as they could be told at the end of each past week.

Only the forecast sees these values. Every week has its own view of the weeks before it, so that the model is fitted
on data as rough as the newest always are.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from epireport.forecast.panel import Panel
from epireport.series import Floats

VIEW = 6
"""Weeks in a view."""
SILENT_FROM = 2.0
"""The daily mean from which a zero is taken for a missing report."""
DUMP = 2.0
"""How many times its expected count a day must hold to be a backlog."""
WEEKLY_DUMP = 3.0
"""The same for a week of weekly data."""


@dataclass(frozen=True, eq=False)
class Cleaned:
    """Arrays that start with `[place, week of the view]`. Weeks and days run from the newest back."""

    weeks: Floats
    """The sums of the last `VIEW` weeks up to the last report."""
    days: Floats
    """The same by day, or by week for weekly data."""
    reported: Floats
    """The sums of the last `VIEW` weeks as published."""
    shares: Floats
    """The share of a week's reports that comes in each standard window."""
    overdue: Floats
    """Days since the last report, less the usual number for that weekday."""
    report_days: Floats
    """The days of the last week that had a report."""


def clean(panel: Panel) -> Cleaned:
    """Spread late reports over the days that they cover, cut backlogs down, and fill in corrections.

    Days of 100, 100, 0, 200, -50 and 100 become six days of 100. A day of 5,000 among days of 100 becomes 108.
    """
    views = _views(panel)
    reported = np.nansum(views, axis=-1)
    if not panel.daily:
        weeks = _weekly(views[..., 0])
        none = np.zeros(weeks.shape[:2])
        return Cleaned(weeks, weeks, reported, np.ones((*none.shape, 4)), none, none + 1)

    silent = _silent(views)
    days, waited = _spread(views, silent)
    days = _without_dumps(days.reshape(views.shape))
    waits = np.cumprod(silent[..., 1:4, :], axis=-1).sum(axis=-1)
    overdue = np.clip(waited - median(waits.astype(float)), -6, 7)
    report_days = 7.0 - silent[..., 0, :].sum(axis=-1)
    return Cleaned(
        days.sum(axis=-1), days.reshape(*waited.shape, -1), reported, _shares(views, silent), overdue, report_days
    )


def median(values: Floats, axis: int = -1) -> Floats:
    """The median along a short axis, quicker than numpy's."""
    ordered = np.sort(values, axis=axis)
    size = values.shape[axis]
    return (ordered.take(size // 2, axis=axis) + ordered.take((size - 1) // 2, axis=axis)) / 2


def _views(panel: Panel) -> Floats:
    """`[place, week of the view, weeks back, periods back]`. A place's first whole week stands for those before it."""
    places, weeks = panel.age.shape
    first = np.clip((panel.age <= 0).sum(axis=1), 0, weeks - 1)
    wanted = np.maximum(np.arange(weeks)[:, None] - np.arange(VIEW), first[:, None, None])
    views = panel.counts[np.arange(places)[:, None, None], wanted, ::-1]
    return np.where(panel.age[..., None, None] > 0, views, 0.0)


def _weekly(weeks: Floats) -> Floats:
    """A missing or negative week, or a sudden zero, takes the value of the week before it, or else after it.

    A week far above both of its neighbours is a backlog. The newest is held against the rise before it.
    """
    usual = median(np.nan_to_num(weeks[..., :5]))[..., None]
    weeks = np.where((weeks < 0) | ((weeks == 0) & (usual > 7 * SILENT_FROM)), np.nan, weeks)
    for back in range(VIEW - 2, -1, -1):
        weeks[..., back] = np.where(np.isnan(weeks[..., back]), weeks[..., back + 1], weeks[..., back])
    for back in range(1, VIEW):
        weeks[..., back] = np.where(np.isnan(weeks[..., back]), weeks[..., back - 1], weeks[..., back])
    weeks = np.nan_to_num(weeks)
    older = np.concatenate([weeks[..., 1:], weeks[..., -1:]], axis=-1)
    rising = weeks[..., 1:2] * np.clip((weeks[..., 1:2] + 1) / (weeks[..., 2:3] + 1), 1, 4)
    expected = np.maximum(older, np.concatenate([np.maximum(rising, usual), weeks[..., :-1]], axis=-1))
    return np.where(expected > 7 * SILENT_FROM, _capped(weeks, expected, WEEKLY_DUMP), weeks)


def _silent(views: Floats) -> np.ndarray:
    """Days without a report: blanks, and zeros among counts too high for a true zero."""
    sums = np.nansum(np.maximum(views, 0), axis=-1)
    around = sliding_window_view(np.pad(sums, ((0, 0), (0, 0), (1, 1)), mode="reflect"), 3, axis=-1)
    busy = np.maximum(median(around), np.minimum(sums, 3 * median(around))) > 7 * SILENT_FROM
    return np.isnan(views) | ((views == 0) & busy[..., None])


def _spread(views: Floats, silent: np.ndarray) -> tuple[Floats, Floats]:
    """Days from the last report back, each report shared with the silent days before it; and the days since then."""
    flat = views.reshape(*views.shape[:2], -1)
    silent = silent.reshape(flat.shape)
    size = flat.shape[-1]
    back = np.arange(size)
    report = np.maximum.accumulate(np.where(silent, -1, back), axis=-1)
    before = np.minimum.accumulate(np.where(silent, size, back)[..., ::-1], axis=-1)[..., ::-1]
    waited = before[..., 0]
    before = np.concatenate([before[..., 1:], np.full((*waited.shape, 1), size)], axis=-1)
    days = np.nan_to_num(np.take_along_axis(flat, np.maximum(report, 0), axis=-1)) / (before - report)
    moved = back + waited[..., None]
    moved = np.where(moved < size, moved, np.maximum(moved - 7 * ((moved - size) // 7 + 1), 0))
    return np.take_along_axis(days, moved, axis=-1), waited.astype(float)


def _without_dumps(days: Floats) -> Floats:
    """A day is expected to hold the median of the days around it, allowing for its weekday."""
    positive = np.maximum(days, 0)
    pattern = median((positive[..., :5, :] + 1) / (positive[..., :5, :].mean(axis=-1, keepdims=True) + 1), axis=-2)
    pattern = np.maximum(pattern / pattern.mean(axis=-1, keepdims=True), 0.1)[..., None, :]
    level = (positive / pattern).reshape(*days.shape[:2], -1)
    around = sliding_window_view(np.pad(level, ((0, 0), (0, 0), (3, 3)), mode="reflect"), 7, axis=-1)
    expected = median(around).reshape(days.shape) * pattern
    return np.where(days < 0, expected, _capped(days, expected, DUMP))


def _capped(counts: Floats, expected: Floats, factor: float) -> Floats:
    """The further a count lies above `factor` times the expected one, the nearer it is brought to that one."""
    limit = factor * expected + 5 * np.sqrt(expected + 1)
    return np.where(counts > limit, expected + (limit - expected) * limit / np.maximum(counts, 1), counts)


def _shares(views: Floats, silent: np.ndarray) -> Floats:
    """The running share of a week's reports by weekday, with the newest weeks counting most.

    A weekday without a report in both of the last two weeks gets next to nothing.
    """
    counts = np.nan_to_num(np.maximum(views[..., ::-1], 0))
    sums = counts.sum(axis=-1, keepdims=True)
    weights = 0.6 ** np.arange(VIEW)[:, None] / (sums + 20)
    shares = (counts * weights).sum(axis=-2) * ~silent[..., :2, ::-1].all(axis=-2) + 0.002
    running = shares.cumsum(axis=-1) / shares.sum(axis=-1, keepdims=True)
    return np.concatenate([running, running[..., -1:]], axis=-1)
