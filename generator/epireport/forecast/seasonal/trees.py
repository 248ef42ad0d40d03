"""Boosted regression trees as plain arrays. LightGBM grows them, and is not needed to use them."""

from dataclasses import dataclass

import numpy as np

from epireport.model.arrays import Floats

UNKNOWN = -99.0
"""What a feature is where it is unknown: less than any true value."""


@dataclass(frozen=True, eq=False)
class Trees:
    """Full binary trees of one depth. The children of node n are 2n + 1, for values up to its threshold, and 2n + 2."""

    feature: np.ndarray
    threshold: np.ndarray
    """Both are `[tree, node]`."""
    leaf: np.ndarray
    """`[tree, leaf]`: what each leaf adds."""

    def predict(self, rows: Floats) -> Floats:
        """The sum over the trees for each of `rows[row, feature]`."""
        trees, nodes = self.feature.shape
        first, row = np.arange(trees) * nodes, np.arange(len(rows))[:, None] * rows.shape[1]
        node = np.zeros((len(rows), trees), dtype=np.intp)
        for _ in range(nodes.bit_length()):
            at = first + node
            node = 2 * node + 1 + (rows.take(row + self.feature.take(at)) > self.threshold.take(at))
        return self.leaf[np.arange(trees), node - nodes].sum(axis=1, dtype=float)
