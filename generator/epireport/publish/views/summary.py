"""The summary that writes itself. Every sentence is a rule over the report's numbers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from epireport import formats
from epireport.indicators.care import Occupancy
from epireport.indicators.scales import RISK_LEVELS
from epireport.publish.views import wording
from epireport.publish.views.blocks import present
from epireport.report.value import Past, PlaceReport, Report, SectionReport
from epireport.sources.phrases import NOUNS, listed

DIRECTIONS = {"growing": "growing", "steady": "steady or unclear", "falling": "falling"}
NOTABLE = 0.1
"""The weekly change in patients that is worth a sentence, if it is also more than chance."""
RECENT_DAYS = 14
MOST_NAMES = 5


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
    problems = [each.problem for each in section.credits]
    if section.unavailable:
        return Summary(
            formats.capital(_headline(section)), (), (f"This section is unavailable. {section.unavailable}",)
        )
    current = [each for each in section.parts if each.lead and not each.situation.stale]
    whole = section.whole if section.whole and not section.whole.situation.stale else None
    several = len(section.parts) > 1
    said = present(
        whole and wording.last_week(whole),
        whole and whole.outlook and wording.outlook(whole),
        several and _directions(section),
        several and _highest(section, current),
        several and _high_risk(section, current),
        *_crossings(current, past),
        *_hospitals(section),
    )
    sentences = tuple(map(formats.capital, said))
    tally = tuple((word, len(places)) for word, places in _by_direction(section).items()) if several else ()
    cautions = present(*problems, *_stale(section))
    return Summary(formats.capital(_headline(section)), sentences, cautions, tally if any(n for _, n in tally) else ())


def _by_direction(section: SectionReport) -> dict[str, list[PlaceReport]]:
    return {
        word: [each for each in section.parts if each.trend and each.trend.word.endswith(word)] for word in DIRECTIONS
    }


def _headline(section: SectionReport) -> str:
    subject = wording.subject(section)
    if section.unavailable:
        return f"no data on {subject} today"
    if section.stale:
        last = max((each.lead.end for each in section.places if each.lead), default=None)
        return f"no data on {subject} since {formats.day(last)}" if last else f"no data on {subject}"
    groups = _by_direction(section)
    judged = [each for places in groups.values() for each in places]
    if not judged:
        return f"too few data for a trend in {subject}"
    if len(judged) == 1 and (trend := judged[0].trend):
        name = wording.named(judged[0])
        return f"no clear trend in {subject} in {name}" if trend.uncertain else f"{subject} are {trend.word} in {name}"
    places = wording.kind(section)[1] + (" with recent data" if len(judged) < len(section.parts) else "")
    word = max(("growing", "falling"), key=lambda each: len(groups[each]))
    if 4 * len(groups[word]) < len(judged):
        if (whole := section.whole) and whole.trend and whole.trend.word != "steady":
            return f"{subject} are {whole.trend.word} overall"
        calm = _of(len(groups["steady"]), len(judged)).replace("all", "any of the").replace("both", "either of the")
        return f"no clear change in {subject} in {calm} {places}"
    sure = all(each.trend and each.trend.word == word for each in groups[word])
    return f"{subject} are {word if sure else f'likely {word}'} in {_of(len(groups[word]), len(judged))} {places}"


def _of(count: int, total: int) -> str:
    return f"{count} of {total}" if count < total else "both" if total == 2 else f"all {total}"


def _places(section: SectionReport, count: int) -> str:
    return f"{count} {wording.kind(section)[count != 1]}"


def _names(places: Sequence[PlaceReport]) -> str:
    return listed([wording.named(each) for each in places], MOST_NAMES)


def _directions(section: SectionReport) -> str:
    found = [(word, len(places)) for word, places in _by_direction(section).items() if places]
    parts = [
        (
            f"{DIRECTIONS[word] if word == 'steady' else f'{word} or likely {word}'} in "
            f"{count if rank else _places(section, count)}"
        )
        for rank, (word, count) in enumerate(found)
    ]
    joined = ", ".join(parts[:-1]) + f", and {parts[-1]}" if len(parts) > 1 else "".join(parts)
    return f"{formats.capital(NOUNS[section.measure])} are {joined}." if parts else ""


def _highest(section: SectionReport, current: Sequence[PlaceReport]) -> str:
    rated = [each for each in current if each.situation.a14]
    ranked = [each for each in rated if (each.situation.cases_14d or 0) >= wording.FEW]
    if not ranked or len(rated) < 2:
        return ""
    first, *rest = ranked
    among = "" if first is rated[0] else "Leaving aside places with very small counts, "
    said = (
        f"{among}{wording.named(first)} has the highest incidence, with {formats.rate(first.situation.a14)} "
        f"{NOUNS[section.measure]} per 100,000 people in 14 days"
    )
    return f"{said}, followed by {_names(rest[:2])}." if rest else f"{said}."


def _high_risk(section: SectionReport, current: Sequence[PlaceReport]) -> str:
    if not any(each.situation.risk for each in current):
        return ""
    high = [each for each in current if each.situation.risk == "high"]
    sound = [each for each in high if not each.situation.few]
    if not high:
        unrated = any(not each.situation.risk for each in current)
        return f"No {wording.kind(section)[0]}{' that can be rated' if unrated else ''} is at high risk."
    if len(sound) < 2:
        return f"{_names(sound)} is at high risk." if sound else ""
    return f"{_places(section, len(sound))} are at high risk: {_names(sound)}."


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


def _hospitals(section: SectionReport) -> Iterator[str]:
    for measure in ("hospital", "icu"):
        wards = [
            (wording.named(each), ward.weekly_change, _notable(ward))
            for each in section.parts
            if (ward := getattr(each, measure))
            and ward.weekly_change is not None
            and (section.date - ward.date).days <= RECENT_DAYS
        ]
        if not wards:
            continue
        moved = sorted((each for each in wards if each[2]), key=lambda each: -abs(each[1]))
        parts = [
            f"{verb} in {listed(names, 4)}"
            for verb, sign in (("rose", 1), ("fell", -1))
            if (names := [f"{name} ({formats.change(change)})" for name, change, _ in moved if sign * change > 0])
        ]
        what = f"Over a week, the number of {NOUNS[measure]}"
        yield f"{what} {', and '.join(parts)}." if parts else f"{what} showed no clear change where it is reported."


def _notable(ward: Occupancy) -> bool:
    change = ward.weekly_change or 0
    before = ward.patients / (1 + change) if change > -1 else 0
    larger = max(ward.patients, before)
    return larger >= wording.FEW and abs(change) >= NOTABLE and abs(ward.patients - before) > 2 * math.sqrt(larger)


def _stale(section: SectionReport) -> Iterator[str]:
    for each in section.credits:
        if each.stale:
            yield f"Stale: the data from {each.name} end on {formats.day(each.last_day)}."
    stale = [each for each in section.places if each.situation.stale]
    if section.stale and stale:
        yield "These figures do not show how things are now, so there are no risk levels or forecasts."
    elif len(stale) == 1:
        yield (
            f"Stale: {wording.named(stale[0])} has not reported since {formats.day(stale[0].situation.date)}, and is "
            "not rated."
        )
    elif stale:
        yield f"Stale: {_places(section, len(stale))} have no recent reports and are not rated: {_names(stale)}."
