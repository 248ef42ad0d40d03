"""Running totals that start again each year or season."""

from datetime import date
from typing import NamedTuple

import numpy as np
import pandas as pd

from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK
from epireport.read.cells import Ints
from epireport.read.faults import FaultReporter
from epireport.read.questions import Answer, Dialect
from epireport.read.source import TOTALS, Source
from epireport.read.traps.running_totals import series_numbers

AT_NEW_YEAR = 0.5
AT_OTHER_TIMES = 0.2
"""A total that falls below these shares of the one before may have started again."""


class _Drop(NamedTuple):
    """A day on which the sum of all running totals falls far, and stays down."""

    day: int
    year: int | None
    """The year that the day opens, if it is the first report of one."""
    before: float
    after: float
    line: int
    is_last: bool


def without_resets(rows: pd.DataFrame, source: Source, faults: FaultReporter) -> pd.DataFrame:
    """Carry each year's or season's last total into the next, where totals start again: 490, 500, 10 ends in 510."""
    roles = [role for role in TOTALS if role in rows and rows[role].notna().any()]
    if source.totals_reset is False or not roles or (faults.published and not source.totals_reset):
        return rows
    series = series_numbers(rows)
    drops = _drops(rows, series, roles[0])
    if not source.totals_reset:
        _query([drop for drop in drops if not drop.year and not drop.is_last], faults)
        if not (drops := [drop for drop in drops if drop.year]):
            return rows
        faults.infer("running totals start again each year", totals_reset=True)
    starts = {drop.day for drop in drops}
    if all(drop.year for drop in drops):
        starts |= _unseen_new_years(np.unique(rows["day"]), {drop.year for drop in drops})
    cycles = pd.Series(np.searchsorted(sorted(starts), rows["day"], side="right"), rows.index)
    return rows.assign(**{role: rows[role] + _carried(rows, series, cycles, role) for role in roles})


def _query(drops: list[_Drop], faults: FaultReporter) -> None:
    """Ask about a fall within the year. A config is only warned, as a correction must not stop a daily report."""
    for drop in drops[:1]:
        problem = (
            f"the running total falls from {drop.before:.12g} to {drop.after:.12g} on {date.fromordinal(drop.day)}."
        )
        if faults.dialect is Dialect.CONFIG:
            fix = f"If the count starts again, add {faults.written(totals_reset=True)}"
            faults.warn(f"{problem} It is read as a correction. {fix}", [drop.line])
            return
        answers = [
            Answer({"totals_reset": True}, "the count starts again, as with a new season"),
            Answer({"totals_reset": False}, "it is a correction"),
        ]
        raise faults.ask(problem, answers, [drop.line])


def _drops(rows: pd.DataFrame, series: pd.Series, role: str) -> list[_Drop]:
    held = rows[rows[role].notna()]
    daily = held.groupby([series[held.index], held["day"]]).agg(after=(role, "sum"), line=("line", "first"))
    by_series = daily["after"].groupby(level=0)
    daily = daily.assign(before=by_series.shift(), later=by_series.shift(-1).fillna(daily["after"]))
    sums = daily.dropna().groupby(level="day").agg({"before": "sum", "after": "sum", "later": "sum", "line": "first"})
    # A slip of the pen comes back at once, or undoes a leap just before it.
    fallen = (sums["after"] < AT_NEW_YEAR * sums["before"]) & (sums["later"] < sums["before"])
    fallen &= ~(sums["after"] >= sums["before"].shift())
    whole = (daily["after"] - daily["before"].fillna(0)).groupby(level="day").sum().cumsum().shift()
    days, drops = np.unique(held["day"]), []
    for day, before, after, line in sums.loc[fallen, ["before", "after", "line"]].itertuples():
        year = _year_opened(int(days[np.searchsorted(days, day) - 1]), day)
        if year or (after < AT_OTHER_TIMES * before and before >= whole[day] / 2):  # not one small place alone
            drops.append(_Drop(day, year, before, after, line, day == days[-1]))
    return drops


def _year_opened(previous: int, day: int) -> int | None:
    """The year of which a report may be the first. Week 1 can start on 29 December, and week 53 end on 3 January."""
    year = date.fromordinal(day + 3).year
    return year if previous <= date(year, 1, 7).toordinal() and day <= date(year, 3, 1).toordinal() else None


def _unseen_new_years(days: Ints, seen: set[int | None]) -> set[int]:
    """The first report of each year whose start shows no fall, as after a year with hardly an event."""
    weekly = len(days) > 1 and np.median(np.diff(days)) >= WEEK
    years = range(date.fromordinal(int(days[0])).year + 1, date.fromordinal(int(days[-1])).year + 1)
    return {date(year, 1, 4 if weekly else 1).toordinal() for year in years if year not in seen}  # week 1 holds the 4th


def _carried(rows: pd.DataFrame, series: pd.Series, cycles: pd.Series, role: str) -> Floats:
    """For each row, the sum of the last totals of its series' earlier years."""
    order = rows["day"].sort_values(kind="stable").index
    lasts = rows[role][order].groupby([series[order], cycles[order]]).last().fillna(0)
    earlier = lasts.groupby(level=0).cumsum() - lasts
    return earlier.reindex(pd.MultiIndex.from_arrays([series, cycles])).to_numpy()
