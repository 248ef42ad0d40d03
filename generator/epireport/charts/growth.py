"""How fast a place's epidemic grows: ρ and the daily increase."""

import numpy as np

from epireport.analyses.biocomsc.spread import SPREAD
from epireport.analyses.camaguey.analysis import INCREASE_PROJECTIONS
from epireport.charts import curves
from epireport.charts.figure import Figure
from epireport.charts.notation import PERCENT
from epireport.charts.plot import plot
from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext

SPAN = {Cadence.DAILY: 90, Cadence.WEEKLY: 364, Cadence.MONTHLY: 1095}
HIGHEST_RHO = 4


def rho_ceiling(values: Floats) -> float:
    """From 2 to 4, and higher only for the present value: small counts throw ρ far."""
    known = values[~np.isnan(values)]
    return max(min(curves.highest(known), HIGHEST_RHO), 2, curves.highest(known[-1:]))


def rho(section: SectionReport, place: PlaceReport) -> Figure | None:
    if not (series := place.lead) or not (spread := place.result(SPREAD)):
        return None
    since = series.last_days(SPAN[series.cadence])
    steady = spread.curve
    if not curves.drawable(steady[since:]):
        return None
    traces = [curves.level(1), curves.curve(series, steady, "ρ7", since=since)]
    if (daily := spread.single_days) is not None:
        daily = np.where(daily > rho_ceiling(steady[since:]), np.nan, daily)
        traces.insert(1, curves.curve(series, daily, "ρ", "point", since, size=12, opacity=0.4))
    return Figure(
        "rho",
        gettext("Speed of spread, ρ₇"),
        gettext("Above 1, {measure} are rising. Dots are single days", measure=series.measure)
        if daily is not None
        else gettext("Above 1, {measure} are rising", measure=series.measure),
        curves.course(series, steady, "ρ7", formats.decimal, since),
        series.source,
        series.end,
        plot(traces, y_range=(0, rho_ceiling(steady[since:]))),
        traces=tuple(traces),
    )


def daily_increase(section: SectionReport, place: PlaceReport) -> Figure | None:
    """The Camagüey method's IDC, with its mean over the last ten days."""
    series = place.lead
    projections = place.result(INCREASE_PROJECTIONS) or ()
    projection = next((candidate for candidate in projections if candidate.measure == place.measure), None)
    if not series or not projection or not projection.increase.mean > 0:
        return None
    since, increases = series.last_days(30), 100 * projection.daily_increases
    traces = (
        curves.curve(series, increases, "IDC", "point", since, size=20),
        curves.level(100 * projection.increase.mean, gettext("10-day mean (IPC)")),
    )
    return Figure(
        "increase",
        gettext("Daily increase in total {measure}", measure=series.measure),
        gettext("Each day's count as a percent of the total before (IDC)"),
        gettext("The mean of the last ten days is {mean:fine_share}.", mean=projection.increase.mean),
        series.source,
        series.end,
        plot(traces, x_range=(traces[0].x[0] - 1, traces[0].x[-1] + 1), y_unit=PERCENT),
        traces=traces,
    )
