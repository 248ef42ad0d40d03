"""The summary that writes itself. Every sentence is a rule over the report's numbers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from epireport.analyses.care import Occupancy
from epireport.analyses.scales import RISK_LEVELS
from epireport.report.value import Past, PlaceReport, Report, SectionReport
from epireport.views.blocks import present
from epireport.wording import formats, sentences
from epireport.wording.formats import listed
from epireport.wording.notes import sentence
from epireport.wording.nouns import disease_name
from epireport.wording.phrases import NOUNS

DIRECTIONS = {
    "growing": "growing or likely growing",
    "steady": "steady or unclear",
    "falling": "falling or likely falling",
}
NOTABLE = 0.1
"""The weekly change in patients that is worth a sentence, if it is also more than chance."""
RECENT_DAYS = 14
MOST_NAMES = 5
ASIDE = "Leaving aside places with very small counts, "


@dataclass(frozen=True)
class Summary:
    headline: str
    sentences: tuple[str, ...]
    """The most important first."""
    cautions: tuple[str, ...]
    """What is stale or missing."""
    tally: tuple[tuple[str, int], ...] = ()
    """How many places are growing, steady and falling."""


def leading(report: Report) -> SectionReport:
    """The section that the headline is about: the first one with current data."""
    available = [each for each in report.sections if not each.unavailable] or list(report.sections)
    return next((each for each in available if not each.stale), available[0])


def headline(report: Report) -> str:
    section = leading(report)
    line = _headline(section)
    return f"{section.title}: {line}" if len(report.sections) > 1 and len(section.parts) != 1 else formats.capital(line)


def summarise(section: SectionReport, past: Past) -> Summary:
    line = formats.capital(_headline(section))
    if section.unavailable:
        return Summary(line, (), (f"This section is unavailable. {sentence(section.unavailable)}",))
    current = [each for each in section.parts if each.lead and not each.situation.stale]
    several = len(section.parts) > 1
    said = present(
        *_overall(section.whole),
        *((_highest(section, current), _high_risk(section, current), _directions(section)) if several else ()),
        *_crossings(current, past),
        *(_ward(section, measure) for measure in ("hospital", "icu")),
    )
    tally = tuple((word, len(places)) for word, places in _by_direction(section).items())
    return Summary(
        line,
        tuple(map(formats.capital, said)),
        present(*(sentence(credit.problem) for credit in section.credits if credit.problem), *_stale(section)),
        tally if several and any(count for _, count in tally) else (),
    )


def _overall(whole: PlaceReport | None) -> Iterator[str]:
    if whole and not whole.situation.stale:
        yield " ".join(present(sentences.last_week(whole), sentences.last_month(whole)))
        yield sentences.outlook(whole) if whole.outlook else ""


def _by_direction(section: SectionReport) -> dict[str, list[PlaceReport]]:
    return {
        word: [each for each in section.parts if each.trend and each.trend.direction == word] for word in DIRECTIONS
    }


def _headline(section: SectionReport) -> str:
    subject = sentences.subject(section)
    if section.unavailable:
        return f"no data on {subject} today"
    if section.stale:
        last = max((each.lead.end for each in section.places if each.lead), default=None)
        return f"no data on {subject} since {formats.day(last)}" if last else f"no data on {subject}"
    if not any(each.lead for each in section.places):
        held = dict.fromkeys(NOUNS.get(measure, measure) for each in section.places for measure in each.data.series)
        return f"{disease_name(section.disease)}: the latest figures on {listed(list(held)[:2] or ['variants'])}"
    judged = [each for each in section.parts if each.trend] or [each for each in present(section.whole) if each.trend]
    if not judged:
        return f"too few data for a trend in {subject}"
    if len(judged) == 1 and (trend := judged[0].trend):
        name = sentences.named(judged[0])
        return (
            f"no clear trend in {subject} in {name}"
            if trend.uncertain
            else f"{subject} are {sentences.direction(trend)} in {name}"
        )
    return _headline_of_many(section, len(judged))


def _headline_of_many(section: SectionReport, judged: int) -> str:
    """A direction is news where it holds in a quarter of the places with counts enough to tell.

    Failing that, the whole's is. The last resort claims no steadiness, as it may be that we cannot tell.
    """
    subject, groups = sentences.subject(section), _by_direction(section)
    places = sentences.kind(section)[1] + (" with recent data" if judged < len(section.parts) else "")

    def hedged(word: str) -> str:
        return word if all(each.trend and not each.trend.likely for each in groups[word]) else f"likely {word}"

    growing, falling = len(groups["growing"]), len(groups["falling"])
    telling = sum(bool(each.trend) and (each.situation.last_week or 0) >= sentences.FEW for each in section.parts)
    if 4 * max(growing, falling) >= max(telling, 1):
        word = "growing" if growing >= falling else "falling"
        tie = f", and {hedged('falling')} in {falling}" if growing == falling else ""
        return f"{subject} are {hedged(word)} in {_of(len(groups[word]), judged)} {places}{tie}"
    if (whole := section.whole) and whole.trend and whole.trend.direction != "steady":
        return f"{subject} are {sentences.direction(whole.trend)} overall"
    calm = len(groups["steady"])
    where = f"{calm} of {judged}" if calm < judged else "either of the two" if judged == 2 else f"any of the {judged}"
    return f"no clear trend in {subject} in {where} {places}"


def _of(count: int, total: int) -> str:
    return f"{count} of {total}" if count < total else "both" if total == 2 else f"all {total}"


def _places(section: SectionReport, count: int) -> str:
    return f"{count} {sentences.kind(section)[count != 1]}"


def _name(place: PlaceReport) -> str:
    """A name in a ranking, with a warning where its figure may not be real."""
    return sentences.named(place) + (" (after a backlog or correction)" if place.distorted else "")


def _names(places: Sequence[PlaceReport]) -> str:
    return listed([_name(each) for each in places], MOST_NAMES)


def _directions(section: SectionReport) -> str:
    """Nothing where all go one way: the headline has said it."""
    counts = [(DIRECTIONS[word], len(places)) for word, places in _by_direction(section).items() if places]
    if len(counts) < 2:
        return ""
    (first, count), *rest = counts
    *parts, last = f"{first} in {_places(section, count)}", *(f"{words} in {number}" for words, number in rest)
    return f"{NOUNS[section.measure]} are {', '.join(parts)}, and {last}."


def _highest(section: SectionReport, current: Sequence[PlaceReport]) -> str:
    rated = [each for each in current if each.situation.a14]
    ranked = [each for each in rated if (each.situation.cases_14d or 0) >= sentences.FEW]
    if not ranked or len(rated) < 2:
        return ""
    (first, *rest), skipped = ranked[:3], ranked[:3] != rated[: min(len(ranked), 3)]
    said = (
        f"{ASIDE if skipped else ''}{_name(first)} has the highest incidence, with {formats.rate(first.situation.a14)} "
        f"{NOUNS[section.measure]} per 100,000 people in 14 days"
    )
    return f"{said}, followed by {_names(rest)}." if rest else f"{said}."


def _high_risk(section: SectionReport, current: Sequence[PlaceReport]) -> str:
    if not any(each.situation.risk for each in current):
        return ""
    high = [each for each in current if each.situation.risk == "high"]
    sound = [each for each in high if not each.situation.few]
    aside = ASIDE if len(sound) < len(high) else ""
    if not sound:
        unrated = any(not each.situation.risk for each in section.parts)
        return f"{aside}no {sentences.kind(section)[0]}{' that can be rated' if unrated else ''} is at high risk."
    if len(sound) == 1:
        return f"{aside}{_names(sound)} is at high risk."
    return f"{aside}{_places(section, len(sound))} are at high risk: {_names(sound)}."


def _crossings(current: Sequence[PlaceReport], past: Past) -> Iterator[str]:
    order: list[str] = list(RISK_LEVELS)
    moves: dict[tuple[bool, str], list[PlaceReport]] = {}
    for each in current:
        now, before = each.situation.risk, each.previous_risk
        if now and before in order and now != before and not each.situation.few:
            moves.setdefault((order.index(now) > order.index(before), now), []).append(each)
    for rising in (True, False):
        found = [(level, moves[rising, level]) for level in reversed(order) if (rising, level) in moves]
        if found:
            parts = "; ".join(f"to {level} in {_names(places)}" for level, places in found)
            yield f"Since the edition of {formats.day(past.day)}, risk has {'risen' if rising else 'fallen'} {parts}."


def _ward(section: SectionReport, measure: str) -> str:
    """Patients are often reported later than cases, so the sentence has its own dates."""
    wards: dict[PlaceReport, Occupancy] = {
        each: ward
        for each in section.parts
        if (ward := getattr(each, measure))
        and ward.weekly_change is not None
        and (section.date - ward.date).days <= RECENT_DAYS
    }
    if not wards:
        return ""
    changes = {each: ward.weekly_change or 0 for each, ward in wards.items() if _notable(ward)}
    largest = sorted(changes, key=lambda each: -abs(changes[each]))
    parts = []
    for verb, rose in (("rose", True), ("fell", False)):
        moved = [each for each in largest if (changes[each] > 0) == rose]
        if names := [f"{sentences.named(each)} ({formats.change(changes[each])})" for each in moved]:
            parts.append(f"{verb} in {listed(names, 4)}")
    dates = [wards[each].date for each in largest or wards]
    week = "the week to" if min(dates) == max(dates) else "the last reported weeks, ending"
    what = ", and ".join(parts) or "showed no clear change where it is reported"
    return f"In {week} {formats.period(min(dates), max(dates))}, the number of {NOUNS[measure]} {what}."


def _notable(ward: Occupancy) -> bool:
    before = sentences.patients_before(ward) or 0
    larger = max(ward.patients, before)
    beyond_chance = larger >= sentences.FEW and abs(ward.patients - before) > 2 * math.sqrt(larger)
    return beyond_chance and abs(ward.weekly_change or 0) >= NOTABLE


def _stale(section: SectionReport) -> Iterator[str]:
    for each in section.credits:
        if each.stale:
            yield f"Stale: the data from {each.name} end on {formats.day(each.last_day)}."
    stale = [each for each in section.places if each.situation.stale]
    if section.stale and stale:
        yield "These figures do not show how things are now, so there are no risk levels or forecasts."
    elif len(stale) == 1:
        yield (
            f"Stale: {sentences.named(stale[0])} has not reported since {formats.day(stale[0].situation.date)}, and is "
            "not rated."
        )
    elif stale:
        yield f"Stale: {_places(section, len(stale))} have no recent reports and are not rated: {_names(stale)}."
