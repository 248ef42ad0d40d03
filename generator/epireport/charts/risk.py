"""Risk diagrams: ρ7 against A14, over zones of EPG."""

from itertools import compress
from typing import Any

import numpy as np

from epireport.analyses import curves as indicators
from epireport.analyses.scales import RISK_LEVELS
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Row, Trace, rounded, trace
from epireport.charts.growth import rho_ceiling
from epireport.charts.plot import decades, nice, plot
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats

PATH_DAYS = 45
CROWDED = 6
MANY = 40
X_TITLE = "Cases in 14 days per 100,000 (A₁₄)"
LEGEND = tuple((theme.RISK[name] + "80", formats.capital(name)) for name in RISK_LEVELS)


def zones(right: float, top: float) -> list[Trace]:
    """EPG is A14 × ρ7, so each risk level lies between two hyperbolas."""
    limits = list(RISK_LEVELS.values())
    start = min(limits[1] / top, right)
    x = np.unique(
        np.concatenate([[start / 1000], np.geomspace(start, right, 24), np.minimum(np.array(limits) / top, right)])
    )
    edges = [x * 0, *(np.minimum(limit / np.maximum(x, 1e-9), top) for limit in limits[1:]), x * 0 + top]
    return [
        trace("zone", "", x, low, high, colour=theme.RISK[name], opacity=0.5 if name != "high" else 0.36)
        for name, low, high in zip(RISK_LEVELS, edges, edges[1:], strict=False)
    ]


def path(section: SectionReport, place: PlaceReport) -> Figure | None:
    """Where one place has been in the last weeks."""
    series, now = place.lead, place.situation
    if not series or not section.rated or now.stale or not place.place.population:
        return None
    since = series.last_days(PATH_DAYS if series.calendar.is_daily else 84)
    a14, rho7 = indicators.a14(series, place.place.population)[since:], indicators.rho7(series, section.method)[since:]
    known = np.flatnonzero((a14 >= 0) & ~np.isnan(rho7))
    if len(known) < 2 or now.risk is None:
        return None
    x, y, dates = a14[known], rho7[known], [series.day(since + int(index)) for index in known]
    right, top = nice(0, max(1.08 * x.max(), 40))[1], nice(0, rho_ceiling(y), 3)[1]
    traces = (
        *zones(right, top),
        curves.level(1),
        trace("line", "Path", x, y, colour=theme.INK, size=1.3),
        trace("point", "", x[-1:], y[-1:], colour=theme.INK, size=70, label=formats.day_month(dates[-1])),
        trace("point", "", x[:1], y[:1], colour=theme.GREY, size=26, shape="square", label=formats.day_month(dates[0])),
    )
    return Figure(
        "risk",
        "Risk diagram",
        "Speed of spread (ρ₇, up) against incidence",
        f"A14 is {formats.rate(x[-1])} and ρ7 is {formats.decimal(y[-1])}, after {formats.rate(x[0])} and "
        f"{formats.decimal(y[0])} on {formats.day(dates[0])}.",
        series.source,
        series.end,
        plot(traces, x="linear", x_range=(0, right), y_range=(0, top), x_title=X_TITLE),
        rows=(("date", "a14", "rho7"), *zip(map(str, dates), rounded(x), rounded(y), strict=True)),
        legend=LEGEND,
        note="Counts are small, so chance moves the path a lot." if now.few else "",
    )


def everyone(section: SectionReport) -> Figure | None:
    """Where all places are now."""
    rated = sorted((each for each in section.parts if each.situation.risk), key=lambda each: -(each.situation.epg or 0))
    if len(rated) < 2:
        return None
    x, y = (np.array([getattr(each.situation, name) for each in rated]) for name in ("a14", "rho7"))
    names = tuple(each.place.name for each in rated)
    few = np.array([each.situation.few for each in rated])
    sound = ~few & [not each.distorted for each in rated]
    top = nice(0, max(1.08 * curves.highest(y[sound]), min(y.max(), 4), 2), 5)[1]
    crowded = x.max() > CROWDED * np.median(x) > 0  # most places would huddle against the axis
    left, right = (
        (decades(max(x.min(), 1), 1)[0], max(2 * x.max(), 120)) if crowded else nice(0, max(1.08 * x.max(), 40))
    )
    dots: dict[str, Any] = {"colour": theme.INK, "size": 36 if len(rated) <= MANY else 18}
    traces = [*zones(right, top), curves.level(1)]
    for chosen, opacity in ((~few, 1), (few, 0.3)):
        if chosen.any():
            own = tuple(compress(names, chosen))
            traces.append(trace("point", "Places", x[chosen], y[chosen], names=own, opacity=opacity, **dots))
    notes = (
        "Names are shown where there is room.",
        "Pale points rest on small counts." if few.any() else "",
        "Points on the top edge lie above it." if y.max() > top else "",
        curves.caveat(rated),
    )
    rows: list[Row] = [("place", "a14", "rho7"), *zip(names, rounded(x), rounded(y), strict=True)]
    narrow, wide = [
        plot(traces, size, x="log" if crowded else "linear", x_range=(left, right), y_range=(0, top), x_title=X_TITLE)
        for size in (theme.SQUARE, theme.LARGE)
    ]
    return Figure(
        "risk",
        "Risk diagram of all places",
        "Speed of spread (ρ₇, up) against incidence" + (" (log scale)" if crowded else ""),
        f"{names[0]} has the highest risk index, {formats.rate(rated[0].situation.epg)}"
        f"{', from few cases' if few[0] else ''}.",
        curves.sources(*(each.lead for each in rated)),
        max(each.lead.end for each in rated if each.lead),
        narrow,
        wide,
        rows=tuple(rows),
        legend=LEGEND,
        note=" ".join(filter(None, notes)),
    )
