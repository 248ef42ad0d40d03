"""What can mislead in a table that no preset describes, though every cell of it can be read."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from epireport.model.place import Place
from epireport.places import is_aggregate
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.source import COUNTS
from epireport.read.table import Table


def without_sums(rows: pd.DataFrame, places: Sequence[Place]) -> pd.DataFrame:
    """Drop a place such as "Total" if it is one row, or each day's sum of the others. Otherwise it has news."""
    named = rows["place"].isin([at for at, place in enumerate(places) if is_aggregate(place.name)])
    if named.all() or not named.any():
        return rows
    roles = [role for role in COUNTS if role in rows]
    others = rows[~named].groupby("day")[roles].sum()
    for at, own in rows[named].groupby("place"):
        gaps = own.groupby("day")[roles].sum(min_count=1).sub(others.reindex(own["day"].unique(), fill_value=0))
        if len(own) == 1 or np.allclose(gaps.fillna(0), 0):
            rows = rows[rows["place"] != at]
    return rows


def warn_of_empty_places(whole: Table, filled: Table, faults: FaultReporter) -> None:
    """Warn of places that have dated rows, and no figure in any of them."""
    if "place" not in whole.columns or "indicator" in whole.columns:
        return
    held = {"", *filled.columns["place"].texts}
    empty = whole.columns["place"].where(lambda text: text not in held and not is_aggregate(text))
    dates = set(filled.columns["date"].texts) - {""}
    if (empty := empty & whole.columns["date"].where(lambda text: text in dates)).any():
        names = listed([quoted(text) for text in whole.columns["place"][empty].texts])
        faults.warn(f"no row has a figure for {names}. A place without figures is left out.", whole.lines[empty])
