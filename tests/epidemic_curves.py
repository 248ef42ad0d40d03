"""Small made-up outbreaks for the tests of the papers' models."""

from datetime import date

import numpy as np

from builders import key
from epireport.model.calendar import Cadence
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series

START = date(2020, 3, 2)
WEEKEND = np.array([1.2, 1.2, 1.2, 1.2, 1.2, 0.5, 0.5])


def gompertz_totals(t, k=50_000, a=0.08, first=150):
    return k * np.exp(-np.log(k / first) * np.exp(-a * t))


def wave(days, **curve):
    """The daily counts of an exact Gompertz curve, which is above 100 from its first day."""
    return np.diff(gompertz_totals(np.arange(days), **curve), prepend=0)


def place(cases=None, id="a", population=None, prior=0.0, cadence=Cadence.DAILY, **others):
    counts = {name: values for name, values in {"cases": cases, **others}.items() if values is not None}
    series = {name: Series(key(name, id), START, values, cadence, prior) for name, values in counts.items()}
    return PlaceData(Place(id, id, population), series)
