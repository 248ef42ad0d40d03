"""What a share or a rate is weighted by when groups are put together, and the question where nothing can weigh it."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from epireport.errors import ReportError
from epireport.model.measures import EVENTS, MEASURES
from epireport.read.faults import FaultReporter, quoted
from epireport.read.questions import Answer
from epireport.read.source import COUNTS, Source
from epireport.read.strata.dimensions import Dimension
from epireport.read.strata.everyone import Division

_WEIGHTS = {"percent": " or a column of tests or visits", "rate": " or each group's population"}


def weights(role: str, rows: pd.DataFrame, division: Division | None, source: Source) -> pd.Series:
    """Return the tests, visits or people behind each row's share or rate, with NaN where they are not known."""
    unknown = pd.Series(np.nan, rows.index)
    if role == "rate" and "population" in rows:
        if division and (not division.populations or division.populations.dimensions != division.dimensions):
            return unknown
        keys = [key for key in ("place", "part", *(division.roles if division else ())) if key in rows]
        by_group = rows.sort_values("day").groupby(keys, observed=True)["population"]
        return rows["population"].fillna(by_group.transform("last")) if division else rows["population"]
    unit = source.units.get(role, "").removeprefix("percent_of_")
    held = [name for name in EVENTS if MEASURES[name].denominator and name in rows and unit in ("", name)]
    if role != "percent" or len(held) != 1:
        return unknown
    if not (rows[role].notna() & rows[held[0]].notna()).any():  # they are on rows of their own
        keys = [key for key in rows if key not in (*COUNTS, "line", "population")]
        return rows.groupby(keys, observed=True)[held[0]].transform("max")
    return rows[held[0]]


def no_figure_for_everyone(role: str, dimensions: Sequence[Dimension], faults: FaultReporter) -> ReportError:
    """Return the question for a share or a rate that has neither a total row nor anything to be pooled by."""
    needs = f"Everyone's {role} needs a row for all groups{_WEIGHTS.get(role, '')}."
    if not dimensions:
        return faults.error(f"{role} cannot be added up. {needs} Or keep one row for each day, with `filters`.")
    heading, texts = dimensions[0].heading, filter(None, dimensions[0].labels)
    return faults.ask(
        f"{role} cannot be added up over {quoted(heading)}. {needs} Without that, one group can be read.",
        [Answer({"filters": {heading: [text]}}, f"only the rows of {quoted(text)}") for text in texts],
    )
