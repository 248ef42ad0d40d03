"""Learn the ensemble's starting values, and write them to `forecast/learned/`.

python benchmarks/learn_priors.py DATA
"""

import sys
from datetime import date, timedelta
from itertools import chain
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from training_data import (
    CUT_OFFS,
    DAILY_UNTIL,
    admission_pools,
    alone,
    by_week,
    daily_pools,
    latest,
    thinned,
    weekly_pools,
)

from epireport.forecast import ensemble, learned, spread
from epireport.forecast.learned import Prior
from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.panel import recent
from epireport.model.calendar import whole_weeks

PHASES = (0, 2, 4, 5)
"""Days cut from the end of each pool, so that the origins fall on several weekdays."""


def histories(pools, measure, weekly=False, phases=PHASES, sparse=True):
    for places in pools.values():
        places = [data for data in places if measure in data.series]
        last = max(data.series[measure].end for data in places)
        for phase in phases:
            cut = [data.until(last - timedelta(days=phase)) for data in places]
            cut = by_week(cut) if weekly else cut
            weeks = whole_weeks(max(data.series[measure].extent.days for data in cut))
            yield ensemble.history(cut, measure, weeks)
        if sparse:
            yield from with_little(cut, measure, weeks)


def with_little(places, measure, weeks):
    """Some places alone, and all places with five weeks of history, so that the model learns what those cost."""
    for data in places[::6]:
        yield ensemble.history([data], measure, weeks)
    last = max(data.series[measure].end for data in places)
    for back in range(0, weeks - 6, 8):
        cut = [data.until(last - timedelta(weeks=back)) for data in places]
        past = [latest(data, 35) for data in cut]
        if past := [data for data in past if data.series.keys() >= {"cases", measure}]:
            yield ensemble.history(past, measure, 5)


def importance(past):
    """A week counts more where counts are high for that place, as it does in a summed score.

    Zeros that stand for a pause in reporting do not count: the data checks cut them off before any forecast.
    """
    level = past.signals.views.weeks[..., 0]
    usual = recent(level, 0.9) / 10
    paused = (np.nansum(past.panel.counts, axis=-1) == 0) & (usual > 10)
    return ~paused * (level / (level.mean(axis=1, keepdims=True) + 1) + 0.05) ** 0.5 * (0.15 + past.signals.steady)


def rows(arrays):
    return np.concatenate([array.reshape(-1, *array.shape[2:]) for array in arrays])


def median_regression(design, target, weights):
    fitted = np.zeros(len(target))
    for _ in range(12):
        weighted = design.T * (weights / np.maximum(np.abs(target - fitted), 0.02))
        coefficients = np.linalg.solve(weighted @ design + 10 * np.eye(len(weighted)), weighted @ target)
        fitted = design @ coefficients
    return coefficients


def error_weights(sources, errors, weights):
    """The weights under which the errors are likeliest, as Student's t with four degrees of freedom."""
    squares, weights = sources**2, weights / weights.sum()

    def loss(logs):
        variance = squares @ np.exp(logs) + 1e-6
        ratio = errors**2 / (4 * variance)
        slope = weights * (0.5 - 2.5 * ratio / (1 + ratio)) / variance
        return weights @ (0.5 * np.log(variance) + 2.5 * np.log1p(ratio)), slope @ squares * np.exp(logs)

    start = np.log(0.003 / (squares.mean(axis=0) + 1e-6))
    return np.exp(minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 40}).x / 2)


def by_window(fit, names, inputs, targets, weights):
    """Fit each window on the rows that have an outcome, and name the results."""
    results = []
    for window, target in enumerate(targets.T):
        known = ~np.isnan(target)
        results.append(fit(inputs(window)[known], target[known], weights[known]))
    return {name: tuple(row) for name, row in zip(names, (np.round(results, 3).T + 0.0).tolist(), strict=True)}


def learn(pasts) -> Prior:
    pasts = list(pasts)
    weights, changes = rows(map(importance, pasts)), rows(past.changes for past in pasts)
    design = rows(np.stack(list(past.signals.trends.values()), axis=-1) for past in pasts)
    trends = by_window(median_regression, pasts[0].signals.trends, lambda _: design, changes, weights)

    found = [ensemble.errors_and_doubts(past, ensemble.medians(past, trends)) for past in pasts]
    errors, named = rows(part for part, _ in found), [part for _, part in found]
    sources = rows(np.stack(list(doubt.values()), axis=-1) for doubt in named)
    doubts = by_window(error_weights, named[0], lambda window: sources[:, window], errors, weights)

    def quantiles(_, standard, weights):
        found = np.quantile(standard, HUB_LEVELS, weights=weights, method="inverted_cdf")
        return found - found[spread.MIDDLE]

    standard = errors / rows(spread.scale(doubt, doubts) for doubt in named)
    return Prior(trends, doubts, by_window(quantiles, map(str, HUB_LEVELS), lambda _: weights, standard, weights))


def lessons(data: Path):
    """The name of each set of starting values, the last day of its data, and the histories that it is learned from."""
    daily, admissions = daily_pools(data), admission_pools(data)
    small = {name: thinned(places) for name, places in daily.items() if name != "africa"}
    small |= {f"{name} deaths": alone(daily[name], "deaths") for name in ("europe before", "italy")}
    summed = list(histories(daily | small, "cases", True, (0,)))
    for until in CUT_OFFS:
        yield "weekly_alone", until, chain(summed, histories(weekly_pools(data, until), "cases", phases=(0, 0)))
    yield "weekly_deaths", DAILY_UNTIL, histories(daily, "deaths", True, (0, 4))
    yield "weekly_admissions", DAILY_UNTIL, histories(admissions, "admissions", True)
    yield "daily_alone", DAILY_UNTIL, chain(histories(daily, "cases"), histories(small, "cases", phases=(0,)))
    yield "daily_deaths", DAILY_UNTIL, histories(daily, "deaths")
    yield "daily_admissions", DAILY_UNTIL, histories(admissions, "admissions")


def write(name: str, until: date, prior: Prior) -> None:
    """JSON with a line for each row of a table."""
    tables = (
        f' "{field}": {{\n' + ",\n".join(f'  "{key}": {list(row)}' for key, row in table.items()) + "\n }"
        for field, table in vars(prior).items()
    )
    (Path(learned.__file__).parent / f"{name}.{until}.json").write_text("{\n" + ",\n".join(tables) + "\n}\n")


if __name__ == "__main__":
    for name, until, pasts in lessons(Path(sys.argv[1])):
        write(name, until, learn(pasts))
