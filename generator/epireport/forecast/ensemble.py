"""The forecast that leads the report: growth regressions pooled over places, and for weeks a seasonal member."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from epireport.forecast import members, regression, spread
from epireport.forecast.caveats import caveats
from epireport.forecast.learned import Table, starting_values
from epireport.forecast.model import Forecast, NoForecast, Task
from epireport.forecast.nesting import agreeing, countries, parts_of_sums
from epireport.forecast.panel import Answer, Panel, forecast_groups, is_weekly_counts, stack
from epireport.forecast.seasonal.blend import with_seasons
from epireport.forecast.signals import Named, Signals, signals
from epireport.forecast.stepwise import answer as stepwise
from epireport.forecast.stepwise.steps import Steps
from epireport.forecast.views import VIEW
from epireport.model.arrays import Floats, Mask
from epireport.model.calendar import WEEK, Cadence, whole_weeks
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.quality.revisions import revision_error, usable_part, with_late_reports

WEEKS = 36
"""How much history the model reads."""
LARGEST_RISE = 6.0
"""No quantile's log change goes past this: 400-fold."""


@dataclass(frozen=True, eq=False)
class History:
    """A group of places, ready to be forecast from the end of each of its weeks."""

    panel: Panel
    signals: Signals
    pooled: Mask
    """The places that inform the others. A section's total would count its members twice."""
    changes: Floats
    """`[place, week, window]`: the log change from the anchor that followed, or NaN."""


def forecast(places: Sequence[PlaceData], task: Task) -> list[Forecast | NoForecast]:
    """Places are pooled where they share a kind of series and end within the same week."""
    measure = task.measure
    errors = {data.place.id: revision_error(data.series[measure]) for data in places if measure in data.series}
    places = [replace(data, series={name: _start(one) for name, one in data.series.items()}) for data in places]
    ends = [data.series[measure].end for data in places if measure in data.series]
    latest = max(ends, default=date.max)

    def group(data: PlaceData) -> tuple[int, str]:
        return whole_weeks((latest - data.series[measure].end).days), kind(data, measure)

    replayed: dict[str, Floats] = {}

    def pooled(pool: list[PlaceData]) -> Answer:
        answer, past_medians = _answer(pool, task)
        replayed.update(zip((data.place.id for data in pool), past_medians, strict=True))
        return answer

    def by_steps(steps: Steps) -> tuple[Floats, tuple[Note, ...]]:
        if steps.series.cadence is Cadence.WEEKLY:
            replayed[steps.series.key.place] = stepwise.replay(steps)
        return stepwise.answer(steps, task.few, errors[steps.series.key.place])

    results = forecast_groups(places, measure, "ensemble", group, pooled, by_steps)
    return agreeing(places, with_seasons(places, results, replayed, errors, task.season), measure)


def _start(series: Series) -> Series:
    """What a forecast goes on from. Incomplete periods with no nowcast are left out, so it then starts before them."""
    if not is_weekly_counts(series):
        return with_late_reports(series)
    return series if series.revisions.shares else usable_part(series)


def kind(data: PlaceData, measure: str) -> str:
    """Which starting values suit a series. Cases lead another measure where they are as frequent and still coming."""
    own, cases = data.series[measure], data.series.get("cases")
    if measure == "cases" or not cases or cases.cadence is not own.cadence:
        return f"{own.cadence}_alone"
    seen = cases.through(own.end)
    fresh = seen and (own.end - seen.end).days < WEEK and len(seen) >= min(len(own), VIEW * own.calendar.cycle)
    return f"{own.cadence}_{'alone' if not fresh else 'deaths' if measure == 'deaths' else 'admissions'}"


def history(places: Sequence[PlaceData], measure: str, weeks: int = WEEKS) -> History:
    own = [with_late_reports(data.series[measure]) for data in places]
    panel, cases = stack(own, weeks), None
    if not kind(places[0], measure).endswith("alone"):
        cases = stack([with_late_reports(data.series["cases"]) for data in places], weeks, like=own)
    pooled = ~np.isin(np.arange(len(places)), list(parts_of_sums(places, measure)))
    known = signals(panel, cases, pooled, countries(places))

    week = np.arange(weeks)
    in_view = (week >= VIEW - 1) | (panel.age <= week + 1)
    outcomes = panel.outcomes()
    outcomes[(outcomes < 0) | ~(in_view & (panel.age > 0))[..., None]] = np.nan
    # A count stands for the half unit on either side. Without this, runs of zeros would look like perfect forecasts.
    unrounded = outcomes + ((week * 0.618) % 1 - 0.5)[:, None]
    return History(panel, known, pooled, np.log((unrounded + 1) / (known.anchor + 1)))


def medians(past: History, coefficients: Table) -> Floats:
    """`[place, week, window]`: the log change that the model would have expected at the end of each week."""
    trends = past.signals.trends
    design = np.stack(list(trends.values()), axis=-1)
    fixed = design @ np.array([coefficients[name] for name in trends])
    errors = past.changes - fixed
    adapted = fixed + regression.correction(design, errors, past.signals.steady, past.panel.ahead, past.pooled)
    trend, level = members.rules(past.signals, past.panel.daily)
    return members.blend(adapted, trend, level, past.changes, past.panel.ahead, past.signals.views.weeks[..., 0])


def errors_and_doubts(past: History, expected: Floats) -> tuple[Floats, Named]:
    """The errors that followed each week's forecast, and the sources of error that were known when it was made."""
    counts = _counts(past.signals.anchor, expected)
    errors = spread.straightened(past.changes - expected, counts)
    return errors, spread.doubts(past.signals, errors, counts, past.panel.ahead)


def _counts(anchor: Floats, changes: Floats) -> Floats:
    return np.maximum((anchor + 1) * np.exp(np.minimum(changes, LARGEST_RISE)) - 1, 0)


def _answer(places: list[PlaceData], task: Task) -> tuple[Answer, Floats]:
    """The regression's answer, and the medians that it would have given from each week as `[place, week, window]`."""
    measure = task.measure
    origin = min(data.series[measure].end for data in places)
    past, prior = history(places, measure), starting_values(kind(places[0], measure), origin)
    expected = medians(past, prior.trends)
    errors, doubts = errors_and_doubts(past, expected)
    scale = spread.scale(doubts, prior.doubts)
    standard = np.where(past.signals.anchor >= 1, errors / scale, np.nan)[past.pooled]
    shape = spread.calibrated(np.array(list(prior.shape.values())).T, standard)

    group = [data.series[measure] for data in places]
    revision = np.array([[revision_error(series)] for series in group])
    anchor, median = past.signals.anchor[:, -1, :, None], expected[:, -1, :, None]
    changes = median + spread.as_logs(np.hypot(scale[:, -1], revision)[..., None] * shape, _counts(anchor, median))
    notes = [
        tuple(caveats(series, past.signals.views.report_days[row, -1], task.few)) for row, series in enumerate(group)
    ]
    return (_counts(anchor, changes), notes), _counts(past.signals.anchor, expected)
