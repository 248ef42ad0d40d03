"""Short ways to write series in the indicator tests."""

from datetime import date, timedelta

import numpy as np

from epireport.series import Cadence, Place, PlaceData, Sequences, Series

START = date(2021, 1, 1)
GAP = np.nan


def day(index):
    return START + timedelta(days=index)


def daily(values, measure="cases", start=START, **more):
    return Series(measure, start, np.array(values, dtype=float), **more)


def weekly(values, measure="cases", **more):
    return daily(values, measure, cadence=Cadence.WEEKLY, **more)


def once_a_week(reports, filler, wait=0):
    """A daily series with a report every seventh day, and `wait` zeros after the last."""
    return daily([*(value for report in reports for value in (*[filler] * 6, report)), *[0] * wait][6:])


def place(*series, population=100_000, name="Here"):
    return PlaceData(Place(name.lower(), name, population), {each.measure: each for each in series})


def sequences(totals, period=7, **counts):
    dates = tuple(day(period * index) for index in range(len(totals)))
    return Sequences(dates, np.array(totals, float), {name: np.array(n, float) for name, n in counts.items()}, period)
