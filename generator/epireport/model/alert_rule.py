"""A rule of the config that raises an alert."""

from typing import NamedTuple


class Rule(NamedTuple):
    """An alert for so many events within a span, whatever is usual."""

    threshold: int
    measure: str
    length: int
    unit: str
    """The span is `length` of these: "day", "week" or "month"."""
    place: str | None = None
    """The id or name of the only place that it is for."""
    stratum: str = ""
    """The group that it is for, as the data files write it."""

    @property
    def model(self) -> str:
        """Its name in alerts.csv, such as "rule-3-cases-4-weeks"."""
        return f"rule-{self.threshold}-{self.measure}-{self.length}-{self.unit}s"
