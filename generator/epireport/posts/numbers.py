"""The call that puts one of a place's figures into a sentence."""

from epireport.analyses.exhibits import Form
from epireport.analyses.registry import COLUMNS, without_clashes
from epireport.model.phrase import Phrase
from epireport.posts.scope import FORECAST, MEASURED, Missing, Scope, chosen
from epireport.quality.verdicts import is_old
from epireport.report.value import PlaceReport
from epireport.wording.columns import written
from epireport.wording.messages import gettext
from epireport.wording.sentences import span

RANGE = "forecast_range"
"""This name stands for both ends of the forecast's 95% range."""
NAMES = without_clashes(
    [
        *((name, key) for key, (_, column) in COLUMNS.items() for name in (key, column.alias) if name),
        (RANGE, "forecast"),
    ]
)
"""The key of the column behind each name that a post may use."""


def figure(scope: Scope, name: str, place: str | None = None, section: str | None = None) -> str:
    """A figure that is estimated or old, or rests on small or distorted counts, says so."""
    name = chosen(name, list(NAMES), "figure")
    analysis, column = COLUMNS[NAMES[name]]
    found = scope.place(place, section, MEASURED if analysis.cheap else FORECAST)[1]
    if (value := found.figure(column.key)) is None:
        raise Missing(
            Phrase("The data for {place} do not give this figure as of {day}."), place=found.place, day=scope.day
        )
    text = _range(found) if name == RANGE else written(column, value, found.measure)
    if column.form is Form.DAY or name == "population":
        return text
    if column.estimated_if and found.figure(column.estimated_if):
        text = gettext("an estimated {figure}", figure=text)
    day, now = found.figure_date(column.key), found.situation
    if day and (is_old(day, scope.day) or (now.stale and now.date and day <= now.date)):
        return gettext("{figure} (as of {day})", figure=text, day=day)
    if now.few and column.weak_if_few:
        return gettext("{figure} (on small counts)", figure=text)
    if now.distorted and column.weak_if_distorted:
        return gettext("{figure} (on distorted counts)", figure=text)
    return text


def _range(place: PlaceReport) -> str:
    forecast = place.outlook[place.measure]
    return span(forecast, forecast.periods[0])
