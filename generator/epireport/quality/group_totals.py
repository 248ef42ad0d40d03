"""The groups of a section's total."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.measures import EVENTS, RATIOS
from epireport.model.series import Group, PlaceData, Series
from epireport.model.strata import AGE, Stratum, age_span, dimensions, stratum_order
from epireport.quality.ratios import Member, pooled

_NOBODY = Group()


def total_groups(members: Sequence[PlaceData], summed: Mapping[str, Series]) -> dict[Stratum, Group]:
    """The members' groups put together, for the measures of `summed` and up to the ends of its series.

    A way of dividing people has a total only if every member with events has it, and their age bands agree.
    """
    strata = sorted({stratum for data in members for stratum in data.groups}, key=stratum_order)
    groups: dict[Stratum, Group] = {}
    for names in dict.fromkeys(map(dimensions, strata)):
        alike = [stratum for stratum in strata if dimensions(stratum) == names]
        if _bands_clash(alike):
            continue
        for measure, whole in summed.items():
            having = [data for data in members if measure in data.series]
            found = _events(having, alike, whole) if measure in EVENTS else _ratios(having, alike, whole)
            for stratum, group in found.items():
                groups[stratum] = groups.get(stratum, Group(population=_people(members, stratum))).joined(group)
    return {stratum: groups[stratum] for stratum in strata if stratum in groups}


def _bands_clash(strata: Sequence[Stratum]) -> bool:
    spans = {span for stratum in strata if (span := age_span(dict(stratum).get(AGE, "")))}
    return any(first != second and first[0] <= second[0] < first[1] - 1 for first in spans for second in spans)


def _people(members: Sequence[PlaceData], stratum: Stratum) -> float | None:
    populations = [data.groups.get(stratum, _NOBODY).population or 0 for data in members]
    return sum(populations) if all(populations) else None


def _on_periods(series: Series | None, whole: Series) -> Floats:
    return series.between(whole.start, whole.end) if series else np.full(len(whole), np.nan)


def _events(members: Sequence[PlaceData], strata: Sequence[Stratum], whole: Series) -> dict[Stratum, Group]:
    """A period has a sum where each member gives the group's figure, or has all its events in other groups."""
    measure = whole.measure
    sums, priors = np.zeros((len(strata), len(whole))), np.zeros(len(strata))
    withheld: list[set[date]] = [set() for _ in strata]
    for data in members:
        everyone, own = data.series[measure], [data.groups.get(stratum, _NOBODY) for stratum in strata]
        parts = [group.series.get(measure) for group in own]
        if any(series.calendar != whole.calendar for series in (everyone, *filter(None, parts))):
            return {}
        if everyone.cumulative[-1] and not any(parts) and not any(measure in group.withheld for group in own):
            return {}
        table = np.array([_on_periods(part, whole) for part in parts])
        accounted = np.isclose(np.nansum(table, axis=0), np.nan_to_num(_on_periods(everyone, whole)), rtol=1e-12)
        sums += np.where(np.isnan(table) & accounted, 0, table)
        priors += [part.prior if part else 0 for part in parts]
        for ends, group in zip(withheld, own, strict=True):
            ends |= {end for end in group.withheld.get(measure, ()) if whole.start <= end <= whole.end}
    groups = {}
    for stratum, values, prior, ends in zip(strata, sums, priors.tolist(), withheld, strict=True):
        values[np.isnan(whole.values)] = values[[whole.index(end) for end in ends]] = np.nan
        series = {}
        if (known := np.flatnonzero(~np.isnan(values))).size:
            key, kept = whole.key._replace(stratum=stratum), values[known[0] : known[-1] + 1]
            series[measure] = Series(key, whole.day(known[0]), kept, whole.cadence, prior, whole.source)
        if series or ends:
            groups[stratum] = Group(series, withheld={measure: frozenset(ends)} if ends else {})
    return groups


def _ratios(members: Sequence[PlaceData], strata: Sequence[Stratum], whole: Series) -> dict[Stratum, Group]:
    groups = {}
    for stratum in strata if whole.measure in RATIOS else ():
        own = [data.groups.get(stratum, _NOBODY) for data in members]
        pool = pooled([Member(group.series, group.population) for group in own], whole.measure)
        if isinstance(pool, Series) and (cut := pool.until(whole.end)):
            groups[stratum] = Group({whole.measure: replace(cut, key=whole.key._replace(stratum=stratum))})
    return groups
