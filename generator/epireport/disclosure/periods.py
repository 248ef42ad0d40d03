"""Which figures by period and group to withhold, once the totals are protected."""

from collections.abc import Iterator, Sequence

import numpy as np

from epireport.disclosure.totals import Exchange, is_small
from epireport.model.arrays import Floats, Mask

Move = tuple[int, int, tuple[int, int], tuple[int, int]]
"""One person, given by place and period, goes from one pair of groups to another."""


def moves_of(exchanges: Sequence[Exchange], counts: Floats) -> Iterator[list[Move]]:
    """People who could make each exchange, in one period where possible, as that period's sums then stay as they are.

    `counts` is by place, period and two kinds of group.
    """
    inner = (counts.shape[0], *counts.shape[2:])
    used = np.zeros(counts.shape[1])
    for exchange in exchanges:
        cells = [cell for cell in exchange if all(at < size for at, size in zip(cell, inner, strict=True))]
        cells.sort(key=lambda cell: (cell[0], cell[2]))
        leaving, joining = ([cell for cell in cells if exchange[cell] == step] for step in (-1, 1))
        present = np.array([counts[place, :, first, second] > 0 for place, first, second in leaving])
        merit = present.sum(axis=0) + used / 2
        periods = np.argmax(present * merit, axis=1).tolist()
        used[periods] = np.maximum(used[periods], len(set(periods)) > 1)
        yield [
            (old[0], period, (old[1], old[2]), (new[1], new[2]))
            for old, new, period in zip(leaving, joining, periods, strict=True)
        ]


def changed_by(moves: Sequence[Sequence[Move]], places: range, axis: int, shape: tuple[int, int]) -> Mask:
    """The figures by period and one kind of group, summed over some places, that any set of moves changes."""
    changed = np.zeros(shape, dtype=bool)
    for together in moves:
        net: dict[tuple[int, int], int] = {}
        for place, period, old, new in together:
            for label, step in ((old[axis], -1), (new[axis], 1)) if place in places else ():
                net[period, label] = net.get((period, label), 0) + step
        for cell, step in net.items():
            changed[cell] |= step != 0
    return changed


def protect_periods(counts: Floats, changed: Mask, min_cell: int) -> Mask | None:
    """The figures by period and group to withhold, or None where some figure cannot be protected.

    `counts` is by kind of person, period and group. Two people of one kind, from different periods, can exchange
    their groups without changing any total. `changed` are the figures that protecting the totals has cost already.
    """
    table, present = counts.sum(axis=0), counts > 0
    small = is_small(table, min_cell)
    withheld, safe = small | changed, changed.copy()
    loss = np.where(withheld, 0, 1 + np.fmax(table, 0) / (1 + np.abs(table).max()))
    doubt_up, doubt_down = 2.0 * (table == 0), 2.0 * (table == 1)
    for period, group in np.argwhere(small).tolist():
        if safe[period, group]:
            continue
        up, down = loss + doubt_up, loss + doubt_down
        can_leave = present[present[:, period, group]].any(axis=0)
        can_join = present[:, :, group].T @ present[:, period, :]
        leave = down[period, group] + down + up[period] + up[:, [group]]
        join = up + down[period] + down[:, [group]]
        costs = np.minimum(np.where(can_leave, leave, np.inf), np.where(can_join, join, np.inf))
        costs[period] = costs[:, group] = np.inf
        if np.isinf(costs.min()):
            return None
        other_period, other_group = np.unravel_index(np.argmin(costs), costs.shape)
        box = np.ix_([period, int(other_period)], [group, int(other_group)])
        withheld[box], loss[box] = True, 0
        safe[box] |= table[box] > 1
    return withheld
