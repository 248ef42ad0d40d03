"""What measures, diseases and places are called in the reader's language."""

from epireport.model.diseases import display_name, find_disease
from epireport.model.measures import MEASURES, OF_TESTS, OF_VISITS
from epireport.model.phrase import Phrase
from epireport.model.place import TOTAL, Place, Tier
from epireport.places.registry import entries
from epireport.places.stand_ins import UNNAMED, is_remainder, stand_in_name
from epireport.wording.language import ENGLISH, current_language

SHARES = {OF_TESTS: Phrase("share of positive tests"), OF_VISITS: Phrase("share of visits")}
"""What a percentage is called, by its unit. A message takes such a unit as its `measure`."""


def measure_noun(measure: str, count: float | None = None) -> str:
    """ "cases", or the form that follows `count`, such as "case" after 1."""
    translations = current_language().translations
    if measure in SHARES:
        return translations.gettext(SHARES[measure].text)
    definition = MEASURES[measure]
    if count is None or not definition.counted:
        return translations.gettext(definition.noun.text)
    return translations.ngettext(definition.counted.singular, definition.counted.plural, abs(round(count)))


def disease_name(disease: str) -> str:
    """A catalogue may translate a disease's English name or its id. Otherwise the table of diseases names it."""
    language, english = current_language(), display_name(disease).text
    for message in (english, disease):
        if (translated := language.translations.gettext(message)) != message:
            return translated
    found = find_disease(disease)
    if not found or language.locale.language == ENGLISH.locale.language:
        return english
    names = found.names.get(language.locale.language)
    return names[0] if names else english


def country_of_total(place: Place) -> Place | None:
    """The country that a section's total is named after, if there is one."""
    known = (entry.place for entry in entries().values()) if place.id == TOTAL else ()
    return next((country for country in known if country.tier is Tier.COUNTRY and country.name == place.name), None)


def place_name(place: Place) -> str:
    """A country's name comes from Babel. Other places keep the names that the registry or the user gave them."""
    language = current_language()
    named = country_of_total(place) or place
    if named.tier is Tier.COUNTRY and language.locale.language != ENGLISH.locale.language:
        return language.locale.territories.get(named.id, place.name)
    if stand_in := stand_in_name(place):
        return language.translations.pgettext(stand_in.context, stand_in.text)
    if place.parent and is_remainder(place):
        return f"{language.translations.pgettext(UNNAMED.context, UNNAMED.text)}, {place_name(place.parent)}"
    return place.name
