"""The rows of one round, checked against all that the hub requires of them."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from epireport.errors import ReportError, suggest
from epireport.exports.hubs import locations, values
from epireport.exports.hubs.rounds import END_COLUMNS, HORIZON, Round
from epireport.exports.hubs.tasks import NOT_APPLICABLE, question, some
from epireport.forecast.model import Forecast
from epireport.model.arrays import Floats
from epireport.model.series import PlaceData

OUTPUT_COLUMNS = ("output_type", "output_type_id", "value")
EVERYONE = ("all", "overall", "total", "all ages", "0-130", "00+")
"""The values by which hubs mean the whole population, in a task id such as `age_group`."""


@dataclass
class Submission:
    columns: list[str]
    rows: list[dict[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Why the hub would refuse these rows."""


def submission(
    round: Round, forecasts: Sequence[Forecast], places: Sequence[PlaceData], chosen: Mapping[str, str]
) -> Submission:
    """`places` are the data behind the forecasts, and `chosen` the user's values for other task ids."""
    target, task = round.target, round.target.task
    made = Submission([*target.rounds.columns, *OUTPUT_COLUMNS])
    place_column, end_column = task.column(locations.COLUMNS), task.column(END_COLUMNS)
    if not end_column and not task.values(HORIZON).allowed:
        raise ReportError(f"The hub's '{target.name}' has neither horizons nor end dates to tell its weeks apart.")
    shared = {**target.metadata.cells, **({round.date_column: str(round.day)} if round.date_column else {})}
    shared |= _other_ids(round, {*shared, place_column, end_column, HORIZON}, chosen)
    made.warnings += _other_files(round, shared)

    by_id = {data.place.id: data for data in places}
    codes = _codes(task.values(place_column).allowed, [by_id[forecast.place] for forecast in forecasts])
    listed = [forecast for forecast in forecasts if forecast.place in codes]
    written, lacking, short = set(), {}, []
    for forecast in listed:
        weeks = _weeks(round, forecast, by_id[forecast.place], made)
        if missing := _missing(round, weeks):
            lacking[codes[forecast.place]] = missing
            continue
        wanted = values.outputs(target, forecast.levels)
        short += [codes[forecast.place]] if weeks and forecast.origin < round.data_end else []
        for end, week in weeks.items():
            written.add(codes[forecast.place])
            own = {place_column: codes[forecast.place], end_column: str(end)}
            own[HORIZON if task.values(HORIZON).allowed else None] = str(round.horizon(end))
            ids = shared | {column: cell for column, cell in own.items() if column}
            for output in values.cells(target, wanted, forecast.levels, week):
                made.rows.append(ids | dict(zip(OUTPUT_COLUMNS, output, strict=True)))

    if unlisted := [forecast.place for forecast in forecasts if forecast.place not in codes]:
        made.warnings.append(f"The hub does not list {some(unlisted)}, so they are left out.")
    if short:
        made.warnings.append(
            f"The data of {some(short)} end before {round.data_end}, so the last horizons are missing."
        )
    if lacking:
        needed = some(name for missing in lacking.values() for name in missing)
        sentence = f"The hub requires {needed}, which the forecast does not reach for {some(lacking)}."
        (made.warnings if written else made.faults).append(f"{sentence} They are left out." if written else sentence)
    absent = [code for code in task.values(place_column).allowed if code not in written]
    if required := [code for code in absent if code in task.values(place_column).required]:
        made.faults.append(f"The hub requires the locations {some(required)}, which have no forecast for the round.")
    elif not written and not lacking:
        made.faults.append(f"No forecast reaches a week that the hub lists for the round of {round.id}.")
    elif absent and written:
        made.warnings.append(f"There is no forecast for the hub's optional locations {some(absent)}.")
    return made


def submissions_csv(made: Sequence[Submission]) -> str:
    text = io.StringIO()
    columns = list(dict.fromkeys(column for part in made for column in part.columns))
    writer = csv.DictWriter(text, columns, restval=NOT_APPLICABLE, lineterminator="\n")
    writer.writeheader()
    writer.writerows(row for part in made for row in part.rows)
    return text.getvalue()


def _codes(listed: Sequence[str], places: Sequence[PlaceData]) -> dict[str, str]:
    ids = [data.place.id for data in places]
    if not listed:
        if len(ids) > 1:
            raise ReportError(f"The hub has no task id for the location, so it takes one place, not {some(ids)}.")
        return dict.fromkeys(ids, "")
    if codes := locations.location_codes(listed, [data.place for data in places]):
        return codes
    raise ReportError(f"The hub lists none of the places {some(ids)}. Its locations are {some(listed)}.")


def _weeks(round: Round, forecast: Forecast, data: PlaceData, made: Submission) -> dict[date, Floats]:
    """The quantiles of each week that the hub takes, by its last day. A reported week is given only if required."""
    task, series = round.target.task, data.series[forecast.measure]
    if forecast.origin.weekday() != round.weeks.last_weekday:
        return {}
    weeks = {week.last: forecast.values[forecast.windows.index(week)] for week in forecast.weeks}
    for end in _required(round).values():
        if end <= forecast.origin and (past := values.past_week(series, end, forecast.levels)) is not None:
            weeks[end] = past
            warning = f"Where nothing is known of late reports, horizon {round.horizon(end)} is the figure as reported."
            made.warnings += [warning] if past[0] == past[-1] and warning not in made.warnings else []
    horizons, ends = task.values(HORIZON).allowed, task.values(task.column(END_COLUMNS)).allowed
    return {
        end: weeks[end]
        for end in sorted(weeks)
        if (not horizons or str(round.horizon(end)) in horizons) and (not ends or str(end) in ends)
    }


def _required(round: Round) -> dict[str, date]:
    """The last day of each week that the hub requires, by what a message calls it."""
    task = round.target.task
    horizons = task.values(HORIZON).required
    if horizons:
        return {f"horizon {number}": round.weeks.end(round.week_zero + int(number)) for number in horizons}
    ends = () if task.values(HORIZON).allowed else task.values(task.column(END_COLUMNS)).required
    return {f"the week to {end}": date.fromisoformat(end) for end in ends}


def _missing(round: Round, weeks: Mapping[date, Floats]) -> list[str]:
    return [name for name, end in _required(round).items() if end not in weeks]


def _other_ids(round: Round, settled: Iterable[str | None], chosen: Mapping[str, str]) -> dict[str, str]:
    """The value of each further task id: the user's, the only one, or the one that means everyone."""
    others = {id: held.allowed for id, held in round.target.task.task_ids.items() if held.allowed and id not in settled}
    for id, value in chosen.items():
        if id not in others:
            raise ReportError(f"The hub has no task id '{id}' that is left to choose. {suggest(id, others)}")
        if value not in others[id]:
            raise ReportError(f"The hub has no {id} '{value}'. {suggest(value, others[id])}")
    found = dict(chosen)
    for id, allowed in others.items():
        if id not in found:
            whole = [value for value in allowed if value.lower() in EVERYONE]
            if len(whole) != 1 and (len(allowed) > 1 or id.startswith("age")):
                answers = [(["--task", f"{id}={value}"], "if the figures are of this") for value in allowed]
                raise question(f"The hub's rows each name their {id}.", answers)
            found[id] = (whole or allowed)[0]
    return found


def _other_files(round: Round, shared: Mapping[str, str]) -> list[str]:
    """Warnings of required rows that are of other figures, such as another target's, and so need a run of their own."""
    task, free = round.target.task, {round.date_column, *END_COLUMNS}
    needed = [
        f"{id} '{value}'"
        for id, own in shared.items()
        for value in task.values(id).required
        if value != own and id not in free
    ]
    # A task with no required value for one of its ids can be left out whole.
    for other in round.target.rounds.model_tasks:
        held = [listed for id, listed in other.task_ids.items() if listed.allowed and id not in free]
        needs_output = any(type.is_needed for type in other.output_type.values())
        if other is not task and needs_output and all(listed.required for listed in held):
            needed += [f"target '{metadata.target_id}'" for metadata in other.target_metadata]
    return [f"The hub also requires {some(needed)}. Add those rows before you submit."] if needed else []
