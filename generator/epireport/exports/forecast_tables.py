"""Forecasts as tables: `forecasts.csv`, and the hubverse model-output format."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from epireport.archive.forecasts import COLUMNS
from epireport.forecast.model import Forecast
from epireport.model.calendar import Period
from epireport.model.measures import MEASURES

HUBVERSE_COLUMNS = (
    *("reference_date", "target", "horizon", "target_end_date"),
    *("location", "output_type", "output_type_id", "value"),
)


def forecasts_csv(rows: Iterable[tuple[str, Forecast]]) -> str:
    """One line for each quantile of each window of each forecast, with the id of the forecast's section."""
    lines = [_line(COLUMNS)]
    for section, made in rows:
        head = _line((section, made.place, made.model, made.measure, made.origin))
        for (start, end), cells in _windows(made):
            lead = f"{head},{start},{end},"
            lines += [lead + cell for cell in cells]
    return "\n".join(lines) + "\n"


def hubverse_csv(forecasts: Iterable[Forecast]) -> str:
    """The whole weeks of one model's forecasts. The reference date is the origin, and horizon 1 the week after it."""
    lines = [_line(HUBVERSE_COLUMNS)]
    for made in forecasts:
        target = MEASURES[made.measure].hub_target or f"wk inc {made.measure}"
        for window, cells in _windows(made):
            if horizon := window.week_number(made.origin):
                lead = _line((made.origin, target, horizon, window.last, made.place, "quantile"))
                lines += [f"{lead},{cell}" for cell in cells]
    return "\n".join(lines) + "\n"


def _windows(made: Forecast) -> Iterator[tuple[Period, list[str]]]:
    """Each window with its 'level,value' cells. Values keep three decimals at most."""
    levels = [f"{level:g}" for level in made.levels]
    for window, values in zip(made.windows, made.values.tolist(), strict=True):
        numbers = (f"{value:.3f}".rstrip("0").rstrip(".") for value in values)
        yield window, [f"{level},{number}" for level, number in zip(levels, numbers, strict=True)]


def _line(cells: Sequence[object]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(cells)
    return text.getvalue().removesuffix("\r\n")
