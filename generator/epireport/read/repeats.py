"""One figure for each place and day."""

from dataclasses import replace
from datetime import date

import pandas as pd

from epireport.model.measures import EVENTS
from epireport.model.notes import Flag, FlagKind, Note
from epireport.read.faults import FaultReporter
from epireport.read.records import Records
from epireport.read.source import COUNTS, Source
from epireport.read.strata.everyone import Division, division_of, is_summed
from epireport.read.strata.pooling import no_figure_for_everyone, weights
from epireport.read.strata.splits import SplitDays
from epireport.read.strata.sums import added
from epireport.read.strata.withheld import Lack, lacks_in


def single_figures(
    records: Records, source: Source, faults: FaultReporter
) -> tuple[dict[str, pd.DataFrame], Division | None]:
    """Return everyone's figures by role, in the column `value` and in order of place and day; and the groups."""
    rows = records.rows
    if "vintage" in rows and "vintage" not in source.columns:
        versions = rows.groupby(["place", "day"])["vintage"].nunique()
        rows = rows if versions.max() > 1 else rows.drop(columns="vintage")  # only the day each row was entered
    records = replace(records, rows=rows)
    division = division_of(records, source, faults)
    roles = [role for role in COUNTS if role in rows and rows[role].notna().any()]
    figures = {role: found for role in roles if len(found := _of_role(role, records, division, source, faults))}
    for lost in (role for role in roles if role not in figures and not is_summed(role)):
        if lost == source.measure or not set(figures) - {"tests", "visits"}:
            raise no_figure_for_everyone(lost, records.dimensions, faults)
        faults.infer(f"there is no {lost} for everyone, as it cannot be added up")
    return figures, division


def _of_role(
    role: str, records: Records, division: Division | None, source: Source, faults: FaultReporter
) -> pd.DataFrame:
    rows = records.rows
    keys = [key for key in ("place", "day", "reported", "vintage", "variant") if key in rows]
    if role != "sequences" and "variant" in keys:
        keys.remove("variant")
    parts = [key for key in ("part", "type") if key in rows]
    if role == "sequences_total" and source.add_rows:
        division = None
    cell = [*keys, *parts, *(division.roles if division else ())]
    reported = rows[[*cell, "line"]].assign(value=rows[role], lack=lacks_in(role, rows, records.lacks))
    if not is_summed(role):
        reported["weight"] = weights(role, rows, division, source)
    with_blanks = source.omits_zeros and role in EVENTS and not source.indicators
    filled = reported["value"].notna() | with_blanks
    if with_blanks and records.by_indicator:  # another measure's row is no blank, and a figure outweighs one
        is_empty = rows[[name for name in COUNTS if name in rows]].isna().all(axis=1)
        has_figure = reported.groupby(cell, observed=True)["value"].transform("count") > 0
        filled = reported["value"].notna() | (is_empty & ~has_figure)
    lacking, reported = reported[~filled & (reported["lack"] > Lack.NOTHING)], reported[filled]
    if not source.add_rows or role == "sequences_total":
        expected = source.repeats_rows or ("variant" in rows and role != "sequences")
        reported = _once(reported, cell, role, records, expected, faults)
    else:
        reported = _joined(reported, cell)
    if division:
        if len(lacking):
            reported = pd.concat([reported, lacking.sort_values("lack", ascending=False)]).drop_duplicates(cell)
        reported = division.everyone(role, reported, [*keys, *parts])
    if "part" in parts:
        reported = _joined(reported, [*keys, *parts[1:]])
    if "type" in parts:  # the types of a disease are parts of the same people's figure, whatever it measures
        reported = added(reported.drop(columns="weight", errors="ignore"), keys)
    return reported.loc[reported["value"].notna() | with_blanks, [*keys, "line", "value"]].sort_values(keys)


def _joined(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Add up the rows of each value of the keys. A share or rate needs no weights where they all agree on it."""
    if "weight" not in rows:
        return added(rows, keys)
    agreed = rows.groupby(keys, observed=True)["value"].agg(["min", "max"]).reset_index()
    pooled = added(rows, keys)
    return pooled.assign(value=pooled["value"].mask(agreed["min"] == agreed["max"], agreed["min"]))


def _once(
    rows: pd.DataFrame, keys: list[str], role: str, records: Records, expected: bool, faults: FaultReporter
) -> pd.DataFrame:
    repeated = rows[rows.duplicated(keys, keep=False)]
    if repeated.empty:
        return rows
    copies = repeated.duplicated([*keys, "value"])
    if not (clashes := repeated[~copies & repeated.duplicated(keys)]).empty:
        first, second, subject = _pair(repeated, clashes, keys, records)
        here, there = (f"{row['value']:.12g}" for row in (second, first))
        problem = f"{subject} has two rows: {role} is {here} here, but {there} on line {first['line']}."
        if not faults.published or len(clashes) > max(1, len(rows) / 10):
            fix = f"Keep one row for each place and day, or add the rows up with {faults.written(add_rows=True)}"
            split = repeated[["line", "place"]].assign(occasion=repeated.groupby(keys, observed=True).ngroup())
            raise SplitDays(faults.error(f"{problem} {fix}", clashes["line"].to_numpy()[:1]), split)
        faults.warn(f"{problem} The later row is used.", clashes["line"].to_numpy())
        for place, day in clashes[["place", "day"]].drop_duplicates().itertuples(index=False):
            flag = Flag(FlagKind.DUPLICATE, date.fromordinal(day), Note("duplicate"))
            records.flags[place, role.removeprefix("total_")].append(flag)
    if copies.any() and not expected:
        first, _, subject = _pair(repeated, repeated[copies], keys, records)
        message = f"the row for {subject} is a duplicate of line {first['line']}. It counts once."
        faults.warn(message, repeated["line"][copies].to_numpy())
    return rows.drop_duplicates(keys, keep="last")


def _pair(repeated: pd.DataFrame, later: pd.DataFrame, keys: list[str], records: Records) -> tuple[dict, dict, str]:
    """Return the first of the later rows, the row that it repeats, and their place and day in words."""
    second = later.head(1).to_dict("records")[0]
    first = repeated.merge(later.head(1)[keys], on=keys).head(1).to_dict("records")[0]
    return first, second, f"{records.places[second['place']].name} on {date.fromordinal(second['day'])}"
