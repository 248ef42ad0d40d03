"""Forecasts as tables: `forecasts.csv`, and the hubverse model-output format."""

import csv
import io
import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import groupby
from operator import itemgetter

import numpy as np

from epireport.errors import ReportError
from epireport.forecast.model import Forecast
from epireport.model.calendar import Period
from epireport.model.diseases import COVID
from epireport.model.measures import MEASURES
from epireport.model.series import EVERYONE, SeriesKey

COLUMNS = ("section", "place", "model", "measure", "origin", "start", "end", "quantile", "value")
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


def read_forecasts_csv(
    text: str, name: str = "forecasts.csv", lengths: Collection[int] | None = None, diseases: Mapping[str, str] = {}
) -> list[tuple[str, Forecast]]:
    """The sections and forecasts that `forecasts_csv` wrote, without their notes. `name` is for error messages.

    `diseases` gives each section's disease.
    With `lengths`, only windows of so many days are read: a build goes through millions of rows.
    """
    reader = csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline=""))
    found: dict[tuple[str, str, str, str, date], dict[Period, dict[float, float]]]
    found = defaultdict(lambda: defaultdict(dict))
    mend = "Restore the file from the archive, or rebuild that edition."
    try:
        header = next(reader, [])
        if missing := [column for column in COLUMNS if column not in header]:
            raise ReportError(f"{name}, line 1: the column '{missing[0]}' is missing. {mend}")
        *key, level_at, value_at = (header.index(column) for column in COLUMNS)
        for (section, place, model, measure, *days), rows in groupby(filter(None, reader), itemgetter(*key)):
            origin, start, end = map(date.fromisoformat, days)
            if lengths is not None and (end - start).days + 1 not in lengths:
                continue
            quantiles = found[section, place, model, measure, origin][Period(start, end)]
            for row in rows:
                level, value = float(row[level_at]), float(row[value_at])
                if not (0 < level < 1 and math.isfinite(value)):
                    raise ValueError
                quantiles[level] = value
    except (ValueError, IndexError, csv.Error):
        raise ReportError(f"{name}, line {reader.line_num}: this is not a row of a forecast. {mend}") from None

    forecasts = []
    for (section, place, model, measure, day), spans in found.items():
        levels = tuple(sorted({level for quantiles in spans.values() for level in quantiles}))
        if 0.5 not in levels or any(len(quantiles) < len(levels) for quantiles in spans.values()):
            raise ReportError(f"{name}: the {model} forecast of {measure} in {place} lacks some quantiles. {mend}")
        values = np.array([[quantiles[level] for level in levels] for quantiles in spans.values()])
        forecasts.append(
            (
                section,
                Forecast(
                    SeriesKey(diseases.get(section, COVID), place, EVERYONE, measure),
                    model,
                    day,
                    tuple(spans),
                    levels,
                    values,
                ),
            )
        )
    return forecasts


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
