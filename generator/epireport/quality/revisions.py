"""Late reports: each series as it is expected to end up, learned from how its source filled in earlier figures."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from weakref import WeakKeyDictionary

import numpy as np

from epireport.model.arrays import Floats, window_sum
from epireport.model.calendar import WEEK
from epireport.model.line_lists import ONSET
from epireport.model.measures import EVENTS, RATIOS
from epireport.model.place import Place
from epireport.model.revisions import Revisions
from epireport.model.series import PlaceData, Series
from epireport.quality.delays.estimate import estimate, is_learnable
from epireport.quality.delays.results import revisions_of
from epireport.quality.delays.triangle import Triangle, of_arrivals, of_releases

View = Callable[[date], Sequence[PlaceData]]
"""The data as they were seen on a day."""
SETTLED = 0.02
"""A week or month that is expected to be within this share of its final figure needs no warning."""
ONSET_DAYS = WEEK
"""Where delays cannot be learned, so many last days of onset are taken to be incomplete."""
RATIO_AS_COUNT = 1000
"""A ratio's usual value is handled as so many events."""

_EXPECTED: WeakKeyDictionary[Series, Series] = WeakKeyDictionary()
_COMPLETED: WeakKeyDictionary[Series, Series] = WeakKeyDictionary()


def completed(series: Series) -> Series:
    """The series as it is expected to end up: 90 at a share of 0.9 becomes 100. Counts stay whole.

    The last periods are left out where they are too incomplete to use.
    """
    if not series.revisions.unusable_from:
        return with_late_reports(series)
    if series not in _COMPLETED:
        _COMPLETED[series] = _cut(with_late_reports(series), series.revisions.unusable_from)
    return _COMPLETED[series]


def with_late_reports(series: Series) -> Series:
    """The same as `completed`, but with every period that there is a nowcast for, however little is known of it."""
    revisions = series.revisions
    if not revisions.shares and not revisions.unusable_from:
        return series
    if series not in _EXPECTED:
        values = series.values + series.to_come
        if series.measure == "percent":
            values = np.minimum(values, np.maximum(series.values, 100))
        whole = replace(series, values=values, revisions=Revisions(), arrivals=None)
        _EXPECTED[series] = whole if revisions.shares else _cut(whole, revisions.unusable_from)
    return _EXPECTED[series]


def usable_part(series: Series) -> Series:
    """The series as reported, as far as `completed` goes."""
    return _cut(series, series.revisions.unusable_from)


def late_errors(series: Series) -> Floats:
    """The standard error of the log of each value of `completed(series)`; zero where it has settled."""
    revisions, errors = series.revisions, np.zeros(len(completed(series)))
    for day, error in (revisions.errors or dict.fromkeys(sorted(revisions.shares)[-1:], revisions.error)).items():
        if 0 <= (position := series.index(day)) < len(errors):
            errors[position] = error
    return errors


def revision_error(series: Series) -> float:
    """The standard error of the log of the last week or month, with its late reports; zero where it has settled."""
    return series.revisions.error if series.end == max(series.revisions.shares, default=None) else 0.0


def unsettled_from(series: Series) -> int:
    """The position from which each week or month is clearly unfinished, or the series' length if the last is not."""
    if not series.revisions.shares and not series.revisions.unusable_from:
        return len(series)
    open_periods = np.cumprod(np.abs(_weekly_shares(series)[::-1] - 1) > SETTLED).sum()
    cut = series.revisions.unusable_from
    return min(len(series) - int(open_periods), max(series.index(cut), 0) if cut else len(series))


def first_report_share(series: Series) -> float | None:
    """The share of its final count that the last week or month is likely to hold, where that is clearly short."""
    if not series.revisions.shares or series.measure not in EVENTS:
        return None
    share = float(_weekly_shares(series)[-1])
    return share if SETTLED < share < 1 - SETTLED else None


def _weekly_shares(series: Series) -> Floats:
    cycle = series.calendar.cycle
    shares = np.ones(len(series) + cycle - 1)
    for day, share in series.revisions.shares.items():
        if 0 <= (position := series.index(day)) < len(series):
            shares[position + cycle - 1] = share
    return window_sum(shares, cycle)[cycle - 1 :] / cycle


def with_revisions(at: View, vintages: Iterable[date], day: date) -> list[PlaceData]:
    """`at(day)`, where each count and ratio knows what it has yet to be told.

    That is learned from its own report dates, or else from the releases up to that day, of which about one a week
    is read. Places that share a source are pooled.
    """
    places, released = list(at(day)), sorted({release for release in vintages if release <= day})
    earlier = cache(lambda then: {data.place.id: data.series for data in at(then)})
    pools: dict[Hashable, dict[Place, Series]] = defaultdict(dict)
    for data in places:
        for series in data.series.values():
            if series.measure in (*EVENTS, *RATIOS) and (series.arrivals or released or series.dated_by == ONSET):
                reported = series.arrivals and series.arrivals.last_report
                pools[series.measure, series.calendar, series.source, reported][data.place] = series
    found: dict[str, dict[str, Series]] = defaultdict(dict)
    for pool in pools.values():
        for series, revisions in zip(pool.values(), _learned(pool, earlier, released, day), strict=True):
            if revisions.pending or revisions.unusable_from:
                found[series.key.place][series.measure] = replace(series, revisions=revisions)
    return [
        replace(data, series={**data.series, **found[data.place.id]}) if data.place.id in found else data
        for data in places
    ]


def _learned(
    pool: Mapping[Place, Series],
    earlier: Callable[[date], Mapping[str, Mapping[str, Series]]],
    released: Sequence[date],
    day: date,
) -> list[Revisions]:
    group = list(pool.values())

    def release(then: date) -> list[Series | None]:
        return [earlier(then).get(place.id, {}).get(series.measure) for place, series in pool.items()]

    triangle = of_arrivals(group) if group[0].arrivals else of_releases(group, release, released) if released else None
    if not triangle or not is_learnable(triangle):
        return [_unlearned(series, day) for series in group]
    grains = _grains(triangle) if group[0].measure in RATIOS else np.ones(len(group))
    counts = replace(triangle, values=triangle.values / grains[:, None, None])
    if not (found := estimate(counts, list(pool), group[0].true_zeros)):
        return [_unlearned(series, day) for series in group]
    return revisions_of(group, *found, triangle.calendar.end(triangle.newest[0]), grains)


def _grains(triangle: Triangle) -> Floats:
    """What one event adds to each place's ratio. One that is often zero rests on few, and its least value on one."""
    recent = triangle.values[:, 0, : triangle.ages]
    positive = np.count_nonzero(recent > 0, axis=1)
    usual = np.nansum(recent, axis=1) / np.maximum(positive, 1) / RATIO_AS_COUNT
    least = np.min(recent, axis=1, where=recent > 0, initial=np.inf)
    sparse = np.count_nonzero(recent == 0, axis=1) > positive / 10
    return np.where(positive > 0, np.where(sparse, np.maximum(least, usual), usual), 1e-9)


def _unlearned(series: Series, day: date) -> Revisions:
    """Marks the last days of onset as incomplete, counting back from the last day on which the list was kept."""
    if series.dated_by != ONSET:
        return Revisions()
    first = series.index(min(day, max(series.kept_until, series.end)) - timedelta(days=ONSET_DAYS)) + 1
    return Revisions(unusable_from=series.day(max(first, 0))) if first < len(series) else Revisions()


def _cut(series: Series, first: date | None) -> Series:
    """The series without the periods from `first` on. Its first period always stays."""
    if not first or first > series.end:
        return series
    return series.through(max(first - timedelta(days=1), series.start)) or series
