"""The sentences of a section's summary that compare its places, and its cautions."""

from collections.abc import Iterator, Sequence

from epireport.analyses.growth.trend import Direction
from epireport.model.measures import EVENTS
from epireport.model.phrase import Phrase, PluralPhrase
from epireport.model.series_kinds import is_monthly
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import amounts, formats
from epireport.wording.headline import places_by_direction
from epireport.wording.latest import Fault, recent_fault
from epireport.wording.messages import gettext, say
from epireport.wording.notes import sentence
from epireport.wording.places import PlaceKind, counted_places, name_in_sentence, place_kind

MOST_NAMES = 5
DOUBTED_NAMES = {
    Fault.HOLE: Phrase("{place} (with reports missing)"),
    Fault.JUMP: Phrase("{place} (after a backlog or correction)"),
    Fault.HOLE_AND_JUMP: Phrase("{place} (with reports missing, and after a backlog or correction)"),
    Fault.DELAY: Phrase("{place} (after late reports)"),
}
DIRECTIONS = {
    (Direction.GROWING, Direction.STEADY): Phrase(
        "{measure:capital} are growing or likely growing in {places}, and steady or unclear in {steady}."
    ),
    (Direction.GROWING, Direction.FALLING): Phrase(
        "{measure:capital} are growing or likely growing in {places}, and falling or likely falling in {falling}."
    ),
    (Direction.STEADY, Direction.FALLING): Phrase(
        "{measure:capital} are steady or unclear in {places}, and falling or likely falling in {falling}."
    ),
    (Direction.GROWING, Direction.STEADY, Direction.FALLING): Phrase(
        "{measure:capital} are growing or likely growing in {places}, steady or unclear in {steady}, and falling or "
        "likely falling in {falling}."
    ),
}
DIRECTIONS_OF_ONE = {
    (Direction.GROWING, Direction.STEADY): Phrase(
        "The {quantity} is growing or likely growing in {places}, and steady or unclear in {steady}."
    ),
    (Direction.GROWING, Direction.FALLING): Phrase(
        "The {quantity} is growing or likely growing in {places}, and falling or likely falling in {falling}."
    ),
    (Direction.STEADY, Direction.FALLING): Phrase(
        "The {quantity} is steady or unclear in {places}, and falling or likely falling in {falling}."
    ),
    (Direction.GROWING, Direction.STEADY, Direction.FALLING): Phrase(
        "The {quantity} is growing or likely growing in {places}, steady or unclear in {steady}, and falling or "
        "likely falling in {falling}."
    ),
}
"""These are for a measure that does not count events, and so is singular."""
STALE_PLACES = {
    PlaceKind.COUNTRY: PluralPhrase(
        "Stale: {count} country has no recent reports and is not rated: {names}.",
        "Stale: {count} countries have no recent reports and are not rated: {names}.",
    ),
    PlaceKind.REGION: PluralPhrase(
        "Stale: {count} region has no recent reports and is not rated: {names}.",
        "Stale: {count} regions have no recent reports and are not rated: {names}.",
    ),
    PlaceKind.OTHER: PluralPhrase(
        "Stale: {count} place has no recent reports and is not rated: {names}.",
        "Stale: {count} places have no recent reports and are not rated: {names}.",
    ),
}


def current_places(section: SectionReport) -> list[PlaceReport]:
    return [place for place in section.parts if place.lead and not place.situation.stale]


def ranked_names(places: Sequence[PlaceReport]) -> str:
    """Names in a ranking, each with a warning where its figure may not be real."""
    return formats.listed([_ranked_name(place) for place in places], MOST_NAMES)


def _ranked_name(place: PlaceReport) -> str:
    name = name_in_sentence(place.place)
    return say(DOUBTED_NAMES[recent_fault(place.lead)], place=name) if place.distorted and place.lead else name


def directions(section: SectionReport) -> str:
    """How many places go each way. Where all go one way, the headline has said it."""
    counts = {direction: len(places) for direction, places in places_by_direction(section).items()}
    found = tuple(direction for direction, count in counts.items() if count)
    if len(found) < 2:
        return ""
    return say(
        (DIRECTIONS if section.measure in EVENTS else DIRECTIONS_OF_ONE)[found],
        measure=amounts.section_term(section),
        quantity=amounts.quantity(amounts.section_term(section)),
        places=counted_places(section, counts[found[0]]),
        steady=counts[Direction.STEADY],
        falling=counts[Direction.FALLING],
    )


def cautions(section: SectionReport) -> Iterator[str]:
    """What is unavailable, failing or stale."""
    if section.unavailable:
        yield gettext("This section is unavailable. {reason}", reason=sentence(section.unavailable))
        return
    yield from source_problems(section)
    for credit in section.credits:
        if credit.stale:
            yield gettext("Stale: the data from {source} end on {day}.", source=credit.name, day=credit.last_day)
    stale = [place for place in section.places if place.situation.stale]
    if section.stale and stale:
        yield gettext("These figures do not show how things are now, so there are no risk levels or forecasts.")
    elif len(stale) == 1:
        yield gettext(
            "Stale: {place} has not reported since {day}, and is not rated.",
            place=name_in_sentence(stale[0].place),
            day=formats.month(stale[0].situation.date) if is_monthly(stale[0].lead) else stale[0].situation.date,
        )
    elif stale:
        yield say(STALE_PLACES[place_kind(section)], count=len(stale), names=ranked_names(stale))


def source_problems(section: SectionReport) -> list[str]:
    return [sentence(credit.problem) for credit in section.credits if credit.problem]
