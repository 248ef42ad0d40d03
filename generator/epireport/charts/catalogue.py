"""Every chart, by the name that posts call it. A new one is a function in this package and a line here."""

from collections.abc import Callable
from typing import NamedTuple

from epireport.charts import care, comparisons, gompertz, growth, history, maps, outlook, risk, variants
from epireport.charts.figure import Figure
from epireport.report.value import PlaceReport, SectionReport


class PlaceChart(NamedTuple):
    topic: str
    """The part of the page that shows it."""
    make: Callable[[SectionReport, PlaceReport], Figure | None]
    """Gives None where the data do not support the chart."""
    priority: int
    """A place's page in the PDF has room for twelve charts, and takes the lowest numbers."""


class SectionChart(NamedTuple):
    topic: str
    make: Callable[[SectionReport], Figure | None]


PLACE_CHARTS = {
    "forecast": PlaceChart("lead", outlook.forecast, 0),
    "track-record": PlaceChart("forecast", outlook.track_record, 3),
    "deaths-forecast": PlaceChart("forecast", outlook.deaths_forecast, 4),
    "admissions-forecast": PlaceChart("forecast", outlook.admissions_forecast, 4),
    "new": PlaceChart("course", history.new_events, 0),
    "rho": PlaceChart("course", growth.rho, 0),
    "risk": PlaceChart("course", risk.path, 0),
    "mobility": PlaceChart("course", care.mobility, 5),
    "deaths": PlaceChart("deaths", history.deaths, 0),
    "lethality": PlaceChart("deaths", history.lethality, 0),
    "estimated": PlaceChart("deaths", history.estimated, 0),
    "patients": PlaceChart("care", care.patients, 1),
    "vaccination": PlaceChart("care", care.vaccination, 2),
    "variant-share": PlaceChart("variants", variants.share, 1),
    "variant-cases": PlaceChart("variants", variants.cases, 2),
    "variant-rho": PlaceChart("variants", variants.rho, 3),
    "cumulative": PlaceChart("gompertz", history.cumulative, 0),
    "a": PlaceChart("gompertz", gompertz.a_history, 0),
    "k": PlaceChart("gompertz", gompertz.k_history, 0),
    "increase": PlaceChart("increase", growth.daily_increase, 4),
}

SECTION_CHARTS = {
    "map-a14": SectionChart("maps", maps.recent),
    "map-rho7": SectionChart("maps", maps.spread),
    "map-epg": SectionChart("maps", maps.risk),
    "map-attack-rate": SectionChart("maps", maps.cumulative),
    "risks": SectionChart("risk", risk.everyone),
    "onset": SectionChart("onset", comparisons.onset),
    "by-mobility": SectionChart("mobility", comparisons.by_mobility),
    "by-lockdown": SectionChart("mobility", comparisons.by_lockdown),
    "variant-advantage": SectionChart("variants", variants.joint),
    "final-rate": SectionChart("long-term", gompertz.final_rates),
    "final-size": SectionChart("long-term", gompertz.final_sizes),
    "peak-date": SectionChart("long-term", gompertz.peak_dates),
    "ninety-date": SectionChart("long-term", gompertz.ninety_dates),
    "final-size-history": SectionChart("long-term", gompertz.total_history),
}
