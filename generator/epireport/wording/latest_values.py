"""The latest period of a measure that is not a count of events, beside the one before."""

from epireport.analyses.situation.latest import Base, Latest
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.wording import amounts, formats
from epireport.wording.messages import gettext
from epireport.wording.periods import ByPeriod

NEGLIGIBLE_CHANGE = 0.02
AFTER = ByPeriod(Phrase("The week before, it was {before}."), Phrase("The month before, it was {before}."))
LEVEL = ByPeriod(
    Phrase("That is about the same as the week before."), Phrase("That is about the same as the month before.")
)
EXPECTED = ByPeriod(
    Phrase("Allowing for late reports, we estimate {last}, after {before} the week before."),
    Phrase("Allowing for late reports, we estimate {last}, after {before} the month before."),
)
UP = ByPeriod(
    Phrase("That is up {size} from {before} the week before."),
    Phrase("That is up {size} from {before} the month before."),
)
DOWN = ByPeriod(
    Phrase("That is down {size} from {before} the week before."),
    Phrase("That is down {size} from {before} the month before."),
)


def last_values(series: Series, latest: Latest, value: float) -> str:
    """The value, its change, and the tests or visits that a percentage rests on."""
    words = {
        "when": latest.period,
        "measure": amounts.term(series),
        "quantity": amounts.quantity(amounts.term(series)),
        "value": amounts.with_unit(series, amounts.figure(series.measure, value)),
    }
    if series.calendar.is_daily:
        opening = gettext("{when:capital}, the {quantity} averaged {value}.", **words)
    else:
        opening = gettext("{when:capital}, the {quantity} was {value}.", **words)
    return " ".join(filter(None, (opening, _comparison(series, latest, value), _base(latest.base))))


def expected_values(series: Series, latest: Latest) -> str:
    """What an unfinished period and the one before are expected to end up at."""
    last, before = (amounts.figure(series.measure, value) for value in (latest.estimated, latest.before_estimated))
    return EXPECTED.of(series, last=last, before=before)


def _comparison(series: Series, latest: Latest, value: float) -> str:
    if latest.estimated is not None:
        return expected_values(series, latest)
    if latest.before is None:
        return ""
    before = amounts.figure(series.measure, latest.before)
    if before == amounts.figure(series.measure, value):
        return LEVEL.of(series)
    if latest.change is None or latest.few:
        return AFTER.of(series, before=before)
    if amounts.in_percent(series.measure):
        size = gettext("{points} points", points=formats.measured(abs(amounts.points(value, latest.before))))
    elif abs(latest.change) < NEGLIGIBLE_CHANGE:
        return LEVEL.of(series)
    else:
        size = formats.whole_share(abs(latest.change))
    return (UP if latest.change > 0 else DOWN).of(series, size=size, before=before)


def _base(base: Base | None) -> str:
    if not base:
        return ""
    if base.few:
        return gettext(
            "The latest figure rests on only {count} {measure:counted}, so chance moves it a lot.",
            count=base.size,
            measure=base.measure,
        )
    return gettext("The latest figure rests on {count} {measure:counted}.", count=base.size, measure=base.measure)
