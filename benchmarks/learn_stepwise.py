"""Learn the starting values for monthly data and for measures that are not counts, into `forecast/learned/`.

python benchmarks/learn_stepwise.py DATA
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import other_series
from learn_priors import by_window, error_weights, median_regression, write

from epireport.forecast import spread
from epireport.forecast.learned import Prior
from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.stepwise import answer
from epireport.forecast.stepwise.signals import signals
from epireport.forecast.stepwise.steps import Steps, steps_of, too_little
from epireport.model.calendar import WEEK, Cadence
from epireport.model.series import PlaceData

LEARNED_UNTIL = {
    Cadence.MONTHLY: date(2018, 12, 31),
    Cadence.WEEKLY: date(2018, 12, 31),
    Cadence.DAILY: date(2021, 9, 30),
}
SHORT = 14
"""The steps in a short history."""


def lessons(named: other_series.Named, until: date) -> Iterator[list[Steps]]:
    """Each set's series, whole and cut short. Every other share is without its denominator."""
    for _, places in named:
        found = []
        for row, whole in enumerate(places):
            measure = next(iter(whole.series))
            series = whole.series[measure].until(until - timedelta(days=row % WEEK))  # daily origins on every weekday
            if not series or too_little(series):
                continue
            held = {measure: series} if row % 2 else {**whole.series, measure: series}
            found.append(steps := steps_of(PlaceData(whole.place, held), measure))
            for start in range(row % SHORT, len(steps.grain) - SHORT, 4 * SHORT):
                part = slice(start, start + SHORT)
                if steps.known[start]:
                    found.append(replace(steps, periods=steps.periods[part], grain=steps.grain[part]))
        if found:
            yield found


def importance(steps: Steps) -> np.ndarray:
    """A step counts more where it is high for its series, as it does in a summed score, and less with few events."""
    level = steps.line + steps.grain
    few = steps.grain / (level + 1e-12)
    return np.sqrt(level / (level.mean() + 1e-12) + 0.05) * (1 - 0.8 * few)


def learn(sets: list[list[Steps]]) -> Prior:
    """Every set weighs the same."""
    pasts = [(steps, known := signals(steps), answer.changes(steps, known)) for found in sets for steps in found]
    by_set = [np.concatenate([importance(steps) for steps in found]) for found in sets]
    weights = np.concatenate([own / own.sum() for own in by_set]) * sum(map(len, by_set)) / len(sets)
    changes = np.concatenate([followed for _, _, followed in pasts])
    design = np.concatenate([np.stack(list(known.trends.values()), axis=-1) for _, known, _ in pasts])
    trends = by_window(median_regression, pasts[0][1].trends, lambda window: design[:, window], changes, weights)

    found = [answer.errors_and_doubts(*past, answer.medians(*past, trends)) for past in pasts]
    errors, named = np.concatenate([part for part, _ in found]), [part for _, part in found]
    sources = np.concatenate([np.stack(list(doubt.values()), axis=-1) for doubt in named])
    doubts = by_window(error_weights, named[0], lambda window: sources[:, window], errors, weights)

    def quantiles(_, standard, weights):
        levels = np.quantile(standard, HUB_LEVELS, weights=weights, method="inverted_cdf")
        return levels - levels[spread.MIDDLE]

    standard = errors / np.concatenate([spread.scale(doubt, doubts) for doubt in named])
    return Prior(trends, doubts, by_window(quantiles, map(str, HUB_LEVELS), lambda _: weights, standard, weights))


def by_week(steps: Steps) -> Steps:
    """Daily figures as weekly ones. They are smoother than any of the weekly sets, as a large place's figures are."""
    return replace(steps, series=replace(steps.series, cadence=Cadence.WEEKLY), periods=steps.values[:, None])


if __name__ == "__main__":
    named = other_series.by_cadence(Path(sys.argv[1]))
    sets = {cadence: list(lessons(named[cadence], until)) for cadence, until in LEARNED_UNTIL.items()}
    sets[Cadence.WEEKLY] += [list(map(by_week, found)) for found in sets[Cadence.DAILY]]
    ends = LEARNED_UNTIL | {Cadence.WEEKLY: LEARNED_UNTIL[Cadence.DAILY]}
    for cadence, own in sets.items():
        write(f"{cadence}_stepwise", ends[cadence], learn(own))
