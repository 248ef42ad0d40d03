"""Shares and rates beside their denominators: pooling them over places or groups, and a share from its two counts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats, ratio
from epireport.model.measures import MEASURES, OF_TESTS, OF_VISITS, Pooling
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.quality.sums import COVERAGE, common_calendar, covers, period_numbers, summed_series

DENOMINATORS = {OF_TESTS: "tests", OF_VISITS: "visits"}
"""The measure that a percentage is a share of, by its unit."""


class Member(NamedTuple):
    """A place or a group, as it goes into a pool."""

    series: Mapping[str, Series]
    """All its series by measure, with the tests or visits among them."""
    population: float | None = None


def denominator(held: Mapping[str, Series], measure: str = "percent") -> Series | None:
    """The tests or visits that a percentage is a share of. One without a unit goes with the only one that is held."""
    if measure != "percent" or not (share := held.get(measure)):
        return None
    names = [DENOMINATORS.get(share.unit, "")] if share.unit else DENOMINATORS.values()
    found = [held[name] for name in names if name in held]
    return found[0] if len(found) == 1 and found[0].calendar == share.calendar else None


def weights(member: Member, measure: str) -> Floats | None:
    """The tests, visits or people behind each value of a ratio, with NaN where they are not known."""
    own = member.series[measure]
    if measure == "rate":
        return np.full(len(own), float(member.population)) if member.population else None
    if not (counted := denominator(member.series, measure)):
        return None
    counts = counted.between(own.start, own.end)
    return np.where(counts >= 0, counts, np.nan) if (counts > 0).any() else None


def pooled(members: Sequence[Member], measure: str) -> Series | Note:
    """The members' ratio as a whole, under the first one's key for the place `total`; or a note on why there is none.

    10% of 100 tests and 20% of 300 give 17.5%. A rate is weighted by population. A period has a value where the members
    that reported it usually hold 90% of the weight, so that a missing report does not pass for a change.
    """
    if MEASURES[measure].pooling is not Pooling.BY_DENOMINATOR:
        return Note("never_pooled", measure=measure)
    behind = [
        found for member in members if measure in member.series and (found := weights(member, measure)) is not None
    ]
    if not members or len(behind) < len(members):
        return lacking_weights(measure)
    parts = [member.series[measure] for member in members]
    shared_of = {counted.measure for member in members if (counted := denominator(member.series, measure))}
    units = {part.unit for part in parts} - {""}
    if len(units) > 1 or len(shared_of) > 1 or len({part.cadence for part in parts}) > 1:
        return Note("unlike_ratios", measure=measure)

    calendar = common_calendar(parts)
    numbers = [period_numbers(part, calendar) for part in parts]
    first = min(int(own[0]) for own in numbers)
    values, sizes = np.full((2, len(parts), max(int(own[-1]) for own in numbers) - first + 1), np.nan)
    for row, (part, own, size) in enumerate(zip(parts, numbers, behind, strict=True)):
        values[row, own - first], sizes[row, own - first] = part.values, size
    for row, member in enumerate(members):  # a period with no test has no share, and lacks nothing
        if counted := denominator(member.series, measure):
            idle = period_numbers(counted, calendar)[counted.values == 0] - first
            idle = idle[(idle >= 0) & (idle < values.shape[1])]
            values[row, idle] = sizes[row, idle] = 0
    known, usual = ~np.isnan(values * sizes), np.nanmean(sizes, axis=1)
    means = ratio(np.nansum(values * sizes, axis=0), np.where(known, sizes, 0).sum(axis=0))
    whole = summed_series(parts, calendar, first, np.where(covers(usual / usual.sum() @ known), means, np.nan))
    return replace(whole, unit=min(units, default="")) if whole else too_few_reports(measure)


def lacking_weights(measure: str) -> Note:
    """Why a ratio cannot be pooled when the tests, visits or people behind it are not known."""
    return Note("pool_lacks_people" if measure == "rate" else "pool_lacks_denominators")


def too_few_reports(measure: str) -> Note:
    """Why a ratio cannot be pooled when too few of the members report it at the same time."""
    return Note("pool_lacks_reports", measure=measure, coverage=COVERAGE)


def percent_from_counts(held: Mapping[str, Series]) -> Series | None:
    """Cases as a percentage of the tests, or else of the visits, that the same source gives for the same periods.

    30 cases in 200 tests are 15%. A period with no test, a correction, or more cases than tests has no value.
    """
    cases = held.get("cases")
    for unit, name in DENOMINATORS.items():
        counted = held.get(name)
        if not (cases and counted and (cases.source, cases.calendar) == (counted.source, counted.calendar)):
            continue
        shares = 100 * ratio(cases.values, counted.between(cases.start, cases.end))
        if (known := np.flatnonzero(shares <= 100)).size:
            values = np.where(shares <= 100, shares, np.nan)[known[0] : known[-1] + 1]
            key = cases.key._replace(measure="percent")
            return Series(key, cases.day(known[0]), values, cases.cadence, source=cases.source, unit=unit)
    return None


def with_percent(data: PlaceData) -> PlaceData:
    """The place with a percentage from its counts, unless its source gives one."""
    if "percent" in data.series or not (share := percent_from_counts(data.series)):
        return data
    return replace(data, series={**data.series, "percent": share})


def with_lead(places: list[PlaceData], measure: str | None) -> list[PlaceData]:
    """The places with the measure that the user asked for, where that is a percentage which their counts give."""
    return [with_percent(data) for data in places] if measure == "percent" else places
