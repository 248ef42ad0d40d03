"""The ensemble on monthly data and on measures that are not counts, after the dates that it learned from.

python benchmarks/stepwise_accuracy.py DATA
"""

import sys
from datetime import timedelta
from pathlib import Path

import other_series
from learn_stepwise import LEARNED_UNTIL

from epireport.forecast import baseline, ensemble
from epireport.forecast.backtest import backtests, month_ends
from epireport.forecast.model import Task
from epireport.forecast.scores import score, summarise
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS
from epireport.model.series import PlaceData
from epireport.quality.checks import check_keeping_pauses

MODELS = {"ensemble": ensemble.forecast, "baseline": baseline.forecast}
FORECASTS = 2000
"""Origins are spaced so that a set has at most about so many."""


def table_row(name: str, places: list[PlaceData], cadence: Cadence) -> str:
    """The set's relative WIS and covers, for the first and the last week or month ahead."""
    measure = next(iter(places[0].series))
    first = max(LEARNED_UNTIL[cadence] + timedelta(days=1), min(data.series[measure].start for data in places))
    last = max(data.series[measure].end for data in places)
    weeks = [last - timedelta(days=days) for days in range(0, (last - first).days, 7)]
    origins = month_ends(first, last) if cadence is Cadence.MONTHLY else weeks
    step = next(step for step in (1, 5, 7, 11) if len(origins) * len(places) <= FORECASTS * step)  # none divides a year

    def view(origin):
        return [check_keeping_pauses(data.until(origin)) for data in places] if measure in EVENTS else places

    made = backtests(view, origins[::step], MODELS, Task(measure))
    scores = summarise(score([forecast for own in made.values() for forecast in own], places))
    rows = [row for row in scores if row.model == "ensemble" and (row.weeks or row.months)]
    cells = (f"{row.relative_wis:.2f}, {row.cover50:.0%}, {row.cover95:.0%}" for row in (rows[0], rows[-1]))
    return f"| {name} | {cadence} | {rows[0].count:,} | {' | '.join(cells)} |"


if __name__ == "__main__":
    for cadence, named in other_series.by_cadence(Path(sys.argv[1])).items():
        for name, places in named:
            print(table_row(name, places, cadence), flush=True)
