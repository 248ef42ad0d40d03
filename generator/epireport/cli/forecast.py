"""The `forecast` and `backtest` commands."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from epireport.cli.flags import DAY, Disease, File, Method, MethodName, Preset, Set, options
from epireport.cli.hub import HubTasks, RoundId, TargetName, TaskIds, every_round, hub_for, one_round
from epireport.errors import ReportError, suggest
from epireport.model.measures import FORECASTABLE

if TYPE_CHECKING:
    from epireport.analyses.settings import Settings
    from epireport.forecast.model import Forecast
    from epireport.forecast.scores import Summary
    from epireport.read.feed import Feed


class Format(StrEnum):
    CSV = "csv"
    HUBVERSE = "hubverse"


ModelName = Annotated[str, typer.Option("--model", help="ensemble, baseline, gompertz, ubrisk or ipc.")]
Measure = Annotated[
    str | None,
    typer.Option(
        help=f"{', '.join(FORECASTABLE[:-1])} or {FORECASTABLE[-1]}.", show_default="the first of these in FILE"
    ),
]
Layout = Annotated[
    Format | None,
    typer.Option("--format", help="forecasts.csv, or the hubverse model-output format.", show_default="csv"),
]


def forecast(
    file: File,
    preset: Preset = None,
    day: Annotated[
        datetime | None,
        typer.Option("--date", formats=DAY, help="Ignore later data.", show_default="the last day in FILE"),
    ] = None,
    model: ModelName = "ensemble",
    measure: Measure = None,
    method: Method = None,
    disease: Disease = None,
    settings: Set = None,
    layout: Layout = None,
    tasks: HubTasks = None,
    target: TargetName = None,
    round_id: RoundId = None,
    task_ids: TaskIds = None,
) -> None:
    """Write forecasts for every place in FILE to standard output."""
    from epireport.forecast.model import Forecast
    from epireport.quality.verdicts import has_stopped
    from epireport.report.file_forecasts import forecast_file, places_to_forecast
    from epireport.report.inputs import default_day
    from epireport.wording.notes import sentence as worded

    _check_names(model, measure)
    _check_hub_flags(tasks, layout, target, round_id, task_ids)
    feed = _read(file, preset, disease, settings)
    until = day.date() if day else default_day(feed, date.today(), file)
    hub = hub_for(tasks, feed, until, measure, target, task_ids) if tasks else None
    results = forecast_file(file, feed, until, model, hub.measure if hub else measure, _settings(method))
    for result in results:
        sentences = (
            list(map(worded, result.notes))
            if isinstance(result, Forecast)
            else [f"No forecast. {worded(result.reason)}"]
        )
        if isinstance(result, Forecast) and has_stopped(result.origin, until):
            sentences.append(f"The data end on {result.origin}, and the forecast starts from there.")
        for sentence in sentences:
            typer.echo(f"{result.place}: {sentence}", err=True)
    made = [result for result in results if isinstance(result, Forecast)]
    if hub:
        sys.stdout.write(one_round(hub, made, places_to_forecast(feed, until, hub.measure), until, round_id))
    else:
        sys.stdout.write(_table(made, layout))


def backtest(
    file: File,
    first: Annotated[datetime, typer.Option("--from", formats=DAY, help="The first origin.")],
    last: Annotated[datetime, typer.Option("--to", formats=DAY, help="No origin is later than this.")],
    every: Annotated[
        int,
        typer.Option(
            min=1, metavar="DAYS", help="Days from one origin to the next. Monthly data have theirs at month ends."
        ),
    ] = 7,
    model: ModelName = "ensemble",
    measure: Measure = None,
    forecasts: Annotated[
        Path | None, typer.Option(metavar="OUT.csv", dir_okay=False, help="Also write the forecasts to this file.")
    ] = None,
    preset: Preset = None,
    method: Method = None,
    disease: Disease = None,
    settings: Set = None,
    layout: Layout = None,
    tasks: HubTasks = None,
    target: TargetName = None,
    task_ids: TaskIds = None,
) -> None:
    """Forecast from past days with the data of those days alone, and print the scores."""
    from epireport.analyses.registry import models
    from epireport.forecast import backtest as replay
    from epireport.forecast.scores import BASELINE, score, summarise
    from epireport.model.calendar import WEEK, Cadence
    from epireport.report.file_forecasts import asked_measure, checked_with_pauses, task_for

    _check_names(model, measure)
    if last < first:
        raise typer.BadParameter(f"{last:%Y-%m-%d} is before --from {first:%Y-%m-%d}.", param_hint="--to")
    if forecasts and forecasts.resolve() == file.resolve():
        raise typer.BadParameter("That would overwrite FILE. Choose another name.", param_hint="--forecasts")
    _check_hub_flags(tasks, layout, target, task_ids)
    if tasks and (not forecasts or forecasts.resolve() == tasks.resolve()):
        raise typer.BadParameter("It needs --forecasts, with a new file to write.", param_hint="--hub")
    feed = _read(file, preset, disease, settings)
    hub = hub_for(tasks, feed, feed.last_day, measure, target, task_ids) if tasks else None
    measure = hub.measure if hub else asked_measure(feed, measure)
    truth = checked_with_pauses(feed, feed.last_day, measure)
    task = task_for(file, truth, measure)
    held = [data.series[task.measure] for data in truth if task.measure in data.series]
    start, end = min(series.start for series in held), max(series.end for series in held)
    cadences = {series.cadence for series in held}
    origins = replay.month_ends(first.date(), last.date(), every) if Cadence.MONTHLY in cadences else []
    if cadences != {Cadence.MONTHLY}:
        origins += [first.date() + timedelta(days=days) for days in range(0, (last - first).days + 1, every)]

    view = replay.as_it_stood(lambda day: checked_with_pauses(feed, day, measure), feed.vintages)
    by_model: dict[str, list[Forecast]] = replay.backtests(
        view,
        [day for day in origins if start <= day and (day - end).days < WEEK],
        {name: models(_settings(method))[name] for name in (model, BASELINE)},
        task,
    )
    if not by_model[model]:
        raise ReportError(
            f"{file}: the {model} model has no forecast from {first:%Y-%m-%d} to {last:%Y-%m-%d}. "
            f"The data run from {start} to {end}; choose --from and --to later in that span."
        )
    if forecasts:
        _save(forecasts, every_round(hub, by_model[model], view) if hub else _table(by_model[model], layout))
    summaries = summarise(score([result for results in by_model.values() for result in results], truth))
    if not summaries:
        typer.echo(f"No forecast can be scored yet: the data end on {end}.", err=True)
    typer.echo(_scores(summaries))


def _read(file: Path, preset: str | None, disease: str | None, settings: list[str] | None) -> Feed:
    from epireport.report.file_feeds import read_file
    from epireport.report.inputs import future_dates

    feed = read_file(
        file, keys=options(file, preset=preset, disease=disease, settings=settings).source_keys, any_unit=True
    )
    for warning in (*feed.warnings, *future_dates(feed, date.today(), file)):
        typer.echo(f"Warning: {warning}", err=True)
    return feed


def _settings(method: MethodName | None) -> Settings:
    from epireport.analyses.settings import Settings

    return Settings(method=method.value) if method else Settings()


def _check_names(model: str, measure: str | None) -> None:
    from epireport.analyses.registry import models

    if model not in models():
        raise typer.BadParameter(f"There is no model '{model}'. {suggest(model, models())}", param_hint="--model")
    if measure is not None and measure not in FORECASTABLE:
        raise typer.BadParameter(
            f"'{measure}' cannot be forecast. {suggest(measure, FORECASTABLE)}", param_hint="--measure"
        )


def _check_hub_flags(tasks: Path | None, layout: Format | None, *others: object) -> None:
    if not tasks and any(others):
        raise typer.BadParameter("--target, --round and --task go with --hub.")
    if tasks and layout is Format.CSV:
        raise typer.BadParameter("A hub takes the hubverse format. Leave out --format csv.", param_hint="--hub")


def _table(forecasts: list[Forecast], layout: Format | None) -> str:
    from epireport.exports.forecast_tables import forecasts_csv, hubverse_csv
    from epireport.report.file_project import FILE_SECTION

    return (
        hubverse_csv(forecasts)
        if layout is Format.HUBVERSE
        else forecasts_csv((FILE_SECTION, result) for result in forecasts)
    )


def _save(path: Path, text: str) -> None:
    try:
        path.write_text(text, encoding="utf-8", newline="")
    except OSError as error:
        raise ReportError(
            f"Cannot write {path}: {error.strerror}. Give --forecasts a file in a folder you can write to."
        ) from None


def _scores(summaries: Iterable[Summary]) -> str:
    """Return a plain table, with a dash for a figure that is undefined."""

    def shown(value: float | None, form: str = ".0%") -> str:
        return "-" if value is None else format(value, form)

    rows = [
        ["model", "measure", "horizon", "forecasts", "relative WIS", "median error", "in 50%", "in 95%", "own interval"]
    ]
    for summary in summaries:
        own = "" if summary.own_level is None else f"{shown(summary.own_cover)} in {shown(summary.own_level)}"
        figures = [
            shown(summary.relative_wis, ".2f"),
            *map(shown, (summary.median_error, summary.cover50, summary.cover95)),
        ]
        rows.append([summary.model, summary.measure, summary.horizon, str(summary.count), *figures, own])
    columns = [column for column in zip(*rows, strict=True) if len(rows) == 1 or any(column[1:])]
    padded = [
        [cell.ljust(width) if position < 3 else cell.rjust(width) for cell in column]
        for position, column in enumerate(columns)
        for width in [max(map(len, column))]
    ]
    return "\n".join("  ".join(cells).rstrip() for cells in zip(*padded, strict=True))
