"""How far a source's newest weeks fall short, learned from how it revised earlier ones."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS
from epireport.model.series import PlaceData, Revisions, Series

View = Callable[[date], Sequence[PlaceData]]
"""The data as they were seen on a day."""
RELEASES = 12
"""How many earlier releases are compared with the present one."""
OPEN_WEEKS = 2
"""The newest weeks, which are still filling up."""
SETTLED = 0.97
"""A first report that holds this share of the final count needs no warning."""
SMOOTHING = 20
"""Events added at the usual share of all places, so that small counts do not give wild shares."""


def completed(series: Series) -> Series:
    """The series with its newest weeks scaled up: 90 at a share of 0.9 becomes 100."""
    if not series.revisions.shares:
        return series
    values = series.values.copy()
    for day, share in series.revisions.shares.items():
        if series.start <= day <= series.end:
            values[series.index(day)] /= share
    return replace(series, values=values, revisions=Revisions())


def revision_error(series: Series) -> float:
    """How far off the completed last week is likely to be, as a log; zero where that week has settled."""
    return series.revisions.error if series.end == max(series.revisions.shares, default=None) else 0.0


def late_errors(series: Series) -> Floats:
    """The standard error of the log of each value of `completed(series)`; zero where it has settled."""
    errors = np.zeros(len(completed(series)))
    errors[-1] = revision_error(series)
    return errors


def first_report_share(series: Series) -> float | None:
    """The share of its final count that the last period is likely to hold, where that is clearly short."""
    share = series.revisions.shares.get(series.end, 1.0)
    return share if share < SETTLED else None


def with_revisions(at: View, vintages: Iterable[date], day: date) -> list[PlaceData]:
    """`at(day)`, where each weekly event series knows its shortfall from the releases before that day."""
    places = list(at(day))
    released = sorted(release for release in vintages if release <= day)
    earlier = [{data.place.id: data for data in at(release)} for release in released[-RELEASES - 1 : -1]]
    for measure in EVENTS if earlier else ():
        pairs = {
            row: _pairs(series, [old[data.place.id].series.get(measure) for old in earlier if data.place.id in old])
            for row, data in enumerate(places)
            if (series := data.series.get(measure)) and series.cadence is Cadence.WEEKLY
        }
        if not (usable := [found for found in pairs.values() if len(found)]):
            continue
        first, final = np.concatenate(usable).transpose(1, 0, 2)
        usual = np.median((first + 1) / (final + 1), axis=0)
        newest = max(places[row].series[measure].end for row in pairs)
        for row, found in pairs.items():
            data, own = places[row], places[row].series[measure]
            if own.index(newest) < len(own):
                places[row] = replace(data, series={**data.series, measure: _with_shares(own, found, usual)})
    return places


def _pairs(now: Series, earlier: list[Series | None]) -> Floats:
    """`[release, first or present count, weeks back]` for the open weeks of releases that have since settled."""
    pairs = []
    for then in earlier:
        if then and len(then) >= OPEN_WEEKS and OPEN_WEEKS - 1 <= (last := now.index(then.end)) < len(now) - OPEN_WEEKS:
            pairs.append([then.values[::-1][:OPEN_WEEKS], now.values[last::-1][:OPEN_WEEKS]])
    found = np.array(pairs).reshape(-1, 2, OPEN_WEEKS)
    return found[(found >= 0).all(axis=(1, 2))]


def _with_shares(series: Series, pairs: Floats, usual: Floats) -> Series:
    ratios = np.vstack([(pairs[:, 0] + SMOOTHING * usual) / (pairs[:, 1] + SMOOTHING), usual])
    shares = np.clip(np.median(ratios, axis=0), 0.3, 1.5)
    by_day = {series.day(len(series) - 1 - back): float(share) for back, share in enumerate(shares)}
    return replace(series, revisions=Revisions(by_day, float(np.abs(np.log(ratios[:, 0] / shares[0])).mean())))
