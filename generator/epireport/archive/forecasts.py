"""The forecasts of an earlier edition, read back from its `forecasts.csv`."""

import csv
import io
import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import date
from itertools import groupby
from operator import itemgetter

import numpy as np

from epireport.errors import ReportError
from epireport.forecast.model import Forecast
from epireport.model.calendar import Period
from epireport.model.series import SeriesKey
from epireport.model.strata import EVERYONE

COLUMNS = ("section", "place", "model", "measure", "origin", "start", "end", "quantile", "value")


def read_forecasts_csv(
    text: str, diseases: Mapping[str, str], name: str = "forecasts.csv", lengths: Collection[int] | None = None
) -> list[tuple[str, Forecast]]:
    """Return the sections and forecasts that `forecasts_csv` wrote, without their notes. `name` is for error messages.

    The file does not say what was counted, so `diseases` does, by section id. Other sections are left out.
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
            if section not in diseases or (lengths is not None and Period(start, end).days not in lengths):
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
        series_key = SeriesKey(diseases[section], place, EVERYONE, measure)
        forecasts.append((section, Forecast(series_key, model, day, tuple(spans), levels, values)))
    return forecasts
