"""Many places' recent counts in one array, cut into weeks that end on each place's last day."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from epireport.forecast.gaps import bridged, resumed
from epireport.forecast.model import HUB_LEVELS, Forecast, NoForecast, windows
from epireport.series import EVENTS, Cadence, Floats, PlaceData, Series
from epireport.sources.phrases import NOUNS

Answer = tuple[Floats, list[tuple[str, ...]]]
"""Quantiles as `[place, window, level]`, and each place's notes."""
LEAST_DAYS = 7


@dataclass(frozen=True, eq=False)
class Panel:
    """`counts[place, week, period]`, where a week has seven periods or one. NaN is "not reported"."""

    counts: Floats
    age: NDArray[np.int64]
    """`[place, week]`: the whole weeks of data that the place had at the end of that week."""
    ends: NDArray[np.datetime64]
    """`[place, week]`: the last day of that week."""

    @property
    def daily(self) -> bool:
        return self.counts.shape[-1] == 7

    def outcomes(self) -> Floats:
        """`[place, week, window]`: what each standard window held after that week; NaN until it is known."""
        counts = np.nan_to_num(self.counts) if self.daily else self.counts
        counts = np.where(self.age[..., None] > 0, counts, np.nan)
        if not self.daily:
            return np.concatenate([shift(counts, -ahead) for ahead in range(1, 5)], axis=-1)
        running = counts.cumsum(axis=-1)
        return np.concatenate([shift(running, -1), shift(running[..., -1:], -2)], axis=-1)

    @property
    def ahead(self) -> list[int]:
        """For each standard window, the weeks until its outcome is known."""
        return [1] * 7 + [2] if self.daily else [1, 2, 3, 4]


def stack(series: Sequence[Series], weeks: int, like: Sequence[Series] | None = None) -> Panel:
    """The last `weeks` weeks of series of one cadence, up to their own last days or to those of `like`."""
    per_week = 7 // series[0].cadence.days
    length = weeks * per_week
    counts = np.full((len(series), length), np.nan)
    held = np.zeros(len(series), dtype=np.int64)
    ends = [each.end for each in like or series]
    for row, (each, end) in enumerate(zip(series, ends, strict=True)):
        held[row] = stop = max(each.index(end) + 1, 0)
        values = each.values[max(stop - length, 0) : stop]
        if per_week == 7 and np.isnan(values).any():
            values = bridged(values)
        first = max(length - stop, 0)
        counts[row, first : first + len(values)] = values
    back = np.arange(weeks)[::-1]
    last_days = np.array(ends, dtype="datetime64[D]")[:, None] - 7 * back
    return Panel(counts.reshape(len(series), weeks, per_week), held[:, None] // per_week - back, last_days)


def shift(values: Floats, weeks: int, fill: float = np.nan) -> Floats:
    """Each week takes the value of `weeks` earlier, along the second axis."""
    moved = np.full(values.shape, fill)
    if weeks > 0:
        moved[:, weeks:] = values[:, :-weeks]
    else:
        moved[:, : weeks or None] = values[:, -weeks:]
    return moved


def recent(values: Floats, memory: float) -> Floats:
    """The running sum along the second axis in which each older week counts `memory` times the next.

    With a memory of 0.5, the values 4, 2 and 1 give 4, 4 and 3.
    """
    sums = np.array(values, dtype=float)
    for week in range(1, sums.shape[1]):
        sums[:, week] += memory * sums[:, week - 1]
    return sums


def when_known(values: Floats, ahead: list[int]) -> Floats:
    """Move `[place, week, window]` from the week of each forecast to the week that shows its outcome."""
    return np.stack([shift(values[..., window], weeks, 0.0) for window, weeks in enumerate(ahead)], axis=-1)


def forecast_groups(
    places: Sequence[PlaceData],
    measure: str,
    model: str,
    group: Callable[[PlaceData], Hashable],
    answer: Callable[[list[PlaceData]], Answer],
) -> list[Forecast | NoForecast]:
    """One result for each place, in order. `answer` gets the places that share a cadence and a `group` together."""
    results: dict[int, Forecast | NoForecast] = {}
    groups = defaultdict(list)
    places = [replace(data, series={name: resumed(each) for name, each in data.series.items()}) for data in places]
    for row, data in enumerate(places):
        if reason := _obstacle(data.series.get(measure), measure):
            results[row] = NoForecast(data.place.id, model, measure, reason)
        else:
            groups[data.series[measure].cadence, group(data)].append(row)
    for (cadence, _), rows in groups.items():
        quantiles, notes = answer([places[row] for row in rows])
        for row, values, said in zip(rows, _tidy(quantiles, cadence), notes, strict=True):
            origin = places[row].series[measure].end
            spans = windows(origin, cadence)
            results[row] = Forecast(places[row].place.id, model, measure, origin, spans, HUB_LEVELS, values, said)
    return [results[row] for row in range(len(places))]


def _obstacle(series: Series | None, measure: str) -> str | None:
    words = NOUNS.get(measure, measure)
    if measure not in EVENTS:
        return f"Only counts of new events are forecast, and '{words}' is not one."
    if series is None:
        return f"No {words} are reported."
    if len(series) * series.cadence.days < LEAST_DAYS:
        return "A forecast needs at least a week of data since reports began or resumed."
    return None


def _tidy(quantiles: Floats, cadence: Cadence) -> Floats:
    """Whole numbers from zero up, rising with the level, and no part of a week above a longer part."""
    quantiles = np.sort(np.abs(np.round(np.maximum(quantiles, 0))), axis=-1)
    if cadence is Cadence.DAILY:
        quantiles[:, :7] = np.minimum.accumulate(quantiles[:, 6::-1], axis=1)[:, ::-1]
    return quantiles
