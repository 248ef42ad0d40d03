"""Months and years that a table gives as plain dates, such as the last day of each month."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from epireport.read.calendars.dates import Spans
from epireport.read.calendars.ordinals import keep_one_weekday, months_around, years_around
from epireport.read.cells import Ints, Mask
from epireport.read.faults import FaultReporter
from epireport.read.questions import Answer

_MONTH = 28
_NEARLY_A_YEAR = 300
_FAR = 10**6


def as_one_period(days: Ints, only_totals: bool, faults: FaultReporter) -> Spans | None:
    """Return the months or years, where all the days are the first of one, or all are the last."""
    distinct = np.unique(days)
    gap = min(np.diff(distinct), default=0)
    if gap < _MONTH or len(distinct) < 2 + only_totals:
        return None
    if any((distinct == edge).all() for edge in years_around(distinct)):
        return years_around(days)
    months = months_around(distinct)
    if gap > 31 or not any((distinct == edge).all() for edge in months):
        return None
    if only_totals and (distinct == months.first).all():
        raise faults.ask(
            "a running total on the first of a month can be read in two ways.",
            [
                Answer({"cadence": "monthly", "date_shift": -1}, "it is the total as that month began"),
                Answer({"cadence": "monthly"}, "it holds the whole of that month"),
            ],
        )
    faults.infer("each date stands for its month", cadence="monthly")
    return months_around(days)


def among_others(rows: pd.DataFrame, counts: Sequence[str]) -> Spans:
    """Return each row's period, where some plain dates stand alone at the edge of a year or a month."""
    days = rows["day"].to_numpy()
    keys, positions = np.unique(rows["place"].to_numpy() * 10 * _FAR + days, return_inverse=True)
    places, dates = np.divmod(keys, 10 * _FAR)
    before = np.minimum(np.diff(keys, prepend=-_FAR), _FAR)
    after = np.append(before[1:], _FAR)

    def alone_at_edge(periods: Spans, gap: int) -> Mask:
        return (before >= gap) & ((dates == periods.last) | ((dates == periods.first) & (after >= gap)))

    def in_place(marked: Mask) -> Ints:
        return np.bincount(places, weights=marked).astype(np.int64)[places]

    years, months = years_around(dates), months_around(dates)
    yearly = alone_at_edge(years, _NEARLY_A_YEAR)
    runs = in_place(yearly) >= 2
    yearly &= runs | (runs.any() & (before < _FAR))
    monthly = alone_at_edge(months, _MONTH) & ~yearly
    finer = ~yearly & ~monthly
    if not keep_one_weekday(
        dates[finer]
    ):  # among days, only those that come before all others can be told to be months
        monthly &= pd.Series(finer).groupby(places).cumsum().to_numpy() == 0
    monthly &= in_place(monthly & (before <= 31)) >= 2
    if counts and keep_one_weekday(dates[~yearly & ~monthly]):
        sums = np.bincount(positions, weights=rows[counts[0]].fillna(0).to_numpy())
        yearly |= _sums_of_their_years(places, dates, years, sums)
    first, last = (np.select([yearly, monthly], edges, dates) for edges in zip(years, months, strict=True))
    return Spans(first[positions], last[positions])


def _sums_of_their_years(places: Ints, dates: Ints, years: Spans, counts: np.ndarray) -> Mask:
    """Mark each 31 December that is off the weekday of a place's weeks, and holds as much as that year's weeks."""
    marked = np.zeros(len(dates), dtype=bool)
    for at in np.flatnonzero(dates == years.last).tolist():
        recent = np.arange(max(at - 53, 0), at)
        weeks = recent[(places[recent] == places[at]) & (years.last[recent] == dates[at])]
        if len(weeks) >= 8 and not keep_one_weekday(dates[at - 1 : at + 1]):
            marked[at] = counts[at] >= 0.9 * counts[weeks].sum() > 0
    return marked
