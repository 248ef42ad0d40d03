"""epireport from Python: a table's figures, indicators and forecasts as DataFrames."""

import datetime as dt
import math
import os
import warnings
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import cast, get_args

import pandas as pd

from epireport.analyses.alerts.textbook import Request
from epireport.analyses.biocomsc.settings import Method
from epireport.analyses.growth.reproduction import DEFAULT_MODEL
from epireport.analyses.outlook import LEADING_MODEL
from epireport.analyses.registry import models
from epireport.analyses.seasons.settings import ThresholdModel
from epireport.analyses.settings import Settings
from epireport.archive.forecasts import COLUMNS
from epireport.config import source_of
from epireport.data_warnings import warning_lines
from epireport.errors import ReportError, suggest
from epireport.exports import alerts_table, thresholds_table
from epireport.exports.datapackage import field_types
from epireport.exports.figure_tables import INDICATOR_COLUMNS, indicator_rows
from epireport.exports.forecast_tables import forecast_rows
from epireport.exports.growth_tables import GROWTH_COLUMNS, RT_COLUMNS, growth_row, rt_rows
from epireport.exports.strata_table import COLUMNS as STRATA_COLUMNS
from epireport.exports.strata_table import strata_rows
from epireport.forecast.model import Forecast
from epireport.model.diseases import COVID
from epireport.model.measures import EVENTS, FORECASTABLE, MEASURES
from epireport.model.serial_interval import SerialInterval
from epireport.model.series import PlaceData
from epireport.options import Options
from epireport.places import known
from epireport.read.feed import Feed
from epireport.read.merge import merge
from epireport.read.questions import Dialect, Keys
from epireport.read.reader import FRAME, read, read_frame
from epireport.report import file_alerts, gather
from epireport.report.compile import measured
from epireport.report.file_forecasts import forecast_file
from epireport.report.file_growth import RT_MODELS, file_growths
from epireport.report.file_nowcasts import NOWCAST_MODELS, file_nowcasts
from epireport.report.file_project import FILE_SECTION
from epireport.report.file_thresholds import file_thresholds
from epireport.report.inputs import default_day, future_dates
from epireport.report.line_lists import with_lists_counted
from epireport.report.prepare import PreparedSection, prepared
from epireport.report.value import SectionReport
from epireport.wording.notes import sentences

Data = pd.DataFrame | str | os.PathLike[str]
Day = dt.date | str | None
DTYPES = {"string": "str", "number": "float64", "integer": "Int64", "date": "datetime64[s]"}
"""This gives the dtype for each type of the data package's schemas."""


def read_table(
    data: Data, *, preset: str | None = None, date: Day = None, disease: str | None = None, keys: Keys | None = None
) -> pd.DataFrame:
    """Return a row for each place and date, in the layout that the other two functions take. NaN is "not reported".

    For any disease but COVID-19, which a table is otherwise taken to count, a last column names it.
    """
    feed, label, day = _read(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    _warn((*feed.warnings, *future_dates(feed, dt.date.today(), label)))
    tables = [_place_table(place_data) for place_data in merge([feed.at(day)]) if place_data.series]
    if not tables:
        raise _no_counts(label, day)
    table = pd.concat(tables, ignore_index=True)
    order = ("place", "date", *MEASURES, *(f"total_{measure}" for measure in EVENTS), "population")
    table = table[[column for column in order if column in table]]
    return table if feed.disease in (None, COVID) else table.assign(disease=feed.disease)


def indicator_table(
    data: Data,
    *,
    preset: str | None = None,
    date: Day = None,
    method: str | int = "2021",
    disease: str | None = None,
    keys: Keys | None = None,
) -> pd.DataFrame:
    """Return what `epireport indicators` writes: a row for each place."""
    section, cautions = _measured(
        data, Options(preset=preset, disease=disease, keys=keys or {}, method=_method(method)), date
    )
    _warn(cautions)
    return _typed_frame("indicators", INDICATOR_COLUMNS, indicator_rows([section]))


def strata_table(
    data: Data, *, preset: str | None = None, date: Day = None, disease: str | None = None, keys: Keys | None = None
) -> pd.DataFrame:
    """Return the rows of `strata.csv`: each place's figures by age, sex and other groups."""
    section, cautions = _measured(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    _warn(cautions)
    return _typed_frame("strata", STRATA_COLUMNS, strata_rows([section]))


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
    _check("model", model, RT_MODELS)
    section = _prepared(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    found = list(file_growths(section, model, _interval(serial_interval), delay))
    rows = (row for place, growth in found if growth.curve for row in rt_rows(section.id, place.id, growth.curve))
    table = _typed_frame("rt", RT_COLUMNS, rows)
    table.attrs["notes"] = {place.id: list(sentences([growth.no_rt])) for place, growth in found if growth.no_rt}
    return table


def growth_table(
    data: Data, *, preset: str | None = None, date: Day = None, disease: str | None = None, keys: Keys | None = None
) -> pd.DataFrame:
    """Return what `epireport rt --trends` writes: each place's trend, growth rate and doubling time."""
    section = _prepared(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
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
    _check("model", model, file_alerts.MODELS)
    options = Options(preset=preset, disease=disease, keys=keys or {}, atypical=tuple(map(str, atypical)))
    feed, label, day = _read(data, options, date, any_unit=True)
    project = with_lists_counted(gather.from_table([feed], label, replace(options, day=day), dt.date.today()))
    _warn((*feed.warnings, *project.warnings))
    if not (results := list(file_alerts.file_alerts(project, model, Request(_day(since), years, alpha), rules))):
        raise _no_counts(label, day)
    rows = (row for section, place, found in results for row in alerts_table.alert_rows(section, place.id, found))
    table = _typed_frame("alerts", alerts_table.COLUMNS, rows)
    table.attrs["notes"] = {place.id: list(sentences(found.notes)) for _, place, found in results if found.notes}
    return table


def forecast_table(
    data: Data,
    *,
    preset: str | None = None,
    date: Day = None,
    model: str = LEADING_MODEL,
    measure: str | None = None,
    method: str | int = "2021",
    disease: str | None = None,
    keys: Keys | None = None,
) -> pd.DataFrame:
    """Return what `epireport forecast` writes.

    `attrs["notes"]` has each place's cautions, or why it has no forecast.
    """
    _check("model", model, models())
    if measure is not None:
        _check("measure", measure, FORECASTABLE)
    feed, label, day = _read(data, Options(preset=preset, disease=disease, keys=keys or {}), date, any_unit=True)
    _warn((*feed.warnings, *future_dates(feed, dt.date.today(), label)))
    results = forecast_file(label, feed, day, model, measure, Settings(method=_method(method)))
    forecasts = ((FILE_SECTION, result) for result in results if isinstance(result, Forecast))
    table = _typed_frame("forecasts", COLUMNS, forecast_rows(forecasts))
    notes = {result.place: result.notes if isinstance(result, Forecast) else (result.reason,) for result in results}
    table.attrs["notes"] = {place: list(sentences(own)) for place, own in notes.items() if own}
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
    _check("model", model, NOWCAST_MODELS)
    section = _prepared(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    results = file_nowcasts(section, model, measure)
    nowcasts = ((section.id, result) for result in results if isinstance(result, Forecast))
    table = _typed_frame("nowcasts", COLUMNS, forecast_rows(nowcasts))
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
        _check("model", model, get_args(ThresholdModel))
    options = Options(preset=preset, disease=disease, keys=keys or {}, atypical=tuple(map(str, atypical)))
    section = _prepared(data, options, date)
    results = file_thresholds(section, model)
    rows = (thresholds_table.threshold_row(section.id, place.id, found) for place, found in results)
    table = _typed_frame("thresholds", thresholds_table.COLUMNS, rows)
    table.attrs["notes"] = {place.id: list(sentences(found.notes)) for place, found in results if found.notes}
    return table


def _read(data: Data, options: Options, date: Day, any_unit: bool = False) -> tuple[Feed, str, dt.date]:
    """Give the table as a feed, what messages call it, and the last day to be seen."""
    day, source = _day(date), source_of(options.source_keys, "keys")
    if isinstance(data, pd.DataFrame):
        feed, label = read_frame(data, source, any_unit), FRAME
    elif isinstance(data, str | os.PathLike):
        path = Path(data).expanduser()
        feed, label = read(path, source, dialect=Dialect.PYTHON, any_unit=any_unit), str(path)
    else:
        raise TypeError(f"data must be a path or a DataFrame, not {type(data).__name__}")
    return feed, label, day or default_day(feed, dt.date.today(), label)


def _measured(data: Data, options: Options, date: Day) -> tuple[SectionReport, tuple[str, ...]]:
    """Give the table as a section with its indicators, and the warnings on it."""
    feed, label, day = _read(data, options, date)
    project = with_lists_counted(gather.from_table([feed], label, replace(options, day=day), dt.date.today()))
    section = measured(project.sections[0], project.config, day)
    if section.unavailable:
        raise _no_counts(label, day)
    return section, (*project.warnings, *warning_lines([section]))


def _prepared(data: Data, options: Options, date: Day) -> PreparedSection:
    """Give the table as a section on which no analysis has run, and warn of its faults."""
    feed, label, day = _read(data, options, date, any_unit=True)
    project = with_lists_counted(gather.from_table([feed], label, replace(options, day=day), dt.date.today()))
    section = prepared(project.sections[0], project.config, day)
    if not any(place.lead for place in section.places):
        raise _no_counts(label, day)
    _warn((*feed.warnings, *project.warnings))
    return section


def _place_table(data: PlaceData) -> pd.DataFrame:
    columns = {}
    for measure, series in data.series.items():
        days = pd.DatetimeIndex(series.dates, name="date").as_unit("s")
        columns[measure] = pd.Series(series.values, days)
        if measure in EVENTS:
            columns[f"total_{measure}"] = pd.Series(series.cumulative, days).where(columns[measure].notna())
    place = data.place
    table = pd.DataFrame(columns).reset_index()
    return table.assign(place=place.id if known(place.id) else place.name, population=float(place.population or "nan"))


def _typed_frame(table: str, columns: Sequence[str], rows: Iterable[tuple[object, ...]]) -> pd.DataFrame:
    """Give a data file's rows the dtypes of its schema. What the file leaves empty is missing."""
    frame = pd.DataFrame(list(rows), columns=list(columns), dtype=object)
    types = field_types(table)
    return frame.mask(frame.isin(["", math.inf, -math.inf])).astype({name: DTYPES[types[name]] for name in columns})


def _day(date: Day) -> dt.date | None:
    if date is None:
        return None
    try:
        return dt.datetime.fromisoformat(str(date)).date()
    except ValueError:
        raise ReportError(f"{date!r} is not a date. Write it as in '2021-07-09'.") from None


def _interval(figures: tuple[float, float] | None) -> SerialInterval | None:
    try:
        return None if figures is None else SerialInterval(float(figures[0]), float(figures[1]))
    except (ValueError, TypeError, IndexError) as error:
        raise ReportError(f"serial_interval is a mean and an sd in days, as in (4.7, 2.9): {error}.") from None


def _method(method: str | int) -> Method:
    _check("method", str(method), get_args(Method))
    return cast(Method, str(method))


def _check(kind: str, name: str, valid: Collection[str]) -> None:
    if name not in valid:
        raise ReportError(f"There is no {kind} '{name}'. {suggest(str(name), valid)}")


def _no_counts(label: str, day: dt.date) -> ReportError:
    return ReportError(f"{label} has no counts on or before {day}. Give a later date.")


def _warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)
