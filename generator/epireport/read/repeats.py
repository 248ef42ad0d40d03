"""One figure for each place and day."""

from datetime import date

import pandas as pd

from epireport.model.measures import EVENTS
from epireport.model.notes import Flag, FlagKind, Note
from epireport.read.faults import FaultReporter
from epireport.read.records import Records
from epireport.read.source import COUNTS, Source


def single_figures(records: Records, source: Source, faults: FaultReporter) -> dict[str, pd.DataFrame]:
    """Return each role's reported figures in the column `value`, in order of place and day."""
    rows = records.rows
    if "vintage" in rows and "vintage" not in source.columns:
        versions = rows.groupby(["place", "day"])["vintage"].nunique()
        rows = rows if versions.max() > 1 else rows.drop(columns="vintage")  # only the day each row was entered
    figures = {}
    for role in (role for role in COUNTS if role in rows and rows[role].notna().any()):
        keys = [key for key in ("place", "day", "reported", "vintage", "variant") if key in rows]
        if role != "sequences" and "variant" in keys:
            keys.remove("variant")
        parts = [key for key in ("part", "type") if key in rows]
        with_blanks = source.omits_zeros and role in EVENTS and not source.indicators
        reported = rows.loc[rows[role].notna() | with_blanks, [*keys, *parts, "line", role]].rename(
            columns={role: "value"}
        )
        expected = source.repeats_rows or ("variant" in rows and role != "sequences")
        if not source.add_rows or role == "sequences_total":
            reported = _once(reported, [*keys, *parts], role, records, expected, faults)
        if parts or source.add_rows:
            groups = reported.groupby(keys)
            reported = groups[["value"]].sum(min_count=1).assign(line=groups["line"].first()).reset_index()
        figures[role] = reported.sort_values(keys)
    return figures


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
            raise faults.error(
                f"{problem} Keep one row for each place and day. If the rows are groups, such as ages, set `add_rows` "
                "or `filters`; if they are different places, head their column 'place'.",
                clashes["line"].to_numpy()[:1],
            )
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
