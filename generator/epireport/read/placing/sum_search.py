"""Finding, from their figures alone, the places that are sums of others."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from epireport.model.arrays import Floats
from epireport.model.measures import MEASURES, Kind, Pooling
from epireport.model.place import Place
from epireport.model.series import PlaceData
from epireport.places import sums_among

AGREEING = 0.9
"""A sum agrees with its parts in this share of the periods; publishers correct one and forget the other."""
UNPLACED = 0.1
"""The sum of all places may exceed them by this share, for the people whose place is not known."""
ODDS = 5.0
"""Chance must be this many powers of ten less likely than a sum."""
LARGEST = 40
"""Only so many places are tried as sums."""
MOST_PARTS = 200
MOST_PERIODS = 400
Positions = NDArray[np.intp]


def figures_of(places: Sequence[PlaceData]) -> Floats:
    """Return a row for each place, and a column for each measure and period. Levels serve where there are no events."""
    summable = [one for data in places for one in data.series.values() if MEASURES[one.measure].pooling is Pooling.SUM]
    chosen = [series for series in summable if MEASURES[series.measure].kind is Kind.EVENTS] or summable
    rows = {data.place.id: at for at, data in enumerate(places)}
    blocks = [np.zeros((len(places), 0))]
    for measure in sorted({series.measure for series in chosen}):
        held = [(series, series.dates) for series in chosen if series.measure == measure]
        days = np.unique(np.concatenate([dates[-MOST_PERIODS:] for _, dates in held]))[-MOST_PERIODS:]
        blocks.append(np.full((len(places), len(days)), np.nan))
        for series, dates in held:
            kept = np.isin(dates[-MOST_PERIODS:], days)
            at = np.searchsorted(days, dates[-MOST_PERIODS:][kept])
            blocks[-1][rows[series.key.place], at] = series.values[-MOST_PERIODS:][kept]
    return np.hstack(blocks)


def sums_in(places: Sequence[PlaceData]) -> dict[str, set[str]]:
    """Return the ids of each sum's parts, by the sum's id. What the registry already says is left out."""
    everyone = [data.place for data in places]
    if len(places) < 3 or all(place.tier for place in everyone):
        return {}
    figures = figures_of(places)
    filled, sizes = np.nan_to_num(figures), np.nansum(figures, axis=1)
    reporting = (~np.isnan(figures)).sum(axis=0)
    known_sums = {place.id for place in sums_among(everyone)}
    is_part = np.array([place.id not in known_sums for place in everyone]) & (sizes > 0)
    sums: dict[str, set[str]] = {}
    for at in np.argsort(sizes, kind="stable")[-LARGEST:]:
        reported = ~np.isnan(figures[at]) & (reporting > 1)
        if not (sizes[at] > 0 and reported.any()):
            continue
        whole, others = filled[at, reported], is_part & np.array([_may_hold(everyone[at], place) for place in everyone])
        fitting = others & ((filled[:, reported] <= whole).mean(axis=1) >= AGREEING)
        if fitting.sum() < 2:
            continue
        are_all = bool((fitting == is_part & (np.arange(len(places)) != at)).all())
        is_likely = are_all and (fitting.sum() > 2 or everyone[at].tier is not None)
        members = _parts(whole, filled[fitting][:, reported], are_all, is_likely)
        if members.size:
            sums[everyone[at].id] = {everyone[part].id for part in np.flatnonzero(fitting)[members]}
            is_part[at] = False
    by_id = {place.id: place for place in everyone}
    return {id: parts for id, parts in sums.items() if any(id not in by_id[part].outer_ids for part in parts)}


def _may_hold(whole: Place, part: Place) -> bool:
    """One of the registry's places holds another only if the registry says so."""
    if whole.id == part.id or part.id in whole.outer_ids:
        return False
    return not (whole.tier and part.tier) or whole.id in part.outer_ids


def _parts(whole: Floats, candidates: Floats, are_all: bool, is_likely: bool) -> Positions:
    """Return which candidates add up to the whole: all of them, those that least squares picks, or none.

    `are_all` says that they are all the other places. A sum `is_likely` of three of those, or in a known place.
    """
    everyone = np.arange(len(candidates))
    if _adds_up(whole, candidates, counts_repeats=is_likely):
        return everyone
    if 2 < len(candidates) <= min(len(whole), MOST_PARTS):
        picked = everyone[_weights(whole, candidates) > 0.5]
        # Among many candidates, some will add up by chance: each is a choice of two ways.
        if len(picked) > 1 and _adds_up(whole, candidates[picked], searched=len(candidates) * np.log10(2)):
            return picked
    return everyone if are_all and nearly_adds_up(whole, candidates) else everyone[:0]


def _weights(whole: Floats, candidates: Floats) -> Floats:
    """Fit the whole, and again without the periods that fit worst, so that a few corrections do not mislead."""
    scale = 1 / np.sqrt(np.abs(whole) + 1)
    design, target = candidates.T * scale[:, None], whole * scale
    errors = np.abs(design @ np.linalg.lstsq(design, target)[0] - target)
    kept = np.argsort(errors, kind="stable")[: max(len(candidates), round(AGREEING * len(whole)))]
    return np.linalg.lstsq(design[kept], target[kept])[0]


def _adds_up(whole: Floats, parts: Floats, searched: float = 0.0, counts_repeats: bool = False) -> bool:
    """Tell whether the whole is the parts' sum too often for chance.

    Two Poisson counts with a mean of n are equal about once in sqrt(4πn) periods, so small counts prove little.
    Periods with the same figures count once, and parts that keep in proportion prove nothing: 1, 2 and 3 add up.
    """
    summed = parts.sum(axis=0)
    active = (whole != 0) | (summed != 0)
    equal = active & np.isclose(whole, summed, rtol=1e-9)
    if not equal.any() or equal.sum() < AGREEING * active.sum():
        return False
    cells = parts[:, equal]
    if not counts_repeats:
        cells = np.unique(cells, axis=1)
        if np.linalg.matrix_rank(cells) < 2:
            return False
    return bool(np.log10(4 * np.pi * np.abs(cells.sum(axis=0))).sum() / 2 >= ODDS + searched)


def nearly_adds_up(whole: Floats, parts: Floats) -> bool:
    """Tell whether the whole is never under the sum of three or more parts, and only ever a little over it."""
    summed = parts.sum(axis=0)
    telling = summed >= 20
    if len(parts) < 3 or telling.sum() < 8 or np.linalg.matrix_rank(parts) < 2:
        return False
    excess = whole[telling] / summed[telling] - 1
    return bool((excess >= 0).all() and (excess <= UNPLACED).mean() >= AGREEING)
