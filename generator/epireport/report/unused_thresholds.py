"""The config's thresholds that no place gets, as those of a misspelt place."""

from collections.abc import Iterator, Sequence

from epireport.analyses.analysis import AnalysedPlace
from epireport.analyses.seasons.yardsticks import from_publisher, is_named
from epireport.config import Section
from epireport.report.section_warnings import FileFault


def unused_thresholds(section: Section, places: Sequence[AnalysedPlace]) -> Iterator[FileFault]:
    for name in section.thresholds.places if places else ():
        if not any(is_named(place.place, name) for place in places):
            yield FileFault(
                f"Section '{section.id}' has thresholds for '{name}', which is none of its places. "
                "Name the place as indicators.csv does."
            )
    given = ((place, from_publisher(section.thresholds, place.place, place.measure)) for place in places if place.lead)
    if unfit := [place.place.name for place, found in given if found and not found.limits]:
        yield FileFault(
            f"Section '{section.id}': the thresholds cannot be used for {len(unfit)} of its places, such as "
            f"{unfit[0]}. Give them in the unit of the leading measure. Rates suit counts too, given a population."
        )
