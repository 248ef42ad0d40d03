"""The scales that turn a figure into a word or a degree."""

from bisect import bisect_left
from typing import Literal

import numpy as np

from epireport.analyses.settings import DEFAULTS, IndicatorSettings
from epireport.model.series import Series
from epireport.quality.counts import weekly_sum
from epireport.quality.verdicts import beyond_chance, is_few

Risk = Literal["low", "moderate", "moderate-high", "high"]
Level = Literal["very low", "low", "moderate", "high", "very high"]

RISK_LEVELS: dict[Risk, float] = {"low": 0, "moderate": 30, "moderate-high": 70, "high": 100}
"""The EPG from which each risk holds, in rising order."""
DEGREE_LIMITS = (0, 0.1, 0.5, 1.25, 2, 3, 5, 8, 14)
"""The highest daily rate of Biocom-Cov degrees 0 to 8."""
LEVELS: dict[Level, float] = {"very low": 0, "low": 0.25, "moderate": 0.5, "high": 0.75, "very high": 0.9}
"""The share of a place's past weeks that the last one must exceed for each level."""


def risk(epg: float) -> Risk:
    """The risk of an EPG: 29 is low, 30 moderate, 70 moderate-high and 100 high."""
    return [name for name, lowest in RISK_LEVELS.items() if epg >= lowest][-1]


def degree(daily_rate: float) -> int:
    """The Biocom-Cov degree of a week's mean daily cases per 100,000: none is 0, 4 is 6, and over 14 is 9."""
    return bisect_left(DEGREE_LIMITS, round(daily_rate, 9))


def level(series: Series, settings: IndicatorSettings = DEFAULTS) -> Level | None:
    """The last week among the place's earlier weeks: one that exceeds 80 of 100 is high. Ties count half.

    A week without events is very low. One with few, that is within chance of the usual week, is at most moderate.
    None with too few weeks.
    """
    weeks = weekly_sum(series)[:: -series.calendar.cycle][: 52 * settings.level_years + 1]
    now, past = weeks[0], weeks[1:][weeks[1:] >= 0]
    if not now >= 0 or past.size < min(settings.level_weeks, 52 * settings.level_years):
        return None
    rank = np.mean((past < now) + 0.5 * (past == now)) if now else 0.0
    if is_few(now, settings.few_cases) and not beyond_chance(now, float(np.median(past))):
        rank = min(rank, LEVELS["moderate"])
    return [name for name, lowest in LEVELS.items() if rank >= lowest][-1]
