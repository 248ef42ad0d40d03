"""Traces on two axes, bound to a spec."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from epireport.charts import theme
from epireport.charts.figure import Axis, Chart, Layout, Mark, Trace, rounded
from epireport.charts.labels import CostGrid
from epireport.charts.notation import locale_in_force, notation
from epireport.model.arrays import Floats
from epireport.model.calendar import in_weeks

Range = tuple[float, float]
ROW = 17
LONGEST_NAME = 124


def plot(
    traces: Sequence[Trace],
    size: tuple[int, int] = theme.CARD,
    *,
    x: Axis = "time",
    x_range: Range | None = None,
    y_range: Range | None = None,
    x_title: str = "",
    x_unit: str = "",
    y_unit: str = "",
) -> Chart:
    """Unless `y_range` is given, y runs from zero to a round number over all traces. What lies beyond is cut."""
    drawn = [trace for trace in traces if trace.mark != "table" and not np.isnan(trace.y).all()]
    drawn = [replace(trace, x=trace.drawn_x, monthly=False) if trace.monthly else trace for trace in drawn]
    x0, x1 = x_range or _extent([trace.x for trace in drawn if trace.mark != "level"])
    low, high = y_range or (0, _extent([v for trace in drawn for v in (trace.y, trace.to) if v is not None])[1])
    y_ticks = max(size[1] // 55, 2)
    y0, y1 = nice(low, high, y_ticks)
    padding = {"top": 14, "right": 8, "bottom": 38 if x_title else 21, "left": _gutter(y0, y1, y_ticks, y_unit)}
    width, height = size[0] - padding["left"] - padding["right"], size[1] - padding["top"] - padding["bottom"]

    def pixels(across: Floats, up: Floats) -> tuple[Floats, Floats]:
        along = np.log(np.maximum(across, x0) / x0) / math.log(x1 / x0) if x == "log" else (across - x0) / (x1 - x0)
        return np.clip(along, 0, 1) * width, np.clip((y1 - up) / (y1 - y0), 0, 1) * height

    drawn = [
        replace(trace, x=np.linspace(x0, x1, 12), y=trace.y.repeat(12)) if _is_named_level(trace) else trace
        for trace in drawn
    ]
    drawn = [_leaving(trace, y1) for trace in drawn]
    named = any(trace.label or trace.names for trace in drawn)
    labels = list(CostGrid(drawn, pixels, width, height).labels(drawn)) if named else []
    params = {"x0": x0, "x1": x1, "y0": y0, "y1": y1, "xUnit": x_unit, "yUnit": y_unit}
    params |= {"xTicks": _x_ticks(x, x1 - x0, width), "yTicks": y_ticks}
    return _bound(drawn, labels, Layout((), x, x_title=x_title), size, padding, params)


def rows(names: Sequence[str], traces: Sequence[Trace], *, x: Axis, x_range: Range, x_unit: str = "") -> Chart:
    """A row for each name, from the top. A trace's y is the number of the row."""
    shown = [theme.shortened(name, LONGEST_NAME) for name in names]
    padding = {"top": 4, "right": 20, "bottom": 21, "left": math.ceil(max(map(theme.text_width, shown))) + 12}
    size = (theme.CARD[0], ROW * len(names) + padding["top"] + padding["bottom"])
    labels = [
        {"text": name, "x": x_range[0], "y": row, "align": "right", "dx": -9, "dy": 0, "colour": theme.INK}
        for row, name in enumerate(shown)
    ]
    params = {"x0": x_range[0], "x1": x_range[1], "y0": len(names) - 0.5, "y1": -0.5, "xUnit": x_unit, "xTicks": 3}
    return _bound(traces, labels, Layout((), x, y_axis=False), size, padding, params)


def nice(low: float, high: float, ticks: int = 4) -> Range:
    """The range, widened to the nearest ticks: 0 to 93 becomes 0 to 100."""
    if not high > low:
        return low, low + 1
    step = _step(low, high, ticks)
    return float(f"{math.floor(low / step) * step:.9g}"), float(f"{math.ceil(high / step - 1e-9) * step:.9g}")


def decades(low: float, high: float) -> Range:
    """The range of a log axis, widened to powers of ten."""
    return 10.0 ** math.floor(math.log10(low)), 10.0 ** math.ceil(math.log10(high * 1.01))


def _step(low: float, high: float, ticks: int) -> float:
    """The tick distance that Vega would choose."""
    rough = (high - low) / ticks
    power = 10.0 ** math.floor(math.log10(rough))
    return power * next(step for limit, step in ((50, 10), (10, 5), (2, 2), (0, 1)) if (rough / power) ** 2 >= limit)


def _gutter(low: float, high: float, ticks: int, unit: str) -> int:
    """Room for the longest label of the y axis."""
    step = _step(low, high, ticks)
    values = np.arange(math.ceil(low / step), math.floor(high / step + 1e-9) + 1) * step
    texts = [notation(locale_in_force()).tick(value, unit) for value in values]
    return math.ceil(max(map(theme.text_width, texts), default=0)) + 9


def _x_ticks(x: Axis, span: float, width: int) -> int:
    ticks = max(width // 70, 2)
    if x == "time" and 28 < span < 70 and width > 200:  # weeks, as there may be only one first of a month
        return round(in_weeks(span))
    return ticks if x == "log" or span < 1 else min(ticks, int(span))


def _leaving(trace: Trace, top: float) -> Trace:
    """A line that passes the top of the chart leaves it. Run along the edge, it would read as a level."""
    if trace.mark not in ("line", "dashed") or not (over := trace.y > top).any():
        return trace
    inside = trace.y <= top
    edge = np.append(inside[1:], False) | np.append(False, inside[:-1])
    return replace(trace, y=np.where(over & ~edge, np.nan, trace.y))


def _is_named_level(trace: Trace) -> bool:
    return trace.mark == "level" and bool(trace.label)


def _extent(arrays: Sequence[Floats]) -> Range:
    values = np.concatenate([*arrays, [np.nan]])
    values = values[~np.isnan(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    return (low, high) if high > low else (low - 1, high + 1)


def _bound(
    traces: Sequence[Trace], labels: list[dict], layout: Layout, size: tuple[int, int], padding: dict, params: dict
) -> Chart:
    datasets: dict[str, list[dict[str, Any]]] = {}
    for mark in get_args(Mark):
        if own := [_row(number, trace) for number, trace in enumerate(traces) if trace.mark == mark]:
            datasets[mark] = own
    datasets["label"] = labels
    return Chart.of(layout._replace(layers=tuple(datasets), locale=locale_in_force()), size, padding, params, datasets)


def _row(number: int, trace: Trace) -> dict[str, Any]:
    kept = np.s_[:1] if trace.mark == "level" else np.s_[:]
    row = {"id": number, "name": trace.name, "colour": trace.colour, "size": trace.size, "opacity": trace.opacity}
    row |= {"x": rounded(trace.x[kept]), "y": rounded(trace.y[kept])}
    row |= {} if trace.to is None else {"to": rounded(trace.to)}
    row |= {"shape": trace.shape} if trace.mark == "point" else {}
    row |= {"estimate": True} if trace.estimate or (trace.name and trace.mark in ("band", "range")) else {}
    return row | ({"names": trace.names} if trace.names else {})
