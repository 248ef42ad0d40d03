"""What the silent days of a daily series mean: counted in a later report, lost, or truly zero."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from epireport.indicators.arrays import Mask
from epireport.series import Cadence, Floats, Series

Positions = NDArray[np.intp]

LONG = 5
"""Silent days in a row from which a place is no longer reporting day by day."""
LATE = 3
"""Closing zeros from which a busy place is taken to be late, if the same days had events a week before."""
BUSY = 10
"""A count this large does not follow or precede a long run of true zeros."""
COARSE = 10
"""A report that covers more days than this cannot tell one week from the next."""
LONGEST = 35
"""No report is taken to cover more days than this."""


@dataclass(frozen=True, eq=False)
class Reporting:
    """An event series as the indicators read it. The arrays are aligned with its calendar."""

    counts: Floats
    """The counts, with a report for several days shared evenly among them, and NaN where a period is lost."""
    span: Positions
    """How many periods the report behind each count covers."""
    last: int
    """The position that the latest figures refer to. Zeros after it only wait for the next report."""

    @property
    def lost(self) -> Mask:
        return np.isnan(self.counts)

    def hold(self, curve: Floats) -> Floats:
        """The curve, standing still while the next report is awaited."""
        return np.concatenate([curve[: self.last], np.full(len(curve) - self.last, curve[self.last])])


_READ: WeakKeyDictionary[Series, Reporting] = WeakKeyDictionary()


def reporting(series: Series) -> Reporting:
    """Read the gaps of a series.

    A report covers the silent days before it when the silence repeats weekly, or when its size says so: after days
    of 100, the values (blank, blank, 300) are read as (100, 100, 100), while in (blank, blank, 100) two days are lost.
    """
    if series not in _READ:
        _READ[series] = _read(series)
    return _READ[series]


def fortnight(series: Series) -> Floats:
    """The counts of the 14 days up to the last report. Three weeks without a silence need no earlier history."""
    tail, periods = series.values[-21:], 14 // series.cadence.days
    if len(tail) == 21 and not np.isnan(tail).any() and np.convolve(tail != 0, np.ones(LATE), "valid").all():
        return tail[-periods:]
    read = reporting(series)
    return read.counts[: read.last + 1][-periods:]


def _read(series: Series) -> Reporting:
    counts, span, last = series.values.copy(), np.ones(len(series), dtype=np.intp), len(series) - 1
    if series.cadence is Cadence.DAILY:
        counts[_false_zeros(counts)] = np.nan
        reports = np.flatnonzero(~np.isnan(counts))
        if 0 < reports.size < counts.size:
            _share_out(counts, span, reports)
            newest = int(reports[-1])
            if last - newest <= (max(span[newest], COARSE) if span[newest] > LONG else 7):
                last = newest
    counts.flags.writeable = span.flags.writeable = False
    return Reporting(counts, span, last)


def _false_zeros(values: Floats) -> Mask:
    """Long runs of zeros that stand for "no report": after busy days, or on either side of a lone large count."""
    reports = np.flatnonzero(np.abs(values) > 0)
    silence = np.diff(reports, append=len(values)) - 1
    false = np.zeros(len(values), dtype=bool)
    if silence.max(initial=0) < LATE:
        return false
    sizes = values[reports]
    quiet_after = np.append(silence[:-1] >= LONG, True)
    lone = quiet_after & (np.append(reports[0], silence[:-1]) >= LONG) & (sizes >= BUSY)
    lone[0] |= silence[0] == 6 and sizes[0] >= BUSY
    # One cluster among true zeros is no rhythm: that takes two lone reports in a row.
    paired = lone[:-1] & lone[1:] & (silence[:-1] < LONGEST)
    rhythm = np.append(paired, False) | np.append(False, paired)
    totals = np.append(0, np.nancumsum(values))
    busy = (totals[reports + 1] - totals[np.maximum(reports - 6, 0)] >= 7 * BUSY) & (sizes >= BUSY)
    opens = rhythm | (busy & (silence >= LONG))
    opens[:-1] |= rhythm[1:] & (silence[:-1] < COARSE)
    opens[-1] |= lone[-1] and opens[-2:].any()
    week_before = values[max(reports[-1] - 6, 0) : -7]
    opens[-1] |= busy[-1] and week_before.size >= LATE and (week_before > 0).all()
    for report, days in zip(reports[opens], silence[opens], strict=True):
        run = slice(report + 1, report + 1 + days)
        false[run] = not np.isnan(values[run]).any()  # a source that leaves blanks means its zeros
    return false


def _share_out(counts: Floats, span: Positions, reports: Positions) -> None:
    """Spread, in place, each report that covers the gap before it."""
    spans = np.diff(reports, prepend=reports[0] - 1)
    gaps = {(int(day), int(days)) for day, days in zip(reports[spans > 1], spans[spans > 1], strict=True)}
    for day, days in sorted(gaps):
        previous, week = day - days, max(days, 7)
        usual = int(span[previous])
        routine = (day - week, days) in gaps or (day + week, days) in gaps or (usual > LONG and days <= COARSE)
        before = counts[max(previous - 6, 0) : previous + 1]
        # Otherwise the report goes with whichever it is nearer to, as a ratio: the whole gap, or its usual span.
        whole = days <= LONGEST and (routine or counts[day] >= np.sqrt(days * usual) * np.nanmean(before))
        covered = days if whole else min(days, usual if usual > LONG else 1)
        counts[day - covered + 1 : day + 1] = counts[day] / covered
        span[day - covered + 1 : day + 1] = covered
    if reports.size > 1 and reports[0] == 0 and span[reports[1]] > LONG:
        counts[0] = np.nan  # a first weekly report covers days before the series
