"""What a column of places leaves open: whether its codes are countries, and whose numbers they are."""

from collections.abc import Mapping, Sequence

from epireport.model.place import Place, Tier
from epireport.places import counties, is_aggregate, known
from epireport.places.evidence import CLEAR_SHARE, whose_regions
from epireport.places.lookup import find
from epireport.places.names import namesake
from epireport.places.scale import Scale
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.questions import Answer

MANY_NUMBERS = 30
"""So many numbers do not all fall on FIPS codes by chance, since those skip 03, 07 and 14."""
_HUB_HEADINGS = {"target_end_date", "observation", "as_of"}


def country_of_column(
    names: Sequence[str], scale: Scale | None, headings: Mapping[str, str], faults: FaultReporter
) -> str | None:
    """Return "US" for a column of FIPS codes. Ask where the names can be read as the places of two countries."""
    heading = headings.get("place", "place")
    if country := country_of_numbers(names, heading, faults):
        return country
    if heading.lower() == "location" and len(_HUB_HEADINGS & set(headings.values())) > 1 and _are_fips(names):
        answers = [Answer({"country": "US"}, "FIPS codes"), Answer({"level": "local"}, "your own numbers")]
        raise faults.ask(f"the places are numbers, such as {quoted(names[0])}.", answers)
    if rivals := whose_regions(tuple(names), scale).rivals:
        answers = [Answer({"country": country}, _as_regions(names, country)) for country in rivals]
        if scale is not Scale.STATE:
            answers.append(Answer({"level": "country"}, _as_regions(names, "")))
        shown = listed([quoted(name) for name in names])
        raise faults.ask(f"{shown} under {quoted(heading)} can be read in more than one way.", answers)
    return None


def country_of_numbers(names: Sequence[str], heading: str, faults: FaultReporter) -> str | None:
    """Return "US" where numbers are FIPS codes by their heading, or are too many to be so by chance."""
    if not (("fips" in heading.lower() or len(names) >= MANY_NUMBERS) and _are_fips(names)):
        return None
    faults.infer(f"{quoted(heading)} holds US FIPS codes", country="US")
    return "US"


def _are_fips(names: Sequence[str]) -> bool:
    codes = [name for name in names if not is_aggregate(name) and name.upper() != "US"]
    if not codes or not all(code.isdecimal() for code in codes):
        return False
    states = [code for code in codes if len(code) <= 2]
    valid = sum(bool(counties.county(code)) for code in codes)
    return all(find(code, "US") for code in states) and valid >= CLEAR_SHARE * (len(codes) - len(states))


def _as_regions(names: Sequence[str], country: str) -> str:
    found = [entry.place.name for name in names if (entry := find(name, country))]
    nation = known(country)
    return f"{f'regions of {nation.name}' if nation else 'countries'}: {listed(found[:3])}"


def ask_about_namesakes(places: Mapping[str, Place], faults: FaultReporter) -> None:
    """Ask where a country's name, beside a few of its regions, can be the nation or the region of that name."""
    ids = {place.id for place in places.values()}
    with_regions = {place.parent.id for place in places.values() if place.tier is Tier.REGION and place.parent}
    for name, place in places.items():
        if place.id not in with_regions:
            continue
        if (region := namesake(name, place)) and region.id not in ids:
            answers = [
                Answer({"rename": {name: place.id}}, "the whole country"),
                Answer({"rename": {name: region.id}}, "the region of that name"),
            ]
            raise faults.ask(f"{quoted(name)} is both a country and one of its regions.", answers)
