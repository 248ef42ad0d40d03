"""Made-up counts for the tests of the ensemble, the baseline and their scores."""

from datetime import date, timedelta

import numpy as np

from builders import holding, key
from epireport.forecast.model import Forecast, windows
from epireport.model.calendar import DAYS, Cadence, Calendar, Period
from epireport.model.place import Place
from epireport.model.series import Series

END = date(2021, 10, 30)
"""A Saturday, far from any holiday."""
WEEK_1, WEEK_2 = windows(END, DAYS)[-2:]
WEEKDAYS = np.array([0.5, 1.3, 1.2, 1.1, 1.1, 1.1, 0.7])


def series(values, measure="cases", cadence=Cadence.DAILY, end=END):
    calendar = Calendar.ending_on(end, cadence)
    return Series(key(measure), calendar.end(calendar.number(end) - len(values) + 1), values, cadence)


def place(cases=None, id="a", cadence=Cadence.DAILY, end=END, **others):
    counts = {name: values for name, values in {"cases": cases, **others}.items() if values is not None}
    return holding(Place(id, id), *(series(values, name, cadence, end) for name, values in counts.items()))


def noisy(mean, days=140, seed=0):
    return np.random.default_rng(seed).poisson(mean, days).astype(float)


def outbreak(places=12, weeks=40, seed=0):
    """Waves whose growth wanders, with a weekly rhythm, and deaths that follow cases by two weeks."""
    random, days = np.random.default_rng(seed), 7 * weeks + 14
    made = []
    for number in range(places):
        wave = np.sin(np.arange(days) / random.uniform(14, 24) + random.uniform(0, 6))
        mean = random.uniform(200, 3000) * np.exp(wave + random.normal(0, 0.02, days).cumsum())
        cases = random.poisson(mean[14:] * np.tile(WEEKDAYS, weeks) * random.lognormal(0, 0.08, days - 14))
        made.append(place(cases, f"p{number}", deaths=random.poisson(0.02 * mean[:-14])))
    return made


def saturdays(number, before=2):
    return [END - timedelta(weeks=before + week) for week in range(number)]


def next_week(values, levels=(0.25, 0.5, 0.75), model="ensemble", id="a", origin=END):
    """A forecast of the week after `origin` alone."""
    window = Period(origin + timedelta(days=1), origin + timedelta(days=7))
    return Forecast(key("cases", id), model, origin, (window,), tuple(levels), np.array([values], dtype=float))
