"""What a computation has to tell the reader, as a code and values. `wording.notes` has the sentences."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Any


@dataclass(frozen=True, init=False)
class Note:
    """`Note("no_report", measure="cases", when=period)`. Notes with the same code and values are equal.

    A value is a number, a date, a `Period`, a `Place`, another note, a user's text, or a tuple of one of these. One
    named `measure` is a measure's name, and one named `count` chooses between singular and plural.
    """

    code: str
    values: tuple[tuple[str, Any], ...]

    def __init__(self, code: str, /, **values: Any) -> None:
        object.__setattr__(self, "code", code)
        object.__setattr__(self, "values", tuple(sorted(values.items())))

    def value(self, name: str) -> Any:
        return dict(self.values)[name]


class FlagKind(StrEnum):
    """The values are the words that `epireport check` prints."""

    CORRECTION = "fall"
    BACKLOG = "dump"
    SPIKE = "spike"
    """A backlog that a correction took back."""
    GAP = "gap"
    SILENCE = "silent"
    """Zeros that stand for "not reported"."""
    INCOMPLETE = "incomplete"
    DUPLICATE = "duplicate"
    MOVED = "moved"
    REMARK = "note"
    """What the publisher says of its figures."""
    PARTIAL = "partial"
    STOPPED = "stopped"
    JOINED = "joined"
    COARSENED = "weekly"
    """The last four are about the members of a total."""


JUMPS = (FlagKind.CORRECTION, FlagKind.SPIKE, FlagKind.BACKLOG)
"""The kinds of flag that mark a count which belongs to other days."""
MISSING_REPORTS = (FlagKind.GAP, FlagKind.SILENCE)
FAULTS = (*JUMPS, *MISSING_REPORTS)


@dataclass(frozen=True)
class Flag:
    """A note on a series: something odd in the data, or something done to them."""

    kind: FlagKind
    day: date | None
    note: Note


REMARK = "remark"
"""The code of a note whose `text` a preset or a config wrote."""


def remark(text: str) -> Flag:
    """What a publisher says of its own figures."""
    return Flag(FlagKind.REMARK, None, Note(REMARK, text=text))
