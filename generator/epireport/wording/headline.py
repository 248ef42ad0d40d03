"""A section's headline. Its messages start in lower case, because a section's title may stand before them."""

from epireport.forecast.trend import Direction
from epireport.model.phrase import Phrase
from epireport.quality.verdicts import is_few
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording.messages import gettext, say
from epireport.wording.nouns import disease_name, measure_noun
from epireport.wording.places import name_in_sentence, part_of_places

IN_ONE_PLACE = {
    (Direction.GROWING, False): Phrase("{disease} {measure} are growing in {place}"),
    (Direction.GROWING, True): Phrase("{disease} {measure} are likely growing in {place}"),
    (Direction.STEADY, False): Phrase("{disease} {measure} are steady in {place}"),
    (Direction.FALLING, True): Phrase("{disease} {measure} are likely falling in {place}"),
    (Direction.FALLING, False): Phrase("{disease} {measure} are falling in {place}"),
}
IN_SEVERAL_PLACES = {
    (Direction.GROWING, False): Phrase("{disease} {measure} are growing in {places}"),
    (Direction.GROWING, True): Phrase("{disease} {measure} are likely growing in {places}"),
    (Direction.FALLING, True): Phrase("{disease} {measure} are likely falling in {places}"),
    (Direction.FALLING, False): Phrase("{disease} {measure} are falling in {places}"),
}
OVERALL = {
    (Direction.GROWING, False): Phrase("{disease} {measure} are growing overall"),
    (Direction.GROWING, True): Phrase("{disease} {measure} are likely growing overall"),
    (Direction.FALLING, True): Phrase("{disease} {measure} are likely falling overall"),
    (Direction.FALLING, False): Phrase("{disease} {measure} are falling overall"),
}
"""The keys of these three are a direction and whether it is only likely."""
TIED = {
    (False, False): Phrase("{disease} {measure} are growing in {places}, and falling in {falling}"),
    (False, True): Phrase("{disease} {measure} are growing in {places}, and likely falling in {falling}"),
    (True, False): Phrase("{disease} {measure} are likely growing in {places}, and falling in {falling}"),
    (True, True): Phrase("{disease} {measure} are likely growing in {places}, and likely falling in {falling}"),
}
"""The keys are whether the growth is only likely, and whether the fall is."""
NEWSWORTHY = 0.25
"""A direction is news where it holds in this share of the places whose counts are large enough to tell."""


def places_by_direction(section: SectionReport) -> dict[Direction, list[PlaceReport]]:
    return {
        direction: [place for place in section.parts if place.trend and place.trend.direction is direction]
        for direction in Direction
    }


def section_headline(section: SectionReport) -> str:
    if section.unavailable:
        return _about(section, Phrase("no data on {disease} {measure} today"))
    if section.stale:
        if last := max((place.lead.end for place in section.places if place.lead), default=None):
            return _about(section, Phrase("no data on {disease} {measure} since {day}"), day=last)
        return _about(section, Phrase("no data on {disease} {measure}"))
    if not any(place.lead for place in section.places):
        measures = list(dict.fromkeys(measure for place in section.places for measure in place.data.series))
        nouns = [measure_noun(measure) for measure in measures[:2]] or [gettext("variants")]
        return _about(section, Phrase("{disease}: the latest figures on {subjects}"), subjects=nouns)
    judged = [place for place in section.parts if place.trend]
    if len(judged) > 1:
        return _headline_of_many(section, len(judged))
    place = judged[0] if judged else section.whole
    if not place or not (trend := place.trend):
        return _about(section, Phrase("too few data for a trend in {disease} {measure}"))
    unclear = Phrase("no clear trend in {disease} {measure} in {place}")
    phrase = unclear if trend.uncertain else IN_ONE_PLACE[trend.direction, trend.likely]
    return _about(section, phrase, place=name_in_sentence(place.place))


def _headline_of_many(section: SectionReport, judged: int) -> str:
    """The commoner direction if it is news, or else the whole's. The last resort claims no steadiness."""
    groups = places_by_direction(section)
    likely = {direction: any(place.trend and place.trend.likely for place in groups[direction]) for direction in groups}
    growing, falling = len(groups[Direction.GROWING]), len(groups[Direction.FALLING])
    telling = sum(not is_few(place.situation.last_week or 0, place.few_cases) for place in section.parts if place.trend)
    if max(growing, falling) >= NEWSWORTHY * max(telling, 1):
        places = part_of_places(section, max(growing, falling), judged)
        if growing == falling:
            phrase = TIED[likely[Direction.GROWING], likely[Direction.FALLING]]
            return _about(section, phrase, places=places, falling=falling)
        direction = Direction.GROWING if growing > falling else Direction.FALLING
        return _about(section, IN_SEVERAL_PLACES[direction, likely[direction]], places=places)
    if section.whole and (trend := section.whole.trend) and trend.direction is not Direction.STEADY:
        return _about(section, OVERALL[trend.direction, trend.likely])
    places = part_of_places(section, len(groups[Direction.STEADY]), judged, negated=True)
    return _about(section, Phrase("no clear trend in {disease} {measure} in {places}"), places=places)


def _about(section: SectionReport, phrase: Phrase, **values: object) -> str:
    return say(phrase, disease=disease_name(section.disease), measure=section.measure, **values)
