"""The trend: which way a series has gone in its newest window, and how sure that is."""

import math
from dataclasses import dataclass
from enum import StrEnum

from scipy.special import expit, ndtr

from epireport.analyses.growth.doubling import doubling_time
from epireport.analyses.growth.rates import Rates
from epireport.model.calendar import Period
from epireport.model.phrase import Phrase
from epireport.quality.verdicts import FEW, is_few

SURE, LIKELY = 0.9, 0.75
SCEPTICISM = 1.5
"""The log odds on no change at all, where the counts show none."""
NARROW = 1.25
"""'Steady' is known where the change over the whole window, and its error, lie within this factor."""
LEAST_EVENTS = 6
"""Fewer events in a window can be one household's, and show no direction."""
TREND_NAMES = {
    "growing": Phrase("growing", "trend"),
    "likely_growing": Phrase("likely growing", "trend"),
    "steady": Phrase("steady", "trend"),
    "likely_falling": Phrase("likely falling", "trend"),
    "falling": Phrase("falling", "trend"),
}
"""They are in order from the surest growth to the surest fall."""


class Direction(StrEnum):
    GROWING = "growing"
    STEADY = "steady"
    FALLING = "falling"


@dataclass(frozen=True)
class Trend:
    """A step is a month in monthly data, and otherwise a week."""

    direction: Direction
    likely: bool
    """Whether growth or a fall is only likely, and not all but sure."""
    probability: float
    """The probability that the series grew, from 0.01 to 0.99."""
    uncertain: bool
    """Whether the direction is steady because the data cannot tell, and not because they show little change."""
    too_few: bool
    """Whether it is steady with few events in the window."""
    window: Period
    steps: int
    """The window's length."""
    rate: float
    """The exponential growth per day."""
    change: float
    """The same as a fraction per step."""
    last_week: float
    """The newest step's figure, as the trend read it."""
    adjusted: bool
    """Whether that figure is an estimate, because its reports are faulty or incomplete."""

    @property
    def falling(self) -> float:
        """The probability that the series fell."""
        return round(1 - self.probability, 2)

    @property
    def key(self) -> str:
        """The trend as the data files give it, such as growing or likely_falling."""
        return f"likely_{self.direction}" if self.likely else str(self.direction)

    @property
    def doubling_days(self) -> float | None:
        """A negative value is a halving time. A steady series has neither."""
        return None if self.direction is Direction.STEADY else doubling_time(self.rate)


def chance_of_growth(standard_errors: float) -> float:
    """The fit's probability, averaged with an even chance by the odds that nothing has changed at all.

    Without that doubt, a quarter of flat series would be likely growing. Two standard errors give 0.8, and three 0.98.
    """
    changed = expit(standard_errors**2 / 2 - SCEPTICISM)
    return min(max(round(float(changed * ndtr(standard_errors) + (1 - changed) / 2), 2), 0.01), 0.99)


def _stayed_level(rates: Rates) -> bool:
    """Whether both the window and its last step show little change, with no holiday filled in."""
    steps, length = rates.steps, int(rates.window[-1])
    values, lifts = (steps.back(part, length)[:, -1] for part in (steps.values, steps.lifts))
    possible = (abs(rates.rate[-1]) + rates.error[-1]) * steps.days * (length - 1)
    return bool(possible <= math.log(NARROW) and values[:2].max() <= NARROW**0.5 * values[:2].min() and not lifts.any())


def trend(rates: Rates, few: int = FEW) -> Trend | None:
    """Growing from a probability of 0.9 and likely growing from 0.75; the same for falling; otherwise steady.

    None without figures for the last two steps.
    """
    rate, error, events = (float(part[-1]) for part in (rates.rate, rates.error, rates.events))
    if math.isnan(rate):
        return None
    steps, length, last = rates.steps, int(rates.window[-1]), rates.steps.first + len(rates.rate) - 1
    up = chance_of_growth(rate / error) if events >= LEAST_EVENTS else 0.5
    odds = max(up, round(1 - up, 2))
    direction = Direction.STEADY if odds < LIKELY else Direction.GROWING if rate > 0 else Direction.FALLING
    steady = direction is Direction.STEADY
    too_few = steady and is_few(events, few)
    known = events == 0 if too_few else _stayed_level(rates)
    window = steps.series.period(last + 1 - length * steps.calendar.cycle, last)
    change = math.expm1(rate * steps.days)
    likely, uncertain = LIKELY <= odds < SURE, steady and not known
    newest, adjusted = float(steps.values[-1]), bool(steps.estimated[-1])
    return Trend(direction, likely, up, uncertain, too_few, window, length, rate, change, newest, adjusted)
