"""Daily counts made fit for a curve: gaps shared out, corrections and backlogs set aside.

Which days are gaps, holes, corrections or backlogs is the verdict of `quality.reading`, and is never judged here.

Arrays have one row for each place or origin, and one column for each day, oldest first. Rows never affect each other.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from epireport.model.arrays import Floats, Mask
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.quality.reading import reading
from epireport.quality.revisions import with_late_reports

WORLD = 1e10
"""Stands in for an unknown population, as a limit on what a curve may predict."""
LEAST_WEIGHT = 0.25
"""The weekday weight under which a day's count says too little by itself."""


@dataclass(frozen=True, eq=False)
class Tails:
    """The last days of several series as published but with holes filled, and the verdicts of their reading."""

    values: Floats
    silent: Mask
    """The days without a report, or with one that the next day's completes."""
    filled: Mask
    """The silent days whose value is the estimate of a hole."""
    set_aside: Mask
    """The days with a correction or a backlog."""

    @classmethod
    def of(cls, rows: Sequence[tuple[Series, int]], days: int) -> "Tails":
        """A row for each series, up to the position that is given with it."""
        held = np.full((4, len(rows), days), np.nan)
        for row, (series, last) in enumerate(rows):
            read, part = reading(series), slice(max(last + 1 - days, 0), last + 1)
            jumps = read.backlogs[part] | read.corrections[part]
            filled = read.closed_holes[part]
            values = np.where(filled, read.filled[part], series.values[part])
            held[:, row, part.start - part.stop :] = values, (read.silent | read.first_of_two)[part], filled, jumps
        return cls(held[0], held[1] != 0, held[2] == 1, held[3] == 1)


@dataclass(frozen=True, eq=False)
class Counts:
    daily: Floats
    """What each day would have shown as an average weekday with a report of its own."""
    exposure: Floats
    """How many average days of reporting each value rests on; its variance is in inverse proportion."""
    reports: Mask
    """Days that bring a report of their own."""
    shared: Mask
    """Days without a report, which share the next one or hold an estimate."""
    set_aside: Mask

    def notes(self, row: int, days: int) -> tuple[Note, ...]:
        """Notes on what was changed in the last `days` days of a row."""
        changes = ((self.shared, Note("days_filled_for_fit")), (self.set_aside, Note("jump_left_out_of_fit")))
        return tuple(note for changed, note in changes if changed[row, -days:].any())


def daily_series(data: PlaceData, measure: str) -> Series | Note:
    """The place's daily series of an event measure with its late reports, or the reason why it has none."""
    if measure not in EVENTS:
        return Note("model_needs_events")
    series = data.series.get(measure)
    if series is None:
        return Note("model_lacks_measure", measure=measure)
    if not series.calendar.is_daily:
        return Note("model_needs_days")
    final = with_late_reports(series)
    return final if final.end == series.end else Note("model_needs_complete_days")


def tails(rows: Sequence[Floats], days: int) -> Floats:
    """The last `days` values of each row, with NaN before a row starts."""
    table = np.full((len(rows), days), np.nan)
    for line, values in zip(table, rows, strict=True):
        line[-len(values) :] = values[-days:]
    return table


def trailing_sum(values: Floats, days: int) -> Floats:
    """The sum of each day and the `days - 1` before it: [1, 2, 3] over two days gives [1, 3, 5]."""
    totals = np.cumsum(values, axis=1)
    totals[:, days:] -= totals[:, :-days].copy()
    return totals


def started(values: Floats) -> Mask:
    """The days from a row's first report on."""
    return np.logical_or.accumulate(~np.isnan(values), axis=1)


def after_first(values: Floats) -> Mask:
    """The days after a row's first report, which may itself hold any number of earlier days."""
    return np.pad(started(values)[:, :-1], ((0, 0), (1, 0)))


def _neighbours(chosen: Mask) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For each day, the nearest chosen day at or before it, and at or after it; the row's ends where there is none."""
    day = np.arange(chosen.shape[1])
    previous = np.maximum.accumulate(np.where(chosen, day, 0), axis=1)
    return previous, np.minimum.accumulate(np.where(chosen, day, day[-1])[:, ::-1], axis=1)[:, ::-1]


def even_out(recent: Tails, weights: Floats | float = 1.0) -> Counts:
    """Divide counts by their weekday weights, pooling each day that says nothing by itself with the next that does.

    A pool's days all get its count over its weight: unreported, unreported, 300 gives 100, 100, 100. Days that are
    set aside bring neither count nor weight. Days after the last report join its pool.
    Weekdays that are always silent lie on the line between the reports on either side.
    """
    values, set_aside, unreported = recent.values, recent.set_aside, recent.silent & ~recent.filled
    rows, days = values.shape
    live = started(values)
    weights = np.broadcast_to(weights, values.shape)
    reports = live & ~set_aside & ~unreported & (weights >= LEAST_WEIGHT)
    running = reports.astype(int).cumsum(axis=1)
    before, in_all = running - reports, running[:, -1:]
    pool = np.minimum(before, np.maximum(in_all - 1, 0)) + days * np.arange(rows)[:, None]
    counted = live & ~set_aside & ~(unreported & (before == in_all))

    def pooled(amounts: Floats) -> Floats:
        return np.bincount(pool.ravel(), amounts.ravel(), rows * days)[pool]

    weight = np.maximum(pooled(weights * counted), LEAST_WEIGHT)
    daily = pooled(np.fmax(values, 0) * counted) / weight * live
    if (quiet := live & (weights < LEAST_WEIGHT)).any():
        previous, following = _neighbours(reports)
        left, right = (np.take_along_axis(daily, side, axis=1) for side in (previous, following))
        along = (np.arange(days) - previous) / np.maximum(following - previous, 1)
        daily = np.where(quiet & (before > 0), left + along * (right - left), daily)
    exposure = weight / np.maximum(pooled(live.astype(float)), 1)
    return Counts(daily, exposure, reports & ~recent.filled, live & recent.silent, set_aside)


def last_days(group: Sequence[Series], days: int) -> Counts:
    """The last days of each series, evened out with no weekday correction."""
    return even_out(Tails.of([(series, len(series) - 1) for series in group], days))
