"""How well the alerts do in simulations. `benchmarks/alerts.py` writes the figures that all pages and docs give."""

import json
import math
from functools import cache
from pathlib import Path
from typing import NamedTuple

from epireport.wording.messages import gettext

FIGURES = Path(__file__).with_name("alert_accuracy.json")
HISTORIES = {
    "years": "Four years of weeks",
    "weeks": "Some months of weeks",
    "days": "Some months of days",
    "few_days": "Under ten weeks of days",
}
MODELS = {"farrington": "Textbook Farrington", "ears-c2": "Textbook EARS C2"}


class Accuracy(NamedTuple):
    """One row of the simulation's results."""

    history: str
    model: str
    series: int | None
    """How many series the default tested together."""
    false_alarms: float
    """For each 100 series-weeks without an outbreak."""
    caught: float
    """The percentage of outbreaks with an alarm."""


@cache
def measured() -> list[Accuracy]:
    return [Accuracy(**row) for row in json.loads(FIGURES.read_text(encoding="utf-8"))]


def accuracy_sentence(history: str, series: int) -> str:
    """The figures of the simulation that is most like a section with this history and so many series."""
    rows = (row for row in measured() if row.history == history and row.series)
    row = min(rows, key=lambda row: abs(math.log((row.series or 1) / max(series, 1))))
    figures = {"false_alarms": row.false_alarms, "caught": row.caught / 100}
    if row.series == 1:
        return gettext(
            "On simulated counts, this method gave {false_alarms:plain} false alarms per 100 weeks, and caught "
            "{caught:whole_share} of outbreaks.",
            **figures,
        )
    return gettext(
        "On simulated counts, with {series} series tested together, this method gave {false_alarms:plain} false alarms "
        "per 100 weeks in each, and caught {caught:whole_share} of outbreaks.",
        series=row.series,
        **figures,
    )


def markdown_table() -> str:
    """The table of the manual and of the bundled methods page, which is translated with that page."""
    lines = ["| History | Method | False alarms per 100 series-weeks | Outbreaks caught |", "|---|---|--:|--:|"]
    for row in measured():
        method = MODELS.get(row.model) or f"Default, {row.series} series"
        lines.append(f"| {HISTORIES[row.history]} | {method} | {row.false_alarms:g} | {row.caught}% |")
    return "\n".join(lines)
