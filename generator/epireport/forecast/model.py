"""The interface that every forecast model has."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.calendar import FORTNIGHT, WEEK, Calendar, Period
from epireport.model.notes import Note
from epireport.model.series import PlaceData, SeriesKey
from epireport.quality.verdicts import FEW

HUB_LEVELS = (0.01, 0.025, *(round(0.05 * step, 2) for step in range(1, 20)), 0.975, 0.99)
PERIODS_AHEAD = 4
DAYS_AHEAD = FORTNIGHT
FIRST_WEEK = WEEK - 1
"""The position of the whole first week among the standard windows of daily data."""


@dataclass(frozen=True)
class Task:
    """What a model is asked for."""

    measure: str = "cases"
    few: int = FEW
    """The config's `few_cases`."""
    all_windows: bool = False
    """Forecast every standard window, even past the model's own horizon, as a backtest needs."""


@dataclass(frozen=True, eq=False)
class Forecast:
    """Quantiles of the number of new events in each window: `values[window, level]`."""

    key: SeriesKey
    model: str
    origin: date
    windows: tuple[Period, ...]
    levels: tuple[float, ...]
    values: Floats
    notes: tuple[Note, ...] = ()
    """What the reader should know, such as why the range is wide."""

    @property
    def place(self) -> str:
        return self.key.place

    @property
    def measure(self) -> str:
        return self.key.measure

    @property
    def weeks(self) -> list[Period]:
        """The windows that are whole weeks, from the first."""
        return [window for window in self.windows if window.is_week]

    def quantile(self, window: Period, level: float) -> float:
        return float(self.values[self.windows.index(window), self.levels.index(level)])


@dataclass(frozen=True)
class NoForecast:
    """Why a model has nothing to say about a place."""

    place: str
    model: str
    measure: str
    reason: Note


Model = Callable[[Sequence[PlaceData], Task], list[Forecast | NoForecast]]
"""Gives one result for each place, in order, from that place's last day with data. It never raises on odd data."""


def windows(origin: date, calendar: Calendar) -> tuple[Period, ...]:
    """The standard windows: the next 1 to 7 days and the second week, or each of four longer periods."""
    first = calendar.number(origin) + 1
    if not calendar.is_daily:
        return tuple(calendar.period(number) for number in range(first, first + PERIODS_AHEAD))
    first_week = (Period(calendar.end(first), calendar.end(first + day)) for day in range(WEEK))
    return (*first_week, Period.week_after(origin, 2))


def window_sums(daily: Floats) -> Floats:
    """The days ahead, on the last axis, summed by standard window: 10 a day give 10, 20 ... 70, and 70."""
    second_week = daily[..., WEEK:].sum(axis=-1, keepdims=True)
    return np.concatenate([np.cumsum(daily[..., :WEEK], axis=-1), second_week], axis=-1)
