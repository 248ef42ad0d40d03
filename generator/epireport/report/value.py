"""What a report holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta

from epireport.analyses.biocomsc.gompertz import Gompertz
from epireport.analyses.biocomsc.gompertz_longterm import LongTerm
from epireport.analyses.biocomsc.mobility import Mobility
from epireport.analyses.biocomsc.onset import Onset
from epireport.analyses.biocomsc.timing import Timing
from epireport.analyses.camaguey.ipc import Projection
from epireport.analyses.care import Occupancy, Vaccination
from epireport.analyses.settings import Method
from epireport.analyses.situation import Situation
from epireport.analyses.ubrisk.projection import UBrisk
from epireport.analyses.unavailable import Unavailable
from epireport.analyses.variants.fits import JointFit, Split, VariantFit
from epireport.config import Config, Section
from epireport.forecast.model import Forecast
from epireport.forecast.scores import Score, Summary
from epireport.forecast.trend import Trend
from epireport.model.diseases import COVID
from epireport.model.notes import JUMPS, Flag, Note
from epireport.model.place import TOTAL, Place
from epireport.model.series import PlaceData, Series
from epireport.quality.verdicts import FEW
from epireport.report.section_warnings import SectionWarning

FAULTS = (*JUMPS, "gap", "silent")
"""The kinds of flag that come from the data checks."""
DOUBTS = (*FAULTS, "incomplete")


@dataclass(frozen=True)
class Record:
    """How past forecasts did."""

    scores: tuple[Score, ...] = ()
    """The leading model's forecasts of the next week of the leading measure, oldest first."""
    summaries: tuple[Summary, ...] = ()


@dataclass(frozen=True, eq=False)
class PlaceReport:
    """None means that the data do not support a part. A stale place has no forecast, trend or projection."""

    data: PlaceData
    """For a total, the days that all its members have reported."""
    measure: str
    situation: Situation
    flags: tuple[Flag, ...] = ()
    """What the reader should know of the recent data."""
    timing: Timing | None = None
    hospital: Occupancy | None = None
    icu: Occupancy | None = None
    vaccination: Vaccination | None = None
    variant: VariantFit | Unavailable | None = None
    split: Split | None = None
    estimated: Series | None = None
    """New cases as the deaths imply them."""
    forecasts: tuple[Forecast, ...] = ()
    """Of every model and measure."""
    outlook: Mapping[str, Forecast] = field(default_factory=dict)
    """The leading model's, by measure."""
    no_forecast: str | None = None
    """Why the leading measure has none."""
    trend: Trend | None = None
    gompertz: Gompertz | None = None
    ubrisk: UBrisk | None = None
    increase: tuple[Projection, ...] = ()
    backtest: Record = Record()
    published: Record = Record()
    previous_risk: str | None = None
    """In the last edition."""
    few_cases: int = FEW
    """The config's limit, under which a count is few."""

    @property
    def place(self) -> Place:
        return self.data.place

    @property
    def is_total(self) -> bool:
        return self.place.id == TOTAL

    @property
    def doubts(self) -> tuple[Flag, ...]:
        """Faults in the last 14 days of the leading measure, and days that are left out as incomplete."""
        if not self.lead:
            return ()
        since = self.lead.end - timedelta(days=14)
        return tuple(flag for flag in self.lead.flags if flag.day and flag.day > since and flag.kind in DOUBTS)

    @property
    def distorted(self) -> bool:
        """Whether a current place's last two weeks are distorted."""
        return self.situation.distorted and not self.situation.stale

    @property
    def lead(self) -> Series | None:
        return self.data.series.get(self.measure)


@dataclass(frozen=True)
class Credit:
    """A source as readers see it."""

    name: str
    credit: str
    licence: str
    homepage: str
    url: str | None
    last_day: date | None
    """Of its data for this section. None where it gave none."""
    stale: bool
    problem: Note | None
    note: str


@dataclass(frozen=True, eq=False)
class SectionReport:
    section: Section
    date: date
    measure: str
    disease: str
    method: Method
    credits: tuple[Credit, ...]
    places: tuple[PlaceReport, ...] = ()
    """Highest recent incidence first, and stale places last, by their date."""
    total: PlaceReport | None = None
    parts: tuple[PlaceReport, ...] = ()
    """The places without any that is the sum of others, such as a nation beside its regions."""
    unavailable: Note | None = None
    """Why there are no places."""
    notes: tuple[Note, ...] = ()
    warnings: tuple[SectionWarning, ...] = ()
    """For the operator."""
    final_sizes: tuple[LongTerm, ...] = ()
    """The history of the total's long-term fit."""
    onset: Onset | None = None
    """Where several places have just begun to grow."""
    mobility: Mobility | Unavailable | None = None
    variant: JointFit | None = None
    backtest: Record = Record()
    published: Record = Record()

    @property
    def id(self) -> str:
        return self.section.id

    @property
    def title(self) -> str:
        return self.section.title

    @property
    def everyone(self) -> tuple[PlaceReport, ...]:
        return (self.total, *self.places) if self.total else self.places

    @property
    def whole(self) -> PlaceReport | None:
        """The place that stands for the section: its total, its only place, or the nation among its regions."""
        sums = [each for each in self.places if each not in self.parts]
        return self.total or (self.places[0] if len(self.places) == 1 else sums[0] if len(sums) == 1 else None)

    @property
    def rated(self) -> bool:
        """Whether the scales for confirmed COVID-19 cases apply."""
        return self.disease == COVID and self.measure == "cases"

    @property
    def stale(self) -> bool:
        """Whether nothing is current. A section without counts of events, only of patients, goes by its sources."""
        if counted := [each for each in self.places if each.lead]:
            return all(each.situation.stale for each in counted)
        return bool(self.places) and all(each.stale for each in self.credits)


@dataclass(frozen=True)
class Past:
    """What earlier editions said."""

    day: date | None = None
    """Of the last one."""
    risks: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """Its risk levels, by section id and place id."""
    forecasts: Mapping[str, tuple[Forecast, ...]] = field(default_factory=dict)
    """By section id, each as first published. Those of another disease or another report are left out."""
    editions: int = 0
    """How many editions those forecasts come from."""
    backdated: int = 0
    """How many of them were built days after their date, and so perhaps from revised data."""


@dataclass(frozen=True, eq=False)
class Report:
    config: Config
    date: date
    sections: tuple[SectionReport, ...]
    past: Past = Past()
    simulated: bool = False

    @property
    def title(self) -> str:
        return self.config.title
