"""The shape of each year of a series, and whether the years have more in common than chance would give them."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import MONTHS
from epireport.model.time_of_year import YEAR
from epireport.quality.cycles import Cycles

MONTHS_A_YEAR = 12
YEARS = 12
"""Only so many of the latest years with figures are looked at."""
FLOOR = 0.03
"""This share of the mean is added before taking logs, so that the noise of a trough does not outweigh the peak."""
TURNS = 1000
"""How many times the years are turned against each other, to see what chance gives."""
SMOOTHING = 25
"""The standard deviation, in days, of the kernel that turns months into a curve."""


@dataclass(frozen=True, eq=False)
class YearShapes:
    """`logs[year, month]` is the log of a month's mean figure over the trend. January is first, and NaN is unknown."""

    logs: Floats

    @cached_property
    def known(self) -> Mask:
        return ~np.isnan(self.logs)

    @property
    def years(self) -> float:
        """How many times the usual reported month has been seen."""
        seen = self.known.sum(axis=0)
        return float(seen[seen > 0].mean()) if seen.any() else 0.0

    @cached_property
    def usual(self) -> Floats:
        """Each month's mean over the years. A month that was never reported is given the lowest."""
        seen = self.known.sum(axis=0)
        means = np.nansum(self.logs, axis=0) / np.maximum(seen, 1)
        return np.where(seen > 0, means, means.min())

    @cached_property
    def _evened(self) -> Floats:
        """The years about their own means, scaled so that one great epidemic does not decide."""
        means = np.nansum(self.logs, axis=1) / self.known.sum(axis=1)
        centred = np.nan_to_num(self.logs - means[:, None])
        power = (centred**2).sum(axis=1, keepdims=True)
        return centred / np.sqrt(power + np.median(power) + 1e-12)

    @property
    def agreement(self) -> float:
        """The correlation between two years: 1 if all have one shape, and about 0 if they are unrelated."""
        sizes = np.linalg.norm(self._evened, axis=1)
        own = (sizes**2).sum()
        return float(((self._evened.sum(axis=0) ** 2).sum() - own) / max(sizes.sum() ** 2 - own, 1e-12))

    @property
    def chance(self) -> float:
        """How often the years agree as well when each is turned by a random number of months.

        Turning keeps each year's waves and its smoothness, so that slow noise does not pass for a season.
        """
        months = np.arange(MONTHS_A_YEAR)
        turned = self._evened[:, (months[:, None] + months) % MONTHS_A_YEAR]
        sums = turned[np.arange(len(turned)), _turns()[:, : len(turned)]].sum(axis=1)
        return float(np.mean((sums**2).sum(axis=1) >= (self._evened.sum(axis=0) ** 2).sum() - 1e-9))

    def likeness(self, usual: Floats) -> float:
        """The correlation of all the known months with another series' usual year."""
        own, other = self.logs[self.known], np.broadcast_to(usual, self.logs.shape)[self.known]
        spread = own.std() * other.std()
        return float(np.mean((own - own.mean()) * (other - other.mean())) / spread) if spread > 1e-12 else 0.0


def year_shapes(figures: Cycles) -> YearShapes:
    """The years that end with the last reported month."""
    known = ~np.isnan(figures.values)
    if not known.any():
        return YearShapes(np.empty((0, MONTHS_A_YEAR)))
    months = MONTHS.numbers(figures.middles[known])
    size = MONTHS_A_YEAR * int((months[-1] - months[0]) // MONTHS_A_YEAR + 1)
    positions = months - months[-1] + size - 1
    reports = np.bincount(positions, minlength=size)
    means = np.bincount(positions, figures.values[known], size) / np.where(reports, reports, np.nan)
    floor = max(FLOOR * np.nanmean(means), 0.5 if figures.counts else 1e-12)
    logs = np.log(means + floor)
    logs = np.roll((logs - _trend(logs)).reshape(-1, MONTHS_A_YEAR), months[-1] + 1, axis=1)
    return YearShapes(logs[~np.isnan(logs).all(axis=1)][-YEARS:])


def daily_curve(usual: Floats) -> Floats:
    """A smooth value for each day of the year, from one for each month."""
    return _kernel() @ usual


def _trend(logs: Floats) -> Floats:
    """The mean of the twelve months around each, carried on in a straight line where those are not all there."""
    window, months = np.ones(MONTHS_A_YEAR), np.arange(len(logs))
    sums, reports = (np.convolve(part, window, "valid") for part in (np.nan_to_num(logs), ~np.isnan(logs)))
    full = np.flatnonzero(reports >= 0.9 * reports.max())
    middles, means = full + (MONTHS_A_YEAR - 1) / 2, sums[full] / reports[full]
    slope = (means[-1] - means[0]) / (full[-1] - full[0]) if full[-1] - full[0] >= MONTHS_A_YEAR else 0.0
    return np.interp(months, middles, means - slope * middles) + slope * months


@cache
def _turns() -> np.ndarray:
    return np.random.default_rng(0).integers(MONTHS_A_YEAR, size=(TURNS, YEARS))


@cache
def _kernel() -> Floats:
    middles = (np.arange(MONTHS_A_YEAR) + 0.5) * YEAR / MONTHS_A_YEAR
    apart = (np.arange(YEAR)[:, None] - middles + YEAR / 2) % YEAR - YEAR / 2
    weights = np.exp(-((apart / SMOOTHING) ** 2) / 2)
    return weights / weights.sum(axis=1, keepdims=True)
