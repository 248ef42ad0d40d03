"""Forecasts as tables: `forecasts.csv`, and the hubverse model-output format."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from epireport.archive.forecasts import COLUMNS
from epireport.forecast.model import Forecast
from epireport.model.measures import MEASURES

DECIMALS = 3
HUBVERSE_COLUMNS = (
    *("reference_date", "target", "horizon", "target_end_date"),
    *("location", "output_type", "output_type_id", "value"),
)


def forecast_rows(forecasts: Iterable[tuple[str, Forecast]]) -> Iterator[tuple[object, ...]]:
    """Give the rows of `forecasts.csv` as values. Each forecast comes with the id of its section."""
    for cells, levels, values in _window_rows(forecasts):
        yield from ((*cells, level, round(value, DECIMALS)) for level, value in zip(levels, values, strict=True))


def forecasts_csv(forecasts: Iterable[tuple[str, Forecast]]) -> str:
    """Write `forecast_rows` as text. There can be millions, so the cells that they share are written once."""
    lines = [_line(COLUMNS)]
    for cells, levels, values in _window_rows(forecasts):
        lines += _quantile_lines(cells, levels, values)
    return "\n".join(lines) + "\n"


def hubverse_csv(forecasts: Iterable[Forecast]) -> str:
    """Return the whole weeks of one model's forecasts.

    The reference date is the origin, and horizon 1 the week after it.
    """
    lines = [_line(HUBVERSE_COLUMNS)]
    for forecast in forecasts:
        target = MEASURES[forecast.measure].hub_target or f"wk inc {forecast.measure}"
        for window, values in zip(forecast.windows, forecast.values.tolist(), strict=True):
            if horizon := window.week_number(forecast.origin):
                cells = (forecast.origin, target, horizon, window.last, forecast.place, "quantile")
                lines += _quantile_lines(cells, forecast.levels, values)
    return "\n".join(lines) + "\n"


def _window_rows(
    forecasts: Iterable[tuple[str, Forecast]],
) -> Iterator[tuple[tuple[object, ...], tuple[float, ...], list[float]]]:
    """Give for each window the cells that its rows share, then each row's level, and each row's value."""
    for section, forecast in forecasts:
        cells = (section, forecast.place, forecast.model, forecast.measure, forecast.origin)
        for window, values in zip(forecast.windows, forecast.values.tolist(), strict=True):
            yield (*cells, *window), forecast.levels, values


def _quantile_lines(cells: Sequence[object], levels: tuple[float, ...], values: Sequence[float]) -> list[str]:
    shared = _line(cells)
    numbers = (f"{value:.{DECIMALS}f}".rstrip("0").rstrip(".") for value in values)
    return [f"{shared},{level},{number}" for level, number in zip(_level_texts(levels), numbers, strict=True)]


@cache
def _level_texts(levels: tuple[float, ...]) -> list[str]:
    return [f"{level:g}" for level in levels]


def _line(cells: Sequence[object]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(cells)
    return text.getvalue().removesuffix("\r\n")
