"""UBrisk's parabola through the logarithm of daily counts, for many series at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from epireport.analyses import recent_counts as recent
from epireport.analyses.ubrisk.settings import UBriskSettings
from epireport.forecast.model import DAYS_AHEAD, FIRST_WEEK, window_sums
from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK
from epireport.model.notes import Note
from epireport.model.series import Series

LEAST_DAYS, LEAST_REPORTS = 7, 4
LEVEL = 0.95
LARGEST_LOG = 25.0
STRAIGHTENED = Note("ubrisk_straightened")
CONTEXT = 14
"""Days before the fit that are read too, as a report within it may cover them."""
WIDEST = 10

WINDOWS = window_sums(np.eye(DAYS_AHEAD)).T
"""Which of the days ahead each standard window sums."""


@dataclass(frozen=True, eq=False)
class Parabola:
    coefficients: tuple[float, float, float]
    """Of 1, t and t² in log(n + 1), with t = 0 on the last day. Dividing by the population only moves the first."""
    curved: bool
    """The 95% interval of the t² coefficient leaves out zero."""
    counts: Floats
    """The daily counts that were fitted."""
    ahead: Floats
    """New events on each of the next 14 days."""
    factors: Floats
    """For each standard window, the factor between the sum of n + 1 and either end of its 95% interval."""
    notes: tuple[Note, ...]

    def turning_point(self) -> float | None:
        """Days from the last day to the vertex, -β1/2β2: 0.2t - 0.01t² turns after 10 days."""
        _, slope, bend = self.coefficients
        return -slope / (2 * bend) if self.curved else None

    def above(self, count: float) -> tuple[float, float] | None:
        """The two times between which a peaked curve exceeds a daily count; None where it never does."""
        level, slope, bend = self.coefficients
        discriminant = slope**2 - 4 * bend * (level - math.log1p(count))
        if not self.curved or bend > 0 or discriminant <= 0:
            return None
        return (math.sqrt(discriminant) - slope) / (2 * bend), (-math.sqrt(discriminant) - slope) / (2 * bend)


def parabolas(rows: Sequence[Series], settings: UBriskSettings) -> list[Parabola | Note]:
    """Fit the last days of each daily series, or say why it cannot be fitted."""
    start = settings.ubrisk_start
    spans = [min((series.end - start).days + 1, len(series)) if start else settings.ubrisk_days for series in rows]
    results: dict[int, Parabola | Note] = {}
    for span in set(spans):
        chosen = [row for row, days in enumerate(spans) if days == span]
        results.update(zip(chosen, _fit([rows[row] for row in chosen], max(span, 1)), strict=True))
    return [results[row] for row in range(len(rows))]


def _days_since_first(series: Series) -> int:
    """Zeros before the first event are no part of the curve, unless there is nothing else."""
    return len(series) if series.prior > 0 else len(series) - int(np.argmax(series.values > 0))


def _fit(rows: Sequence[Series], span: int) -> list[Parabola | Note]:
    counts = recent.last_days(rows, span + CONTEXT)
    days = np.minimum([_days_since_first(series) for series in rows], span)
    t = np.arange(1 - span, 1, dtype=float)
    inside = t > -days[:, None]
    reports = (counts.reports[:, -span:] & inside).sum(axis=1)
    usable = np.flatnonzero((days >= LEAST_DAYS) & (reports >= LEAST_REPORTS))
    results: list[Parabola | Note] = [Note("ubrisk_too_short")] * len(rows)
    if not usable.size:
        return results
    daily = counts.daily[usable, -span:]
    sample = (t, np.log1p(daily), inside[usable].astype(float), reports[usable])
    bent, straight = _regress(*sample, terms=3), _regress(*sample, terms=2)
    seventh = bent[2][:, WEEK - 1]
    explodes = (seventh > 3 * (daily[:, -WEEK:].max(axis=1) + 1)) & (seventh > 2 * straight[2][:, WEEK - 1])
    explodes &= bent[0][:, 2] > 0
    for index, row in enumerate(usable.tolist()):
        beta, curved, ahead, factors = (part[index] for part in (straight if explodes[index] else bent))
        notes = counts.notes(row, days[row]) + ((STRAIGHTENED,) if explodes[index] else ())
        notes += (Note("ubrisk_ragged"),) if factors[FIRST_WEEK] > WIDEST else ()
        results[row] = Parabola(tuple(beta.tolist()), bool(curved), daily[index, -days[row] :], ahead, factors, notes)
    return results


def _regress(t: Floats, logs: Floats, inside: Floats, reports: Floats, terms: int) -> tuple[Floats, ...]:
    """Ordinary least squares on powers of t: the coefficients, `curved`, `ahead` and `factors` of each row."""
    design, future = (np.vander(1.0 * days, terms, increasing=True) for days in (t, np.arange(1, DAYS_AHEAD + 1)))
    weighted = design.T * inside[:, None, :]
    inverse = np.linalg.inv(weighted @ design)
    beta = inverse @ (weighted @ logs[..., None])
    variance = (inside * (logs - (design @ beta)[..., 0]) ** 2).sum(axis=1) / (reports - terms)
    scale = stdtrit(reports - terms, (1 + LEVEL) / 2) * np.sqrt(variance)
    ahead = np.exp(np.clip((future @ beta)[..., 0], 0, LARGEST_LOG))
    # To first order, the error in the logarithm of a sum is the days' errors weighted by their shares of it.
    shares = WINDOWS * ahead[:, None, :]
    shares /= shares.sum(axis=2, keepdims=True)
    mean_day = shares @ future
    spread = (shares**2).sum(axis=2) + (mean_day @ inverse * mean_day).sum(axis=2)
    factors = np.exp(np.minimum(scale[:, None] * np.sqrt(spread), LARGEST_LOG))
    curved = (terms == 3) & (np.abs(beta[:, -1, 0]) > scale * np.sqrt(inverse[:, -1, -1]) + 1e-9)
    return np.pad(beta[..., 0], ((0, 0), (0, 3 - terms))), curved, ahead - 1, factors
