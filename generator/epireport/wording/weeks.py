"""Sentences that compare the last week with earlier ones. Reported and estimated figures are never mixed in one."""

from collections.abc import Sequence
from datetime import date
from enum import Enum, auto
from statistics import median

from epireport.model.calendar import WEEK
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.quality.counts import recent_positions, tally
from epireport.quality.reading import reading
from epireport.quality.revisions import first_report_share
from epireport.quality.verdicts import beyond_chance, is_distorted, is_few
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext, ngettext, say

NEGLIGIBLE_CHANGE = 0.02
LARGE_FACTOR = 1.5
"""A count that has grown or shrunk by this factor in four weeks gets a sentence."""


class Fault(Enum):
    """Why the estimates of the last two weeks differ from the reports."""

    HOLE = auto()
    JUMP = auto()
    HOLE_AND_JUMP = auto()
    DELAY = auto()


FAULT_NOUNS = {
    Fault.HOLE: Phrase("missing reports"),
    Fault.JUMP: Phrase("a backlog or correction"),
    Fault.HOLE_AND_JUMP: Phrase("missing reports and a backlog or correction"),
    Fault.DELAY: Phrase("late reports"),
}


def recent_fault(series: Series) -> Fault:
    """What the reading found in the last 14 days of a series whose weeks are estimated."""
    read, recent = reading(series), recent_positions(series)
    jump = (read.backlogs | read.corrections)[recent].any()
    if read.holes[recent].any():
        return Fault.HOLE_AND_JUMP if jump else Fault.HOLE
    return Fault.JUMP if jump else Fault.DELAY


def stated_estimate(place: PlaceReport) -> float | None:
    """The estimate of the last week that `last_week` gives, which no other sentence need repeat."""
    return None if place.situation.last_week is None else place.situation.last_week_estimated


def last_week(place: PlaceReport) -> str:
    """The last week against the one before: as reported, and then as estimated where reports are faulty."""
    now, series = place.situation, place.lead
    if now.last_week is None or not series or not (week := tally(series)):
        return ""
    day, last, before = week.period.last, now.last_week, now.week_before
    first_report = ""
    if last and (share := first_report_share(series)):
        first_report = gettext(
            "That is a first report, and those usually hold about {share:whole_share} of the final count.", share=share
        )
    if now.last_week_estimated is None or now.week_before_estimated is None:
        parts = [_sound_weeks(place, day, last, before), first_report]
    else:
        estimates = _estimated_weeks(place, recent_fault(series), now.last_week_estimated, now.week_before_estimated)
        parts = [_reported_weeks(place.measure, day, last, before), first_report, estimates]
    return " ".join(filter(None, parts))


def _telling_change(place: PlaceReport, last: float, before: float) -> float | None:
    """The weekly change, where a percentage says more about the epidemic than about chance."""
    change = place.situation.weekly_change
    if change is None or is_few(min(last, before), place.few_cases):
        return None
    return change if abs(change) < NEGLIGIBLE_CHANGE or beyond_chance(last, before) else None


def _sound_weeks(place: PlaceReport, day: date, last: float, before: float | None) -> str:
    change = None if before is None else _telling_change(place, last, before)
    if not round(last):
        if before is None:
            phrase = Phrase("The week to {day} had no {measure}.")
        elif round(before):
            phrase = Phrase("The week to {day} had no {measure}, after {before} the week before.")
        else:
            phrase = Phrase("The week to {day} had no {measure}, like the week before.")
    elif before is None:
        phrase = Phrase("The week to {day} had {count} {measure:counted}.")
    elif not round(before):
        phrase = Phrase("The week to {day} had {count} {measure:counted}, after none the week before.")
    elif change is None and last == before:
        phrase = Phrase("The week to {day} had {count} {measure:counted}, like the week before.")
    elif change is None:
        phrase = Phrase("The week to {day} had {count} {measure:counted}, after {before} the week before.")
    elif abs(change) < NEGLIGIBLE_CHANGE:
        phrase = Phrase("The week to {day} had {count} {measure:counted}, about as many as the week before.")
    elif change > 0:
        phrase = Phrase(
            "The week to {day} had {count} {measure:counted}, {size:whole_share} more than the week before."
        )
    else:
        phrase = Phrase(
            "The week to {day} had {count} {measure:counted}, {size:whole_share} fewer than the week before."
        )
    return say(phrase, day=day, count=last, before=before, size=abs(change or 0), measure=place.measure)


def _reported_weeks(measure: str, day: date, last: float, before: float | None) -> str:
    if before is None:
        return ngettext(
            "In the week to {day}, {count} {measure:counted} was reported.",
            "In the week to {day}, {count} {measure:counted} were reported.",
            last,
            day=day,
            measure=measure,
        )
    return ngettext(
        "In the week to {day}, {count} {measure:counted} was reported, after {before} the week before.",
        "In the week to {day}, {count} {measure:counted} were reported, after {before} the week before.",
        last,
        day=day,
        before=before,
        measure=measure,
    )


def _estimated_weeks(place: PlaceReport, fault: Fault, last: float, before: float) -> str:
    change = _telling_change(place, last, before) or 0
    if round(last) == round(before):
        phrase = Phrase("Allowing for {fault}, we estimate {last} for each of the last two weeks.")
    elif abs(change) < NEGLIGIBLE_CHANGE:
        phrase = Phrase("Allowing for {fault}, we estimate {last} for the last week and {before} for the one before.")
    elif change > 0:
        phrase = Phrase(
            "Allowing for {fault}, we estimate {last} for the last week and {before} for the one before, a rise of "
            "{size:whole_share}."
        )
    else:
        phrase = Phrase(
            "Allowing for {fault}, we estimate {last} for the last week and {before} for the one before, a fall of "
            "{size:whole_share}."
        )
    return say(phrase, fault=say(FAULT_NOUNS[fault]), last=last, before=before, size=abs(change))


def last_month(place: PlaceReport) -> str:
    """A large change over four weeks, which small weekly steps would hide. Both weeks are as reported, and sound."""
    if not place.lead or place.situation.stale:
        return ""
    weeks = [tally(place.lead, WEEK, back) for back in (0, 4)]
    counts = [week.reported for week in weeks if week and week.reported and not is_distorted(week)]
    if len(counts) < len(weeks) or is_few(min(counts), place.few_cases) or not beyond_chance(*counts):
        return ""
    ratio = counts[0] / counts[1]
    if ratio >= LARGE_FACTOR:
        factor = formats.significant(ratio, 2)
        return gettext("The weekly count is {factor:plain} times what it was four weeks before.", factor=factor)
    if ratio <= 1 / LARGE_FACTOR:
        return gettext("The weekly count is {ratio:share} of what it was four weeks before.", ratio=ratio)
    return ""


def first_reports(section: SectionReport) -> str:
    """The warning that a table's last week is still short of its final count."""
    shares = _first_report_shares(section.places)
    if not shares or section.stale:
        return ""
    return gettext(
        "Last week's figures are first reports, about {share:whole_share} of the final count, so rises look smaller.",
        share=median(_first_report_shares([section.whole] if section.whole else []) or shares),
    )


def _first_report_shares(places: Sequence[PlaceReport]) -> list[float]:
    return [share for place in places if place.lead and (share := first_report_share(place.lead))]
