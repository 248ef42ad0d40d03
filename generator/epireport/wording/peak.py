"""Whether the season's peak has passed."""

from epireport.analyses.peak import PEAK
from epireport.report.value import PlaceReport
from epireport.wording import formats
from epireport.wording.messages import gettext

SURE, LIKELY = 0.95, 0.7
STEP = 0.05


def passed(place: PlaceReport) -> str:
    """The chance is given in steps of 5%, and never past 95% either way: it is not known more closely."""
    if not (found := place.result(PEAK)):
        return ""
    rounded = round(round(found.peak_passed / STEP) * STEP, 2)
    chance = formats.whole_share(min(max(rounded, STEP), SURE))
    if rounded >= SURE:
        return gettext(
            "This season's peak has very likely passed: the chance is {chance} or more. The highest figure was {when}.",
            chance=chance,
            when=found.highest,
        )
    if rounded >= LIKELY:
        return gettext(
            "This season's peak has probably passed: the chance is about {chance}. A second wave could go higher.",
            chance=chance,
        )
    if rounded > round(1 - LIKELY, 2):
        return gettext(
            "It is not clear whether this season's peak has passed: the chance is about {chance}.", chance=chance
        )
    if rounded > STEP:
        return gettext(
            "This season's peak is probably still to come: the chance that it has passed is about {chance}.",
            chance=chance,
        )
    return gettext(
        "This season's peak is very likely still to come: the chance that it has passed is {chance} or less.",
        chance=chance,
    )
