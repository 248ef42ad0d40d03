"""UBrisk's five indicators for the next week, and the turning point and basis of its curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from epireport.analyses.recent_counts import daily_series
from epireport.analyses.settings import DEFAULTS
from epireport.analyses.ubrisk.settings import UBriskSettings
from epireport.analyses.ubrisk.trajectories import DAYS, Trajectory, scaled_to_nation, trajectories
from epireport.model.arrays import PER
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series

PROJECTED = ("cases", "deaths", "admissions", "icu_admissions")
"""The measures behind the paper's five indicators."""
REACH = 120
"""A turning point, or an end of the basis, more days away than this is not reported."""


@dataclass(frozen=True)
class TurningPoint:
    day: date
    peak: bool
    """False for a trough."""


@dataclass(frozen=True)
class Basis:
    """The stretch over which the fitted curve stays above `rate` new events a day per 100,000 people."""

    start: date
    end: date
    days: int
    rate: float


@dataclass(frozen=True)
class UBrisk:
    """Each indicator has a value for each of `days`, or is None. All but `new_cases` are running totals."""

    place: str
    origin: date | None = None
    days: tuple[date, ...] = ()
    new_cases: tuple[float, ...] | None = None
    cases: tuple[float, ...] | None = None
    deaths: tuple[float, ...] | None = None
    admissions: tuple[float, ...] | None = None
    icu_admissions: tuple[float, ...] | None = None
    turning_point: TurningPoint | None = None
    basis: Basis | None = None
    shape_reason: Note | None = None
    """Why there is no turning point, or no basis."""
    reconciled: bool = False
    """The leading measure was scaled to the nation's."""
    notes: tuple[Note, ...] = ()
    reason: Note | None = None
    """Why there is no projection at all."""


def project(
    places: Sequence[PlaceData],
    lead: str = "cases",
    settings: UBriskSettings = DEFAULTS.forecast,
    nation: PlaceData | None = None,
) -> list[UBrisk]:
    """The five indicators of each place, from the last day of its leading measure, and then of the nation if given."""
    everyone = [*places, nation] if nation else list(places)
    leads = [daily_series(data, lead) for data in everyone]
    expected = {
        measure: trajectories(everyone, leads, measure, settings) for measure in dict.fromkeys((*PROJECTED, lead))
    }
    if nation:
        expected = {measure: scaled_to_nation(by_place, len(places)) for measure, by_place in expected.items()}
    return [
        UBrisk(data.place.id, reason=series)
        if isinstance(series, Note)
        else _summary(data, series, {measure: by_place[row] for measure, by_place in expected.items()}, settings)
        for row, (data, series) in enumerate(zip(everyone, leads, strict=True))
    ]


def _summary(
    data: PlaceData, series: Series, expected: dict[str, Trajectory | Note], settings: UBriskSettings
) -> UBrisk:
    lead, origin = expected[series.measure], series.end
    if isinstance(lead, Note):
        return UBrisk(data.place.id, origin, reason=lead)
    projected = {measure: trajectory for measure, trajectory in expected.items() if isinstance(trajectory, Trajectory)}
    totals = {
        measure: tuple((trajectory.series.cumulative[-1] + np.cumsum(trajectory.ahead[:DAYS])).tolist())
        for measure, trajectory in projected.items()
    }
    notes = list(lead.notes)
    for measure, trajectory in expected.items():
        own = ([trajectory] if measure in data.series else []) if isinstance(trajectory, Note) else trajectory.notes
        notes += [Note("ubrisk_other_measure", measure=measure, note=note) for note in own if note not in lead.notes]
    turning_point, basis, shape_reason = _shape(lead, data.place.population, settings.ubrisk_basis_rate)
    return UBrisk(
        data.place.id,
        origin,
        days=tuple(origin + timedelta(days=day + 1) for day in range(DAYS)),
        new_cases=tuple(projected["cases"].ahead[:DAYS].tolist()) if "cases" in projected else None,
        cases=totals.get("cases"),
        deaths=totals.get("deaths"),
        admissions=totals.get("admissions"),
        icu_admissions=totals.get("icu_admissions"),
        turning_point=turning_point,
        basis=basis,
        shape_reason=shape_reason,
        reconciled=lead.reconciled,
        notes=tuple(notes),
    )


def _shape(
    trajectory: Trajectory, population: float | None, rate: float
) -> tuple[TurningPoint | None, Basis | None, Note | None]:
    def day(t: float) -> date:
        return trajectory.series.end + timedelta(days=round(t))

    vertex = trajectory.curve.turning_point()
    if vertex is None or abs(vertex) > REACH:
        return None, None, Note("ubrisk_straight")
    turning = TurningPoint(day(vertex), peak=trajectory.curve.coefficients[2] < 0)
    if not turning.peak:
        return turning, None, Note("basis_of_trough")
    if not population:
        return turning, None, Note("basis_needs_population")
    ends = trajectory.curve.above(rate * population / PER)
    if ends is None:
        return turning, None, Note("basis_not_reached", rate=rate)
    if max(-ends[0], ends[1]) > REACH:
        return turning, None, Note("basis_too_flat")
    return turning, Basis(day(ends[0]), day(ends[1]), (day(ends[1]) - day(ends[0])).days, rate), None
