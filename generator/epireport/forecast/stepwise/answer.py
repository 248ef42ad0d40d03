"""A regression on the series' own trend, level and season, with a range from the errors that it made before."""

from collections.abc import Iterator

import numpy as np

from epireport.forecast import spread
from epireport.forecast.learned import Prior, Table, starting_values
from epireport.forecast.stepwise.signals import Signals, recent_mean, signals
from epireport.forecast.stepwise.steps import Steps
from epireport.model.arrays import Floats, lag
from epireport.model.calendar import Cadence
from epireport.model.notes import Note
from epireport.quality.verdicts import is_few

LEEWAY = 0.25
"""How far a series' own coefficients are expected to lie from the starting values."""
USUAL_ERROR = 0.3
PRIOR_ERRORS = 10
"""How many of a series' own errors must fall outside an interval to weigh as much as the fixed shape."""
LARGEST_RISE = 3.0
"""No median's log change goes past this: 20-fold."""
SHORT = 6
"""A history of fewer steps gets a note."""
SEASONS = 2
"""So does monthly data with fewer earlier years."""


def changes(steps: Steps, known: Signals) -> Floats:
    """`[step, window]`: the log change that followed each step, or NaN where there was nothing to learn from."""
    # A figure stands for half its resolution on either side. Otherwise zeros would look like perfect forecasts.
    unrounded = steps.resolution * ((np.arange(len(steps.line)) * 0.618) % 1 - 0.5)
    offset, outcomes = known.offset[:, None], steps.outcomes + unrounded[:, None]
    telling = steps.known & (np.cumsum(steps.known) > 1) & (np.cumsum(steps.line + steps.grain) > 0)
    return np.where(telling[:, None], np.log((outcomes + offset) / (steps.line[:, None] + offset)), np.nan)


def medians(steps: Steps, known: Signals, followed: Floats, coefficients: Table) -> Floats:
    """`[step, window]`: the log change expected after each step, by coefficients fitted to the outcomes known by then.

    They move from their starting values as in a ridge regression, in which a wild outcome counts for less.
    """
    design = np.stack(list(known.trends.values()), axis=-1)
    fixed = np.einsum("swk,kw->sw", design, np.array([coefficients[name] for name in known.trends]))
    errors = followed - fixed
    size = recent_mean(np.abs(errors), 0.95, USUAL_ERROR) + 0.01
    weight = np.nan_to_num(1 / (size**2 + errors**2 / 2) / steps.ahead)[..., None]
    weighted = design * weight
    squares = _known_by_then(weighted[..., None] * design[..., None, :], steps.ahead, 0).cumsum(axis=0)
    products = _known_by_then(weighted * np.nan_to_num(errors)[..., None], steps.ahead, 0).cumsum(axis=0)
    own = np.linalg.solve(squares + np.eye(design.shape[-1]) / LEEWAY**2, products[..., None])[..., 0]
    return np.clip(fixed + (design * own).sum(axis=-1), -LARGEST_RISE, LARGEST_RISE)


def errors_and_doubts(
    steps: Steps, known: Signals, followed: Floats, expected: Floats
) -> tuple[Floats, dict[str, Floats]]:
    """The errors that followed each step's forecast, and the sources of error that were known when it was made."""
    value, offset, grain = _values(steps, known, expected), known.offset[:, None], steps.grain[:, None]
    errors = spread.straightened(followed - expected, _events(steps, value))
    sizes = _known_by_then(np.minimum(np.abs(errors), 3), steps.ahead, np.nan)
    nearest = steps.ahead.count(1) - 1
    unseen = [lag(steps.known.astype(float), back) != 1 for back in range(3)]
    sources = {
        "constant": np.ones(1),
        "counting": np.sqrt(value * grain * (1 - value / steps.ceiling)) / (value + offset),
        "near zero": steps.resolution[:, None] / (value + offset),
        "low for its series": (offset - steps.resolution[:, None]) / (value + offset),
        "expected change": np.abs(expected),
        "jitter": known.jitter[:, None],
        "own errors, recent": recent_mean(sizes[:, nearest], 0.6, USUAL_ERROR)[:, None],
        "own errors, long run": recent_mean(sizes, 0.95, USUAL_ERROR),
        "short history": 1 / (np.cumsum(steps.known) + 3)[:, None],
        "missing figures": np.mean(unseen, axis=0)[:, None],
    }
    return errors, {name: np.broadcast_to(values, errors.shape) for name, values in sources.items()}


def answer(steps: Steps, few: int, late_error: float = 0) -> tuple[Floats, tuple[Note, ...]]:
    """The quantiles as `[window, level]`, and the notes on them. `late_error` is the last step's, as a log."""
    prior, known = _prior(steps), signals(steps)
    followed = changes(steps, known)
    expected = medians(steps, known, followed, prior.trends)
    errors, doubts = errors_and_doubts(steps, known, followed, expected)
    scale = spread.scale(doubts, prior.doubts)
    shape = spread.calibrated(np.array(list(prior.shape.values())).T, errors / scale, PRIOR_ERRORS)
    events = _events(steps, _values(steps, known, expected))[-1, :, None]
    logs = expected[-1, :, None] + spread.as_logs(np.hypot(scale[-1, :, None], late_error) * shape, events)
    quantiles = (steps.line[-1] + known.offset[-1]) * np.exp(logs) - known.offset[-1]
    # Zeros alone, with no denominator, give no hint of the unit.
    return quantiles * (steps.line.any() or steps.grain.any()), tuple(_caveats(steps, known, few))


def replay(steps: Steps) -> Floats:
    """`[step, window]`: the median that would have been given after each step."""
    known = signals(steps)
    return _values(steps, known, medians(steps, known, changes(steps, known), _prior(steps).trends))


def _prior(steps: Steps) -> Prior:
    return starting_values(f"{steps.series.cadence}_stepwise", steps.series.end)


def _values(steps: Steps, known: Signals, logs: Floats) -> Floats:
    offset = known.offset[:, None]
    return np.clip((steps.line[:, None] + offset) * np.exp(logs) - offset, 0, steps.ceiling)


def _events(steps: Steps, values: Floats) -> Floats:
    """How many events stand behind each value: without a denominator, too many for chance to matter."""
    grain = steps.grain[:, None]
    return np.divide(values, grain, out=np.full(values.shape, np.inf), where=grain > 0)


def _known_by_then(values: Floats, ahead: list[int], fill: float) -> Floats:
    """Move `[step, window, ...]` from the step of each forecast to the step that shows its outcome."""
    moved = np.full(values.shape, float(fill))
    for window, later in enumerate(ahead):
        moved[later:, window] = values[:-later, window]
    return moved


def _caveats(steps: Steps, known: Signals, few: int) -> Iterator[Note]:
    series = steps.series
    if np.count_nonzero(steps.known) < SHORT:
        yield Note("few_figures_of_data", count=int(np.count_nonzero(~np.isnan(steps.periods))))
    elif series.cadence is Cadence.MONTHLY and known.seasons[-1] < SEASONS:
        yield Note("season_unknown")
    if not steps.line.any() and not steps.grain.any():
        yield Note("only_zeros")
    elif steps.grain.all() and is_few((steps.line / steps.grain)[-2:].max(), few):
        yield Note("few_to_forecast")
