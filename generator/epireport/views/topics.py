"""The sentences that a topic has besides its charts and tables."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from epireport.model.phrase import Phrase

Subject = TypeVar("Subject")


def _no_sentences(subject: object) -> tuple[str, ...]:
    return ()


@dataclass(frozen=True)
class TopicWords(Generic[Subject]):
    """The words of one topic, for the report of a place or of a section.

    A topic is shown if it has a chart, a table or a note. Text alone does not bring it onto the page.
    """

    text: Callable[[Subject], Iterable[str]] = _no_sentences
    notes: Callable[[Subject], Iterable[str]] = _no_sentences
    other_title: Callable[[Subject], Phrase | None] = lambda subject: None
    """Gives a heading in place of the declared one, where that would promise what is not there."""
