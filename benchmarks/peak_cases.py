"""Past seasons, replayed: the signs that the peak had passed at each origin, and whether it had."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import other_series
import pandas as pd

from epireport.forecast import ensemble
from epireport.forecast.backtest import as_it_stood, month_ends
from epireport.forecast.model import Forecast, Task
from epireport.forecast.peak import evidence
from epireport.model.calendar import Cadence
from epireport.model.measures import OF_VISITS
from epireport.model.series import PlaceData
from epireport.model.time_of_year import YEAR
from epireport.quality.checks import check_keeping_pauses
from epireport.quality.cycles import cycles
from epireport.quality.seasonality import seasonalities
from epireport.report.file_feeds import read_file
from epireport.report.file_forecasts import checked_with_pauses

LAST_DAY = date.fromisoformat(other_series.LAST_DAY)
LEARNED_UNTIL = date(2019, 12, 31)
"""Seasons that ended by this day are learned from. Those that began after it are scored."""
SIGNS = ["forecast", "calendar", "height", "fall"]
View = Callable[[date], Sequence[PlaceData]]


def cases(view: View, truth: Sequence[PlaceData], measure: str, origins: Iterable[date]) -> Iterator[dict[str, object]]:
    """A row wherever a report would have given a chance, and nine tenths of the season are known by now."""
    final = {data.place.id: cycles(data.series[measure]) for data in truth if measure in data.series}
    for origin in origins:
        places = [data for data in view(origin) if measure in data.series]
        verdicts = seasonalities([data.series[measure] for data in places])
        for data, verdict, made in zip(places, verdicts, ensemble.forecast(places, Task(measure)), strict=True):
            if verdict.start is None or not isinstance(made, Forecast) or made.origin != origin:
                continue
            if found := evidence(data.series[measure], made, verdict.start):
                figures = final[made.place]
                known = figures.within(found.season) & ~np.isnan(figures.values)
                if known.sum() * figures.calendar.period_days >= 0.9 * YEAR:
                    passed = figures.ends[known][figures.values[known].argmax()].item() <= origin
                    season = {"first": found.season.first, "last": found.season.last}
                    yield {"place": made.place, "origin": origin, **season, **found.signs, "passed": passed}


def history(places: list[PlaceData], disease: str, first: date, last: date) -> pd.DataFrame:
    """Revised figures, from every third week or every month."""
    measure, places = next(iter(places[0].series)), [data.of_disease(disease) for data in places]
    series = places[0].series[measure]
    start = series.calendar.end(series.calendar.number(first))
    weeks = [start + timedelta(days=days) for days in range(0, (last - start).days, 21)]
    origins = month_ends(first, last) if series.cadence is Cadence.MONTHLY else weeks

    def view(origin: date) -> list[PlaceData]:
        return [check_keeping_pauses(data.until(origin)) for data in places]

    return pd.DataFrame(cases(view, places, measure, origins))


def revised_sets(data: Path) -> Iterator[tuple[str, list[PlaceData], str]]:
    """Each set's name, places and disease."""
    flu = pd.read_csv(data / "hubs/us-flu-history.csv.gz")
    ill, visits, positive = (
        other_series.across(flu, "date", "place", name) for name in ("ili_visits", "all_visits", "positives")
    )
    dengue = other_series.dengue_weeks(data)
    yield "Influenza positives, US states", other_series.places(Cadence.WEEKLY, cases=positive), "influenza"
    yield "ILI share of visits, US states", other_series.shares(Cadence.WEEKLY, ill, visits, OF_VISITS), "ili"
    yield "Dengue, the Americas", other_series.places(Cadence.WEEKLY, cases=dengue), "dengue"
    yield "Dengue, by month", other_series.places(Cadence.MONTHLY, cases=other_series.by_month(dengue)), "dengue"


def admissions_as_they_stood(data: Path) -> pd.DataFrame:
    """Every second week of two winters of US influenza admissions, each from the release that first held it."""
    feed = read_file(data / "hubs/cdc-flu-vintages.parquet", keys={"disease": "influenza"})
    releases = [day for day in feed.vintages if day <= LAST_DAY]
    view = as_it_stood(lambda day: checked_with_pauses(feed, day), releases)
    firsts = (date(2023, 11, 11), date(2024, 11, 23))
    origins = [first + timedelta(weeks=week) for first in firsts for week in range(0, 22, 2)]
    return pd.DataFrame(cases(view, checked_with_pauses(feed, LAST_DAY), "admissions", origins))
