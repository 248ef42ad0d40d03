"""The names of risk levels, of levels against a place's own past, and of trend directions."""

from epireport.forecast.trend import Direction, Trend
from epireport.model.phrase import Phrase
from epireport.wording.messages import say

RISKS = {
    "low": Phrase("low", "risk"),
    "moderate": Phrase("moderate", "risk"),
    "moderate-high": Phrase("moderate-high", "risk"),
    "high": Phrase("high", "risk"),
}
LEVELS = {
    "very low": Phrase("very low", "level"),
    "low": Phrase("low", "level"),
    "moderate": Phrase("moderate", "level"),
    "high": Phrase("high", "level"),
    "very high": Phrase("very high", "level"),
}
TRENDS = {
    (Direction.GROWING, False): Phrase("growing", "trend"),
    (Direction.GROWING, True): Phrase("likely growing", "trend"),
    (Direction.STEADY, False): Phrase("steady", "trend"),
    (Direction.FALLING, True): Phrase("likely falling", "trend"),
    (Direction.FALLING, False): Phrase("falling", "trend"),
}
"""The keys are a direction and whether it is only likely, in order from the surest growth to the surest fall."""


def risk_name(risk: str) -> str:
    """A risk level, in lower case, for a cell or a legend. It is not meant to be spliced into a sentence."""
    return say(RISKS[risk])


def level_name(level: str) -> str:
    """A level against the place's own past, in lower case, for a cell or a legend."""
    return say(LEVELS[level])


def trend_name(trend: Trend | Direction) -> str:
    """A direction in lower case, such as "growing", or "likely growing" for a trend that is only likely."""
    return say(TRENDS[(trend.direction, trend.likely) if isinstance(trend, Trend) else (trend, False)])
