"""Tables that list only the days or weeks with events, so that an absent row is a zero."""

import numpy as np
import pandas as pd

from epireport.model.calendar import WEEK, Cadence
from epireport.model.measures import EVENTS, LEADS
from epireport.read.calendars.ordinals import keep_one_weekday
from epireport.read.faults import FaultReporter
from epireport.read.questions import Dialect, Keys
from epireport.read.records import Records
from epireport.read.source import Source

FEW_ONES = 3
SMALL = 5
"""Between figures as small as this, a zero is to be expected now and then."""
MUCH_ABSENT = 1 / 3
"""With less than this share of rows absent, a place whose rows end early may have stopped reporting."""


def keys_for_absent_rows(records: Records, source: Source, faults: FaultReporter) -> Keys:
    """Return the keys that count absent rows as zero, where the figures show that zeros were left out.

    Such a table has ones but never a zero, and its gaps lie among small figures. A config has to say so itself.
    """
    rows = records.rows
    lead = next((role for role in LEADS if role in EVENTS and role in rows), None)
    is_settled = source.preset or "omits_zeros" in source.model_fields_set or faults.dialect is Dialect.CONFIG
    if is_settled or not lead or records.monthly or {"reported", "vintage", f"total_{lead}"} & set(rows):
        return {}
    figures = rows[lead].dropna()
    if (figures == 0).any() or (figures == 1).sum() < FEW_ONES or (figures % 1).any():
        return {}
    is_weekly = records.weekly or keep_one_weekday(rows["day"].to_numpy())
    if not _lacks_zeros(rows.groupby(["place", "day"], as_index=False)[[lead]].sum(), lead, WEEK if is_weekly else 1):
        return {}
    keys = {"omits_zeros": True} | ({} if is_weekly or source.cadence else {"cadence": Cadence.DAILY.value})
    faults.infer(f"a {'week' if is_weekly else 'day'} with no row is zero, as no row has a zero", **keys)
    return keys


def _lacks_zeros(sums: pd.DataFrame, measure: str, step: int) -> bool:
    """Judge each place's figures, in order of day, where a full table would have a row every `step` days."""
    after_gap = (sums.groupby("place")["day"].diff() > 1.5 * step).to_numpy()
    beside_gaps = np.minimum(sums[measure], sums[measure].shift())[after_gap]
    places = sums["place"].nunique()
    absent = 1 - len(sums) / (places * (np.ptp(sums["day"].to_numpy()) / step + 1))
    return len(beside_gaps) > 1 and np.median(beside_gaps) <= SMALL and (places == 1 or absent >= MUCH_ABSENT)
