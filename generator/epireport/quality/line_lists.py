"""What readers must know of counts that come from a line list."""

from epireport.model.line_lists import DEATH
from epireport.model.notes import Flag, FlagKind, Note
from epireport.model.series import Series


def list_flags(series: Series) -> tuple[Flag, ...]:
    """Which date the events are counted by, and how many lack it."""
    notes = []
    if series.dated_by:
        by_case = series.measure == "deaths" and series.dated_by != DEATH
        notes.append(Note("deaths_dated_by_case" if by_case else f"dated_by_{series.dated_by}"))
    if undated := int(sum(series.undated.values())):
        notes.append(Note("undated", measure=series.measure, count=undated))
    return tuple(Flag(FlagKind.REMARK, None, note) for note in notes)
