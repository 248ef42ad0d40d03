"""A section's places: joined over its sources, and summed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from epireport import formats
from epireport.places import contains, is_aggregate, known
from epireport.series import EVENTS, MEASURES, TOTAL, Cadence, Flag, Place, PlaceData, Series
from epireport.sources.phrases import NOUNS, listed
from epireport.sources.sums import COVERAGE, LASTING, add_events, add_levels, covers, last_period

STALE_AFTER = {Cadence.DAILY: 7, Cadence.WEEKLY: 21}
RECENT_DAYS = 14
Parts = Mapping[Place, Series]


@dataclass(frozen=True, eq=False)
class Total:
    reported: PlaceData
    """Every reported event: right for cumulative figures, too low on the days that a member has yet to report."""
    complete: PlaceData
    """Each measure up to the last day that all members still reporting have reached: right for trends."""
    members: tuple[str, ...]
    late: tuple[str, ...]
    stale: tuple[str, ...]
    notes: tuple[str, ...]


def merge(sources: Sequence[Sequence[PlaceData]]) -> list[PlaceData]:
    """One value for each place. The earlier source wins a measure, the sequences and the population."""
    merged: dict[str, PlaceData] = {}
    for data in (data for source in sources for data in source):
        first = merged.get(data.place.id, data)
        place = replace(first.place, population=first.place.population or data.place.population)
        added = {measure: series for measure, series in data.series.items() if measure not in first.series}
        merged[place.id] = PlaceData(place, {**first.series, **added}, first.sequences or data.sequences)
    return [_with_population(data) for data in merged.values()]


def _with_population(data: PlaceData) -> PlaceData:
    population = data.place.population or (known(data.place.id) or data.place).population
    return replace(data, place=replace(data.place, population=population or None))


def is_stale(series: Series, on: date, after: int | None = None) -> bool:
    """Whether the last day is more than `after` days before `on`: by default 7 for daily data and 21 for weekly."""
    return (on - series.end).days > (STALE_AFTER[series.cadence] if after is None else after)


def total(members: Sequence[PlaceData], name: str, measure: str, on: date, stale_after: int | None = None) -> Total:
    """The sum of a section that leads with `measure`, as of the day `on`."""
    counted, notes = _counted([member.until(on) for member in members], measure)
    populations = [member.place.population or 0 for member in counted]
    place = Place(TOTAL, name, sum(populations) if counted and all(populations) else None)
    shares = _shares([member.place for member in counted])
    reported: dict[str, Series] = {}
    complete: dict[str, Series] = {}
    for each in MEASURES:
        parts = {member.place: member.series[each] for member in counted if each in member.series}
        if each == "mobility" or not parts:
            continue
        whole, cut = _sum(parts, shares, on, stale_after)
        reported |= {each: whole} if whole else {}
        complete |= {each: cut} if cut else {}
        if not whole:
            notes.append(
                f"There is no total of {NOUNS[each]}: the places that report them together hold under "
                f"{COVERAGE:.0%} of the population."
            )
    lead = {member.place: member.series[measure] for member in counted}
    stale = _stopped(lead, on, stale_after)
    late = _late({place: series for place, series in lead.items() if place not in stale})
    if late and measure in complete:
        notes.append(
            f"Trends in the total run to {formats.day(complete[measure].end)}, because later figures are still to come "
            f"from {_names(late)}."
        )
    if measure in reported:
        notes += [flag.message for flag in reported[measure].flags]
    ids = (tuple(place.id for place in places) for places in (lead, late, stale))
    return Total(PlaceData(place, reported), PlaceData(place, complete), next(ids), next(ids), next(ids), tuple(notes))


def _counted(members: Sequence[PlaceData], measure: str) -> tuple[list[PlaceData], list[str]]:
    """The members that have the lead measure and are not themselves sums of others, and a note on the rest."""
    having = [member for member in members if measure in member.series]
    registered = [member.place.id for member in having if known(member.place.id)]
    sums = [
        place
        for place in (member.place for member in having)
        if is_aggregate(place.name) or (place.id in registered and any(contains(place.id, id) for id in registered))
    ]
    if len(sums) == len(having):
        sums = sums[1:]
    notes = [f"The total leaves out {_names(sums)}, so as not to count the same people twice."] if sums else []
    if lacking := [member.place for member in members if measure not in member.series]:
        notes.append(f"The total leaves out {_names(lacking)}, with no figures for {NOUNS[measure]}.")
    return [member for member in having if member.place not in sums], notes


def _shares(places: Sequence[Place]) -> dict[Place, float]:
    """Each place's share of the population; a place without one counts as average."""
    average = np.mean([place.population for place in places if place.population] or [1.0])
    weights = np.array([place.population or average for place in places])
    return dict(zip(places, weights / weights.sum(), strict=True))


def _stopped(parts: Parts, on: date, after: int | None) -> list[Place]:
    """The stale places; where all are, those that are stale beside the latest one."""
    if parts and all(is_stale(series, on, after) for series in parts.values()):
        on = max(series.end for series in parts.values())
    return [place for place, series in parts.items() if is_stale(series, on, after)]


def _late(parts: Parts) -> list[Place]:
    latest = max((series.end for series in parts.values()), default=date.min)
    return [place for place, series in parts.items() if (latest - series.end).days >= series.cadence.days]


def _sum(
    parts: Parts, shares: Mapping[Place, float], on: date, after: int | None
) -> tuple[Series | None, Series | None]:
    """One measure as reported, and cut where it is complete."""
    measure = next(iter(parts.values())).measure
    stopped = _stopped(parts, on, after)
    going = {place: series for place, series in parts.items() if place not in stopped}
    if measure not in EVENTS + LASTING and covers(sum(shares[place] for place in going)):
        parts = going  # or the level would seem to fall on the day that a place stopped
    if not covers(sum(shares[place] for place in parts)):
        return None, None
    series = list(parts.values())
    if measure in EVENTS:
        whole, by_period = add_events(series, last=on), add_events(series)
    else:
        whole = by_period = add_levels(series, [shares[place] for place in parts])
    if not whole or not by_period:
        return None, None
    end = min(on, *(last_period(each, by_period) for each in going.values()))
    flags = _flags(measure, parts, [place for place in shares if place not in parts], stopped, end)
    return replace(whole, flags=flags), replace(by_period, flags=flags).until(end)


def _flags(measure: str, parts: Parts, missing: list[Place], stopped: list[Place], end: date) -> tuple[Flag, ...]:
    subject = f"The total of {NOUNS[measure]}"
    flags = [Flag("partial", None, f"{subject} leaves out {_names(missing)}, for lack of figures.")] if missing else []
    if (ended := [place for place in stopped if place in parts]) and measure not in LASTING:
        names = listed([f"{place.name} (last report {formats.day(parts[place].end)})" for place in ended])
        message = f"{subject} has nothing recent from {names}, so it and its rates may be too low."
        flags.append(Flag("stopped", None, message))
    if measure in EVENTS:
        since = end - timedelta(days=RECENT_DAYS - 1)
        if gaps := [place for place, series in parts.items() if _has_gap(series, since, end)]:
            flags.append(Flag("gap", None, f"{subject} lacks some of the last two weeks' reports from {_names(gaps)}."))
        if joined := [place for place, series in parts.items() if _joined_late(series, parts, since)]:
            message = f"{subject} has only recent figures from {_names(joined)}, which may look like growth."
            flags.append(Flag("joined", None, message))
    if len({series.cadence for series in parts.values()}) > 1:
        flags.append(Flag("weekly", None, f"{subject} is weekly, because some places report by the week."))
    return tuple(flags)


def _has_gap(series: Series, first: date, last: date) -> bool:
    return bool(np.isnan(series.between(max(first, series.start), min(last, series.end))).any())


def _joined_late(series: Series, parts: Parts, since: date) -> bool:
    return series.start > since and any(other.start < since for other in parts.values())


def _names(places: Sequence[Place]) -> str:
    return listed([place.name for place in places])
