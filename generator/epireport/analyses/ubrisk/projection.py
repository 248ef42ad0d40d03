"""The UBrisk method of Montserrat Guillen: five indicators for a week, with regions that add up to the nation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from epireport.analyses.recent_counts import WORLD, daily_series
from epireport.analyses.settings import DEFAULTS
from epireport.analyses.ubrisk.parabola import STRAIGHTENED, WINDOWS, Parabola, parabolas
from epireport.analyses.ubrisk.settings import UBriskSettings
from epireport.forecast.model import Forecast, NoForecast, Task, windows
from epireport.model.arrays import PER, Floats
from epireport.model.notes import Note
from epireport.model.place import TOTAL
from epireport.model.series import PlaceData, Series

NAME = "ubrisk"
LEVELS = (0.025, 0.5, 0.975)
DAYS = 7
PROJECTED = ("cases", "deaths", "admissions", "icu_admissions")
"""The measures behind the paper's five indicators."""
DRIVERS = {"admissions": "cases", "icu_admissions": "admissions"}
"""The running total on which each hospital total is regressed."""
REACH = 120
"""A turning point, or an end of the basis, more days away than this is not reported."""
LEAST_SHARE = 0.5
"""Regions are scaled only where those with a projection have this share of the nation's recent events."""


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


@dataclass(frozen=True, eq=False)
class _Path:
    series: Series
    curve: Parabola
    ahead: Floats
    notes: tuple[Note, ...]
    reconciled: bool = False


def forecast(
    places: Sequence[PlaceData], task: Task, settings: UBriskSettings = DEFAULTS.forecast
) -> list[Forecast | NoForecast]:
    """New events over the next one to seven days, with a 95% interval."""
    found = [daily_series(data, task.measure) for data in places]
    paths = _paths(places, found, task.measure, settings)
    if (nation := _nation(places, found)) is not None:
        paths = _reconcile(paths, nation)
    results: list[Forecast | NoForecast] = []
    for data, path in zip(places, paths, strict=True):
        if isinstance(path, Note):
            results.append(NoForecast(data.place.id, NAME, task.measure, path))
            continue
        middle, days = WINDOWS @ path.ahead, WINDOWS.sum(axis=1)
        low, high = (middle + days) / path.curve.factors - days, (middle + days) * path.curve.factors - days
        values = np.sort(np.column_stack([low, middle, high]).clip(0, data.place.population or WORLD), axis=1)
        origin = path.series.end
        spans = windows(origin, path.series.calendar)[: None if task.all_windows else DAYS]
        results.append(Forecast(path.series.key, NAME, origin, spans, LEVELS, values[: len(spans)], path.notes))
    return results


def project(
    places: Sequence[PlaceData],
    lead: str = "cases",
    settings: UBriskSettings = DEFAULTS.forecast,
    nation: PlaceData | None = None,
) -> list[UBrisk]:
    """The five indicators of each place, from the last day of its leading measure, and then of the nation if given."""
    everyone = [*places, nation] if nation else list(places)
    leads = [daily_series(data, lead) for data in everyone]
    paths = {measure: _paths(everyone, leads, measure, settings) for measure in dict.fromkeys((*PROJECTED, lead))}
    if nation:
        paths = {measure: _reconcile(by_place, len(places)) for measure, by_place in paths.items()}
    return [
        UBrisk(data.place.id, reason=series)
        if isinstance(series, Note)
        else _summary(data, series, {measure: by_place[row] for measure, by_place in paths.items()}, settings)
        for row, (data, series) in enumerate(zip(everyone, leads, strict=True))
    ]


def _aligned(data: PlaceData, lead: Series | Note, measure: str) -> Series | Note:
    """The measure's series up to the last day of the leading one."""
    series = lead if isinstance(lead, Note) else daily_series(data, measure)
    if isinstance(series, Note) or isinstance(lead, Note):
        return series
    cut = series.until(lead.end)
    return cut if cut and cut.end == lead.end else Note("ubrisk_no_report", day=lead.end)


def _paths(
    places: Sequence[PlaceData], leads: Sequence[Series | Note], measure: str, settings: UBriskSettings
) -> list[_Path | Note]:
    """New events on each day ahead: from the measure's driver where it has one, else from its own parabola."""
    found = [_aligned(data, lead, measure) for data, lead in zip(places, leads, strict=True)]
    curves = iter(parabolas([series for series in found if isinstance(series, Series)], settings))
    drivers = _paths(places, found, DRIVERS[measure], settings) if measure in DRIVERS else found
    paths: list[_Path | Note] = []
    for data, series, driver in zip(places, found, drivers, strict=True):
        if isinstance(series, Note):
            paths.append(series)
            continue
        if isinstance(curve := next(curves), Note):
            paths.append(curve)
            continue
        path = _Path(series, curve, curve.ahead, curve.notes)
        if isinstance(driver, _Path):
            path = _driven(path, driver)
        runs_away = path.ahead[:DAYS].sum() > min(data.place.population or WORLD, 1e3 * (curve.counts.sum() + 1))
        paths.append(Note("ubrisk_runaway") if runs_away else path)
    return paths


def _driven(path: _Path, driver: _Path) -> _Path:
    """Carry a total forward by its regression slope on the driver's: a slope of 0.1 makes 500 cases 50 admissions."""
    days = min(len(path.curve.counts), len(driver.curve.counts))
    x, y = (np.cumsum(side.curve.counts[-days:]) for side in (driver, path))
    x -= x.mean()
    if x @ x < 1:
        return path
    notes = tuple(dict.fromkeys(driver.notes + tuple(note for note in path.notes if note != STRAIGHTENED)))
    return replace(path, ahead=driver.ahead * max(float(x @ y / (x @ x)), 0), notes=notes)


def _nation(places: Sequence[PlaceData], found: Sequence[Series | Note]) -> int | None:
    """The position of the section's total, if the other places' counts over its last two weeks add up to it."""
    row = next((row for row, data in enumerate(places) if data.place.id == TOTAL), None)
    if row is None or isinstance(total := found[row], Note):
        return None
    members = [series for series in found if isinstance(series, Series) and series is not total]
    return row if len(members) > 1 and _add_up(members, total) else None


def _add_up(members: Sequence[Series], total: Series) -> bool:
    first = total.end - timedelta(days=min(len(total), 14) - 1)
    parts = np.nansum([series.between(first, total.end) for series in members])
    return bool(np.isclose(parts, np.nansum(total.between(first, total.end)), rtol=1e-3, atol=0.5))


def _reconcile(paths: list[_Path | Note], row: int) -> list[_Path | Note]:
    """Scale each day's new events of the regions by one factor, so that they add up to the nation's.

    Regions of 30 and 50 under a nation of 100 become 37.5 and 62.5. Regions that end on another day or have no
    projection keep their recent share of the nation's events out of that sum.
    """
    nation = paths[row]
    if isinstance(nation, Note):
        return paths
    members = {
        index: path
        for index, path in enumerate(paths)
        if index != row and isinstance(path, _Path) and path.series.end == nation.series.end
    }
    if not members:
        return paths
    share, note = 1.0, Note("ubrisk_scaled")
    if not _add_up([path.series for path in members.values()], nation.series):
        share = sum(path.curve.counts[-DAYS:].sum() for path in members.values()) / max(
            nation.curve.counts[-DAYS:].sum(), 1
        )
        note = Note("ubrisk_scaled_to_share")
    if not LEAST_SHARE <= share <= 1 / LEAST_SHARE:
        return paths
    parts = np.array([path.ahead for path in members.values()])
    # On a day when every region's curve is at zero, the nation's events go by the regions' recent counts.
    parts = np.where(parts.sum(axis=0) > 0, parts, [[path.curve.counts.sum()] for path in members.values()])
    parts *= share * nation.ahead / np.maximum(parts.sum(axis=0), 1e-300)
    scaled = {
        index: replace(path, ahead=ahead, notes=(*path.notes, note), reconciled=True)
        for (index, path), ahead in zip(members.items(), parts, strict=True)
    }
    return [scaled.get(index, path) for index, path in enumerate(paths)]


def _summary(data: PlaceData, series: Series, paths: dict[str, _Path | Note], settings: UBriskSettings) -> UBrisk:
    lead, origin = paths[series.measure], series.end
    if isinstance(lead, Note):
        return UBrisk(data.place.id, origin, reason=lead)
    projected = {measure: path for measure, path in paths.items() if isinstance(path, _Path)}
    totals = {
        measure: tuple((path.series.cumulative[-1] + np.cumsum(path.ahead[:DAYS])).tolist())
        for measure, path in projected.items()
    }
    notes = list(lead.notes)
    for measure, path in paths.items():
        own = ([path] if measure in data.series else []) if isinstance(path, Note) else path.notes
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


def _shape(path: _Path, population: float | None, rate: float) -> tuple[TurningPoint | None, Basis | None, Note | None]:
    def day(t: float) -> date:
        return path.series.end + timedelta(days=round(t))

    vertex = path.curve.turning_point()
    if vertex is None or abs(vertex) > REACH:
        return None, None, Note("ubrisk_straight")
    turning = TurningPoint(day(vertex), peak=path.curve.coefficients[2] < 0)
    if not turning.peak:
        return turning, None, Note("basis_of_trough")
    if not population:
        return turning, None, Note("basis_needs_population")
    ends = path.curve.above(rate * population / PER)
    if ends is None:
        return turning, None, Note("basis_not_reached", rate=rate)
    if max(-ends[0], ends[1]) > REACH:
        return turning, None, Note("basis_too_flat")
    return turning, Basis(day(ends[0]), day(ends[1]), (day(ends[1]) - day(ends[0])).days, rate), None
