"""The interface that every forecast model has."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta

from epireport.forecast.settings import ForecastSettings
from epireport.series import Cadence, Floats, Method, PlaceData

HUB_LEVELS = (0.01, 0.025, *(round(0.05 * step, 2) for step in range(1, 20)), 0.975, 0.99)

Window = tuple[date, date]
"""The first and last day that a forecast sums over."""


@dataclass(frozen=True)
class Task:
    """What a model is asked for."""

    measure: str = "cases"
    method: Method = "2021"
    settings: ForecastSettings = field(default_factory=ForecastSettings)
    all_windows: bool = False
    """Forecast every standard window, even past the model's own horizon, as a backtest needs."""


@dataclass(frozen=True, eq=False)
class Forecast:
    """Quantiles of the number of new events in each window: `values[window, level]`."""

    place: str
    model: str
    measure: str
    origin: date
    windows: tuple[Window, ...]
    levels: tuple[float, ...]
    values: Floats
    notes: tuple[str, ...] = ()
    """Sentences for the reader, such as why the range is wide."""

    def quantile(self, window: Window, level: float) -> float:
        return float(self.values[self.windows.index(window), self.levels.index(level)])


@dataclass(frozen=True)
class NoForecast:
    """Why a model has nothing to say about a place, as a sentence for the reader."""

    place: str
    model: str
    measure: str
    reason: str


Model = Callable[[Sequence[PlaceData], Task], list[Forecast | NoForecast]]
"""Gives one result for each place, in order, from that place's last day with data. It never raises on odd data."""


def windows(origin: date, cadence: Cadence) -> tuple[Window, ...]:
    """The standard windows: the next 1 to 7 days and the second week, or each of four weeks for weekly data."""
    if cadence is Cadence.DAILY:
        spans = [*((1, days) for days in range(1, 8)), (8, 14)]
    else:
        spans = [(7 * week + 1, 7 * week + 7) for week in range(4)]
    return tuple((origin + timedelta(days=first), origin + timedelta(days=last)) for first, last in spans)
