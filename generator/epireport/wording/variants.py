"""The sentences about a variant that is replacing others."""

from collections.abc import Iterator

from epireport.analyses.variants.analysis import VARIANT
from epireport.analyses.variants.fits import Advantage, VariantFit
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport
from epireport.wording.messages import gettext
from epireport.wording.notes import sentence

TABLE_NOTE = Phrase(
    "Shares are among the samples of the two variants. The advantage, or added transmissibility, is how much more "
    "the rising one spreads in each generation of infections."
)


def advantage_text(advantage: Advantage) -> str:
    """A variant's added transmissibility as one figure: +57% (90% interval +50% to +64%)."""
    return gettext(
        "{value:change} (90% interval {low:change} to {high:change})",
        value=advantage.value,
        low=advantage.low,
        high=advantage.high,
    )


def explanation(place: PlaceReport) -> Iterator[str]:
    if not (rising := place.result(VARIANT)) or not (fit := rising.fit):
        return
    yield gettext(
        "In samples up to {day}, {variant} was gaining on {rival}. Its added transmissibility, or how much more it "
        "spreads in each generation of infections, is {advantage}.",
        day=fit.end,
        variant=fit.variant,
        rival=fit.against or gettext("other variants"),
        advantage=advantage_text(fit.advantage),
    )
    if fit.half and fit.half <= fit.end:
        yield gettext("By the fit, it passed one half around {day}.", day=fit.half)
    elif fit.half:
        yield gettext("By the fit, it would pass one half around {day}.", day=fit.half)


def notes(place: PlaceReport) -> Iterator[str]:
    if (rising := place.result(VARIANT)) and rising.reason:
        yield sentence(rising.reason)


def substitution(fit: VariantFit) -> str:
    """Which variant is replacing which, for a table's cell."""
    if fit.against:
        return gettext("{variant} over {rival}", variant=fit.variant, rival=fit.against)
    return gettext("{variant} over others", variant=fit.variant)


def short_reason(reason: Note) -> str:
    """Why there is no fit, for a table's cell."""
    if reason.code == "too_few_sequences":
        return gettext("Too few sequences")
    return gettext("No clear fit")
