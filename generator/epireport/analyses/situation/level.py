"""The level of the last week against a place's own past."""

from typing import Literal

import numpy as np

from epireport.analyses.settings import DEFAULTS, GeneralSettings
from epireport.model.series import Series
from epireport.quality.counts import weekly_sum
from epireport.quality.verdicts import beyond_chance, is_few

Level = Literal["very low", "low", "moderate", "high", "very high"]

LEVELS: dict[Level, float] = {"very low": 0, "low": 0.25, "moderate": 0.5, "high": 0.75, "very high": 0.9}
"""The share of a place's past weeks that the last one must exceed for each level."""


def level(series: Series, settings: GeneralSettings = DEFAULTS.indicators) -> Level | None:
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
