"""What the operator is told of a report's data. It is in English, whatever the readers' language."""

from collections.abc import Iterable, Sequence

from epireport.errors import ReportError
from epireport.model.notes import FlagKind
from epireport.model.place import Place
from epireport.report.gather import Project
from epireport.report.section_warnings import (
    FileFault,
    OddFigures,
    SectionWarning,
    StalePlaces,
    StaleSource,
    ToldToReaders,
)
from epireport.report.value import SectionReport
from epireport.wording import formats
from epireport.wording.language import ENGLISH, using_language
from epireport.wording.notes import in_english, sentence

DECLARED = (FlagKind.REMARK, FlagKind.INCOMPLETE, FlagKind.MOVED)
"""Flags of these kinds say what a preset declares or the reader did, and are no fault."""


def warning_lines(sections: Iterable[SectionReport]) -> list[str]:
    """Word the warnings of some sections, without repeats."""
    return list(dict.fromkeys(line for section in sections for line in _lines(section, section.warnings)))


def findings(section: SectionReport) -> list[str]:
    """List every fault in a section's data, however old, as `epireport check` prints them."""
    lines = _lines(section, [warning for warning in section.warnings if not isinstance(warning, OddFigures)])
    for report in section.places:
        where = f"Section '{section.id}', {report.place.name}"
        if report.situation.stale:
            lines.append(f"{where}: stale, with no data since {report.situation.date}.")
        for measure, series in report.data.series.items():
            for flag in (flag for flag in series.flags if flag.kind not in DECLARED):
                lines.append(f"{where}, {measure}, {flag.day or 'undated'}, {flag.kind}: {in_english(flag.note)}")
    return lines


def require_data(project: Project, sections: Sequence[SectionReport]) -> None:
    """Stop, with every reason that is known, if no section has any data."""
    if all(section.unavailable for section in sections):
        spans = (
            f"{file.url or file.path} runs from {file.feed.first_day} to {file.feed.last_day}."
            for file in project.files
            if file.feed
        )
        reasons = dict.fromkeys([*warning_lines(sections), *spans])
        raise ReportError("\n".join([f"There are no data for {project.day}. Check the sources and --date.", *reasons]))


def _lines(section: SectionReport, warnings: Iterable[SectionWarning]) -> list[str]:
    with using_language(ENGLISH):
        lines = [_line(f"Section '{section.id}':", warning) for warning in warnings]
    if section.unavailable:
        lines.append(f"Section '{section.id}' is unavailable. {in_english(section.unavailable)}")
    return lines


def _line(where: str, warning: SectionWarning) -> str:
    match warning:
        case FileFault(message):
            return message
        case ToldToReaders(note, detail):
            return f"{where} {sentence(note)} {detail or ''}".strip()
        case StaleSource(name, last_day):
            return f"{where} the data from {name} are stale: they end on {formats.day(last_day)}."
        case StalePlaces(places):
            return f"{where} no recent data for {_names(places)}."
        case OddFigures(places):
            return f"{where} recent figures look odd for {_names(places)}. `epireport check` lists them."


def _names(places: Iterable[Place]) -> str:
    return formats.listed([place.name for place in places])
