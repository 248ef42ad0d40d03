"""The result of an analysis that the data cannot support."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Unavailable:
    reason: str
    """A whole sentence for the reader."""
