"""The default: all of a section's series tested together, so that more places do not mean more false alarms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri, stdtr, stdtrit

from epireport.analyses.alerts.farrington import ALPHA, LEAST_EVENTS, LEAST_IN
from epireport.analyses.alerts.results import PAST_YEARS, RECENT_PERIODS, Alert, Checks
from epireport.analyses.alerts.tails import chance_of_at_least, upper_limit
from epireport.analyses.alerts.textbook import Request
from epireport.analyses.alerts.usual import Usual, usual_figures
from epireport.analyses.alerts.watched import Watched
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Cadence, Calendar, Ints
from epireport.model.measures import EVENTS
from epireport.model.strata import Stratum
from epireport.quality.counts import Tally
from epireport.quality.verdicts import is_distorted

TESTED = {Cadence.DAILY: 56, Cadence.WEEKLY: 52, Cadence.MONTHLY: 24}
"""So many of the newest periods are tested, unless a first day is asked for."""
FULL_SERIES = 5
"""Up to so many series are each tested at alpha. More share the false alarms that so many would have."""
OVERLAPPING_LOOKS = 3
"""The last seven days are tested anew each day. A week of such tests errs about as often as three separate ones."""
UNAIDED = 0.05
"""Without its expected late reports, an alarming figure must still be so unlikely by itself."""
LEAST_ALARM = 3
"""One or two events are never a statistical alarm. A rule can make them one."""


class Screened(NamedTuple):
    """The outcome for one series."""

    stratum: Stratum
    checks: Checks | None = None
    alert: Alert | None = None
    unconfirmed: Alert | None = None
    model: str | None = None
    """The model that tested its latest figure, if any could."""


class _Limits(NamedTuple):
    """For each tested period, in the series' own unit."""

    expected: Floats
    final: Floats
    """The limit for the figure as it will end up."""
    unaided: Floats
    """The lower limit that the figure must pass as it stands."""
    by_years: Mask


def screened(watched: Sequence[Watched], request: Request) -> list[Screened]:
    """Test each series. Those of different cadences share the false alarms by their numbers."""
    found = {one: Screened(one.stratum) for one in watched}
    families = defaultdict(list)
    for one in (one for one in watched if len(one.ends)):
        families[one.calendar.cadence, one.series.calendar.is_daily].append(one)
    for alike in families.values():
        found.update(zip(alike, _screened(alike, request, len(alike) / len(watched)), strict=True))
    return list(found.values())


def shared_levels(chances: Floats, families: Ints, rate: float) -> Floats:
    """The level for each test that holds its family's false discovery rate (Benjamini and Hochberg, 1995).

    At a rate of 0.05, chances of 0.001, 0.02, 0.3 and 0.9 are tested at 0.025, so that the first two alarm.
    """
    _, family, sizes = np.unique(families, return_inverse=True, return_counts=True)
    order = np.lexsort((chances, family))
    ranks = np.empty(len(order))
    ranks[order] = np.arange(len(order)) - (np.cumsum(sizes) - sizes)[family[order]] + 1
    discoveries = np.ones(len(sizes))
    np.maximum.at(discoveries, family, np.where(chances <= rate * ranks / sizes[family], ranks, 1))
    return (rate * discoveries / sizes)[family]


def _screened(watched: Sequence[Watched], request: Request, share: float) -> Iterator[Screened]:
    tested = [_positions(one, request) for one in watched]
    usual = usual_figures(watched, tested, request.years)
    pairs = list(zip(watched, tested, strict=True))
    ends = np.concatenate([one.ends[at] for one, at in pairs])
    evidence = np.concatenate([_evidence(one)[at] / one.step for one, at in pairs])
    steps = np.repeat([one.step for one in watched], [len(at) for at in tested])
    expected, final, unaided = np.full((3, len(ends)), np.nan)
    if (known := np.isfinite(usual.mean)).any():
        spread = usual.only(known)
        calendar = Calendar.ending_on(ends.max().item(), watched[0].calendar.cadence)
        alpha = (request.alpha or ALPHA) / calendar.cycle  # the days of a week share the week's level
        alpha /= OVERLAPPING_LOOKS if watched[0].series.calendar.is_daily and not calendar.is_daily else 1
        levels = shared_levels(
            _chances(evidence[known], spread), calendar.numbers(ends[known]), FULL_SERIES * alpha * share
        )
        expected[known], final[known] = spread.mean, _limits(np.minimum(levels, alpha), spread)
        helped = np.concatenate([one.gain[at] > 1 for one, at in pairs])[known]
        unaided[known] = 0
        unaided[np.flatnonzero(known)[helped]] = _limits(UNAIDED, spread.only(helped))
    limits = expected * steps, final * steps, np.minimum(unaided, final) * steps, usual.by_years
    cuts = np.cumsum([len(at) for at in tested])[:-1]
    for (one, at), *own in zip(pairs, *(np.split(array, cuts) for array in limits), strict=True):
        kept = np.isfinite(own[0])
        yield _outcome(one, at[kept], _Limits(*(array[kept] for array in own)))


def _positions(watched: Watched, request: Request) -> Ints:
    first = len(watched.ends) - TESTED[watched.calendar.cadence]
    if request.first:
        first = int(np.searchsorted(watched.ends, np.datetime64(request.first)))
    return np.flatnonzero(~np.isnan(watched.observed) & (np.arange(len(watched.ends)) >= first))


def _judged(watched: Watched) -> Floats:
    """The figure without what belongs to earlier periods. A leap in one report is judged whole, and then marked."""
    return np.where(watched.sudden | watched.backlogs, watched.observed, watched.own)


def _can_alarm(watched: Watched) -> Mask:
    lately = np.convolve(np.nan_to_num(watched.observed), np.ones(LEAST_IN))[: len(watched.ends)]
    return (lately >= LEAST_EVENTS * watched.step) & ~watched.backlogs


def _evidence(watched: Watched) -> Floats:
    return np.where(_can_alarm(watched), np.nan_to_num(_judged(watched) * watched.gain), 0)


def _chances(figures: Floats, usual: Usual) -> Floats:
    """The chance of each figure or a higher one. Student's t widens the tail where the variance is itself unsure."""
    return stdtr(usual.freedom, ndtri(chance_of_at_least(np.ceil(figures), usual.mean, usual.variance / usual.mean)))


def _limits(level: Floats | float, usual: Usual) -> Floats:
    chance = ndtr(stdtrit(usual.freedom, level))
    return np.maximum(upper_limit(chance, usual.mean, usual.variance / usual.mean), LEAST_ALARM - 1)


def _outcome(watched: Watched, at: Ints, limits: _Limits) -> Screened:
    """Turn the limits into ones for the published figures, so that an alarm is always a figure above its limit."""
    observed, judged = watched.observed[at], _judged(watched)[at]
    reachable = np.maximum(limits.final / watched.gain[at], limits.unaided)
    if watched.series.measure in EVENTS:
        reachable = np.floor(reachable + 1e-9)
    explained = (observed > reachable) & ~(judged > reachable)
    upper = np.where(_can_alarm(watched)[at] & ~explained, reachable, np.nan)
    alarms, models = observed > upper, np.where(limits.by_years, PAST_YEARS, RECENT_PERIODS)
    if not (kept := alarms | (at < watched.usable)).any():
        return Screened(watched.stratum)
    ends, columns = watched.ends[at], (column[kept] for column in (observed, limits.expected, upper))
    checks = Checks(watched.series, watched.stratum, watched.calendar, models[kept], ends[kept], *columns)
    current = at >= watched.current

    def latest(signals: Mask) -> Alert | None:
        if not (rows := np.flatnonzero(signals & current)).size:
            return None
        row = first = int(rows[-1])
        while first and signals[first - 1]:
            first -= 1
        period, opening = (watched.calendar.period(number) for number in watched.calendar.numbers(ends[[row, first]]))
        figures = float(observed[row]), float(limits.expected[row]), float(reachable[row])
        alert = Alert(watched.place, watched.stratum, watched.series, str(models[row]), period, opening.first, *figures)
        sudden = watched.sudden[at[row]] or is_distorted(Tally(period, observed[row], judged[row]))
        return replace(alert, provisional=bool(judged[row] <= limits.final[row]), sudden=bool(sudden))

    alert = latest(alarms)
    unconfirmed = None if alert else latest(watched.backlogs[at] & (observed > reachable))
    return Screened(watched.stratum, checks, alert, unconfirmed, str(models[-1]) if (kept & current).any() else None)
