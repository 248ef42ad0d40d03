"""The default's alerts on made-up series."""

from datetime import date

import numpy as np

from builders import place
from epireport.analyses.alerts.section import place_alerts
from epireport.analyses.analysis import AnalysedPlace, AnalysedSection
from epireport.model.series import PlaceData


def noise(mean, length, seed=1):
    return np.random.default_rng(seed).poisson(mean, length).tolist()


def alerts_of_all(*places, measure="cases", **section):
    held = [one if isinstance(one, PlaceData) else place(one, name=f"P{row}") for row, one in enumerate(places)]
    analysed = [AnalysedPlace(data, measure) for data in held]
    return place_alerts(analysed, AnalysedSection(date.max, measure, "measles", **section))


def alerts_of(series, **section):
    return alerts_of_all(series, **section)[0]
