"""What the API's functions share: reading their arguments, and giving their results."""

import datetime as dt
import math
import os
import warnings
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from epireport.config import source_of
from epireport.errors import ReportError, suggest
from epireport.exports.datapackage import field_types
from epireport.options import Options
from epireport.read.feed import Feed
from epireport.read.questions import Dialect
from epireport.read.reader import FRAME, read, read_frame
from epireport.report import gather
from epireport.report.inputs import default_day
from epireport.report.line_lists import with_lists_counted
from epireport.report.prepare import PreparedSection, prepared

Data = pd.DataFrame | str | os.PathLike[str]
Day = dt.date | str | None
DTYPES = {"string": "str", "number": "float64", "integer": "Int64", "date": "datetime64[s]"}
"""This gives the dtype for each type of the data package's schemas."""


def read_feed(data: Data, options: Options, date: Day, any_unit: bool = False) -> tuple[Feed, str, dt.date]:
    """Give the table as a feed, what messages call it, and the last day to be seen."""
    day, source = day_of(date), source_of(options.source_keys, "keys")
    if isinstance(data, pd.DataFrame):
        feed, label = read_frame(data, source, any_unit), FRAME
    elif isinstance(data, str | os.PathLike):
        path = Path(data).expanduser()
        feed, label = read(path, source, dialect=Dialect.PYTHON, any_unit=any_unit), str(path)
    else:
        raise TypeError(f"data must be a path or a DataFrame, not {type(data).__name__}")
    return feed, label, day or default_day(feed, dt.date.today(), label)


def read_project(data: Data, options: Options, date: Day) -> tuple[gather.Project, str]:
    """Give the table as a project of one section, and what messages call it. Its faults are among its warnings."""
    feed, label, day = read_feed(data, options, date, any_unit=True)
    project = with_lists_counted(gather.from_table([feed], label, replace(options, day=day), dt.date.today()))
    return replace(project, warnings=(*feed.warnings, *project.warnings)), label


def prepared_section(data: Data, options: Options, date: Day) -> PreparedSection:
    """Give the table as a section on which no analysis has run, and warn of its faults."""
    project, label = read_project(data, options, date)
    section = prepared(project.sections[0], project.config, project.day)
    if not any(place.lead for place in section.places):
        raise no_counts(label, project.day)
    warn(project.warnings)
    return section


def typed_frame(table: str, columns: Sequence[str], rows: Iterable[tuple[object, ...]]) -> pd.DataFrame:
    """Give a data file's rows the dtypes of its schema. What the file leaves empty is missing."""
    frame = pd.DataFrame(list(rows), columns=list(columns), dtype=object)
    types = field_types(table)
    return frame.mask(frame.isin(["", math.inf, -math.inf])).astype({name: DTYPES[types[name]] for name in columns})


def day_of(date: Day) -> dt.date | None:
    if date is None:
        return None
    try:
        return dt.datetime.fromisoformat(str(date)).date()
    except ValueError:
        raise ReportError(f"{date!r} is not a date. Write it as in '2021-07-09'.") from None


def check_choice(kind: str, name: str, valid: Collection[str]) -> None:
    if name not in valid:
        raise ReportError(f"There is no {kind} '{name}'. {suggest(str(name), valid)}")


def no_counts(label: str, day: dt.date) -> ReportError:
    return ReportError(f"{label} has no counts on or before {day}. Give a later date.")


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)
