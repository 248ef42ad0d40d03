"""People vaccinated, and their share of the population."""

from dataclasses import dataclass
from datetime import date as Date
from operator import attrgetter

from epireport.analyses.analysis import Analysis, Applies, one_by_one
from epireport.analyses.exhibits import Column, ColumnTable, Curve, Form, LineChart
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.model.phrase import Phrase
from epireport.model.series import PlaceData, Series

DOSES = {"vaccinated": Phrase("At least one dose"), "fully_vaccinated": Phrase("Fully vaccinated")}


@dataclass(frozen=True, eq=False)
class Vaccination:
    """People with at least one dose and with a full course, and their fractions of the population."""

    date: Date
    """The earlier of the two figures' dates, where they differ."""
    vaccinated: float | None
    fully_vaccinated: float | None
    vaccinated_share: float | None
    fully_vaccinated_share: float | None
    curves: tuple[Curve, ...]
    in_percent: bool
    """Whether the curves are percents of the population. Without a population they count people."""


def vaccination(data: PlaceData) -> Vaccination | None:
    """The latest counts: 600 of 1,000 people is a share of 0.6. Vaccinated visitors can take a share past 1."""
    held = [data.series[measure] for measure in DOSES if measure in data.series]
    if not held:
        return None
    people = data.place.population
    some, full = (_latest(data.series.get(measure)) for measure in DOSES)
    some_share, full_share = (count / people if count is not None and people else None for count in (some, full))
    scale = 100 / people if people else 1
    curves = tuple(Curve(series, series.values * scale, DOSES[series.measure]) for series in held)
    return Vaccination(min(series.end for series in held), some, full, some_share, full_share, curves, bool(people))


def _latest(series: Series | None) -> float | None:
    return float(series.values[-1]) if series and series.values[-1] >= 0 else None


_DATE = attrgetter("date")

VACCINATION: Analysis[Vaccination, None] = Analysis(
    "vaccination",
    Phrase("Vaccination"),
    Applies(holds_any=tuple(DOSES)),
    one_by_one(lambda place, section: vaccination(place.data)),
    columns=(
        Column(
            "vaccinated_share",
            Phrase("One dose or more"),
            Form.SHARE,
            Phrase("The fraction of people with at least one dose."),
            Phrase("of the population"),
            as_of=_DATE,
            alias="vaccinated",
        ),
        Column(
            "fully_vaccinated_share",
            Phrase("Fully vaccinated"),
            Form.SHARE,
            Phrase("The fraction of people who are fully vaccinated."),
            Phrase("of the population"),
            as_of=_DATE,
            alias="fully_vaccinated",
        ),
        Column(
            "vaccinated_people",
            Phrase("One dose or more"),
            Form.COUNT,
            Phrase("People with at least one dose."),
            Phrase("people"),
            attrgetter("vaccinated"),
            _DATE,
        ),
        Column(
            "fully_vaccinated_people",
            Phrase("Fully vaccinated"),
            Form.COUNT,
            Phrase("People who are fully vaccinated."),
            Phrase("people"),
            attrgetter("fully_vaccinated"),
            _DATE,
        ),
        Column(
            "vaccination_date", Phrase("As of"), Form.DAY, Phrase("The day of the figures on vaccination."), read=_DATE
        ),
    ),
    place_charts=(
        LineChart(
            "vaccination",
            PlaceTopics.CARE,
            priority=2,
            shows=tuple(DOSES),
            title=Phrase("Vaccination"),
            units=lambda doses: Phrase("Percent of the whole population") if doses.in_percent else Phrase("People"),
            curves=attrgetter("curves"),
            form=lambda doses: Form.PERCENT if doses.in_percent else Form.COUNT,
            least_top=lambda doses: 100 if doses.in_percent else 0,
        ),
    ),
    section_tables=(
        ColumnTable(
            "vaccination",
            SectionTopics.VACCINATION,
            title=Phrase("People vaccinated"),
            columns=("vaccinated_share", "fully_vaccinated_share", "vaccinated_people", "fully_vaccinated_people"),
        ),
    ),
)
