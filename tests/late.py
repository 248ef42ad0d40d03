"""Feeds whose figures fill in by known shares, for the tests of the nowcast."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from builders import holding, key
from epireport.model.calendar import Cadence, Calendar
from epireport.model.place import Place
from epireport.model.series import Series
from epireport.quality.revisions import with_revisions

TODAY = date(2024, 6, 30)
"""A Sunday, and the last day of a month."""


def filling(shares, final=1000, cadence=Cadence.DAILY, measure="cases", id="a", periods=140, parent=None):
    """A view of one place whose newest periods hold these shares of their final figure, from the newest back.

    `shares` may be a function of the day of release.
    """
    calendar = Calendar(cadence)

    def at(day):
        first, held = calendar.number(TODAY) - periods + 1, shares(day) if callable(shares) else shares
        values = np.resize(np.array(final, dtype=float), periods)[: calendar.last_ended(day) - first + 1]
        values[::-1][: len(held)] *= held[: len(values)]
        series = Series(key(measure), calendar.end(first), values, cadence)
        return [holding(Place(id, id, 100_000, parent=parent), series)]

    return at


def together(*views):
    return lambda day: [data for view in views for data in view(day)]


def releases(count, every=1, last=TODAY):
    return [last - timedelta(days=every * back) for back in range(count)]


def learned(view, days, measure="cases"):
    """The first place's series on the last of the days."""
    return with_revisions(view, days, max(days))[0].series[measure]


def increments(by_delay, days=70, places=("North",)):
    """A table in which each day has so many cases reported with each delay, on past `TODAY`."""
    rows = [
        (place, day, day + timedelta(days=delay), count)
        for place in places
        for day in releases(days)
        for delay, count in enumerate(by_delay)
    ]
    return pd.DataFrame(rows, columns=["place", "date", "reported", "cases"])


def onsets(per_day):
    """A line list without report dates, whose last day is `TODAY`."""
    days = [day for day, count in zip(releases(len(per_day))[::-1], per_day, strict=True) for _ in range(count)]
    return pd.DataFrame({"case_id": range(len(days)), "date_onset": days, "district": "North"})
