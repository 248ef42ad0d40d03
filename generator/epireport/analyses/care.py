"""Patients in hospital and intensive care, and vaccination."""

from dataclasses import dataclass
from datetime import date as Date
from datetime import timedelta
from typing import Literal

import numpy as np

from epireport.model.arrays import change, defined, rate
from epireport.model.series import PlaceData, Series

BEDS = {"hospital": "beds", "icu": "icu_beds"}


@dataclass(frozen=True)
class Occupancy:
    """Patients on the last day with data. The rate is per 100,000; shares and the change are fractions."""

    date: Date
    patients: float
    rate: float | None
    share_of_beds: float | None
    share_of_peak: float | None
    weekly_change: float | None


@dataclass(frozen=True)
class Vaccination:
    """People with at least one dose and with a full course, and their fractions of the population."""

    date: Date
    """The earlier of the two figures' dates, where they differ."""
    vaccinated: float | None
    fully_vaccinated: float | None
    vaccinated_share: float | None
    fully_vaccinated_share: float | None


def occupancy(data: PlaceData, measure: Literal["hospital", "icu"]) -> Occupancy | None:
    """The latest patients: 100, after 80 a week before and a peak of 400, are up 0.25 and at 0.25 of the peak.

    Beds are those last reported by that day, or else the first known. The change needs a report exactly a week before.
    """
    series, beds = data.series.get(measure), data.series.get(BEDS[measure])
    if series is None or series.values[-1] < 0:
        return None
    patients = float(series.values[-1])
    known_beds = beds and (beds.until(series.end) or beds.until(beds.start))
    return Occupancy(
        date=series.end,
        patients=patients,
        rate=rate(patients, data.place.population),
        share_of_beds=_share(patients, _latest(known_beds)),
        share_of_peak=_share(patients, float(np.nanmax(series.values))),
        weekly_change=change(patients, defined(series.on_days(series.values, series.end - timedelta(days=7)))),
    )


def vaccination(data: PlaceData) -> Vaccination | None:
    """The latest counts: 600 of 1,000 people is a share of 0.6. Vaccinated visitors can take a share past 1."""
    both = [data.series.get("vaccinated"), data.series.get("fully_vaccinated")]
    if not any(both):
        return None
    some, full = map(_latest, both)
    people = data.place.population
    return Vaccination(min(each.end for each in both if each), some, full, _share(some, people), _share(full, people))


def _latest(series: Series | None) -> float | None:
    return float(series.values[-1]) if series and series.values[-1] >= 0 else None


def _share(part: float | None, whole: float | None) -> float | None:
    return part / whole if part is not None and whole else None
