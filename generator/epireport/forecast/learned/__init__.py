"""What the `learn_` scripts in `benchmarks/` learned from past outbreaks, as files named `NAME.DATE.SUFFIX`.

The date is the last day of the data behind a file. A forecast takes the newest file that had ended by its origin, so
that a backtest cannot know its own future.
"""

import json
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable

Table = dict[str, tuple[float, ...]]
"""One number for each standard window, by name."""


@dataclass(frozen=True)
class Prior:
    """The starting values of a regression."""

    trends: Table
    """The coefficient of each signal."""
    doubts: Table
    """The weight of each source of error."""
    shape: Table
    """Each quantile of the error over its scale."""


@cache
def editions(name: str) -> dict[date, Traversable]:
    """The files of one name, by the last day of their data."""
    found = (file for file in files(__name__).iterdir() if file.name.startswith(f"{name}."))
    return {date.fromisoformat(file.name.split(".")[1]): file for file in found}


def ended_by(name: str, origin: date) -> date | None:
    """The date of the newest file that holds nothing from after `origin`, if there is one."""
    return max((day for day in editions(name) if day <= origin), default=None)


def starting_values(name: str, origin: date) -> Prior:
    """A regression cannot do without them, so an origin that is older than every file takes the oldest."""
    return _prior(name, ended_by(name, origin) or min(editions(name)))


@cache
def _prior(name: str, until: date) -> Prior:
    tables = json.loads(editions(name)[until].read_text(encoding="utf-8"))
    return Prior(**{field: {key: tuple(row) for key, row in table.items()} for field, table in tables.items()})
