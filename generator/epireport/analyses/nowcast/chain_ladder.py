"""The textbook chain ladder, as in the R package baselinenowcast: one place by itself, with no weekdays."""

from datetime import date
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, nbdtrik

from epireport.analyses.nowcast.late_series import RECENT
from epireport.forecast.model import HUB_LEVELS, Forecast
from epireport.model.arrays import Floats
from epireport.model.arrivals import Arrivals
from epireport.model.series import Series
from epireport.quality.delays.spread import sums

CHAIN_LADDER = "chain-ladder"
LONGEST_DELAY = 40
DATES = 60
"""The delays are learned from so many periods, and the errors from as many earlier nowcasts."""
SIZES = (0.1, 1000)
WINDOW_FLOOR = 0.1
"""This is added to the earlier nowcasts of seven days, as KIT's model does."""


class ChainLadder(NamedTuple):
    """Each array is by age, from the newest period."""

    delays: Floats
    """The share of events that comes with each delay."""
    to_come: Floats
    sizes: Floats
    """Those of the negative binomial distributions of what is to come."""


def chain_ladder(series: Series, arrivals: Arrivals, span: int = 1) -> ChainLadder:
    """The nowcast of each recent period, or of the `span` periods that end on it."""
    cells = _cells(series, arrivals)
    age, delay = np.ogrid[:DATES, : LONGEST_DELAY + 1]
    views = np.array([cells[back : back + DATES] for back in range(DATES + 1)])
    delays, filled = _filled(views * (delay <= age))
    since = (delay > age) & (delay <= age + np.arange(DATES + 1)[:, None, None])
    foreseen, arrived = (sums((array * since).sum(axis=2), span)[1:] for array in (filled, views))
    checked = np.arange(1, DATES + 1) < len(series) - 1
    ages = slice(LONGEST_DELAY)
    sizes = _sizes(arrived[checked, ages], foreseen[checked, ages] + WINDOW_FLOOR * (span > 1))
    return ChainLadder(delays[0], sums((filled[0] * (delay > age)).sum(axis=1), span)[ages], sizes)


def chain_ladder_quantiles(series: Series, arrivals: Arrivals, origin: date) -> Forecast:
    """The count so far plus a negative binomial, for the same windows as the default model has."""
    windows, values, last = [], [], len(series) - 1
    for span in sorted({1, series.calendar.cycle}):
        _, means, sizes = chain_ladder(series, arrivals, span)
        late = np.ceil(nbdtrik(HUB_LEVELS, sizes[:, None], (sizes / (sizes + means + 1e-9))[:, None]) - 1e-9)
        known = sums(np.nan_to_num(series.values[::-1]), span)
        for age in reversed(range(min(RECENT[series.cadence], len(series) - span + 1))):
            windows.append(series.period(last - age - span + 1, last - age))
            values.append(np.maximum(known[age] + late[age], 0))
    return Forecast(series.key, CHAIN_LADDER, origin, tuple(windows), HUB_LEVELS, np.array(values))


def _cells(series: Series, arrivals: Arrivals) -> Floats:
    """`[age, delay]`: the events of each period by the periods that they took. The method knows no corrections."""
    calendar, wait = series.calendar, max((arrivals.last_report - series.end).days, 0)
    periods = calendar.numbers(arrivals.periods)
    ages, delays = calendar.number(series.end) - periods, (calendar.numbers(arrivals.reported - wait) - periods).clip(0)
    cells = np.zeros((2 * DATES, LONGEST_DELAY + 1))
    kept = (ages >= 0) & (ages < len(cells)) & (delays <= LONGEST_DELAY)
    np.add.at(cells, (ages[kept], delays[kept]), arrivals.counts[kept])
    return cells.clip(0)


def _filled(views: Floats) -> tuple[Floats, Floats]:
    """The delays' shares in each view of `[age, delay]`, and the view with its unseen cells estimated."""
    totals, filled = views.cumsum(axis=2), views.copy()
    growth = [
        views[:, delay:, delay].sum(axis=1) / np.maximum(totals[:, delay:, delay - 1].sum(axis=1), 1)
        for delay in range(1, LONGEST_DELAY + 1)
    ]
    known = np.cumprod(1 + np.array([np.zeros(len(views)), *growth]).T, axis=1)
    known /= known[:, -1:]
    shares = np.diff(known, axis=1, prepend=0)
    for delay in range(1, LONGEST_DELAY + 1):
        so_far, share = filled[:, :delay, :delay].sum(axis=2), known[:, delay - 1, None]
        filled[:, :delay, delay] = shares[:, delay, None] * (so_far + 1 - share) / share
    return shares, filled


def _sizes(counts: Floats, means: Floats) -> Floats:
    """For each column, the size of the negative binomial under which its counts are likeliest.

    No size explains a count where none was foreseen. The R package then ends at the largest, and so does this.
    """
    telling, means = means > 0, np.maximum(means, 1e-9)
    low, high = (np.full(counts.shape[1], np.log(limit)) for limit in SIZES)
    for _ in range(6):  # each round searches between the neighbours of the best size so far
        tried = np.linspace(low, high, 21)
        size = np.exp(tried)[:, None]
        logs = gammaln(counts + size) - gammaln(size) + size * np.log(size) - (counts + size) * np.log(size + means)
        best = (logs * telling).sum(axis=1).argmax(axis=0)
        low, high = (tried[np.clip(best + side, 0, 20), np.arange(len(best))] for side in (-1, 1))
    return np.where((~telling & (counts > 0)).any(axis=0), SIZES[1], np.exp((low + high) / 2))
