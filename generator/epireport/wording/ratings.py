"""The names of risk levels, of levels against a place's own past, and of trend directions."""

from epireport.analyses.biocomsc.risk import RISK_NAMES
from epireport.analyses.growth.trend import TREND_NAMES, Direction, Trend
from epireport.analyses.situation.analysis import LEVEL_NAMES
from epireport.model.phrase import Phrase
from epireport.wording.messages import gettext, say

UNCLEAR = Phrase("steady or unclear", "trend")
RISK_BADGES = {
    "low": Phrase("Low risk"),
    "moderate": Phrase("Moderate risk"),
    "moderate-high": Phrase("Moderate-high risk"),
    "high": Phrase("High risk"),
}
LEVEL_BADGES = {
    "very low": Phrase("Very low against its own past"),
    "low": Phrase("Low against its own past"),
    "moderate": Phrase("Moderate against its own past"),
    "high": Phrase("High against its own past"),
    "very high": Phrase("Very high against its own past"),
}


def risk_name(risk: str) -> str:
    """A risk level, in lower case, for a cell or a legend."""
    return say(RISK_NAMES[risk])


def level_name(level: str) -> str:
    """A level against the place's own past, in lower case, for a cell or a legend."""
    return say(LEVEL_NAMES[level])


def trend_name(trend: Trend | Direction) -> str:
    """A direction in lower case, such as "growing", or "likely growing" for a trend that is only likely."""
    return say(TREND_NAMES[trend.key if isinstance(trend, Trend) else trend])


def trend_label(trend: Trend) -> str:
    """The trend's name, without a claim of steadiness where the data cannot tell."""
    return say(UNCLEAR) if trend.uncertain else trend_name(trend)


def risk_label(risk: str, *, few: bool, distorted: bool) -> str:
    """A risk level as a label that stands alone, with any reason to doubt it."""
    label = say(RISK_BADGES[risk])
    if few:
        return gettext("{risk}, from few cases", risk=label)
    return gettext("{risk}, from distorted counts", risk=label) if distorted else label


def level_label(level: str, by_publisher: bool = False) -> str:
    if by_publisher:
        return gettext("Level: {level}", level=level_name(level))
    return say(LEVEL_BADGES[level])
