"""Growth, alerts, nowcasts and seasonal thresholds as DataFrames."""

from collections.abc import Sequence
from typing import get_args

import pandas as pd

from epireport.analyses.alerts.textbook import Request
from epireport.analyses.growth.reproduction import DEFAULT_MODEL
from epireport.analyses.seasons.settings import ThresholdModel
from epireport.api.arguments import (
    DTYPES,
    Data,
    Day,
    check_choice,
    day_of,
    no_counts,
    prepared_section,
    read_project,
    typed_frame,
    warn,
)
from epireport.archive.forecasts import COLUMNS
from epireport.errors import ReportError
from epireport.exports import alerts_table, thresholds_table
from epireport.exports.forecast_tables import forecast_rows
from epireport.exports.growth_tables import GROWTH_COLUMNS, RT_COLUMNS, growth_row, rt_rows
from epireport.forecast.model import Forecast
from epireport.model.serial_interval import SerialInterval
from epireport.options import Options
from epireport.read.questions import Keys
from epireport.report import file_alerts
from epireport.report.file_growth import RT_MODELS, file_growths
from epireport.report.file_nowcasts import NOWCAST_MODELS, file_nowcasts
from epireport.report.file_thresholds import file_thresholds
from epireport.wording.notes import sentences


def rt_table(
    data: Data,
    *,
    preset: str | None = None,
    date: Day = None,
    disease: str | None = None,
    serial_interval: tuple[float, float] | None = None,
    model: str = DEFAULT_MODEL,
    delay: int | None = None,
    keys: Keys | None = None,
) -> pd.DataFrame:
    """Return the rows of `rt.csv`. `attrs["notes"]` says why a place has none, or no current one."""
    check_choice("model", model, RT_MODELS)
    section = prepared_section(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    found = list(file_growths(section, model, _interval(serial_interval), delay))
    rows = (row for place, growth in found if growth.curve for row in rt_rows(section.id, place.id, growth.curve))
    table = typed_frame("rt", RT_COLUMNS, rows)
    table.attrs["notes"] = {place.id: list(sentences([growth.no_rt])) for place, growth in found if growth.no_rt}
    return table


def growth_table(
    data: Data, *, preset: str | None = None, date: Day = None, disease: str | None = None, keys: Keys | None = None
) -> pd.DataFrame:
    """Return what `epireport rt --trends` writes: each place's trend, growth rate and doubling time."""
    section = prepared_section(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    found = file_growths(section, DEFAULT_MODEL, None, None)
    rows = [growth_row(section.id, place.id, growth.trend) for place, growth in found if growth.trend]
    table = pd.DataFrame(rows, columns=list(GROWTH_COLUMNS))
    return table.astype({name: DTYPES[kind] for name, kind in GROWTH_COLUMNS.items()})


def alert_table(
    data: Data,
    *,
    preset: str | None = None,
    date: Day = None,
    model: str = file_alerts.DEFAULT_MODEL,
    since: Day = None,
    years: int = Request().years,
    alpha: float | None = None,
    atypical: Sequence[str | int] = (),
    rules: Sequence[str] = (),
    disease: str | None = None,
    keys: Keys | None = None,
) -> pd.DataFrame:
    """Return what `epireport alerts` writes. `attrs["notes"]` says why a place was not tested."""
    check_choice("model", model, file_alerts.MODELS)
    options = Options(preset=preset, disease=disease, keys=keys or {}, atypical=tuple(map(str, atypical)))
    project, label = read_project(data, options, date)
    warn(project.warnings)
    if not (results := list(file_alerts.file_alerts(project, model, Request(day_of(since), years, alpha), rules))):
        raise no_counts(label, project.day)
    rows = (row for section, place, found in results for row in alerts_table.alert_rows(section, place.id, found))
    table = typed_frame("alerts", alerts_table.COLUMNS, rows)
    table.attrs["notes"] = {place.id: list(sentences(found.notes)) for _, place, found in results if found.notes}
    return table


def nowcast_table(
    data: Data,
    *,
    preset: str | None = None,
    date: Day = None,
    model: str = NOWCAST_MODELS[0],
    measure: str | None = None,
    disease: str | None = None,
    keys: Keys | None = None,
) -> pd.DataFrame:
    """Return what `epireport nowcast` writes. `attrs["notes"]` says why a place has no nowcast."""
    check_choice("model", model, NOWCAST_MODELS)
    section = prepared_section(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    results = file_nowcasts(section, model, measure)
    nowcasts = ((section.id, result) for result in results if isinstance(result, Forecast))
    table = typed_frame("nowcasts", COLUMNS, forecast_rows(nowcasts))
    lacking = (result for result in results if not isinstance(result, Forecast))
    table.attrs["notes"] = {result.place: list(sentences([result.reason])) for result in lacking}
    return table


def threshold_table(
    data: Data,
    *,
    preset: str | None = None,
    date: Day = None,
    model: ThresholdModel | None = None,
    atypical: Sequence[str | int] = (),
    disease: str | None = None,
    keys: Keys | None = None,
) -> pd.DataFrame:
    """Return what `epireport thresholds` writes. `attrs["notes"]` has each place's cautions, or why it has none."""
    if model is not None:
        check_choice("model", model, get_args(ThresholdModel))
    options = Options(preset=preset, disease=disease, keys=keys or {}, atypical=tuple(map(str, atypical)))
    section = prepared_section(data, options, date)
    results = file_thresholds(section, model)
    rows = (thresholds_table.threshold_row(section.id, place.id, found) for place, found in results)
    table = typed_frame("thresholds", thresholds_table.COLUMNS, rows)
    table.attrs["notes"] = {place.id: list(sentences(found.notes)) for place, found in results if found.notes}
    return table


def _interval(figures: tuple[float, float] | None) -> SerialInterval | None:
    try:
        return None if figures is None else SerialInterval(float(figures[0]), float(figures[1]))
    except (ValueError, TypeError, IndexError) as error:
        raise ReportError(f"serial_interval is a mean and an sd in days, as in (4.7, 2.9): {error}.") from None
