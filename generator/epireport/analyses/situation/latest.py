"""A series' latest period beside the one before: the last week of daily or weekly data, or the last month."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from epireport.model.arrays import Floats, change, defined, lag, window_sum
from epireport.model.calendar import FORTNIGHT, WEEK, Period
from epireport.model.measures import EVENTS, MEASURES, Unit
from epireport.model.series import Series
from epireport.model.series_kinds import counts_weeks, is_monthly
from epireport.quality.counts import Tally, recent_positions, reported_sum, tally, weekly_ratio, weekly_sum
from epireport.quality.delays.results import USABLE
from epireport.quality.ratios import denominator
from epireport.quality.reading import reading
from epireport.quality.revisions import (
    completed,
    first_report_share,
    late_errors,
    revision_error,
    unsettled_from,
    usable_part,
    with_late_reports,
)
from epireport.quality.verdicts import FEW, has_distorted_week, is_distorted, is_few

MONTHS_A_YEAR = 12


class Base(NamedTuple):
    """The tests or visits that a percentage is out of."""

    size: float
    measure: str
    few: bool


@dataclass(frozen=True)
class Latest:
    """A period's figure is the sum of its events, or the mean of any other measure. None is undefined."""

    period: Period
    value: float | None = None
    before: float | None = None
    """This and `value` are as reported."""
    estimated: float | None = None
    before_estimated: float | None = None
    """What probably happened in them. Both are given where either is unfinished, has a hole or is distorted."""
    change: float | None = None
    """The change between the two periods, or their estimates: in points for a percentage, and otherwise a fraction."""
    few: bool = False
    """Whether either period has few events, or the latest is a percentage of few tests or visits."""
    distorted: bool = False
    unsure: bool = False
    """Whether late reports could easily turn the change around."""
    year_before: float | None = None
    """The figure of the same month a year earlier."""
    last_12_months: float | None = None
    """The events of twelve months, if all were reported."""
    base: Base | None = None
    """What a percentage is out of in the latest period."""
    figures: Floats = field(default_factory=lambda: np.empty(0), compare=False)
    """The figure of the period that ends at each position. Weekly counts have theirs in `analyses.course`."""


def whole_count(value: float) -> float | None:
    """A count to show: whole where sharing out left a fraction of a large one, and never negative."""
    return None if not value >= 0 else float(round(value) if value >= 1 else value)


def period_figures(series: Series) -> Floats:
    """The figure of the week or month that ends at each position. Daily shares of 4, a blank and 6 give 5."""
    if counts_weeks(series):
        return weekly_sum(series)
    if series.measure in EVENTS:
        return np.where(reading(series).holes | (series.values < 0), np.nan, series.values)
    if not series.calendar.is_daily:
        return series.values
    padded = np.concatenate([np.full(WEEK - 1, np.nan), series.values])
    sums, reports = (window_sum(part, WEEK)[WEEK - 1 :] for part in (np.nan_to_num(padded), 1.0 - np.isnan(padded)))
    return np.divide(sums, reports, out=np.full(len(series), np.nan), where=reports > 0)


def latest(held: Mapping[str, Series], measure: str, few: int = FEW) -> Latest:
    """The latest period of one of a place's series: 5.9% after 4.7% is a change of 1.2, and 100 after 80 of 0.25.

    Periods that are still being reported are compared as they are expected to end up, or else left out.
    """
    whole = held[measure]
    if unsettled_from(whole) == len(whole):
        return _as_reported(held, whole, few)
    # A week can be well enough known although its last day is not.
    by_week = whole.calendar.is_daily and (first_report_share(whole) or 0) >= USABLE
    pair = (whole, with_late_reports(whole)) if by_week else (usable_part(whole), completed(whole))
    found, final = (_as_reported(held, series, few) for series in pair)
    found = replace(found, figures=found.figures if counts_weeks(whole) else period_figures(whole))
    if not whole.revisions.shares or final.value is None or final.before is None:
        return found
    last, before = (final.value, final.before) if final.estimated is None else (final.estimated, final.before_estimated)
    error = revision_error(whole) if pair[0] is whole else late_errors(whole)[-1]
    return replace(
        final,
        value=found.value,
        before=found.before,
        estimated=last,
        before_estimated=before,
        last_12_months=found.last_12_months,
        figures=found.figures,
        unsure=bool(last and before and abs(np.log(last / before)) < error),
    )


def _as_reported(held: Mapping[str, Series], series: Series, few: int) -> Latest:
    measure = series.measure
    if counts_weeks(series):
        return _of_weekly_counts(series, few)
    figures, last = period_figures(series), len(series) - 1
    value, before = float(figures[-1]), float(lag(figures, series.calendar.cycle)[-1])
    found = Latest(
        Period.ending(series.end, WEEK) if series.calendar.is_daily else series.period(last),
        defined(value),
        defined(before),
        change=defined(value - before) if MEASURES[measure].unit is Unit.PERCENT else change(value, before),
        year_before=defined(lag(figures, MONTHS_A_YEAR)[-1]) if is_monthly(series) else None,
        figures=figures,
    )
    if measure in EVENTS:
        return _with_monthly_counts(found, series, figures, few)
    base = base_of(held, measure, found.period, few)
    return replace(found, base=base, few=bool(base and base.few))


def base_of(held: Mapping[str, Series], measure: str, period: Period, few: int = FEW) -> Base | None:
    """The tests or visits of a period on whose dates a percentage has a value."""
    if not (counted := denominator(held, measure)):
        return None
    counts = counted.between(*period)[~np.isnan(held[measure].between(*period))]
    count = whole_count(counts.sum()) if counts.size else None
    return None if count is None else Base(count, counted.measure, is_few(count, few))


def _with_monthly_counts(found: Latest, series: Series, figures: Floats, few: int) -> Latest:
    estimated = reading(series).estimated
    months = (
        Tally(series.period(position), defined(figures[position]), float(estimated[position]))
        for position in range(len(series))[-2:]
    )
    return replace(
        found,
        few=any(is_few(count, few) for count in (found.value, found.before) if count is not None),
        distorted=any(map(is_distorted, months)),
        last_12_months=whole_count(window_sum(reading(series).reported, MONTHS_A_YEAR)[-1]),
    )


def _reported(week: Tally | None) -> float | None:
    return None if week is None or week.reported is None else whole_count(week.reported)


def _of_weekly_counts(series: Series, few: int) -> Latest:
    last, earlier = (tally(series, WEEK, back) for back in (0, 1))
    value, before, distorted = _reported(last), _reported(earlier), has_distorted_week(series)
    fortnight = whole_count(reported_sum(series, FORTNIGHT)[-1])
    if fortnight and value and before and min(value, before) >= 1:
        before = fortnight - value  # rounded by themselves, the weeks could miss their sum by one
    estimated = before_estimated = None
    if last and earlier and (distorted or reading(series).lacking[recent_positions(series)].any()):
        estimated, before_estimated = whole_count(last.estimated), whole_count(earlier.estimated)
    compared = (value, before) if estimated is None else (estimated, before_estimated)
    reported = [week.reported for week in (last, earlier) if week and week.reported is not None]
    return Latest(
        last.period if last else Period.ending(series.end, WEEK),
        value,
        before,
        estimated,
        before_estimated,
        change=None if defined(weekly_ratio(series)[-1]) is None else change(*compared),
        few=any(is_few(max(round(count), 0), few) for count in reported),
        distorted=distorted,
    )
