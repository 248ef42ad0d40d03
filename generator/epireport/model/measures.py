"""The table of what a series can measure. Readers, sums, forecasts, pages and exports all go by it."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from epireport.model.phrase import Phrase, PluralPhrase


class Kind(StrEnum):
    """How a measure adds up over time."""

    EVENTS = "events"
    """What happened in a period. Periods add up, and a publisher's correction can be negative."""
    LEVEL = "level"
    """The state on a day. Periods do not add up."""


class Unit(StrEnum):
    COUNT = "count"
    PERCENT = "percent"


class Pooling(StrEnum):
    """How a measure adds up over places."""

    SUM = "sum"
    NEVER = "never"


@dataclass(frozen=True)
class Measure:
    name: str
    """The heading of its column in users' tables, and its key in the config and the data files."""
    kind: Kind
    noun: Phrase
    counted: PluralPhrase | None = None
    """The noun as it stands after a number."""
    unit: Unit = Unit.COUNT
    pooling: Pooling = Pooling.SUM
    signed: bool = False
    """Whether a level can be below zero."""
    lasting: bool = False
    """Whether a level's last value stays true, or nearly, however old it is."""
    seldom_published: bool = False
    """Whether an old value says nothing about its source having stopped."""
    hub_target: str = ""
    """The name that forecast hubs give to a week of it."""

    @property
    def may_be_negative(self) -> bool:
        return self.signed or self.kind is Kind.EVENTS


_TABLE = (
    Measure("cases", Kind.EVENTS, Phrase("cases"), PluralPhrase("case", "cases"), hub_target="wk inc case"),
    Measure("deaths", Kind.EVENTS, Phrase("deaths"), PluralPhrase("death", "deaths"), hub_target="wk inc death"),
    Measure(
        "admissions",
        Kind.EVENTS,
        Phrase("hospital admissions"),
        PluralPhrase("hospital admission", "hospital admissions"),
        hub_target="wk inc hosp",
    ),
    Measure(
        "icu_admissions",
        Kind.EVENTS,
        Phrase("intensive care admissions"),
        PluralPhrase("intensive care admission", "intensive care admissions"),
        hub_target="wk inc icu",
    ),
    Measure("hospital", Kind.LEVEL, Phrase("patients in hospital")),
    Measure("icu", Kind.LEVEL, Phrase("patients in intensive care")),
    Measure("beds", Kind.LEVEL, Phrase("hospital beds"), lasting=True, seldom_published=True),
    Measure("icu_beds", Kind.LEVEL, Phrase("intensive care beds"), lasting=True, seldom_published=True),
    Measure("vaccinated", Kind.LEVEL, Phrase("people vaccinated"), lasting=True),
    Measure("fully_vaccinated", Kind.LEVEL, Phrase("people fully vaccinated"), lasting=True),
    Measure("mobility", Kind.LEVEL, Phrase("mobility"), unit=Unit.PERCENT, pooling=Pooling.NEVER, signed=True),
)

MEASURES: Mapping[str, Measure] = {measure.name: measure for measure in _TABLE}
EVENTS = tuple(measure.name for measure in _TABLE if measure.kind is Kind.EVENTS)
"""The names of the measures that count events. A section leads with the first of them that it has."""
