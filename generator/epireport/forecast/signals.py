"""What the ensemble knows of each place at the end of each week, as named arrays `[place, week]`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from epireport.forecast.panel import Panel, recent
from epireport.forecast.views import Views, weekly_views
from epireport.model.arrays import Floats, Mask, short_median
from epireport.model.calendar import WEEK, in_weeks
from epireport.model.holidays import holidays_by_week
from epireport.model.place import Place

Named = dict[str, Floats]
SHARED = ("last week", "week before", "last 3 days", "within the week")
"""The measures of growth that are also averaged over places."""
STEADY = 0.15
"""The noise at which a place is half steady and half noisy."""
SEASON = 0.93
"""The memory of the mean that a wave's height is measured against."""
EVEN = 0.05
"""The jitter under which reports are taken to be undisturbed."""
SLOWING = 0.15
"""The fall in weekly log growth from which a wave is taken to be bending."""
LIMIT = 1.4
"""The largest log change that a signal passes on: fourfold."""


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
    weight: Floats
    """How much a place counts in a mean over places."""
    views: Views


def change(new: Floats, old: Floats, added: float = 1.0) -> Floats:
    """The log of (new + 1) / (old + 1), within `LIMIT`: 199 after 99 is ln 2."""
    return np.clip(np.log((np.maximum(new, 0) + added) / (np.maximum(old, 0) + added)), -LIMIT, LIMIT)


def signals(panel: Panel, cases: Panel | None, pooled: Mask, places: Sequence[Place]) -> Signals:
    """`cases` are given where they lead the measure. `pooled` marks the places that inform the others."""
    own = weekly_views(panel)
    last = own.weeks[..., 0]
    jitter = _jitter(own, panel.daily)
    steady = _steadiness(own, jitter)
    few = 1 / (1 + own.weeks[..., :2].mean(axis=-1) / 10)
    weight = (0.1 + steady) * last / (last + 20) * (pooled[:, None] & (panel.age > 1))

    growth = _growth(own, panel.daily)
    shaped = growth | {f"{name}, all places": _shared(growth[name], weight) for name in SHARED if name in growth}
    shaped["below the month"] = change(own.weeks[..., :4].mean(axis=-1), last)
    shaped["above the season"] = _height(last, panel)
    repaired = np.tanh(3 * change(own.reported[..., 0], last))
    backlog, shortfall = np.maximum(repaired, 0), np.minimum(repaired, 0)
    trends = _by_noise(shaped, steady) | {
        "sustained growth": steady * _sustained(growth),
        "constant": np.ones(last.shape),
        "few events": few,
        "few events, below the month": few * shaped["below the month"],
        "backlog": backlog,
        "shortfall": shortfall,
    }
    weeks = last.shape[1]
    days_off = np.array(
        [holidays_by_week(place, ends[0] - WEEK, weeks + 3) for place, ends in zip(places, panel.ends, strict=True)]
    )
    for first, name in enumerate(("week before", "last week", "next week", "week after")):
        trends[f"holidays, {name}"] = np.minimum(days_off[:, first : first + weeks] / 3, 1)
    doubts = {
        "jitter": jitter,
        "root of jitter": np.sqrt(jitter),
        "growth": growth["last week"],
        "turn": growth["last week"] - growth["week before"],
        "trough": (1 - few) * np.exp(-shaped["above the season"].clip(-1.5) / 2),
        "backlog": backlog,
        "shortfall": shortfall,
        "holidays": trends["holidays, last week"] + trends["holidays, next week"],
        "short history": (1 - few) * (1 / np.clip(panel.age, 1, 20) - 1 / 20),
    }
    # Reports that ran evenly through a holiday had no dip, so they have nothing to catch up.
    trends["holidays, last week"] *= np.tanh(jitter / EVEN)
    if panel.daily:
        trends["overdue"] = doubts["overdue"] = np.log1p(in_weeks(own.overdue))
        doubts["late turn"] = growth["last 3 days"] - growth["last week"]
    if cases is not None:
        lead = weekly_views(cases)
        ahead = {f"cases, {name}": values for name, values in _growth(lead, panel.daily).items()}
        ahead["cases, above the season"] = _height(lead.weeks[..., 0], panel)
        implied = _implied(own, lead, weight)
        trends |= _by_noise(ahead, _steadiness(lead, _jitter(lead, panel.daily))) | _by_noise(implied, steady)
        trends["few events, implied by cases"] = few * implied["implied by cases, long run"]
        doubts |= {"growth of cases": ahead["cases, last week"], "gap to cases": implied["implied by cases, recent"]}
    return Signals(last[..., None] * own.shares, trends, doubts, steady, weight, own)


def _by_noise(named: Named, steady: Floats) -> Named:
    """Each signal twice, so that steady and noisy series have their own coefficient for it."""
    parts = {"steady": steady, "noisy": 1 - steady}
    return {f"{name} ({kind})": values * part for kind, part in parts.items() for name, values in named.items()}


def _growth(counts: Views, daily: bool) -> Named:
    """Log changes from week to week, and of the last days against the same weekdays a week earlier."""
    names = ("last week", "week before", "two weeks before")
    growth = {name: change(counts.weeks[..., back], counts.weeks[..., back + 1]) for back, name in enumerate(names)}
    if daily:
        for name, days in {"last day": 1, "last 3 days": 3, "last 5 days": 5}.items():
            growth[name] = change(counts.days[..., :days].sum(-1), counts.days[..., 7 : 7 + days].sum(-1), 5)
        growth["within the week"] = _slope(counts.days)
    return growth


def _sustained(growth: Named) -> Floats:
    """The growth that both of the last two weeks and the last days had, fading as it slows from each to the next.

    Growth of 0.7 throughout gives 0.7. With 0.85 in the week before, it is slowing by `SLOWING`, and gives 0.42.
    """
    rates = np.array([growth[name] for name in ("week before", "last week", "last 3 days") if name in growth])
    slowing = np.minimum(np.diff(rates, axis=0), 0) / SLOWING
    return np.maximum(rates.min(axis=0), 0) * np.exp(-(slowing**2).sum(axis=0) / 2)


def _slope(days: Floats) -> Floats:
    """The least-squares log growth per week of the last seven days, beyond the usual pattern of the weeks before."""
    logs = np.log(days + 2).reshape(*days.shape[:2], -1, WEEK)
    logs -= logs.mean(axis=-1, keepdims=True)
    departure = np.clip(logs[..., 0, :] - short_median(logs[..., 1:, :], axis=-2), -0.7, 0.7)
    return departure @ (3 - np.arange(WEEK)) / 4


def _height(last: Floats, panel: Panel) -> Floats:
    """The log of last week over the mean of the last few months: waves that stand high tend to fall."""
    held = panel.age > 0
    usual = recent(last * held, SEASON) / np.maximum(recent(held.astype(float), SEASON), 1)
    return np.clip(np.log((last + 1) / (usual + 1)), -3, 3)


def _jitter(counts: Views, daily: bool) -> Floats:
    """The relative error of a week's sum, judged by how much the weekly growth jumps from one period to the next."""
    logs = np.log(counts.days[..., : 4 * WEEK] + 1)
    jumps = np.diff(logs[..., :-WEEK] - logs[..., WEEK:]) / 4 if daily else np.diff(logs, n=2) / 3
    return np.abs(jumps).mean(axis=-1)


def _steadiness(counts: Views, jitter: Floats) -> Floats:
    """1 / (1 + (noise / `STEADY`)²), where the noise joins jitter and counting error: a noise of 0.3 gives 0.2."""
    return 1 / (1 + (jitter**2 + 1 / (counts.weeks[..., :2].mean(axis=-1) + 1)) / STEADY**2)


def _shared(values: Floats, weight: Floats) -> Floats:
    """The weighted mean over places. Where the places are few, it leans on half the place's own value."""
    values = np.clip(values, -0.8, 0.8)
    return ((values * weight).sum(axis=0) + 0.25 * values) / (weight.sum(axis=0) + 0.5)


def _implied(own: Views, cases: Views, weight: Floats) -> Named:
    """The change that cases imply at their past ratio to this measure, and how that ratio drifts in all places.

    If there was one death for 100 cases of two weeks before, and those cases are now 5,000, next week has 50.
    """
    last, blend = own.weeks[..., 0], np.array([0.25, 0.5, 0.25])
    named = {}
    for name, memory in {"recent": 0.5, "long run": 0.85}.items():
        ratio = (recent(last, memory) + 0.1) / (recent(cases.weeks[..., 1:4] @ blend, memory) + 5)
        named[f"implied by cases, {name}"] = change(ratio * (cases.weeks[..., :3] @ blend), last)
    for lag in (1, 2):
        drift = change(last, own.weeks[..., 1]) - change(cases.weeks[..., lag], cases.weeks[..., lag + 1])
        named[f"drift from cases, lag {lag}"] = _shared(drift, weight)
    return named
