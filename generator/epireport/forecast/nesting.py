"""Which places are sums of others, so that they do not count twice and their forecasts agree."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from epireport.forecast.model import Forecast, NoForecast
from epireport.forecast.panel import tidy
from epireport.model.calendar import WEEK
from epireport.model.measures import EVENTS
from epireport.model.place import TOTAL, Place
from epireport.model.series import PlaceData
from epireport.places import is_aggregate

COMPARED_DAYS = 4 * WEEK
FEW_EACH = 20
"""Under this many recent events a part, medians are rounded down too far to be added."""
ALIKE = 0.05
"""A sum and its parts are the same events where their recent counts differ by no more than this share."""


def countries(places: Sequence[PlaceData]) -> list[Place]:
    """Each place's country, or else the place itself. A total takes the country that most of the places lie in."""
    found = Counter(data.place.country for data in places if data.place.country).most_common(1)
    return [data.place.country or (found[0][0] if found and _is_total(data.place) else data.place) for data in places]


def parts_of_sums(places: Sequence[PlaceData], measure: str) -> dict[int, list[int]]:
    """For the position of each total, or nation among its regions, the positions of the smallest places within it."""
    outer = [set(data.place.outer_ids) for data in places]
    holders = set().union(*outer)
    # A line list has each case in one place only, even if that is the country of the others.
    sums = [
        row
        for row, data in enumerate(places)
        if data.place.id == TOTAL
        or ((data.place.id in holders or _is_total(data.place)) and not data.series[measure].dated_by)
    ]
    smallest = sorted(set(range(len(places))) - set(sums))
    parts = {
        row: [part for part in smallest if _is_total(places[row].place) or places[row].place.id in outer[part]]
        for row in sums
    }
    return {row: within for row, within in parts.items() if within}


def agreeing(
    places: Sequence[PlaceData], results: Sequence[Forecast | NoForecast], measure: str
) -> list[Forecast | NoForecast]:
    """The results, with each sum's quantiles scaled so that its median is the sum of its parts' medians.

    A sum that holds more than its parts with a forecast, such as a nation beside three of its regions, is left alone.
    So is one whose parts have so few events that their medians say little about their sum.
    """
    agreed = list(results)
    made = [(row, result) for row, result in enumerate(results) if isinstance(result, Forecast)]
    if measure not in EVENTS:
        return agreed
    for position, within in parts_of_sums([places[row] for row, _ in made], measure).items():
        row, whole = made[position]
        parts = [made[part] for part in within if made[part][1].windows == whole.windows]
        own, added = _recent(places[row], measure), sum(_recent(places[part], measure) for part, _ in parts)
        if added < FEW_EACH * len(parts) or not added or abs(own - added) > ALIKE * own:
            continue
        middle = whole.levels.index(0.5)
        medians = np.sum([part.values[:, middle] for _, part in parts], axis=0) * own / added
        scaled = (whole.values + 1) * ((medians + 1) / (whole.values[:, middle] + 1))[:, None] - 1
        agreed[row] = replace(whole, values=tidy(scaled, places[row].series[measure].calendar))
    return agreed


def _is_total(place: Place) -> bool:
    return place.id == TOTAL or is_aggregate(place.name)


def _recent(data: PlaceData, measure: str) -> float:
    series = data.series[measure]
    return float(np.nansum(series.values[series.last_days(COMPARED_DAYS) :]))
