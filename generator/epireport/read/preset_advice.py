"""The question of whether a file is a publisher's feed, which only its preset reads rightly."""

from collections.abc import Collection, Iterable, Sequence
from functools import cache

from epireport.model.diseases import is_same
from epireport.read.faults import FaultReporter, Lines
from epireport.read.headings import key
from epireport.read.questions import Answer
from epireport.read.source import TOTALS, Source, preset_names


def ask_for_preset(names: Sequence[str], problem: str, lines: Lines, source: Source, faults: FaultReporter) -> None:
    """Raise a question that offers the presets of a header which cannot be read without one. There may be none."""
    if not source.preset and (presets := _feeds_with(names, source)):
        raise faults.ask(f"{problem} It looks like a publisher's file.", _answers(presets), lines)


def compare_with_presets(
    names: Sequence[str], read_as_new: Collection[str], across: bool, source: Source, faults: FaultReporter
) -> None:
    """A publisher's file can pass for a user's own, though its figures are running totals or its dates a day late.

    `read_as_new` holds the headings that would be read as new events, and `across` tells whether figures run across.
    """
    presets = _feeds_with(names, source)
    for preset in presets:
        totals = {key(heading) for role in TOTALS for heading in preset.columns.get(role, ())}
        if totals & set(map(key, read_as_new)) or (across and preset.values in TOTALS):
            raise faults.ask("looks like a publisher's file of running totals.", _answers(presets))
        if preset.date_shift:
            fix = faults.written(preset=preset.preset)
            faults.warn(f"its dates are taken as they stand. It looks like {preset.name}'s file: read it with {fix}.")


def has_headings(names: Iterable[str], wanted: Iterable[str]) -> bool:
    """Tell whether a header has every wanted heading. One that is written "A | B" may be either."""
    present = set(map(key, names))
    return all(any(key(spelling) in present for spelling in heading.split(" | ")) for heading in wanted)


def _feeds_with(names: Sequence[str], source: Source) -> list[Source]:
    """Return the presets of the source's disease that explain the most of a header."""
    present = set(map(key, names))
    fitting = [
        (sum(any(key(heading) in present for heading in headings) for headings in preset.columns.values()), preset)
        for preset in (_feeds() if source.recognise else ())
        if _may_count(preset, source.disease) and has_headings(names, _needed(preset))
    ]
    most = max((explained for explained, _ in fitting), default=0)
    return [preset for explained, preset in fitting if explained == most]


def _may_count(preset: Source, disease: str | None) -> bool:
    return not disease or any(name and is_same(name, disease) for name in (preset.disease, *preset.diseases))


def _needed(preset: Source) -> list[str]:
    """Return the headings that every file of a preset has."""
    columns = [" | ".join(names) for role, names in preset.columns.items() if names and role not in preset.optional]
    filtered = [*preset.filters, *(name for choice in preset.choices for name in choice.filters)]
    terms = [term for heading in columns for term in heading.split(" + ")]
    return [*preset.identified_by, *terms, *(name for name in filtered if name not in preset.optional)]


@cache
def _feeds() -> list[Source]:
    presets = (Source(preset=name).resolved() for name in preset_names())
    return [preset for preset in presets if preset.url and len(_needed(preset)) > 2]


def _answers(presets: Sequence[Source]) -> list[Answer]:
    return [Answer({"preset": preset.preset}, _meaning(preset)) for preset in presets]


def _meaning(preset: Source) -> str:
    counted = preset.measure or (preset.values or "it").removeprefix("total_")
    return f"as {preset.name} publishes {counted}"
