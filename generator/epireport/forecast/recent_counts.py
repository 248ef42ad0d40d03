"""Daily counts made fit for a curve: gaps shared out, corrections and backlogs set aside.

Arrays have one row for each place or origin, and one column for each day, oldest first. Rows never affect each other.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from epireport.indicators.arrays import Mask
from epireport.series import EVENTS, Cadence, Floats, PlaceData, Series
from epireport.sources.phrases import NOUNS

WORLD = 1e10
"""Stands in for an unknown population, as a limit on what a curve may predict."""
CONTEXT = 14
"""Days on either side that a count is compared with."""
BACKLOG_RATIO, BACKLOG_SIZE = 4, 50
BUSY = 20
"""The daily count beside which a zero is taken for a missed report."""
SILENT = 0.25
"""The weekday weight under which a day's count says too little by itself."""


@dataclass(frozen=True, eq=False)
class Counts:
    daily: Floats
    """What each day would have shown as an average weekday with a report of its own."""
    exposure: Floats
    """How many average days of reporting each value rests on; its variance is in inverse proportion."""
    reports: Mask
    """Days that bring a report of their own."""
    shared: Mask
    """Days without a report, which share the next one."""
    set_aside: Mask

    def notes(self, row: int, days: int) -> tuple[str, ...]:
        """Sentences on what was changed in the last `days` days of a row."""
        sentences = (
            (self.shared, "Days without a report were filled in from the nearest report for this fit."),
            (self.set_aside, "A correction or backlog in the data was left out of this fit."),
        )
        return tuple(sentence for mask, sentence in sentences if mask[row, -days:].any())


def daily_series(data: PlaceData, measure: str) -> Series | str:
    """The place's daily series of an event measure, or the reason why it has none."""
    if measure not in EVENTS:
        return "This model needs counts of new events, such as cases or deaths."
    series = data.series.get(measure)
    if series is None:
        return f"There are no data on {NOUNS[measure]}."
    if series.cadence is not Cadence.DAILY:
        return "This model needs daily counts, and these are weekly."
    return series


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


def backlogs(values: Floats) -> Mask:
    """Counts of over 50 that are, per day since the report before, four times any other within two weeks.

    In 100, 110, 900, 120 the 900 is a backlog. In 100, 0, 0, 0, 0, 500 the 500 is not: it covers five days.
    """
    day = np.arange(values.shape[1])
    latest = np.maximum.accumulate(np.where((values > 0) | ~started(values), day, -1), axis=1)
    rate = np.fmax(values, 0)
    rate[:, 1:] /= np.maximum(day[1:] - latest[:, :-1], 1)
    others = np.zeros_like(rate)
    for shift in range(1, CONTEXT + 1):
        np.maximum(others[:, shift:], rate[:, :-shift], out=others[:, shift:])
        np.maximum(others[:, :-shift], rate[:, shift:], out=others[:, :-shift])
    return after_first(values) & (values > BACKLOG_SIZE) & (others > 0) & (rate > BACKLOG_RATIO * others)


def missed(values: Floats) -> Mask:
    """Runs of zeros that stand for reports that did not come: after a week of 20 a day, or before a count of 20.

    Zeros before a row's first event are true ones, unless a whole such week then comes at once.
    """
    counts = np.fmax(values, 0)
    previous, following = _neighbours(counts > 0)
    week = np.take_along_axis(trailing_sum(counts, 7), previous, axis=1)
    catching_up = np.take_along_axis(counts, following, axis=1) >= np.where(week > 0, BUSY, 7 * BUSY)
    return (values == 0) & ((week >= 7 * BUSY) | catching_up)


def lost(values: Floats) -> Mask:
    """Blank days that the next report does not make up for, being nearer one usual day than the whole gap.

    After days of 100, the blanks in blank, blank, 100 are lost, and those in blank, blank, 300 are not.
    """
    blank = np.isnan(values)
    previous, following = _neighbours(~blank)
    usual = np.take_along_axis(trailing_sum(np.fmax(values, 0), 7), previous, axis=1) / 7
    return blank & (np.take_along_axis(values, following, axis=1) < np.sqrt(following - previous) * usual)


def even_out(values: Floats, set_aside: Mask, unreported: Mask, weights: Floats | float = 1.0) -> Counts:
    """Divide counts by their weekday weights, pooling each day that says nothing by itself with the next that does.

    A pool's days all get its count over its weight: unreported, unreported, 300 gives 100, 100, 100. Days that are
    lost or set aside bring neither count nor weight. Days after the last report join its pool.
    Weekdays that are always silent lie on the line between the reports on either side.
    """
    rows, days = values.shape
    live = started(values)
    weights = np.broadcast_to(weights, values.shape)
    reports = live & ~set_aside & ~unreported & (weights >= SILENT)
    running = reports.astype(int).cumsum(axis=1)
    before, in_all = running - reports, running[:, -1:]
    pool = np.minimum(before, np.maximum(in_all - 1, 0)) + days * np.arange(rows)[:, None]
    counted = live & ~set_aside & ~(unreported & (before == in_all)) & ~lost(values)

    def pooled(each: Floats) -> Floats:
        return np.bincount(pool.ravel(), each.ravel(), rows * days)[pool]

    weight = np.maximum(pooled(weights * counted), SILENT)
    daily = pooled(np.fmax(values, 0) * counted) / weight * live
    if (quiet := live & (weights < SILENT)).any():
        previous, following = _neighbours(reports)
        left, right = (np.take_along_axis(daily, each, axis=1) for each in (previous, following))
        along = (np.arange(days) - previous) / np.maximum(following - previous, 1)
        daily = np.where(quiet & (before > 0), left + along * (right - left), daily)
    exposure = weight / np.maximum(pooled(live.astype(float)), 1)
    return Counts(daily, exposure, reports, live & unreported, set_aside)


def tidy(values: Floats) -> Counts:
    """Even out gaps, missed reports, negative days and backlogs, with no weekday correction."""
    return even_out(values, (values < 0) | backlogs(values), np.isnan(values) | missed(values))
