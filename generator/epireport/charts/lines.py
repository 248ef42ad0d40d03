"""The plain chart of the curves that an analysis declares."""

from typing import Any

import numpy as np

from epireport.analyses.analysis import Analysis
from epireport.analyses.exhibits import Curve, Form, LineChart
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Trace
from epireport.charts.notation import PERCENT
from epireport.charts.plot import plot
from epireport.model.measures import MEASURES, Kind
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import amounts
from epireport.wording.columns import writer
from epireport.wording.messages import say

FRACTIONS = (Form.SHARE, Form.FINE_SHARE, Form.CHANGE)
"""Values of these forms are drawn in percent."""


def line_chart(
    analysis: Analysis[Any, Any], chart: LineChart, section: SectionReport, place: PlaceReport
) -> Figure | None:
    if (result := place.result(analysis)) is None:
        return None
    drawn = [curve for curve in chart.curves(result) if curves.drawable(curve.values)]
    if not drawn:
        return None
    form = chart.form if isinstance(chart.form, Form) else chart.form(result)
    units = chart.units if isinstance(chart.units, Phrase) else chart.units(result)
    hues = [curves.colour(curve.series) for curve in drawn]
    hues = hues if len(set(hues)) == len(hues) else [theme.LINES[row % len(theme.LINES)] for row in range(len(hues))]
    scale, several, measure = 100 if form in FRACTIONS else 1, len(drawn) > 1, drawn[0].series.measure
    traces = tuple(
        _line(curve, scale, colour=hue, label=_name(curve) if several else "")
        for curve, hue in zip(drawn, hues, strict=True)
    )
    in_percent = form in (Form.PERCENT, *FRACTIONS) or (form is Form.MEASURED and amounts.in_percent(measure))
    bottom = min(0, *(float(np.nanmin(line.y)) for line in traces))
    top = max(curves.highest(*(line.y for line in traces)), chart.least_top(result) * scale if chart.least_top else 0)
    return Figure(
        chart.name,
        say(chart.title, measure=amounts.term(drawn[0].series)),
        say(units, measure=measure, unit=amounts.unit_name(drawn[0].series)),
        " ".join(curves.course(curve.series, curve.values, _name(curve), writer(form, measure)) for curve in drawn),
        curves.sources(*(curve.series for curve in drawn)),
        max(curve.series.end for curve in drawn),
        plot(traces, y_range=(bottom, top), y_unit=PERCENT if in_percent else ""),
        traces=traces,
    )


def _name(curve: Curve) -> str:
    return say(curve.label, measure=amounts.term(curve.series))


def _line(curve: Curve, scale: float, **style: Any) -> Trace:
    draw = curves.curve if MEASURES[curve.series.measure].kind is Kind.EVENTS else curves.joined
    name = _name(curve) if "{" in curve.label.text else curve.label
    return draw(curve.series, curve.values * scale, name, **style)
