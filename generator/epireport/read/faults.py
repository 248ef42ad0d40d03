"""Errors and warnings on a file, each of which names the file and the line."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from epireport.errors import ReportError
from epireport.read.questions import Answer, Dialect, Keys, Question, written_keys

Lines = Sequence[int] | NDArray[np.integer]
MOST_LISTED = 6
TOLERATED_SHARE = 0.01
"""This share of a publisher's rows may be faulty before the whole file is refused."""


@dataclass(frozen=True)
class Inference:
    """Something that a file's contents settled, though nothing declared it."""

    clause: str
    """This is short, with no capital or full stop: "weeks are MMWR, as 2025 has a week 53"."""
    keys: Keys
    """A source with these keys is read the same way, with nothing left to infer."""


@dataclass
class FaultReporter:
    """Makes the errors and questions, and collects the warnings and inferences, on one file."""

    label: str
    """Messages call the file by this name."""
    published: bool = False
    """This is true for a publisher's file, which the user cannot mend."""
    dialect: Dialect = Dialect.CONFIG
    any_unit: bool = False
    """This is true for a command whose results are in the file's own unit, whatever that is."""
    every_disease: bool = False
    """This is true if the file's other diseases are being read too, so that their rows are not left out."""
    warnings: list[str] = field(default_factory=list)
    inferences: list[Inference] = field(default_factory=list)

    def error(self, message: str, lines: Lines = ()) -> ReportError:
        return ReportError(self._located(message, lines))

    def ask(
        self, problem: str, answers: Sequence[Answer], lines: Lines = (), kind: type[Question] = Question
    ) -> Question:
        """Return the question to raise. `problem` is a whole sentence, and the likeliest answer comes first."""
        return kind(self._located(problem, lines), answers, self.dialect)

    def infer(self, clause: str, **keys: object) -> None:
        if (inference := Inference(clause, keys)) not in self.inferences:
            self.inferences.append(inference)

    def written(self, **keys: object) -> str:
        """Return keys as this user would give them, for the fix in a message."""
        return written_keys(keys, self.dialect)

    def warn(self, message: str, lines: Lines = ()) -> None:
        if (sentence := self._located(message, lines)) not in self.warnings:
            self.warnings.append(sentence)

    def reject(self, problem: str, fix: str, lines: Lines, rows: int) -> None:
        """Refuse the file, unless it is a publisher's and few of its `rows` are at fault: those are left out."""
        if not self.published or len(lines) > max(1, TOLERATED_SHARE * rows):
            raise self.error(f"{problem} {fix}", lines)
        self.warn(f"{problem} It is left out.", lines)

    def _located(self, message: str, lines: Lines) -> str:
        if not len(lines):
            return f"{self.label}: {message}"
        others = len(np.unique(lines)) - 1
        return f"{self.label}, line {lines[0]}{f' (and {others:,} more)' if others else ''}: {message}"


def quoted(text: str) -> str:
    """Return a cell as a message shows it: short, and without control characters."""
    shown = "".join(char if char.isprintable() else "?" for char in text[:60])
    return f"'{shown}{'…' if len(text) > 60 else ''}'"


def listed(names: Sequence[str]) -> str:
    """Write names as a message lists them: "A", "A and B", or "A, B, C, D, E and 7 others"."""
    *first, last = (
        names if len(names) <= MOST_LISTED else [*names[: MOST_LISTED - 1], f"{len(names) - MOST_LISTED + 1:,} others"]
    )
    return f"{', '.join(first)} and {last}" if first else last
