"""The size of an edition's history once it is full, and the time that a build spends on it.

python benchmarks/history.py
"""

import time
from datetime import date

import numpy as np

from epireport.archive.history_file import Slot, decoded, encoded
from epireport.archive.manifest import Blob
from epireport.model.calendar import DAYS, Cadence, Calendar
from epireport.model.history import PERIODS, History, Release, Subject, Table

RELEASES = 120
FEEDS = {
    "130 places, daily": (130, DAYS, 200, 4),
    "3,100 places, weekly": (3100, Calendar(Cadence.WEEKLY), 20, 1),
}
"""Each has its places, its calendar, a middling place's cases in a period, and the mean delay in periods."""


def simulated(places: int, calendar: Calendar, cases: float, delay: float) -> History:
    """Return the history of cases and deaths in places of very different sizes, after many releases."""
    random, periods = np.random.default_rng(1), PERIODS[calendar.cadence]
    sizes = cases * random.lognormal(0, 1.5, (places, 1))
    finals = {"cases": sizes, "deaths": sizes / 100}
    awaited = {name: random.poisson(size, (places, periods + RELEASES)) for name, size in finals.items()}
    known = {name: np.zeros(counts.shape) for name, counts in awaited.items()}
    history, first = History(tuple(f"place-{row}" for row in range(places))), calendar.number(date(2020, 1, 1))
    for end in range(1, periods + RELEASES):
        for name, counts in awaited.items():
            arrived = random.binomial(counts[:, :end], 1 / (1 + delay))
            counts[:, :end] -= arrived
            known[name][:, :end] += arrived
        if end >= periods:
            tables = {
                Subject(name, calendar): Table(first + end, values[:, end - periods : end].copy())
                for name, values in known.items()
            }
            history = history.with_release(Release(calendar.end(first + end), tables))
    return history


def main() -> None:
    for name, (places, calendar, cases, late) in FEEDS.items():
        for habit, delay in (("never revised", 0), ("filled in late", late)):
            history = simulated(places, calendar, cases, delay)
            start = time.process_time()
            data = encoded({Slot("all", 0): history})
            size = len(Blob.of_history("").pack(data))
            decoded(data)
            seconds = time.process_time() - start
            print(f"{name}, {habit}: {len(history.releases)} releases, {size / 1000:.0f} KB, {seconds:.1f} s")


if __name__ == "__main__":
    main()
