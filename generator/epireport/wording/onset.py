"""The sentences about places that have just begun to grow, aligned on their onset."""

from collections.abc import Iterator

from epireport.analyses.biocomsc.onset import ONSET
from epireport.report.value import SectionReport
from epireport.wording.comparisons import onset_text
from epireport.wording.messages import gettext


def explanation(section: SectionReport) -> Iterator[str]:
    if onset := section.result(ONSET):
        yield onset_text(onset)


def notes(section: SectionReport) -> Iterator[str]:
    if (onset := section.result(ONSET)) and onset.too_recent:
        places = [crossing.place for crossing in onset.too_recent]
        yield gettext("Too recent to compare: {places}.", places=places)
