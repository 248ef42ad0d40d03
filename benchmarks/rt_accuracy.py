"""Remakes the tables of docs/growth.md. Usage: python benchmarks/rt_accuracy.py [SEED [rt_known_truth.csv]]

The settings were chosen with seed 0, and the tables are from seed 2.
"""

import itertools
import sys
from collections import defaultdict

import numpy as np
import pandas as pd
from simulated_outbreaks import DAYS, START, Outbreak, as_place, noisy, outbreak

from epireport.analyses.growth.cori import cori_curve
from epireport.analyses.growth.rates import growth_rates
from epireport.analyses.growth.reproduction import RtCurve, rt_curve, usual_delay
from epireport.analyses.growth.steps import steps_of
from epireport.analyses.growth.trend import trend
from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK
from epireport.model.serial_interval import SerialInterval

RUNS = 25
FIRST_SCORED = 30


def scored(curve: RtCurve, truth: Floats, back: int = 0, newest: bool = False) -> Floats:
    """`[estimate, (covered, width, absolute error)]`, with the estimates moved back by some days."""
    days = (curve.dates - np.datetime64(START)).astype(int) - back
    kept = np.flatnonzero((days >= FIRST_SCORED) & (days < len(truth)))[-1 if newest else 0 :]
    true, low, high = truth[days[kept]], curve.low[kept], curve.high[kept]
    return np.column_stack([(low <= true) & (true <= high), high - low, np.abs(curve.median[kept] - true)])


def scores(case: Outbreak, weekly: bool) -> dict[str, Floats]:
    """The default over the whole curve and at its newest estimate, and Cori's, dated back likewise."""
    whole = as_place(case.reports, weekly)
    delay = usual_delay(whole.series["cases"], case.interval)

    def estimate(days: int) -> RtCurve:
        steps = steps_of(as_place(case.reports[:days], weekly), "cases")
        return rt_curve(growth_rates(steps, case.interval.mean), case.interval, delay)

    newest = [scored(estimate(days), case.rt, newest=True) for days in range(8 * WEEK, len(case.reports), 2 * WEEK)]
    found = {"default": scored(estimate(len(case.reports)), case.rt), "newest": np.concatenate(newest)}
    if not weekly:
        found["cori"] = scored(cori_curve(whole.series["cases"], case.interval), case.rt, delay + 3)
    return found


def row(label: str, found: list[dict[str, Floats]]) -> str:
    cells = []
    for name in ("default", "newest", "cori"):
        if parts := [one[name] for one in found if name in one]:
            covered, width, error = np.concatenate(parts).T
            cells.append(f"{covered.mean():.0%}, {np.median(width):.2f}, {error.mean():.3f}")
    return f"| {label} | {' | '.join([*cells, ''][:3])} |"


def simulations(random: np.random.Generator) -> None:
    groups = defaultdict(list)
    for seir, stepwise, level in itertools.product((False, True), (False, True), (5, 1000)):
        for case in (outbreak(random, seir, stepwise, level) for _ in range(RUNS)):
            daily = scores(case, weekly=False)
            for label in ("SEIR" if seir else "Renewal", f"{'Steps' if stepwise else 'Drift'}, {level} a day"):
                groups[label].append(daily)
            groups["All daily"].append(daily)
            groups[f"Weekly, interval {'under' if case.interval.mean < WEEK else 'over'} a week"].append(
                scores(case, True)
            )
    print(*(row(label, found) for label, found in sorted(groups.items())), sep="\n")


def trends(random: np.random.Generator) -> None:
    """How often series with a constant weekly change are called growing, and growing or likely growing."""
    for level, weekly in itertools.product((1, 10, 1000), (False, True)):
        cells = []
        for factor in (1, 1.25):
            chances = []
            for _ in range(12 * RUNS):
                means = level * factor ** (np.arange(-DAYS, 0).clip(-8 * WEEK) / WEEK)
                rates = growth_rates(steps_of(as_place(noisy(random, means, 10), weekly), "cases"))
                chances.append(found.probability if (found := trend(rates)) else 0.5)
            cells.append(f"{np.mean(np.array(chances) >= 0.9):.0%}, {np.mean(np.array(chances) >= 0.75):.0%}")
        print(f"| {level} a day, {'weekly' if weekly else 'daily'} | {' | '.join(cells)} |")


if __name__ == "__main__":
    generator = np.random.default_rng(int(sys.argv[1]) if sys.argv[1:] else 2)
    simulations(generator)
    for path in sys.argv[2:]:
        table = pd.read_csv(path)
        known = Outbreak(SerialInterval(8, 32**0.5), table.true_rt.to_numpy()[:280], table.reported.to_numpy(float))
        print(
            row("Gostic et al., daily", [scores(known, False)]),
            row("The same by week", [scores(known, True)]),
            sep="\n",
        )
    trends(generator)
