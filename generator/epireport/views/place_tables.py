"""The tables of one place's forecasts and projections."""

from collections.abc import Callable
from typing import Any

from epireport.analyses.camaguey.ipc import Projection, Step
from epireport.exports.workbook import INDICATORS
from epireport.forecast.model import Forecast
from epireport.model.calendar import Period
from epireport.report.value import PlaceReport
from epireport.views.blocks import Cell, Heading, Table, dated, number, table
from epireport.views.model_tables import projected
from epireport.wording import formats, sentences
from epireport.wording.phrases import NOUNS

Week = tuple[Forecast, Period]


def forecast(place: PlaceReport) -> Table | None:
    """Whole weeks, of every measure that has a forecast."""
    ordered = sorted(place.outlook.values(), key=lambda each: each.measure != place.measure)
    weeks = [(each, window) for each in ordered for window in each.windows if window.is_week]

    def name(week: Week) -> Cell:
        return Cell(formats.capital(NOUNS[week[0].measure]), detail=formats.period(*week[1]))

    columns: list[tuple[Heading, Callable[[Week], Cell]]] = [
        (Heading("Week", words=True), name),
        (Heading("Forecast"), lambda week: number(week[0].quantile(week[1], 0.5), formats.about)),
        (Heading("50% range"), lambda week: Cell(sentences.span(*week, 0.25, 0.75), style="quiet")),
        (Heading("95% range"), lambda week: Cell(sentences.span(*week), style="quiet")),
    ]
    return table("forecast", "The forecast, week by week", columns, weeks)


def _total(each: Any) -> Cell:
    return Cell(formats.within(each.total, each.low, each.high))


def _interval(each: Any) -> Cell:
    return Cell("–".join(formats.within(end, each.low, each.high) for end in (each.low, each.high)), style="quiet")


def gompertz(place: PlaceReport) -> Table | None:
    fit = place.gompertz and place.gompertz.short
    columns: list[tuple[Heading, Callable[[Any], Cell]]] = [
        (Heading("Day", words=True), lambda each: dated(each.day, formats.day_month)),
        (Heading("New"), lambda each: number(each.new, formats.about)),
        (Heading("Total"), _total),
        (Heading("99% interval"), _interval),
    ]
    return table("gompertz", f"Gompertz prediction of {NOUNS[place.measure]}", columns, fit.predictions if fit else ())


def ubrisk(place: PlaceReport) -> Table | None:
    if not (fit := place.ubrisk):
        return None

    def indicator(key: str) -> Callable[[int], Cell]:
        values = getattr(fit, key)
        if not values:
            return lambda day: Cell()
        if key == "new_cases":
            return lambda day: number(values[day], formats.about)
        return lambda day: projected(values[day], values[0], values[1])

    columns = [(Heading("Day", words=True), lambda day: dated(fit.days[day], formats.day_month))]
    columns += [(Heading(label), indicator(key)) for key, label in INDICATORS.items()]
    return table("ubrisk", "UBrisk projection", columns, range(len(fit.days)))


def increase(place: PlaceReport) -> Table | None:
    def real(row: tuple[Projection, Step]) -> Cell:
        check = next((each for each in row[0].checks if each.step.days == row[1].days), None)
        return number(check.real_error if check else None, formats.fine_share)

    def name(row: tuple[Projection, Step]) -> Cell:
        return Cell(
            formats.capital(NOUNS[row[0].measure]), detail=f"{formats.day_month(row[1].day)}, in {row[1].days} days"
        )

    columns: list[tuple[Heading, Callable[[Any], Cell]]] = [
        (Heading("Total", words=True), name),
        (Heading("Projected"), lambda row: _total(row[1])),
        (Heading("90% interval"), lambda row: _interval(row[1])),
        (Heading("Error", "theoretical"), lambda row: number(row[1].theoretical_error, formats.fine_share)),
        (Heading("Error", "real, last time"), real),
    ]
    note = (
        "The theoretical error is half the interval over its midpoint. The real error is that of the projection made "
        "as many days ago. The interval covers only the mean increase, so outcomes often fall outside it."
    )
    rows = [(each, step) for each in place.increase for step in each.steps]
    return table("increase", "Projection by the daily increase", columns, rows, note=note)
