"""Running the analyses that apply to a section and its places."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from epireport.analyses.analysis import AnalysedSection, Analysis
from epireport.analyses.registry import ANALYSES
from epireport.report.value import PlaceReport


def analysed(
    section: AnalysedSection, places: Sequence[PlaceReport], *, cheap: bool
) -> tuple[AnalysedSection, list[PlaceReport]]:
    """The section and its places with the results of the cheap analyses, or with those of all the others."""
    for analysis in (analysis for analysis in ANALYSES if analysis.cheap == cheap):
        section, places = run(analysis, section, places)
    return section, list(places)


def run(
    analysis: Analysis[Any, Any], section: AnalysedSection, places: Sequence[PlaceReport]
) -> tuple[AnalysedSection, list[PlaceReport]]:
    """The section and its places with the results of one analysis, wherever it applies."""
    places, applies = list(places), analysis.applies
    if not applies.to_section(section.disease, section.measure, section.pages):
        for row, place in enumerate(places):
            if applies.otherwise and applies.explains_absence(place):
                places[row] = replace(place, notes=(*place.notes, applies.otherwise))
        return section, places
    rows = [row for row, place in enumerate(places) if applies.to_place(place)]
    if analysis.for_places and rows:
        for row, result in zip(rows, analysis.for_places([places[row] for row in rows], section), strict=True):
            places[row] = _with_result(places[row], analysis, result)
    if analysis.for_section:
        result = analysis.for_section([places[row] for row in rows], section)
        section = replace(section, results={**section.results, analysis.name: result})
    return section, places


def _with_result(place: PlaceReport, analysis: Analysis[Any, Any], result: Any) -> PlaceReport:
    """Only cheap analyses add to the place's notes, so that a build and `epireport indicators` give the same ones."""
    notes = getattr(result, "notes", ()) if analysis.cheap else ()
    return replace(place, results={**place.results, analysis.name: result}, notes=(*place.notes, *notes))
