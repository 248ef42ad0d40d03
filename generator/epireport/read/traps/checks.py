"""The checks that a table's figures mean what their headings say, in the order in which they must run."""

from collections.abc import Mapping

import pandas as pd

from epireport.model.measures import MEASURES
from epireport.model.notes import Flag, FlagKind, Note
from epireport.read.faults import FaultReporter
from epireport.read.source import USUAL_SCALES, Source
from epireport.read.traps.fractions import fractional_counts
from epireport.read.traps.resets import without_resets
from epireport.read.traps.running_totals import ask_about_totals, without_false_totals
from epireport.read.traps.unfinished import without_unfinished

Flags = list[tuple[int, str, Flag]]
"""Each flag comes with its place's position and its measure."""


def past_traps(
    rows: pd.DataFrame, headings: Mapping[str, str], source: Source, faults: FaultReporter
) -> tuple[pd.DataFrame, Flags]:
    """Return the rows with each column under its true role. A published feed's preset has settled what they hold."""
    renamed = {role: true_role for role, true_role in source.read_as.items() if role in rows and role != true_role}
    rows = rows.drop(columns=[role for role in renamed.values() if role in rows and role not in renamed])
    rows = rows.rename(columns=renamed)
    for ratio, per in source.per.items():
        if ratio in rows:
            rows[ratio] = (rows[ratio] * USUAL_SCALES[ratio] / per).round(10)
    flags: Flags = []
    if "incomplete" in rows:
        rows, by_place = without_unfinished(rows, faults)
        flags += [(place, measure, flag) for place, flag in by_place.items() for measure in MEASURES]
    if not faults.published:
        rows = without_false_totals(rows, headings, source, faults)
        for measure in fractional_counts(rows, headings, source, faults):
            doubt = Flag(FlagKind.REMARK, None, Note("fractions", measure=measure))
            flags += [(place, measure, doubt) for place in rows["place"].unique().tolist()]
        ask_about_totals(rows, headings, source, faults)
    return without_resets(rows, source, faults), flags
