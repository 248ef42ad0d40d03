"""What is usual for each tested period: by past years where there are two, and otherwise by the last few periods.

Both models are the textbook ones with a more honest spread, so that their smallest chances can be believed.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from epireport.analyses.alerts import farrington
from epireport.analyses.alerts.farrington import MONTHLY, TREND_YEARS, WEEKLY, lagged
from epireport.analyses.alerts.textbook import EARS_LAGS
from epireport.analyses.alerts.watched import Watched
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Cadence, Ints

LEAST_YEARS = 2
MOST_SKIPPED = 4
"""So many atypical or unreported years are made up for by earlier ones."""
RECENT = EARS_LAGS["ears-c2"]
LEAST_RECENT = 5
"""EARS needs so many of its seven periods."""
BLOCKS = 4
"""Its spread is judged from so many runs of seven periods, where there are as many."""
LEAST_MEAN = 0.1
"""In events a period. Years without any do not prove that there never are any."""
YEARLY_NOISE, RECENT_NOISE = 0.05, 0.1
"""However large and smooth a figure is, it is taken to stray by these fractions from past years and recent periods."""
STEADY_TREND = np.log([0.85, 1.35])
"""A trend that multiplies counts by less or more in a year comes from an epidemic or a lockdown, and is dropped."""


class Usual(NamedTuple):
    """The distribution of each tested figure, in events, or in steps of a figure that is no count."""

    mean: Floats
    """It is NaN where there is nothing to compare with."""
    variance: Floats
    freedom: Floats
    """The degrees of freedom behind the variance."""
    by_years: Mask

    def only(self, rows: Mask) -> "Usual":
        return Usual(self.mean[rows], self.variance[rows], self.freedom[rows], self.by_years[rows])


def usual_figures(watched: Sequence[Watched], tested: Sequence[Ints], years: int) -> Usual:
    """One value for each of the positions in `tested`, series after series. All series have one cadence."""
    cadence = watched[0].calendar.cadence
    gap = np.full(round(watched[0].calendar.cycles_a_year + 1) * (years + MOST_SKIPPED + 1), np.nan)
    counts = np.concatenate([part for one in watched for part in (gap, one.baseline / one.step)])
    starts = np.cumsum([len(gap) + len(one.ends) for one in watched]) - [len(one.ends) for one in watched]
    positions = np.concatenate([start + own for start, own in zip(starts, tested, strict=True)])
    mean, variance, freedom = _by_recent_periods(counts, positions)
    by_years = np.zeros(len(positions), dtype=bool)
    if cadence is not Cadence.DAILY:
        ends = np.concatenate([one.ends[own] for one, own in zip(watched, tested, strict=True)])
        anchors = farrington.anniversaries(ends, cadence, years + MOST_SKIPPED)
        design = MONTHLY if cadence is Cadence.MONTHLY else WEEKLY
        yearly, used = _by_past_years(counts, positions, anchors, design, years)
        # Two years cannot show how much seasons differ, so the model with the higher limit is taken.
        outdone = (used < TREND_YEARS) & (mean + 3 * np.sqrt(variance) > yearly[0] + 3 * np.sqrt(yearly[1]))
        by_years = np.isfinite(yearly[0]) & ~outdone
        mean, variance, freedom = np.where(by_years, yearly, (mean, variance, freedom))
    mean = np.maximum(mean, LEAST_MEAN)
    return Usual(
        mean,
        np.maximum(variance, mean + (np.where(by_years, YEARLY_NOISE, RECENT_NOISE) * mean) ** 2),
        freedom,
        by_years,
    )


def _by_past_years(
    counts: Floats, positions: Ints, anchors: Ints, design: farrington.Design, years: int
) -> tuple[Floats, Ints]:
    """Farrington's mean, with the variance and its degrees of freedom; and the number of years behind them.

    The variance adds the mean's own error, and how much past years differed at this time of year.
    """
    around = np.arange(-design.reach, design.reach + 1)
    present = sum(~np.isnan(counts[positions[:, None] - anchors + shift]) for shift in around.tolist()) > design.reach
    wanted = present & (np.cumsum(present, axis=1) <= years)
    used = wanted.sum(axis=1)
    reached = np.logical_or.accumulate(wanted[:, ::-1], axis=1)[:, ::-1]
    found, rows = np.full((3, len(positions)), np.nan), used >= min(LEAST_YEARS, years)
    # A trend is not carried across missing years, of which it knows nothing.
    trend = (used >= TREND_YEARS) & (used == reached.sum(axis=1))
    steady = STEADY_TREND / design.periods_a_year
    fit = farrington.expectations(counts, positions[rows], (anchors * reached)[rows], design, trend[rows], steady)
    dispersion = np.maximum(fit.dispersion, fit.seasonal_dispersion)
    # The error of a mean's log is unbounded where there were no events, and that of the mean itself is not.
    own_error = np.minimum(fit.mean_variance * fit.mean, fit.dispersion) * dispersion / fit.dispersion * fit.mean
    yearly = np.nan_to_num(fit.between_years) * fit.mean**2 / used[rows]
    freedom = used[rows] * design.periods_a_year - design.left_out - design.seasons - 2
    found[:, rows] = fit.mean, dispersion * fit.mean + own_error + yearly, freedom
    return found, used


def _by_recent_periods(counts: Floats, positions: Ints) -> Floats:
    """The mean of EARS C2. The variance is the largest of its own, a count's, and what earlier periods suggest."""
    blocks = lagged(counts, positions, RECENT[0] + np.arange(BLOCKS * len(RECENT))).reshape(-1, BLOCKS, len(RECENT))
    known = (~np.isnan(blocks)).sum(axis=2)
    means = np.nansum(blocks, axis=2) / np.maximum(known, 1)
    squares, spare = np.nansum((blocks - means[..., None]) ** 2, axis=2), np.maximum(known - 1, 0)
    freedom = np.maximum(spare.sum(axis=1), 1)
    dispersion = np.maximum((squares / np.maximum(means, 1e-9)).sum(axis=1) / freedom, 1)
    # Seven periods say little of a rare disease, which is given its longer mean, and half an event at the least.
    longer = ((means * known).sum(axis=1) + 0.5) / np.maximum(known.sum(axis=1), 1)
    mean = np.where(known[:, 0] >= LEAST_RECENT, np.maximum(means[:, 0], np.minimum(longer, 1)), np.nan)
    variance = np.maximum(squares[:, 0] / np.maximum(spare[:, 0], 1), dispersion * mean)
    return np.array([mean, variance * (1 + 1 / np.maximum(known[:, 0], 1)), freedom])
