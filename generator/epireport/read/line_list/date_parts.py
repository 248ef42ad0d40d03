"""Line lists that give each case's week or month, or its date in several columns."""

from collections.abc import Sequence
from dataclasses import replace

from epireport.read.calendars.date_columns import with_whole_dates
from epireport.read.calendars.date_headings import role_by_heading, spaced
from epireport.read.faults import FaultReporter
from epireport.read.line_list import words
from epireport.read.source import Source
from epireport.read.table import Table

PART = "part of date:"
"""The role of a column that holds a part of the date is this and the part."""
_DAY = {"day", "dia", "jour", "tag"}
_LONGER = ("week", "month", "year")


def parts_by_kind(names: Sequence[str]) -> dict[str, dict[str, int]]:
    """Return the columns of each kind of date, the finest part first: "onset week" is the week of the onset."""
    found: dict[str, dict[str, int]] = {}
    for at, name in enumerate(names):
        if part := _part(name):
            kind = words.date_kind(name) or "date"
            found.setdefault(kind, {}).setdefault(part, at)
    year = {part: at for part, at in found.get("date", {}).items() if part == "year"}
    return {kind: parts for kind, own in found.items() if (parts := _finest(year | own))}


def _part(heading: str) -> str | None:
    said = spaced(heading).split()
    if (role := role_by_heading(heading)) in _LONGER:
        return role
    named = [part for word in said if (part := "day" if word in _DAY else role_by_heading(word)) in ("day", *_LONGER)]
    return named[0] if len(named) == 1 and words.date_kind(heading) else None


def _finest(parts: dict[str, int]) -> dict[str, int]:
    for wanted in (("day", "month", "year"), ("week", "year"), ("month", "year"), ("week",), ("month",)):
        if set(wanted) <= set(parts):
            return {part: parts[part] for part in wanted}
    return {}


def with_parts_joined(table: Table, source: Source, faults: FaultReporter) -> Table:
    """Return the table with whole dates in the place of the finest of their parts."""
    parts = {role.removeprefix(PART): role for role in table.columns if role.startswith(PART)}
    if not parts:
        return table
    finest = next(iter(parts.values()))
    columns = {part: table.columns[role] for part, role in parts.items()} | {"date": table.columns[finest]}
    headings = {part: table.headings[role] for part, role in parts.items()}
    headings["date"] = "day" if "day" in parts else table.headings[finest]
    joined, _ = with_whole_dates(columns, headings, source, faults)
    dated = [
        role for role in table.columns if role.startswith("date") and table.headings[role] == table.headings[finest]
    ]
    return replace(table, columns=table.columns | dict.fromkeys(dated, joined["date"]))
