"""Plain rules from the config, such as "3 cases in 4 weeks" or "any case"."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from epireport.analyses.alerts.results import Alert, Checks
from epireport.analyses.alerts.screening import TESTED
from epireport.model.alert_rule import Rule
from epireport.model.arrays import Floats
from epireport.model.calendar import DAYS, MONTHS, WEEK
from epireport.model.place import TOTAL, Place
from epireport.model.series import PlaceData, Series
from epireport.model.strata import EVERYONE, Stratum, stratum_id

UNIT_DAYS = {"day": DAYS.period_days, "week": WEEK, "month": MONTHS.period_days}


def is_for(rule: Rule, place: Place) -> bool:
    """A rule that names no place is for each of them, and not for their total."""
    if rule.place is None:
        return place.id != TOTAL
    return rule.place.casefold() in (name.casefold() for name in (place.id, place.name, *place.aliases))


def subject(rule: Rule, data: PlaceData) -> tuple[Stratum, Series] | None:
    """The series of a place that a rule counts in, if there is one."""
    if not is_for(rule, data.place):
        return None
    held = {EVERYONE: data.series, **{stratum: group.series for stratum, group in data.groups.items()}}
    named = (stratum for stratum in held if stratum_id(stratum).casefold() == rule.stratum.casefold())
    return next(((stratum, held[stratum][rule.measure]) for stratum in named if rule.measure in held[stratum]), None)


def applied(rules: Sequence[Rule], data: PlaceData, first: date | None) -> Iterator[tuple[Checks, Alert | None]]:
    """Each rule's tests in a place, with its alert if it is met now. A withheld count adds nothing."""
    found = {(rule._replace(place=None), counted) for rule in rules if (counted := subject(rule, data))}
    for rule, (stratum, series) in sorted(found, key=lambda pair: (pair[0].model, pair[1][0])):
        calendar, whole = series.calendar, data.series.get(rule.measure, series)
        counts = _counts(rule, series, max(series.index(max(whole.end, whole.kept_until)) + 1, len(series)))
        window = max(round(rule.length * UNIT_DAYS[rule.unit] / calendar.period_days), 1)
        sums = np.convolve(counts, np.ones(window))[: len(counts)]
        ends = calendar.ends(series.first_number + np.arange(len(counts)))
        start = np.searchsorted(ends, np.datetime64(first)) if first else max(len(ends) - TESTED[series.cadence], 0)
        if not (tested := len(ends) - int(start)):
            continue
        models, blank, upper = (np.full(tested, value) for value in (rule.model, np.nan, rule.threshold - 1.0))
        checks, last = (
            Checks(series, stratum, calendar, models, ends[start:], sums[start:], blank, upper),
            len(ends) - 1,
        )
        if sums[last] < rule.threshold:
            yield checks, None
            continue
        since = series.period(int(np.flatnonzero(sums < rule.threshold).max(initial=-1)) + 1).first
        period = series.period(last + 1 - window, last)
        newest = series.day(int(np.flatnonzero(counts > 0)[-1]))
        figures = float(sums[last]), None, rule.threshold - 1
        yield checks, Alert(data.place, stratum, series, rule.model, period, since, *figures, rule, newest)


def _counts(rule: Rule, series: Series, length: int) -> Floats:
    """The events of each period. Where any one matters, it counts when it became known, however late that was."""
    if (
        rule.threshold == 1
        and not rule.stratum
        and (arrivals := series.arrivals)
        and series.true_zeros
        and arrivals.counts.size
    ):
        known = np.maximum(series.calendar.numbers(arrivals.reported) - series.first_number, 0)
        if not series.calendar.is_daily:  # a week or a month is reported after its end
            known = np.minimum(known, length - 1)
        return np.maximum(np.bincount(known, arrivals.counts, length), 0)
    counts = np.pad(np.nan_to_num(series.values), (0, length - len(series)))
    return np.maximum(counts, 0) if rule.threshold == 1 else counts
