"""The new events that UBrisk expects on each day ahead, with regions scaled to add up to their nation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np

from epireport.analyses.recent_counts import WORLD, daily_series
from epireport.analyses.ubrisk.parabola import STRAIGHTENED, Parabola, parabolas
from epireport.analyses.ubrisk.settings import UBriskSettings
from epireport.model.arrays import Floats
from epireport.model.calendar import FORTNIGHT, WEEK
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series

DAYS = WEEK
"""The paper projects so many days."""
DRIVERS = {"admissions": "cases", "icu_admissions": "admissions"}
"""The running total on which each hospital total is regressed."""
LEAST_SHARE = 0.5
"""Regions are scaled only where those with a projection have this share of the nation's recent events."""


@dataclass(frozen=True, eq=False)
class Trajectory:
    """One measure's way ahead in one place."""

    series: Series
    curve: Parabola
    ahead: Floats
    """New events on each day. They differ from the curve's where a driver or the nation has set them."""
    notes: tuple[Note, ...]
    reconciled: bool = False


def _aligned(data: PlaceData, lead: Series | Note, measure: str) -> Series | Note:
    """The measure's series up to the last day of the leading one."""
    series = lead if isinstance(lead, Note) else daily_series(data, measure)
    if isinstance(series, Note) or isinstance(lead, Note):
        return series
    cut = series.through(lead.end)
    return cut if cut and cut.end == lead.end else Note("ubrisk_no_report", day=lead.end)


def trajectories(
    places: Sequence[PlaceData], leads: Sequence[Series | Note], measure: str, settings: UBriskSettings
) -> list[Trajectory | Note]:
    """New events on each day ahead: from the measure's driver where it has one, else from its own parabola."""
    found = [_aligned(data, lead, measure) for data, lead in zip(places, leads, strict=True)]
    curves = iter(parabolas([series for series in found if isinstance(series, Series)], settings))
    drivers = trajectories(places, found, DRIVERS[measure], settings) if measure in DRIVERS else found
    expected: list[Trajectory | Note] = []
    for data, series, driver in zip(places, found, drivers, strict=True):
        if isinstance(series, Note):
            expected.append(series)
            continue
        if isinstance(curve := next(curves), Note):
            expected.append(curve)
            continue
        trajectory = Trajectory(series, curve, curve.ahead, curve.notes)
        if isinstance(driver, Trajectory):
            trajectory = _driven(trajectory, driver)
        runs_away = trajectory.ahead[:DAYS].sum() > min(data.place.population or WORLD, 1e3 * (curve.counts.sum() + 1))
        expected.append(Note("ubrisk_runaway") if runs_away else trajectory)
    return expected


def _driven(trajectory: Trajectory, driver: Trajectory) -> Trajectory:
    """Carry a total forward by its regression slope on the driver's: a slope of 0.1 makes 500 cases 50 admissions."""
    days = min(len(trajectory.curve.counts), len(driver.curve.counts))
    x, y = (np.cumsum(side.curve.counts[-days:]) for side in (driver, trajectory))
    x -= x.mean()
    if x @ x < 1:
        return trajectory
    notes = tuple(dict.fromkeys(driver.notes + tuple(note for note in trajectory.notes if note != STRAIGHTENED)))
    return replace(trajectory, ahead=driver.ahead * max(float(x @ y / (x @ x)), 0), notes=notes)


def add_up_to(members: Sequence[Series], total: Series) -> bool:
    """Whether the members' counts over the total's last two weeks are the total's."""
    first = total.end - timedelta(days=min(len(total), FORTNIGHT) - 1)
    parts = np.nansum([series.between(first, total.end) for series in members])
    return bool(np.isclose(parts, np.nansum(total.between(first, total.end)), rtol=1e-3, atol=0.5))


def scaled_to_nation(expected: list[Trajectory | Note], row: int) -> list[Trajectory | Note]:
    """Scale each day's new events of the regions by one factor, so that they add up to the nation's.

    Regions of 30 and 50 under a nation of 100 become 37.5 and 62.5. Regions that end on another day or have no
    projection keep their recent share of the nation's events out of that sum.
    """
    nation = expected[row]
    if isinstance(nation, Note):
        return expected
    members = {
        index: trajectory
        for index, trajectory in enumerate(expected)
        if index != row and isinstance(trajectory, Trajectory) and trajectory.series.end == nation.series.end
    }
    if not members:
        return expected
    share, note = 1.0, Note("ubrisk_scaled")
    if not add_up_to([trajectory.series for trajectory in members.values()], nation.series):
        share = sum(trajectory.curve.counts[-DAYS:].sum() for trajectory in members.values()) / max(
            nation.curve.counts[-DAYS:].sum(), 1
        )
        note = Note("ubrisk_scaled_to_share")
    if not LEAST_SHARE <= share <= 1 / LEAST_SHARE:
        return expected
    parts = np.array([trajectory.ahead for trajectory in members.values()])
    # On a day when every region's curve is at zero, the nation's events go by the regions' recent counts.
    parts = np.where(parts.sum(axis=0) > 0, parts, [[trajectory.curve.counts.sum()] for trajectory in members.values()])
    parts *= share * nation.ahead / np.maximum(parts.sum(axis=0), 1e-300)
    scaled = {
        index: replace(trajectory, ahead=ahead, notes=(*trajectory.notes, note), reconciled=True)
        for (index, trajectory), ahead in zip(members.items(), parts, strict=True)
    }
    return [scaled.get(index, trajectory) for index, trajectory in enumerate(expected)]
