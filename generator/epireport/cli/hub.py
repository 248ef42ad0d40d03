"""The flags by which `forecast` and `backtest` write for a forecast hub, and what they tell the user."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from epireport.errors import ReportError

if TYPE_CHECKING:
    from epireport.exports.hubs.rounds import Round
    from epireport.exports.hubs.targets import Target
    from epireport.forecast.model import Forecast
    from epireport.model.series import PlaceData
    from epireport.read.feed import Feed

HubTasks = Annotated[
    Path | None,
    typer.Option("--hub", metavar="tasks.json", help="Write what this hub accepts. It implies --format hubverse."),
]
TargetName = Annotated[
    str | None,
    typer.Option("--target", metavar="NAME", help="The hub's target.", show_default="that of the disease and measure"),
]
RoundId = Annotated[
    str | None, typer.Option("--round", metavar="ID", help="The hub's round.", show_default="the first after the data")
]
TaskIds = Annotated[
    list[str] | None,
    typer.Option("--task", metavar="ID=VALUE", help="Another of the hub's task ids, such as age_group. Repeatable."),
]


@dataclass(frozen=True)
class Hub:
    """A hub's target in each entry of its rounds, with the measure that is forecast for it."""

    targets: Sequence[Target]
    measure: str
    task_ids: dict[str, str]


def hub_for(tasks: Path, feed: Feed, day: date, measure: str | None, target: str | None, ids: list[str] | None) -> Hub:
    """Without a measure, the first in the file that the hub has a target for."""
    from epireport.exports.hubs.targets import Figures, choose, targets_of
    from epireport.exports.hubs.tasks import read_tasks
    from epireport.model.measures import FORECASTABLE
    from epireport.report.file_forecasts import asked_measure, checked_with_pauses

    if any("=" not in text for text in ids or ()):
        raise typer.BadParameter("It needs an id and a value, as in age_group=0-130.", param_hint="--task")
    targets, lead = targets_of(read_tasks(tasks)), asked_measure(feed, measure)
    places = checked_with_pauses(feed, day, lead) or checked_with_pauses(feed, feed.last_day, lead)
    held = {name: series.unit for data in places for name, series in data.series.items()}
    names = [measure] if measure else [name for name in (lead, *FORECASTABLE) if name and name in held]
    found, measure = choose(targets, Figures(feed.disease, {name: held.get(name, "") for name in names}), target)
    if not feed.disease:
        _warn([f"The file does not say which disease it counts. It is taken to fit the target '{found[0].name}'."])
    return Hub(found, measure, dict(text.split("=", 1) for text in ids or ()))


def one_round(hub: Hub, forecasts: Sequence[Forecast], places: Sequence[PlaceData], day: date, id: str | None) -> str:
    """The submission that follows the newest data. Nothing is written that the hub would refuse."""
    from epireport.exports.hubs.rounds import check_weeks, round_for, rounds_of
    from epireport.exports.hubs.submission import submission, submissions_csv

    if not forecasts:
        raise ReportError("No place has a forecast, so there is nothing to send to the hub.")
    newest = max(forecasts, key=lambda forecast: forecast.origin)
    rounds = rounds_of(hub.targets, newest.origin)
    check_weeks(rounds, newest)
    if newest.weeks[-1].last < day and not id:
        raise ReportError(f"The data end on {newest.origin}, which is too old for any round that is open on {day}.")
    round = round_for(rounds, newest.origin, id)
    made = submission(round, forecasts, places, hub.task_ids)
    if made.faults:
        raise ReportError(" ".join(made.faults))
    _warn(made.warnings)
    first, due = newest.weeks[0].last, f", due by {round.due}" if round.due else ""
    typer.echo(
        f"This is '{round.target.name}' for the round {round.id}{due}. "
        f"Horizon {round.horizon(first)} is the week to {first}.\n"
        f"Save it as model-output/TEAM-MODEL/{round.id}-TEAM-MODEL.csv, with the names in your model's metadata.",
        err=True,
    )
    return submissions_csv([made])


def every_round(hub: Hub, forecasts: Sequence[Forecast], view: Callable[[date], Sequence[PlaceData]]) -> str:
    """The submissions of a backtest in one table: each forecast in the round that followed its data, if one did."""
    from epireport.exports.hubs.rounds import check_weeks, rounds_of
    from epireport.exports.hubs.submission import submission, submissions_csv
    from epireport.exports.hubs.tasks import some

    by_origin: dict[date, list[Forecast]] = defaultdict(list)
    for forecast in sorted(forecasts, key=lambda forecast: forecast.origin):
        by_origin[forecast.origin].append(forecast)
    rounds = rounds_of(hub.targets, max(by_origin))
    following: dict[date, Round] = {round.data_end: round for round in reversed(rounds)}
    made = {
        following[origin].id: submission(following[origin], own, view(origin), hub.task_ids)
        for origin, own in by_origin.items()
        if origin in following
    }
    if not made:
        check_weeks(rounds, by_origin[max(by_origin)][0])
        raise ReportError(
            f"No round follows the origins {some(by_origin, 3)}. "
            f"The hub's rounds go by data from {rounds[0].data_end} to {rounds[-1].data_end}."
        )
    faults = [f"The round {id} would be refused. {fault}" for id, part in made.items() for fault in part.faults]
    if all(part.faults for part in made.values()):
        raise ReportError(faults[0])
    if unused := [origin for origin in by_origin if origin not in following]:
        faults.append(f"No round follows the origins {some(unused)}, so they are left out.")
    _warn([*faults, *(warning for part in made.values() for warning in part.warnings)])
    typer.echo(f"The hub takes a file for each round, such as {next(iter(made))}-TEAM-MODEL.csv.", err=True)
    return submissions_csv(list(made.values()))


def _warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        typer.echo(f"Warning: {warning}", err=True)
