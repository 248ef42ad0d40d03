"""Projections from the mean daily increase, after Rodríguez Rodríguez and others (Camagüey, 2021)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from epireport.analyses.camaguey.increase import DAYS, Increase, days_to_target, idc, last_total, mean_increase
from epireport.analyses.recent_counts import WORLD, Tails, daily_series
from epireport.forecast.model import DAYS_AHEAD, FIRST_WEEK, Forecast, NoForecast, Task, window_sums, windows
from epireport.model.arrays import Floats
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series

NAME = "ipc"
LEVELS = (0.05, 0.5, 0.95)
HORIZONS = (5, 10, 15)
FURTHEST_TARGET = 365


@dataclass(frozen=True)
class Step:
    """The total `days` days ahead, with its 90% interval."""

    days: int
    day: date
    total: float
    low: float
    high: float

    @property
    def theoretical_error(self) -> float:
        """Half the interval's width over its midpoint, as a fraction: 99 to 101 gives 0.01."""
        return (self.high - self.low) / (self.high + self.low)


@dataclass(frozen=True)
class Check:
    """A projection made `step.days` days ago for the last day with data, beside what was then reported."""

    origin: date
    step: Step
    actual: float

    @property
    def real_error(self) -> float:
        """The midpoint's distance from the real total, over that total: 97 to 99 against 100 is 0.02."""
        return abs(self.actual - (self.step.low + self.step.high) / 2) / self.actual

    @property
    def held(self) -> bool:
        return self.step.low <= self.actual <= self.step.high


@dataclass(frozen=True, eq=False)
class Projection:
    measure: str
    origin: date
    total: float
    increase: Increase
    steps: tuple[Step, ...]
    """For 5, 10 and 15 days, less any that would pass the population."""
    checks: tuple[Check, ...]
    """For those of 5, 10 and 15 days ago that had the data."""
    target: float
    """The next round number above the total."""
    target_days: int | None
    """None where the target is more than a year away at this rate."""
    target_day: date | None
    daily_increases: Floats
    """IDC over time, as fractions on the series' calendar."""
    notes: tuple[Note, ...] = ()


def totals(total: float, increase: Increase, days: Floats) -> Floats:
    """C·(1 + IPC)^h at the low end, mean and high end of IPC, for each h: 1,000 at 0.1 for two days is 1,210."""
    logs = np.log1p([increase.low, increase.mean, increase.high]) * days[:, None]
    return total * np.exp(np.minimum(logs, 100))


def next_target(total: float) -> float:
    """The next number with one significant digit, and at least 10: 731,263 gives 800,000."""
    unit = 10 ** max(len(str(int(total))) - 1, 1)
    return float((int(total) // unit + 1) * unit)


def project(series: Series, population: float | None = None) -> Projection | None:
    """The projection from a daily series' last day; None for weekly data, too few days or a runaway total."""
    increase = _increase(series)
    if increase is None or not (steps := _steps(series, increase, population)):
        return None
    total, checks = last_total(series), []
    for days in HORIZONS:
        origin = series.end - timedelta(days=days)
        past = series.through(origin)
        if past and past.end == origin and (then := _increase(past)):
            checks += [Check(origin, step, total) for step in _steps(past, then, population) if step.days == days]
    target = next_target(total)
    wait = days_to_target(total, target, increase)
    whole_days = math.ceil(wait - 1e-9) if wait is not None and wait <= FURTHEST_TARGET else None
    day = None if whole_days is None else series.end + timedelta(days=whole_days)
    (notes,) = _notes([series])
    return Projection(
        series.measure, series.end, total, increase, steps, tuple(checks), target, whole_days, day, idc(series), notes
    )


def forecast(places: Sequence[PlaceData], task: Task) -> list[Forecast | NoForecast]:
    """New events with a 90% interval. Every standard window lies within the method's 15 days."""
    found = [daily_series(data, task.measure) for data in places]
    notes = iter(_notes([series for series in found if isinstance(series, Series)]))
    return [
        NoForecast(data.place.id, NAME, task.measure, series)
        if isinstance(series, Note)
        else _forecast(data, series, next(notes))
        for data, series in zip(places, found, strict=True)
    ]


def _forecast(data: PlaceData, series: Series, notes: tuple[Note, ...]) -> Forecast | NoForecast:
    if (increase := _increase(series)) is None:
        return NoForecast(data.place.id, NAME, series.measure, Note("increase_unknown"))
    limit = data.place.population or WORLD
    ahead = totals(last_total(series), increase, np.arange(DAYS_AHEAD + 1.0))
    values = window_sums(np.diff(ahead.T)).T
    if values[FIRST_WEEK, 1] > limit:
        return NoForecast(data.place.id, NAME, series.measure, Note("increase_runaway"))
    spans = windows(series.end, series.calendar)
    values = np.sort(values.clip(0, limit), axis=1)
    return Forecast(series.key, NAME, series.end, spans, LEVELS, values, notes)


def _increase(series: Series) -> Increase | None:
    return mean_increase(series) if series.calendar.is_daily and last_total(series) > 0 else None


def _steps(series: Series, increase: Increase, population: float | None) -> tuple[Step, ...]:
    ahead = totals(last_total(series), increase, np.array(HORIZONS, dtype=float)).tolist()
    return tuple(
        Step(days, series.end + timedelta(days=days), middle, low, high)
        for days, (low, middle, high) in zip(HORIZONS, ahead, strict=True)
        if high <= (population or WORLD)
    )


def _notes(rows: Sequence[Series]) -> list[tuple[Note, ...]]:
    odd = Tails.of([(series, len(series) - 1) for series in rows], DAYS).set_aside
    return [(Note("increase_distorted"),) * int(row.any()) for row in odd]
