"""A nowcast as the `Revisions` that a series carries, for one place or for a sum of places."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.revisions import Pending, Revisions
from epireport.model.series import Series
from epireport.quality.delays.estimate import REVISED
from epireport.quality.delays.spread import outcome
from epireport.quality.delays.triangle import by_age

USABLE = 0.2
"""The last periods say too little about the course of things while they hold less than this share."""
FEW_KNOWN = 10


def revisions_of(
    group: Sequence[Series], pending: Pending, shares: Floats, newest: date, grains: Floats
) -> list[Revisions]:
    """Each series' part of a nowcast whose arrays have a row for each."""
    calendar = group[0].calendar
    single, week = (outcome(pending, calendar.cycle, span) for span in (1, calendar.cycle))
    to_come, errors, week_errors = (single.expected - single.known) * grains[:, None], single.log_error, week.log_error
    moving = (single.rises + single.falls > REVISED * single.known) & (single.rises + single.falls > 0.005)
    days = calendar.ends(calendar.number(newest) - np.arange(shares.shape[1])).tolist()
    found = []
    for row, series in enumerate(group):
        last = calendar.number(newest) - calendar.number(series.end)
        ages = [age for age in np.flatnonzero(moving[row]).tolist() if age >= last]
        if last >= len(days):
            found.append(Revisions())
            continue
        unusable = min(int(np.cumprod(shares[row, last:] < USABLE).sum()), len(series) - 1)
        found.append(
            Revisions(
                {days[age]: float(shares[row, age]) for age in ages},
                float(week_errors[row, last]),
                {days[age]: float(to_come[row, age]) for age in ages},
                {days[age]: float(errors[row, age]) for age in ages},
                days[last + unusable - 1] if unusable else None,
                _row(pending, row),
                newest,
                float(grains[row]),
            )
        )
    return found


def summed_revisions(total: Series, parts: Sequence[Series], weights: Sequence[float] | None = None) -> Revisions:
    """The revisions of a sum of counts, or of a weighted mean of ratios, with errors from its own record."""
    calendar, portions = total.calendar, np.divide(weights, sum(weights)) if weights else np.ones(len(parts))
    marked = [part.revisions.unusable_from for part in parts if not part.revisions.pending]
    cuts = [calendar.end(calendar.number(day)) for day in marked if day]
    learned = [
        _Part(own.pending, calendar.number(own.newest), own.grain * portion, own.shares)
        for part, portion in zip(parts, portions, strict=True)
        if (own := part.revisions).pending and own.newest and part.calendar == calendar
    ]
    if not learned:
        return Revisions(unusable_from=min(cuts, default=None))
    newest, grain = max(part.newest for part in learned), sum(part.size for part in learned) if weights else 1.0
    whole = _added(learned, newest, grain)
    whole.known[0, 0] = np.nan_to_num(by_age([total], calendar, newest, whole.known.shape[-1])[0]) / grain
    # A sum of few events may be zero by chance, so it leans on the shares that its members usually have.
    days = calendar.ends(newest - np.arange(whole.known.shape[-1])).tolist()
    usual = np.mean([[part.shares.get(day, 1) for day in days] for part in learned], axis=0)
    final = np.maximum(whole.known + whole.rises - whole.falls, 0)[:, 0]
    shares = (whole.known[:, 0] + FEW_KNOWN * usual) / (final + FEW_KNOWN)
    [found] = revisions_of([total], whole, shares, days[0], np.array([grain]))
    return replace(found, unusable_from=min(filter(None, (*cuts, found.unusable_from)), default=None))


class _Part(NamedTuple):
    pending: Pending
    newest: int
    size: float
    """What one of its events adds to the sum."""
    shares: Mapping[date, float]


def _added(parts: Sequence[_Part], newest: int, grain: float) -> Pending:
    """The parts' nowcasts as that of one place. Their one-off revisions partly cancel out."""
    lead = max(parts, key=lambda part: (part.newest, part.pending.rises[0].sum() * part.size)).pending
    nowcasts, ages = lead.known.shape
    table, doubts = np.zeros((4, 1, nowcasts, ages)), np.zeros((1, ages))
    for own, last, size, _ in parts:
        behind, kept = min(newest - last, ages), min(nowcasts, len(own.weights))
        arrays = size / grain * np.array([own.known, own.rises, own.falls, own.arrived])
        table[:, 0, :kept, behind:] += arrays[:, :kept, : ages - behind]
        doubts[0, behind:] += (own.doubts * arrays[1, 0])[: ages - behind]
    sizes = np.array([part.pending.known[0].sum() * part.size for part in parts]) + 1e-9
    surprises = lead.surprises * np.linalg.norm(sizes) / sizes.sum()
    known, rises, falls, arrived = table
    return Pending(known, rises, falls, arrived, lead.weights, doubts / (rises[:, 0] + 1e-9), lead.usual, surprises)


def _row(pending: Pending, row: int) -> Pending:
    arrays = {name: getattr(pending, name)[row] for name in ("known", "rises", "falls", "arrived", "doubts")}
    return replace(pending, **arrays)
