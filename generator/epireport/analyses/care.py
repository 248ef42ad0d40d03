"""Patients in hospital and in intensive care."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date as Date
from datetime import timedelta
from typing import Any

import numpy as np

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, Applies, one_by_one
from epireport.analyses.exhibits import Chart, Column, Form, Table
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.model.arrays import change, defined, rate
from epireport.model.phrase import Phrase
from epireport.model.series import PlaceData

BEDS = {"hospital": "beds", "icu": "icu_beds"}
"""The measure that counts the beds for each measure of patients."""


@dataclass(frozen=True)
class Occupancy:
    """Patients on the last day with data. The rate is per 100,000; shares and the change are fractions."""

    date: Date
    patients: float
    rate: float | None
    share_of_beds: float | None
    share_of_peak: float | None
    weekly_change: float | None
    week_before: float | None
    """The patients exactly a week before, if that day has a report."""


Wards = Mapping[str, Occupancy]
"""The occupancy for each measure of patients that a place has."""


def occupancy(data: PlaceData, measure: str) -> Occupancy | None:
    """The latest patients: 100, after 80 a week before and a peak of 400, are up 0.25 and at 0.25 of the peak.

    Beds are those last reported by that day, or else the first known.
    """
    series, beds = data.series.get(measure), data.series.get(BEDS[measure])
    if series is None or series.values[-1] < 0:
        return None
    patients, week_ago = float(series.values[-1]), series.end - timedelta(weeks=1)
    known_beds = beds and (beds.until(series.end) or beds.until(beds.start))
    before = (
        defined(series.on_days(series.values, week_ago)) if series.day(series.index(week_ago)) == week_ago else None
    )
    return Occupancy(
        date=series.end,
        patients=patients,
        rate=rate(patients, data.place.population),
        share_of_beds=_share(patients, float(known_beds.values[-1])) if known_beds else None,
        share_of_peak=_share(patients, float(np.nanmax(series.values))),
        weekly_change=change(patients, before),
        week_before=before,
    )


def _share(part: float, whole: float) -> float | None:
    return part / whole if whole > 0 else None


def _wards(place: AnalysedPlace, section: AnalysedSection) -> Wards:
    return {measure: ward for measure in BEDS if (ward := occupancy(place.data, measure))}


_FIGURES = (
    ("patients", Phrase("Patients"), Form.COUNT, Phrase("The latest number of {measure}.")),
    ("date", Phrase("As of"), Form.DAY, Phrase("The day of the latest number of {measure}.")),
    ("rate", Phrase("Rate"), Form.RATE, Phrase("The {measure} per 100,000 people.")),
    ("weekly_change", Phrase("Change"), Form.CHANGE, Phrase("The change in {measure} over a week, as a fraction.")),
    ("share_of_beds", Phrase("Share of beds"), Form.SHARE, Phrase("The {measure} as a fraction of the beds.")),
    ("share_of_peak", Phrase("Share of the peak"), Form.SHARE, Phrase("The {measure} as a fraction of their peak.")),
)


def _columns(measure: str) -> Iterator[Column[Wards]]:
    def reader(figure: str) -> Any:
        return lambda wards: getattr(wards[measure], figure) if measure in wards else None

    for figure, heading, form, description in _FIGURES:
        key = measure if figure == "patients" else f"{measure}_{figure}"
        yield Column(key, heading, form, description, read=reader(figure), as_of=reader("date"), measure=measure)


CARE: Analysis[Wards, None] = Analysis(
    "care",
    Phrase("Hospitals"),
    Applies(holds_any=tuple(BEDS)),
    one_by_one(_wards),
    columns=tuple(column for measure in BEDS for column in _columns(measure)),
    place_charts=(Chart("patients", PlaceTopics.CARE, 1, shows=(*BEDS, *BEDS.values())),),
    section_tables=tuple(Table(measure, SectionTopics.CARE) for measure in BEDS),
)
