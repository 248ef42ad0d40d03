"""Learn the weights of the signs that a season's peak has passed, from seasons that ended before 2020.

python benchmarks/learn_peak.py DATA
"""

import json
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
from peak_cases import LEARNED_UNTIL, history, revised_sets
from scipy.optimize import minimize
from scipy.special import expit

from epireport.forecast import peak

FIRST_ORIGINS = {"Influenza positives, US states": date(2013, 7, 1), "Dengue, the Americas": date(2016, 7, 1)}
"""The sets that are learned from. Few series have the years to be called seasonal before these days."""


def lessons(data: Path) -> pd.DataFrame:
    sets = [
        history(places, disease, FIRST_ORIGINS[name], LEARNED_UNTIL).assign(set=name)
        for name, places, disease in revised_sets(data)
        if name in FIRST_ORIGINS
    ]
    rows = pd.concat(sets)
    return rows[rows["last"] <= LEARNED_UNTIL]


def learn(rows: pd.DataFrame, *parts: Sequence[str]) -> list[dict[str, float]]:
    """The product of a logistic regression on each list of signs. No sign may have a negative weight."""
    rows, names = rows.assign(constant=1.0), [["constant", *signs] for signs in parts]
    designs, passed = [rows[own].to_numpy() for own in names], rows.passed.to_numpy(bool)

    def split(weights: np.ndarray) -> list[np.ndarray]:
        return np.split(weights, np.cumsum([len(own) for own in names])[:-1])

    def loss(weights: np.ndarray) -> float:
        chance = np.prod([expit(design @ own) for design, own in zip(designs, split(weights), strict=True)], axis=0)
        return float(-np.mean(np.log(np.where(passed, chance, 1 - chance) + 1e-9)))

    bounds = [(None if name == "constant" else 0, None) for own in names for name in own]
    found = split(minimize(loss, np.full(len(bounds), 0.5), bounds=bounds).x.round(3))
    return [dict(zip(own, weights.tolist(), strict=True)) for own, weights in zip(names, found, strict=True)]


def write(rows: pd.DataFrame) -> None:
    """The calendar's own regression is the baseline that `peak_accuracy.py` scores against."""
    weights = {
        "all signs": learn(rows, ["forecast", "fall"], ["calendar", "height"]),
        "calendar alone": learn(rows, ["calendar"]),
    }
    Path(peak.__file__).with_name(peak.WEIGHTS).write_text(json.dumps(weights, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    write(lessons(Path(sys.argv[1])))
