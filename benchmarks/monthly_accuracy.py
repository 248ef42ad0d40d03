"""Monthly forecasts against baselines that know the season, after the dates that the model learned from.

python benchmarks/monthly_accuracy.py DATA
"""

import sys
from collections.abc import Iterator
from datetime import date
from pathlib import Path

import numpy as np
import other_series
import pandas as pd
from learn_stepwise import LEARNED_UNTIL

from epireport.forecast import baseline, ensemble
from epireport.forecast.backtest import month_ends
from epireport.forecast.model import HUB_LEVELS, MONTHS_AHEAD, Forecast, Task
from epireport.forecast.scores import wis
from epireport.model.calendar import Cadence
from epireport.model.series import PlaceData
from epireport.quality.checks import check_keeping_pauses

YEAR = 12
YEARS, LEAST_YEARS = 5, 3
"""A seasonal baseline reads so many earlier years. A forecast is scored only where it has the least number."""
FORECASTS = 2000
"""Origins are spaced so that a set has at most about so many."""
RIVALS = ("last month", "usual month", "usual change")


def seasonal_baselines(values: np.ndarray, offset: float, ahead: int) -> dict[str, np.ndarray]:
    """Two rules in logs, each with the quantiles of the errors that it made on the series before.

    "Usual month" is the median of that month in the last five years. "Usual change" is the last month times the
    median change between the same two months in those years.
    """
    logs = pd.Series(np.log(np.append(np.maximum(values, 0), np.full(ahead, np.nan)) + offset))

    def earlier_years(figures: pd.Series) -> pd.DataFrame:
        return pd.concat([figures.shift(YEAR * back) for back in range(1, YEARS + 1)], axis=1)

    months, changes = earlier_years(logs), earlier_years(logs.diff(ahead))
    if changes.iloc[-1].count() < LEAST_YEARS:
        return {}
    rules = {"usual month": months.median(axis=1), "usual change": logs.shift(ahead) + changes.median(axis=1)}
    found = {}
    for name, expected in rules.items():
        errors = (logs - expected).dropna().to_numpy()[-YEAR * YEARS :]
        found[name] = np.maximum(np.exp(expected.iloc[-1] + np.quantile([*errors, *-errors], HUB_LEVELS)) - offset, 0)
    return found


def losses(places: list[PlaceData], first: date) -> Iterator[dict[str, object]]:
    """Each forecast's WIS by every model, as it is and in logs, where all have one and the outcome is known."""
    measure = next(iter(places[0].series))
    truth = {data.place.id: data.series[measure] for data in places}
    origins = month_ends(first, max(series.end for series in truth.values()))
    step = next(step for step in (1, 5, 7, 11) if len(origins) * len(places) <= FORECASTS * step)  # none divides a year
    offset = 1 if measure == "cases" else 0.1
    for turn, origin in enumerate(origins):
        seen = [data.until(origin) for data in places[turn % step :: step]]
        seen = [check_keeping_pauses(data) for data in seen if measure in data.series]
        made = (model.forecast(seen, Task(measure)) for model in (ensemble, baseline))
        for data, ours, last in zip(seen, *made, strict=True):
            if not isinstance(ours, Forecast) or ours.origin != origin:
                continue
            for row, window in enumerate(ours.windows):
                observed = truth[ours.place].between(*window)
                seasonal = seasonal_baselines(data.series[measure].values, offset, row + 1)
                if seasonal and observed[0] >= 0:
                    for name, values in {"ours": ours.values[row], "last month": last.values[row], **seasonal}.items():
                        logs = wis(np.log(values + offset), HUB_LEVELS, np.log(observed + offset))[0]
                        yield {
                            "model": name,
                            "month": row + 1,
                            "wis": wis(values, HUB_LEVELS, observed)[0],
                            "logs": logs,
                        }


def table_row(name: str, places: list[PlaceData], first: date) -> str:
    scores = pd.DataFrame(losses(places, first))
    sums = scores.groupby("model")[["wis", "logs"]].sum()
    cells = ("{:.2f}, {:.2f}".format(*sums.loc["ours"] / sums.loc[rival]) for rival in RIVALS)
    last = scores[scores.month == MONTHS_AHEAD].groupby("model").logs.sum()
    against_best = last["ours"] / last[list(RIVALS)].min()
    return f"| {name} | {(scores.model == 'ours').sum():,} | {' | '.join(cells)} | {against_best:.2f} |"


def published_dengue_months(data: Path) -> list[PlaceData]:
    """The few years that OpenDengue has by the month. They are older than all that the model learned from."""
    rows = pd.read_csv(data / "own/opendengue_paho.zip").query("T_res == 'Month'")
    table = other_series.across(rows, "calendar_end_date", "full_name", "dengue_total")
    return other_series.places(Cadence.MONTHLY, cases=table)


if __name__ == "__main__":
    data = Path(sys.argv[1])
    for name, places in other_series.monthly(data):
        print(table_row(name, places, LEARNED_UNTIL[Cadence.MONTHLY]), flush=True)
    print(table_row("Dengue, published months", published_dengue_months(data), date(2003, 1, 1)))
