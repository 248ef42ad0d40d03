"""The chart of Rt."""

import numpy as np

from epireport.analyses.growth.analysis import GROWTH
from epireport.charts import curves
from epireport.charts.figure import Figure, days, trace
from epireport.charts.plot import plot
from epireport.model.calendar import WEEK
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording.messages import gettext

SHOWN_WEEKS = 26
LEAST_POINTS = 3
HIGHEST = 4
"""The axis goes higher only for the newest estimate."""


def rt(section: SectionReport, place: PlaceReport) -> Figure | None:
    """A point a week, as neighbouring days share most of their window. There is no chart without a current Rt."""
    if not (series := place.lead) or not (growth := place.result(GROWTH)) or not growth.current or not growth.curve:
        return None
    curve, known = growth.curve, days(growth.curve.dates)
    x = known[-1] - WEEK * np.arange(SHOWN_WEEKS)[::-1]
    x = x[x >= known[0]]
    positions = np.searchsorted(known, x)
    low, median, high = (
        np.where(known[positions] == x, part[positions], np.nan) for part in (curve.low, curve.median, curve.high)
    )
    if np.count_nonzero(~np.isnan(median)) < LEAST_POINTS:
        return None
    traces = (
        trace("band", Phrase("95% range"), x, low, high, opacity=0.2),
        curves.level(1),
        trace("line", Phrase("Rt"), x, median, estimate=True),
        trace("point", "", x[-1], median[-1]),
    )
    return Figure(
        "rt",
        gettext("Reproduction number, Rt"),
        gettext("By day of infection, with the 95% range. Above 1, the epidemic grows"),
        gettext(
            "Rt was {rt:decimal} on {day}, with a 95% range of {low:decimal} to {high:decimal}.",
            rt=median[-1],
            day=curve.dates[-1].item(),
            low=low[-1],
            high=high[-1],
        ),
        series.source,
        series.end,
        plot(traces, y_range=(0, max(min(curves.highest(high), HIGHEST), 2, median[-1]))),
        traces=traces,
    )
