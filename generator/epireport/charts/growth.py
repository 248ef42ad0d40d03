"""How fast a place's epidemic grows: ρ and the daily increase."""

import numpy as np

from epireport.analyses import curves as indicators
from epireport.analyses.camaguey.increase import idc
from epireport.charts import curves
from epireport.charts.figure import Figure
from epireport.charts.plot import plot
from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats

SPAN = {Cadence.DAILY: 90, Cadence.WEEKLY: 364}
HIGHEST_RHO = 4


def rho_ceiling(values: Floats) -> float:
    """From 2 to 4, and higher only for the present value: small counts throw ρ far."""
    known = values[~np.isnan(values)]
    return max(min(curves.highest(known), HIGHEST_RHO), 2, curves.highest(known[-1:]))


def rho(section: SectionReport, place: PlaceReport) -> Figure | None:
    if not (series := place.lead):
        return None
    since = series.last_days(SPAN[series.cadence])
    steady = indicators.rho7(series, section.method)
    if not curves.drawable(steady[since:]):
        return None
    traces = [curves.level(1), curves.curve(series, steady, "ρ7", since=since)]
    if single := section.method == "2020" and series.cadence is Cadence.DAILY:
        daily = indicators.rho(series, section.method)
        daily = np.where(daily > rho_ceiling(steady[since:]), np.nan, daily)
        traces.insert(1, curves.curve(series, daily, "ρ", "point", since, size=12, opacity=0.4))
    return Figure(
        "rho",
        "Speed of spread, ρ₇",
        f"Above 1, {curves.noun(series)} are rising" + (". Dots are single days" if single else ""),
        curves.course(series, steady, "ρ7", formats.decimal, since),
        series.source,
        series.end,
        plot(traces, y_range=(0, rho_ceiling(steady[since:]))),
        traces=tuple(traces),
    )


def daily_increase(section: SectionReport, place: PlaceReport) -> Figure | None:
    """The Camagüey method's IDC, with its mean over the last ten days."""
    series = place.lead
    projection = next((each for each in place.increase if each.measure == place.measure), None)
    if not series or not projection or not projection.increase.mean > 0:
        return None
    since, increases = series.last_days(30), 100 * idc(series)
    traces = (
        curves.curve(series, increases, "IDC", "point", since, size=20),
        curves.level(100 * projection.increase.mean, "10-day mean (IPC)"),
    )
    return Figure(
        "increase",
        f"Daily increase in total {curves.noun(series)}",
        "Each day's count as a percent of the total before (IDC)",
        f"The mean of the last ten days is {formats.fine_share(projection.increase.mean)}.",
        series.source,
        series.end,
        plot(traces, x_range=(traces[0].x[0] - 1, traces[0].x[-1] + 1), y_unit="%"),
        traces=traces,
    )
