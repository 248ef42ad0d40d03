"""The trend as a direction, backed by the forecast's probability that the next week or month exceeds the last."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from epireport.forecast.model import Forecast
from epireport.forecast.panel import is_weekly_counts
from epireport.forecast.stepwise.steps import usable
from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence, Period
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.counts import mean_in, tally
from epireport.quality.reading import resumed
from epireport.quality.revisions import completed
from epireport.quality.verdicts import FEW, beyond_chance, is_distorted, is_few

SURE, LIKELY = 0.9, 0.75
NARROW = 1.25
"""'Steady' is known where the 50% interval lies within this factor of last week."""
TIE = 0.005
"""A ratio or a level that stays within this share of its last value has not moved."""


class Direction(StrEnum):
    GROWING = "growing"
    STEADY = "steady"
    FALLING = "falling"


@dataclass(frozen=True)
class Trend:
    """In monthly data, every week that is named here is a month."""

    direction: Direction
    likely: bool
    """Whether growth or a fall is only likely, and not all but sure."""
    probability: float
    """The probability that next week exceeds `last_week`, from 0.01 to 0.99."""
    falling: float
    """The probability that next week is below `last_week`. With small counts the two leave room for a tie."""
    uncertain: bool
    """Whether the direction is steady because the data cannot tell, and not because little change is expected."""
    too_few: bool
    """Whether the counts are few, and no further apart than chance would put them."""
    last_week: float
    """The count that next week is compared with, or any other measure's mean in the last week."""
    adjusted: bool
    """Whether `last_week` is an estimate, because the reported count is distorted or incomplete."""


def trend(forecast: Forecast, series: Series, few: int = FEW) -> Trend | None:
    """Growing from a probability of 0.9 and likely growing from 0.75; the same for falling; otherwise steady.

    If last week had 100 and the forecast's 0.2 quantile is 100, the probability is about 0.8: likely growing.
    None without a forecast of next week in enough quantiles, or without the week before it.
    """
    week, seen = next(iter(forecast.periods), None), series.through(forecast.origin)
    if not week or (week.first - forecast.origin).days != 1 or not {0.25, 0.75} <= set(forecast.levels):
        return None
    if seen is None or seen.end != forecast.origin or not (found := _last_period(seen)):
        return None
    (last, adjusted), counted = found, series.measure in EVENTS
    tie = 0.5 if counted else TIE * (last or forecast.values.max() or 1)
    values = forecast.values[forecast.windows.index(week)]
    up = round(1 - _below(last + tie, values, forecast.levels), 2)
    down = round(_below(last - tie, values, forecast.levels), 2)

    low, median, high = (forecast.quantile(week, level) for level in (0.25, 0.5, 0.75))
    too_few = counted and is_few(max(last, median), few) and not beyond_chance(last, median)
    if too_few or max(up, down) < LIKELY or (down > up and _month_surged(seen)):
        known = high == last == 0 if too_few else last / NARROW <= low and high <= last * NARROW
        return Trend(Direction.STEADY, False, up, down, not known, too_few, last, adjusted)
    direction = Direction.GROWING if up > down else Direction.FALLING
    return Trend(direction, max(up, down) < SURE, up, down, False, False, last, adjusted)


def _below(count: float, values: Floats, levels: tuple[float, ...]) -> float:
    return float(np.interp(count, values, levels))


def _month_surged(series: Series) -> bool:
    """Whether the last month had over twice the one before. The next is mostly lower, but nothing has fallen yet."""
    return series.cadence is Cadence.MONTHLY and len(series) > 1 and series.values[-1] > 2 * series.values[-2]


def _last_period(series: Series) -> tuple[float, bool] | None:
    """The figure to compare the next week or month with, and whether it differs from the reported one."""
    if is_weekly_counts(series):
        return _last_week(resumed(series))
    if series.calendar.is_daily:
        return mean_in(series, Period.week_after(series.end, 0)) or 0.0, False
    if np.isnan(last := float(usable(series)[-1])):
        return None
    return float(round(last)) if series.measure in EVENTS else last, last != float(series.values[-1])


def _last_week(series: Series) -> tuple[float, bool] | None:
    """The count to compare next week with, and whether it differs from the reported one."""
    published, final = tally(series), tally(completed(series))
    if not (published and final):
        return None
    last = round(final.estimated if final.reported is None or is_distorted(final) else final.reported)
    return float(last), published.reported is None or last != round(published.reported)
