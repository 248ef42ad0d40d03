"""From the rows of groups to everyone's figures, with the groups kept for later."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from epireport.model.measures import MEASURES, Pooling
from epireport.model.notes import Flag, FlagKind, Note
from epireport.model.strata import UNKNOWN
from epireport.read.faults import FaultReporter
from epireport.read.questions import Answer
from epireport.read.records import Records
from epireport.read.source import COUNTS, Source
from epireport.read.strata.dimensions import Dimension
from epireport.read.strata.populations import Populations, populations_of
from epireport.read.strata.sums import added, carried, whole, with_missing_rows
from epireport.read.strata.total_rows import with_totals_settled
from epireport.read.strata.withheld import Lack
from epireport.read.stratum_labels import TOTAL

_OF_THE_PLACE = ("beds", "icu_beds", "sequences_total")
"""Where every group's row repeats one of these, it is the place's."""
_MAY_BE_OF_THE_PLACE = ("tests", "visits", "total_tests", "total_visits", "hospital", "icu")


def is_summed(role: str) -> bool:
    return role not in MEASURES or MEASURES[role].pooling is Pooling.SUM


@dataclass
class Division:
    """How one table divides its people, and what its rows say of each group."""

    records: Records
    dimensions: list[Dimension]
    populations: Populations | None
    source: Source
    faults: FaultReporter
    frames: dict[str, pd.DataFrame] = field(default_factory=dict)
    """By role, a row for each place, day and group, in the form that `sums` describes."""

    @property
    def roles(self) -> list[str]:
        return [dimension.role for dimension in self.dimensions]

    def everyone(self, role: str, frame: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
        """Return everyone's figures from those of one role, which has a row for each of the keys and each text."""
        frame = self._labelled(frame, keys)
        if (
            "vintage" in keys
            and "reported" not in keys
            and not self.source.add_rows
            and not self._repeats_figures(frame, keys)
        ):
            frame = carried(frame, "vintage", keys, self.dimensions)
        if role.startswith("total_") or (role in MEASURES and MEASURES[role].lasting):
            frame = carried(frame, "day", keys, self.dimensions)
        elif is_summed(role) and not (self.source.add_rows or self.source.omits_zeros or self.faults.published):
            frame = frame if {"reported", "variant"} & set(keys) else with_missing_rows(frame, keys, self.dimensions)
        if self._is_of_the_place(role, frame, keys):
            return frame.dropna(subset="value").drop_duplicates(list(keys)).drop(columns=self.roles)
        self.frames[role] = frame
        found = whole(frame, keys, self.dimensions, self.faults)
        if role == "rate":
            found = self._with_all_people(found, frame, keys)
        if is_summed(role):
            self._tell_of_lacks(role, found)
        return found

    def _labelled(self, frame: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
        """Put labels for texts. Exact ages and kinds of unknown add up; of two totals the larger is everyone."""
        frame = frame.assign(
            **{dimension.role: dimension.labelled(frame[dimension.role]) for dimension in self.dimensions}
        )
        unknown = (frame[self.roles] == UNKNOWN).any(axis=1)
        frame = frame[~(unknown & (frame["lack"] == Lack.BLANK))]
        cell = [*keys, *self.roles]
        if all(len(set(dimension.labels.values())) == len(dimension.labels) for dimension in self.dimensions):
            return frame
        if any(len(dimension.texts(TOTAL)) > 1 for dimension in self.dimensions):
            is_total = (frame[self.roles] == TOTAL).any(axis=1)
            totals = frame[is_total].sort_values("value", na_position="first").drop_duplicates(cell, keep="last")
            frame = pd.concat([frame[~is_total], totals])
        repeated = frame.duplicated(cell, keep=False)
        return pd.concat([frame[~repeated], added(frame[repeated], cell)], ignore_index=True)

    def _repeats_figures(self, frame: pd.DataFrame, keys: Sequence[str]) -> bool:
        """Tell whether each vintage is a whole table, unchanged figures and all, and not just the revisions."""
        cell = [key for key in (*keys, *self.roles) if key != "vintage"]
        return bool((frame.sort_values("vintage").groupby(cell, observed=True)["value"].diff() == 0).any())

    def _is_of_the_place(self, role: str, frame: pd.DataFrame, keys: Sequence[str]) -> bool:
        """Tell whether every group's row only repeats a figure of the whole place."""
        certain = not is_summed(role) or (role in _OF_THE_PLACE and not self.source.add_rows)
        if not certain and (role not in _MAY_BE_OF_THE_PLACE or self.source.add_rows or self.faults.published):
            return False
        figures = frame.groupby(list(keys), observed=True)["value"].agg(["min", "max", "count"])
        shared = figures[(figures["count"] > 1) & (figures["max"] != 0)]
        if shared.empty or (shared["min"] != shared["max"]).any() or 2 * len(shared) < (figures["max"] > 0).sum():
            return False
        if certain or (frame[self.roles] == TOTAL).all(axis=1).any():
            return True
        if shared["max"].nunique() < 3:
            return False
        raise self.faults.ask(
            f"every group has the same figure for {role} on a day, so it may be the whole place's.",
            [
                Answer({"columns": {role: []}}, "it is the place's: leave the column out"),
                Answer({"add_rows": True}, "it is each group's own: add them up"),
            ],
        )

    def _with_all_people(self, found: pd.DataFrame, frame: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
        """A rate that is pooled from some of the groups is not everyone's."""
        stated = frame.loc[(frame[self.roles] == TOTAL).all(axis=1) & frame["value"].notna(), list(keys)]
        is_stated = pd.MultiIndex.from_frame(found[list(keys)]).isin(pd.MultiIndex.from_frame(stated))
        people = found["place"].map(lambda at: self.records.places[at].population or np.nan)
        most = np.fmin(people, found.groupby("place")["weight"].transform("max"))
        days = frame.groupby(list(keys), observed=True)["value"].count().rename("groups")
        groups = found.join(days, on=list(keys))["groups"]
        in_full = (found["weight"] >= 0.98 * most) | (groups == groups.groupby(found["place"]).transform("max"))
        return found.assign(value=found["value"].where(is_stated | in_full))

    def _tell_of_lacks(self, role: str, found: pd.DataFrame) -> None:
        """Say where everyone's figure is too low, because a group's is withheld or blank and no row has the total."""
        measure = role.removeprefix("total_")
        short = found[(found["lack"] == Lack.WITHHELD) | ((found["lack"] == Lack.BLANK) & found["value"].notna())]
        if short.empty or measure not in MEASURES:
            return
        if not (self.source.add_rows or self.faults.published):
            self.faults.warn(
                f"a group's figure for {measure} is withheld or missing, so the sum of the groups may be too low. "
                "Add a row for all of them, with Total as its group.",
                short["line"].to_numpy(),
            )
        for place, lack in short[["place", "lack"]].drop_duplicates().itertuples(index=False):
            note = Note("groups_withheld" if lack == Lack.WITHHELD else "groups_blank", measure=measure)
            flag = Flag(FlagKind.PARTIAL, None, note)
            if flag not in self.records.flags[place, measure]:
                self.records.flags[place, measure].append(flag)


def division_of(records: Records, source: Source, faults: FaultReporter) -> Division | None:
    """Return how the rows divide people, or None if they do not. Places get the population of their groups."""
    rows, dimensions = records.rows, records.dimensions
    if dimensions and (
        counts := [role for role in COUNTS if role in rows and is_summed(role) and rows[role].notna().any()]
    ):
        keys = [key for key in ("place", "day", "reported", "vintage", "variant", "part", "type") if key in rows]
        counted = rows if source.add_rows else rows.drop_duplicates([*keys, *(d.role for d in dimensions), counts[0]])
        dimensions = with_totals_settled(counted.assign(value=counted[counts[0]]), keys, dimensions, source, faults)
    if not dimensions:
        return None
    populations = populations_of(rows, dimensions, source.add_rows)
    if populations:
        people = populations.of([], faults).set_index("place")["value"].to_dict()
        records.places[:] = [replace(place, population=people.get(at)) for at, place in enumerate(records.places)]
    return Division(replace(records, rows=pd.DataFrame()), dimensions, populations, source, faults)
