"""The sentences that name the places with the highest figures."""

from epireport.model.measures import EVENTS, MEASURES, Pooling
from epireport.model.phrase import Phrase
from epireport.quality.verdicts import is_few
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import amounts
from epireport.wording.messages import gettext, say
from epireport.wording.periods import are_mixed
from epireport.wording.summary import current_places, ranked_names

HIGHEST = {
    (False, False): Phrase(
        "{place} has the highest incidence, with {rate:rate} {measure} per 100,000 people in 14 days."
    ),
    (False, True): Phrase(
        "{place} has the highest incidence, with {rate:rate} {measure} per 100,000 people in 14 days, followed by "
        "{others}."
    ),
    (True, False): Phrase(
        "Leaving aside places with very small counts, {place} has the highest incidence, with {rate:rate} {measure} "
        "per 100,000 people in 14 days."
    ),
    (True, True): Phrase(
        "Leaving aside places with very small counts, {place} has the highest incidence, with {rate:rate} {measure} "
        "per 100,000 people in 14 days, followed by {others}."
    ),
}
"""The keys are whether places with few events were passed over, and whether other places follow."""


def highest_incidence(section: SectionReport) -> str:
    with_rate = [place for place in current_places(section) if place.situation.a14]
    top = [place for place in with_rate if not is_few(place.situation.cases_14d or 0, place.few_cases)][:3]
    if not top or len(with_rate) < 2:
        return ""
    first, *others = top
    return say(
        HIGHEST[top != with_rate[: len(top)], bool(others)],
        place=ranked_names([first]),
        rate=first.situation.a14,
        measure=section.measure,
        others=ranked_names(others),
    )


def highest_latest(section: SectionReport) -> str:
    """The highest monthly rate, share or rate, among places whose figures are alike and rest on enough."""
    counts, places = section.measure in EVENTS, current_places(section)
    if not counts and MEASURES[section.measure].pooling is not Pooling.BY_DENOMINATOR:
        return ""
    key = "monthly_rate" if counts else "last_period"
    rated = [place for place in places if place.number(key)]
    top = [place for place in rated if not _rests_on_few(place)][:3]
    if not top or len(rated) < 2 or are_mixed(places) or amounts.shared_unit(places) is None:
        return ""
    first, *others = top
    if not (first.lead and first.latest):
        return ""
    words = {"place": ranked_names([first]), "measure": amounts.term(first.lead), "when": first.latest.period}
    if counts:
        line = gettext(
            "{place} has the highest incidence, with {rate:fine_rate} {measure} per 100,000 people {when}.",
            rate=first.number(key),
            **words,
        )
    else:
        value = amounts.with_unit(first.lead, amounts.figure(section.measure, first.number(key)))
        line = gettext("{place} has the highest {measure}, at {value}.", value=value, **words)
    following = gettext("It is followed by {others}.", others=ranked_names(others)) if others else ""
    aside = gettext("That leaves aside places with very small counts.") if top != rated[: len(top)] else ""
    return " ".join(filter(None, (line, following, aside)))


def _rests_on_few(place: PlaceReport) -> bool:
    return is_few(place.number("last_period") or 0, place.few_cases) if place.measure in EVENTS else place.situation.few
