"""Traces of a series over time, and the words that go with them."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from typing import Any

import numpy as np

from epireport.charts import theme
from epireport.charts.figure import Mark, Trace, days, trace
from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence
from epireport.model.notes import JUMPS
from epireport.model.series import Series
from epireport.quality.counts import estimated_mean
from epireport.report.value import PlaceReport
from epireport.wording import formats
from epireport.wording.formats import listed
from epireport.wording.notes import sentence
from epireport.wording.phrases import NOUNS

IN_FULL = 120
"""So many of the newest points are always drawn."""
OLDER = 160
"""Before them, about so many are: more would not show at a chart's width."""
MARK_NOTE = "▲ marks a correction or a backlog."


def thinned(values: Floats) -> np.ndarray:
    """The positions to draw: the newest, and of each earlier stretch its first or, for a peak, its highest."""
    known = np.flatnonzero(~np.isnan(values))
    first = known[0] if known.size else 0
    split = max(len(values) - IN_FULL, first)
    older = np.arange(first, split, max(-(-(split - first) // OLDER), 1))
    peak = [np.nanargmax(values)] if known.size else []
    return np.unique(np.concatenate([older, np.arange(split, len(values)), peak])).astype(int)


def curve(series: Series, values: Floats, name: str, mark: Mark = "line", since: int = 0, **style: Any) -> Trace:
    """Values on the series' calendar, from position `since`."""
    kept = thinned(values[since:]) + since
    return trace(mark, name, days(series.dates[kept]), values[kept], **style)


def smoothed(series: Series) -> Floats:
    """The estimated 7-day average of daily data, and weekly data as they are."""
    return estimated_mean(series) if series.calendar.is_daily else np.where(series.values < 0, np.nan, series.values)


def bars(series: Series, since: int = 0) -> tuple[Trace, Trace]:
    """The counts as drawn, where "not reported" has no height, and as downloaded, where it has no row."""
    x, counts = days(series.dates[since:]), series.values[since:]
    return trace("bars", "", x, np.nan_to_num(counts), colour=theme.PALE), trace("table", "Reported", x, counts)


def ceiling(counts: Floats, smooth: Floats) -> float:
    """The top of the axis: over the average and most counts, but not so high that one backlog flattens the rest."""
    average = highest(smooth)
    return max(average * 1.1, min(highest(counts), 2 * average + 5) if average else highest(counts))


def begun(series: Series) -> int:
    """The position just before the first event: files often open with months of zeros."""
    return max(int(np.argmax(series.cumulative > 0)) - 1, 0)


def drawable(values: Floats) -> bool:
    """Whether there is enough for a line. A chart without is left out, so that no frame stands empty."""
    return bool(np.count_nonzero(~np.isnan(values)) > 1)


def marks(series: Series, since: int = 0) -> Iterator[Trace]:
    """A triangle on the axis for each correction or backlog."""
    flags = [flag for flag in series.flags if flag.kind in JUMPS and flag.day and flag.day >= series.day(since)]
    if flags:
        at = days([flag.day for flag in flags])
        names = tuple(sentence(flag.note) for flag in flags)
        yield trace("point", "", at, at * 0, colour=theme.INK, shape="triangle-up", size=46, names=names)


def caveat(places: Iterable[PlaceReport]) -> str:
    """For a chart of many places: those whose figures are distorted, or older than the rest."""
    dates = {each: each.situation.date for each in places if each.situation.date and not each.situation.stale}
    newest = max(dates.values(), default=None)
    groups = {
        "Backlog, correction or gap": [each.place.name for each in dates if each.situation.distorted],
        "Older data": [each.place.name for each, day in dates.items() if day != newest],
    }
    return " ".join(f"{what}: {listed(names, 3)}." for what, names in groups.items() if names)


def level(value: float, label: str = "") -> Trace:
    return trace("level", "", 0, value, colour=theme.GREY, label=label)


def moment(day: date) -> Trace:
    return trace("moment", "", days(day), 0, colour=theme.GREY)


def highest(*arrays: Floats) -> float:
    values = np.concatenate([*arrays, [0.0]])
    return float(np.nanmax(values))


def per(series: Series) -> str:
    return "day" if series.cadence is Cadence.DAILY else "week"


def noun(series: Series) -> str:
    return NOUNS[series.measure]


def colour(series: Series) -> str:
    return theme.MEASURES.get(series.measure, theme.BLUE)


def sources(*series: Series | None) -> str:
    return listed(list(dict.fromkeys(each.source for each in series if each and each.source)))


def course(
    series: Series, values: Floats, what: str, shown: Callable[[float], str] = formats.rate, since: int = 0
) -> str:
    """A text alternative: the last and the highest value of a curve."""
    known = since + np.flatnonzero(~np.isnan(values[since:]))
    if not known.size:
        return f"{what} cannot be worked out yet."
    last, peak = known[-1], since + int(np.nanargmax(values[since:]))
    now = f"{what}: {shown(values[last])} on {formats.day(series.day(last))}"
    if values[peak] == values[last]:
        return f"{now}, the highest shown."
    return f"{now}. The highest was {shown(values[peak])}, on {formats.day(series.day(peak))}."
