"""A table's groups with their small figures withheld. A line list's are withheld as it is counted, by the same rule."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from epireport.disclosure.figures import Division, GroupFigure, larger_places, publishable
from epireport.disclosure.groups import groups_of
from epireport.model.calendar import Cadence, Calendar
from epireport.model.measures import EVENTS
from epireport.model.place import TOTAL
from epireport.model.series import Group, PlaceData, Series, Whole
from epireport.model.strata import AGE, SEX, Stratum, age_span, dimensions
from epireport.places import sums_among


def without_groups(places: Sequence[PlaceData]) -> list[PlaceData]:
    return [replace(data, groups={}, whole=None) for data in places]


def groups_of_whole(members: Sequence[PlaceData]) -> Mapping[Stratum, Group] | None:
    """The groups that were protected for just these places together, or None where there are none."""
    whole = members[0].whole if members else None
    return whole.groups if whole and whole.members == {data.place.id for data in members} else None


def with_small_cells_withheld(places: Sequence[PlaceData], min_cell: int) -> list[PlaceData]:
    """One source's places, with counts by group that hide those from 1 to `min_cell` - 1.

    Days become weeks. Shares, rates and levels by group are left out, as counts can be worked out from them, and so
    are the groups of small places and of a place that is the sum of others.
    """
    if any(data.whole for data in places):
        return list(places)
    if not (timed := [one for data in places for group in data.groups.values() for one in _events(group)]):
        return without_groups(places)
    sums = sums_among([data.place for data in places if data.groups])
    parts = [data for data in places if data.place not in sums] or list(places[:1])
    calendar = max((one.calendar for one in timed), key=lambda calendar: calendar.period_days)
    calendar = Calendar(Cadence.WEEKLY) if calendar.is_daily else calendar
    figures: dict[str, list[GroupFigure]] = defaultdict(list)
    for names in _divisions(parts):
        for figure in _figures(parts, names, calendar, min_cell):
            figures[figure.place or TOTAL].append(figure)

    def groups(id: str, members: Sequence[PlaceData]) -> dict[Stratum, Group]:
        found = groups_of(figures[id], calendar.cadence, timed[0].key.disease, id, timed[0].source)
        return {stratum: replace(group, population=_people(members, stratum)) for stratum, group in found.items()}

    if len(parts) == 1 and not figures[parts[0].place.id]:
        figures[parts[0].place.id] = figures[TOTAL]
    whole = Whole(frozenset(data.place.id for data in parts), groups(TOTAL, parts))
    return [replace(data, groups=groups(data.place.id, [data]), whole=whole) for data in places]


def _events(group: Group) -> list[Series]:
    return [group.series[measure] for measure in EVENTS if measure in group.series]


def _people(members: Sequence[PlaceData], stratum: Stratum) -> float | None:
    populations = [data.groups.get(stratum, Group()).population or 0 for data in members]
    return sum(populations) if all(populations) else None


def _divisions(places: Sequence[PlaceData]) -> list[tuple[str, ...]]:
    """Age by sex, where it holds all that age and sex alone do, and every other dimension on its own."""
    sizes: dict[tuple[str, ...], float] = defaultdict(float)
    for stratum, group in (pair for data in places for pair in data.groups.items()):
        sizes[dimensions(stratum)] += sum(one.cumulative[-1] for one in _events(group))
    crossed = (AGE, SEX) in sizes and sizes[AGE, SEX] >= max(sizes.get((AGE,), 0), sizes.get((SEX,), 0))
    single: list[tuple[str, ...]] = [
        names for names in sorted(sizes) if len(names) == 1 and not (crossed and names[0] in (AGE, SEX))
    ]
    return [(AGE, SEX), *single] if crossed else single


def _apart(labels: set[str]) -> list[str]:
    """The age bands without those that overlap a narrower one, as the difference of two would be a small group."""
    spans = {label: span for label in labels if (span := age_span(label))}
    kept: list[str] = []
    for label in sorted(spans, key=lambda label: (spans[label][1] - spans[label][0], -spans[label][0])):
        if all(one[1] <= other[0] for one, other in pairwise(sorted(spans[name] for name in (*kept, label)))):
            kept.append(label)
    return sorted({*kept, *(labels - set(spans))})


def _figures(
    places: Sequence[PlaceData], names: tuple[str, ...], calendar: Calendar, min_cell: int
) -> Iterator[GroupFigure]:
    held = {
        (data.place.id, stratum): group
        for data in places
        for stratum, group in data.groups.items()
        if dimensions(stratum) == names and _events(group)
    }
    found = {name: {dict(stratum)[name] for _, stratum in held} for name in names}
    labels = {name: _apart(texts) if name == AGE else sorted(texts) for name, texts in found.items()}
    held = {key: group for key, group in held.items() if all(label in labels[name] for name, label in key[1])}
    if not held:
        return
    timed = [one for group in held.values() for one in _events(group)]
    measures = [measure for measure in EVENTS if any(one.measure == measure for one in timed)]
    sizes: dict[str, float] = defaultdict(float)
    for (id, _), group in held.items():
        sizes[id] += group.series[measures[0]].cumulative[-1] if measures[0] in group.series else 0
    own = larger_places(sizes, min_cell)
    opening = min(one.extent.first for one in timed)
    first = calendar.number(opening) + (calendar.period(calendar.number(opening)).first < opening)
    ends = calendar.ends(np.arange(first, calendar.last_ended(max(one.end for one in timed)) + 1)).tolist()
    shape = (len(own) + 1, len(ends) + 1, *map(len, labels.values()), 1)[:4]
    counts = {measure: np.zeros(shape) for measure in measures}
    given = _Given()
    for (id, stratum), group in held.items():
        one_way, other_way, *_ = (*(labels[name].index(label) for name, label in stratum), 0)
        for one in _events(group):
            positions = calendar.numbers(one.dates) - first
            positions[(positions < 0) | (positions > len(ends))] = len(ends)
            values = np.bincount(positions, np.nan_to_num(one.values), len(ends) + 1)
            values[-1] += one.prior
            counts[one.measure][own.index(id) if id in own else -1, :, one_way, other_way] += values
            reported = [ends[at] for at in set(positions[~np.isnan(one.values)].tolist()) - {len(ends)}]
            given.note(id, stratum, one.measure, reported, whole=group.total(one.measure) is not None)
    alike = all(len(labels[name]) == len(found[name]) for name in names)
    for figure in publishable(Division(labels, own, ends, counts), min_cell, measures, by_place=True):
        if figure.place or (alike and all(given.has(data.place.id, figure.measure) for data in places)):
            yield from given.as_far_as_known(figure)


class _Given:
    """Which figures a table gives. The others count as zero while cells are chosen, but are not shown as zero."""

    def __init__(self) -> None:
        self._periods: dict[tuple[str | None, str], set[object]] = defaultdict(set)
        self._cells: dict[tuple[str | None, str, Stratum], set[object]] = defaultdict(set)
        self._partial: set[tuple[str | None, str, Stratum]] = set()

    def note(self, place: str, stratum: Stratum, measure: str, periods: Sequence[object], whole: bool) -> None:
        self._periods[place, measure].update(periods, [None])
        for part in {stratum, *((pair,) for pair in stratum)}:
            self._cells[place, measure, part].update(periods, [None])
            self._partial |= set() if whole else {(place, measure, part), (None, measure, part)}

    def has(self, place: str, measure: str) -> bool:
        return bool(self._periods[place, measure])

    def as_far_as_known(self, figure: GroupFigure) -> Iterator[GroupFigure]:
        place, stratum, measure, period, count = figure
        in_use = self._periods[place, measure] if count is None else self._cells[place, measure, stratum]
        if (place, measure, stratum) in self._partial and not period:
            yield figure._replace(count=None)
        elif not place or period in in_use:
            yield figure
