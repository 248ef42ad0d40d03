"""How far a section's data can be trusted: its sources' dates for readers, and warnings for the operator."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from epireport.fetch.urls import file_name
from epireport.model.notes import FAULTS
from epireport.model.series import PlaceData
from epireport.quality.renames import renamed
from epireport.quality.verdicts import is_stale
from epireport.report.inputs import Inputs, Supply
from epireport.report.value import Credit, PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.formats import listed
from epireport.wording.notes import sentence, sentences

EXPECTED = ("note", "incomplete", "moved")
"""The kinds of flag that a preset declares, and that are no fault."""
CHECK = "`epireport check` lists them."
STANDING = ("beds", "icu_beds")
"""Measures that are published rarely and stay true."""


def credit(supply: Supply, ids: set[str], day: date, stale_after: int | None) -> Credit:
    source = supply.source
    places = [data for data in supply.feed.at(day) if data.place.id in ids] if supply.feed else []
    series = [each for data in places for each in data.series.values()]
    ends = [each.end for each in series] + [data.sequences.dates[-1] for data in places if data.sequences]
    changing = [each for each in series if each.measure not in STANDING]
    stale = bool(changing) and all(is_stale(each, day, stale_after or source.stale_after) for each in changing)
    return Credit(
        name=source.name or (Path(source.path).name if source.path else file_name(source.url or "Own data")),
        credit=source.credit,
        licence=source.licence,
        homepage=source.homepage,
        url=supply.copy.url,
        last_day=max(ends, default=None),
        stale=stale,
        problem=supply.copy.problem,
        note=source.note,
    )


def absences(inputs: Inputs, places: Sequence[PlaceData]) -> Iterator[str]:
    """Sentences on places that the config lists without data, or that seem to have changed their name."""
    ids = {data.place.id for data in places}
    if missing := [place.name for place in inputs.wanted(places) if place.id not in ids]:
        yield f"There are no data for {listed(missing)}."
    yield from sentences(renamed(places))


def warnings(inputs: Inputs, credits: Sequence[Credit], places: Sequence[PlaceReport]) -> Iterator[str]:
    where = f"Section '{inputs.section.id}':"
    for supply, shown in zip(inputs.supplies, credits, strict=True):
        if supply.copy.problem:
            yield f"{where} {supply.copy.problem} {supply.copy.detail or ''}".strip()
        if supply.copy.feed:
            yield from supply.copy.feed.warnings
        if shown.stale and shown.last_day:
            yield f"{where} the data from {shown.name} are stale: they end on {formats.day(shown.last_day)}."
    stale = [each.place.name for each in places if each.situation.stale]
    if stale and not credits[0].stale:
        yield f"{where} no recent data for {listed(stale)}."
    current = (each for each in places if not each.situation.stale)
    if odd := [each.place.name for each in current if any(flag.kind in FAULTS for flag in each.flags)]:
        yield f"{where} recent figures look odd for {listed(odd)}. {CHECK}"


def findings(section: SectionReport) -> Iterator[str]:
    """Every fault in a section's data, however old."""
    yield from (each for each in section.warnings if not each.endswith(CHECK))
    for each in section.places:
        where = f"Section '{section.id}', {each.place.name}"
        if each.situation.stale:
            yield f"{where}: stale, with no data since {each.situation.date}."
        for measure, series in each.data.series.items():
            for flag in (flag for flag in series.flags if flag.kind not in EXPECTED):
                yield f"{where}, {measure}, {flag.day or 'undated'}, {flag.kind}: {sentence(flag.note)}"
