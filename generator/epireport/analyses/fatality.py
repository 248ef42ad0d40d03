"""Deaths among reported cases. Each curve is in percent, on the calendar of the deaths, and NaN where undefined."""

from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, one_by_one
from epireport.analyses.exhibits import Chart, Column, Form
from epireport.analyses.situation.analysis import situation_of
from epireport.analyses.topics import PlaceTopics
from epireport.model.arrays import Floats, defined, ratio
from epireport.model.calendar import FORTNIGHT
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.model.series_kinds import is_monthly
from epireport.quality.counts import reported_sum

CFR_LAG = 21


@dataclass(frozen=True, eq=False)
class Fatality:
    """The two figures are those of the last day that has both cases and deaths."""

    lethality: float | None = None
    cfr: float | None = None
    lethality_curve: Floats | None = None
    cfr_curve: Floats | None = None
    notes: tuple[Note, ...] = ()


def lethality(cases: Series, deaths: Series, delay: int = 0) -> Floats:
    """All deaths over all cases up to `delay` days before, in percent, on the deaths calendar: 5 of 200 is 2.5.

    Undefined above 100, and while a tenth of either total dates from before the other began to be counted.
    """
    totals = cases.on_days(cases.cumulative, deaths.dates - delay)
    matched = (_head_start(cases, deaths) <= totals / 10) & (_head_start(deaths, cases) <= deaths.cumulative / 10)
    return np.where(matched, _percent(deaths.cumulative, totals), np.nan)


def _head_start(series: Series, other: Series) -> float:
    """The events of `series` that came over four weeks before `other` starts counting from zero."""
    if other.prior or series.start > other.start + timedelta(days=28):
        return 0.0
    return series.prior + float(np.nansum(series.values[: max(series.index(other.start - timedelta(days=28)), 0)]))


def cfr(cases: Series, deaths: Series) -> Floats:
    """Deaths in 14 days over the 14-day cases of 21 days before, in percent, on the deaths calendar.

    28 deaths after 1,400 cases give 2.
    """
    return _percent(
        reported_sum(deaths, FORTNIGHT), cases.on_days(reported_sum(cases, FORTNIGHT), deaths.dates - CFR_LAG)
    )


def _percent(deaths: Floats, cases: Floats) -> Floats:
    return np.where(deaths <= cases, 100 * ratio(deaths, cases), np.nan)


def on_last_shared_day(curve: Floats, cases: Series, deaths: Series) -> float | None:
    """The value of a curve on the deaths calendar, on the last day that has both cases and deaths."""
    return defined(deaths.on_days(curve, min(cases.end, deaths.end)))


def _fatality(place: AnalysedPlace, section: AnalysedSection) -> Fatality | None:
    cases, deaths = place.data.series.get("cases"), place.data.series.get("deaths")
    if not deaths:
        return None if situation_of(place).deaths_date is None else Fatality(notes=(Note("deaths_not_summed"),))
    if not cases:
        return (
            None
            if place.measure == "cases" or place.measure not in EVENTS
            else Fatality(notes=(Note("no_cases_for_lethality"),))
        )
    lethality_curve, cfr_curve = lethality(cases, deaths), cfr(cases, deaths)
    overall, recent = (on_last_shared_day(curve, cases, deaths) for curve in (lethality_curve, cfr_curve))
    notes = [Note("lethality_undefined")] if overall is None else []
    notes += [Note("cfr_undefined")] if recent is None and not (is_monthly(cases) or is_monthly(deaths)) else []
    return Fatality(overall, recent, lethality_curve, cfr_curve, tuple(notes))


FATALITY: Analysis[Fatality, None] = Analysis(
    "fatality",
    Phrase("Deaths among reported cases"),
    for_places=one_by_one(_fatality),
    columns=(
        Column(
            "cfr",
            Phrase("CFR"),
            Form.PERCENT,
            Phrase("Deaths in the last 14 days, in percent of the cases in the 14 days three weeks before."),
            indicator=True,
        ),
        Column(
            "lethality",
            Phrase("Lethality"),
            Form.PERCENT,
            Phrase("All deaths in percent of all cases."),
            indicator=True,
        ),
    ),
    notes={
        "no_cases_for_lethality": Phrase("No cases are reported, so there is no lethality."),
        "deaths_not_summed": Phrase("Too few places report deaths for the total to have a lethality."),
        "lethality_undefined": Phrase(
            "Lethality is undefined: there are no cases, or cases and deaths do not match in period."
        ),
        "cfr_undefined": Phrase(
            "CFR is undefined: it needs 14 days of deaths, and more cases in the 14 days 3 weeks before."
        ),
    },
    place_charts=(Chart("lethality", PlaceTopics.DEATHS),),
)
