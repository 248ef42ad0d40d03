"""A place's series as the default tests them: in weeks or their own periods, and read for late reports and backlogs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from epireport.analyses.alerts.backlogs import LATELY, backlog_reports
from epireport.analyses.alerts.periods import by_cycle, touching, weeks_of
from epireport.model.arrays import Floats, Mask, runs
from epireport.model.calendar import WEEK, Calendar, Dates, Period
from epireport.model.measures import EVENTS
from epireport.model.place import Place
from epireport.model.series import Group, PlaceData, Series
from epireport.model.strata import EVERYONE, UNKNOWN, Stratum
from epireport.quality.counts import HOLES_A_WEEK
from epireport.quality.ratios import denominator
from epireport.quality.reading import reading
from epireport.quality.revisions import completed, late_errors

WEEKS_OF_DAYS, YEARS_OF_DAYS = 10 * WEEK, 2 * 365 + 4 * WEEK
"""Daily data are tested by the week from the first length on, and by the day until the second."""
LATE_ERRORS = 2
"""Late reports count only at the low end of what is expected: so many errors under the nowcast."""
SETTLING = 3
"""An alarm in so many of the newest periods still stands if their reports are still coming in."""
FINEST_STEP = 1 / 400
"""As a fraction of its usual value, the least that a share or a level is taken to move by."""


@dataclass(frozen=True, eq=False)
class Watched:
    """A series on the calendar that it is tested on. Each array has a value for each of `ends`."""

    place: Place
    stratum: Stratum
    series: Series
    calendar: Calendar
    ends: Dates
    observed: Floats
    """The published figure, or NaN where there is none to test."""
    own: Floats
    """The part of it that belongs to the period, without what a report brought in for earlier ones."""
    gain: Floats
    """What late reports will multiply the figure by, at the least."""
    baseline: Floats
    """The figure as later periods are compared with it, or NaN where it is no guide."""
    backlogs: Mask
    """The periods whose reports are taken for backlogs, and so raise no alarm."""
    sudden: Mask
    """The periods that leapt from few events. Too little can have piled up there, so it is taken for a cluster."""
    usable: int
    """How many periods are complete enough to be called normal. A later one can only alarm."""
    current: int
    """An alarm stands today if it is at this position or later."""
    step: float
    """What one event adds to the figure: 1 in a count."""


def watched_series(
    data: PlaceData, measure: str, atypical: Sequence[Period], few: int, least_shown: float
) -> Iterator[Watched]:
    """The place's own series, and then that of each known age band, sex or other group.

    A daily one may come twice: weeks show a slow rise, and days a sudden one.
    """
    whole, read = data.series[measure], reading(data.series[measure])
    piled_up = whole.dates[backlog_reports(whole, few) | read.batched & ~read.silent]
    groups: dict[Stratum, Group] = {EVERYONE: Group(data.series)}
    groups |= {
        stratum: group
        for stratum, group in data.groups.items()
        if len(stratum) == 1 and stratum[0][1] != UNKNOWN and measure in group.series
    }
    for stratum, group in groups.items():
        series, doubtful = group.series[measure], piled_up if stratum else piled_up[:0]
        batched = series.calendar.is_daily and _comes_in_batches(series, group.withheld.get(measure))
        by_weeks = series.calendar.is_daily and (batched or len(series) >= WEEKS_OF_DAYS)
        as_it_is = not by_weeks or not (batched or stratum or len(series) >= YEARS_OF_DAYS)
        for in_weeks in [True] * by_weeks + [False] * as_it_is:
            yield _watched(data.place, stratum, group, whole, atypical, few, least_shown, doubtful, in_weeks)


def least_shown_count(places: Sequence[PlaceData], measure: str) -> float:
    """The smallest positive count that any group with withheld counts shows. Most withheld ones are under it."""
    groups = (group for data in places for group in data.groups.values() if group.withheld.get(measure))
    shown = [group.series[measure].values for group in groups if measure in group.series]
    return min((float(values[values > 0].min()) for values in shown if (values > 0).any()), default=1)


def _watched(
    place: Place,
    stratum: Stratum,
    group: Group,
    whole: Series,
    atypical: Sequence[Period],
    few: int,
    least_shown: float,
    doubtful: Dates,
    in_weeks: bool,
) -> Watched:
    series = group.series[whole.measure]
    observed, estimated, backlogs, sudden = _as_read(series, group, whole, few, least_shown)
    backlogs |= np.isin(series.calendar.numbers(series.dates), series.calendar.numbers(doubtful))
    expected_gain, least_gain, usable, settled = _late_reports(series)
    calendar, cycle = (weeks_of(series), series.calendar.cycle) if in_weeks else (series.calendar, 1)
    own = np.minimum(observed, estimated)
    final, least = estimated * expected_gain, own * least_gain
    if in_weeks:
        counted = series.measure in EVENTS
        observed, own, least = (_weekly(values, counted, cycle, cycle - 1) for values in (observed, own, least))
        # A report that covers a week can fall in the next one, and counts are estimated on days without a report.
        final = _weekly(final, False, cycle, HOLES_A_WEEK if counted else cycle - 1) * (cycle if counted else 1)
        backlogs, sudden = (by_cycle(mask.astype(float), cycle) > 0 for mask in (backlogs, sudden))
    ends = calendar.ends(calendar.number(series.end) + np.arange(1 - len(observed), 1))
    usable, settled = (max(len(ends) + (kept - len(series)) // cycle, 0) for kept in (usable, settled))
    baseline = np.where(touching(atypical, calendar, ends) | (np.arange(len(ends)) >= usable), np.nan, final)
    current = min(usable - calendar.cycle, max(settled, len(ends) - SETTLING * calendar.cycle))
    if stratum:  # a group's figures may have stopped before the place's
        current = max(current, int(np.searchsorted(ends, np.datetime64(_oldest_current_day(whole, calendar)))))
    gain = np.divide(least, own, out=np.ones(len(own)), where=own > 0)
    step = _step(series, group, baseline)
    return Watched(
        place, stratum, series, calendar, ends, observed, own, gain, baseline, backlogs, sudden, usable, current, step
    )


def _as_read(
    series: Series, group: Group, whole: Series, few: int, least_shown: float
) -> tuple[Floats, Floats, Mask, Mask]:
    """The figures to test, those that probably happened, the backlogs and the clusters."""
    observed = np.where(series.values >= 0, series.values, np.nan)
    if hidden := group.withheld.get(series.measure):
        # Leaving the withheld counts out would leave only zeros and peaks. Their stand-in uses nothing withheld.
        withheld = np.isin(series.dates, np.array(list(hidden), dtype="datetime64[D]"))
        typical = max(least_shown / 2, float(np.nanmedian(series.values)))
        stand_in = np.maximum(typical, _by_share_of_whole(series, whole))
        return observed, np.where(withheld, stand_in, observed), np.zeros_like(withheld), np.zeros_like(withheld)
    if series.measure not in EVENTS:
        behind = denominator(group.series, series.measure) if series.measure == "percent" else None
        if behind and behind.calendar == series.calendar and not series.calendar.is_daily:
            observed[behind.on_days(behind.values, series.dates) < few] = np.nan
        return observed, observed, np.zeros(len(series), dtype=bool), np.zeros(len(series), dtype=bool)
    read, backlogs = reading(series), backlog_reports(series, few)
    unknown = read.holes | (np.arange(len(series)) > read.last)
    estimated = np.where(unknown, np.nan, read.estimated)
    return np.where(unknown, np.nan, observed), estimated, backlogs, read.backlogs & ~backlogs


def _by_share_of_whole(series: Series, whole: Series) -> Floats:
    """The place's count in each of a group's periods, times the group's share of the periods shown until then.

    Large counts are withheld too, to protect small ones, and in a growing outbreak they are far above the typical.
    """
    positions = series.calendar.numbers(whole.dates) - series.calendar.number(series.start)
    inside = (positions >= 0) & (positions < len(series))
    totals = np.bincount(positions[inside], np.nan_to_num(whole.values[inside]), len(series))
    own, of_all = np.nancumsum(series.values), np.cumsum(totals * ~np.isnan(series.values))
    return totals.astype(float) * np.divide(own, of_all, out=np.zeros(len(series)), where=of_all > 0)


def _late_reports(series: Series) -> tuple[Floats, Floats, int, int]:
    """The expected and the least multiple that each figure will reach, and how many are usable and have settled."""
    final, errors = completed(series).values, late_errors(series)
    known, expected, least = series.values[: len(final)], np.ones(len(series)), np.ones(len(series))
    np.divide(final, known, out=expected[: len(final)], where=(known > 0) & (final > 0))
    least[: len(final)] = np.exp(-LATE_ERRORS * errors)
    least = np.minimum(expected, np.maximum(least * expected, 1))
    moving = np.flatnonzero(expected != 1)
    return expected, least, len(final), int(moving.min(initial=len(final)))


def _comes_in_batches(series: Series, withheld: frozenset[date] | None) -> bool:
    """Whether the last weeks of a daily series have reports for most of a week at a time."""
    blanks = runs(np.isnan(series.values[-LATELY:]))
    return bool(withheld or reading(series).batched[-LATELY:].any() or (np.diff(blanks) >= WEEK - 2).sum() > 1)


def _weekly(values: Floats, summed: bool, cycle: int, most_missing: int) -> Floats:
    """The sum or the mean of each week's known days. It is NaN where too many are missing."""
    days, sums = by_cycle((~np.isnan(values)).astype(float), cycle), by_cycle(np.nan_to_num(values), cycle)
    return np.where(days >= cycle - most_missing, sums if summed else sums / np.maximum(days, 1), np.nan)


def _oldest_current_day(whole: Series, calendar: Calendar) -> date:
    """The first day on which a group's period may end, and still be as new as the place's last usable figures."""
    return calendar.end(calendar.last_ended(completed(whole).end) - calendar.cycle + 1)


def _step(series: Series, group: Group, baseline: Floats) -> float:
    """A share moves by one test in its usual number, and a figure that is often zero by its least other value."""
    if series.measure in EVENTS or not (positive := baseline[baseline > 0]).size:
        return 1 if series.measure in EVENTS else float(np.nanmax(series.values)) or 1
    steps = [float(np.median(positive)) * FINEST_STEP, float(positive.min()) * (baseline == 0).any()]
    if series.measure == "percent" and (behind := denominator(group.series)):
        steps.append(100 / max(float(np.nanmedian(behind.values)), 1))
    return max(steps)
