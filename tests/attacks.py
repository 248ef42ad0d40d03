"""Working withheld figures out from published ones, by linear programming."""

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array


def recoverable(published, secrets, at_most=()):
    """The secrets that have one possible value.

    Each figure is a mask over unknown counts of people. `published` pairs masks with their sums, and `secrets` maps
    names to masks. Each row of `at_most` weighs the counts, to a sum of at most zero.
    """
    masks, sums = zip(*published, strict=True)
    rules = {"A_eq": csr_array(np.array(masks, dtype=float)), "b_eq": sums}
    rules |= {"A_ub": csr_array(np.array(at_most)), "b_ub": np.zeros(len(at_most))} if len(at_most) else {}
    table = np.array(list(secrets.values()), dtype=float)
    lowest, highest = np.full(len(table), np.inf), np.full(len(table), -np.inf)
    for at, mask in enumerate(table):
        for sign in (1, -1):
            if highest[at] - lowest[at] < 0.999:
                solved = linprog(sign * mask, **rules)
                assert solved.success, "the published figures contradict each other"
                lowest, highest = np.minimum(lowest, table @ solved.x), np.maximum(highest, table @ solved.x)
    return [name for name, width in zip(secrets, highest - lowest, strict=True) if width < 0.999]
