"""The sentences about places that have just begun to grow, aligned on their onset."""

from collections.abc import Iterator

from epireport.analyses.biocomsc.onset import ONSET, Onset
from epireport.report.value import SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext, ngettext


def onset_text(onset: Onset) -> str:
    """How fast the mean of the places grew in its first days."""
    values = {
        "days": ngettext("{count} day", "{count} days", len(onset.mean)),
        "threshold": onset.threshold,
        "rate": onset.rate,
        "r2": formats.decimal(onset.r2, 3),
    }
    if (onset.doubling_days or 0) > 0:
        return ngettext(
            "In the first {days} after passing {threshold:plain} daily cases per 100,000, the mean of {count} place "
            "doubled every {doubling:rate} days (a rate of {rate:decimal} a day, R² {r2}).",
            "In the first {days} after passing {threshold:plain} daily cases per 100,000, the mean of {count} places "
            "doubled every {doubling:rate} days (a rate of {rate:decimal} a day, R² {r2}).",
            len(onset.places),
            doubling=onset.doubling_days,
            **values,
        )
    return ngettext(
        "In the first {days} after passing {threshold:plain} daily cases per 100,000, the mean of {count} place "
        "did not grow (a rate of {rate:decimal} a day, R² {r2}).",
        "In the first {days} after passing {threshold:plain} daily cases per 100,000, the mean of {count} places "
        "did not grow (a rate of {rate:decimal} a day, R² {r2}).",
        len(onset.places),
        **values,
    )


def explanation(section: SectionReport) -> Iterator[str]:
    if onset := section.result(ONSET):
        yield onset_text(onset)


def notes(section: SectionReport) -> Iterator[str]:
    if (onset := section.result(ONSET)) and onset.too_recent:
        places = [crossing.place for crossing in onset.too_recent]
        yield gettext("Too recent to compare: {places}.", places=places)
