"""The people of a place and of its groups, where the rows of groups give a population."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from epireport.model.strata import UNKNOWN
from epireport.read.faults import FaultReporter
from epireport.read.strata.dimensions import Dimension
from epireport.read.strata.sums import added, whole
from epireport.read.strata.withheld import Lack


@dataclass(frozen=True)
class Populations:
    frame: pd.DataFrame
    """The latest population of each place and group, in `value`."""
    dimensions: list[Dimension]
    """The population differs by these. Along any other, each row repeats the same people."""

    def of(self, kept: Sequence[Dimension], faults: FaultReporter) -> pd.DataFrame:
        """Return the population of each place and each group of these dimensions, where all its parts are known."""
        others = [dimension for dimension in self.dimensions if dimension not in kept]
        found = whole(self.frame, ["place", *(dimension.role for dimension in kept)], others, faults)
        return found[(found["lack"] == Lack.NOTHING) & (found["value"] > 0)]


def populations_of(rows: pd.DataFrame, dimensions: Sequence[Dimension], add_rows: bool) -> Populations | None:
    """Return the populations by group, or None where the rows give none or only repeat the place's."""
    if "population" not in rows:
        return None
    filled = rows[rows["population"] > 0]
    dividing = [dimension for dimension in dimensions if _divides(filled, dimension, dimensions)]
    if not dividing:
        return None
    keys = ["place", *(dimension.role for dimension in dividing)]
    latest = filled[filled["day"] == filled.groupby(keys, observed=True)["day"].transform("max")]
    if "vintage" in latest:
        latest = latest[latest["vintage"] == latest.groupby(keys, observed=True)["vintage"].transform("max")]
    given = latest.groupby(keys, observed=True)["population"]
    people = given.sum().where(add_rows & (given.nunique() > 1), given.max()).rename("value")
    frame = rows.groupby(keys, observed=True)[["line"]].first().join(people).reset_index()
    frame = frame.assign(**{dimension.role: dimension.labelled(frame[dimension.role]) for dimension in dividing})
    unknown = (frame[keys[1:]] == UNKNOWN).any(axis=1)
    frame = frame.assign(lack=np.where(frame["value"].isna(), Lack.BLANK, Lack.NOTHING))
    return Populations(added(frame[~(unknown & frame["value"].isna())], keys), dividing)


def _divides(rows: pd.DataFrame, dimension: Dimension, dimensions: Sequence[Dimension]) -> bool:
    others = [other.role for other in dimensions if other is not dimension]
    keys = [key for key in ("place", "day", "vintage", "part", *others) if key in rows]
    people = rows.groupby(keys, observed=True)["population"]
    if (people.max() > people.min()).any():
        return True
    # Where groups never share a day, each must keep a population of its own.
    by_group = rows.groupby(["place", *others, dimension.role], observed=True)["population"].agg(["min", "max"])
    by_place = by_group.groupby(["place", *others], observed=True)
    return bool(people.size().max() == 1 and (by_place["min"].max() > 1.1 * by_place["max"].min()).any())
