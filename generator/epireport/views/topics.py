"""How the heading and the words of a page's topic are declared."""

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

    title: Phrase | Callable[[Subject], Phrase]
    text: Callable[[Subject], Iterable[str]] = _no_sentences
    notes: Callable[[Subject], Iterable[str]] = _no_sentences

    def title_for(self, subject: Subject) -> Phrase:
        return self.title if isinstance(self.title, Phrase) else self.title(subject)
