"""Weekly forecasts that allow for the newest figure being wrong, where there is reason to doubt it."""

import numpy as np

from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.seasonal.grid import OTHER, Grid
from epireport.model.arrays import Floats
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.delays.results import FEW_KNOWN
from epireport.quality.revisions import completed, with_late_reports

FAULTY = 2 / 3
"""The chance that a doubtful figure is no guide to the weeks after it."""
CARRIED = 0.8
"""The part of a fault's log that a forecast takes over. It also leans on the weeks before."""
FEW_PLACES = 8
"""Fewer places than this do not tell what a usual change is."""
LEAST_SPREAD = 0.15
DEVIATIONS = 3
"""A log change is doubted so many standard deviations from the usual one. No deviation is under `LEAST_SPREAD`."""
NORMAL_MAD = 1.48
"""A normal distribution's standard deviation over its median absolute deviation."""


def lone_jumps(grid: Grid) -> Floats:
    """The log of how far each newest count is out of line with both its own weeks before and the other places, or 0.

    Only the respiratory viruses move together like this. With any other disease, one place's jump may be an outbreak.
    """
    counts = np.pad(grid.values[:, -3:] + 1, ((0, 0), (3, 0)), constant_values=np.nan)[:, -3:]
    earlier, change = np.diff(np.log(counts)).T
    compared = change[grid.pooled & ~np.isnan(change)]
    if grid.family == OTHER or not grid.counts_events or len(compared) < FEW_PLACES:
        return np.zeros(len(counts))
    usual = np.median(compared)
    spread = max(NORMAL_MAD * float(np.median(np.abs(compared - usual))), LEAST_SPREAD)
    # A return to the level of two weeks ago is no jump, and nor is a trend that goes on.
    beyond = np.abs(change - usual) - np.abs(np.nan_to_num(earlier))
    deviation = np.sqrt(spread**2 + (1 / counts[:, 1:]).sum(axis=1))
    return np.where(beyond > DEVIATIONS * deviation, change - usual, 0)


def barely_reported(series: Series) -> float:
    """The log of the newest week's nowcast over the last usable week, where it rests on a handful of reports, or 0."""
    if series.measure not in EVENTS or not series.revisions.unusable_from or series.values[-1] >= FEW_KNOWN:
        return 0.0
    newest, usable = (max(one.values[-1], 0) + 1 for one in (with_late_reports(series), completed(series)))
    return float(np.nan_to_num(np.log(newest / usable)))


def allowing_for(fault: float, quantiles: Floats) -> Floats:
    """Quantiles `[weeks ahead, level]`, mixed with those that follow if the newest log is `fault` too high."""
    if not fault:
        return quantiles
    mixed = []
    for believed in quantiles:
        mended = believed * np.exp(-CARRIED * fault)
        values = np.union1d(believed, mended)
        if_right, if_wrong = (np.interp(values, one, HUB_LEVELS, left=0, right=1) for one in (believed, mended))
        mixed.append(np.interp(HUB_LEVELS, (1 - FAULTY) * if_right + FAULTY * if_wrong, values))
    return np.array(mixed)
