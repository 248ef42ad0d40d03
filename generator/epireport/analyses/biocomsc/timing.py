"""How long an epidemic took to pass its first milestones."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from epireport.model.arrays import PER
from epireport.model.series import Series

FIRST_CASES = 50


@dataclass(frozen=True)
class Timing:
    """Spans in days, counting both end days. None where a milestone is not reached, or lies before the data."""

    days_since_50: int | None
    days_1_to_10: int | None
    days_10_to_100: int | None


def reached(series: Series, total: float) -> date | None:
    """The first day with a running total of at least `total`; None if never, or if the data may begin after it."""
    passed = np.flatnonzero(series.cumulative >= total)
    if not passed.size or (passed[0] == 0 and series.cumulative[0] >= FIRST_CASES) or series.prior >= total:
        return None
    return series.day(passed[0])


def timing(series: Series, population: float | None) -> Timing:
    """Days since passing 50 cases, and from 1 to 10 and 10 to 100 cases per 100,000: 1 to 10 March is 10 days."""
    one, ten, hundred = (reached(series, rate * population / PER) if population else None for rate in (1, 10, 100))
    return Timing(_days(reached(series, FIRST_CASES + 1), series.end), _days(one, ten), _days(ten, hundred))


def _days(first: date | None, last: date | None) -> int | None:
    return (last - first).days + 1 if first and last else None
