"""The one error that users see without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class ReportError(Exception):
    """A fault that the user can mend. The message names the file, the place in it and the fix."""

    def __init__(self, message: str, status: int = 1) -> None:
        super().__init__(message)
        self.status = status


def suggest(name: str, valid: Iterable[str]) -> str:
    """Return a sentence that offers the valid name nearest to a wrong one, or lists some where none is near."""
    names = sorted(valid)
    lowered = {choice.lower(): choice for choice in names}
    if near := get_close_matches(name.lower(), lowered, n=1, cutoff=0.55):
        return f"Did you mean '{lowered[near[0]]}'?"
    if not names:
        return "There is none to choose from."
    return f"Choose from: {', '.join(names[:12])}{', …' if len(names) > 12 else '.'}"
