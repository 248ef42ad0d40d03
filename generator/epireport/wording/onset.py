"""The sentences about places that have just begun to grow, aligned on their onset."""

from collections.abc import Iterator

from epireport.report.value import SectionReport
from epireport.wording.comparisons import onset_text
from epireport.wording.messages import gettext


def explanation(section: SectionReport) -> Iterator[str]:
    if section.onset:
        yield onset_text(section.onset)


def notes(section: SectionReport) -> Iterator[str]:
    if section.onset and section.onset.too_recent:
        places = [crossing.place for crossing in section.onset.too_recent]
        yield gettext("Too recent to compare: {places}.", places=places)
