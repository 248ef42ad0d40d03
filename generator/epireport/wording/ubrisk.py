"""The labels and sentences of the UBrisk method."""

from epireport.model.phrase import Phrase
from epireport.wording.messages import say

INDICATORS = {
    "new_cases": Phrase("New cases"),
    "cases": Phrase("Total cases"),
    "deaths": Phrase("Total deaths"),
    "admissions": Phrase("Total admissions"),
    "icu_admissions": Phrase("Total ICU admissions"),
}
"""The keys are the fields of a projection, in the order of the columns."""


def indicator_label(indicator: str) -> str:
    return say(INDICATORS[indicator])
