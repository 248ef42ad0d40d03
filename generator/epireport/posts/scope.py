"""What a call sees: the report's sections and places, as of one date."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from epireport.errors import ReportError, suggest
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.model.place import TOTAL, Place
from epireport.places import known, resolve
from epireport.places.own import unknown
from epireport.places.spelling import name_key
from epireport.report.compile import compiled, measured
from epireport.report.gather import Project
from epireport.report.inputs import Inputs
from epireport.report.value import Past, PlaceReport, Report, SectionReport
from epireport.wording.messages import say
from epireport.wording.notes import sentence

MEASURED, FORECAST, SCORED = range(3)
"""How much of a section a call needs. Each takes longer than the one before."""


class Missing(Exception):
    """A sound call whose data are not there. The reason is a phrase with its values, or an analysis's note."""

    def __init__(self, reason: Phrase | Note, /, **values: Any) -> None:
        self.reason, self.values = reason, values

    def __str__(self) -> str:
        """The reason as a sentence in the language in force."""
        if not isinstance(self.reason, Phrase):
            return sentence(self.reason)
        values = {name: sentence(value) if isinstance(value, Note) else value for name, value in self.values.items()}
        return say(self.reason, **values)


@dataclass
class Scope:
    project: Project
    report: Report
    day: date
    _sections: dict[str, tuple[int, SectionReport]] = field(default_factory=dict)

    def section(self, name: str | None, depth: int = MEASURED) -> SectionReport:
        """The section with this id or title; the first if none is named."""
        inputs = self._inputs(name)[0]
        id = inputs.section.id
        if self.day == self.report.date:
            self._sections[id] = SCORED, self._today(inputs)
        elif id not in self._sections or self._sections[id][0] < depth:
            given = inputs, self.project.config, self.day
            report = measured(*given) if depth == MEASURED else compiled(*given, Past() if depth == SCORED else None)
            self._sections[id] = depth, report
        section = self._sections[id][1]
        if section.unavailable:
            raise Missing(Phrase("{section} has no data as of {day}."), section=section.title, day=self.day)
        return section

    def place(self, name: str | None, section: str | None, depth: int = MEASURED) -> tuple[SectionReport, PlaceReport]:
        """A place in the first section that has it. Without a name, the place that stands for the section."""
        if name is None:
            found = self.section(section, depth)
            if not found.whole:
                raise Missing(Phrase("{section} has no total, and no place is named."), section=found.title)
            return found, found.whole
        id, wanted = self._locate(name, section)
        found = self.section(id, depth)
        if place := next((member for member in found.everyone if member.place.id == wanted.id), None):
            return found, place
        raise Missing(Phrase("There are no data for {place} as of {day}."), place=wanted, day=self.day)

    def places(self, names: Sequence[str] | None, section: str | None) -> list[PlaceReport]:
        """The named places, or all of a section's."""
        if names is None:
            return list(self.section(section).parts)
        return list(dict.fromkeys(self.place(name, section)[1] for name in names))

    def _inputs(self, name: str | None) -> Sequence[Inputs]:
        sections = self.project.sections
        if name is None:
            return sections
        for key in ("id", "title"):
            if found := [inputs for inputs in sections if getattr(inputs.section, key).casefold() == name.casefold()]:
                return found
        raise ReportError(f"there is no section '{name}'. {suggest(name, (inputs.section.id for inputs in sections))}")

    def _today(self, inputs: Inputs) -> SectionReport:
        return next(section for section in self.report.sections if section.id == inputs.section.id)

    def _members(self, section: str | None) -> Iterator[tuple[str, Place]]:
        """Places that the config lists count without data too, so that an outage never moves a call to another feed."""
        for inputs in self._inputs(section):
            today = self._today(inputs)
            places = [member.place for member in today.everyone] + inputs.wanted(
                [member.data for member in today.places]
            )
            if inputs.section.total and not today.total:
                places.append(Place(TOTAL, today.title))
            yield from ((today.id, place) for place in places)

    def _locate(self, name: str, section: str | None) -> tuple[str, Place]:
        members = list(self._members(section))
        if found := _match(name, members, regional=section is not None):
            return found
        sections = [self._today(inputs) for inputs in self._inputs(section)]
        if any(
            searched.unavailable or any(not credit.last_day for credit in searched.credits) for searched in sections
        ):
            raise Missing(Phrase("No source that is available has data for {place}."), place=name)
        names = {spelling for _, place in members for spelling in (place.name, place.id, *place.aliases)}
        within = f"section '{sections[0].id}'" if section else "this report"
        raise ReportError(f"there is no place '{name}' in {within}. {suggest(name, names)}")


def _match(name: str, members: Sequence[tuple[str, Place]], regional: bool) -> tuple[str, Place] | None:
    """By its own name or id, then by any name in the registry. A country's code is not taken for a region's."""
    exact, loose, anywhere = name.strip().casefold(), name_key(name), resolve(name)
    countries = dict.fromkeys(place.country.id for _, place in members if place.parent and place.country)
    regions = {resolve(name, country).id for country in countries} if regional or not known(anywhere.id) else set()
    tests = (
        lambda place: exact in (place.id.casefold(), place.name.casefold()),
        lambda place: place.id == anywhere.id or (place.id == TOTAL and place.name == anywhere.name),
        lambda place: unknown(name).id in place.former_ids,
        lambda place: place.id in regions,
        lambda place: bool(loose) and loose in map(name_key, (place.name, *place.aliases)),
    )
    return next((member for test in tests for member in members if test(member[1])), None)


def chosen(name: str, valid: Sequence[str], kind: str) -> str:
    """One of the valid names, whatever its case and whether it has hyphens or underscores."""
    if found := next((option for option in valid if name_key(option) == name_key(name)), None):
        return found
    raise ReportError(f"there is no {kind} '{name}'. {suggest(name, valid)}")
