"""Indicators over time. Each array is aligned with its series' calendar, and is NaN where undefined."""

from datetime import timedelta

import numpy as np

from epireport.analyses.settings import DEFAULTS, IndicatorSettings, Method
from epireport.model.arrays import PER, Floats, Mask, lag, ratio, runs, window_sum
from epireport.model.calendar import WEEK, per_day
from epireport.model.series import Series
from epireport.quality.counts import HOLES_A_WEEK, reported_sum, weekly_ratio, weekly_sum
from epireport.quality.reading import reading
from epireport.quality.silences import LONG

RHO_LAG = 5
RHO_DAYS = 7
"""The days over which method 2020 averages ρ."""
CFR_LAG = 21
ESTIMATE_FROM = 50
"""Reported cases from which the true number is estimated."""


def a14(series: Series, population: float | None) -> Floats:
    """Events of the last 14 days per 100,000 people: 140 among 200,000 give 70."""
    return ratio(reported_sum(series, 14) * PER, np.full(len(series), population or np.nan))


def rho(series: Series, method: Method = "2021") -> Floats:
    """The events of three days over those of the three days five days earlier: 360 against 300 is 1.2.

    Method 2020 takes the counts as reported, and 2021 their 7-day mean. A daily value stands on the middle one of
    its three days, so the last element is undefined. Weekly data give the same as `rho7`.
    """
    if not series.calendar.is_daily:
        return rho7(series, method)
    return lag(_or_weekly(series, _five_day_ratio(series, method)), -1)


def rho7(series: Series, method: Method = "2021") -> Floats:
    """The steadied ρ as known on each day: the mean of seven for method 2020, and ρ itself for 2021.

    Where reports come weekly it is (this week / last week)^(5/7): 200 after 100 gives 1.64.
    """
    if not series.calendar.is_daily:
        return _weekly_rho(series)
    ratios = _five_day_ratio(series, method)
    return _or_weekly(series, window_sum(ratios, RHO_DAYS) / RHO_DAYS if method == "2020" else ratios)


def _five_day_ratio(series: Series, method: Method) -> Floats:
    counts, holes = (weekly_sum(series), reading(series).holes) if method == "2021" else _as_printed(series)
    recent_holes = np.convolve(holes, np.ones(WEEK))[: len(series)]
    three = window_sum(np.where(recent_holes <= HOLES_A_WEEK, counts, np.nan), 3)
    return ratio(three, lag(three, RHO_LAG))


def _as_printed(series: Series) -> tuple[Floats, Mask]:
    """The daily counts and holes of method 2020, whose printed figures take a day or two of zeros at their word."""
    read = reading(series)
    counts, holes = read.filled.copy(), read.holes.copy()
    for start, stop in runs(read.holes).tolist():
        if stop - start <= HOLES_A_WEEK and (series.values[start:stop] == 0).all():
            counts[start:stop], holes[start:stop] = 0, False
    return counts, holes


def _weekly_rho(series: Series) -> Floats:
    return weekly_ratio(series) ** per_day(RHO_LAG)


def _or_weekly(series: Series, daily: Floats) -> Floats:
    """The daily curve, with the weekly formula wherever the last seven days came in a weekly report."""
    read = reading(series)
    weekly = np.convolve(read.span > LONG, np.ones(WEEK))[: len(series)] > 0
    return read.hold(np.where(weekly, _weekly_rho(series), daily) if weekly.any() else daily)


def lethality(cases: Series, deaths: Series, delay: int = 0) -> Floats:
    """All deaths over all cases up to `delay` days before, in percent, on the deaths calendar: 5 of 200 is 2.5.

    Undefined above 100, and while a tenth of either total dates from before the other began to be counted.
    """
    totals = cases.on_days(cases.cumulative, deaths.dates - delay)
    matched = (_head_start(cases, deaths) <= totals / 10) & (_head_start(deaths, cases) <= deaths.cumulative / 10)
    return np.where(matched, _percent(deaths.cumulative, totals), np.nan)


def _head_start(series: Series, other: Series) -> float:
    """The events of `series` that came over four weeks before `other` starts counting from zero."""
    if other.prior or series.start > other.start + timedelta(days=28):
        return 0.0
    return series.prior + float(np.nansum(series.values[: max(series.index(other.start - timedelta(days=28)), 0)]))


def cfr(cases: Series, deaths: Series) -> Floats:
    """Deaths in 14 days over the 14-day cases of 21 days before, in percent, on the deaths calendar.

    28 deaths after 1,400 cases give 2.
    """
    return _percent(reported_sum(deaths, 14), cases.on_days(reported_sum(cases, 14), deaths.dates - CFR_LAG))


def _percent(deaths: Floats, cases: Floats) -> Floats:
    return np.where(deaths <= cases, 100 * ratio(deaths, cases), np.nan)


def estimated_cases(cases: Series, deaths: Series, settings: IndicatorSettings = DEFAULTS) -> Series | None:
    """The new cases that the deaths imply, from the day of the 50th reported case: 3 deaths a day imply 300.

    Deaths are averaged over five centred days, divided by the assumed lethality, and moved back half by 18 days and
    half by 19. Weekly deaths move back by two and three weeks, in the shares that make 18.5 days. What is estimated
    for earlier days is the result's `prior`. None where no day can be estimated.
    """
    reached = np.flatnonzero(cases.cumulative >= ESTIMATE_FROM)
    if not reached.size:
        return None
    read = reading(deaths)
    counts = np.where(np.arange(len(deaths)) <= read.last, read.reported, np.nan)
    if deaths.calendar.is_daily:
        counts = _centred_mean(counts, 5)
    whole, part = divmod(18.5 / deaths.calendar.period_days, 1)
    back = int(whole) + 1
    padded = np.concatenate([np.zeros(back), counts])
    implied = ((1 - part) * lag(padded, 1 - back) + part * lag(padded, -back)) / settings.assumed_lethality
    # Before the deaths begin nothing is known, unless they begin from zero.
    first = max(deaths.index(cases.day(reached[0]) - timedelta(days=1)) + 1 + back, 1 if deaths.prior else 0)
    known = first + np.flatnonzero(~np.isnan(implied[first:]))
    if not known.size or np.nansum(implied) <= 0:
        return None
    prior = deaths.prior / settings.assumed_lethality + float(np.nansum(implied[: known[0]]))
    values = implied[known[0] : known[-1] + 1]
    return Series(cases.key, deaths.day(known[0] - back), values, deaths.cadence, prior, deaths.source)


def _centred_mean(values: Floats, points: int) -> Floats:
    """The mean of the known values among `points` centred on each known one."""
    known, middle = ~np.isnan(values), slice(points // 2, points // 2 + len(values))
    sums, sizes = (np.convolve(each, np.ones(points))[middle] for each in (np.nan_to_num(values), known))
    return np.where(known, sums / np.maximum(sizes, 1), np.nan)
