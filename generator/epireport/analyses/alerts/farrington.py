"""The count that past years lead us to expect: Farrington et al. (1996), with the changes of Noufaily et al. (2013)."""

from typing import NamedTuple

import numpy as np

from epireport.analyses.alerts.regression import Regression, regress
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Cadence, Calendar, Dates, Ints, weekdays

YEARS = 4
ALPHA = 0.01
TREND_YEARS = 3
"""With fewer years, no trend is fitted."""
OUTLYING = 2.58
"""A past count whose Anscombe residual is larger is taken for an outbreak, and weighs less."""
LEAST_EVENTS, LEAST_IN = 5, 4
"""There is no alarm unless the last four periods hold five events."""
BATCH = 256
"""So many fits are made at once, which keeps their arrays in the processor's cache."""
ANY_SLOPE = np.array([-np.inf, np.inf])
MONDAYS = Calendar(Cadence.WEEKLY, last_weekday=0)


class Design(NamedTuple):
    """How past periods enter the fit."""

    periods_a_year: int
    reach: int
    """The periods on either side of the same date in a past year that count as the same time of year."""
    seasons: int
    """The parts into which the rest of each year is cut."""
    left_out: int
    """The periods before the tested one that are not used, so that an outbreak does not raise its own limit."""


WEEKLY = Design(periods_a_year=52, reach=3, seasons=9, left_out=26)
MONTHLY = Design(periods_a_year=12, reach=1, seasons=3, left_out=6)


class Expectation(NamedTuple):
    """What the fit says of each tested period. All is NaN where there is no fit."""

    mean: Floats
    dispersion: Floats
    slope: Floats
    """The trend in the log of the mean, for one period. It is NaN where the trend was dropped."""
    mean_variance: Floats
    """The variance of the log of `mean`."""
    seasonal_dispersion: Floats
    """The dispersion at this time of year alone."""
    between_years: Floats
    """The squared relative spread of past years' levels at this time of year, beyond chance."""


def anniversaries(ends: Dates, cadence: Cadence, years: int) -> Ints:
    """For each period, how many periods before it the same date fell 1, 2 and more years earlier.

    A week goes by its Monday, as in the R package surveillance. Four years are 209 weeks, not 208.
    """
    months = 12 * np.arange(1, years + 1)
    if cadence is Cadence.MONTHLY:
        return np.tile(months, (len(ends), 1))
    mondays = (ends - weekdays(ends))[:, None]
    month = mondays.astype("datetime64[M]")
    earlier = (month - months).astype("datetime64[D]") + (mondays - month)
    return MONDAYS.numbers(mondays) - MONDAYS.nearest(earlier)


def lagged(counts: Floats, positions: Ints, lags: Ints) -> Floats:
    """A row for each position, with the counts so many periods before it. Before the first count there is NaN."""
    at = positions[:, None] - lags
    return np.where(at >= 0, counts[np.maximum(at, 0)], np.nan)


def expectations(
    counts: Floats,
    positions: Ints,
    anchors: Ints,
    design: Design = WEEKLY,
    trend: Mask | bool = True,
    slopes: Floats = ANY_SLOPE,
) -> Expectation:
    """Fit the history of each position in `counts`, where NaN is left out.

    `anchors` has a row of `anniversaries` for each position. A row with fewer years ends in zeros.
    A trend is kept only if it lies between the two `slopes`.
    """
    found = np.full((len(Expectation._fields), len(positions)), np.nan)
    layouts, layout_of = np.unique(anchors, axis=0, return_inverse=True)
    trending = trend & ((anchors > 0).sum(axis=1) >= TREND_YEARS)
    for number, layout in enumerate(layouts):
        lags, levels = _columns(layout[layout > 0], design)
        alike = np.flatnonzero(layout_of == number)
        for rows in np.split(alike, range(BATCH, len(alike), BATCH)):
            with np.errstate(all="ignore"):  # a fit that overflows does not converge, and gives no result
                found[:, rows] = _fitted(
                    lagged(counts, positions[rows], lags), lags, levels, trending[rows], design, slopes
                )
    return Expectation(*found)


def _columns(anchors: Ints, design: Design) -> tuple[Ints, Ints]:
    """The lag and the level of each past period, oldest first. Level 0 is the tested period's time of year."""
    levels: list[int] = []
    for older, newer in zip(anchors[::-1].tolist(), [*anchors[-2::-1].tolist(), 0], strict=True):
        between = np.array_split(np.arange(older - newer - 2 * design.reach - 1), design.seasons)
        levels += [0] * (2 * design.reach + 1) + [level for level, part in enumerate(between, 1) for _ in part]
    lags = np.arange(anchors[-1] + design.reach, design.left_out, -1)
    return lags, np.array(levels[: len(lags)])


def _fitted(history: Floats, lags: Ints, levels: Ints, trending: Mask, design: Design, slopes: Floats) -> Floats:
    """The fields of `Expectation`. A trend is dropped if it does not converge, or leads past every count so far."""
    known = history >= 0
    counts, times = np.where(known, history, 0), -lags.astype(float)
    found = np.full((len(Expectation._fields), len(history)), np.nan)
    pending = known[:, levels == 0].sum(axis=1) > 0
    for trend in (True, False):
        if not (rows := np.flatnonzero(pending & (trending | (not trend)))).size:
            continue
        fit = regress(counts[rows], known[rows].astype(float), levels, times, trend)
        weights, converged = _outbreak_weights(counts[rows], known[rows], fit), fit.converged.copy()
        if (changed := (weights != known[rows]).any(axis=1)).any():
            refit = regress(counts[rows[changed]], weights[changed], levels, times, trend)
            for array, refitted in zip(fit, refit, strict=True):
                array[changed] = refitted
        sound = converged & np.isfinite(fit.prediction * fit.dispersion)
        if trend:
            sound &= (fit.prediction <= counts[rows].max(axis=1)) & (slopes[0] <= fit.slope) & (fit.slope <= slopes[1])
        season = levels == 0
        spread = _seasonal_spread(counts[rows][:, season], weights[:, season], fit.fitted[:, season], design)
        slope = fit.slope if trend else np.full(len(rows), np.nan)
        fields = fit.prediction, fit.dispersion, slope, fit.prediction_variance, *spread
        found[:, rows[sound]] = np.array(fields)[:, sound]
        pending[rows[sound]] = False
    return found


def _outbreak_weights(counts: Floats, known: Mask, fit: Regression) -> Floats:
    """Weights with a mean of 1, which are small for the counts of past outbreaks."""
    root = np.sqrt(fit.fitted)
    spread = np.sqrt(fit.dispersion[:, None] * (1 - fit.leverage))
    residuals = 1.5 * (np.cbrt(counts**2 / root) - root) / spread
    weights = np.where(np.isfinite(residuals) & (residuals > OUTLYING), 1 / residuals**2, 1) * known
    return weights * (known.sum(axis=1) / weights.sum(axis=1))[:, None]


def _seasonal_spread(counts: Floats, weights: Floats, fitted: Floats, design: Design) -> tuple[Floats, Floats]:
    """The last two fields of `Expectation`, from the periods at the tested time of year."""
    by_year = (len(counts), -1, 2 * design.reach + 1)
    squares = (weights * (counts - fitted) ** 2 / fitted).sum(axis=1)
    dispersion = squares / np.maximum(weights.sum(axis=1) - 1, 1)
    seen, due = ((weights * array).reshape(by_year).sum(axis=2) for array in (counts, fitted))
    years = (due > 0).sum(axis=1)
    between = np.nansum((seen - due) ** 2 / due, axis=1) / np.maximum(years - 1, 1)
    within = (squares - between * (years - 1)) / np.maximum(weights.sum(axis=1) - years, 1)
    return dispersion, np.maximum(between - np.maximum(within, 1), 0) * years / due.sum(axis=1)
