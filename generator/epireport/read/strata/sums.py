"""The whole of a dimension: its total row where there is one, else its parts put together, and never both.

A frame here has the columns of its keys, a label for each dimension, and `value`, `lack` and `line`. That of a share or
a rate also has `weight`, the tests or people behind it.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from epireport.model.strata import UNKNOWN
from epireport.read.cells import Mask
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.strata.bands import covering, overlap
from epireport.read.strata.dimensions import Dimension
from epireport.read.strata.withheld import Lack
from epireport.read.stratum_labels import TOTAL

NEVER_NONE = 20
"""A group whose figures are never below this does not fall to zero by chance."""
PARTS_COVER = 0.8
"""Parts that hold less of a place's total rows are "of which" rows, and do not stand in for a missing total."""


def whole(
    frame: pd.DataFrame, keys: Sequence[str], dimensions: Sequence[Dimension], faults: FaultReporter
) -> pd.DataFrame:
    """Return one row for each value of the keys, with the dimensions put together. `lack` tells if it is too low."""
    frame = frame.assign(stated=True)
    for done, dimension in enumerate(dimensions, 1):
        frame = _collapsed(frame, [*keys, *(later.role for later in dimensions[done:])], dimension, faults)
    return frame.drop(columns="stated")


def added(frame: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
    """Return the sum of the rows of each value of the keys. A ratio is their weighted mean, if all have a weight.

    10% of 100 tests and 20% of 300 are 17.5% of 400.
    """
    frame = frame.sort_values("lack", ascending=False, kind="stable")  # a sum's line is that of a lacking part
    if "weight" not in frame:
        rows = frame.groupby(list(keys), observed=True)
        return rows.agg({"lack": "max", "line": "first"}).assign(value=rows["value"].sum(min_count=1)).reset_index()
    events = (frame["value"] * frame["weight"]).mask(frame["weight"] == 0, 0)
    rows = frame.assign(events=events, unknown=events.isna()).groupby(list(keys), observed=True)
    sums = rows.agg({"lack": "max", "line": "first", "events": "sum", "weight": "sum", "unknown": "any"})
    known = ~sums.pop("unknown")
    value = (sums.pop("events") / sums["weight"].where(sums["weight"] > 0)).where(known)
    return sums.assign(
        value=value, weight=sums["weight"].where(known), lack=sums["lack"].mask(value.notna(), 0)
    ).reset_index()


def _collapsed(frame: pd.DataFrame, keys: list[str], dimension: Dimension, faults: FaultReporter) -> pd.DataFrame:
    frame = frame.assign(occasion=frame.groupby(keys, observed=True).ngroup())
    is_total = (frame[dimension.role] == TOTAL).to_numpy()
    totals = frame[is_total].drop(columns=dimension.role)
    if dimension.may_have_subtotals and "weight" not in frame:
        totals = totals.assign(stated=False)
    settled = frame["occasion"].isin(totals["occasion"][totals["stated"] & totals["value"].notna()]).to_numpy()
    if not (~settled & ~is_total).any():
        return totals.drop(columns="occasion")
    parts = frame[~is_total]
    if "weight" in frame:  # people of unknown age have no population, and so no rate
        parts = parts[(parts[dimension.role] != UNKNOWN) | (parts["weight"] > 0)]
    if overlap(dimension.spans):
        parts = parts[_outermost(parts, set(frame["occasion"][settled]), dimension, faults)]
    sums = added(parts, [*keys, "occasion"]).assign(stated=False)
    if "weight" not in frame:
        sums = _without_fragments(sums, totals)
    # A total that was itself added up may lack a part, as where only women have a row for all ages: the larger holds.
    both = pd.concat([totals, sums], ignore_index=True)
    size = both["weight" if "weight" in both else "value"].abs().fillna(-1)
    order = np.lexsort((size, both["stated"] & both["value"].notna(), both["value"].notna()))
    best = both.iloc[order].drop_duplicates("occasion", keep="last")
    return best.sort_values("occasion").drop(columns="occasion")


def _outermost(parts: pd.DataFrame, settled: set[int], dimension: Dimension, faults: FaultReporter) -> Mask:
    """Tell which rows count where bands overlap: on each occasion, the widest that hold each age once."""
    spans, column = dimension.spans, parts[dimension.role]
    names, codes = list(column.cat.categories), column.cat.codes.to_numpy()
    is_band = column.isin(list(spans)).to_numpy()
    occasions, at = np.unique(parts["occasion"], return_inverse=True)
    held = np.zeros((len(occasions), len(names)), dtype=bool)
    held[at, codes] = is_band & parts["value"].notna().to_numpy()
    patterns, pattern_of = np.unique(held, axis=0, return_inverse=True)
    counts = np.zeros_like(patterns)
    for number, pattern in enumerate(patterns):
        bands = [names[code] for code in np.flatnonzero(pattern)]
        chosen = covering(bands, spans)
        if chosen is None and (open_ := set(occasions[pattern_of.ravel() == number]) - settled):
            raise faults.error(
                f"the bands {listed([quoted(band) for band in sorted(bands, key=spans.__getitem__)])} under "
                f"{quoted(dimension.heading)} overlap, so they do not add up to everyone. Add a row for all ages, or "
                f"leave a band out with {faults.written(exclude={dimension.heading: dimension.texts(bands[-1])})}",
                parts["line"][parts["occasion"] == min(open_)].to_numpy()[:1],
            )
        # A band without a figure counts as lacking, unless the chosen ones hold some of its ages.
        counts[number] = [
            name in (chosen or ()) or (name in spans and not _meets(name, chosen or (), dimension)) for name in names
        ]
    return ~is_band | counts[pattern_of.ravel()[at], codes]


def _meets(band: str, others: Sequence[str], dimension: Dimension) -> bool:
    return any(overlap({band: dimension.spans[band], other: dimension.spans[other]}) for other in others)


def _without_fragments(sums: pd.DataFrame, totals: pd.DataFrame) -> pd.DataFrame:
    stated = totals[totals["stated"]].set_index("occasion")["value"]
    pairs = sums.assign(total=sums["occasion"].map(stated))[sums["lack"] == Lack.NOTHING].dropna(subset="total")
    by_place = pairs.groupby("place")[["value", "total"]].sum()
    short = sums["place"].isin(by_place.index[by_place["value"] < PARTS_COVER * by_place["total"]])
    return sums.assign(
        value=sums["value"].mask(short), lack=sums["lack"].mask(short, sums["lack"].clip(lower=Lack.BLANK))
    )


def with_missing_rows(frame: pd.DataFrame, keys: Sequence[str], dimensions: Sequence[Dimension]) -> pd.DataFrame:
    """Add a blank row where a group lacks one though its figures are always large. Any other missing row is zero."""
    if any(overlap(dimension.spans) for dimension in dimensions):
        return frame
    roles, fixed = [dimension.role for dimension in dimensions], [key for key in keys if key not in ("day", "vintage")]
    parts = frame[(frame[roles] != TOTAL).all(axis=1)]
    sizes = (
        parts[(parts[roles] != UNKNOWN).all(axis=1)]
        .groupby([*fixed, *roles], observed=True)["value"]
        .agg(["min", "count"])
    )
    large = sizes[(sizes["min"] >= NEVER_NONE) & (sizes["count"] >= 3)].reset_index()[[*fixed, *roles]]
    expected = parts.drop_duplicates(list(keys))[[*keys, "line"]].merge(large, on=fixed)
    both = pd.concat([frame, expected.assign(lack=Lack.BLANK)], ignore_index=True)
    return both.drop_duplicates([*keys, *roles]) if len(expected) else frame


def carried(frame: pd.DataFrame, along: str, keys: Sequence[str], dimensions: Sequence[Dimension]) -> pd.DataFrame:
    """Give each group its latest figure wherever a group of the same kind has a later one along days or vintages.

    Running totals of 10 and 5, and then 12 for the first group alone, add up to 15 and then 17.
    """
    roles = [dimension.role for dimension in dimensions]
    kinds = sum((frame[role] == TOTAL).to_numpy() << at for at, role in enumerate(roles))
    frame = frame.assign(kind=kinds)
    fixed = [*(key for key in keys if key != along), "kind"]
    grid = frame[[*fixed, along]].drop_duplicates().merge(frame[[*fixed, *roles]].drop_duplicates(), on=fixed)
    grid = grid.merge(frame, on=[*fixed, along, *roles], how="left").sort_values(along, kind="stable")
    filled = [name for name in ("lack", "line", "weight") if name in frame]
    groups = grid.groupby([*fixed, *roles], observed=True)
    # A running total that is withheld is at least the one before. A revision that is withheld has no figure.
    value = (
        groups["value"].ffill()
        if along == "day"
        else grid["value"].fillna(groups["value"].ffill()[groups["lack"].ffill() == 0])
    )
    kept = groups["line"].ffill().notna()
    if along == "day" and any(overlap(dimension.spans) for dimension in dimensions):
        kept &= groups["line"].bfill().notna()  # the band may have been split or widened since
    grid = grid.assign(value=value, **groups[filled].ffill())[kept]
    return grid.astype({"lack": int, "line": int}).drop(columns="kind")
