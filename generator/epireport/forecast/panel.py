"""Many places' recent counts in one array, cut into weeks that end on each place's last day."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from epireport.forecast.model import HUB_LEVELS, Forecast, NoForecast, windows
from epireport.forecast.stepwise.steps import Steps, steps_of, too_little
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import DAYS, WEEK, Calendar, Dates, Ints
from epireport.model.measures import EVENTS, FORECASTABLE
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.quality.reading import reading, resumed

Answer = tuple[Floats, list[tuple[Note, ...]]]
"""Quantiles as `[place, window, level]`, and each place's notes."""


@dataclass(frozen=True, eq=False)
class Panel:
    """The first three arrays are `[place, week, period]`, where a week has seven periods or one."""

    counts: Floats
    """As published, which is what a forecast is of, but with holes filled. NaN is "not reported"."""
    estimated: Floats
    """What probably happened, as `quality` reads it."""
    silent: Mask
    """The periods without a report of their own."""
    age: Ints
    """`[place, week]`: the whole weeks of data that the place had at the end of that week."""
    ends: Dates
    """`[place, week]`: the last day of that week."""

    @property
    def daily(self) -> bool:
        return self.counts.shape[-1] == DAYS.cycle

    def outcomes(self) -> Floats:
        """`[place, week, window]`: what each standard window held after that week; NaN until it is known."""
        counts = np.nan_to_num(self.counts) if self.daily else self.counts
        counts = np.where(self.age[..., None] > 0, counts, np.nan)
        if not self.daily:
            return np.concatenate([shift(counts, -ahead) for ahead in self.ahead], axis=-1)
        running = counts.cumsum(axis=-1)
        return np.concatenate([shift(running, -1), shift(running[..., -1:], -2)], axis=-1)

    @property
    def ahead(self) -> list[int]:
        """For each standard window, the weeks until its outcome is known."""
        return [1] * WEEK + [2] if self.daily else [1, 2, 3, 4]


def stack(group: Sequence[Series], weeks: int, like: Sequence[Series] | None = None) -> Panel:
    """The last `weeks` weeks of series of one cadence, up to their own last days or to those of `like`."""
    per_week = group[0].calendar.cycle
    length = weeks * per_week
    arrays = np.full((3, len(group), length), np.nan)
    held = np.zeros(len(group), dtype=np.int64)
    ends = [series.end for series in like or group]
    for row, (series, end) in enumerate(zip(group, ends, strict=True)):
        held[row] = stop = max(series.index(end) + 1, 0)
        own = _arrays(series, slice(max(stop - length, 0), stop))
        first = max(length - stop, 0)
        arrays[:, row, first : first + len(own[0])] = own
    counts, estimated, silent = arrays.reshape(3, len(group), weeks, per_week)
    back = np.arange(weeks)[::-1]
    last_days = np.array(ends, dtype="datetime64[D]")[:, None] - WEEK * back
    return Panel(counts, estimated, silent != 0, held[:, None] // per_week - back, last_days)


def _arrays(series: Series, part: slice) -> list[np.ndarray]:
    """A hole stands for a report, unless it ends the series: the next report may yet make up for that one."""
    read = reading(series)
    closed = read.closed_holes[part]
    counts = np.where(closed, read.filled[part], series.values[part])
    return [counts, read.estimated[part], read.silent[part] & ~closed]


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
    by_steps: Callable[[Steps], tuple[Floats, tuple[Note, ...]]],
) -> list[Forecast | NoForecast]:
    """One result for each place, in order. `answer` gets the places that share a cadence and a `group` together.

    `by_steps` gets each series that is not of daily or weekly counts.
    """
    results: dict[int, Forecast | NoForecast] = {}
    groups = defaultdict(list)
    places = [_resumed(data, measure) for data in places]
    for row, data in enumerate(places):
        if reason := obstacle(data.series.get(measure), measure):
            results[row] = NoForecast(data.place.id, model, measure, reason)
        elif not is_weekly_counts(data.series[measure]):
            results[row] = _alone(steps_of(data, measure), model, by_steps)
        else:
            groups[data.series[measure].cadence, group(data)].append(row)
    for rows in groups.values():
        quantiles, notes = answer([places[row] for row in rows])
        members = [places[row].series[measure] for row in rows]
        for row, series, values, own in zip(rows, members, tidy(quantiles, members[0].calendar), notes, strict=True):
            spans = windows(series.end, series.calendar)
            results[row] = Forecast(series.key, model, series.end, spans, HUB_LEVELS, values, own)
    return [results[row] for row in range(len(places))]


def is_weekly_counts(series: Series) -> bool:
    """Whether a series counts events that add up to weeks."""
    return series.measure in EVENTS and series.calendar.divides(WEEK)


def _resumed(data: PlaceData, measure: str) -> PlaceData:
    """The place since each series' last long hole. A forecast by steps reaches across holes, for the season's sake."""
    if measure not in data.series or not is_weekly_counts(data.series[measure]):
        return data
    return replace(data, series={name: resumed(one) for name, one in data.series.items()})


def _alone(steps: Steps, model: str, answer: Callable[[Steps], tuple[Floats, tuple[Note, ...]]]) -> Forecast:
    series, (quantiles, notes) = steps.series, answer(steps)
    values = np.sort(
        np.abs(np.clip(quantiles.round() if steps.counts_events else quantiles, 0, steps.ceiling)), axis=-1
    )
    return Forecast(series.key, model, series.end, windows(series.end, series.calendar), HUB_LEVELS, values, notes)


def obstacle(series: Series | None, measure: str) -> Note | None:
    """Why a series cannot be forecast, if it cannot."""
    if measure not in FORECASTABLE:
        return Note("not_forecast", measure=measure)
    if series is None:
        return Note("not_reported", measure=measure)
    if not is_weekly_counts(series):
        return too_little(series)
    return Note("under_a_week") if series.extent.days < WEEK else None


def tidy(quantiles: Floats, calendar: Calendar) -> Floats:
    """Whole numbers from zero up, rising with the level, and no part of a week above a longer part."""
    quantiles = np.sort(np.abs(np.round(np.maximum(quantiles, 0))), axis=-1)
    if calendar.is_daily:
        quantiles[:, :WEEK] = np.minimum.accumulate(quantiles[:, WEEK - 1 :: -1], axis=1)[:, ::-1]
    return quantiles
