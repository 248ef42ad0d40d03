"""The time from one case to those that it causes."""

from dataclasses import dataclass

LONGEST_DAYS = 60


@dataclass(frozen=True)
class SerialInterval:
    mean: float
    sd: float
    """Both are in days."""
    source: str = ""
    """The study that gave the figures."""

    def __post_init__(self) -> None:
        if not (1 < self.mean <= LONGEST_DAYS and 0.1 <= self.sd <= LONGEST_DAYS):
            raise ValueError(
                f"a serial interval needs a mean of over 1 day and a standard deviation of 0.1 or more, "
                f"both at most {LONGEST_DAYS} days"
            )
