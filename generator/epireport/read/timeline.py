"""From dated figures to series on a full calendar."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import pairwise

import numpy as np
import pandas as pd

from epireport.model.arrays import Floats
from epireport.model.calendar import DAYS, WEEK, Cadence, Calendar, weekdays
from epireport.model.diseases import COVID
from epireport.model.measures import EVENTS, MEASURES
from epireport.model.notes import Flag, FlagKind, Note, remark
from epireport.model.series import PlaceData, Sequences, Series, SeriesKey
from epireport.model.strata import EVERYONE
from epireport.read import limits
from epireport.read.calendars.ordinals import as_dates
from epireport.read.calendars.periods import MONTHS
from epireport.read.cells import Ints
from epireport.read.faults import FaultReporter
from epireport.read.questions import Answer
from epireport.read.records import Records
from epireport.read.source import Source

Reports = tuple[Ints, Floats]
"""A place's reports are its days, in order, and its figures."""
_MONTH = 28


def timelines(
    figures: Mapping[str, pd.DataFrame], records: Records, source: Source, faults: FaultReporter
) -> list[PlaceData]:
    measured = {role: rows for role, rows in figures.items() if not role.startswith("sequences")}
    reports = {role: {at: _reports(rows, part) for at, part in _by_place(rows)} for role, rows in measured.items()}
    sequences = _sequences(figures, source, faults)
    all_days = np.unique(np.concatenate([rows["day"] for rows in (measured or figures).values()]))
    _check_extent(all_days, records, measured, source, faults)
    one_weekday = len(all_days) > 1 and len(np.unique(weekdays(as_dates(all_days)))) == 1
    cadence = source.cadence or (Cadence.WEEKLY if records.weekly or one_weekday else None)
    found = []
    for at, place in enumerate(records.places):
        own = {role: by_place[at] for role, by_place in reports.items() if at in by_place}
        series = {}
        if own:
            own_days = np.unique(np.concatenate([days for days, _ in own.values()]))
            calendar = MONTHS if at in records.monthly else _calendar(own_days, cadence)
            if calendar is None:
                raise faults.error(f"{place.name} has two dates in one week, but the table is weekly. See `cadence`.")
            for measure in MEASURES:
                key = SeriesKey(records.disease or COVID, place.id, EVERYONE, measure)
                if one := _series(key, own, calendar, all_days, source):
                    notes = [remark(source.note)] if source.note else []
                    series[measure] = replace(one, flags=(*notes, *records.flags.get((at, measure), ()), *one.flags))
        if series or at in sequences:
            found.append(PlaceData(place, series, sequences.get(at)))
    return found


def _by_place(rows: pd.DataFrame) -> Iterator[tuple[int, slice]]:
    places = rows["place"].to_numpy()
    bounds = [*np.flatnonzero(np.diff(places, prepend=-1)).tolist(), len(places)]
    return ((int(places[start]), slice(start, end)) for start, end in pairwise(bounds))


def _reports(rows: pd.DataFrame, part: slice) -> Reports:
    return rows["day"].to_numpy()[part], rows["value"].to_numpy()[part]


def _check_extent(
    days: Ints, records: Records, roles: Mapping[str, object], source: Source, faults: FaultReporter
) -> None:
    places = len(records.places)
    if places * (days[-1] - days[0]) > limits.MAX_PLACE_DAYS:
        raise faults.error(
            f"has {places:,} places over {days[-1] - days[0]:,} days, more than the limit of "
            f"{limits.MAX_PLACE_DAYS:,} place-days. Split the table, or leave out the oldest rows."
        )
    events = any(role.removeprefix("total_") in EVENTS for role in roles)
    known = source.cadence or records.weekly or records.monthly
    if events and len(days) > 2 and not known and (gap := np.diff(days).min()) >= _MONTH:
        if gap < 2 * _MONTH and len(np.unique(MONTHS.numbers(as_dates(days)))) == len(days):
            answers = [
                Answer({"cadence": "monthly"}, "each row is the whole month that its date is in"),
                Answer({"cadence": "daily"}, "each row is one day's report, with none between"),
            ]
            raise faults.ask("has dates a month or more apart.", answers)
        raise faults.error("has dates a month or more apart. Give counts by day, week or month; see also `date_order`.")


def _calendar(days: Ints, cadence: Cadence | None) -> Calendar | None:
    """Weekly where reports keep to one weekday, but for a few that a holiday moved. None where that cannot be."""
    used = np.bincount(weekdays(as_dates(days)))
    weekly = Calendar(Cadence.WEEKLY, int(np.argmax(used)))
    fits = bool(np.diff(weekly.nearest(as_dates(days))).all())
    if cadence is Cadence.WEEKLY:
        return weekly if fits else None
    regular = len(days) >= 4 and used.max() >= 0.75 * len(days) and np.median(np.diff(days)) == WEEK
    return weekly if cadence is None and fits and regular else DAYS


def _series(
    key: SeriesKey, own: Mapping[str, Reports], calendar: Calendar, span: Ints, source: Source
) -> Series | None:
    measure = key.measure
    events = _new_events(own.get(measure), own.get(f"total_{measure}"), source) if measure in EVENTS else None
    days, figures, prior = events or (*own.get(measure, (span[:0], np.empty(0))), 0.0)
    if not len(days):
        return None
    dates = as_dates(days)
    numbers = calendar.nearest(dates)
    zeros = source.omits_zeros and measure in EVENTS and measure in own and not prior
    first, last = calendar.nearest(as_dates(span[[0, -1]])) if zeros else numbers[[0, -1]]
    values = np.full(last - first + 1, 0.0 if zeros else np.nan)
    values[numbers - first] = figures
    if not len(reported := np.flatnonzero(~np.isnan(values))):
        return None
    moved = dates != calendar.ends(numbers)
    flags = tuple(
        Flag(FlagKind.MOVED, calendar.end(number), Note("moved", day=day))
        for day, number in zip(dates[moved].tolist(), numbers[moved].tolist(), strict=True)
    )
    start, values = calendar.end(first + reported[0]), values[reported[0] : reported[-1] + 1]
    unit, true_zeros = source.units.get(measure, ""), bool(zeros and not source.is_feed and figures.all())
    return Series(key, start, values, calendar.cadence, prior, source.name, flags, unit=unit, true_zeros=true_zeros)


def _new_events(new: Reports | None, totals: Reports | None, source: Source) -> tuple[Ints, Floats, float] | None:
    """Return the days, the new events on each, and the events before the first.

    Totals of 100, 110 and 105 are 100 earlier events, then 10, then a correction of -5. A first total is not one
    day's events, unless it is zero. Where a table has both columns, the total only tells what came before.
    """
    if new:
        days, values = new
        if source.opening_total_after and days[0] > source.opening_total_after.toordinal():
            return days[1:], values[1:], float(values[0])
        if not totals:
            return days, values, 0.0
        known = min(int(np.searchsorted(totals[0], days[0])), len(totals[0]) - 1)
        return days, values, max(float(totals[1][known] - values[days <= totals[0][known]].sum()), 0.0)
    if not totals:
        return None
    days, values = totals
    skipped = int(values[0] != 0)
    return days[skipped:], np.diff(values, prepend=0)[skipped:], float(values[0])


def _sequences(figures: Mapping[str, pd.DataFrame], source: Source, faults: FaultReporter) -> dict[int, Sequences]:
    if "sequences" not in figures:
        return {}
    rows = figures["sequences"]
    gaps = np.diff(np.unique(rows["day"]))
    period = int(np.bincount(gaps).argmax()) if len(gaps) else WEEK
    totals = rows.groupby(["place", "day"])["value"].transform("sum")
    if "sequences_total" in figures:
        stated = figures["sequences_total"].set_index(["place", "day"])["value"].rename("total")
        totals = rows.join(stated, on=["place", "day"])["total"].fillna(totals)
        if (over := rows["value"] > totals).any():
            raise faults.error(
                "a variant has more sequences than the total. Correct it.", rows["line"][over].to_numpy()
            )
    found = {}
    for at, part in _by_place(rows):
        own = rows.iloc[part]
        days, firsts, columns = np.unique(own["day"], return_index=True, return_inverse=True)
        names = own["variant"].cat.categories
        counts = np.zeros((len(names), len(days)))
        counts[own["variant"].cat.codes, columns] = own["value"]
        dates = tuple(map(date.fromordinal, days.tolist()))
        named = {name: counts[row] for name, row in sorted(zip(names, range(len(names)), strict=True)) if name}
        found[at] = Sequences(dates, totals.to_numpy()[part][firsts], named, period, source.name)
    return found
