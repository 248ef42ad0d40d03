"""UBrisk as a forecast model, which is backtested and scored like any other."""

from collections.abc import Sequence

import numpy as np

from epireport.analyses.recent_counts import WORLD, daily_series
from epireport.analyses.settings import DEFAULTS
from epireport.analyses.ubrisk.parabola import WINDOWS
from epireport.analyses.ubrisk.settings import UBriskSettings
from epireport.analyses.ubrisk.trajectories import DAYS, add_up_to, scaled_to_nation, trajectories
from epireport.forecast.model import Forecast, NoForecast, Task, windows
from epireport.model.notes import Note
from epireport.model.place import TOTAL
from epireport.model.series import PlaceData, Series

NAME = "ubrisk"
LEVELS = (0.025, 0.5, 0.975)


def forecast(
    places: Sequence[PlaceData], task: Task, settings: UBriskSettings = DEFAULTS.forecast
) -> list[Forecast | NoForecast]:
    """New events over the next one to seven days, with a 95% interval."""
    found = [daily_series(data, task.measure) for data in places]
    expected = trajectories(places, found, task.measure, settings)
    if (nation := _nation(places, found)) is not None:
        expected = scaled_to_nation(expected, nation)
    results: list[Forecast | NoForecast] = []
    for data, trajectory in zip(places, expected, strict=True):
        if isinstance(trajectory, Note):
            results.append(NoForecast(data.place.id, NAME, task.measure, trajectory))
            continue
        middle, days = WINDOWS @ trajectory.ahead, WINDOWS.sum(axis=1)
        low, high = (middle + days) / trajectory.curve.factors - days, (middle + days) * trajectory.curve.factors - days
        values = np.sort(np.column_stack([low, middle, high]).clip(0, data.place.population or WORLD), axis=1)
        origin = trajectory.series.end
        spans = windows(origin, trajectory.series.calendar)[: None if task.all_windows else DAYS]
        results.append(
            Forecast(trajectory.series.key, NAME, origin, spans, LEVELS, values[: len(spans)], trajectory.notes)
        )
    return results


def _nation(places: Sequence[PlaceData], found: Sequence[Series | Note]) -> int | None:
    """The position of the section's total, if the other places' counts over its last two weeks add up to it."""
    row = next((row for row, data in enumerate(places) if data.place.id == TOTAL), None)
    if row is None or isinstance(total := found[row], Note):
        return None
    members = [series for series in found if isinstance(series, Series) and series is not total]
    return row if len(members) > 1 and add_up_to(members, total) else None
