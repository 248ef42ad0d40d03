"""The Camagüey method as two members of the registry: its indicators, and its projections."""

from collections.abc import Iterator
from dataclasses import dataclass

from epireport.analyses.analysis import (
    DAILY,
    DAILY_OR_WEEKLY,
    AnalysedPlace,
    AnalysedSection,
    Analysis,
    Applies,
    one_by_one,
)
from epireport.analyses.camaguey import ipc
from epireport.analyses.camaguey.increase import lagged_lethality, lethality_error, recent_increases
from epireport.analyses.camaguey.settings import ControlSettings
from epireport.analyses.exhibits import Chart, Column, Form, Table
from epireport.analyses.fatality import FATALITY, on_last_shared_day
from epireport.analyses.outlook import OUTLOOK
from epireport.analyses.situation.analysis import situation_of
from epireport.analyses.situation.figures import Situation
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.model.arrays import Floats
from epireport.model.diseases import COVID
from epireport.model.measures import Kind
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.quality.revisions import completed, with_late_reports


@dataclass(frozen=True, eq=False)
class DailyIncrease:
    """Lagged lethality is in percent, and the other figures are fractions."""

    ipc: float | None
    ipd: float | None
    lethality_lagged: float | None
    lethality_error: float | None
    controlled: bool | None
    lagged_curve: Floats | None
    """Lagged lethality over time, on the calendar of the deaths."""
    notes: tuple[Note, ...]


def _mean_increase(series: Series | None) -> float | None:
    values = recent_increases(completed(series)) if series else None
    return None if values is None else float(values.mean())


def _controlled(now: Situation, increase: float | None, error: float | None, settings: ControlSettings) -> bool | None:
    """The control signal: a small IPC and lethality error, in cases that are not rising."""
    if not now.ratable or increase is None or error is None or now.last_week is None or now.week_before is None:
        return None
    rising = (now.last_week_estimated or now.last_week) > (now.week_before_estimated or now.week_before)
    return increase < settings.control_ipc and abs(error) < settings.control_error and not rising


def _indicators(place: AnalysedPlace, section: AnalysedSection) -> DailyIncrease:
    cases, deaths, fatality = place.data.series.get("cases"), place.data.series.get("deaths"), place.result(FATALITY)
    lagged = curve = None
    if cases and deaths:
        curve = lagged_lethality(cases, deaths)
        lagged = on_last_shared_day(curve, cases, deaths)
    official = fatality.lethality if fatality else None
    increase, error = _mean_increase(place.lead), lethality_error(official, lagged)
    covid_cases = (section.disease, section.measure) == (COVID, "cases")
    controlled = _controlled(situation_of(place), increase, error, section.settings.indicators) if covid_cases else None
    notes = [Note("ipc_undefined", measure=place.measure)] if place.lead and increase is None else []
    notes += [Note("lagged_lethality_undefined")] if official is not None and lagged is None else []
    return DailyIncrease(increase, _mean_increase(deaths), lagged, error, controlled, curve, tuple(notes))


def _projections(place: AnalysedPlace, section: AnalysedSection) -> Iterator[ipc.Projection]:
    """The leading measure and the deaths are projected, as long as they are current enough to be forecast."""
    outlook = place.result(OUTLOOK)
    for measure in dict.fromkeys((place.measure, "deaths")):
        current = outlook and measure in outlook.leading
        if (
            not current
            or (series := with_late_reports(place.data.series[measure])).end < place.data.series[measure].end
        ):
            continue
        if projection := ipc.project(series, place.place.population):
            yield projection


INCREASE: Analysis[DailyIncrease, None] = Analysis(
    "increase",
    Phrase("Daily increase and lagged lethality"),
    Applies(kind=Kind.EVENTS, cadences=DAILY_OR_WEEKLY),
    one_by_one(_indicators),
    columns=(
        Column(
            "lethality_lagged",
            Phrase("Lagged lethality"),
            Form.PERCENT,
            Phrase("All deaths in percent of all cases 14 days before."),
            indicator=True,
        ),
        Column(
            "ipc",
            Phrase("IPC"),
            Form.FINE_SHARE,
            Phrase("The mean daily increase of all cases over the last ten days, as a fraction."),
            indicator=True,
        ),
        Column(
            "ipd",
            Phrase("IPD"),
            Form.FINE_SHARE,
            Phrase("The mean daily increase of all deaths over the last ten days, as a fraction."),
        ),
        Column(
            "lethality_error",
            Phrase("Error of lethality"),
            Form.SHARE,
            Phrase("The fraction by which lethality falls short of lagged lethality."),
        ),
        Column(
            "controlled",
            Phrase("Control signal"),
            Form.YES_NO,
            Phrase("Whether growth is slow and the error of lethality is small. For COVID-19 cases only."),
        ),
    ),
    notes={
        "ipc_undefined": Phrase(
            "IPC is undefined: it needs ten days with a total of {measure} that is above zero and does not fall."
        ),
        "lagged_lethality_undefined": Phrase(
            "Lagged lethality is undefined: too few cases are known from 14 days before."
        ),
    },
)

INCREASE_PROJECTIONS: Analysis[tuple[ipc.Projection, ...], None] = Analysis(
    "increase_projections",
    Phrase("The daily-increase method"),
    Applies(kind=Kind.EVENTS, pages=True, lead=True, cadences=DAILY, current=True),
    one_by_one(lambda place, section: tuple(_projections(place, section))),
    cheap=False,
    notes={
        "increase_unknown": Phrase(
            "The daily increase needs ten days of counts on top of an earlier total, which must not have fallen."
        ),
        "increase_runaway": Phrase(
            "At the recent daily increase the total would soon pass the population, so there is no projection."
        ),
        "increase_distorted": Phrase("A correction or backlog in the last ten days distorts this projection."),
    },
    place_charts=(Chart("increase", PlaceTopics.INCREASE, 4),),
    place_tables=(Table("increase", PlaceTopics.INCREASE),),
    section_tables=(Table("increase", SectionTopics.PAPERS),),
    models=lambda settings: {ipc.NAME: ipc.forecast},
)
