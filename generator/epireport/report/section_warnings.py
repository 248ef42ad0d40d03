"""What the operator should know of a section's data. `data_warnings` puts these into English."""

from dataclasses import dataclass
from datetime import date

from epireport.model.notes import Note
from epireport.model.place import Place


@dataclass(frozen=True)
class ToldToReaders:
    """Readers get this note too, such as on a failed download or a place without data."""

    note: Note
    detail: str | None = None
    """This adds, for the operator alone, what exactly is wrong and the fix."""


@dataclass(frozen=True)
class FileFault:
    """The table reader found a fault. Its message names the file and the line."""

    message: str


@dataclass(frozen=True)
class StaleSource:
    """All of a source's figures ended too long ago."""

    name: str
    last_day: date


@dataclass(frozen=True)
class StalePlaces:
    """Some places have stopped reporting, though their source goes on."""

    places: tuple[Place, ...]


@dataclass(frozen=True)
class OddFigures:
    """Some places have a recent gap, backlog or correction."""

    places: tuple[Place, ...]


SectionWarning = ToldToReaders | FileFault | StaleSource | StalePlaces | OddFigures
