"""A table's figures, indicators and forecasts as DataFrames."""

import datetime as dt
from dataclasses import replace
from typing import cast, get_args

import pandas as pd

from epireport.analyses.biocomsc.settings import Method
from epireport.analyses.outlook import LEADING_MODEL
from epireport.analyses.registry import models
from epireport.analyses.settings import Settings
from epireport.api.arguments import (
    Data,
    Day,
    check_choice,
    no_counts,
    read_feed,
    typed_frame,
    warn,
)
from epireport.archive.forecasts import COLUMNS
from epireport.data_warnings import warning_lines
from epireport.exports.figure_tables import INDICATOR_COLUMNS, indicator_rows
from epireport.exports.forecast_tables import forecast_rows
from epireport.exports.strata_table import COLUMNS as STRATA_COLUMNS
from epireport.exports.strata_table import strata_rows
from epireport.forecast.model import Forecast
from epireport.model.diseases import COVID
from epireport.model.measures import EVENTS, FORECASTABLE, MEASURES
from epireport.model.series import PlaceData
from epireport.options import Options
from epireport.places import known
from epireport.read.merge import merge
from epireport.read.questions import Keys
from epireport.report import gather
from epireport.report.compile import measured
from epireport.report.file_forecasts import forecast_file
from epireport.report.file_project import FILE_SECTION
from epireport.report.inputs import future_dates
from epireport.report.line_lists import with_lists_counted
from epireport.report.value import SectionReport
from epireport.wording.notes import sentences


def read_table(
    data: Data, *, preset: str | None = None, date: Day = None, disease: str | None = None, keys: Keys | None = None
) -> pd.DataFrame:
    """Return a row for each place and date, in the layout that the other two functions take. NaN is "not reported".

    For any disease but COVID-19, which a table is otherwise taken to count, a last column names it.
    """
    feed, label, day = read_feed(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    warn((*feed.warnings, *future_dates(feed, dt.date.today(), label)))
    tables = [_place_table(place_data) for place_data in merge([feed.at(day)]) if place_data.series]
    if not tables:
        raise no_counts(label, day)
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
    warn(cautions)
    return typed_frame("indicators", INDICATOR_COLUMNS, indicator_rows([section]))


def strata_table(
    data: Data, *, preset: str | None = None, date: Day = None, disease: str | None = None, keys: Keys | None = None
) -> pd.DataFrame:
    """Return the rows of `strata.csv`: each place's figures by age, sex and other groups."""
    section, cautions = _measured(data, Options(preset=preset, disease=disease, keys=keys or {}), date)
    warn(cautions)
    return typed_frame("strata", STRATA_COLUMNS, strata_rows([section]))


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
    check_choice("model", model, models())
    if measure is not None:
        check_choice("measure", measure, FORECASTABLE)
    feed, label, day = read_feed(data, Options(preset=preset, disease=disease, keys=keys or {}), date, any_unit=True)
    warn((*feed.warnings, *future_dates(feed, dt.date.today(), label)))
    results = forecast_file(label, feed, day, model, measure, Settings(method=_method(method)))
    forecasts = ((FILE_SECTION, result) for result in results if isinstance(result, Forecast))
    table = typed_frame("forecasts", COLUMNS, forecast_rows(forecasts))
    notes = {result.place: result.notes if isinstance(result, Forecast) else (result.reason,) for result in results}
    table.attrs["notes"] = {place: list(sentences(own)) for place, own in notes.items() if own}
    return table


def _measured(data: Data, options: Options, date: Day) -> tuple[SectionReport, tuple[str, ...]]:
    """Give the table as a section with its indicators, and the warnings on it."""
    feed, label, day = read_feed(data, options, date)
    project = with_lists_counted(gather.from_table([feed], label, replace(options, day=day), dt.date.today()))
    section = measured(project.sections[0], project.config, day)
    if section.unavailable:
        raise no_counts(label, day)
    return section, (*project.warnings, *warning_lines([section]))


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


def _method(method: str | int) -> Method:
    check_choice("method", str(method), get_args(Method))
    return cast(Method, str(method))
