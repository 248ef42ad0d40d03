"""The trend as a word, backed by the forecast's probability that next week exceeds the last."""

from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from epireport.forecast.caveats import FEW, distorted, last_week
from epireport.forecast.cleaning import VIEW, clean
from epireport.forecast.gaps import resumed
from epireport.forecast.model import Forecast
from epireport.forecast.panel import LEAST_DAYS, stack
from epireport.forecast.revisions import completed
from epireport.series import Floats, Series

WORDS = ("growing", "likely growing", "steady", "likely falling", "falling")
SURE, LIKELY = 0.9, 0.75
NARROW = 1.25
"""'Steady' is known where the 50% interval lies within this factor of last week."""


@dataclass(frozen=True)
class Trend:
    word: str
    probability: float
    """That next week exceeds `last_week`, from 0.01 to 0.99."""
    falling: float
    """That next week is below `last_week`. With small counts the two leave room for a tie."""
    uncertain: bool
    """The word is 'steady' because the data cannot tell, and not because little change is expected."""
    last_week: float
    """The count that next week is compared with."""
    adjusted: bool
    """`last_week` is not the published count, which holds a backlog or a correction, or is incomplete."""


def trend(forecast: Forecast, series: Series) -> Trend | None:
    """Growing from a probability of 0.9 and likely growing from 0.75; the same for falling; otherwise steady.

    If last week had 100 and the forecast's 0.2 quantile is 100, the probability is about 0.8: likely growing.
    None without a forecast of next week in enough quantiles, or without the week before it.
    """
    week = (forecast.origin + timedelta(days=1), forecast.origin + timedelta(days=7))
    seen = series.until(forecast.origin)
    seen = seen and resumed(seen)
    if week not in forecast.windows or not {0.25, 0.75} <= set(forecast.levels):
        return None
    if seen is None or seen.end != forecast.origin or len(seen) * seen.cadence.days < LEAST_DAYS:
        return None
    last, adjusted = _last_week(seen)
    values = forecast.values[forecast.windows.index(week)]
    up = round(1 - _below(last + 0.5, values, forecast.levels), 2)
    down = round(_below(last - 0.5, values, forecast.levels), 2)

    few = max(last, forecast.quantile(week, 0.5)) < FEW
    word = "steady" if few else _word(up, down)
    low, high = forecast.quantile(week, 0.25), forecast.quantile(week, 0.75)
    known = high == last == 0 if few else last / NARROW <= low and high <= last * NARROW
    return Trend(word, up, down, word == "steady" and not known, last, adjusted)


def _word(up: float, down: float) -> str:
    direction, probability = ("growing", up) if up > down else ("falling", down)
    return direction if probability >= SURE else f"likely {direction}" if probability >= LIKELY else "steady"


def _below(count: float, values: Floats, levels: tuple[float, ...]) -> float:
    return float(np.interp(count, values, levels))


def _last_week(series: Series) -> tuple[float, bool]:
    whole = completed(series)
    likely, underlying = last_week(whole), float(clean(stack([whole], VIEW)).weeks[0, -1, 0])
    last = round(underlying if distorted(likely, underlying) else likely)
    return float(last), last != round(last_week(series))
