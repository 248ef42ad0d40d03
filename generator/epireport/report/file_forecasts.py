"""One model's forecasts for one file, as the command line and the Python API give them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from epireport.analyses.registry import models
from epireport.analyses.settings import Settings
from epireport.errors import ReportError
from epireport.forecast.model import Forecast, NoForecast, Task
from epireport.model.calendar import FORTNIGHT
from epireport.model.measures import EVENTS
from epireport.model.series import PlaceData
from epireport.quality.checks import check
from epireport.quality.revisions import with_revisions
from epireport.read.feed import Feed
from epireport.read.merge import merge

PAUSE = timedelta(days=FORTNIGHT)
"""A place that has been silent for this long has stopped reporting."""


def forecast_file(
    label: str | Path, feed: Feed, day: date, model: str, measure: str | None, settings: Settings
) -> list[Forecast | NoForecast]:
    places = with_revisions(lambda day: checked_with_pauses(feed, day), feed.vintages, day)
    if not any(data.series or data.sequences for data in places):
        raise ReportError(f"{label} has no data on or before {day}. Give a later date.")
    return models(settings)[model](places, task_for(label, places, measure))


def checked_with_pauses(feed: Feed, day: date) -> list[PlaceData]:
    """Return the checked data, with the final zeros of a short pause put back.

    A weekend without reports then leaves the origin on `day`, as forecast hubs require. The models allow for such
    zeros; a longer run means that the place has stopped reporting, and it is forecast from its last report.
    """
    places = []
    for published in merge([feed.at(day)]):
        whole, data = published.series, check(published)
        paused = {name: whole[name] for name, cut in data.series.items() if cut.end < whole[name].end < cut.end + PAUSE}
        places.append(replace(data, series={**data.series, **paused}))
    return places


def task_for(label: str | Path, places: Sequence[PlaceData], measure: str | None) -> Task:
    """Without a measure, the first that the file has."""
    held = [name for name in EVENTS if any(name in data.series for data in places)]
    if not held:
        raise ReportError(f"{label} has nothing to forecast. It needs one of the columns {', '.join(EVENTS)}.")
    if measure is not None and measure not in held:
        raise ReportError(f"{label} has no {measure}. Set --measure to {' or '.join(held)}.")
    return Task(measure or held[0])
