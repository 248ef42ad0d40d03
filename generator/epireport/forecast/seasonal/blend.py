"""The regression's weekly forecasts joined with the seasonal member's, each weighted by the disease and its record."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy.special import expit, logit

from epireport.forecast.model import Forecast, NoForecast
from epireport.forecast.paths import believable
from epireport.forecast.seasonal.doubtful import allowing_for, barely_reported, lone_jumps
from epireport.forecast.seasonal.grid import OTHER, Grid, grid_of
from epireport.forecast.seasonal.member import Member, member
from epireport.forecast.seasonal.model import model_for
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import Cadence
from epireport.model.diseases import COVID
from epireport.model.series import PlaceData
from epireport.quality.seasonality import SeasonChoice

SHARES = {"influenza": 0.8, "rsv": 0.7, COVID: 0.8, OTHER: 0.5}
"""The seasonal member's weight where the two records are equal."""
NEW_OUTBREAK = 0.1
"""Its weight in an outbreak like none that it was learned from."""
SHARPNESS = 2.0
"""The odds of that weight are multiplied by this power of the ratio of the members' recent errors."""
MEMORY = 0.85
USUAL_ERROR = 0.1
"""Added to both records, so that a few lucky weeks cannot hand a member all the weight."""


def with_seasons(
    places: Sequence[PlaceData],
    results: Sequence[Forecast | NoForecast],
    replayed: Mapping[str, Floats],
    late_errors: Mapping[str, float],
    season: SeasonChoice = None,
) -> list[Forecast | NoForecast]:
    """The regression's `results`, with those of weekly series replaced by the ensemble's.

    Both mappings are by place id. `replayed` has the regression's medians from each past week, as `[week, window]`.
    """
    blended = list(results)
    groups: dict[object, dict[int, Forecast]] = defaultdict(dict)
    for row, (data, result) in enumerate(zip(places, results, strict=True)):
        if isinstance(result, Forecast) and data.series[result.measure].cadence is Cadence.WEEKLY:
            groups[result.origin][row] = result
    for group in groups.values():
        first, own = next(iter(group.values())), [places[row] for row in group]
        grid = grid_of(own, first.measure, first.origin)
        quantiles = np.array([made.values for made in group.values()])
        if model := model_for(first.origin):
            seasonal = member(grid, model, np.array([late_errors[data.place.id] for data in own]))
            quantiles = _joined(quantiles, seasonal, share(grid, seasonal, [replayed[data.place.id] for data in own]))
        for (row, made), values, jump in zip(group.items(), quantiles, lone_jumps(grid), strict=True):
            series = places[row].series[made.measure]
            allowed = allowing_for(barely_reported(series) or jump, values)
            blended[row] = replace(made, values=believable(allowed, series, season))
    return blended


def share(grid: Grid, seasonal: Member, regression: Sequence[Floats]) -> Floats:
    """Each place's weight of the seasonal member. Half of a record is the place's own, and half that of all places."""
    weeks = seasonal.last.shape[1]
    rival = np.full(seasonal.medians.shape, np.nan)
    for row, medians in enumerate(regression):
        rival[row, -len(medians[-weeks:]) :] = medians[-weeks:]
    errors = np.abs(np.array([np.log(rival + seasonal.offset[..., None]), seasonal.medians]) - seasonal.outcomes)
    # High weeks count for more, as they do in a summed score.
    height = np.sqrt(np.nan_to_num(seasonal.last) + np.nan_to_num(seasonal.offset)) + 1e-12
    weight = height / height.max(axis=1, keepdims=True) * MEMORY ** np.arange(weeks)[::-1]
    records = np.where(np.isnan(errors).any(axis=0), 0, errors * weight[..., None]).mean(axis=-1).sum(axis=-1)
    ratios = np.log((records[0] + USUAL_ERROR) / (records[1] + USUAL_ERROR))
    shared = ratios[grid.pooled].mean()
    return expit(
        logit(np.where(_is_new_outbreak(grid), NEW_OUTBREAK, SHARES[grid.family])) + SHARPNESS * (ratios + shared) / 2
    )


def _is_new_outbreak(grid: Grid) -> Mask:
    """The places that rose by half in each of three weeks from their record, with a disease that may have no season."""
    values = grid.values
    if values.shape[1] < 4 or grid.family not in (COVID, OTHER):
        return np.zeros(len(values), dtype=bool)
    steep = (values[:, -3:] >= 1.5 * values[:, -4:-1]).all(axis=1)
    return steep & (values[:, -4] > 0) & (values[:, -4] >= np.fmax.reduce(values[:, :-3], axis=1))


def _joined(regression: Floats, seasonal: Member, shares: Floats) -> Floats:
    """The weighted mean of the square roots of each quantile."""
    own = np.maximum(np.exp(seasonal.quantiles) - seasonal.offset[:, -1, None, None], 0)
    # Zeros alone give no hint of what may come.
    own = np.where(np.isnan(own) | ~(np.nansum(seasonal.last, axis=1) > 0)[:, None, None], regression, own)
    shares = shares[:, None, None]
    return (shares * np.sqrt(own) + (1 - shares) * np.sqrt(regression)) ** 2
