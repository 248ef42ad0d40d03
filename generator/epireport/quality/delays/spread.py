"""How far off a nowcast may be, from how far off the earlier ones have turned out.

An error is the log of a factor by which more is added, and less taken back, than was expected. Counting adds its own.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, stdtrit

from epireport.model.arrays import Floats
from epireport.model.revisions import Pending
from epireport.quality.delays.links import by_cycle, likeness

TAILS = 6
"""The degrees of freedom of the errors' t distribution."""
CLUMPING = 1.2
"""The variance of a count of late events, over its mean."""
OFFSET = 3
"""Events added to both sides of a ratio, so that small counts have a log."""
UNTRIED = 0.4**2
LEAST = 0.07**2
MOST = 0.8
"""The variance that is assumed before any nowcast could be checked, and the limits of what is learned."""
LIKE_UNTRIED = 0.5
LIKE_OTHERS = 4
"""The checked nowcasts that it takes to outweigh that assumption, and for a place to outweigh all places."""
HELD = 0.96
"""The share of earlier outcomes that the 95% ranges are widened to hold. Those are not final yet, so it is higher."""
TYPICAL = 0.05
"""A nowcast counts for less where counting adds more than this variance."""


class Outcome(NamedTuple):
    """`[..., age]`: what is known and expected of the span of periods that ends at each age."""

    known: Floats
    rises: Floats
    falls: Floats
    variance: Floats
    surprise: Floats
    """How far beyond its range a one-off revision may take it."""

    @property
    def expected(self) -> Floats:
        return np.maximum(self.known + self.rises - self.falls, 0)

    @property
    def log_error(self) -> Floats:
        """The standard error of the log of the final value."""
        moving = self.rises + self.falls
        variance = moving**2 * self.variance + CLUMPING * moving + (self.surprise / 3) ** 2
        return np.sqrt(np.log1p(variance / (self.expected + 1) ** 2))

    def quantiles(self, levels: Floats) -> Floats:
        """`[..., age, level]`. Where nothing is ever taken back, none is below what is known."""
        known, rises, falls, variance, surprise = (array[..., None] for array in self)
        factor, normal = np.exp(np.sqrt(variance) * stdtrit(TAILS, levels)), ndtri(levels)
        moving = rises + falls + 1e-9
        taken = falls / factor * (known + 1) / (known + 1 + falls * np.maximum(1 / factor - 1, 0))
        learned = rises * (factor - 1) - (taken - falls)
        learned_size, counting_size = moving * np.sqrt(variance), np.sqrt(CLUMPING * moving)
        skew = (rises - falls) / moving * np.minimum(2 * counting_size, 1) * CLUMPING * (normal**2 - 1) / 6
        counting = counting_size * normal + skew
        error = (learned * learned_size + counting * counting_size) / np.hypot(learned_size, counting_size)
        final = known + rises - falls + error + surprise * (normal / 2) ** 5
        return np.sort(np.maximum(final, np.where(falls > 0, 0, known)), axis=-1)


class Errors(NamedTuple):
    """`[..., earlier nowcast, age]`."""

    logs: Floats
    chance: Floats
    """The variance that small counts alone would give each."""
    weights: Floats
    """From 0 to 1: how much each tells beyond chance."""


def outcome(pending: Pending, cycle: int, span: int) -> Outcome:
    """The nowcast of each single period, or of each seven days, with the variance that the place's record gives it."""
    row, level = int(span > 1), _level_variance(pending.known[..., 0, :], cycle, span)
    own = _own_variance(_record(pending, cycle, span), pending.usual[row], cycle)
    known, rises, falls = (sums(array[..., 0, :], span) for array in (pending.known, pending.rises, pending.falls))
    return Outcome(known, rises, falls, own + level + sums(pending.doubts, span) / span, pending.surprises[row] * known)


def with_usual_errors(pending: Pending, cycle: int) -> Pending:
    """The nowcast of many places, with the errors of them all. They err together, so many count as one."""
    usual, surprises = [], []
    for span in sorted({1, cycle}):
        record = _record(pending, cycle, span)
        total, number = (array.sum(axis=0) for array in record)
        tried = np.minimum(number, pending.weights[1:].sum())
        mean = (total / np.maximum(number, 1e-9) * tried + LIKE_UNTRIED * UNTRIED) / (tried + LIKE_UNTRIED)
        usual.append(np.clip(mean, LEAST, MOST).repeat(cycle))
        surprises.append(_surprises(pending, _own_variance(record, usual[-1], cycle), cycle, span))
    return replace(pending, usual=np.array(usual), surprises=np.array(surprises))


def errors(pending: Pending, cycle: int, span: int) -> Errors:
    """The errors of the earlier nowcasts: 200 late events where 100 were expected give about ln 2."""
    rises, falls, arrived = (sums(array[..., 1:, :], span) for array in (pending.rises, pending.falls, pending.arrived))
    moving = rises + falls
    gain = rises + OFFSET * (rises + 1e-9) / (moving + 1e-9)
    loss = moving + OFFSET - gain + 0.01
    change = arrived - (rises - falls) + gain - loss
    factor = (change + np.sqrt(change**2 + 4 * gain * loss)) / (2 * gain)
    level = _level_variance(pending.known[..., 1:, :], cycle, span)
    chance = (CLUMPING * moving + level * moving**2) / (moving + OFFSET) ** 2
    weights = (TYPICAL / (TYPICAL + CLUMPING / (moving + 1e-9) + level)) ** 2
    return Errors(np.log(np.clip(factor, 0.05, 20)), chance, weights)


def sums(values: Floats, span: int) -> Floats:
    """The sum of each age and the `span - 1` older ones, along the last axis."""
    if span == 1:
        return values
    totals = np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]
    return totals - np.concatenate([totals[..., span:], np.zeros_like(totals[..., :span])], axis=-1)


def _record(pending: Pending, cycle: int, span: int) -> tuple[Floats, Floats]:
    """`[..., cycle]`: the weighted sum of squared errors beyond chance, and how many nowcasts that is worth."""
    found = errors(pending, cycle, span)
    weights = pending.weights[1:, None] * found.weights / cycle
    alike = likeness(weights.shape[-1] // cycle) ** 2
    alike /= np.sqrt(alike.sum(axis=0))
    squares = weights * (found.logs**2 - found.chance)
    return by_cycle(squares.sum(axis=-2), cycle) @ alike, by_cycle(weights.sum(axis=-2), cycle) @ alike


def _own_variance(record: tuple[Floats, Floats], usual: Floats, cycle: int) -> Floats:
    total, number = record
    return np.clip((total + LIKE_OTHERS * usual[::cycle]) / (number + LIKE_OTHERS), LEAST, MOST).repeat(cycle, axis=-1)


def _surprises(pending: Pending, variance: Floats, cycle: int, span: int) -> Floats:
    """`[age]`: the share of a figure by which the ranges had to be wider to hold nearly all earlier outcomes."""
    arrays = (pending.known, pending.rises, pending.falls, pending.arrived)
    known, rises, falls, arrived = (sums(array[:, 1:], span) for array in arrays)
    moving, doubt = rises + falls, variance[:, None] + _level_variance(pending.known[:, 1:], cycle, span)
    beyond = (np.abs(arrived - rises + falls) - 2 * np.sqrt(moving**2 * doubt + CLUMPING * moving)) / (known + OFFSET)
    by_age = (array.reshape(-1, array.shape[-1] // cycle, cycle).swapaxes(0, 1) for array in (beyond, known))
    found = [np.quantile(part[held > 0], HELD) if held.any() else 0 for part, held in zip(*by_age, strict=True)]
    return np.clip(found, 0, 1).repeat(cycle)


def _level_variance(known: Floats, cycle: int, span: int) -> Floats:
    """The variance of the log of a rate that is judged from few known events."""
    week = 1 / (sums(known, cycle) + OFFSET)
    return week if span == cycle else week + 1 / (known + 20)
