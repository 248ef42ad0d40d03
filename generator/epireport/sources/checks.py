"""Signs that a publisher's figures are not what happened on the day."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from difflib import SequenceMatcher

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from epireport import formats
from epireport.places import known
from epireport.places.spelling import name_key
from epireport.series import EVENTS, Cadence, Flag, Floats, PlaceData, Series
from epireport.sources.phrases import NOUNS

JUMPS = ("fall", "spike", "dump")
"""The kinds of flag that mark a count which belongs to other days."""
IMPLAUSIBLE = 20
"""Zeros are not believed where this many events were to be expected."""
SPIKE_SIZE = 20
DUMP_SIZE = 50
DUMP_FACTOR = 3
LATEST_DUMP_FACTOR = 5
"""Higher for the last value, where nothing yet tells a backlog from the start of a wave."""
NEIGHBOURS = {Cadence.DAILY: 14, Cadence.WEEKLY: 4}
LISTED_GAPS = 5


def check(data: PlaceData) -> PlaceData:
    """Flag what is odd in each event series, and cut final zeros that stand for "not reported"."""
    events = {measure: _without_silence(series) for measure, series in data.series.items() if measure in EVENTS}
    if (cases := events.get("cases")) and cases.end < data.series["cases"].end:
        events = {measure: _silent_with(series, cases) for measure, series in events.items()}
    return replace(data, series={**data.series, **{measure: _flagged(series) for measure, series in events.items()}})


def _flagged(series: Series) -> Series:
    values = np.nan_to_num(series.values)
    falls = list(_falls(series, values))
    spikes = {flag.day for flag in falls if flag.kind == "spike"}
    dumps = [flag for flag in _dumps(series, values) if flag.day not in spikes]
    told = {(flag.kind, flag.day) for flag in series.flags}
    found = [*falls, *dumps, *_gaps(series), *_pauses(series, values)]
    new = sorted(
        (flag for flag in found if (flag.kind, flag.day) not in told), key=lambda flag: flag.day or series.start
    )
    return replace(series, flags=(*series.flags, *new)) if new else series


def _expected(before: Floats, zeros: int, cadence: Cadence) -> float:
    """A low estimate of the events due in a run of zeros, or in its first week if it is longer.

    The level is the least of: the last week's mean, the last four weeks' mean without their largest value, and the
    largest of the last three positive values. Four weeks of 10 a day, then 3 zeros, give 30; a lone cluster gives 0.
    """
    week = 7 // cadence.days
    month = np.nan_to_num(before[-4 * week :]).clip(0)
    positive = month[month > 0]
    if len(positive) < 3:
        return 0.0
    level = min(month[-week:].mean(), (month.sum() - month.max()) / (len(month) - 1), positive[-3:].max())
    return float(level * min(zeros, week))


def _without_silence(series: Series) -> Series:
    moved = np.flatnonzero(np.nan_to_num(series.values))
    if not moved.size:
        return series
    kept = int(moved[-1]) + 1
    zeros = int((series.values[kept:] == 0).sum())
    if _expected(series.values[:kept], zeros, series.cadence) < IMPLAUSIBLE:
        return series
    if not _is_lone_zero(series):
        return _cut(series, kept)
    message = (
        f"The source shows no new {NOUNS[series.measure]} on {formats.day(series.end)}. "
        "That is probably a late report, so the latest figures may be a little low."
    )
    return replace(series, flags=tuple(dict.fromkeys((*series.flags, Flag("silent", series.end, message)))))


def _is_lone_zero(series: Series) -> bool:
    """Whether the last day is a working day, and the only zero in four weeks.

    The UPC reports count such a day as published (Germany, 30 April 2020), and so do we.
    """
    return series.cadence is Cadence.DAILY and series.end.weekday() < 5 and (series.values[-28:] == 0).sum() == 1


def _silent_with(series: Series, cases: Series) -> Series:
    """Where a publisher's cases fell silent, so did its other counts that show nothing since."""
    kept = series.index(cases.end) + 1
    silent = series.source == cases.source and 0 < kept < len(series) and not np.nan_to_num(series.values[kept:]).any()
    return _cut(series, kept) if silent else series


def _cut(series: Series, kept: int) -> Series:
    cut = series.until(series.day(kept - 1))
    if not cut:
        return series
    message = (
        f"The source shows no new {NOUNS[series.measure]} after {formats.day(cut.end)}. That is unlikely after the "
        "figures before, so it is read as not reported."
    )
    return replace(cut, flags=(*cut.flags, Flag("silent", cut.end, message)))


def _when(series: Series, first: int, last: int | None = None) -> str:
    if last is not None and last > first:
        start = series.day(first) - timedelta(days=series.cadence.days - 1)
        return f"from {formats.day(start)} to {formats.day(series.day(last))}"
    return f"{'on' if series.cadence is Cadence.DAILY else 'in the week to'} {formats.day(series.day(first))}"


def _falls(series: Series, values: Floats) -> Iterator[Flag]:
    """Each negative value: a spike taken back where it undoes most of an outlier just before it, else a fall."""
    noun, reach = NOUNS[series.measure], NEIGHBOURS[series.cadence]
    for index in np.flatnonzero(values < 0).tolist():
        taken, start = -values[index], max(index - reach // 2, 0)
        peak = start + int(values[start : index + 1].argmax())
        usual = values[max(peak - reach, 0) : peak]
        outlier = values[peak] >= max(SPIKE_SIZE, 2 * usual.max(initial=0))
        if outlier and 0.5 * (values[peak] - usual.sum() / max(len(usual), 1)) <= taken <= 1.5 * values[peak]:
            message = (
                f"{values[peak]:,.0f} {noun} were reported {_when(series, peak)}, and {taken:,.0f} taken back "
                f"{_when(series, index)}."
            )
            yield Flag("spike", series.day(peak), message)
        else:
            message = f"The publisher lowered its total of {noun} by {taken:,.10g} {_when(series, index)}."
            yield Flag("fall", series.day(index), message)


def _dumps(series: Series, values: Floats) -> Iterator[Flag]:
    """Values several times larger than any other nearby. Weekly batches and real growth have large neighbours."""
    reach = NEIGHBOURS[series.cadence]
    highest = sliding_window_view(np.pad(values, reach), reach).max(axis=1)
    nearby = np.maximum(highest[: len(values)], highest[reach + 1 :])
    factor = np.append(np.full(len(values) - 1, DUMP_FACTOR), LATEST_DUMP_FACTOR)
    has_past = np.cumsum(values > 0) > 3
    for index in np.flatnonzero(has_past & (values >= DUMP_SIZE) & (values > factor * nearby)).tolist():
        message = (
            f"The {values[index]:,.0f} {NOUNS[series.measure]} reported {_when(series, index)} are far more than in "
            "any report near that date, and may include a backlog."
        )
        yield Flag("dump", series.day(index), message)


def _runs(mask: np.ndarray) -> np.ndarray:
    """The start and stop of each run of True."""
    return np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2)


def _gaps(series: Series) -> Iterator[Flag]:
    """The latest unreported stretches. Older ones, and those that recur weekly, are counted in one sentence."""
    missing = np.isnan(series.values)
    if not missing.any():
        return
    runs, noun = _runs(missing), NOUNS[series.measure]
    if series.cadence is Cadence.DAILY:
        weekly = np.isin(runs - 7, runs).all(axis=1) | np.isin(runs + 7, runs).all(axis=1)
        runs = runs[~weekly]
    runs = runs[-LISTED_GAPS:]
    for start, stop in runs.tolist():
        yield Flag("gap", series.day(start), f"There is no report of {noun} {_when(series, start, stop - 1)}.")
    if missing.sum() > np.diff(runs).sum():
        unit = "days" if series.cadence is Cadence.DAILY else "weeks"
        yield Flag("gap", None, f"In all, {missing.sum():,} of {len(series):,} {unit} have no report of {noun}.")


def _pauses(series: Series, values: Floats) -> Iterator[Flag]:
    """Implausible zeros for a week or more, after which reports came back."""
    runs = _runs(series.values == 0)
    long = (np.diff(runs)[:, 0] * series.cadence.days >= 7) & (runs[:, 1] < len(values))
    for start, stop in runs[long].tolist():
        if _expected(values[:start], stop - start, series.cadence) >= IMPLAUSIBLE:
            message = (
                f"The source shows no new {NOUNS[series.measure]} {_when(series, start, stop - 1)}, probably because "
                "reporting paused."
            )
            yield Flag("silent", series.day(start), message)


def renamed(places: Sequence[PlaceData]) -> list[str]:
    """A sentence for each place whose rows stop just as those of a similar new name start."""
    spans = [
        (data.place, min(each.start for each in series), max(each.end for each in series), series[0].cadence.days)
        for data in places
        if (series := [each for each in data.series.values() if each.measure in EVENTS] or list(data.series.values()))
    ]
    earliest = min((start for _, start, _, _ in spans), default=None)
    newcomers = [span for span in spans if span[1] != earliest]
    return [
        f"The rows for '{old.name}' stop on {formats.day(end)} and those for '{new.name}' start on "
        f"{formats.day(start)}. If they are one place, give them one name."
        for new, start, new_end, step in newcomers
        for old, old_start, end, _ in spans
        if 0 <= (start - end).days <= max(7, 2 * step)
        and old_start < start
        and end < new_end
        and not (known(old.id) and known(new.id))
        and _similar(old.name, new.name)
    ]


def _similar(first: str, second: str) -> bool:
    """Whether two names are nearly one. "Ward 7" and "Ward 8" are not: different numbers mean different places."""
    short, long = sorted((name_key(first), name_key(second)), key=len)
    numbers = ["".join(filter(str.isdigit, key)).lstrip("0") for key in (short, long)]
    if all(numbers) and numbers[0] != numbers[1]:
        return False
    return (len(short) >= 4 and short in long) or SequenceMatcher(None, short, long).ratio() >= 0.75
