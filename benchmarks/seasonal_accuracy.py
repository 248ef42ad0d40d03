"""Score the weekly ensemble with and without its seasonal member, on diseases that no hub file holds.

python benchmarks/seasonal_accuracy.py DATA
"""

import sys
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
from other_series import places
from seasonal_data import pools
from training_data import CUT_OFFS, located

from epireport.forecast import baseline, ensemble
from epireport.forecast.model import HUB_LEVELS, Forecast, Task
from epireport.forecast.seasonal import blend
from epireport.model.calendar import Cadence

SCORED = {
    "European RSV detections": "cases",
    "Canadian rsv": "cases",
    "Canadian metapneumovirus": "cases",
    "Dengue in the Americas": "cases",
    "US ILI": "percent",
}
PLACES, ORIGINS = 8, 12


def scores(model, held, table: pd.DataFrame, measure: str) -> tuple[pd.Series, float]:
    """Each place's summed WIS, and the share of outcomes in the 95% interval, from origins after the first cut-off."""
    rows, later = [], table[str(CUT_OFFS[0]) :].index[:-4]
    for origin in later[:: max(len(later) // ORIGINS, 1)]:
        for made in model([data.until(origin.date()) for data in held], Task(measure)):
            if isinstance(made, Forecast) and made.origin == origin.date():
                for values, outcome in zip(made.values, table[made.place][origin:].iloc[1:5], strict=True):
                    wis = 2 * np.mean(((outcome < values) - np.array(HUB_LEVELS)) * (values - outcome))
                    rows.append((made.place, wis, values[1] <= outcome <= values[-2]))
    found = pd.DataFrame(rows, columns=["place", "wis", "inside"]).dropna()
    return found.groupby("place").wis.sum(), found.inside.mean()


if __name__ == "__main__":
    for pool in pools(Path(sys.argv[1]), CUT_OFFS[-1]):
        if measure := SCORED.get(pool.name):
            table = pool.table[pool.table[str(CUT_OFFS[0]) :].sum().nlargest(PLACES).index]
            held = [
                replace(data.of_disease(pool.disease), place=located(data.place.id, None, pool.country))
                for data in places(Cadence.WEEKLY, **{measure: table})
            ]
            naive, _ = scores(baseline.forecast, held, table, measure)
            with patch.object(blend, "model_for", return_value=None):
                without = scores(ensemble.forecast, held, table, measure)
            both = (without, scores(ensemble.forecast, held, table, measure))
            print(pool.name, *(f"{(wis / naive).mean():.2f}, {inside:.0%}" for wis, inside in both), sep=" | ")
