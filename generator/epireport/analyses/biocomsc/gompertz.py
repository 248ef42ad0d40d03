"""The Gompertz model of the UPC reports (Català and colleagues): predictions, parameters and their history."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from epireport.analyses.biocomsc.gompertz_curve import Estimate
from epireport.analyses.biocomsc.gompertz_longterm import LongTerm, long_terms
from epireport.analyses.biocomsc.gompertz_shortterm import Fit, fit_recent
from epireport.analyses.recent_counts import WORLD, daily_series
from epireport.analyses.settings import DEFAULTS, Settings
from epireport.forecast.model import Forecast, NoForecast, Task, windows
from epireport.model.calendar import DAYS
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series

NAME = "gompertz"
LEVELS = (0.005, 0.5, 0.995)
PAPER_K_LIMIT = 1e6


@dataclass(frozen=True)
class Prediction:
    day: date
    total: float
    low: float
    """With `high`, the 99% interval of the total."""
    high: float
    new: float
    """Events on that day alone."""


@dataclass(frozen=True)
class ShortTerm:
    dates: tuple[date, ...]
    fitted: tuple[float, ...]
    """The curve's running totals on `dates`."""
    predictions: tuple[Prediction, ...]
    a: Estimate
    k: Estimate | None
    k_reason: Note | None
    """Why there is no K."""
    r2: float
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class PastFit:
    """The short-term fit as it stood on one day. What is discarded as "not enough data" is None, with the reason."""

    day: date
    a: Estimate | None
    k: Estimate | None
    reason: Note | None = None


@dataclass(frozen=True)
class Gompertz:
    place: str
    measure: str
    short: ShortTerm | None
    reason: Note | None
    """Why there is no short-term fit."""
    history: tuple[PastFit, ...] = ()
    long: LongTerm | None = None
    """None only without a daily series. It has a `reason` of its own where it does not apply."""


def forecast(places: Sequence[PlaceData], task: Task, settings: Settings = DEFAULTS) -> list[Forecast | NoForecast]:
    """New events over the next one to five days, with a 99% interval."""
    found = [daily_series(data, task.measure) for data in places]
    histories = [(series, len(series) - 1) for series in found if isinstance(series, Series)]
    fits = iter(fit_recent(histories, settings) if histories else ())
    results: list[Forecast | NoForecast] = []
    for data, series in zip(places, found, strict=True):
        fit = series if isinstance(series, Note) else _checked(next(fits), data)
        if isinstance(fit, Fit) and isinstance(series, Series):
            spans = windows(series.end, DAYS)[: None if task.all_windows else fit.horizon]
            values = np.minimum(fit.ahead[: len(spans)], data.place.population or WORLD)
            results.append(Forecast(series.key, NAME, series.end, spans, LEVELS, values, fit.notes))
        elif isinstance(fit, Note):
            results.append(NoForecast(data.place.id, NAME, task.measure, fit))
    return results


def analyse(places: Sequence[PlaceData], measure: str = "cases", settings: Settings = DEFAULTS) -> list[Gompertz]:
    """All that a place's page shows of the model, for each place in order."""
    found = [daily_series(data, measure) for data in places]
    daily = [(series, data) for series, data in zip(found, places, strict=True) if isinstance(series, Series)]
    longs = iter(long_terms([(series, data.place.population) for series, data in daily], settings))
    ends = [_history_ends(series, settings) for series, _ in daily]
    totals = [series.cumulative for series, _ in daily]
    histories = [(series, end) for (series, _), days in zip(daily, ends, strict=True) for end in days]
    fits, per_place = iter(fit_recent(histories, settings) if histories else ()), zip(ends, totals, strict=True)
    results = []
    for data, series in zip(places, found, strict=True):
        if isinstance(series, Note):
            results.append(Gompertz(data.place.id, measure, None, series))
            continue
        days, total = next(per_place)
        own = [_checked(next(fits), data) for _ in days]
        history = tuple(
            _past(series.day(end), fit, float(total[end]), _k_limit(total[end], total[-1], data, settings), settings)
            for end, fit in zip(days, own, strict=True)
        )
        fit = own[-1]
        short = _short(series, fit, history[-1], data) if isinstance(fit, Fit) else None
        reason = fit if isinstance(fit, Note) else None
        results.append(Gompertz(data.place.id, measure, short, reason, history, next(longs)))
    return results


def _history_ends(series: Series, settings: Settings) -> list[int]:
    first = max(len(series) - settings.forecast.gompertz_history_days, 0)
    return (first + np.flatnonzero(~np.isnan(series.values[first:]))).tolist()


def _checked(fit: Fit | Note, data: PlaceData) -> Fit | Note:
    runs_away = isinstance(fit, Fit) and fit.ahead[fit.horizon - 1, 1] > (data.place.population or WORLD)
    return Note("gompertz_runaway") if runs_away else fit


def _k_limit(total: float, latest: float, data: PlaceData, settings: Settings) -> float:
    """The largest K, or margin of K, that is believed on a day with the given total."""
    limit = settings.forecast.gompertz_k_limit
    if limit is None:
        as_paper = settings.method == "2020" and latest < PAPER_K_LIMIT
        limit = PAPER_K_LIMIT if as_paper else settings.forecast.gompertz_k_ratio * total
    return min(limit, data.place.population or math.inf)


def _a(fit: Fit) -> Estimate:
    return Estimate(fit.a, fit.a - fit.a_margin, fit.a + fit.a_margin)


def _past(day: date, fit: Fit | Note, total: float, limit: float, settings: Settings) -> PastFit:
    if isinstance(fit, Note):
        return PastFit(day, None, None, fit)
    if fit.a > settings.forecast.gompertz_a_limit:
        return PastFit(day, None, None, Note("gompertz_abrupt"))
    # The 2020 report shows K with its error bar even where a may be zero; that is kept while the bar is less than K.
    as_paper = settings.method == "2020" and fit.k_margin < fit.k
    if fit.a <= (1e-6 if as_paper else max(fit.a_margin, 1e-6)):
        return PastFit(day, _a(fit), None, Note("gompertz_exponential"))
    if max(fit.k, fit.k_margin) > limit:
        return PastFit(day, _a(fit), None, Note("gompertz_size_unknown"))
    k = max(fit.k, total)
    return PastFit(day, _a(fit), Estimate(k, max(k - fit.k_margin, total), k + fit.k_margin))


def _short(series: Series, fit: Fit, today: PastFit, data: PlaceData) -> ShortTerm:
    ahead = np.minimum(fit.ahead[: fit.horizon], data.place.population or WORLD)
    totals, new = (series.cumulative[-1] + ahead).tolist(), np.diff(ahead[:, 1], prepend=0).tolist()
    predictions = tuple(
        Prediction(series.end + timedelta(days=index + 1), middle, low, high, new[index])
        for index, (low, middle, high) in enumerate(totals)
    )
    dates = tuple(series.day(index - fit.lag) for index in range(len(series) - len(fit.fitted), len(series)))
    return ShortTerm(dates, tuple(fit.fitted.tolist()), predictions, _a(fit), today.k, today.reason, fit.r2, fit.notes)
