"""Simulated epidemics whose cases are reported late, for checking the nowcast against a known truth."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from scipy import stats

from epireport.model.arrivals import Arrivals, Releases
from epireport.model.calendar import Cadence, Calendar, weekdays
from epireport.model.holidays import is_holiday
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series, SeriesKey
from epireport.model.strata import EVERYONE
from epireport.places import resolve

START = np.datetime64("2022-01-03")
LONGEST = 90


@dataclass(frozen=True)
class Scenario:
    name: str
    daily_cases: float
    mean_delay: float
    places: int = 6
    cadence: Cadence = Cadence.DAILY
    days: int = 260
    """The days of reports before the first nowcast."""
    releases: tuple[int, ...] = ()
    """The days between releases, repeated. Without any, each case has its report date."""
    duplicates: float = 0.0
    """The share of reports that are taken back ten days later."""
    as_rate: bool = False


SCENARIOS = (
    Scenario("Daily, short delays", 100, 3),
    Scenario("Daily, long delays", 100, 15),
    Scenario("Daily, two weeks of editions", 100, 3, days=14, releases=(1,)),
    Scenario("Daily, irregular releases", 100, 5, releases=(2, 5, 3, 7, 4, 1)),
    Scenario("Daily, duplicates removed", 100, 1, releases=(1,), duplicates=0.2),
    Scenario("Small line list", 2, 6, places=1, days=40),
    Scenario("Line list of many small places", 0.3, 6, places=20, days=60),
    Scenario("Weekly", 20, 10, cadence=Cadence.WEEKLY, releases=(7,)),
    Scenario("Weekly, small counts", 0.5, 10, cadence=Cadence.WEEKLY),
    Scenario("Weekly rate, fortnightly releases", 20, 10, cadence=Cadence.WEEKLY, releases=(14,), as_rate=True),
    Scenario("Monthly", 5, 25, cadence=Cadence.MONTHLY, days=500),
)


class LateFeed:
    """Waves of cases with drifting delays. Most reports that fall on a weekend or holiday wait for a working day."""

    def __init__(self, scenario: Scenario, seed: int, more_days: int = 150) -> None:
        self.scenario, random = scenario, np.random.default_rng(seed)
        self.calendar = Calendar(scenario.cadence)
        start = START + int(random.integers(365))
        self.first_nowcast: date = (start + scenario.days).item()
        days = start + np.arange(scenario.days + more_days)
        steps = np.resize(scenario.releases or 1, len(days)).cumsum()
        self.vintages: list[date] = days[steps[steps < len(days)]].tolist() if scenario.releases else []
        self.rows = {}
        for number in range(scenario.places):
            place = Place(f"place-{number}", f"Place {number}", parent=resolve("US"))
            self.rows[place] = self._reports(place, days, random)
        periods, reported, _ = (np.concatenate(column) for column in zip(*self.rows.values(), strict=True))
        self.releases = Releases.of(periods, reported, self.calendar)
        self.whole = [self._data(place, date.max, days[-1].item()) for place in self.rows]

    def at(self, day: date) -> list[PlaceData]:
        if not self.vintages:
            return [data.until(day) for data in self.whole]
        released = max(vintage for vintage in self.vintages if vintage <= day)
        return [self._data(place, released, released - timedelta(days=1)) for place in self.rows]

    def _reports(self, place: Place, days: np.ndarray, random: np.random.Generator) -> tuple[np.ndarray, ...]:
        scenario, time = self.scenario, np.arange(len(days))
        wave = np.sin(2 * np.pi * (time / random.uniform(120, 300) + random.random()))
        rates = scenario.daily_cases * np.exp(wave + random.normal(0, 0.5)) * np.where(weekdays(days) > 4, 0.7, 1.1)
        rates = rates * random.gamma(30, 1 / 30, len(days))
        means = scenario.mean_delay * np.exp(random.normal(0, 0.2) + random.normal(0, 0.015, len(days)).cumsum())
        delays = np.diff(stats.gamma.cdf(np.arange(LONGEST + 1), 1.5, scale=means[:, None] / 1.5))
        counts = random.poisson(rates[:, None] * delays)
        onset, delay = np.nonzero(counts)
        due, counts = days[onset] + delay, counts[onset, delay]
        every = days[0] + np.arange(len(days) + LONGEST)
        working = np.busday_offset(due, 0, "forward", holidays=every[is_holiday(place, every)])
        prompt, removed = random.binomial(counts, 0.3), random.binomial(counts, scenario.duplicates)
        amounts = np.concatenate([prompt, counts - prompt, -removed]).astype(float)
        periods = np.tile(self.calendar.ends(self.calendar.numbers(days[onset])), 3)
        return tuple(
            column[amounts != 0] for column in (periods, np.concatenate([due, working, working + 10]), amounts)
        )

    def _data(self, place: Place, known_by: date, last: date) -> PlaceData:
        periods, reported, counts = self.rows[place]
        first = self.calendar.number(self.releases.firsts[-1].item())
        length = self.calendar.last_ended(last) - first + 1
        known = counts * (reported <= np.datetime64(known_by))
        values = np.bincount(self.calendar.numbers(periods) - first, known, length)[: max(length, 0)]
        if not values.size:
            return PlaceData(place)
        measure, values = ("rate", values / 37) if self.scenario.as_rate else ("cases", values)
        series = Series(
            SeriesKey("influenza", place.id, EVERYONE, measure),
            self.calendar.end(first),
            values,
            self.calendar.cadence,
            arrivals=None if self.vintages else Arrivals(periods, reported, counts, self.releases),
            true_zeros=not self.vintages,
        )
        return PlaceData(place, {measure: series})
