"""The sentences about mobility and the speed of growth."""

from collections.abc import Iterator

from epireport.analyses.biocomsc.mobility import MOBILITY
from epireport.analyses.unavailable import Unavailable
from epireport.report.value import SectionReport
from epireport.wording.messages import gettext
from epireport.wording.notes import sentence


def explanation(section: SectionReport) -> Iterator[str]:
    yield gettext(
        "Did the epidemic grow more slowly where people moved less? Onset is when a place's total first passed a "
        "set rate. A correlation does not prove a cause."
    )


def notes(section: SectionReport) -> Iterator[str]:
    if isinstance(found := section.result(MOBILITY), Unavailable):
        yield sentence(found.reason)
