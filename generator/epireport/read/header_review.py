"""Warnings on a header that can be read: what had to be assumed, and what looks like a mistyped heading."""

from difflib import get_close_matches

from epireport.model.measures import EVENTS
from epireport.read.faults import FaultReporter, quoted
from epireport.read.header import Header
from epireport.read.headings import key, role_of
from epireport.read.preset_advice import compare_with_presets
from epireport.read.source import Source


def review(header: Header, source: Source, faults: FaultReporter) -> None:
    if not (source.columns or source.values or source.labels):
        read_as_new = [header.names[at] for role in EVENTS for at in header.roles.get(role, ())]
        compare_with_presets(header.names, read_as_new, bool(header.across), source, faults)
    if header.across and not (source.values or "indicator" in header.roles):
        faults.warn(f"the figures were read as new {source.measure or 'cases'}. Set `values` to say what they are.")
    for name in header.names if not (header.across or source.columns or source.labels) else ():
        absent = [role for role in (*EVENTS, "population") if not {role, f"total_{role}"} & set(header.roles)]
        if not role_of(name) and (near := get_close_matches(key(name), absent, n=1, cutoff=0.8)):
            faults.warn(f"the column {quoted(name)} was not read. Did you mean '{near[0]}'?", [header.row + 1])
