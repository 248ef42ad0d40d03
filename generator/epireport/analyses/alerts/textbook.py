"""Farrington's and the EARS models exactly as the R package surveillance has them, on figures as published."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from epireport.analyses.alerts import farrington
from epireport.analyses.alerts.farrington import LEAST_EVENTS, LEAST_IN, WEEKLY, lagged
from epireport.analyses.alerts.periods import by_cycle, touching, weeks_of
from epireport.analyses.alerts.results import Checks, PlaceAlerts
from epireport.analyses.alerts.tails import upper_limit
from epireport.model.arrays import Floats, window_sum
from epireport.model.calendar import Cadence, Ints, Period
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.model.strata import EVERYONE, Stratum

FARRINGTON = "farrington"
EARS_LAGS = {"ears-c1": np.arange(1, 8), "ears-c2": np.arange(3, 10)}
"""The earlier periods that each EARS model compares with."""
EARS_ALPHA = 0.001
MODELS = (FARRINGTON, *EARS_LAGS)


class Request(NamedTuple):
    """What a run of the tests may be asked for."""

    first: date | None = None
    """No period that ends before this day is tested."""
    years: int = farrington.YEARS
    alpha: float | None = None
    """The chance of a false alarm that one test aims at. Each model has its own default."""


def farrington_limits(
    counts: Floats, baseline: Floats, positions: Ints, anchors: Ints, alpha: float = farrington.ALPHA
) -> tuple[farrington.Expectation, Floats]:
    """The fit to `baseline` for each position, and the count above which it alarms."""
    fit = farrington.expectations(baseline, positions, anchors)
    usable = np.isfinite(fit.mean) & (window_sum(np.nan_to_num(counts), LEAST_IN)[positions] >= LEAST_EVENTS)
    upper = np.full(len(positions), np.nan)
    upper[usable] = upper_limit(alpha, fit.mean[usable], fit.dispersion[usable])
    return fit, upper


def ears_limits(baseline: Floats, positions: Ints, model: str, alpha: float = EARS_ALPHA) -> tuple[Floats, Floats]:
    """The mean of seven earlier figures, and that mean plus z of their standard deviations."""
    earlier = lagged(baseline, positions, EARS_LAGS[model])
    mean = earlier.mean(axis=1)
    return mean, mean - ndtri(alpha) * earlier.std(axis=1, ddof=1)


def textbook_alerts(
    data: PlaceData, measure: str, model: str, request: Request, atypical: Sequence[Period] = ()
) -> PlaceAlerts:
    """One model's tests of a place and of each of its groups. By default it tests every period that it can."""
    held = {EVERYONE: data.series, **{stratum: group.series for stratum, group in data.groups.items()}}
    wanted = {stratum: series[measure] for stratum, series in held.items() if measure in series}
    if model == FARRINGTON:
        wanted = {key: one for key, one in wanted.items() if measure in EVENTS and one.cadence is not Cadence.MONTHLY}
        if not wanted:
            return PlaceAlerts(notes=(Note("alerts_need_weekly_counts"),))
    found = (_tested(series, stratum, model, request, atypical) for stratum, series in wanted.items())
    checks = tuple(tested for tested in found if len(tested.ends))
    return PlaceAlerts(checks, notes=() if checks else (Note("alerts_no_baseline"),))


def _tested(series: Series, stratum: Stratum, model: str, request: Request, atypical: Sequence[Period]) -> Checks:
    calendar, values = series.calendar, series.values
    if model == FARRINGTON:
        calendar, values = weeks_of(series), by_cycle(values, calendar.cycle)
    ends = calendar.ends(calendar.number(series.end) + np.arange(1 - len(values), 1))
    baseline = np.where(touching(atypical, calendar, ends), np.nan, values)
    positions = np.flatnonzero(~np.isnan(values) & (ends >= np.datetime64(request.first or date.min)))
    if model == FARRINGTON:
        anchors = farrington.anniversaries(ends[positions], calendar.cadence, request.years)
        covered = positions >= anchors[:, -1] + WEEKLY.reach
        positions, alpha = positions[covered], request.alpha or farrington.ALPHA
        fit, upper = farrington_limits(values, baseline, positions, anchors[covered], alpha)
        expected = fit.mean
    else:
        expected, upper = ears_limits(baseline, positions, model, request.alpha or EARS_ALPHA)
    kept = ~np.isnan(expected)
    at = positions[kept]
    return Checks(series, stratum, calendar, np.full(len(at), model), ends[at], values[at], expected[kept], upper[kept])
