"""The ensemble where it knows little, and whether the papers' models would improve it.

python benchmarks/accuracy.py DATA
"""

import sys
from collections import defaultdict
from datetime import date, timedelta
from pathlib import Path

import numpy as np
from training_data import daily_pools, latest

from epireport.analyses import registry
from epireport.forecast.backtest import backtests
from epireport.forecast.model import Model, Task
from epireport.forecast.scores import score, summarise
from epireport.report.file_feeds import read_file

PAPERS = ("gompertz", "ubrisk", "ipc")
UNSEEN = {
    "Spain's regions": ("isciii/casos_tecnica_ccaa_2022-04.csv", "isciii-cases"),
    "Sweden's regions": ("sweden/Folkhalsomyndigheten_Covid19_2022-10.xlsx", "fohm"),
}


def models(*names: str) -> dict[str, Model]:
    return {name: registry.models()[name] for name in names}


def unseen(data: Path) -> None:
    """Feeds that had no part in the starting values. The baseline always has the whole history."""
    origins = [date(2020, 9, 5) + timedelta(weeks=week) for week in range(0, 78, 2)]
    for name, (path, preset) in UNSEEN.items():
        places = read_file(data / path, preset).at(date(2022, 4, 1))
        baseline = backtests(lambda _, places=places: places, origins, models("baseline"), Task())["baseline"]
        views = {
            "all places": [lambda _, places=places: places],
            "one region alone": [lambda _, one=one: [one] for one in places],
            "three weeks": [lambda day, places=places: [latest(data.until(day), 21) for data in places]],
        }
        for setting, setting_views in views.items():
            predictions = [
                one
                for view in setting_views
                for one in backtests(view, origins, models("ensemble"), Task())["ensemble"]
            ]
            weeks = [
                row for row in summarise(score(predictions + baseline, places)) if row.model == "ensemble" and row.weeks
            ]
            figures = (f"{row.horizon}: {row.relative_wis:.2f}, {row.cover50:.0%}, {row.cover95:.0%}" for row in weeks)
            print(f"{name}, {setting}", *figures, sep=" | ")


def papers_as_members(data: Path) -> None:
    """Next week's mean absolute log error, alone and with weights of one over each model's recent squared errors."""
    pools = daily_pools(data)
    origins = [date(2020, 4, 4) + timedelta(weeks=week) for week in range(47)]
    errors = defaultdict(list)
    for places in (pools["europe before"], pools["italy"]):
        predictions = backtests(lambda _, places=places: places, origins, models("ensemble", *PAPERS), Task())
        missed = defaultdict(dict)
        for scored in score([one for forecasts in predictions.values() for one in forecasts], places):
            if scored.span == (1, 7) and scored.observed >= 50:
                missed[scored.place, scored.origin][scored.model] = np.log((scored.median + 1) / (scored.observed + 1))
        records = {data.place.id: np.full(len(predictions), 0.05) for data in places}
        for (place, _), by_model in sorted(missed.items()):
            if len(by_model) == len(predictions):
                row = np.array([by_model[model] for model in predictions])
                for name, error in (*by_model.items(), ("weighted", np.average(row, weights=1 / records[place]))):
                    errors[name].append(abs(error))
                records[place] = 0.8 * records[place] + row**2
    print(*(f"{name} {np.mean(values):.3f}" for name, values in errors.items()), sep=" | ")


if __name__ == "__main__":
    unseen(Path(sys.argv[1]))
    papers_as_members(Path(sys.argv[1]))
