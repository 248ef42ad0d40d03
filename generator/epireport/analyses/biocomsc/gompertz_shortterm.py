"""The Gompertz fit to the last 15 totals, and its predictions, for many places and origins at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from epireport.analyses import recent_counts as recent
from epireport.analyses.biocomsc import gompertz_curve as curve
from epireport.analyses.biocomsc.weekdays import weekday_weights
from epireport.analyses.settings import DEFAULTS, Settings
from epireport.forecast.model import DAYS_AHEAD, window_sums
from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK
from epireport.model.notes import Note
from epireport.model.series import Series

POINTS = 15
WEIGHTED_FROM = 10
LEVEL = 0.99
LEAST_MARGIN = 5.0
"""A run of zeros leaves a mean of up to about five plausible at the 99% level, so no upper margin is less."""
LEAST_REPORTS = 4
LONGEST_LAG = 7
"""A curve is carried no further than this many days past its last report to reach the origin."""

History = tuple[Series, int]
"""A series, and the position of the day of a fit."""


@dataclass(frozen=True, eq=False)
class Fit:
    days_above: int
    lag: int
    """Days from the last fitted day to the origin."""
    fitted: Floats
    """The curve's totals on the fitted days, with weekday effects and corrections put back."""
    a: float
    a_margin: float
    k: float
    k_margin: float
    r2: float
    ahead: Floats
    """New events in each standard daily window: [window, (low, middle, high)]."""
    notes: tuple[Note, ...]

    @property
    def horizon(self) -> int:
        """Days predicted: 1, 2, 3, 4, 5 from 4, 7, 10, 13, 16 days above 100."""
        return min((self.days_above - 1) // 3, 5)


def fit_recent(histories: Sequence[History], settings: Settings = DEFAULTS) -> list[Fit | Note]:
    """Fit each history, or say why it cannot be fitted. There is at least one, and all are of one measure."""
    measure = histories[0][0].measure
    running_totals = [series.cumulative[: last + 1] for series, last in histories]
    above = np.array([curve.days_above(totals) for totals in running_totals], dtype=int)
    counts, coming, widening = _counts(histories, settings)
    # The fit ends at the last day with a report of its own, such as the Friday before a silent weekend.
    waited = counts.reports[:, ::-1].argmax(axis=1)
    lag = np.minimum(waited, LONGEST_LAG)
    points = np.clip(above - lag, 1, POINTS)
    inside = np.arange(POINTS) < points[:, None]
    columns = np.minimum(np.arange(POINTS) - points[:, None], -1) - lag[:, None]
    later = inside & (np.arange(POINTS) > 0)
    daily = np.take_along_axis(counts.daily, columns, axis=1) * later
    exposure = np.take_along_axis(counts.exposure, columns, axis=1)
    reports = (np.take_along_axis(counts.reports, columns, axis=1) & later).sum(axis=1)
    needed = np.clip(points - 1, curve.LEAST_DAYS - 1, LEAST_REPORTS)
    reasons = {
        Note("gompertz_rare_reports"): reports < needed,
        Note("gompertz_no_events", measure=measure): daily.sum(1) < 0.5,
        Note("gompertz_silence"): waited > lag,
        Note("gompertz_too_early", measure=measure): above == 0,
    }
    refused = {int(row): reason for reason, mask in reasons.items() for row in np.flatnonzero(mask)}
    rows = [row for row in range(len(histories)) if row not in refused]
    results: dict[int, Fit | Note] = dict(refused)
    if rows:
        running = recent.tails([running_totals[row] for row in rows], POINTS + LONGEST_LAG)
        observed = np.take_along_axis(running, columns[rows], axis=1)
        totals = observed[:, :1] + np.cumsum(daily[rows], axis=1)
        weights = _weights(points[rows], settings.forecast.gompertz_weight)
        curves = curve.fit(totals, weights, _least_a(totals, points[rows], settings))
        if settings.forecast.gompertz_interval == "daily":
            noise = curve.daily_noise(curves, totals, weights, exposure[rows, 1:], reports[rows]).times(widening[rows])
        else:
            noise = curve.total_noise(curves, totals, weights)
        fitted, _ = curves.at(np.arange(POINTS, dtype=float))
        found = np.column_stack([curve.parameters(curves, noise), curve.r_squared(totals, fitted, weights)])
        found[:, 2] += running[:, -1] - totals[:, -1]
        ahead = _ahead(curves, noise, totals[:, -1:], lag[rows, None], coming[rows], settings)
        fitted += observed - totals
        for index, (row, (a, a_margin, k, k_margin, r2)) in enumerate(zip(rows, found.tolist(), strict=True)):
            shown, notes = fitted[index, : points[row]], counts.notes(row, points[row] + lag[row] - 1)
            results[row] = Fit(int(above[row]), int(lag[row]), shown, a, a_margin, k, k_margin, r2, ahead[index], notes)
    return [results[row] for row in range(len(histories))]


def _counts(rows: Sequence[History], settings: Settings) -> tuple[recent.Counts, Floats, Floats]:
    """The counts to fit, the weekday weights of the days ahead, and the factor by which those add to the variance."""
    days = settings.forecast.weekday_days
    tails = recent.Tails.of(rows, days)
    if settings.method == "2020":
        return recent.even_out(tails), np.ones((len(rows), DAYS_AHEAD)), np.ones(len(rows))
    weights, widening = weekday_weights(tails.values, tails.set_aside, settings.indicators.few_cases)
    weights = weights.take(np.arange(days + DAYS_AHEAD), axis=1, mode="wrap")
    return recent.even_out(tails, weights[:, :days]), weights[:, days:], widening


def _weights(points: Floats, heavy: float) -> Floats:
    from_end = points[:, None] - np.arange(POINTS)
    return np.where((from_end <= 3) & (points[:, None] >= WEIGHTED_FROM), heavy, 1.0) * (from_end > 0)


def _least_a(totals: Floats, points: Floats, settings: Settings) -> Floats:
    """0 under method 2020. Later waves need a negative a, since daily counts grow at the total's own rate less a."""
    if settings.method == "2020":
        return np.zeros(len(totals))
    rate = np.log(totals[:, -1] / totals[:, 0]) / (points - 1)
    return np.minimum(rate - settings.forecast.gompertz_max_growth, 0)


def _ahead(
    curves: curve.Curves, noise: curve.Noise, last: Floats, lag: Floats, weekday: Floats, settings: Settings
) -> Floats:
    """New events in each window, with the 99% interval for a new observation.

    Method 2020 reads totals off the curve. Method 2021 adds the curve's daily steps, each times its weekday's weight,
    to the last total.
    """
    totals, jacobian = curves.at(curves.span + lag + np.arange(DAYS_AHEAD + 1))
    expected, gradient = window_sums(np.diff(totals) * weekday), window_sums(np.diff(jacobian) * weekday[:, None, :])
    from_curve = np.append(np.ones(WEEK), 0) * (settings.method == "2020")
    end, end_gradient = curves.at(curves.span)
    middle = expected + from_curve * (end - last)
    gradient += from_curve * end_gradient
    if settings.forecast.gompertz_interval == "daily":
        variance = noise.spread(gradient, from_curve) + noise.dispersion * np.maximum(expected, 1)
    else:
        variance = noise.spread(gradient) + noise.dispersion
    margin = noise.margin(variance, LEVEL)
    middle = np.maximum(middle, 0)
    return np.stack([np.maximum(middle - margin, 0), middle, middle + np.maximum(margin, LEAST_MARGIN)], axis=2)
