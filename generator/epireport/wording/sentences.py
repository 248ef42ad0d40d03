"""Words and sentences about one place, by rules over its numbers."""

import math
import re

from epireport.analyses.care import Occupancy
from epireport.analyses.models import DEFAULT
from epireport.charts import curves
from epireport.forecast.model import Forecast
from epireport.forecast.trend import LIKELY, SURE, Trend
from epireport.model.calendar import Period
from epireport.model.notes import FAULTS
from epireport.model.place import Tier
from epireport.places import known
from epireport.quality.revisions import first_report_share
from epireport.report.value import PlaceReport, Record, SectionReport
from epireport.views.blocks import Badge
from epireport.wording import formats
from epireport.wording.nouns import disease_name
from epireport.wording.phrases import NOUNS, counted

ARROWS = {"growing": "↑", "likely growing": "↗", "steady": "→", "likely falling": "↘", "falling": "↓"}
FEW = 20
"""Under so many events, a percent change says more about chance than about the epidemic."""
LEAST_RECORD = 3
WITH_ARTICLE = re.compile(
    r"^(United|District|Netherlands$|Philippines$|Bahamas$|Gambia$|Maldives$)|(Islands|Republic)$"
)


def subject(section: SectionReport) -> str:
    """ "COVID-19 cases", or "influenza hospital admissions"."""
    return f"{disease_name(section.disease)} {NOUNS[section.measure]}"


def kind(section: SectionReport) -> tuple[str, str]:
    """What one of the section's places is called, and several."""
    tiers = {part.place.tier for part in section.parts}
    if tiers <= {Tier.COUNTRY}:
        return "country", "countries"
    return ("region", "regions") if all(tiers) else ("place", "places")


def named(place: PlaceReport) -> str:
    """The name as it stands in a sentence: "Spain", but "the Netherlands"."""
    name = place.place.name
    return f"the {name}" if known(place.place.id) and WITH_ARTICLE.search(name) else name


def direction(trend: Trend) -> str:
    return f"likely {trend.direction}" if trend.likely else str(trend.direction)


def trend_word(trend: Trend) -> str:
    return "steady or unclear" if trend.uncertain else direction(trend)


def trend_badge(place: PlaceReport) -> Badge | None:
    if place.situation.stale:
        return Badge("Stale", "stale")
    if not place.trend:
        return None
    text = f"{ARROWS[direction(place.trend)]} {formats.capital(trend_word(place.trend))}"
    return Badge(text, f"trend-{place.trend.direction}")


def level_badge(section: SectionReport, place: PlaceReport) -> Badge | None:
    """The COVID-19 risk level where it applies, and otherwise the level against the place's own past."""
    now = place.situation
    if section.rated and now.risk:
        doubt = ", from few cases" if now.few else ", from distorted counts" if place.distorted else ""
        return Badge(f"{formats.capital(now.risk)} risk{doubt}", f"risk-{now.risk}")
    return Badge(f"{formats.capital(now.level)} against its own past", "level") if now.level else None


def next_week(forecast: Forecast) -> Period:
    return Period.week_after(forecast.origin)


def span(forecast: Forecast, window: Period, low: float = 0.025, high: float = 0.975, joint: str = "–") -> str:
    ends = [formats.about(forecast.quantile(window, level)) for level in (low, high)]
    if joint != "–":
        return joint.join(ends)
    return "–".join(dict.fromkeys(ends)).replace(" ", "\u00a0")  # in a table, it may break only at the dash


def outlook(place: PlaceReport) -> str:
    """The sentence that leads a place's page."""
    if not (forecast := place.outlook.get(place.measure)):
        return place.no_forecast or ""
    week, noun = next_week(forecast), NOUNS[place.measure]
    median, high = forecast.quantile(week, 0.5), forecast.quantile(week, 0.975)
    when = f"in the week to {week[1].day} {week[1]:%B}"
    if round(high) == 0:
        return f"We expect no new {noun} to be reported {when}."
    if round(median) == 0:
        return f"We expect few or no new {noun} {when}, and very likely no more than {formats.about(high)}."
    expected = f"1 new {noun.removesuffix('s')}" if round(median) == 1 else f"{formats.about(median)} new {noun}"
    return f"We expect about {expected} {when}, and very likely between {span(forecast, week, joint=' and ')}."


def first_report(place: PlaceReport) -> float | None:
    """The share of its final count that the last week is likely to hold, where that is clearly short."""
    return first_report_share(place.lead) if place.lead else None


def lacks_report(place: PlaceReport) -> bool:
    """Whether a report seems to be missing from a current place's last 14 days."""
    return not place.situation.stale and any(flag.kind in ("gap", "silent") for flag in place.doubts)


def patients_before(ward: Occupancy) -> float | None:
    """A week earlier, where the weekly change tells."""
    change = ward.weekly_change
    return ward.patients / (1 + change) if change is not None and change > -1 else None


def last_week(place: PlaceReport) -> str:
    said, share = _last_week(place), first_report(place)
    if said and share and place.situation.last_week:
        return f"{said} That is a first report, and those usually hold about {share:.0%} of the final count."
    return said


def last_month(place: PlaceReport) -> str:
    """A large change over four weeks, which small weekly steps would hide."""
    series = place.lead
    if not series or place.situation.stale or len(series) <= (back := series.calendar.periods_in(28)):
        return ""
    if any(flag.kind in FAULTS and flag.day and (series.end - flag.day).days < 35 for flag in series.flags):
        return ""
    then, now = curves.smoothed(series)[[-1 - back, -1]] * series.calendar.cycle
    if not (then >= FEW and now >= FEW and _beyond_chance(now, then)) or 2 / 3 < now / then < 1.5:
        return ""
    size = f"{formats.significant(now / then, 2):,g} times" if now > then else formats.share(now / then) + " of"
    return f"The weekly count is {size} what it was four weeks before."


def _last_week(place: PlaceReport) -> str:
    now = place.situation
    if now.last_week is None or not place.lead:
        return ""
    said = f"The week to {formats.day(place.lead.end)} had {counted(now.last_week, NOUNS[place.measure])}"
    if now.week_before is None:
        return f"{said}."
    after = f"{said}, after {formats.count(now.week_before) if now.week_before else 'none'} the week before"
    if place.distorted or lacks_report(place):
        fault = "a backlog or correction" if place.distorted else "a missing report"
        return f"{after}, but {fault} may distort these."
    if now.weekly_change is None or min(now.last_week, now.week_before) < FEW:
        return f"{said}, like the week before." if now.last_week == now.week_before else f"{after}."
    if abs(now.weekly_change) < 0.02:
        return f"{said}, about as many as the week before."
    if not _beyond_chance(now.last_week, now.week_before):
        return f"{after}."
    size = formats.change(abs(now.weekly_change)).lstrip("+")
    return f"{said}, {size} {'more' if now.weekly_change > 0 else 'fewer'} than the week before."


def _beyond_chance(one: float, other: float) -> bool:
    """Whether two counts differ by over twice their counting error: 44 and 52 do not, and 440 and 520 do."""
    return abs(one - other) > 2 * math.sqrt(one + other)


def chance(place: PlaceReport) -> str:
    """The probability behind the trend's word."""
    if not (trend := place.trend):
        return ""
    if trend.too_few:
        return "The counts are too small to show a trend."
    rising = trend.probability >= trend.falling
    odds = max(trend.probability, trend.falling)
    opening = f"Last week's true count is probably near {formats.about(trend.last_week)}. " if trend.adjusted else ""
    against = "that" if trend.adjusted else "the last"
    if odds < 0.55:
        return f"{opening}The next week is about as likely to be above {against} as below."
    # Rounding must not reach the probability of a stronger word.
    percent = min(round(odds * 20) * 5, *(round(100 * limit) - 5 for limit in (LIKELY, SURE) if odds < limit), 95)
    likelihood = "a chance of over 95%" if odds > 0.95 else f"a chance of about {percent}%"
    return f"{opening}There is {likelihood} that the next week is {'above' if rising else 'below'} {against}."


def record(place: PlaceReport) -> str:
    """How recent forecasts for the place did: published ones once there are a few, and backtests until then."""
    if len(place.published.scores) >= LEAST_RECORD:
        return _record(place.published, "published forecasts for this place")
    if place.backtest.scores:
        return _record(
            place.backtest, "backtests for this place (forecasts made afterwards, from the data of an earlier day)"
        )
    return "No earlier forecast for this place can be checked yet." if place.outlook else ""


def _record(record: Record, what: str) -> str:
    own = next(each for each in record.summaries if each.model == DEFAULT)
    held = sum((each.low95 or 0) <= each.observed <= (each.high95 or 0) for each in record.scores)
    count = len(record.scores)
    tried = f"In the last {count} {what}" if count > 1 else f"In the only one of the {what}"
    times = "every time" if held == count > 1 else {0: "never", 1: "once"}.get(held, f"{held} times")
    error = "" if own.median_error is None else f" the typical miss was {formats.share(own.median_error)}, and"
    outcome = "the outcome never fell in the 95% range" if not held else f"the outcome fell in the 95% range {times}"
    return f"{tried},{error} {outcome}."


def staleness(section: SectionReport, place: PlaceReport) -> str:
    day = place.situation.date
    if not place.situation.stale or not day:
        return ""
    return (
        f"Stale: the last report is from {formats.day(day)}, {counted((section.date - day).days, 'days')} "
        "before this edition. The figures below do not show how things are now, so there is no risk level or forecast."
    )
