"""The numbers of a submission: the hub's quantile levels, in its unit and within its bounds."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np
from scipy.special import ndtri

from epireport.errors import ReportError
from epireport.exports.hubs.targets import Target
from epireport.exports.hubs.tasks import NOT_APPLICABLE, Bounds, some
from epireport.forecast.model import HUB_LEVELS
from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK, Period
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.quality.revisions import completed, late_errors

DIGITS = 6
Output = tuple[str, str, float]
"""A row's output type and id, and the level of the quantile that gives its value."""


def outputs(target: Target, levels: Sequence[float]) -> list[Output]:
    """The rows of one week. A level between two of the hubs' usual 23 is interpolated, and no other is made up."""
    types = target.task.output_type
    if lacking := [name for name, type in types.items() if type.is_needed and name not in ("quantile", "median")]:
        raise ReportError(f"The hub requires the output type {some(lacking)} for '{target.name}'. We have quantiles.")
    found: list[Output] = []
    if "quantile" in types:
        ids = types["quantile"].output_type_id
        full = tuple(levels) == HUB_LEVELS
        given = [id for id in ids.allowed if (levels[0] <= float(id) <= levels[-1] if full else float(id) in levels)]
        if lacking := [id for id in ids.required if id not in given]:
            raise ReportError(f"The hub requires the quantiles {some(lacking)}, which this model does not give.")
        found += [("quantile", id, float(id)) for id in sorted(given, key=float)]
    if "median" in types and (types["median"].is_needed or not found):
        found.append(("median", NOT_APPLICABLE, 0.5))
    return found


def cells(target: Target, wanted: Sequence[Output], levels: Sequence[float], week: Floats) -> Iterator[tuple[str, ...]]:
    """Each row's output type, id and value."""
    values = np.interp(ndtri([level for *_, level in wanted]), ndtri(levels), week) * target.unit[1]
    for (type, id, _), value in zip(wanted, values, strict=True):
        yield type, id, _text(value, target.task.output_type[type].value)


def past_week(series: Series, end: date, levels: Sequence[float]) -> Floats | None:
    """The quantiles of the final figure of a week that has been reported: its nowcast, with a log-normal error."""
    whole = completed(series)
    first = Period.ending(end, WEEK).first
    figures = whole.between(first, end)
    if not figures.size or np.isnan(figures).any() or figures.sum() < 0:
        return None
    error = np.average(late_errors(series)[whole.index(end) + 1 - len(figures) :][: len(figures)])
    spread = np.exp(error * ndtri(levels))
    if series.measure in EVENTS:
        return np.maximum(np.round((figures.sum() + 1) * spread - 1), 0)
    return np.minimum(figures.mean() * spread, 100 if series.measure == "percent" else np.inf)


def _text(value: float, bounds: Bounds) -> str:
    low = -np.inf if bounds.minimum is None else bounds.minimum
    high = np.inf if bounds.maximum is None else bounds.maximum
    if bounds.type == "integer":
        return str(int(np.clip(round(value), np.ceil(low), np.floor(high))))
    rounded = round(value) if value >= 10**DIGITS else float(f"{value:.{DIGITS}g}")
    return np.format_float_positional(float(np.clip(rounded, low, high)), trim="-")
