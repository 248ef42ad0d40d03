"""Which totals by place and group to withhold.

This is the hypercube method of statistical offices (Repsilber, 1994). Adding and taking one in turn at the corners of
a box leaves every sum along its edges as it was, so a figure is safe once all corners of a box around it are withheld.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from epireport.model.arrays import Floats, Mask

Cell = tuple[int, ...]
Exchange = dict[Cell, int]
"""An exchange of people's groups changes these cells by one, up or down."""
NEIGHBOURS = 12
"""A box is sought among this many places on either side, in order of size."""
DOUBT = 25.0
"""This is the cost of a corner that turns to or from zero, which a reader may guess that a withheld figure is not."""


@dataclass(frozen=True)
class Protection:
    """The totals to withhold, and the exchanges that prove them safe."""

    withheld: Mask
    exchanges: list[Exchange]


def with_sums(counts: Floats) -> Floats:
    """The table with its sum added at the end of each axis: [1, 2] becomes [1, 2, 3]."""
    for axis in range(counts.ndim):
        counts = np.concatenate([counts, counts.sum(axis=axis, keepdims=True)], axis=axis)
    return counts


def is_small(counts: Floats, min_cell: int) -> Mask:
    return (counts > 0) & (counts < min_cell)


def protect_totals(
    table: Floats, worth: Floats, min_cell: int, least: Floats | float = 0, most: Floats | float = np.inf
) -> Protection | None:
    """Protect a table of places by two kinds of group, with its sums. None where some figure cannot be.

    `worth` is the loss from withholding each cell, and is infinite for one that is public anyway. An altered figure
    stays from `least` to `most`, as deaths cannot outnumber cases.
    """
    small = is_small(table, min_cell) & np.isfinite(worth)
    withheld, safe = small.copy(), np.zeros_like(small)
    doubts = {
        1: np.where(table + 1 > most, np.inf, DOUBT * (table == 0)),
        -1: np.where(table - 1 < least, np.inf, DOUBT * (table == 1)),
    }
    costs = {step: doubt + np.where(small, 0, worth) for step, doubt in doubts.items()}
    exchanges = []
    for found in np.argwhere(small)[np.argsort(-worth[small], kind="stable")].tolist():
        if safe[target := tuple(found)]:
            continue
        if not (exchange := _cheapest_box(target, costs)):
            return None
        exchanges.append(exchange)
        beyond_doubt = not any(doubts[step][cell] for cell, step in exchange.items())
        for cell in exchange:
            withheld[cell] = True
            safe[cell] |= beyond_doubt
            for step, cost in costs.items():
                cost[cell] = doubts[step][cell]
    return Protection(withheld, exchanges)


def _cheapest_box(target: Cell, costs: dict[int, Floats]) -> Exchange:
    """The box with a corner at the target that costs least. It is empty if there is none."""
    shape = costs[1].shape
    others = [_partners(at, size, near=axis == 0) for axis, (at, size) in enumerate(zip(target, shape, strict=True))]
    # A sum moves with its part, and two parts move against each other.
    signs = [
        np.where((far == size - 1) | (at == size - 1), 1, -1)
        for at, far, size in zip(target, others, shape, strict=True)
    ]
    far_cells, far_signs = np.ix_(*others), np.ix_(*signs)
    corners = list(product((False, True), repeat=len(shape)))
    totals = np.zeros((2, *map(len, others)))
    for corner in corners:
        cells = tuple(far_cells[axis] if far else target[axis] for axis, far in enumerate(corner))
        along = np.ones((), dtype=int)
        for axis in np.flatnonzero(corner):
            along = along * far_signs[axis]
        up, down = costs[1][cells], costs[-1][cells]
        totals[0] += np.where(along > 0, up, down)
        totals[1] += np.where(along > 0, down, up)
    if np.isinf(totals.min()):
        return {}
    downwards, *best = np.unravel_index(np.argmin(totals), totals.shape)
    exchange = {}
    for corner in corners:
        cell = tuple(int(others[axis][best[axis]]) if far else target[axis] for axis, far in enumerate(corner))
        turns = int(downwards) + sum(int(signs[axis][best[axis]] < 0) for axis, far in enumerate(corner) if far)
        exchange[cell] = -1 if turns % 2 else 1
    return exchange


def _partners(at: int, size: int, near: bool) -> np.ndarray:
    """The positions along one axis that the opposite corner may have. Of many places, only some are tried."""
    positions = np.arange(size)
    tried = (abs(positions - at) <= NEIGHBOURS) | (positions < NEIGHBOURS) | (positions >= size - 2)
    return positions[(positions != at) & (tried | (not near or at == size - 1))]
