"""The tables of the leading forecast."""

from functools import partial
from typing import NamedTuple

from epireport.forecast.model import Forecast
from epireport.model.calendar import Period
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Column, Heading, Table, number, table
from epireport.views.place_rows import by_place, last_week, last_week_notes
from epireport.wording import formats
from epireport.wording.forecast import TABLE_NOTE
from epireport.wording.messages import gettext, say
from epireport.wording.nouns import measure_noun
from epireport.wording.sentences import span


class ForecastWeek(NamedTuple):
    forecast: Forecast
    period: Period

    @property
    def median(self) -> float:
        return self.forecast.quantile(self.period, 0.5)


def _weeks(forecast: Forecast) -> list[ForecastWeek]:
    return [ForecastWeek(forecast, window) for window in forecast.windows if window.is_week]


def place_table(place: PlaceReport) -> Table | None:
    """Whole weeks, of every measure that has a forecast."""

    def name(week: ForecastWeek) -> Cell:
        return Cell(formats.capital(measure_noun(week.forecast.measure)), detail=formats.period(*week.period))

    columns = [
        Column(Heading(gettext("Week"), words=True), name),
        Column(Heading(gettext("Forecast")), lambda week: number(week.median, formats.about)),
        Column(
            Heading(gettext("50% range")),
            lambda week: Cell(span(week.forecast, week.period, 0.25, 0.75), style="quiet"),
        ),
        Column(Heading(gettext("95% range")), lambda week: Cell(span(week.forecast, week.period), style="quiet")),
    ]
    forecasts = sorted(place.outlook.values(), key=lambda forecast: forecast.measure != place.measure)
    weeks = [week for forecast in forecasts for week in _weeks(forecast)]
    return table("forecast", gettext("The forecast, week by week"), columns, weeks)


def section_table(section: SectionReport) -> Table | None:
    def median(position: int, place: PlaceReport) -> Cell:
        return number(_weeks(place.outlook[section.measure])[position].median, formats.about)

    def likely_range(position: int, place: PlaceReport) -> Cell:
        week = _weeks(place.outlook[section.measure])[position]
        return Cell(span(week.forecast, week.period), week.median, "quiet")

    columns = [
        Column(Heading(gettext("Last 7 days"), gettext("reported")), last_week),
        Column(Heading(gettext("Next week"), gettext("forecast")), partial(median, 0)),
        Column(Heading(gettext("95% range"), gettext("next week")), partial(likely_range, 0)),
        Column(Heading(gettext("Week after"), gettext("forecast")), partial(median, 1)),
        Column(Heading(gettext("95% range"), gettext("week after")), partial(likely_range, 1)),
    ]
    places = [place for place in section.everyone if section.measure in place.outlook]
    title = gettext("Forecast of new {measure}", measure=section.measure)
    return by_place(section, "forecasts", title, columns, places, " ".join((say(TABLE_NOTE), *last_week_notes(places))))
