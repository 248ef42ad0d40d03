"""Mobility around the start of an epidemic, against its growth afterwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from epireport.analyses.analysis import DAILY_OR_WEEKLY, AnalysedPlace, AnalysedSection, Analysis, Applies
from epireport.analyses.biocomsc.spread import rho
from epireport.analyses.biocomsc.timing import reached
from epireport.analyses.exhibits import Chart
from epireport.analyses.line import Line, fit_line
from epireport.analyses.settings import DEFAULTS, Settings
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.analyses.unavailable import Unavailable
from epireport.model.arrays import PER, Floats
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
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
    places: Sequence[PlaceData], lockdown: date | None = None, settings: Settings = DEFAULTS
) -> Mobility | Unavailable:
    """Relate each place's early growth to its mobility, and to how early the lockdown came for it.

    A place that reaches 20 cases per 100,000 on 11 March is at -4 days from a lockdown on the 15th. Its mobility is
    averaged from 26 February to 25 March, and its ρ from 11 March to 8 April.
    """
    found = [_point(data, lockdown, settings) for data in places]
    points = tuple(point for point in found if point)
    by_mobility = _relation([(point.mobility, point.rho_lagged) for point in points])
    by_lockdown = _relation([(point.days_from_lockdown, point.rho_first_month) for point in points])
    if not (by_mobility or by_lockdown):
        return Unavailable(Note("mobility_needs_places", rate=settings.indicators.mobility_onset))
    left_out = tuple(data.place for data, point in zip(places, found, strict=True) if not point)
    return Mobility(points, by_mobility, by_lockdown, lockdown, left_out)


def _point(data: PlaceData, lockdown: date | None, settings: Settings) -> MobilityPoint | None:
    cases, moves, population = data.series.get("cases"), data.series.get("mobility"), data.place.population
    onset = reached(cases, settings.indicators.mobility_onset * population / PER) if cases and population else None
    if not cases or not onset:
        return None
    growth = rho(cases, settings.method)
    lagged, first_month = (
        _mean(cases, growth, onset, shift) for shift in (settings.indicators.mobility_lag, HALF_SPAN)
    )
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


def _relations(places: Sequence[AnalysedPlace], section: AnalysedSection) -> Mobility | Unavailable | None:
    parts = [place.data for place in section.parts_among(places)]
    moving = any("mobility" in data.series for data in parts)
    return mobility_analysis(parts, section.lockdown, section.settings) if moving else None


MOBILITY: Analysis[None, Mobility | Unavailable] = Analysis(
    "mobility",
    Phrase("Mobility"),
    Applies(cadences=DAILY_OR_WEEKLY),
    for_section=_relations,
    cheap=False,
    notes={
        "mobility_needs_places": Phrase(
            "The mobility analysis needs three places that differ, each with a population, mobility data and a month "
            "of cases after reaching {rate:plain} per 100,000."
        )
    },
    place_charts=(Chart("mobility", PlaceTopics.COURSE, 5, shows=("mobility",)),),
    section_charts=(Chart("by-mobility", SectionTopics.MOBILITY), Chart("by-lockdown", SectionTopics.MOBILITY)),
)
