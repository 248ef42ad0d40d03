"""The result of an analysis that the data cannot support."""

from dataclasses import dataclass

from epireport.model.notes import Note


@dataclass(frozen=True)
class Unavailable:
    reason: Note
