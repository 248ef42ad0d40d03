"""The sentences about a place's forecast: what is expected, how likely a rise is, and how earlier forecasts did."""

from collections.abc import Iterator

from epireport.analyses.outlook import LEADING_MODEL
from epireport.forecast.trend import LIKELY, SURE, Trend
from epireport.model.calendar import Period
from epireport.model.notes import Note
from epireport.model.phrase import Phrase, PluralPhrase
from epireport.report.value import PlaceReport, Record
from epireport.wording import formats
from epireport.wording.messages import gettext, ngettext, pgettext, say
from epireport.wording.notes import sentence
from epireport.wording.weeks import stated_estimate

LEAST_RECORD = 3
"""So many published forecasts must be scored before they take the place of backtests."""
EVEN_ODDS, HIGHEST_ODDS = 0.55, 0.95
TABLE_NOTE = Phrase(
    "The weeks follow each place's last day with data. The outcome should fall in the range 19 times in 20."
)


def outlook(place: PlaceReport) -> str:
    """The sentence that leads a place's page."""
    if not (forecast := place.outlook.get(place.measure)):
        return sentence(place.no_forecast) if place.no_forecast else ""
    week = Period.week_after(forecast.origin)
    low, median, high = (forecast.quantile(week, level) for level in (0.025, 0.5, 0.975))
    phrase: Phrase | PluralPhrase
    if round(high) == 0:
        phrase = Phrase("We expect no new {measure} to be reported in the week to {day:day_long_month}.")
    elif round(median) == 0:
        phrase = Phrase(
            "We expect few or no new {measure} in the week to {day:day_long_month}, and very likely no more than "
            "{high:about}."
        )
    else:
        phrase = PluralPhrase(
            "We expect about {count:about} new {measure:counted} in the week to {day:day_long_month}, and very likely "
            "between {low:about} and {high:about}.",
            "We expect about {count:about} new {measure:counted} in the week to {day:day_long_month}, and very likely "
            "between {low:about} and {high:about}.",
        )
    return say(phrase, count=formats.significant(median, 2), low=low, high=high, day=week.last, measure=place.measure)


def chance(place: PlaceReport) -> str:
    """The probability behind the trend, and the figure that next week is compared with."""
    if not (trend := place.trend):
        return ""
    if trend.too_few:
        return gettext("The counts are too small to show a trend.")
    estimate = stated_estimate(place)
    if trend.adjusted and _round_alike(trend.last_week, estimate):
        return _odds(trend, gettext("last week's estimate"))
    if trend.adjusted:
        opening = gettext("Last week's true count is probably near {count:about}.", count=trend.last_week)
        return " ".join((opening, _odds(trend, gettext("that estimate"))))
    if estimate is not None and estimate != place.situation.last_week:
        return _odds(trend, gettext("last week's reported count"))
    return _odds(trend, pgettext("the last week", "the last"))


def _round_alike(count: float, other: float | None) -> bool:
    return other is not None and formats.significant(round(count), 2) == formats.significant(round(other), 2)


def _odds(trend: Trend, baseline: str) -> str:
    rising, odds = trend.probability >= trend.falling, max(trend.probability, trend.falling)
    if odds < EVEN_ODDS:
        phrase = Phrase("The next week is about as likely to be above {baseline} as below.")
    elif odds > HIGHEST_ODDS and rising:
        phrase = Phrase("There is a chance of over {odds:whole_share} that the next week is above {baseline}.")
    elif odds > HIGHEST_ODDS:
        phrase = Phrase("There is a chance of over {odds:whole_share} that the next week is below {baseline}.")
    elif rising:
        phrase = Phrase("There is a chance of about {odds:whole_share} that the next week is above {baseline}.")
    else:
        phrase = Phrase("There is a chance of about {odds:whole_share} that the next week is below {baseline}.")
    # Rounding to 5% must not reach the probability of a stronger word.
    ceilings = (limit - 0.05 for limit in (LIKELY, SURE) if odds < limit)
    return say(phrase, odds=min(round(odds * 20) / 20, *ceilings, HIGHEST_ODDS), baseline=baseline)


def cautions(place: PlaceReport) -> Iterator[str]:
    """The notes on the leading forecast, which do not repeat an estimate that the page has already given."""
    forecast, trend = place.outlook.get(place.measure), place.trend
    given = (stated_estimate(place), trend.last_week if trend and trend.adjusted and not trend.too_few else None)
    for note in forecast.notes if forecast else ():
        estimate = note.value("estimate") if isinstance(note, Note) and note.code == "starts_from_estimate" else None
        if estimate is not None and any(_round_alike(estimate, count) for count in given):
            yield gettext("The forecast starts from last week's estimate, not from the reported count.")
        else:
            yield sentence(note)


def explanation(place: PlaceReport) -> Iterator[str]:
    if place.outlook:
        yield gettext("Half of outcomes should fall in the 50% range, and 19 in 20 in the 95% range.")


def notes_on_other_measures(place: PlaceReport) -> Iterator[str]:
    for measure, forecast in place.outlook.items():
        for note in forecast.notes if measure != place.measure else ():
            yield gettext("{measure:capital}: {note}", measure=measure, note=sentence(note))


def record(place: PlaceReport) -> str:
    """How recent forecasts for the place did: published ones once there are a few, and backtests until then."""
    if (count := len(place.published.scores)) >= LEAST_RECORD:
        published = ngettext(
            "the last {count} published forecast for this place",
            "the last {count} published forecasts for this place",
            count,
        )
        return _record(place.published, published)
    if place.backtest.scores:
        backtests = ngettext(
            "the only one of the backtests for this place (forecasts made afterwards, from the data of an earlier day)",
            "the last {count} backtests for this place (forecasts made afterwards, from the data of an earlier day)",
            len(place.backtest.scores),
        )
        return _record(place.backtest, backtests)
    return gettext("No earlier forecast for this place can be checked yet.") if place.outlook else ""


def _record(record: Record, forecasts: str) -> str:
    miss = next(summary for summary in record.summaries if summary.model == LEADING_MODEL).median_error
    held = sum((score.low95 or 0) <= score.observed <= (score.high95 or 0) for score in record.scores)
    phrases: tuple[Phrase | PluralPhrase, Phrase | PluralPhrase]
    if not held:
        phrases = (
            Phrase("In {forecasts}, the outcome never fell in the 95% range."),
            Phrase("In {forecasts}, the typical miss was {miss:share}, and the outcome never fell in the 95% range."),
        )
    elif held == len(record.scores) > 1:
        phrases = (
            Phrase("In {forecasts}, the outcome fell in the 95% range every time."),
            Phrase(
                "In {forecasts}, the typical miss was {miss:share}, and the outcome fell in the 95% range every time."
            ),
        )
    else:
        phrases = (
            PluralPhrase(
                "In {forecasts}, the outcome fell in the 95% range once.",
                "In {forecasts}, the outcome fell in the 95% range {count} times.",
            ),
            PluralPhrase(
                "In {forecasts}, the typical miss was {miss:share}, and the outcome fell in the 95% range once.",
                "In {forecasts}, the typical miss was {miss:share}, and the outcome fell in the 95% range {count} "
                "times.",
            ),
        )
    without_miss, with_miss = phrases
    return say(without_miss if miss is None else with_miss, forecasts=forecasts, miss=miss, count=held)
