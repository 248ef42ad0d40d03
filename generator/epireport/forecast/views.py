"""The last six weeks of each place, as they stood at the end of each past week.

Every week has its own view, which ends at the last report that had come by then. The model is thereby fitted on data
as late as the newest always are.
"""

from dataclasses import dataclass

import numpy as np

from epireport.forecast.panel import Panel
from epireport.model.arrays import Floats, Mask, short_median
from epireport.model.calendar import WEEK

VIEW = 6
"""Weeks in a view."""


@dataclass(frozen=True, eq=False)
class Views:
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


def weekly_views(panel: Panel) -> Views:
    """Each week's view of the estimated counts, and of the days on which reports came."""
    published, estimated = _views(panel, panel.counts), np.nan_to_num(_views(panel, panel.estimated))
    reported, silent = np.nansum(published, axis=-1), _views(panel, panel.silent) != 0
    days, waited = _from_last_report(estimated, silent)
    weeks = days.reshape(estimated.shape).sum(axis=-1)
    if not panel.daily:
        none = np.zeros(waited.shape)
        return Views(weeks, weeks, reported, np.ones((*none.shape, len(panel.ahead))), none, none + 1)
    waits = np.cumprod(silent[..., 1:4, :], axis=-1).sum(axis=-1)
    overdue = np.clip(waited - short_median(waits.astype(float)), 1 - WEEK, WEEK)
    return Views(
        weeks, days, reported, _shares(published, silent), overdue, (~silent[..., 0, :]).sum(axis=-1, dtype=float)
    )


def _views(panel: Panel, values: np.ndarray) -> Floats:
    """`[place, week of the view, weeks back, periods back]`. A place's first whole week stands for those before it."""
    places, weeks = panel.age.shape
    first = np.clip((panel.age <= 0).sum(axis=1), 0, weeks - 1)
    wanted = np.maximum(np.arange(weeks)[:, None] - np.arange(VIEW), first[:, None, None])
    views = values[np.arange(places)[:, None, None], wanted, ::-1]
    return np.where(panel.age[..., None, None] > 0, views, 0.0)


def _from_last_report(views: Floats, silent: Mask) -> tuple[Floats, Floats]:
    """Each view's periods from its last report back, and the periods since that report. Its oldest week repeats."""
    flat = views.reshape(*views.shape[:2], -1)
    size, per_week = flat.shape[-1], views.shape[-1]
    waited = np.cumprod(silent.reshape(flat.shape), axis=-1).sum(axis=-1)
    moved = np.arange(size) + waited[..., None]
    moved = np.where(moved < size, moved, size - per_week + moved % per_week)
    return np.take_along_axis(flat, moved, axis=-1), waited.astype(float)


def _shares(views: Floats, silent: Mask) -> Floats:
    """The running share of a week's reports by weekday, with the newest weeks counting most.

    A weekday without a report in both of the last two weeks gets next to nothing.
    """
    counts = np.nan_to_num(np.maximum(views[..., ::-1], 0))
    sums = counts.sum(axis=-1, keepdims=True)
    weights = 0.6 ** np.arange(VIEW)[:, None] / (sums + 20)
    shares = (counts * weights).sum(axis=-2) * ~silent[..., :2, ::-1].all(axis=-2) + 0.002
    running = shares.cumsum(axis=-1) / shares.sum(axis=-1, keepdims=True)
    return np.concatenate([running, running[..., -1:]], axis=-1)
