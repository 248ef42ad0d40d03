"""Learn the seasonal member for each cut-off, and write it to `forecast/learned/`. It needs LightGBM.

python benchmarks/learn_seasonal.py DATA
"""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import lightgbm
import numpy as np
import pandas as pd
from learn_priors import median_regression
from seasonal_data import Pool, pools
from training_data import CUT_OFFS, located

from epireport.forecast import learned
from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.seasonal.features import AHEAD, YEAR, features, outcomes
from epireport.forecast.seasonal.grid import OTHER, Grid, family
from epireport.forecast.seasonal.model import NAME, SIDES, SeasonalModel, spread_rows
from epireport.forecast.seasonal.trees import UNKNOWN

EXAMPLES_A_YEAR = 1400
"""From a pool of weight 1."""
DEPTH = 5
CENTRE_TREES, SPREAD_TREES = 200, 80
SETTINGS = {
    "max_depth": DEPTH,
    "num_leaves": 2**DEPTH,
    "min_data_in_leaf": 150,
    "feature_fraction": 0.4,
    "extra_trees": True,
    "max_bin": 63,
    "num_threads": 1,
    "deterministic": True,
    "force_row_wise": True,
    "verbose": -1,
}
LINEAR = ("change 1", "change 2", "over last 3", "change 1, all places", "change 2, all places", "earlier years 2")
"""Trees draw a straight line badly, so these have a slope of their own."""
MISREPORTED = 0.004
SPELL = 70
"""The weeks in a short history."""


def grids(pool: Pool, random: np.random.Generator) -> Iterator[tuple[Grid, float]]:
    """The pool as users might have it, each with its share of the examples: whole, in few places, and new."""
    values = pool.table.to_numpy().T
    whole = Grid(
        values,
        np.full(values.shape, np.nan) if pool.leading is None else pool.leading.to_numpy(float).T,
        pool.table.index[-1].date(),
        [(place := located(name, None, pool.country)).country or place for name in pool.table],
        pool.table.columns != "US",
        pool.counts_events,
        family(pool.disease),
    )
    yield whole, 0.55
    for size in (1, 1, 1, 1, 2, 3, 5, 8):
        rows = random.permutation(len(values))[:size]
        few = replace(whole, values=values[rows], leading=whole.leading[rows], pooled=np.ones(len(rows), dtype=bool))
        yield replace(few, places=[whole.places[row] for row in rows]), 0.15 / 8
    weeks = values.shape[1]
    firsts = range(int(random.integers(20)), weeks - 10, 20)
    for first in firsts:
        part = slice(first, first + int(random.choice([7, 12, 26, 45, SPELL])))
        new = replace(whole, values=values[:, part], leading=whole.leading[:, part])
        yield replace(new, last_day=pool.table.index[part][-1].date()), 0.3 / len(firsts)


def misreported(grid: Grid, random: np.random.Generator) -> Grid:
    """First releases hold gross errors that the final figures no longer show, so a few are put back."""
    shape = grid.values.shape
    errors = random.uniform(0.7, 2, shape) * random.choice([-1, 1], shape) * (random.random(shape) < MISREPORTED)
    return replace(grid, values=grid.values * np.exp(errors))


def examples(found: Iterable[Pool]) -> tuple[pd.DataFrame, np.ndarray]:
    """Features and the changes that followed. High weeks and steady series are drawn most, as they matter most."""
    random, tables, changes = np.random.default_rng(0), [], []
    for pool in found:
        wanted = EXAMPLES_A_YEAR * pool.weight * pool.table.notna().any(axis=1).sum() / YEAR
        for grid, share in grids(pool, random):
            known = features(misreported(grid, random), grid.values.shape[1])
            followed = outcomes(grid, known)
            chance = np.sqrt(np.minimum(known.last / (known.high + known.offset), 1.5) + 0.01)
            chance *= known.last / (known.last + 10) + 0.1 if grid.counts_events else 1
            chance /= 0.15 + np.nan_to_num(known.named["noise"], nan=0.3)
            chance = np.nan_to_num(chance) * ~np.isnan(grid.values + followed.sum(axis=-1))
            if chance.any():
                drawn = random.choice(chance.size, round(wanted * share), p=chance.ravel() / chance.sum())
                at = np.unravel_index(drawn, chance.shape)
                tables.append(pd.DataFrame({name: values[at] for name, values in known.named.items()}))
                changes.append(followed[at])
    return blurred(pd.concat(tables, ignore_index=True), random), np.concatenate(changes).clip(-3, 3)


def blurred(table: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    """Hide what a user may lack, and blur what would let the trees recognise one particular season."""
    chance, noise = (lambda: random.random(len(table))), (lambda: random.standard_normal(len(table)))
    table["winter"] += 1.5 * noise()
    for name in table.filter(like="all places"):
        table[name] += (0.1 if name.startswith(("change", "lead")) else 0.3) * table[name].std() * noise()
    table["weeks known"] *= np.exp(0.3 * noise())
    table.loc[chance() < 0.6, table.columns.str.startswith("lead")] = np.nan
    calendar = chance()
    table.loc[calendar < 0.2, "christmas"] = np.nan
    table.loc[calendar < 0.1, "winter"] = np.nan
    table.loc[calendar < 0.07, ["holidays", "holidays next"]] = 0
    table.loc[chance() < 0.05, [name for name in table if family(name) != OTHER]] = 0
    return table


def grown(name: str, rows: np.ndarray, target: np.ndarray, trees: int, **settings) -> tuple[dict, np.ndarray]:
    """The trees as full binary ones, in which an early leaf sends every row left; and their fitted values."""
    booster = lightgbm.train(SETTINGS | settings, lightgbm.Dataset(rows, target), trees)
    nodes, dumped = 2**DEPTH - 1, booster.dump_model()["tree_info"]
    feature, threshold = np.zeros((len(dumped), nodes), np.uint8), np.full((len(dumped), nodes), np.inf, np.float32)
    leaf = np.zeros((len(dumped), nodes + 1), np.float16)

    def place(tree: int, at: int, node: dict) -> None:
        if at >= nodes:
            leaf[tree, at - nodes] = node["leaf_value"]
        elif "leaf_value" in node:
            place(tree, 2 * at + 1, node)
        else:
            feature[tree, at], threshold[tree, at] = node["split_feature"], node["threshold"]
            place(tree, 2 * at + 1, node["left_child"])
            place(tree, 2 * at + 2, node["right_child"])

    for tree, info in enumerate(dumped):
        place(tree, 0, info["tree_structure"])
    return {f"{name}_feature": feature, f"{name}_threshold": threshold, f"{name}_leaf": leaf}, booster.predict(rows)


def learn(table: pd.DataFrame, changes: np.ndarray) -> dict[str, np.ndarray]:
    rows, linear = table.to_numpy(float), table.columns.isin(LINEAR)
    slopes = np.zeros((len(AHEAD), len(table.columns)))
    slopes[:, linear] = [
        median_regression(np.nan_to_num(rows[:, linear]), target, np.ones(len(rows))) for target in changes.T
    ]
    arrays = {"features": np.array(list(table.columns)), "slopes": slopes}
    centres, filled = np.nan_to_num(rows) @ slopes.T, np.nan_to_num(rows, nan=UNKNOWN)
    for column, ahead in enumerate(AHEAD):
        left = changes[:, column] - centres[:, column]
        settings = {"objective": "huber", "alpha": 0.1 * ahead**0.5, "learning_rate": 0.2}
        trees, fitted = grown(f"week{ahead}", filled, left, CENTRE_TREES, **settings)
        arrays |= trees
        centres[:, column] += fitted

    errors = changes - centres
    by_week, scaled = spread_rows(rows[::3], centres[::3]), (errors[::3] / np.sqrt(AHEAD)).ravel()
    for side, sign in zip(SIDES, (-1, 1), strict=True):
        settings = {"objective": "quantile", "alpha": 0.9, "learning_rate": 0.1, "min_data_in_leaf": 400}
        arrays |= grown(side, by_week, sign * scaled, SPREAD_TREES, **settings)[0]
    reaches, errors = SeasonalModel(arrays).reaches(rows[1::9], centres[1::9]), errors[1::9]
    shape = np.quantile(errors / np.where(errors < 0, reaches[..., 0], reaches[..., 1]), HUB_LEVELS)
    return arrays | {"shape": shape - shape[HUB_LEVELS.index(0.5)]}


if __name__ == "__main__":
    for until in CUT_OFFS:
        arrays = learn(*examples(pools(Path(sys.argv[1]), until)))
        np.savez_compressed(Path(learned.__file__).parent / f"{NAME}.{until}.npz", **arrays)
