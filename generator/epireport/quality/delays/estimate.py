"""The nowcast of all the places of one source, from their reporting triangle."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK, weekdays
from epireport.model.holidays import is_holiday
from epireport.model.place import Place
from epireport.model.revisions import OFTEN_LATE, Pending
from epireport.quality.delays import spread
from epireport.quality.delays.levels import levels
from epireport.quality.delays.links import Ladder, Links, ladder, links_of
from epireport.quality.delays.triangle import Triangle

REVISED = 0.005
"""A source is revised if its newest figures move by this share."""
CHECKED = 8
FADING = 0.9
"""So many earlier nowcasts are checked, and each counts for this much of the next."""
CATCHING_UP = 4
"""The days in which the reports that a holiday held back shrink by a factor of e."""
HOLIDAY, HOLIDAY_ERROR = 0.3, 0.25
"""The log of how much more is to come on a holiday, until the source's own holidays tell, and its standard error."""
SATURDAY = 5
MISSING_REPORT = 0.5**2
"""The variance of a period that is judged by the one before alone."""


class Estimate(NamedTuple):
    pending: Pending
    shares: Floats
    """`[place, age]`."""


def is_learnable(triangle: Triangle) -> bool:
    """Whether there are enough snapshots to tell a habit from a one-off."""
    return len(triangle.days) > (2 if len(triangle.days) < 2 or triangle.step >= triangle.calendar.cycle else WEEK)


def estimate(triangle: Triangle, places: Sequence[Place], true_zeros: bool) -> Estimate | None:
    """What is yet to come in each place. None for a source that does not revise its figures as a habit."""
    cycle, off = triangle.calendar.cycle, _days_off(triangle, places)
    usual_days = 1 / (1 + 4 * off[..., 0])
    links = links_of(triangle, usual_days[:, 1:] * usual_days[:, :-1])
    if not _is_habit(links):
        return None
    apart = max(cycle // triangle.step // 2, 1)
    checked = [0, *range(apart, len(triangle.days) - 1, apart)][: CHECKED + 1]
    ladders = [ladder(links.since(snapshot)) for snapshot in checked]
    past = [_checked(triangle, links, at, steps) for at, steps in zip(checked[1:], ladders[1:], strict=True)]
    weights = FADING ** np.arange(len(checked)) * min(apart * triangle.step / cycle, 1)
    known = triangle.values[:, 0, : triangle.ages]
    table = np.stack([np.zeros((4, *known.shape)), *past], axis=2)
    pending = Pending(table[0], table[1], table[2], table[3], weights, np.zeros(known.shape))

    effect = _holiday_effect(pending, off[:, checked[1:]], cycle)
    pending.rises[:, 1:] *= np.exp(effect * off[:, checked[1:]])
    present = Ladder(ladders[0].rises * np.exp(effect * off[:, 0]), ladders[0].falls)
    rates, missing = levels(known, present.shares, cycle)
    # A missing report is awaited where reports are often late. Any other zero is for the reading to judge.
    awaited = missing & true_zeros & (present.shares < OFTEN_LATE)
    rates, missing = rates * (awaited | ~missing), awaited
    due = rates * present.shares
    table[:3, :, 0] = (
        np.nan_to_num(known),
        np.where(missing, rates, due * present.rises),
        due * present.falls * ~missing,
    )
    doubts = (HOLIDAY_ERROR * off[:, 0]) ** 2 + MISSING_REPORT * missing
    pending = spread.with_usual_errors(replace(pending, doubts=doubts), cycle)
    return Estimate(pending, np.where(missing, 0, present.shares))


def _is_habit(links: Links) -> bool:
    """Whether the newest figures moved in at least two links, and in a quarter of the weeks or months compared."""
    newest = slice(2 * max(links.step, links.cycle))
    moved, held = (array[..., newest].sum(axis=2) for array in (links.rises + links.falls, links.before))
    compared = np.count_nonzero((held + moved).any(axis=0)) * min(links.step / links.cycle, 1)
    in_one_place = (moved > REVISED * held).sum(axis=1).max()
    in_all = (moved.sum(axis=0) > REVISED * held.sum(axis=0)).sum()
    return bool(max(in_one_place, in_all) >= max(2, compared / 4))


def _checked(triangle: Triangle, links: Links, snapshot: int, steps: Ladder) -> Floats:
    """`[known, rises, falls or arrived, place, age]` of an earlier nowcast, up to now or to a restatement."""
    known, shares = triangle.values[:, snapshot, : triangle.ages], steps.shares
    rates, missing = levels(known, shares, links.cycle)
    unbroken = np.cumprod(~links.restated[:, :snapshot][:, ::-1], axis=1).sum(axis=1)
    found = np.zeros((4, *known.shape))
    for count in np.unique(unbroken[unbroken > 0]).tolist():
        rows, later = unbroken == count, snapshot - count
        older = np.minimum(np.arange(triangle.ages) + triangle.newest[later] - triangle.newest[snapshot], triangle.ages)
        arrived = triangle.seen_later(snapshot, later) - known
        foreseen = []
        for part in steps:
            ahead = np.pad(part * shares, ((0, 0), (0, 1)))
            foreseen.append(rates * np.maximum(ahead[:, :-1] - ahead[:, older], 0))
        found[:, rows] = np.where(np.isnan(arrived) | missing, 0, [known, *foreseen, arrived])[:, rows]
    return found


def _days_off(triangle: Triangle, places: Sequence[Place]) -> Floats:
    """`[place, snapshot, age]`: the holidays since each period began. One counts less as its reports catch up."""
    back = np.arange(3 * CATCHING_UP)
    days, calendar = triangle.days[:, None] - back, triangle.calendar
    before = calendar.ends(triangle.newest[:, None] - np.arange(triangle.ages) - 1)
    weights = np.exp(-back / CATCHING_UP) * np.where(weekdays(days) >= SATURDAY, 0.3, 1)
    since = (days[:, None] > before[..., None]) * weights[:, None]
    # Of an older period, a holiday holds back a smaller part of what is to come.
    since /= 1 + np.arange(triangle.ages)[:, None] / calendar.cycle
    countries = {place.country: place for place in places}
    off = {country: (since * is_holiday(one, days)[:, None]).sum(axis=-1) for country, one in countries.items()}
    return np.array([off[place.country] for place in places])


def _holiday_effect(pending: Pending, off: Floats, cycle: int) -> float:
    """The log of how much more came after a holiday than was foreseen. Each holiday is one piece of evidence."""
    errors, days = spread.errors(pending, cycle, cycle), (spread.sums(off, cycle) / cycle)[..., 0]
    weights = errors.weights[..., 0] / np.maximum(errors.weights[..., 0].sum(axis=0), 1) / spread.TYPICAL
    evidence, precision = (weights * days * errors.logs[..., 0]).sum(), (weights * days**2).sum()
    return float(np.clip((evidence + HOLIDAY / HOLIDAY_ERROR**2) / (precision + 1 / HOLIDAY_ERROR**2), 0, 1))
