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
    RATIO = "ratio"
    """A share, rate or concentration in a period. Neither periods nor places add up."""


class Unit(StrEnum):
    COUNT = "count"
    PERCENT = "percent"
    PER_100000 = "per_100000"
    CONCENTRATION = "concentration"


class Pooling(StrEnum):
    """How a measure adds up over places."""

    SUM = "sum"
    BY_DENOMINATOR = "by_denominator"
    """The mean, weighted by each place's tests, visits or people. Without those there is none."""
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
    denominator: bool = False
    """Whether it counts the effort behind a share, and so is no sign of the disease unless the user says so."""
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
    Measure("tests", Kind.EVENTS, Phrase("tests"), PluralPhrase("test", "tests"), denominator=True),
    Measure("visits", Kind.EVENTS, Phrase("visits"), PluralPhrase("visit", "visits"), denominator=True),
    Measure("percent", Kind.RATIO, Phrase("percentage"), unit=Unit.PERCENT, pooling=Pooling.BY_DENOMINATOR),
    Measure("rate", Kind.RATIO, Phrase("rate"), unit=Unit.PER_100000, pooling=Pooling.BY_DENOMINATOR),
    Measure("concentration", Kind.RATIO, Phrase("wastewater level"), unit=Unit.CONCENTRATION, pooling=Pooling.NEVER),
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
"""The names of the measures that count events."""
RATIOS = tuple(measure.name for measure in _TABLE if measure.kind is Kind.RATIO)
LEADS = (*(name for name in EVENTS if not MEASURES[name].denominator), *RATIOS)
"""A section that names no measure leads with the first of these that it has."""
FORECASTABLE = tuple(
    dict.fromkeys((*LEADS, *(measure.name for measure in _TABLE if not (measure.lasting or measure.signed))))
)
"""The measures that can be forecast, in the order in which one is picked."""

OF_TESTS = "percent_of_tests"
OF_VISITS = "percent_of_visits"
UNITS: Mapping[str, Phrase] = {
    OF_TESTS: Phrase("% of tests"),
    OF_VISITS: Phrase("% of visits"),
    "copies_per_litre": Phrase("gene copies per litre"),
}
"""The units that a series can name, beyond what its measure says. Any other is shown in the user's words."""
