"""False alarms, outbreaks caught and speed of the alerts. It rewrites the figures that the docs and the pages give.

    python benchmarks/alerts.py [--history NAME] [--speed] [--labelled farrington_labelled.csv]

The simulation is of the kind in Noufaily et al. (2013): negative binomial counts around a trend and a season, and
outbreaks of k standard deviations whose cases fall over a few weeks by a lognormal law. The ranges of the parameters
are this script's own.
"""

import argparse
import json
import time
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from epireport.analyses.alerts.results import PlaceAlerts
from epireport.analyses.alerts.section import place_alerts
from epireport.analyses.alerts.textbook import Request, textbook_alerts
from epireport.analyses.analysis import AnalysedPlace, AnalysedSection
from epireport.model.calendar import Cadence
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series, SeriesKey
from epireport.wording.alert_accuracy import FIGURES, markdown_table

ROOT = Path(__file__).parents[1]
PAGES = (ROOT / "docs/alerts.md", ROOT / "content/methods/27-alerts.md")
SIZES, ONE_IN = (1, 50, 400), 8
"""One series in eight has an outbreak in the tested weeks."""
START = date(2000, 3, 5)
WEEKDAYS = np.array([0.6, 1.3, 1.2, 1.1, 1.1, 1.0, 0.7])


class History(NamedTuple):
    cadence: Cadence
    before: int
    tested: int
    """Both are in weeks."""
    series: int
    textbook: str
    editions: int = 1
    """Days that are summed to weeks give other weeks in each of seven editions, and an alarm in any of them counts."""


HISTORIES = {
    "years": History(Cadence.WEEKLY, 215, 49, 3200, "farrington"),
    "weeks": History(Cadence.WEEKLY, 35, 49, 3200, "ears-c2"),
    "days": History(Cadence.DAILY, 20, 26, 1200, "ears-c2", editions=7),
    "few_days": History(Cadence.DAILY, 2, 7, 1600, "ears-c2"),
}


class Case(NamedTuple):
    data: PlaceData
    outbreak: np.ndarray
    """Which periods belong to an outbreak."""


def place(number: int, counts: np.ndarray, cadence: Cadence = Cadence.WEEKLY) -> PlaceData:
    series = Series(SeriesKey("simulated", f"p{number}", (), "cases"), START, counts, cadence)
    return PlaceData(Place(f"p{number}", f"P{number}"), {"cases": series})


def simulated(count: int, cadence: Cadence, weeks: int, tested: int = 49, seed: int = 2013) -> Iterator[Case]:
    random, cycle = np.random.default_rng(seed), 7 if cadence is Cadence.DAILY else 1
    years = (np.arange(weeks * cycle) / cycle - weeks) / 52
    for number in range(count):
        level, trend = random.uniform(np.log(0.3), np.log(300)), random.choice([0, random.uniform(-0.15, 0.25)])
        waves = sum(
            random.uniform(0, height) * np.cos(2 * np.pi * (turns * years + random.random()))
            for turns, height in [(1, 0.8), (2, 0.3)][: random.integers(3)]
        )
        weekly, dispersion = np.exp(level + trend * years + waves), random.choice([1.0001, 1.5, 2, 3, 5])
        mean = weekly / cycle * (np.resize(WEEKDAYS, len(years)) if cycle > 1 else 1)
        counts, outbreak = random.negative_binomial(mean / (dispersion - 1), 1 / dispersion), np.zeros(len(years), bool)
        if number % ONE_IN == 0:
            first = (weeks - random.integers(6, tested)) * cycle
            size = max(random.poisson(random.integers(2, 11) * np.sqrt(dispersion * weekly[first])), 1)
            at = np.minimum(first + (random.lognormal(0, 0.5, size) * cycle).astype(int), len(years) - 1)
            counts, outbreak[at.min() : at.max() + 1] = counts + np.bincount(at, minlength=len(years)), True
        yield Case(place(number, counts.astype(float), cadence), outbreak)


def default(places: Sequence[PlaceData], size: int, request: Request) -> list[PlaceAlerts]:
    section = AnalysedSection(date.max, "cases", "simulated")
    sections = ([AnalysedPlace(data, "cases") for data in places[at : at + size]] for at in range(0, len(places), size))
    return [found for members in sections for found in place_alerts(members, section, request)]


def scored(cases: Sequence[Case], results: Sequence[PlaceAlerts], first: int) -> dict[str, float]:
    """The weeks with a false alarm in each 100 without an outbreak, and the percentage of outbreaks with an alarm."""
    false, quiet, caught = 0, 0, []
    for (data, outbreak), found in zip(cases, results, strict=True):
        series, alarms = data.series["cases"], np.zeros(len(outbreak), dtype=bool)
        for checks in found.checks:
            at = np.searchsorted(series.dates, checks.ends[checks.alarms])
            if checks.calendar != series.calendar:  # a week's alarm goes to its last day of an outbreak, if it has one
                at = np.array(
                    [max((day for day in range(end - 6, end + 1) if outbreak[day]), default=end) for end in at], int
                )
            alarms[at] = True
        sick, raised = (mask[first:].reshape(-1, series.calendar.cycle).any(axis=1) for mask in (outbreak, alarms))
        false, quiet = false + (raised & ~sick).sum(), quiet + (~sick).sum()
        caught += [(alarms & outbreak).any()] if sick.any() else []
    return {"false_alarms": float(f"{100 * false / quiet:.2g}"), "caught": round(100 * float(np.mean(caught)))}


def accuracy(name: str) -> Iterator[dict[str, object]]:
    history = HISTORIES[name]
    cases = list(simulated(history.series, history.cadence, history.before + history.tested, history.tested))
    places, lead = [case.data for case in cases], cases[0].data.series["cases"]
    first = history.before * lead.calendar.cycle
    request = Request(lead.day(first))
    results = [textbook_alerts(data, "cases", history.textbook, request) for data in places]
    yield {"history": name, "model": history.textbook, "series": None, **scored(cases, results, first)}
    editions = [[data.until(lead.day(len(lead) - 1 - back)) for data in places] for back in range(history.editions)]
    for size in SIZES:
        runs = zip(*(default(seen, size, request) for seen in editions), strict=True)
        results = [PlaceAlerts(tuple(checks for found in run for checks in found.checks)) for run in runs]
        yield {"history": name, "model": "default", "series": size, **scored(cases, results, first)}


def labelled(path: Path) -> None:
    """RKI's series have one labelled outbreak each. Each model is scored from the tenth week, or from when it can."""
    groups = enumerate(group for _, group in pd.read_csv(path).groupby("series"))
    cases = [Case(place(number, rows.cases.to_numpy(float)), rows.outbreak.to_numpy(bool)) for number, rows in groups]
    places = [case.data for case in cases]
    request = Request(places[0].series["cases"].day(9), years=3)
    for size in (1, len(places)):
        print(f"Labelled, default, {size} together:", scored(cases, default(places, size, request), 9))
    for model, first in (("ears-c2", 9), ("farrington", 160)):
        results = [textbook_alerts(data, "cases", model, request) for data in places]
        print(f"Labelled, {model}:", scored(cases, results, first))
    print("Labelled, default on Farrington's weeks:", scored(cases, default(places, 1, request), 160))


def speed() -> None:
    places = [case.data for case in simulated(400, Cadence.WEEKLY, 522)]

    def timed(name: str, run: Callable[[], Sequence[PlaceAlerts]]) -> None:
        start = time.process_time()
        weeks = sum(len(checks.ends) for found in run() for checks in found.checks)
        spent = time.process_time() - start
        print(f"{name}: {spent:.1f} s for {weeks:,} series-weeks, or {1000 * spent / weeks:.2f} ms each")

    timed("Default, 400 places with ten years", lambda: default(places, len(places), Request()))
    timed("Farrington", lambda: [textbook_alerts(data, "cases", "farrington", Request()) for data in places[:50]])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--speed", action="store_true", help="only time the models")
    parser.add_argument("--labelled", type=Path, help="only score RKI's series: columns series, cases, outbreak")
    parser.add_argument("--history", action="append", choices=HISTORIES, help="only remake these rows")
    arguments = parser.parse_args()
    if arguments.labelled:
        return labelled(arguments.labelled)
    if arguments.speed:
        return speed()
    earlier = json.loads(FIGURES.read_text()) if arguments.history else []
    kept = {name: [row for row in earlier if row["history"] == name] for name in HISTORIES}
    rows = [
        row
        for name in HISTORIES
        for row in (accuracy(name) if name in (arguments.history or HISTORIES) else kept[name])
    ]
    FIGURES.write_text("[\n" + ",\n".join(f" {json.dumps(row)}" for row in rows) + "\n]\n")
    print(table := markdown_table())
    for page in PAGES:
        blocks = page.read_text().split("\n\n")
        page.write_text("\n\n".join(table if block.startswith(table.split("\n")[0]) else block for block in blocks))
    return None


if __name__ == "__main__":
    main()
