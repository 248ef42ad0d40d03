"""Known exports, such as DHIS2's and FluView's, are told by their header and read with their preset."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from epireport.read.cells import Grid
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import key
from epireport.read.publishers.download import Download
from epireport.read.publishers.registry import has_shape, tidier
from epireport.read.questions import Dialect, merged_keys
from epireport.read.source import COUNTS, Source, preset_names

TITLE_ROWS = 10
"""An export's header is among this many first rows."""


def recognised(
    grids: Iterable[Grid], source: Source, faults: FaultReporter, attachments: Mapping[str, bytes] | None = None
) -> tuple[list[Grid], Source]:
    """Return a known export as a tidy table, with the source that reads it. Any other file comes back as it was.

    `attachments` are the other files of its zip, by name.
    """
    grids = list(grids)
    if not (source.export or _may_be_recognised(source, faults)):
        return grids, source
    presets = [source] if source.export else _exports()
    for grid in grids:
        if found := identified(grid.head, presets):
            row, preset = found
            if not source.export:
                source = source.model_copy(update={"preset": preset.preset}).resolved()
                faults.infer(f"it is read as an export of {preset.name}", preset=preset.preset)
            tidy = tidier(source)(Download.of(grid, row, source, faults, attachments or {}))
            keys = merged_keys(tidy.keys, source.model_dump(exclude_unset=True))
            return [tidy.grid()], Source(**keys)
    if source.export:
        headings = ", ".join(quoted(heading.split(" | ")[0]) for heading in source.identified_by)
        raise faults.error(f"is not an export of {source.name}, whose header has {headings}. Leave out the preset.")
    return grids, source


def identified(head: Sequence[Sequence[str]], presets: Iterable[Source] | None = None) -> tuple[int, Source] | None:
    """Return the first of a table's rows that is a known export's header, and the preset of that export."""
    wanted = [(preset, _spellings(preset.identified_by)) for preset in presets or _exports()]
    for row, names in enumerate(head[:TITLE_ROWS]):
        present = {key(name) for name in names if not name[:1].isdigit()}
        for preset, headings in wanted:
            if all(present & spellings for spellings in headings) and has_shape(preset, head[row : row + 2]):
                return row, preset
    return None


def _may_be_recognised(source: Source, faults: FaultReporter) -> bool:
    """A config that already says where a file's dates or figures are keeps its own reading."""
    described = source.layout or {*COUNTS, "value", "indicator", "date"} & set(source.columns)
    return source.recognise and not source.preset and not (described and faults.dialect is Dialect.CONFIG)


@cache
def _spellings(headings: tuple[str, ...]) -> list[set[str]]:
    return [set(map(key, heading.split(" | "))) for heading in headings]


@cache
def _exports() -> list[Source]:
    return [preset for name in preset_names() if (preset := Source(preset=name).resolved()).export]
