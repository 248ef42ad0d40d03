"""Growth as a member of the registry: each place's trend, doubling time and Rt."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, Applies
from epireport.analyses.exhibits import Chart, Column, Form, Table, Value
from epireport.analyses.growth.rates import STEPS_READ, Rates, growth_rates
from epireport.analyses.growth.reproduction import AFTER_ONSET, LEAST_EVENTS, RtCurve, rt_curve, usual_delay
from epireport.analyses.growth.steps import Steps, steps_of
from epireport.analyses.growth.trend import TREND_NAMES, Direction, Trend, trend
from epireport.analyses.situation.analysis import situation_of
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.model.place import Place
from epireport.model.serial_interval import SerialInterval
from epireport.model.series import Series
from epireport.model.series_kinds import is_monthly

KEPT_WEEKS = 52
"""A report holds the Rt of this many weeks."""
SLIGHT = 0.05
"""A last step that goes against the trend by less than this fraction is not remarked on."""


@dataclass(frozen=True, eq=False)
class Growth:
    trend: Trend | None = None
    curve: RtCurve | None = None
    current: bool = False
    """Whether the curve's last estimate is from the trend's window, and so may be shown as the latest."""
    interval: SerialInterval | None = None
    delay: int = 0
    """The days that are taken to pass from an infection to its date in the series."""
    no_rt: Note | None = None
    """Why there is no current Rt."""
    holiday: bool = False
    """Whether a dip in the last two weeks was put down to a holiday."""
    failed_report: bool = False
    """Whether a week in the trend's window was far too low to be real, and was filled in."""
    last_step_against: bool = False
    """Whether the last week or month by itself went against the trend."""


def why_no_rt(series: Series, interval: SerialInterval | None) -> Note | None:
    """What rules Rt out for a whole series, if anything does."""
    if series.measure not in AFTER_ONSET:
        return Note("no_rt_for_measure")
    if is_monthly(series):
        return Note("no_rt_for_months")
    return None if interval else Note("no_serial_interval")


def growths(places: Sequence[AnalysedPlace], section: AnalysedSection, weeks: int | None = KEPT_WEEKS) -> list[Growth]:
    """Each place's growth, with the Rt of so many weeks, or of all. The places hold their situations."""
    countries = {place.place.country for place in places if not place.is_total}
    shared = countries.pop() if len(countries) == 1 else None
    return [_growth(place, section, shared if place.is_total else None, weeks) for place in places]


def _growth(place: AnalysedPlace, section: AnalysedSection, country: Place | None, weeks: int | None) -> Growth:
    series, interval, now = place.data.series[place.measure], section.serial_interval, situation_of(place)
    no_rt = why_no_rt(series, interval)
    steps = steps_of(place.data, place.measure, STEPS_READ if no_rt else weeks and weeks + STEPS_READ, country)
    rates = growth_rates(steps, interval.mean if interval else None)
    # A share of few tests has no level, but its trend allows for their number.
    ratable = now.ratable or (place.measure not in EVENTS and now.few and not now.stale)
    found = trend(rates, section.settings.indicators.few_cases) if ratable else None
    growth = _with_cautions(Growth(found, no_rt=no_rt), steps)
    if no_rt or not interval:
        return growth
    delay = usual_delay(series, interval) if section.rt_delay is None else section.rt_delay
    curve = rt_curve(rates, interval, delay)
    if weeks:
        curve = curve.since(np.datetime64(series.end) - np.timedelta64(weeks, "W"))
    no_rt = _why_not_current(rates, found)
    return replace(growth, curve=curve, current=not no_rt, interval=interval, delay=delay, no_rt=no_rt)


def _with_cautions(growth: Growth, steps: Steps) -> Growth:
    """Add what a reader needs to square the trend with the last counts."""
    if not (found := growth.trend):
        return growth
    last, before = steps.back(steps.values, 2)[:, -1]
    against = {Direction.GROWING: last < before * (1 - SLIGHT), Direction.FALLING: last > before * (1 + SLIGHT)}
    return replace(
        growth,
        holiday=bool(steps.back(steps.lifts, 2)[:, -1].any()),
        failed_report=bool(steps.failed[-found.steps * steps.calendar.cycle :].any()),
        last_step_against=bool(against.get(found.direction)),
    )


def _why_not_current(rates: Rates, found: Trend | None) -> Note | None:
    if not found:
        return Note("no_rt_without_trend")
    return Note("too_few_for_rt", least=LEAST_EVENTS) if rates.events[-1] < LEAST_EVENTS else None


def _of_trend(read: Callable[[Trend], Value]) -> Callable[[Growth], Value]:
    return lambda growth: read(growth.trend) if growth.trend else None


def _newest(name: str) -> Callable[[Growth], Any]:
    return lambda growth: getattr(growth.curve, name)[-1].item() if growth.current else None


def _days(sign: int) -> Callable[[Growth], Value]:
    return _of_trend(lambda found: days if (days := sign * (found.doubling_days or 0)) > 0 else None)


_RT_DATE: Callable[[Growth], date | None] = _newest("dates")

GROWTH: Analysis[Growth, None] = Analysis(
    "growth",
    Phrase("Growth"),
    Applies(lead=True),
    for_places=growths,
    columns=(
        Column(
            "trend",
            Phrase("Trend"),
            Form.WORD,
            Phrase(
                "The direction of the last weeks or months: growing, likely_growing, steady, likely_falling or falling."
            ),
            read=_of_trend(lambda found: found.key),
            words=TREND_NAMES,
        ),
        Column(
            "p_growing",
            Phrase("Chance of growth"),
            Form.SHARE,
            Phrase("The probability that the series grew in the trend's window."),
            read=_of_trend(lambda found: found.probability),
        ),
        Column(
            "trend_from",
            Phrase("Trend since"),
            Form.DAY,
            Phrase("The first day of the trend's window."),
            read=_of_trend(lambda found: found.window.first),
        ),
        Column(
            "growth",
            Phrase("Growth"),
            Form.CHANGE,
            Phrase("The change per week in the trend's window, or per month in monthly data, as a fraction."),
            read=_of_trend(lambda found: found.change),
        ),
        Column(
            "doubling_days",
            Phrase("Doubling time"),
            Form.RATE,
            Phrase("The days in which the series doubles, where it is growing or likely growing."),
            Phrase("days"),
            read=_days(1),
        ),
        Column(
            "halving_days",
            Phrase("Halving time"),
            Form.RATE,
            Phrase("The days in which the series halves, where it is falling or likely falling."),
            Phrase("days"),
            read=_days(-1),
        ),
        Column(
            "rt",
            Phrase("Reproduction number, Rt"),
            Form.DECIMAL,
            Phrase("The median of the newest estimate of how many people each case infects."),
            read=_newest("median"),
            as_of=_RT_DATE,
        ),
        Column(
            "rt_low",
            Phrase("Rt, low"),
            Form.DECIMAL,
            Phrase("The lower end of the 95% range of Rt."),
            read=_newest("low"),
            as_of=_RT_DATE,
        ),
        Column(
            "rt_high",
            Phrase("Rt, high"),
            Form.DECIMAL,
            Phrase("The upper end of the 95% range of Rt."),
            read=_newest("high"),
            as_of=_RT_DATE,
        ),
        Column("rt_date", Phrase("Rt as of"), Form.DAY, Phrase("The day of infection that Rt is for."), read=_RT_DATE),
    ),
    notes={
        "no_rt_for_measure": Phrase("There is no Rt, because this measure does not follow the number of infections."),
        "no_rt_for_months": Phrase("There is no Rt, because monthly figures are too coarse for it."),
        "no_serial_interval": Phrase(
            "There is no Rt, because the report has no sound figure for this disease's time from one case to the next."
        ),
        "no_rt_without_trend": Phrase("There is no current Rt, because the last two weeks lack usable figures."),
        "too_few_for_rt": Phrase("There is no current Rt, because the last weeks hold fewer than {least} cases."),
    },
    place_charts=(Chart("rt", PlaceTopics.GROWTH, 1),),
    section_tables=(Table("growth", SectionTopics.GROWTH),),
)
