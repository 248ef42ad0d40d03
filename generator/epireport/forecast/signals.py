"""What the ensemble knows of each place at the end of each week, as named arrays `[place, week]`."""

from dataclasses import dataclass

import numpy as np

from epireport.forecast.cleaning import Cleaned, clean
from epireport.forecast.holidays import holidays
from epireport.forecast.panel import Mask, Panel
from epireport.series import Floats

Named = dict[str, Floats]
LIMIT = 1.5
"""The largest log change that a signal passes on, about 4.5-fold."""


@dataclass(frozen=True, eq=False)
class Signals:
    anchor: Floats
    """`[place, week, window]`: the cleaned last week, shared out over each window."""
    trends: Named
    """What moves the median."""
    doubts: Named
    """What widens the range."""
    steady: Floats
    """From 0, where noise hides the trend, to 1."""
    cleaned: Cleaned


def change(new: Floats, old: Floats, added: float = 1.0) -> Floats:
    """The log of (new + 1) / (old + 1), within `LIMIT`: 199 after 99 is ln 2."""
    return np.clip(np.log((np.maximum(new, 0) + added) / (np.maximum(old, 0) + added)), -LIMIT, LIMIT)


def signals(panel: Panel, cases: Panel | None, pooled: Mask) -> Signals:
    """`cases` are given where they lead the measure. `pooled` marks the places that inform the others."""
    own = clean(panel)
    weeks = own.weeks
    noise = _noise(own, panel.daily)
    steady = 1 / (1 + (noise / 0.1) ** 2)
    voice = (0.1 + steady) * (weeks[..., 0] / (weeks[..., 0] + 20)) * (pooled[:, None] & (panel.age > 1))

    growth = _growth(own, panel.daily)
    shaped = growth | {"against the month": change(weeks[..., :4].mean(axis=-1), weeks[..., 0])}
    shaped |= {f"{name}, all places": _shared(values, voice) for name, values in growth.items() if name in SHARED}
    plain = {"constant": np.ones(steady.shape)}
    doubts = {"noise": noise, "growth": growth["last week"], "turn": growth["last week"] - growth["week before"]}
    if cases is not None:
        leading = clean(cases)
        ahead = _growth(leading, panel.daily)
        shaped |= {f"cases, {name}": values for name, values in ahead.items()}
        shaped |= {f"implied by cases {lag} weeks back": _implied(own, leading, lag) for lag in (1, 2)}
    repaired = change(own.reported[..., 0], weeks[..., 0])
    plain["reported above cleaned"] = np.maximum(repaired, 0)
    plain["reported below cleaned"] = np.minimum(repaired, 0)
    doubts["repairs"] = repaired
    if panel.daily:
        plain["overdue"] = doubts["overdue"] = np.log1p(own.overdue / 7)
    for name, offset in {"week before": -7, "last week": 0, "next week": 7, "week after": 14}.items():
        plain[f"holidays, {name}"] = holidays(panel.ends + offset) / 3
    doubts["holidays"] = plain["holidays, last week"] + plain["holidays, next week"]
    doubts["short history"] = 1 / np.maximum(panel.age, 1)

    trends = plain | {f"{name} (steady)": values * steady for name, values in shaped.items()}
    trends |= {f"{name} (noisy)": values * (1 - steady) for name, values in shaped.items()}
    return Signals(weeks[..., :1] * own.shares, trends, doubts, steady, own)


SHARED = ("last week", "week before", "last 3 days")


def _growth(counts: Cleaned, daily: bool) -> Named:
    """Log changes from week to week, and of the last days against the same weekdays a week earlier."""
    names = ("last week", "week before", "two weeks before")
    growth = {name: change(counts.weeks[..., back], counts.weeks[..., back + 1]) for back, name in enumerate(names)}
    if daily:
        for name, days in {"last day": 1, "last 3 days": 3, "last 5 days": 5}.items():
            growth[name] = change(counts.days[..., :days].sum(-1), counts.days[..., 7 : 7 + days].sum(-1), 5)
    return growth


def _noise(counts: Cleaned, daily: bool) -> Floats:
    """The relative error of a week's sum: counting noise, and the jitter of growth from one period to the next."""
    logs = np.log(counts.days[..., :28] + 1)
    jitter = np.abs(np.diff(logs[..., :-7] - logs[..., 7:]) if daily else np.diff(logs, n=2)).mean(axis=-1)
    return np.sqrt((jitter / (4 if daily else 3)) ** 2 + 1 / (counts.weeks[..., :2].mean(axis=-1) + 1))


def _shared(values: Floats, voice: Floats) -> Floats:
    """The weighted mean over places, drawn towards the place's own value where the places are few."""
    values = np.clip(values, -0.8, 0.8)
    return ((values * voice).sum(axis=0) + 0.25 * values) / (voice.sum(axis=0) + 0.5)


def _implied(own: Cleaned, cases: Cleaned, lag: int) -> Floats:
    """The change from last week if next week keeps the recent ratio to the cases of `lag` weeks earlier."""
    ratio = own.weeks[..., :3].sum(axis=-1) / (cases.weeks[..., lag : lag + 3].sum(axis=-1) + 1)
    return change(ratio * cases.weeks[..., lag - 1], own.weeks[..., 0])
