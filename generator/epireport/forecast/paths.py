"""Weekly forecasts made believable: smooth from week to week, and in proportion to the series' own record."""

import numpy as np

from epireport.forecast.model import HUB_LEVELS, PERIODS_AHEAD
from epireport.forecast.seasonal.grid import family
from epireport.model.arrays import Floats
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.reading import reading
from epireport.quality.revisions import with_late_reports
from epireport.quality.seasonality import SeasonChoice, seasonalities

STIFFNESS = {2: 0.2, 3: 5.0}
"""The penalties on a path's second and third differences: it may bend, but not zigzag."""
MEDIAN_OVER_RECORD, ANY_OVER_RECORD = 2.0, 5.0
"""The multiples of its highest week that a seasonal series' median, and any quantile, can only approach."""
ZEROS_GO_ON = 0.4
"""The chance, by judgement, that two or more final zeros which look like missing reports are followed by more."""
_BENDS = {order: np.diff(np.eye(PERIODS_AHEAD), order, axis=0) for order in STIFFNESS}
_SMOOTHER = np.linalg.inv(
    np.eye(PERIODS_AHEAD) + sum(STIFFNESS[order] * bend.T @ bend for order, bend in _BENDS.items())
)


def believable(quantiles: Floats, series: Series, season: SeasonChoice = None) -> Floats:
    """Quantiles `[weeks ahead, level]` of a weekly series: smoothed, bounded, in order, and whole for counts."""
    values = np.sort(smoothed(quantiles), axis=-1)
    record = float(np.fmax.reduce(reading(with_late_reports(series)).estimated))
    enough = record >= (20 if series.measure in EVENTS else 1e-9)
    if enough and values.max() > record and _has_known_seasons(series, season):
        values = bounded(values, record)
    if series.measure in EVENTS and not series.values[-2:].any() and reading(series).silent[-1]:
        values = _or_zero(values)
    if series.measure == "percent":
        return np.minimum(values, 100)
    return values.round() if series.measure in EVENTS else values


def smoothed(quantiles: Floats) -> Floats:
    """Each quantile's path, smoothed in logarithms. Steady growth or decline stays as it is."""
    offset = 0.01 * quantiles[:, HUB_LEVELS.index(0.5)].max() + 0.001 * quantiles.max()
    if not offset:
        return quantiles
    paths = np.exp(_SMOOTHER @ np.log(quantiles + offset)) - offset
    return np.where(quantiles.any(axis=0), np.maximum(paths, 0), 0)


def bounded(quantiles: Floats, record: float) -> Floats:
    """Whatever lies over the record is drawn back, the more the further: a median of 3 times it becomes 1.9 times."""
    median = quantiles[:, HUB_LEVELS.index(0.5), None]
    lowered = _approaching(median, record, MEDIAN_OVER_RECORD)
    moved = quantiles * np.divide(lowered, median, out=np.ones(median.shape), where=median > 0)
    start = np.maximum(lowered, record)
    return _approaching(moved, start, ANY_OVER_RECORD * record / start)


def _or_zero(quantiles: Floats) -> Floats:
    """The same forecast, with the chance `ZEROS_GO_ON` given to zero."""
    levels = (np.array(HUB_LEVELS) - ZEROS_GO_ON) / (1 - ZEROS_GO_ON)
    return np.array([np.interp(levels, HUB_LEVELS, week, left=0) for week in quantiles])


def _approaching(values: Floats, start: Floats | float, multiple: Floats | float) -> Floats:
    room = np.log(multiple)
    return np.minimum(values, start) * np.exp(room * np.tanh(np.log(np.maximum(values / start, 1)) / room))


def _has_known_seasons(series: Series, season: SeasonChoice) -> bool:
    """Whether the record holds a whole season of a seasonal disease. A new outbreak's record says nothing."""
    if np.count_nonzero(~np.isnan(series.values)) < series.calendar.cycles_a_year:
        return False
    if season is not None:
        return season is not False
    return family(series.key.disease) in ("influenza", "rsv") or bool(seasonalities([series])[0].seasonal)
