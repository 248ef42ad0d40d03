"""The forecasts and projections of a section's places."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from epireport.analyses.biocomsc import gompertz
from epireport.analyses.camaguey import ipc
from epireport.analyses.models import DEFAULT, MODELS
from epireport.analyses.ubrisk import projection
from epireport.forecast.model import Forecast, NoForecast, Task
from epireport.forecast.trend import trend
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS
from epireport.model.series import PlaceData
from epireport.quality.verdicts import is_stale
from epireport.report.value import PlaceReport
from epireport.wording.notes import sentence
from epireport.wording.phrases import NOUNS

STALE = "There is no forecast, because the data are out of date."


def with_forecasts(places: Sequence[PlaceReport], task: Task, day: date, stale_after: int | None) -> list[PlaceReport]:
    """Every model's forecast of every event measure that is still being reported."""
    results: dict[str, list[Forecast | NoForecast]] = defaultdict(list)
    for measure in EVENTS:
        current = [
            each.data
            for each in places
            if measure in each.data.series
            and not each.situation.stale
            and not is_stale(each.data.series[measure], day, stale_after)
        ]
        for model in MODELS.values() if current else ():
            for result in model(current, replace(task, measure=measure)):
                results[result.place].append(result)
    return [_with_results(each, results[each.place.id], task.few) for each in places]


def _with_results(place: PlaceReport, results: list[Forecast | NoForecast], few: int) -> PlaceReport:
    forecasts = tuple(each for each in results if isinstance(each, Forecast))
    outlook = {each.measure: each for each in forecasts if each.model == DEFAULT}
    place = replace(place, forecasts=forecasts, outlook=outlook)
    if place.lead and place.measure in outlook:
        return replace(place, trend=trend(outlook[place.measure], place.lead, few))
    refusals = (each for each in results if isinstance(each, NoForecast) and each.model == DEFAULT)
    reason = next((each.reason for each in refusals if each.measure == place.measure), STALE)
    return replace(
        place, no_forecast=sentence(reason) if place.lead else f"No {NOUNS[place.measure]} are reported here."
    )


def with_projections(
    places: Sequence[PlaceReport], task: Task, reported: PlaceData | None, members: Sequence[str]
) -> list[PlaceReport]:
    """The papers' models in full, for places with current daily data. `reported` is the total of `members`."""
    daily = [each for each in places if each.lead and each.lead.cadence is Cadence.DAILY and not each.situation.stale]
    fits = {fit.place: fit for fit in gompertz.analyse([each.data for each in daily], task)}
    if reported and reported.place.id in fits:  # a final size builds on every case reported, as the table does
        fits[reported.place.id] = replace(fits[reported.place.id], long=gompertz.analyse([reported], task)[0].long)
    nation = next((each.data for each in daily if each.is_total), None)
    regions = [each.data for each in daily if nation and each.place.id in members]
    others = [each.data for each in daily if not each.is_total and not (nation and each.place.id in members)]
    parabolas = {
        each.place: each for each in projection.project(regions, task, nation) + projection.project(others, task)
    }
    return [
        replace(each, gompertz=fits[each.place.id], ubrisk=parabolas[each.place.id], increase=tuple(_increases(each)))
        if each.place.id in fits
        else each
        for each in places
    ]


def _increases(place: PlaceReport) -> Iterator[ipc.Projection]:
    for measure in dict.fromkeys((place.measure, "deaths")):
        if measure in place.outlook and (projection := ipc.project(place.data.series[measure], place.place.population)):
            yield projection
