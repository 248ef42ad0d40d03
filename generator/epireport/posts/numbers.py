"""The call that puts one of a place's figures into a sentence."""

from collections.abc import Callable
from typing import Any

from epireport.model.phrase import Phrase
from epireport.posts.scope import FORECAST, MEASURED, Missing, Scope, chosen
from epireport.quality.verdicts import is_old
from epireport.report.value import PlaceReport
from epireport.wording import formats, sentences
from epireport.wording.messages import gettext
from epireport.wording.ratings import level_name, risk_name, trend_name

SITUATION: dict[str, Callable[[Any], str]] = {
    "date": formats.day,
    **dict.fromkeys(("population", "cases", "deaths", "cases_14d", "deaths_14d"), formats.count),
    **dict.fromkeys(("last_week", "week_before", "degree"), formats.count),
    **dict.fromkeys(("attack_rate", "mortality", "a14", "weekly_rate", "epg", "epg_est"), formats.rate),
    **dict.fromkeys(("cfr", "lethality", "lethality_lagged"), formats.percent),
    "risk": risk_name,
    "level": level_name,
    "rho7": formats.decimal,
    "weekly_change": formats.change,
    "ipc": formats.fine_share,
    "detection": formats.share,
}
"""The indicators, by their names in indicators.csv, and how each is written."""
TRENDS = ("rho7", "epg", "epg_est", "risk", "weekly_change", "doubling_days", "halving_days")
AHEAD = ("trend", "forecast", "forecast_range", "final_size")
CARE = {
    "hospital": ("hospital", "patients", formats.count),
    "icu": ("icu", "patients", formats.count),
    "vaccinated": ("vaccination", "vaccinated_share", formats.share),
    "fully_vaccinated": ("vaccination", "fully_vaccinated_share", formats.share),
}
NAMES = (*SITUATION, "doubling_days", "halving_days", *AHEAD, *CARE)
RECENT_SUMS = ("cases_14d", "a14")
OF_DEATHS = ("deaths", "deaths_14d", "mortality")


def figure(scope: Scope, name: str, place: str | None = None, section: str | None = None) -> str:
    """A figure that is old, or rests on small or distorted counts, says so."""
    name = chosen(name, NAMES, "figure")
    found = scope.place(place, section, FORECAST if name in AHEAD else MEASURED)[1]
    now = found.situation
    text = _ahead(found, name) if name in AHEAD else _care(found, name) if name in CARE else _now(found, name)
    if text is None:
        raise Missing(
            Phrase("The data for {place} do not give this figure as of {day}."), place=found.place, day=scope.day
        )
    if name in ("date", "population"):
        return text
    if name in CARE:
        day, stale = getattr(found, CARE[name][0]).date, False
    else:
        day, stale = now.deaths_date if name in OF_DEATHS else now.date, now.stale
    if day and (stale or is_old(day, scope.day)):
        return gettext("{figure} (as of {day})", figure=text, day=day)
    if now.few and name in TRENDS:
        return gettext("{figure} (on small counts)", figure=text)
    if now.distorted and name in (*TRENDS, *RECENT_SUMS):
        return gettext("{figure} (on distorted counts)", figure=text)
    return text


def _now(place: PlaceReport, name: str) -> str | None:
    if name in SITUATION:
        value = getattr(place.situation, name)
        return None if value is None else SITUATION[name](value)
    days = (place.situation.doubling_days or 0) * (1 if name == "doubling_days" else -1)
    return formats.rate(days) if days > 0 else None


def _care(place: PlaceReport, name: str) -> str | None:
    part, key, shown = CARE[name]
    value = getattr(getattr(place, part), key, None)
    return None if value is None else shown(value)


def _ahead(place: PlaceReport, name: str) -> str | None:
    if name == "trend":
        return trend_name(place.trend) if place.trend else None
    if name == "final_size":
        long = place.gompertz and place.gompertz.long
        return formats.about(long.k.value, 3) if long and long.k else None
    forecast = place.outlook.get(place.measure)
    week = next((window for window in forecast.windows if window.is_week), None) if forecast else None
    if not (forecast and week):
        return None
    return formats.about(forecast.quantile(week, 0.5)) if name == "forecast" else sentences.span(forecast, week)
