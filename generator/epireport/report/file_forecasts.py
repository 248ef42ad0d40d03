"""One model's forecasts for one file, as the command line and the Python API give them."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from epireport.analyses.registry import models
from epireport.analyses.settings import Settings
from epireport.errors import ReportError
from epireport.forecast.model import Forecast, NoForecast, Task
from epireport.model.measures import EVENTS, FORECASTABLE, LEADS
from epireport.model.series import PlaceData
from epireport.quality.checks import check_keeping_pauses
from epireport.quality.ratios import with_lead
from epireport.quality.revisions import with_revisions
from epireport.read.feed import Feed
from epireport.read.merge import merge


def forecast_file(
    label: str | Path, feed: Feed, day: date, model: str, measure: str | None, settings: Settings
) -> list[Forecast | NoForecast]:
    measure = asked_measure(feed, measure)
    places = places_to_forecast(feed, day, measure)
    if not any(data.series or data.sequences for data in places):
        raise ReportError(f"{label} has no data on or before {day}. Give a later date.")
    return models(settings)[model](places, task_for(label, places, measure))


def places_to_forecast(feed: Feed, day: date, measure: str | None) -> list[PlaceData]:
    """Return the places as they were known on a day, each with the late reports that it can expect."""
    return with_revisions(lambda then: checked_with_pauses(feed, then, measure), feed.vintages, day)


def asked_measure(feed: Feed, measure: str | None) -> str | None:
    """Return the measure that was asked for, or else the one that the source leads with, if that is not a count."""
    named = feed.source.measure
    return measure or (named if named in FORECASTABLE and named not in EVENTS else None)


def checked_with_pauses(feed: Feed, day: date, measure: str | None = None) -> list[PlaceData]:
    """Return the places as they were known on a day, ready to be forecast from it."""
    return [check_keeping_pauses(published) for published in with_lead(merge([feed.at(day)]), measure)]


def task_for(label: str | Path, places: Sequence[PlaceData], measure: str | None) -> Task:
    """Without a measure, the first that the file has."""
    held = [name for name in FORECASTABLE if any(name in data.series for data in places)]
    if not held:
        raise ReportError(f"{label} has nothing to forecast. It needs one of the columns {', '.join(LEADS)}.")
    if measure is not None and measure not in held:
        raise ReportError(f"{label} has no {measure}. Set --measure to {' or '.join(held)}.")
    return Task(measure or held[0])
