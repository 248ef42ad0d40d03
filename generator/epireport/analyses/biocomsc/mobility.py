"""Mobility around the start of an epidemic, against its growth afterwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from epireport.analyses.biocomsc.timing import reached
from epireport.analyses.curves import rho
from epireport.analyses.line import Line, fit_line
from epireport.analyses.settings import DEFAULTS, IndicatorSettings, Method
from epireport.analyses.unavailable import Unavailable
from epireport.model.arrays import PER, Floats
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series

HALF_SPAN = 14
KNOWN = 0.8
"""The share of a span's days that a mean needs."""


@dataclass(frozen=True)
class MobilityPoint:
    place: Place
    onset: date
    mobility: float | None
    """The mean percent change from normal over the 14 days either side of the onset."""
    rho_lagged: float | None
    """Mean ρ over the same span, moved later by the lag."""
    days_from_lockdown: int | None
    """Negative where the onset came before the lockdown."""
    rho_first_month: float | None
    """Mean ρ from the onset to 28 days after it."""


@dataclass(frozen=True)
class Mobility:
    points: tuple[MobilityPoint, ...]
    by_mobility: Line | None
    """`rho_lagged` against `mobility`."""
    by_lockdown: Line | None
    """`rho_first_month` against `days_from_lockdown`."""
    lockdown: date | None
    left_out: tuple[Place, ...]
    """Places without a population, an onset within their data, or ρ for most of the month after it."""


def mobility_analysis(
    places: Sequence[PlaceData],
    lockdown: date | None = None,
    method: Method = "2021",
    settings: IndicatorSettings = DEFAULTS,
) -> Mobility | Unavailable:
    """Relate each place's early growth to its mobility, and to how early the lockdown came for it.

    A place that reaches 20 cases per 100,000 on 11 March is at -4 days from a lockdown on the 15th. Its mobility is
    averaged from 26 February to 25 March, and its ρ from 11 March to 8 April.
    """
    found = [_point(each, lockdown, method, settings) for each in places]
    points = tuple(each for each in found if each)
    by_mobility = _relation([(each.mobility, each.rho_lagged) for each in points])
    by_lockdown = _relation([(each.days_from_lockdown, each.rho_first_month) for each in points])
    if not (by_mobility or by_lockdown):
        return Unavailable(
            "The mobility analysis needs three places that differ, each with a population, mobility data and a month "
            f"of cases after reaching {settings.mobility_onset:g} per 100,000."
        )
    left_out = tuple(each.place for each, point in zip(places, found, strict=True) if not point)
    return Mobility(points, by_mobility, by_lockdown, lockdown, left_out)


def _point(data: PlaceData, lockdown: date | None, method: Method, settings: IndicatorSettings) -> MobilityPoint | None:
    cases, moves, population = data.series.get("cases"), data.series.get("mobility"), data.place.population
    onset = reached(cases, settings.mobility_onset * population / PER) if cases and population else None
    if not cases or not onset:
        return None
    growth = rho(cases, method)
    lagged, first_month = (_mean(cases, growth, onset, shift) for shift in (settings.mobility_lag, HALF_SPAN))
    if lagged is None and first_month is None:
        return None
    mobility = _mean(moves, moves.values, onset, 0) if moves else None
    return MobilityPoint(
        data.place, onset, mobility, lagged, (onset - lockdown).days if lockdown else None, first_month
    )


def _mean(series: Series, curve: Floats, onset: date, shift: int) -> float | None:
    """The mean over the 29 days centred `shift` days after the onset."""
    values = series.on_days(curve, np.datetime64(onset) + shift + np.arange(-HALF_SPAN, HALF_SPAN + 1))
    return float(np.nanmean(values)) if np.mean(~np.isnan(values)) >= KNOWN else None


def _relation(pairs: Sequence[tuple[float | None, float | None]]) -> Line | None:
    known = [(x, y) for x, y in pairs if x is not None and y is not None]
    return fit_line([x for x, _ in known], [y for _, y in known])
