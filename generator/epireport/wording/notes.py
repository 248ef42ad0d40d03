"""From a note's code and values to its sentence."""

from collections.abc import Iterable
from typing import Any

from epireport.analyses import registry
from epireport.model.notes import REMARK, Note
from epireport.wording import forecast_notes, line_list_notes, quality_notes, source_notes
from epireport.wording.language import ENGLISH, current_language, using_language
from epireport.wording.messages import say

_TABLES = (quality_notes.PHRASES, forecast_notes.PHRASES, source_notes.PHRASES, line_list_notes.PHRASES, registry.NOTES)
PHRASES = registry.without_clashes(pair for table in _TABLES for pair in table.items())


def sentence(note: Note) -> str:
    if note.code == REMARK:
        return current_language().translations.gettext(note.value("text"))
    return say(PHRASES[note.code], **{name: _worded(value) for name, value in note.values})


def sentences(notes: Iterable[Note]) -> tuple[str, ...]:
    """The sentence of each note, without repeats."""
    return tuple(dict.fromkeys(map(sentence, notes)))


def in_english(note: Note) -> str:
    """The sentence as the operator gets it, whatever the readers' language."""
    with using_language(ENGLISH):
        return sentence(note)


def _worded(value: Any) -> Any:
    if type(value) is tuple:
        return tuple(map(_worded, value))
    return sentence(value) if isinstance(value, Note) else value
