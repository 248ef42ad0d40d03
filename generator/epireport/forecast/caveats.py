"""What a reader should know about a forecast that rests on little."""

from collections.abc import Iterator

import numpy as np

from epireport import formats
from epireport.forecast.cleaning import Cleaned
from epireport.forecast.revisions import Provisional, completed
from epireport.series import Floats, Series

SHORT_WEEKS = 6
FEW = 10
"""Under this many events a week, chance hides any trend."""


def caveats(series: Series, cleaned: Cleaned, row: int) -> Iterator[str]:
    """Sentences about the place in `row` of `cleaned`."""
    weeks: Floats = cleaned.weeks[row, -1]
    days = len(series) * series.cadence.days
    if days < 7 * SHORT_WEEKS:
        length = f"{len(series)} weeks" if days > 7 and series.cadence.days == 7 else f"{days} days"
        yield f"There are only {length} of continuous data, so the range is wide and rests on other outbreaks."
    if weeks[:2].max() < FEW:
        yield "The counts are so small that chance matters more than any trend, and the range is wide for their size."
    elif cleaned.report_days[row, -1] <= 2 and series.cadence.days == 1:
        yield "Figures come only once or twice a week, so a change shows late and the range is wider."
    elif distorted(last_week(completed(series)), weeks[0]):
        yield (
            "The last week seems to hold a backlog, a correction or a missed report. The forecast starts from about "
            f"{formats.about(weeks[0])} for that week."
        )
    if isinstance(series, Provisional) and (share := series.shares.get(series.end, 1.0)) < 0.97:
        yield f"First reports here have held about {share:.0%} of the final count, and the forecast allows for that."


def last_week(series: Series) -> float:
    return float(np.nansum(series.values[-7 // series.cadence.days :]))


def distorted(reported: float, cleaned: float) -> bool:
    """Whether cleaning moved a week by more than a tenth, and by more than twice its counting error."""
    return bool(reported < 0 or abs(reported - cleaned) > max(0.1 * cleaned, 2 * cleaned**0.5))
