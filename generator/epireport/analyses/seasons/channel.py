"""The endemic channel: what each time of year brought in earlier years (Bortman 1999)."""

from typing import Literal, NamedTuple

import numpy as np
from scipy.special import pdtrik, stdtrit

from epireport.model.arrays import Floats
from epireport.quality.cycles import Cycles

YEARS = 7
"""Bortman advises five to seven."""
LEAST_YEARS = 3
QUANTILES = np.array([0.025, 0.1, 0.4, 0.5, 0.9, 0.975])
LOWER, LOW, MEDIUM, CENTRAL, HIGH, UPPER = range(len(QUANTILES))
NEAR_DAYS = 14
SPREAD_DAYS = 92
"""A period's centre comes from the periods within `NEAR_DAYS` of it, and its spread from those within `SPREAD_DAYS`."""
LEAST_SPREAD = 0.01
FLOOR = 0.05
"""This share of the mean is added to a ratio before taking logs. Counts get 1."""


class Channel(NamedTuple):
    """A value for each period of the year."""

    central: Floats
    lower: Floats
    upper: Floats


class Expected(NamedTuple):
    """What earlier years lead one to expect of each of a series' last periods."""

    limits: Floats
    """`[quantile, period]` for each of `QUANTILES`, and NaN where too few years have a figure."""
    years: int
    """The earlier years behind the last period's limits."""


def textbook_channel(years: Floats, method: Literal["median", "mean", "geometric"]) -> Channel:
    """The channel of `years[year, period]` as epiCo gives it.

    `median` is bounded by the quartiles, which half of all periods fall outside. The other two bound the mean of the
    years, and not a new year's count. So none of them is what a page shows.
    """
    if method == "median":
        return Channel(*np.quantile(years, [0.5, 0.25, 0.75], axis=0))
    values = np.log1p(years) if method == "geometric" else years
    mean = values.mean(axis=0)
    margin = stdtrit(len(years) - 1, 0.975) * values.std(axis=0, ddof=1) / np.sqrt(len(years))
    if method == "mean":
        return Channel(mean, np.maximum(mean - margin, 0), mean + margin)
    return Channel(np.expm1(mean), np.expm1(mean) * np.exp(-margin), np.expm1(mean) * np.exp(margin))


def expected(figures: Cycles, periods: int) -> Expected:
    """The geometric channel of the last so many periods, as limits for a new year's figure.

    The limits are exp(mean + t sd sqrt(1 + 1/n)) of the logs of n earlier years. For counts, the upper ones are never
    under what chance alone gives.
    """
    near, wide = map(figures.calendar.periods_in, (NEAR_DAYS, SPREAD_DAYS))
    past = _earlier_years(figures, periods, wide)
    shown, known = slice(wide, wide + periods), ~np.isnan(past)
    if not known.any():
        return Expected(np.full((len(QUANTILES), periods), np.nan), 0)
    floor = 1.0 if figures.counts else max(FLOOR * float(past[known].mean()), 1e-12)
    logs, years = np.log(past + floor), known.sum(axis=0)
    centre = _around(np.nansum(logs, axis=0), near) / np.maximum(_around(years, near), 1)
    departures = np.nan_to_num(logs - np.nansum(logs, axis=0) / np.maximum(years, 1))
    squares = (departures**2).sum(axis=0)
    own, pooled = (
        _around(squares, reach) / np.maximum(_around(np.maximum(years - 1, 0), reach), 1) for reach in (near, wide)
    )
    number = np.maximum(years[shown], 2)
    freedom = np.arange(1, YEARS) * _independent_periods(departures, near, wide)
    multiples = stdtrit(freedom, QUANTILES[:, None])[:, number - 2] * np.sqrt(1 + 1 / number)
    spread = np.maximum(np.sqrt((own + pooled)[shown] / 2), LEAST_SPREAD)
    limits = np.maximum(np.exp(centre[shown] + multiples * spread) - floor, 0)
    if figures.counts:
        by_chance = np.ceil(pdtrik(QUANTILES[HIGH:, None], limits[CENTRAL] + 1 / number))
        limits[HIGH:] = np.fmax(limits[HIGH:], by_chance)
    return Expected(np.where(years[shown] >= LEAST_YEARS, limits, np.nan), int(years[shown][-1]))


def _earlier_years(figures: Cycles, periods: int, margin: int) -> Floats:
    """`[year, period]` for the last periods and a margin on each side, in the latest earlier years with figures."""
    size, a_year = len(figures.values), figures.calendar.cycles_a_year
    back = np.round(np.arange(1, size / a_year + 1) * a_year).astype(int)
    positions = np.arange(size - periods - margin, size + margin) - back[:, None]
    past = np.where(positions >= 0, figures.values[np.maximum(positions, 0)], np.nan)
    return np.where(np.cumsum(~np.isnan(past), axis=0) <= YEARS, past, np.nan)


def _independent_periods(departures: Floats, near: int, wide: int) -> float:
    """How many separate looks at the spread one year gives: 1 if whole years run high or low, and more if not."""
    weights = np.full(2 * wide + 1, 0.5 / (2 * wide + 1))
    weights[wide - near : wide + near + 1] += 0.5 / (2 * near + 1)
    size = departures.shape[1]
    products = departures.T @ departures
    by_lag = np.array([products.trace(lag) / (size - lag) for lag in range(len(weights))])
    if not by_lag[0]:
        return 1.0
    apart = np.abs(np.subtract.outer(*[np.arange(len(weights))] * 2))
    return float(max(1 / (weights @ (by_lag / by_lag[0])[apart] ** 2 @ weights), 1))


def _around(values: np.ndarray, reach: int) -> Floats:
    return np.convolve(values, np.ones(2 * reach + 1), "same")
