"""The series of each group of a place: by each dimension alone, and by age and sex together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

import numpy as np
import pandas as pd

from epireport.model.arrays import Floats
from epireport.model.measures import EVENTS, MEASURES
from epireport.model.series import Group, PlaceData, Series
from epireport.model.strata import AGE, SEX, Stratum, stratum_order
from epireport.read.cells import Ints, Mask
from epireport.read.strata.bands import fill, inside, overlap
from epireport.read.strata.dimensions import Dimension, relabelled
from epireport.read.strata.everyone import Division, is_summed
from epireport.read.strata.sums import added, whole
from epireport.read.strata.total_rows import MOST_GROUPS
from epireport.read.strata.withheld import Lack
from epireport.read.stratum_labels import TOTAL

_DAY_ONE = np.datetime64(date.min)


@dataclass(frozen=True)
class _Figures:
    """One role of one place: a row for each stratum, and a column for each day on which the place has a figure."""

    strata: list[Stratum]
    days: Ints
    values: Floats
    withheld: Mask


class GroupFinder:
    """Gives places their groups when an edition first asks for them. `everyone` has the places' figures by role."""

    def __init__(self, division: Division, everyone: Mapping[str, pd.DataFrame]) -> None:
        self._division, self._everyone = division, everyone
        reports = [rows["reported"].max() for rows in everyone.values() if "reported" in rows]
        self._last_report = date.fromordinal(max(reports)) if reports else date.min
        self._built: dict[tuple[date | None, date], list[PlaceData]] = {}

    def added_to(self, places: Sequence[PlaceData], vintage: date | None, day: date) -> list[PlaceData]:
        """Return the places of a vintage, with the groups' figures that had been reported by `day`."""
        known = min(day, self._last_report)
        if (vintage, known) not in self._built:
            frames, everyone = (
                {
                    role: _as_published(role, rows, vintage, known)
                    for role, rows in by_role.items()
                    if "sequences" not in role
                }
                for by_role in (self._division.frames, self._everyone)
            )
            seen = [data.until(known) for data in places] if known < self._last_report else places
            groups = _groups_by_place(seen, frames, everyone, self._division)
            self._built[vintage, known] = [replace(data, groups=groups.get(data.place.id, {})) for data in places]
        return self._built[vintage, known]


def _groups_by_place(
    places: Sequence[PlaceData],
    frames: Mapping[str, pd.DataFrame],
    everyone: Mapping[str, pd.DataFrame],
    division: Division,
) -> dict[str, dict[Stratum, Group]]:
    position = {place.id: at for at, place in enumerate(division.records.places)}
    by_position = {position[data.place.id]: data for data in places if data.series}
    groups: dict[int, dict[Stratum, Group]] = defaultdict(dict)
    for kept in _divisions(division.dimensions):
        found: dict[int, dict[str, _Figures]] = defaultdict(dict)
        for role, frame in frames.items():
            for at, figures in _by_place(role, _rows_of_groups(role, frame, kept, division), everyone.get(role), kept):
                found[at][role] = figures
        people = _populations(kept, division)
        for at in found.keys() & by_position.keys():
            for stratum, group in _groups(found[at], by_position[at], division.source.units).items():
                groups[at][stratum] = replace(group, population=people.get((at, stratum)))
    return {
        by_position[at].place.id: {stratum: own[stratum] for stratum in sorted(own, key=stratum_order)}
        for at, own in groups.items()
    }


def _divisions(dimensions: Sequence[Dimension]) -> list[list[Dimension]]:
    few = [
        dimension
        for dimension in dimensions
        if len({dimension.banding.get(label, label) for label in dimension.labels.values()}) <= MOST_GROUPS
    ]
    crossed = [dimension for dimension in few if dimension.role in (AGE, SEX)]
    return [*([dimension] for dimension in few), *([crossed] if len(crossed) == 2 else [])]


def _as_published(role: str, frame: pd.DataFrame, vintage: date | None, known: date) -> pd.DataFrame:
    """Of versions the latest counts. Increments add up, where they are events."""
    frame = frame if "lack" in frame else frame.assign(lack=Lack.NOTHING)
    if vintage:
        frame = frame[frame["vintage"] <= vintage.toordinal()]
        frame = frame[frame["vintage"] == frame.groupby(["place", "day"])["vintage"].transform("max")]
    if "reported" not in frame:
        return frame
    frame = frame[frame["reported"] <= known.toordinal()]
    cell = [key for key in frame.columns if key not in ("reported", "value", "lack", "line", "weight")]
    return (
        added(frame, cell)
        if role in EVENTS
        else frame.sort_values([*cell, "reported"]).drop_duplicates(cell, keep="last")
    )


def _rows_of_groups(role: str, frame: pd.DataFrame, kept: Sequence[Dimension], division: Division) -> pd.DataFrame:
    """One row for each place, day and group of the kept dimensions."""
    roles = [dimension.role for dimension in kept]
    parts = [key for key in ("part", "type") if key in frame]
    others = [dimension for dimension in division.dimensions if dimension not in kept]
    frame = frame[(frame[roles] != TOTAL).all(axis=1)]
    frame = whole(frame, ["place", "day", *parts, *roles], others, division.faults)
    if "type" in parts:  # a disease's types are parts of the same people's figure
        frame = frame.drop(columns="weight", errors="ignore")
    frame = added(frame, ["place", "day", *roles]) if parts else frame
    return _in_bands(frame, ["place", "day"], kept, is_summed(role))


def _in_bands(frame: pd.DataFrame, keys: Sequence[str], kept: Sequence[Dimension], summed: bool) -> pd.DataFrame:
    """Put single years in bands. Of bands that overlap, keep the narrow ones if they hold all the wide one's people."""
    cell = [*keys, *(dimension.role for dimension in kept)]
    for ages in (dimension for dimension in kept if dimension.spans):
        spans = dict(ages.spans)
        for band in sorted(spans, key=lambda band: (spans[band][1], -spans[band][0])) if overlap(spans) else ():
            if band in spans and (within := inside(band, spans)):
                frame = _without_overlap(frame, cell, ages, band, within, summed)
        if ages.banding:
            frame = added(frame.assign(**{ages.role: relabelled(frame[ages.role], ages.banding)}), cell)
    return frame


def _without_overlap(
    frame: pd.DataFrame, cell: list[str], ages: Dimension, band: str, within: list[str], summed: bool
) -> pd.DataFrame:
    is_wide, is_narrow = frame[ages.role] == band, frame[ages.role].isin(within)
    occasion = frame.groupby([key for key in cell if key != ages.role], observed=True).ngroup()
    alone = is_wide & (frame["value"] != 0) & ~occasion.isin(occasion[is_narrow])
    split = ~frame["place"].isin(frame["place"][alone]) & fill(within, band, ages.spans)
    split |= ~frame["place"].isin(frame["place"][is_wide])
    stand_ins = frame[is_narrow & ~split & ~occasion.isin(occasion[is_wide]) & fill(within, band, ages.spans) & summed]
    widened = stand_ins.assign(**{ages.role: pd.Categorical([band] * len(stand_ins), frame[ages.role].cat.categories)})
    return pd.concat([frame[~(is_wide & split) & ~(is_narrow & ~split)], added(widened, cell)], ignore_index=True)


def _populations(kept: Sequence[Dimension], division: Division) -> dict[tuple[int, Stratum], float]:
    people = division.populations
    if not people or any(dimension not in people.dimensions for dimension in kept):
        return {}
    rows = people.of(kept, division.faults)
    if any(dimension.banding for dimension in kept):
        rows = _in_bands(rows, ["place"], kept, summed=True)
    names = [dimension.name for dimension in kept]
    columns = rows[["place", "value", *(dimension.role for dimension in kept)]]
    return {
        (at, tuple(zip(names, labels, strict=True))): value for at, value, *labels in columns.itertuples(index=False)
    }


def _by_place(
    role: str, rows: pd.DataFrame, everyone: pd.DataFrame | None, kept: Sequence[Dimension]
) -> Iterator[tuple[int, _Figures]]:
    """A group without a row has zero on a day when the others add up to everyone's figure."""
    rows = rows.sort_values("place", kind="stable")
    roles, names = [dimension.role for dimension in kept], [dimension.name for dimension in kept]
    numbers = rows.groupby(roles, observed=True, sort=False).ngroup().to_numpy()
    strata = [tuple(zip(names, own, strict=True)) for own in rows[roles].drop_duplicates().itertuples(index=False)]
    places, days, values, lacks = (rows[name].to_numpy() for name in ("place", "day", "value", "lack"))
    wholes = everyone[["place", "day", "value"]] if everyone is not None and is_summed(role) else rows[:0]
    whole_places, whole_days, whole_values = (wholes[name].to_numpy() for name in ("place", "day", "value"))
    for start, end in pairwise([*np.flatnonzero(np.diff(places, prepend=-1)).tolist(), len(places)]):
        own, of_place = slice(start, end), slice(*np.searchsorted(whole_places, [places[start], places[start] + 1]))
        all_days = np.union1d(days[own], whole_days[of_place])
        held, row = np.unique(numbers[own], return_inverse=True)
        table, lack = np.full((len(held), len(all_days)), np.nan), np.zeros((len(held), len(all_days)), dtype=int)
        column = np.searchsorted(all_days, days[own])
        table[row, column], lack[row, column] = np.where(lacks[own] > 0, np.nan, values[own]), lacks[own]
        total = np.full(len(all_days), np.nan)
        total[np.searchsorted(all_days, whole_days[of_place])] = whole_values[of_place]
        table[np.isnan(table) & (lack == Lack.NOTHING) & np.isclose(np.nansum(table, axis=0), total, rtol=1e-12)] = 0
        yield int(places[start]), _Figures([strata[at] for at in held], all_days, table, lack == Lack.WITHHELD)


def _groups(found: Mapping[str, _Figures], data: PlaceData, units: Mapping[str, str]) -> dict[Stratum, Group]:
    series: dict[Stratum, dict[str, Series]] = defaultdict(dict)
    withheld: dict[Stratum, dict[str, frozenset[date]]] = defaultdict(dict)
    totals: dict[Stratum, dict[str, float | None]] = defaultdict(dict)
    for measure in MEASURES:
        running = found.get(f"total_{measure}")
        if not (figures := found.get(measure) or (running and _differences(running))):
            continue
        like = data.series.get(measure) or next(iter(data.series.values()))
        numbers = like.calendar.nearest(_DAY_ONE + (figures.days - 1))
        first, last = min(numbers[0], like.first_number), max(numbers[-1], like.first_number + len(like) - 1)
        table = np.full((len(figures.strata), last - first + 1), np.nan)
        if measure in EVENTS and measure in data.series:  # where nobody fell ill, nobody of any group did
            table[:, np.flatnonzero(like.values == 0) + like.first_number - first] = 0
        table[:, numbers - first] = figures.values
        for stratum, values, own, hidden in zip(figures.strata, table, figures.values, figures.withheld, strict=True):
            prior = _prior(stratum, running, figures.days, own)
            if hidden.any():
                withheld[stratum][measure] = frozenset(like.calendar.ends(numbers[hidden]).tolist())
                totals[stratum] |= {measure: _last_total(stratum, running)} if measure in EVENTS else {}
            if (reported := np.flatnonzero(~np.isnan(values))).size:
                key, start = like.key._replace(stratum=stratum, measure=measure), like.calendar.end(first + reported[0])
                values, unit = values[reported[0] : reported[-1] + 1], units.get(measure, "")
                series[stratum][measure] = Series(key, start, values, like.cadence, prior, like.source, unit=unit)
    strata = series.keys() | withheld.keys()
    return {stratum: Group(series[stratum], None, totals[stratum], withheld[stratum]) for stratum in strata}


def _differences(running: _Figures) -> _Figures:
    """New events from running totals. A first total is earlier history, and the step from a withheld one is unknown."""
    carried = pd.DataFrame(running.values.T).ffill().shift().to_numpy().T
    steps = np.where(np.isnan(carried) & (running.values == 0), 0, running.values - carried)
    hidden = running.withheld | np.pad(running.withheld[:, :-1], ((0, 0), (1, 0)))
    return replace(running, values=np.where(hidden, np.nan, steps), withheld=hidden)


def _prior(stratum: Stratum, running: _Figures | None, days: Ints, events: Floats) -> float:
    """The events before a group's first period: its first running total, less the events up to that day."""
    if not running or stratum not in running.strata:
        return 0.0
    totals = running.values[running.strata.index(stratum)]
    if not (known := np.flatnonzero(~np.isnan(totals))).size:
        return 0.0
    return max(float(totals[known[0]] - np.nansum(events[days <= running.days[known[0]]])), 0.0)


def _last_total(stratum: Stratum, running: _Figures | None) -> float | None:
    last = running.values[running.strata.index(stratum), -1] if running and stratum in running.strata else np.nan
    return None if np.isnan(last) else float(last)
