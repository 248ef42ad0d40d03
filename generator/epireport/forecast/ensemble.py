"""The forecast that leads the report: growth regressions pooled over places, with ranges from their own errors."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from epireport.forecast import regression, spread
from epireport.forecast.model import Forecast, NoForecast, Task
from epireport.forecast.panel import Answer, Mask, Panel, forecast_groups, stack
from epireport.forecast.priors import Prior, Table
from epireport.forecast.priors.table import PRIORS
from epireport.forecast.signals import Named, Signals, signals
from epireport.series import TOTAL, Floats, PlaceData

WEEKS = 36


@dataclass(frozen=True, eq=False)
class History:
    """A group of places, ready to be forecast from the end of each of its weeks."""

    panel: Panel
    signals: Signals
    pooled: Mask
    changes: Floats
    """`[place, week, window]`: the log change from the anchor that followed, or NaN."""


def forecast(places: Sequence[PlaceData], task: Task) -> list[Forecast | NoForecast]:
    measure = task.measure
    ends = [data.series[measure].end for data in places if measure in data.series]
    latest = max(ends, default=None)

    def group(data: PlaceData) -> tuple[int, str]:
        assert latest is not None
        return (latest - data.series[measure].end).days // 7, kind(data, measure)

    return forecast_groups(places, measure, "ensemble", group, lambda members: _answer(members, measure))


def kind(data: PlaceData, measure: str) -> str:
    """Which starting values suit a series. Cases lead another measure where they are as fresh and as frequent."""
    own, cases = data.series[measure], data.series.get("cases")
    led = measure != "cases" and cases and cases.cadence is own.cadence and cases.end >= own.end
    return f"{own.cadence}_{'alone' if not led else 'deaths' if measure == 'deaths' else 'admissions'}"


def history(places: Sequence[PlaceData], measure: str, weeks: int = WEEKS) -> History:
    own = [data.series[measure] for data in places]
    panel = stack(own, weeks)
    led = not kind(places[0], measure).endswith("alone")
    cases = stack([data.series["cases"] for data in places], weeks, like=own) if led else None
    pooled = np.array([data.place.id != TOTAL or len(places) == 1 for data in places])
    known = signals(panel, cases, pooled)
    outcomes = panel.outcomes()
    usable = (outcomes >= 0) & (panel.age[..., None] > 1) & (known.cleaned.weeks[..., :3].sum(-1, keepdims=True) > 0)
    changes = np.log((np.where(usable, outcomes, np.nan) + 1) / (known.anchor + 1))
    return History(panel, known, pooled, changes)


def medians(past: History, coefficients: Table) -> Floats:
    """`[place, week, window]`: the log change that the model would have expected at the end of each week."""
    trends = past.signals.trends
    design = np.stack(list(trends.values()), axis=-1)
    fixed = design @ np.array([coefficients[name] for name in trends])
    noise = 0.1 + 0.2 * (1 - past.signals.steady[..., None])
    return fixed + regression.correction(design, past.changes - fixed, noise, past.panel.ahead, past.pooled)


def doubts(past: History, expected: Floats) -> Named:
    counts = np.maximum((past.signals.anchor + 1) * np.exp(expected) - 1, 0)
    voice = past.signals.steady * past.pooled[:, None]
    return spread.doubts(past.signals.doubts, past.changes - expected, counts, past.panel.ahead, voice)


def quantiles(past: History, prior: Prior) -> Floats:
    expected = medians(past, prior.trends)
    scale = spread.scale(doubts(past, expected), prior.doubts)
    shape = spread.shape((past.changes - expected) / scale, np.array(list(prior.shape.values())).T, past.pooled)
    logs = expected[:, -1, :, None] + scale[:, -1, :, None] * shape
    return (past.signals.anchor[:, -1, :, None] + 1) * np.exp(np.minimum(logs, 6)) - 1


def _answer(places: list[PlaceData], measure: str) -> Answer:
    past = history(places, measure)
    return quantiles(past, PRIORS[kind(places[0], measure)]), [() for _ in places]
