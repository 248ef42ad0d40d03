"""How far a source's newest weeks fall short, learned from how it revised earlier ones."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import date

import numpy as np

from epireport.series import EVENTS, Cadence, Floats, PlaceData, Series

View = Callable[[date], Sequence[PlaceData]]
"""The data as they were seen on a day."""
RELEASES = 12
"""How many earlier releases are compared with the present one."""
OPEN_WEEKS = 2
"""The newest weeks, which are still filling up."""
SMOOTHING = 20
"""Events added at the usual share of all places, so that small counts do not give wild shares."""


@dataclass(frozen=True, eq=False)
class Provisional(Series):
    """A series as published, with what is known of its later revision."""

    shares: Mapping[date, float] = field(default_factory=dict)
    """The share of its final count that each of the newest weeks is likely to hold."""
    doubt: float = 0.0
    """The usual log error of the newest week's share."""


def completed(series: Series) -> Series:
    """The series with its newest weeks scaled up: 90 at a share of 0.9 becomes 100."""
    if not isinstance(series, Provisional):
        return series
    values = series.values.copy()
    for day, share in series.shares.items():
        if series.start <= day <= series.end:
            values[series.index(day)] /= share
    return replace(series, values=values, shares={})


def revision_error(series: Series) -> float:
    """How far off the completed last week is likely to be, as a log; zero where that week has settled."""
    return series.doubt if isinstance(series, Provisional) and series.end == max(series.shares, default=None) else 0.0


def with_revisions(at: View, vintages: Iterable[date], day: date) -> list[PlaceData]:
    """`at(day)`, where each weekly event series knows its shortfall from the releases before that day."""
    places = list(at(day))
    released = sorted(each for each in vintages if each <= day)
    earlier = [{data.place.id: data for data in at(release)} for release in released[-RELEASES - 1 : -1]]
    for measure in EVENTS if earlier else ():
        pairs = {
            row: _pairs(series, [each[data.place.id].series.get(measure) for each in earlier if data.place.id in each])
            for row, data in enumerate(places)
            if (series := data.series.get(measure)) and series.cadence is Cadence.WEEKLY
        }
        if not (usable := [each for each in pairs.values() if len(each)]):
            continue
        first, final = np.concatenate(usable).transpose(1, 0, 2)
        usual = np.median((first + 1) / (final + 1), axis=0)
        newest = max(places[row].series[measure].end for row in pairs)
        for row, each in pairs.items():
            data, own = places[row], places[row].series[measure]
            if (newest - own.end).days < 7:
                places[row] = replace(data, series={**data.series, measure: _marked(own, each, usual)})
    return places


def _pairs(now: Series, earlier: list[Series | None]) -> Floats:
    """`[release, first or present count, weeks back]` for the open weeks of releases that have since settled."""
    pairs = []
    for then in earlier:
        if then and len(then) >= OPEN_WEEKS and OPEN_WEEKS - 1 <= (last := now.index(then.end)) < len(now) - OPEN_WEEKS:
            pairs.append([then.values[::-1][:OPEN_WEEKS], now.values[last::-1][:OPEN_WEEKS]])
    found = np.array(pairs).reshape(-1, 2, OPEN_WEEKS)
    return found[(found >= 0).all(axis=(1, 2))]


def _marked(series: Series, pairs: Floats, usual: Floats) -> Provisional:
    ratios = np.vstack([(pairs[:, 0] + SMOOTHING * usual) / (pairs[:, 1] + SMOOTHING), usual])
    shares = np.clip(np.median(ratios, axis=0), 0.3, 1.5)
    return Provisional(
        **{each.name: getattr(series, each.name) for each in fields(Series)},
        shares={series.day(len(series) - 1 - back): float(share) for back, share in enumerate(shares)},
        doubt=float(np.abs(np.log(ratios[:, 0] / shares[0])).mean()),
    )
