"""Short ways to write series and places."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from epireport.model.calendar import Cadence
from epireport.model.place import Place
from epireport.model.series import PlaceData, Sequences, Series, SeriesKey
from epireport.wording.notes import sentences

START = date(2021, 1, 1)
GAP = np.nan


def day(index):
    return START + timedelta(days=index)


def key(measure="cases", place="a"):
    return SeriesKey("covid-19", place, (), measure)


def holding(place, *series, sequences=None):
    """The place with these series as its own."""
    return PlaceData(place, {one.measure: replace(one, key=key(one.measure, place.id)) for one in series}, sequences)


def notes_text(*notes):
    """The notes as a reader meets them, in one text."""
    return " ".join(sentences(notes))


def daily(values, measure="cases", start=START, **more):
    return Series(key(measure), start, np.array(values, dtype=float), **more)


def weekly(values, measure="cases", **more):
    return daily(values, measure, cadence=Cadence.WEEKLY, **more)


def monthly(values, measure="cases", start=date(2021, 1, 31), **more):
    return daily(values, measure, start, cadence=Cadence.MONTHLY, **more)


def once_a_week(reports, filler, wait=0):
    """A daily series with a report every seventh day, and `wait` zeros after the last."""
    return daily([*(value for report in reports for value in (*[filler] * 6, report)), *[0] * wait][6:])


def place(*series, population=100_000, name="Here"):
    return holding(Place(name.lower(), name, population), *series)


def sequences(totals, period=7, **counts):
    dates = tuple(day(period * index) for index in range(len(totals)))
    return Sequences(dates, np.array(totals, float), {name: np.array(n, float) for name, n in counts.items()}, period)
