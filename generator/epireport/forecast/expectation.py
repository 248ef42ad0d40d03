"""What a forecast expects: the chances that the next week or month is above the last, and below it."""

from dataclasses import dataclass

import numpy as np

from epireport.forecast.model import Forecast
from epireport.forecast.panel import is_weekly_counts
from epireport.forecast.stepwise.steps import usable
from epireport.model.arrays import Floats
from epireport.model.calendar import Period
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.counts import mean_in, tally
from epireport.quality.reading import resumed
from epireport.quality.revisions import with_late_reports
from epireport.quality.verdicts import FEW, beyond_chance, is_distorted, is_few

TIE = 0.005
"""A ratio or a level that stays within this share of its last value has not moved."""


@dataclass(frozen=True)
class Expectation:
    """In monthly data, every week that is named here is a month."""

    probability: float
    """The probability that next week exceeds `last_week`, from 0.01 to 0.99."""
    falling: float
    """The probability that next week is below `last_week`. With small counts the two leave room for a tie."""
    too_few: bool
    """Whether the counts are few, and no further apart than chance would put them."""
    last_week: float
    """The count that next week is compared with, or any other measure's mean in the last week."""
    adjusted: bool
    """Whether `last_week` is an estimate, because the reported count is distorted or incomplete."""


def expectation(forecast: Forecast, series: Series, few: int = FEW) -> Expectation | None:
    """If last week had 100 and the forecast's 0.2 quantile is 100, the probability of a rise is about 0.8.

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

    median = forecast.quantile(week, 0.5)
    too_few = counted and is_few(max(last, median), few) and not beyond_chance(last, median)
    return Expectation(up, down, too_few, last, adjusted)


def _below(count: float, values: Floats, levels: tuple[float, ...]) -> float:
    return float(np.interp(count, values, levels))


def _last_period(series: Series) -> tuple[float, bool] | None:
    """The figure to compare the next week or month with, and whether it differs from the reported one."""
    if is_weekly_counts(series):
        return _last_week(resumed(series))
    final = with_late_reports(series)
    if series.calendar.is_daily:
        return mean_in(final, Period.week_after(series.end, 0)) or 0.0, bool(
            series.to_come[-series.calendar.cycle :].any()
        )
    if np.isnan(last := float(usable(final)[-1])):
        return None
    return float(round(last)) if series.measure in EVENTS else last, last != float(series.values[-1])


def _last_week(series: Series) -> tuple[float, bool] | None:
    """The count to compare next week with, and whether it differs from the reported one."""
    published, final = tally(series), tally(with_late_reports(series))
    if not (published and final):
        return None
    last = round(final.estimated if final.reported is None or is_distorted(final) else final.reported)
    return float(last), published.reported is None or last != round(published.reported)
