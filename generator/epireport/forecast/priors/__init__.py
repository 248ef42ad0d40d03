"""The ensemble's starting values, learned from other outbreaks by the `learn_` scripts in `benchmarks/`."""

from dataclasses import dataclass

Table = dict[str, tuple[float, ...]]
"""One number for each standard window, by name."""


@dataclass(frozen=True)
class Prior:
    trends: Table
    """The coefficient of each signal."""
    doubts: Table
    """The weight of each source of error."""
    shape: Table
    """Each quantile of the error over its scale."""
