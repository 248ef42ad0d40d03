"""The record of forecast errors: backtests, and forecasts that were published."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import chain

from epireport.analyses.analysis import AnalysedSection
from epireport.analyses.outlook import LEADING_MODEL
from epireport.forecast.backtest import as_it_stood, backtests
from epireport.forecast.model import Forecast
from epireport.forecast.scores import BASELINE, Score, score, summarise
from epireport.model.calendar import MONTHS, WEEK, Cadence
from epireport.model.measures import EVENTS
from epireport.model.series import PlaceData, Series
from epireport.quality.checks import check
from epireport.report.inputs import Inputs
from epireport.report.learned import with_remembered
from epireport.report.places import section_sum
from epireport.report.value import Record

BACKTEST_WEEKS = 8
BACKTEST_MONTHS = 12
SCORED_LENGTHS = (3, WEEK, 28, 29, 30, 31)
"""Windows of so many days are scored: whole weeks and months, and three days for the papers' short horizons."""
SCORABLE_SHARE = 0.8
"""A period that is thought to hold less of its final figure than this is no outcome yet."""


def backtested(inputs: Inputs, section: AnalysedSection, truth: Sequence[PlaceData]) -> list[Forecast]:
    """What every model would have forecast of the leading measure in each of the last weeks or months."""
    task, day = section.task, section.date
    origins = _origins(day, {data.series[task.measure].cadence for data in truth if task.measure in data.series})
    scorable = {
        data.place.id for data in truth if task.measure in data.series and data.series[task.measure].end > origins[-1]
    }
    if not scorable:
        return []
    stood = as_it_stood(inputs.published_by, inputs.vintages(day))
    known_on = {_last_day_known(inputs, task.measure, origin): origin for origin in origins}

    def view(origin: date) -> list[PlaceData]:
        seen = with_remembered(stood(origin), inputs.remembered, known_on[origin])
        wanted = (data.until(origin) for data in seen if inputs.section.total or data.place.id in scorable)
        places = [check(_needed(data, task.measure)) for data in wanted]
        return [*places, section_sum(inputs, places, task.measure, origin).complete] if inputs.section.total else places

    return list(chain.from_iterable(backtests(view, known_on, section.models, task).values()))


def _last_day_known(inputs: Inputs, measure: str, day: date) -> date:
    """The day on which the data of an earlier day ended, where the archive tells. A forecast then starts from it."""
    return max(filter(None, (source.last_day(measure, day) for source in inputs.remembered)), default=day)


def _origins(day: date, cadences: set[Cadence]) -> list[date]:
    """The days to forecast from again, from the newest back."""
    if cadences == {Cadence.MONTHLY}:
        return [MONTHS.end(MONTHS.last_ended(day) - months) for months in range(1, BACKTEST_MONTHS + 1)]
    return [day - timedelta(weeks=weeks) for weeks in range(1, BACKTEST_WEEKS + 1)]


def _needed(data: PlaceData, measure: str) -> PlaceData:
    """The measure, and those that can lead it or be its denominator."""
    kept = (*EVENTS, measure) if measure != "cases" else ("cases",)
    return PlaceData(data.place, {name: series for name, series in data.series.items() if name in kept})


def _scored_part(forecast: Forecast) -> Forecast:
    kept = [row for row, window in enumerate(forecast.windows) if window.days in SCORED_LENGTHS]
    return replace(forecast, windows=tuple(forecast.windows[row] for row in kept), values=forecast.values[kept])


def _outcomes(truth: Sequence[PlaceData]) -> list[PlaceData]:
    """The places without their unfinished periods, against which a right forecast would seem too high."""

    def finished(series: Series) -> Series | None:
        short = [day for day, share in series.revisions.shares.items() if share < SCORABLE_SHARE]
        return series.through(min(short) - timedelta(days=1)) if short else series

    return [
        PlaceData(data.place, {name: cut for name, series in data.series.items() if (cut := finished(series))})
        for data in truth
    ]


def records(
    forecasts: Iterable[Forecast], truth: Sequence[PlaceData], measure: str
) -> tuple[Record, dict[str, Record]]:
    """The section's record, and that of each scored place by its id."""
    scores = score([part for forecast in forecasts if (part := _scored_part(forecast)).windows], _outcomes(truth))
    next_week: dict[str, list[Score]] = defaultdict(list)
    for scored in sorted(scores, key=lambda scored: scored.origin):
        if scored.model in (LEADING_MODEL, BASELINE) and scored.measure == measure and scored.is_next:
            next_week[scored.place].append(scored)
    places = {id: Record(_leading(own), tuple(summarise(own))) for id, own in next_week.items()}
    return Record(summaries=tuple(summarise(scores))), places


def _leading(scores: Iterable[Score]) -> tuple[Score, ...]:
    return tuple(scored for scored in scores if scored.model == LEADING_MODEL)
