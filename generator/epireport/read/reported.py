"""Tables whose rows are increments: each holds the events of one period that became known on one day."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from epireport.model.arrivals import Arrivals, Releases
from epireport.model.measures import EVENTS
from epireport.model.series import PlaceData, Series
from epireport.read.calendars.dates import NO_DAY, parse_dates
from epireport.read.calendars.ordinals import as_dates
from epireport.read.faults import FaultReporter, quoted
from epireport.read.questions import Answer
from epireport.read.report_column import is_onset
from epireport.read.source import COUNTS, Source
from epireport.read.table import Table

Figures = Mapping[str, pd.DataFrame]


def with_report_days(rows: pd.DataFrame, table: Table, source: Source, faults: FaultReporter) -> pd.DataFrame:
    """Add the column `reported` to a table's rows, where they are increments.

    Unless the column is declared or headed "reported", it may only say when each row was entered, or date a new
    version of the figure.
    """
    events = [role for role in EVENTS if role in rows]
    if "reported" not in table.columns or not (events or "reported" in source.columns):
        return rows
    heading = table.headings["reported"]
    settled = "reported" in source.columns or heading.casefold() == "reported"
    keys = [column for column in rows if column not in (*COUNTS, "line", "population")]
    if not settled and (source.add_rows or not rows.duplicated(keys).any()):
        return rows
    if not events:
        fix = f"If they are versions of one figure, add {faults.written(columns={'reported': [], 'vintage': heading})}."
        raise faults.error(f"{quoted(heading)} goes with new events, and the table has none. {fix}")
    days, _ = parse_dates(heading, table.columns["reported"], table.lines, source, faults)
    dated = rows.assign(reported=days)
    if not settled and dated.duplicated([*keys, "reported"]).sum() == rows.duplicated(keys).sum():
        return rows
    if (days == NO_DAY).any():
        raise faults.error(f"{quoted(heading)} needs a date on every row.", table.lines[days == NO_DAY])
    if not settled:
        steps = dated.sort_values("reported").groupby(keys, observed=True)[events[0]].diff().dropna()
        own = {"date": table.headings["date"]} if is_onset(table.headings["date"]) else {}
        answers = [
            Answer({"columns": own | {"reported": heading}}, "each row adds the events that became known on that day"),
            Answer({"columns": own | {"vintage": heading}}, "each row is a new version of the whole figure"),
        ]
        problem = f"a place and date has a row for each of several days under {quoted(heading)}."
        raise faults.ask(problem, answers if (steps < 0).mean() > 0.1 else answers[::-1])
    return dated


def with_arrivals(
    figures: Figures, source: Source, build: Callable[[Figures, Source], list[PlaceData]], ids: list[str]
) -> list[PlaceData]:
    """Build the places from the sums over report days, and give their event series the arrivals.

    `ids` are the places' ids by position. A figure that is no count of new events has its latest report.
    """
    if not any("reported" in rows for rows in figures.values()):
        return build(figures, source)
    summed = {role: _over_report_days(rows, role) for role, rows in figures.items()}
    places = build(summed, source.model_copy(update={"omits_zeros": True}))
    events = {role: rows.dropna(subset="value") for role, rows in figures.items() if role in EVENTS}
    calendars = {series.calendar for data in places for role, series in data.series.items() if role in events}
    days, reported = (as_dates(np.concatenate([rows[key] for rows in events.values()])) for key in ("day", "reported"))
    releases = {one: Releases.of(one.ends(one.nearest(days)), reported, one) for one in calendars}
    own = {(ids[int(str(at))], role): part for role, rows in events.items() for at, part in rows.groupby("place")}

    def arrived(series: Series) -> Series:
        if (rows := own.get((series.key.place, series.measure))) is None:
            return series
        calendar, released = series.calendar, releases[series.calendar]
        periods = calendar.ends(calendar.nearest(as_dates(rows["day"].to_numpy())))
        arrivals = Arrivals(periods, as_dates(rows["reported"].to_numpy()), rows["value"].to_numpy(), released)
        zeros = np.zeros(max(series.index(released.lasts[-1].item()) + 1 - len(series), 0))
        return replace(series, values=np.append(series.values, zeros), arrivals=arrivals, true_zeros=True)

    return [replace(data, series={role: arrived(series) for role, series in data.series.items()}) for data in places]


def _over_report_days(rows: pd.DataFrame, role: str) -> pd.DataFrame:
    keys = [column for column in rows if column not in ("reported", "line", "value")]
    groups = rows.sort_values("reported").groupby(keys, observed=True)
    values = groups["value"].sum(min_count=1) if role in EVENTS else groups["value"].last()
    return values.to_frame().assign(line=groups["line"].first()).reset_index()
