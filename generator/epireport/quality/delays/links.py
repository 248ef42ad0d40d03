"""How a figure of each age rises and falls from one snapshot to the next: a chain ladder, pooled over places."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats, Mask
from epireport.quality.delays.triangle import Triangle

FIRST_MEMORY, MEMORY = 0.5, 0.85
"""The weight of a week's changes against the next week's: in the newest figures, which vary most, and in the rest."""
ENOUGH, SLOWEST = 200, 0.1
"""A week with fewer events than this makes the older ones fade more slowly, down to this pace."""
LIKE_OTHERS = 25
LIKE_OTHER_AGES = 50
"""The changed events that it takes for a place to outweigh all places, and for one age to outweigh its neighbours."""
NEIGHBOURS = 0.7
"""How far apart in their logs two ages are still alike."""
LEAST_KNOWN = 0.5
"""This stands in for the events of an age at which none is ever known."""
RESTATED = 0.02
"""The least share of its older figures that a restatement changes."""
OUTLYING = 2.0
"""A change counts for at most so many times the upper quartile of its place and age."""


@dataclass(frozen=True, eq=False)
class Links:
    """Link i leads from snapshot i + 1 to snapshot i. Arrays are `[place, link, age]`, and zero where unknown."""

    before: Floats
    rises: Floats
    falls: Floats
    restated: Mask
    """`[place, link]`: where a whole history was changed at once, which says nothing about delays."""
    weights: Floats
    """`[place, link]`."""
    step: int
    cycle: int

    def since(self, snapshot: int) -> "Links":
        """The links that were known at an earlier snapshot."""
        arrays = (self.before, self.rises, self.falls, self.weights)
        before, rises, falls, weights = (array[:, snapshot:] for array in arrays)
        return Links(before, rises, falls, self.restated[:, snapshot:], weights, self.step, self.cycle)


class Ladder(NamedTuple):
    """`[place, age]`: all that is yet to be added and to be taken back, for each event that is known."""

    rises: Floats
    falls: Floats

    @property
    def shares(self) -> Floats:
        """The share of its final value that a figure holds: with 0.3 to be added and 0.05 taken back, 0.8."""
        return 1 / (1 + self.rises - self.falls)


def links_of(triangle: Triangle, weights: Floats) -> Links:
    """The changes between snapshots that are the usual step apart."""
    before = triangle.values[:, 1:, : triangle.ages]
    changes = np.stack([triangle.seen_later(link + 1, link) for link in range(before.shape[1])], axis=1) - before
    before, changes = np.where(np.isnan(changes), 0, before), np.nan_to_num(changes)
    restated = _restated(before, changes, triangle.step)
    usable = ~restated & (2 * np.abs(triangle.gaps - triangle.step) <= triangle.step)
    before, changes, cycle = before * usable[..., None], changes * usable[..., None], triangle.calendar.cycle
    rises, falls = (_tempered(np.maximum(sign * changes, 0), before + changes.clip(0), cycle) for sign in (1, -1))
    return Links(before, rises, falls, restated, weights, triangle.step, cycle)


def ladder(links: Links) -> Ladder:
    """If figures grow by a half in their first week and by a tenth in their second, 0.65 is to come for each event."""
    places, _, ages = links.before.shape
    events = (links.before + links.rises)[..., : links.cycle].sum(axis=2)
    own, everyone = (_recency(counts, links) for counts in (events, events.sum(axis=0, keepdims=True)))
    rise, fall = (_pooled(changes, links, own, everyone) for changes in (links.rises, links.falls))
    fall = np.minimum(fall, 0.9)
    chained = np.zeros((2, places, ages + links.step))
    for age in range((ages - 1) // links.step * links.step, -1, -links.step):
        stop = min(age + links.step, ages)
        now, later = slice(age, stop), slice(age + links.step, stop + links.step)
        chained[..., now] = [rise[:, now], fall[:, now]] + (1 + rise[:, now] - fall[:, now]) * chained[..., later]
    return Ladder(*chained[..., :ages])


def by_cycle(values: Floats, cycle: int) -> Floats:
    """Sums of each seven ages of daily data, along the last axis."""
    return values.reshape(*values.shape[:-1], -1, cycle).sum(axis=-1)


def likeness(cycles: int) -> Floats:
    """`[cycle, cycle]`: how much the figures of one age tell about those of another."""
    logs = np.log1p(np.arange(cycles))
    return np.exp(-np.abs(logs[:, None] - logs) / NEIGHBOURS)


def _recency(events: Floats, links: Links) -> Floats:
    """`[place, link, age]`: the weight of each change, which fades as newer events come in."""
    fading = np.minimum(events / ENOUGH + SLOWEST, 1) * min(links.step / links.cycle, 1)
    newer = (np.cumsum(fading, axis=1) - fading)[..., None]
    first = np.arange(links.before.shape[2]) < links.cycle
    return links.weights[..., None] * np.where(first, FIRST_MEMORY**newer, MEMORY**newer)


def _pooled(changes: Floats, links: Links, own: Floats, everyone: Floats) -> Floats:
    """The change for each known event: that of all places, moved towards a place's own as far as its events bear.

    The more the places differ, the sooner each goes by its own.
    """
    known = (links.before * everyone).sum(axis=(0, 1))
    usual = (changes * everyone).sum(axis=(0, 1)) / np.maximum(known, LEAST_KNOWN)
    changes, before = (changes * own).sum(axis=1), (links.before * own).sum(axis=1)
    alike = likeness(before.shape[1] // links.cycle)
    seen, foreseen = (
        by_cycle(array, links.cycle) @ alike for array in (changes * (known >= LEAST_KNOWN), before * usual)
    )
    unlike = np.mean(np.log((seen[:, 0] + 3) / (foreseen[:, 0] + 3)) ** 2 - foreseen[:, 0] / (foreseen[:, 0] + 3) ** 2)
    weight = 1 / np.clip(unlike / 2, 1 / LIKE_OTHERS, 1)
    rates = usual * ((seen + weight) / (foreseen + weight)).repeat(links.cycle, axis=1)
    return rates * (changes + LIKE_OTHER_AGES) / (before * rates + LIKE_OTHER_AGES)


def _restated(before: Floats, changes: Floats, step: int) -> Mask:
    """The links in which the older half of the figures moved far more than it usually does, or as much as the rest."""
    held = np.cumsum(before > 0, axis=-1)
    older = held > np.maximum(held[..., -1:] / 2, step)
    moved, moved_newer = ((np.abs(changes) * part).sum(axis=-1) for part in (older, ~older))
    old, new = moved / ((before * older).sum(axis=-1) + 1), moved_newer / ((before * ~older).sum(axis=-1) + 1)
    usual = np.quantile(old, 0.5, axis=1, method="lower", keepdims=True)
    widely = ((changes != 0) & older).sum(axis=-1) > 0.5 * ((before > 0) & older).sum(axis=-1)
    return (old > RESTATED) & (moved >= 5) & (old > 5 * usual) & (widely | (old > new / 2))


def _tempered(changes: Floats, sizes: Floats, cycle: int) -> Floats:
    """The changes with each one-off cut down, such as a report that was missed once and came a week later."""
    moved, size = by_cycle(changes, cycle), by_cycle(sizes, cycle)
    held = np.count_nonzero(size, axis=1, keepdims=True)
    ordered = -np.sort(-moved / np.maximum(size, 1), axis=1)
    high = np.take_along_axis(ordered, np.maximum(held // 4, held > 2), axis=1)
    usual = high * np.maximum(size - moved, 1) / np.maximum(1 - high, 1e-9)
    kept = np.minimum(moved, OUTLYING * (usual + np.sqrt(usual) + 1))
    return changes * (kept / np.maximum(moved, 1e-9)).repeat(cycle, axis=-1)
