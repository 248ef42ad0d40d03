"""Cases shared out between a rising variant and the others."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from epireport.analyses.course import average
from epireport.analyses.unavailable import Unavailable
from epireport.analyses.variants.fits import AHEAD, VariantFit
from epireport.model.arrays import Floats
from epireport.model.notes import Note
from epireport.model.series import Series
from epireport.quality.counts import daily_mean
from epireport.quality.reading import reading


@dataclass(frozen=True, eq=False)
class Split:
    """Cases by variant over the substitution. All curves are on the two series' common calendar."""

    variant: Series
    others: Series
    rho_variant: Floats
    rho_others: Floats
    rho_total: Floats
    average_variant: Floats
    average_others: Floats
    average_total: Floats


def split_cases(series: Series, fit: VariantFit, rho7: Callable[[Series], Floats]) -> Split | Unavailable:
    """Share out the cases of the substitution period by the fitted share: 200 at 0.3 are 60 and 140.

    A fit against one rival is not a share of all cases, so its `overall` fit is used.
    """
    overall = fit.overall if fit.against else fit
    if overall is None:
        return Unavailable(Note("too_few_sequences", variant=fit.variant))
    last = min(overall.until, overall.end + 2 * AHEAD)
    inside = (series.dates >= np.datetime64(overall.start)) & (series.dates <= np.datetime64(last))
    shown = np.flatnonzero(inside & ~np.isnan(series.values))
    if not shown.size:
        return Unavailable(Note("no_cases_to_split", variant=fit.variant))
    window = slice(shown[0], shown[-1] + 1)
    share = overall.share(
        series.dates - (reading(series).span * series.calendar.period_days - 1).astype(int) // 2
    ).share
    bare = replace(series, prior=0.0, flags=(), arrivals=None, undated={})
    parts = [replace(bare, values=series.values * part) for part in (share, 1 - share)]
    new, others = (replace(part, start=series.day(shown[0]), values=part.values[window]) for part in parts)
    # ρ7 of less than a case a day would be the curve's arithmetic, not an observation.
    rhos = (np.where(daily_mean(part) >= 1, rho7(part), np.nan)[window] for part in (*parts, series))
    rho_new, rho_others, rho_total = rhos
    average_new, average_others = average(new), average(others)
    return Split(new, others, rho_new, rho_others, rho_total, average_new, average_others, average_new + average_others)
