"""The sentences about places' onsets and a variant's advantage, which pages and charts share."""

from epireport.analyses.biocomsc.onset import Onset
from epireport.analyses.variants.fits import Advantage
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


def advantage_text(advantage: Advantage) -> str:
    """A variant's added transmissibility as one figure: +57% (90% interval +50% to +64%)."""
    return gettext(
        "{value:change} (90% interval {low:change} to {high:change})",
        value=advantage.value,
        low=advantage.low,
        high=advantage.high,
    )
