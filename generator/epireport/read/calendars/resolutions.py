"""One length of period for each place, where a table mixes years, months, weeks and days."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import IntEnum

import numpy as np
import pandas as pd

from epireport.model.calendar import FORTNIGHT, WEEK, Cadence, weekdays
from epireport.model.measures import EVENTS, MEASURES, Kind
from epireport.model.notes import Flag, FlagKind, Note
from epireport.model.place import Place
from epireport.read.calendars.dates import Spans
from epireport.read.calendars.dating import LENGTH
from epireport.read.calendars.ordinals import as_dates, keep_one_weekday, months_around, years_around
from epireport.read.calendars.unlabelled_periods import among_others, as_one_period
from epireport.read.cells import Ints
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.questions import Answer
from epireport.read.source import TOTALS, Source
from epireport.read.table import Table


class Length(IntEnum):
    """The lengths of periods, from the finest. `DAYS` is a plain date, or any odd stretch shorter than a month."""

    DAYS = 0
    WEEKS = 1
    MONTHS = 2
    YEARS = 3
    LONGER = 4


_LEFT_OUT = [
    ("days_left_out", "days"),
    ("weeks_left_out", "weeks"),
    ("months_left_out", "months"),
    ("years_left_out", "whole years"),
    ("longer_left_out", "longer periods, such as quarters"),
]
"""Each length has the code of its note for readers, and its name for the operator."""
_NAMES = [name for _, name in _LEFT_OUT]


@dataclass
class Resolved:
    """The rows that make the series."""

    rows: pd.DataFrame
    weekly: bool = False
    """This is true where every row that is not a month is known to be a week."""
    monthly: frozenset[int] = frozenset()
    """The places whose rows are months are listed by their positions."""
    flags: list[tuple[int, str, Flag]] = field(default_factory=list)
    """Each tells the readers of a place and a measure what was left out."""


def resolved(
    rows: pd.DataFrame, table: Table, places: Sequence[Place], source: Source, faults: FaultReporter
) -> Resolved:
    """Keep each place's finest rows that are up to date. The index of `rows` gives positions in the table."""
    if source.yearly or rows.empty:
        return Resolved(rows)
    held = [role for role in (*MEASURES, *TOTALS) if role in rows and rows[role].notna().any()]
    counts = [role for role in held if role in EVENTS]
    by_period = bool(counts) or any(role in MEASURES and MEASURES[role].kind is Kind.RATIO for role in held)
    lengths = np.array(table.columns[LENGTH].texts, dtype=np.int64)[table.columns[LENGTH].codes[rows.index]]
    last = rows["day"].to_numpy() - source.date_shift * (lengths >= 4 * WEEK)  # a month stays that month
    spans = Spans(last - lengths + 1, last)
    if (lengths > 1).any():
        spans = _without_overlaps(rows, spans, counts, table.headings, source, faults)
    elif not source.cadence and (by_period or set(held) & set(TOTALS)):
        mixed = by_period and not (faults.published or source.omits_zeros)
        spans = as_one_period(last, not by_period, faults) or (among_others(rows, counts) if mixed else spans)
    if source.cadence is Cadence.MONTHLY:
        spans = _as_months(rows, spans, source, faults)
    elif (spans.lengths == 1).all():
        return Resolved(rows)
    kinds = _lengths(spans)
    if not by_period or source.cadence is Cadence.DAILY:
        kinds[kinds == Length.LONGER] = Length.DAYS  # a level or a total holds on the last day
    return _best(rows.assign(day=spans.last), spans, kinds, places, source, faults)


def _lengths(spans: Spans) -> Ints:
    def are(periods: Spans) -> np.ndarray:
        return np.asarray((spans.first == periods.first) & (spans.last == periods.last))

    tests = [spans.lengths == WEEK, are(months_around(spans.last)), are(years_around(spans.last)), spans.lengths > 31]
    return np.select(tests, [Length.WEEKS, Length.MONTHS, Length.YEARS, Length.LONGER], Length.DAYS)


def _without_overlaps(
    rows: pd.DataFrame,
    spans: Spans,
    counts: Sequence[str],
    headings: Mapping[str, str],
    source: Source,
    faults: FaultReporter,
) -> Spans:
    """Refuse counts for periods that overlap, or that are all two weeks long. Other figures hold on the last day."""
    periods = pd.DataFrame({"place": rows["place"], "first": spans.first, "last": spans.last, "kind": _lengths(spans)})
    periods = periods.drop_duplicates().sort_values("last")
    to_date = periods.duplicated(["place", "first"]).mean() >= 0.5 and len(periods) > 2
    rolling = (periods.groupby(["place", "kind"])["last"].shift() > periods["first"]).mean() >= 0.5
    fortnights = (spans.lengths == FORTNIGHT).mean() > 0.75
    if not (to_date or rolling or fortnights):
        return spans
    if not counts:
        return Spans(spans.last, spans.last)
    if to_date and counts[0] in headings and "start" in headings and "start" not in source.columns:
        totals = {f"total_{role}": headings[role] for role in counts if role in headings}
        raise faults.ask(
            f"many rows have the same {quoted(headings['start'])}, so their periods overlap.",
            [
                Answer({"columns": totals}, "the figures are running totals since that day"),
                Answer({"columns": {"start": []}}, "they are new events, and that column is about something else"),
            ],
        )
    problem = "periods that overlap, so events would count twice" if to_date or rolling else "periods of two weeks"
    raise faults.error(f"has {problem}. Give the figures by day, week or month.", rows["line"].to_numpy()[:1])


def _as_months(rows: pd.DataFrame, spans: Spans, source: Source, faults: FaultReporter) -> Spans:
    """In a table that is declared monthly, a plain date stands for the month that it is in."""
    plain, months = spans.lengths == 1, months_around(spans.last)
    dates = rows.loc[plain, ["line", "place", "day"]].assign(month=months.last[plain]).drop_duplicates(["place", "day"])
    if not source.add_rows and (second := dates.duplicated(["place", "month"])).any():
        fix = f"To add them up, add {faults.written(add_rows=True)}."
        raise faults.error(
            f"a place has two dates in one month, but the table is monthly. {fix}", dates["line"][second].to_numpy()
        )
    return Spans(np.where(plain, months.first, spans.first), np.where(plain, months.last, spans.last))


def _best(
    rows: pd.DataFrame, spans: Spans, kinds: Ints, places: Sequence[Place], source: Source, faults: FaultReporter
) -> Resolved:
    periods = pd.DataFrame({"place": rows["place"], "kind": kinds, "first": spans.first, "last": spans.last})
    present = {Length(kind) for kind in np.unique(kinds)}
    usable = {Length.MONTHS} if source.cadence is Cadence.MONTHLY else {Length.DAYS, Length.WEEKS}
    usable |= set() if source.cadence else {Length.MONTHS}
    if not present & usable:
        fix = (
            f"Check `cadence`, which is {source.cadence}."
            if min(present) <= Length.MONTHS
            else "Give them by day, week or month."
        )
        raise faults.error(f"has figures only for {_NAMES[min(present)]}. {fix}", rows["line"].to_numpy()[:1])
    kept, flags = np.ones(len(rows), dtype=bool), []
    if len(present) > 1:
        for positions in periods.groupby("place").indices.values():
            own = periods.iloc[positions]
            kept[positions] = own["kind"].isin(_chosen(own.drop_duplicates(), usable))
        flags = _account(periods, kept, rows["line"].to_numpy(), places, faults)
    monthly = frozenset(rows["place"][kept & (kinds == Length.MONTHS)].unique().tolist())
    finer = kept & (kinds <= Length.WEEKS)
    one_weekday = keep_one_weekday(spans.last[finer]) and len(np.unique(weekdays(as_dates(spans.last[finer])))) == 1
    return Resolved(rows[kept], one_weekday or bool((kinds[finer] == Length.WEEKS).all()), monthly, flags)


def _chosen(periods: pd.DataFrame, usable: set[Length]) -> list[Length]:
    """Return the lengths that one place keeps: the finest that reaches into the latest period of the others."""
    by_length = {kind: own for kind in sorted(usable) if len(own := periods[periods["kind"] == kind])}
    # One odd period, such as the week or month so far, does not displace a series.
    series = {kind: own for kind, own in by_length.items() if len(own) > 1} or by_length
    if not series:
        return []
    latest = max(own["first"].max() for own in series.values())
    best = next(kind for kind, own in series.items() if own["last"].max() >= latest)
    if best is not Length.MONTHS and {Length.DAYS, Length.WEEKS} <= set(by_length):
        both = periods[periods["kind"] <= Length.WEEKS].sort_values("last")
        unfinished = Length.DAYS not in series and both["kind"].iloc[-1] == Length.DAYS
        if not unfinished and not (both["last"].shift() >= both["first"]).any():
            return [Length.DAYS, Length.WEEKS]  # daily reports that turned weekly, or a week cut by New Year
    return [best]


def _account(
    periods: pd.DataFrame, kept: np.ndarray, lines: Ints, places: Sequence[Place], faults: FaultReporter
) -> list[tuple[int, str, Flag]]:
    """Tell the operator what was left out, and return the same for each place's readers."""
    if kept.all():
        return []
    names = listed([_NAMES[kind] for kind in np.unique(periods["kind"][~kept])])
    count = int((~kept).sum())
    faults.infer(
        f"{count:,} {'row' if count == 1 else 'rows'} for {names} left out, as a place has one length of period"
    )
    if (lost := ~periods["place"].isin(periods["place"][kept]).to_numpy()).any():
        names = listed([quoted(places[at].name) for at in periods["place"][lost].unique()])
        faults.warn(
            f"the periods of {names} cannot make a series with the others. Such a place is left out.", lines[lost]
        )
    flags = []
    extents = periods[~kept].groupby(["place", "kind"]).agg({"first": "min", "last": "max"}).reset_index()
    for at, kind, first, last in extents.to_numpy().tolist():
        code, _ = _LEFT_OUT[kind]
        note = Note(code, first=date.fromordinal(first), last=date.fromordinal(last))
        flags += [(at, measure, Flag(FlagKind.REMARK, None, note)) for measure in MEASURES]
    return flags
