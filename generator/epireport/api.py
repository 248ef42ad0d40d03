"""epireport from Python: a table's figures, indicators and forecasts as DataFrames."""

import datetime as dt
import io
import os
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, cast, get_args

import pandas as pd

from epireport.analyses.models import DEFAULT, MODELS
from epireport.analyses.settings import Method
from epireport.data_warnings import warning_lines
from epireport.errors import ReportError, suggest
from epireport.exports.data_files import indicators_csv
from epireport.exports.datapackage import field_types
from epireport.exports.forecast_tables import forecasts_csv
from epireport.forecast.model import Forecast
from epireport.model.measures import EVENTS, MEASURES
from epireport.model.series import PlaceData
from epireport.places import known
from epireport.read.feed import Feed
from epireport.read.merge import merge
from epireport.report import gather
from epireport.report.compile import measured
from epireport.report.file_forecasts import forecast_file
from epireport.report.inputs import FILE_SECTION, default_day, future_dates, read_file
from epireport.wording.notes import sentences

Data = pd.DataFrame | str | os.PathLike[str]
Day = dt.date | str | None
DTYPES = {"string": "str", "number": "float64", "integer": "Int64"}


def read_table(data: Data, *, preset: str | None = None, date: Day = None, disease: str | None = None) -> pd.DataFrame:
    """A row for each place and date, in the layout that the other two functions take. NaN is "not reported"."""
    with _as_file(data) as path:
        feed, day = _read(path, preset, disease, date)
        tables = [_place_table(each) for each in merge([feed.at(day)]) if each.series]
        if not tables:
            raise _nothing(path, day)
    table = pd.concat(tables, ignore_index=True)
    order = ("place", "date", *MEASURES, *(f"total_{measure}" for measure in EVENTS), "population")
    return table[[column for column in order if column in table]]


def indicator_table(
    data: Data, *, preset: str | None = None, date: Day = None, method: str | int = "2021", disease: str | None = None
) -> pd.DataFrame:
    """What `epireport indicators` writes: a row for each place."""
    with _as_file(data) as path:
        access = gather.Access(dt.date.today(), cache=path.parent, offline=True)
        project = gather.from_file(path, _day(date), access, preset, disease, _method(method))
        section = measured(project.sections[0], project.config, project.day)
        if section.unavailable:
            raise _nothing(path, project.day)
        _warn(path, (*project.warnings, *warning_lines([section])))
    table = _parsed(indicators_csv([section]), "indicators")
    return table.assign(name=pd.Series([each.place.name for each in section.everyone], dtype="str"))


def forecast_table(
    data: Data,
    *,
    preset: str | None = None,
    date: Day = None,
    model: str = DEFAULT,
    measure: str | None = None,
    method: str | int = "2021",
    disease: str | None = None,
) -> pd.DataFrame:
    """What `epireport forecast` writes. `attrs["notes"]` has each place's cautions, or why it has no forecast."""
    _check("model", model, MODELS)
    if measure is not None:
        _check("measure", measure, EVENTS)
    with _as_file(data) as path:
        feed, day = _read(path, preset, disease, date)
        results = forecast_file(path, feed, day, model, measure, _method(method))
    table = _parsed(forecasts_csv((FILE_SECTION, each) for each in results if isinstance(each, Forecast)), "forecasts")
    notes = {
        each.place: list(sentences(each.notes if isinstance(each, Forecast) else [each.reason])) for each in results
    }
    table.attrs["notes"] = {place: said for place, said in notes.items() if said}
    return table


@contextmanager
def _as_file(data: Data) -> Iterator[Path]:
    """A DataFrame goes through the same reader as a file, and so meets the same checks."""
    if isinstance(data, str | os.PathLike):
        yield Path(data).expanduser()
        return
    if not isinstance(data, pd.DataFrame):
        raise TypeError(f"data must be a path or a DataFrame, not {type(data).__name__}")
    with TemporaryDirectory() as folder:
        path = Path(folder, "DataFrame")
        _flat(data).to_parquet(path, index=False)
        try:
            yield path
        except ReportError as error:
            raise ReportError(_told(path, str(error)), error.status) from None


def _flat(frame: pd.DataFrame) -> pd.DataFrame:
    """The frame with its index as columns, and as text whatever is neither a number nor a time."""
    if isinstance(frame.index, pd.DatetimeIndex) and frame.index.name is None:
        frame = frame.rename_axis("date")
    if levels := [name for name in frame.index.names if name is not None and name not in frame.columns]:
        frame = frame.reset_index(levels)
    frame = frame.set_axis([str(name) for name in frame.columns], axis="columns")
    if len(repeated := frame.columns[frame.columns.duplicated()]):
        raise ReportError(f"The DataFrame has two columns called '{repeated[0]}'. Drop or rename one.")
    frame = frame.infer_objects()
    return frame.astype({name: "str" for name, kind in frame.dtypes.items() if kind.kind not in "iufM"})


def _read(path: Path, preset: str | None, disease: str | None, date: Day) -> tuple[Feed, dt.date]:
    day = _day(date)
    feed = read_file(path, preset, disease)
    _warn(path, (*feed.warnings, *future_dates(feed, dt.date.today(), path)))
    return feed, day or default_day(feed, dt.date.today(), path)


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


def _parsed(text: str, table: str) -> pd.DataFrame:
    types = field_types(table)
    dtypes: Any = {name: DTYPES.get(kind, "str") for name, kind in types.items()}
    frame = pd.read_csv(io.StringIO(text), dtype=dtypes, keep_default_na=False, na_values=[""])
    return frame.astype({name: "datetime64[s]" for name, kind in types.items() if kind == "date"})


def _day(date: Day) -> dt.date | None:
    if date is None:
        return None
    try:
        return dt.datetime.fromisoformat(str(date)).date()
    except ValueError:
        raise ReportError(f"{date!r} is not a date. Write it as in '2021-07-09'.") from None


def _method(method: str | int) -> Method:
    _check("method", str(method), get_args(Method))
    return cast(Method, str(method))


def _check(kind: str, name: str, valid: Collection[str]) -> None:
    if name not in valid:
        raise ReportError(f"There is no {kind} '{name}'. {suggest(str(name), valid)}")


def _nothing(path: Path, day: dt.date) -> ReportError:
    return ReportError(f"{path} has no counts on or before {day}. Give a later date.")


def _warn(path: Path, messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(_told(path, message), stacklevel=3)


def _told(path: Path, message: str) -> str:
    """The message without the name of a temporary file."""
    return message.replace(str(path), "The DataFrame") if path.name == "DataFrame" else message
