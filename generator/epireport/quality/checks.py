"""A place's series as later stages get them: cut where reports have stopped, and flagged by their reading."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np

from epireport.model.arrays import runs
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS, RATIOS
from epireport.model.notes import Flag, FlagKind, Note
from epireport.model.series import PlaceData, Series
from epireport.quality.line_lists import list_flags
from epireport.quality.reading import Reading, ends_in_lone_zero, reading, with_flags
from epireport.quality.silences import is_habit
from epireport.quality.verdicts import has_stopped, is_old

LISTED_GAPS = 5
"""So many of the latest gaps, and of the latest runs of false zeros, are flagged with their dates."""


def check(data: PlaceData) -> PlaceData:
    """Flag what is odd in each event series, cut final zeros that stand for "not reported", and flag ratios' gaps."""
    events = {measure: _without_silence(series) for measure, series in data.series.items() if measure in EVENTS}
    if (cases := events.get("cases")) and cases.end < data.series["cases"].end:
        events = {measure: _silent_with(series, cases) for measure, series in events.items()}
    flagged = {measure: _flagged(series) for measure, series in events.items()}
    flagged |= {measure: _with_gaps(series) for measure, series in data.series.items() if measure in RATIOS}
    return replace(data, series={**data.series, **flagged})


def check_keeping_pauses(published: PlaceData) -> PlaceData:
    """The checked data, with the final zeros of a short pause put back.

    A weekend without reports then leaves a forecast's origin on the last day, as forecast hubs require. The models
    read such zeros as silent. A place that has stopped is forecast from its last report.
    """
    whole, data = published.series, check(published)
    cuts = {name: cut.end for name, cut in data.series.items() if cut.end < whole[name].end}
    paused = {name: whole[name] for name, last in cuts.items() if _is_pause(last, whole[name])}
    return replace(data, series={**data.series, **paused})


def _is_pause(last_report: date, whole: Series) -> bool:
    """Weekly zeros are a pause for as long as a missing report would not yet make the place stale."""
    return not (is_old if whole.cadence is Cadence.WEEKLY else has_stopped)(last_report, whole.end)


def _without_silence(series: Series) -> Series:
    if series.values[-1] != 0 or ends_in_lone_zero(series) or not reading(series).silent[-1]:
        return series
    return _cut(series, int(np.flatnonzero(np.nan_to_num(series.values))[-1]) + 1)


def _silent_with(series: Series, cases: Series) -> Series:
    """Where a publisher's cases fell silent, so did its other counts that show nothing since."""
    kept = series.index(cases.end) + 1
    silent = series.source == cases.source and 0 < kept < len(series) and not np.nan_to_num(series.values[kept:]).any()
    return _cut(series, kept) if silent else series


def _cut(series: Series, kept: int) -> Series:
    cut = series.through(series.day(kept - 1))
    if not cut:
        return series
    flag = Flag(FlagKind.SILENCE, cut.end, Note("final_zeros", measure=series.measure, day=cut.end))
    return replace(cut, flags=(*cut.flags, flag))


def _flagged(series: Series) -> Series:
    read = reading(series)
    flagged = {(flag.kind, flag.day) for flag in series.flags}
    found = (*_jumps(series, read), *_gaps(series, read), *_false_zeros(series, read))
    told = [flag for flag in list_flags(series) if flag not in series.flags]
    new = [flag for flag in found if (flag.kind, flag.day) not in flagged]
    return with_flags(series, sorted([*told, *new], key=lambda flag: flag.day or series.start))


def _with_gaps(series: Series) -> Series:
    """A ratio with a flag on its latest gaps. Blanks of under a week, or of the usual wait for a sample, are none."""
    blanks = runs(np.isnan(series.values)).tolist()
    if not blanks:
        return series
    usual_step = float(np.median(np.diff(np.flatnonzero(~np.isnan(series.values)))))
    gaps = [(start, stop) for start, stop in blanks if stop - start >= max(series.calendar.cycle, usual_step)]
    found = (
        Flag(
            FlagKind.GAP,
            series.day(start),
            Note("ratio_gap", measure=series.measure, when=series.period(start, stop - 1)),
        )
        for start, stop in gaps[-LISTED_GAPS:]
    )
    return with_flags(series, [flag for flag in found if flag not in series.flags])


def _jumps(series: Series, read: Reading) -> Iterator[Flag]:
    """Each correction and backlog. A correction that takes back most of a backlog just before it makes a spike."""
    values, measure = series.values, series.measure
    backlogs = np.flatnonzero(read.backlogs & ~read.silent).tolist()
    for position in np.flatnonzero(values < 0).tolist():
        taken, when = float(-values[position]), series.period(position)
        near = (peak for peak in backlogs if 0 < position - peak <= max(series.calendar.cycle, 2))
        undone = (peak for peak in near if 0.5 * (values[peak] - read.estimated[peak]) <= taken <= 1.5 * values[peak])
        if (peak := next(undone, None)) is None:
            yield Flag(FlagKind.CORRECTION, when.last, Note("correction", measure=measure, taken=taken, when=when))
        else:
            backlogs.remove(peak)
            count, first = float(values[peak]), series.period(peak)
            note = Note("spike", measure=measure, count=count, when=first, taken=taken, later=when)
            yield Flag(FlagKind.SPIKE, first.last, note)
    for peak in backlogs:
        note = Note("backlog", measure=measure, count=float(values[peak]), when=series.period(peak))
        yield Flag(FlagKind.BACKLOG, series.day(peak), note)


def _gaps(series: Series, read: Reading) -> Iterator[Flag]:
    """The latest blank stretches. Older ones, and those that recur weekly, are counted in one note."""
    blank = np.isnan(series.values)
    unusual = [
        (start, stop)
        for start, stop in runs(blank).tolist()
        if not is_habit(series.values, start, stop, series.calendar)
    ]
    listed = unusual[-LISTED_GAPS:]
    for start, stop in listed:
        note = Note("gap", measure=series.measure, when=series.period(start, stop - 1))
        yield Flag(FlagKind.GAP, series.day(start), note)
    if (count := int(blank.sum())) > sum(stop - start for start, stop in listed):
        note = Note(f"{series.cadence}_gaps", measure=series.measure, count=count, periods=len(series))
        yield Flag(FlagKind.GAP, None, note)


def _false_zeros(series: Series, read: Reading) -> Iterator[Flag]:
    """The latest zeros that left a hole, or that stood for a week or more before a report made up for them."""
    found = []
    for start, stop in runs(read.silent & (series.values == 0)).tolist():
        if read.holes[start:stop].any():
            found.append(("late_zero" if stop == len(series) else "zeros_hole", start, stop))
        elif stop - start >= series.calendar.cycle and stop < len(series):
            found.append(("zeros_pause", start, stop))
    for code, start, stop in found[-LISTED_GAPS:]:
        note = Note(code, measure=series.measure, when=series.period(start, stop - 1))
        yield Flag(FlagKind.SILENCE, series.day(start), note)
