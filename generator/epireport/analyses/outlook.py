"""Every model's forecasts of the measures that are still being reported, and the chance of a rise."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis
from epireport.analyses.exhibits import Chart, Column, Form, Table
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.forecast import baseline, ensemble
from epireport.forecast.expectation import Expectation, expectation
from epireport.forecast.model import Forecast, NoForecast
from epireport.forecast.panel import is_weekly_counts
from epireport.model.arrays import Floats
from epireport.model.calendar import WEEK, Period
from epireport.model.measures import LEADS
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.quality.counts import mean_in
from epireport.quality.reading import reading
from epireport.quality.revisions import with_late_reports
from epireport.quality.verdicts import is_stale

LEADING_MODEL = "ensemble"
"""The model that pages show, and that commands use unless another is named."""


@dataclass(frozen=True, eq=False)
class Fan:
    """A forecast as paths that go on from the average: events a period, over the seven days up to each date.

    A month has its own count, and a measure that is not a count its mean over those seven days or that month.
    """

    dates: tuple[date, ...]
    """The last day of each window."""
    paths: Mapping[float, Floats]
    """The path of each quantile, by its level."""


@dataclass(frozen=True, eq=False)
class Outlook:
    measure: str
    """The section's leading measure."""
    forecasts: tuple[Forecast, ...] = ()
    """These are of every model and measure."""
    leading: Mapping[str, Forecast] = field(default_factory=dict)
    """The leading model's forecast of each measure."""
    fans: Mapping[str, Fan] = field(default_factory=dict)
    expectation: Expectation | None = None
    no_forecast: Note | None = None
    """Why the leading measure has no forecast."""


def fan(series: Series, forecast: Forecast) -> Fan:
    """Within the first week, part of the seven days is already known: after 100 a day, 170 tomorrow average 110."""
    dates = tuple(window.last for window in forecast.windows)
    if not is_weekly_counts(series):
        return Fan(dates, dict(zip(forecast.levels, _weekly_means(series, forecast).T, strict=True)))
    estimated = reading(series).estimated
    known = [max(estimated[window.days - WEEK :].sum(), 0) if window.days < WEEK else 0 for window in forecast.windows]
    averages = series.calendar.per_period(forecast.values + np.array(known)[:, None], WEEK)
    return Fan(dates, dict(zip(forecast.levels, averages.T, strict=True)))


def _weekly_means(series: Series, forecast: Forecast) -> Floats:
    """The quantiles, where a part of a week is averaged with the days before it: after 10%, 17% tomorrow gives 11%."""
    means = forecast.values.copy()
    for row, window in enumerate(forecast.windows):
        if window.days < WEEK and (known := mean_in(series, Period.ending(series.end, WEEK - window.days))) is not None:
            means[row] = np.average([means[row], np.full(len(means[row]), known)], 0, [window.days, WEEK - window.days])
    return means


def _outlooks(places: Sequence[AnalysedPlace], section: AnalysedSection) -> list[Outlook]:
    answers: dict[str, list[Forecast | NoForecast]] = defaultdict(list)
    for measure in dict.fromkeys((*LEADS, section.measure)):
        current = [
            place.data
            for place in places
            if measure in place.data.series
            and not place.stale
            and not is_stale(place.data.series[measure], section.date, section.stale_after)
        ]
        for model in section.models.values() if current else ():
            for answer in model(current, replace(section.task, measure=measure)):
                answers[answer.place].append(answer)
    return [_outlook(place, answers[place.place.id], section.task.few) for place in places]


def _outlook(place: AnalysedPlace, answers: Sequence[Forecast | NoForecast], few: int) -> Outlook:
    forecasts = tuple(answer for answer in answers if isinstance(answer, Forecast))
    leading = {forecast.measure: forecast for forecast in forecasts if forecast.model == LEADING_MODEL}
    fans = {name: fan(with_late_reports(place.data.series[name]), forecast) for name, forecast in leading.items()}
    outlook = Outlook(place.measure, forecasts, leading, fans)
    if not place.lead:
        return replace(outlook, no_forecast=Note("nothing_to_forecast", measure=place.measure))
    if place.measure in leading:
        return replace(outlook, expectation=expectation(leading[place.measure], place.lead, few))
    refusals = (answer for answer in answers if isinstance(answer, NoForecast) and answer.model == LEADING_MODEL)
    reasons = (refusal.reason for refusal in refusals if refusal.measure == place.measure)
    return replace(outlook, no_forecast=next(reasons, Note("too_stale_to_forecast")))


def _next_week(level: float) -> Callable[[Outlook], float | None]:
    def quantile(outlook: Outlook) -> float | None:
        forecast = outlook.leading.get(outlook.measure)
        return forecast.quantile(forecast.periods[0], level) if forecast and forecast.periods else None

    return quantile


OUTLOOK: Analysis[Outlook, None] = Analysis(
    "forecast",
    Phrase("Forecast"),
    for_places=_outlooks,
    cheap=False,
    columns=(
        Column(
            "forecast",
            Phrase("Next week"),
            Form.EXPECTED,
            Phrase("The median forecast of next week's events."),
            read=_next_week(0.5),
        ),
        Column(
            "forecast_low",
            Phrase("Next week, low"),
            Form.EXPECTED,
            Phrase("The lower end of the 95% range for next week."),
            read=_next_week(0.025),
        ),
        Column(
            "forecast_high",
            Phrase("Next week, high"),
            Form.EXPECTED,
            Phrase("The upper end of the 95% range for next week."),
            read=_next_week(0.975),
        ),
    ),
    notes={
        "nothing_to_forecast": Phrase("No {measure} are reported here."),
        "too_stale_to_forecast": Phrase("There is no forecast, because the data are out of date."),
        # Any model that fits a curve to daily counts gives these, through `recent_counts`.
        "model_needs_events": Phrase("This model needs counts of new events, such as cases or deaths."),
        "model_lacks_measure": Phrase("There are no data on {measure}."),
        "model_needs_days": Phrase("This model needs daily counts, and these are weekly or monthly."),
        "model_needs_complete_days": Phrase("This model needs the last days' counts, and those are incomplete."),
        "days_filled_for_fit": Phrase("Days without a report were filled in from the nearest report for this fit."),
        "jump_left_out_of_fit": Phrase("A correction or backlog in the data was left out of this fit."),
    },
    place_charts=(
        Chart("forecast", PlaceTopics.LEAD),
        Chart("track-record", PlaceTopics.FORECAST, 3),
        Chart("deaths-forecast", PlaceTopics.FORECAST, 4),
        Chart("admissions-forecast", PlaceTopics.FORECAST, 4, shows=("admissions",)),
    ),
    place_tables=(Table("forecast", PlaceTopics.FORECAST),),
    section_tables=(Table("forecasts", SectionTopics.FORECAST),),
    models=lambda settings: {LEADING_MODEL: ensemble.forecast, "baseline": baseline.forecast},
)
