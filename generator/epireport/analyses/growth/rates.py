"""The growth rate up to each position of a series, over a window that suits the disease and the counts."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from epireport.analyses.growth.noise import MEMORY, noise, usual_noise
from epireport.analyses.growth.steps import Steps
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Ints

GENERATIONS = 1.5
"""A window spans this many serial intervals, as cases come in waves of one interval."""
LONGEST = 12
EXTRA_STEPS = 4
"""Small or noisy counts lengthen a window by up to this many steps."""
PRECISE = 0.07
"""A window is long enough once the growth per step has this standard error, or less for a slow disease."""
CLEAR = 3.0
"""It is also long enough once the growth is this many standard errors from none."""
CONFIRMING_STEPS = 2
"""A precise window grows by up to this many steps, if that makes a slow change clear."""
AGREEING = 2.0
"""A longer window's growth must lie within this many standard errors of each shorter one's."""
STEPS_READ = MEMORY + LONGEST
"""The newest rate depends on no more steps than this."""


@dataclass(frozen=True, eq=False)
class Rates:
    """Each array is on the positions of `steps`, and describes the window that ends there."""

    steps: Steps
    rate: Floats
    """Exponential growth per day, or NaN."""
    error: Floats
    """Its standard error."""
    unevenness: Floats
    """How much the growth of the window's single steps varies, beyond chance."""
    window: Ints
    """The window's length in steps."""
    events: Floats
    """The events in it. A ratio with no known denominator has infinitely many."""


class _Fit(NamedTuple):
    """An exponential fitted to each window of one length. Slopes and errors are per step."""

    slope: Floats
    error: Floats
    counting_error: Floats
    events: Floats


def growth_rates(steps: Steps, generation_days: float | None = None) -> Rates:
    """Weeks of 10,000 and 20,000 events give about ln 2 / 7 a day. `generation_days` is the serial interval's mean."""
    generation = (generation_days or 0) / steps.days
    shortest = int(np.clip(round(GENERATIONS * generation), 2, LONGEST - EXTRA_STEPS))
    lengths = np.arange(2, shortest + EXTRA_STEPS + 1)
    values, grain = steps.back(steps.lifted, lengths[-1]), steps.back(steps.grain, lengths[-1])
    spread = np.fmax(noise(steps), steps.back(steps.scatter, lengths[-1])) + steps.back(steps.doubts**2, lengths[-1])
    fits = _Fit(*np.stack([_fit(values[:n], grain[:n], spread[:n]) for n in lengths], axis=1))

    chosen = _choose(steps, fits, lengths >= shortest, PRECISE / max(generation, 1))
    slope, error, _, events = (np.take_along_axis(part, chosen[None], axis=0)[0] for part in fits)
    unevenness = _unevenness(steps, fits, lengths[chosen])
    return Rates(steps, slope / steps.days, error / steps.days, unevenness / steps.days, lengths[chosen], events)


@cache
def _tilts(length: int) -> tuple[Floats, Floats]:
    """For a range of slopes, the mean age in steps of a window's events. Poisson likelihood matches that mean."""
    slopes = np.linspace(8, -8, 16_001)
    shares = np.exp(-slopes[:, None] * np.arange(length))
    return shares @ np.arange(length) / shares.sum(axis=1), slopes


def _fit(values: Floats, grain: Floats, spread: Floats) -> _Fit:
    """Fit by Poisson likelihood, with errors for a variance of grain × mean + spread × mean².

    The error is the one that gives the likelihood ratio's verdict, which also holds where a step has no events.
    """
    length, total = len(values), values.sum(axis=0)
    ages = np.arange(length)[:, None]
    half_an_event = np.maximum(grain.mean(axis=0) / 2, 1e-6 * total + 1e-12)
    padded = values + (values.min(axis=0) < half_an_event) * half_an_event / length  # a zero has no finite slope
    size = padded.sum(axis=0)
    age = (ages * padded).sum(axis=0) / size
    slope = np.interp(age, *_tilts(length))
    shares = np.exp(-slope * ages)
    shares /= shares.sum(axis=0)
    means = shares * size
    leverage = (ages - age) ** 2 * means
    information = leverage.sum(axis=0)
    deviance = 2 * (means * np.log(shares * length)).sum(axis=0)
    curvature = np.where(np.abs(slope) > 0.01, deviance / np.maximum(slope**2, 1e-4), information)
    variances = grain + spread * means + 1e-12
    misfit = ((padded - means) ** 2 / (means * variances + 1e-300)).sum(axis=0)
    inflation = np.maximum((misfit + 4) / (length + 2), 1)
    error, counting = (np.sqrt((leverage * part).sum(axis=0) / information / curvature) for part in (variances, grain))
    events = np.divide(total, grain.mean(axis=0), out=np.full(len(total), np.inf), where=grain[0] > 0)
    return _Fit(slope, error * np.sqrt(inflation), counting, events)


def _choose(steps: Steps, fits: _Fit, long_enough: Mask, precise: float) -> Ints:
    """The shortest window with a clear change, or else the shortest precise one, or else the most precise."""
    usable = _usable(steps, fits)
    preferred = usable & long_enough[:, None]
    errors = np.where(np.where(preferred.any(axis=0), preferred, usable), fits.error, np.inf)
    enough = np.maximum(errors, precise).argmin(axis=0)
    # A slow, steady change needs a longer window to show, and gets it if the shorter one agrees.
    slope, error = (np.take_along_axis(part, enough[None], axis=0) for part in (fits.slope, fits.error))
    longer = np.arange(len(errors))[:, None] - enough
    allowed = (longer <= 0) | ((longer <= CONFIRMING_STEPS) & (np.abs(fits.slope - slope) <= error))
    clear = allowed & (np.abs(fits.slope) >= CLEAR * errors)
    return np.where(clear.any(axis=0), clear.argmax(axis=0), enough)


def _usable(steps: Steps, fits: _Fit) -> Mask:
    """The windows that have figures, agree with the shorter ones, and do not point against a turn in one."""
    newer = fits.slope.copy()
    newer[0] -= steps.lifts - np.nan_to_num(steps.back(steps.lifts, 2)[1])  # the last change, as it was reported
    least = np.maximum(2 * fits.counting_error, usual_noise(steps))
    turned = np.abs(newer) > np.minimum(least, 1.5 * fits.error)
    rose, fell = (np.logical_or.accumulate(turned & (sign * newer > 0)) for sign in (1, -1))
    usable = ~np.isnan(fits.slope)
    usable[1:] &= ~((rose[:-1] & (fits.slope[1:] < -fits.error[1:])) | (fell[:-1] & (fits.slope[1:] > fits.error[1:])))
    highest = np.minimum.accumulate(fits.slope + AGREEING * fits.error)
    lowest = np.maximum.accumulate(fits.slope - AGREEING * fits.error)
    return np.logical_and.accumulate(usable & (lowest <= fits.slope) & (fits.slope <= highest))


def _unevenness(steps: Steps, fits: _Fit, window: Ints) -> Floats:
    """The weighted standard deviation of the growth into each step of a window, less what chance explains."""
    slopes, errors = steps.back(fits.slope[0], window.max()), steps.back(fits.error[0], window.max())
    inside = (np.arange(len(slopes))[:, None] < window) & ~np.isnan(slopes)
    weights, slopes = np.where(inside, errors**-2, 1e-12), np.nan_to_num(slopes)
    squares = (weights * (slopes - np.average(slopes, axis=0, weights=weights)) ** 2).sum(axis=0)
    return np.sqrt((squares - (inside.sum(axis=0) - 1)).clip(0) / weights.sum(axis=0))
