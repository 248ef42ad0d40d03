"""A place's latest counts, rates and weeks, with the reason for each one that is undefined or weak."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date as Date
from datetime import timedelta

from epireport.analyses.growth import doubling_days
from epireport.analyses.settings import GeneralSettings
from epireport.analyses.situation.level import Level, level
from epireport.model.arrays import change, defined, rate
from epireport.model.calendar import FORTNIGHT, WEEK
from epireport.model.diseases import COVID
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.quality.caveats import caveats
from epireport.quality.counts import Tally, recent_positions, reported_sum, tally, weekly_ratio, weekly_sum
from epireport.quality.reading import reading
from epireport.quality.verdicts import has_distorted_week, is_few, is_retracted

OLD_TREND = timedelta(days=21)
"""A total is not rated by a trend that ends longer than this before its date."""


@dataclass(frozen=True)
class Situation:
    """None is undefined. `cases` and all that derives from it describe the measure that the section leads with.

    Rates are per 100,000 people, and the change is a fraction.
    """

    date: Date | None = None
    last_day: Date | None = None
    """The same as `date`, but a place that lacks the leading measure has the last day of any other."""
    population: float | None = None
    cases: float | None = None
    deaths: float | None = None
    attack_rate: float | None = None
    mortality: float | None = None
    cases_14d: float | None = None
    a14: float | None = None
    notes: tuple[Note, ...] = ()
    stale: bool = False
    ratable: bool = False
    """Whether the figures can bear a rating. Stale ones cannot, nor can those that a correction took back."""
    few: bool = False
    """Whether one of the last two weeks has few events."""
    deaths_date: Date | None = None
    last_week: float | None = None
    week_before: float | None = None
    """These two weeks are as reported, and add up to `cases_14d`. Where a total's do not, a note says why."""
    last_week_estimated: float | None = None
    week_before_estimated: float | None = None
    """What probably happened in them. Both are given where either has a hole or is distorted, and neither otherwise."""
    distorted: bool = False
    weekly_change: float | None = None
    """The change between the estimated weeks where there are any, and otherwise between the reported ones."""
    weekly_rate: float | None = None
    """The whole of last week's events, as a rate."""
    week_filled: bool = False
    """Whether that rate counts a hole at its estimate, and so is above the reported one."""
    deaths_14d: float | None = None
    doubling_days: float | None = None
    """A negative value is a halving time. It is None where the change cannot be told from none."""
    level: Level | None = None


def situation(data: PlaceData, measure: str, settings: GeneralSettings, stale: bool) -> Situation:
    """The figures on the place's last day with data. A stale place keeps its figures and loses its ratings."""
    return _judged(_counted(data, measure, settings, stale), data, measure, settings)


def total_situation(
    members: Sequence[Situation], complete: PlaceData, measure: str, settings: GeneralSettings, stale: bool
) -> Situation:
    """The figures of a section's sum, which a late member must not pull down.

    Totals add up each member's latest figure, and the 14-day figures those of the members that are not stale. Each
    rate is over the members behind its count. Trends come from `complete`, the sum up to the last day all reported.
    Where all members are stale, the 14-day figures are those of the last to stop.
    """
    trend, lead = _counted(complete, measure, settings, stale), complete.series.get(measure)
    latest = max((member.date for member in members if member.date), default=None)
    recent = [member for member in members if member.date and not member.stale] or [
        member for member in members if latest and member.date and latest - member.date <= OLD_TREND
    ]
    total = replace(
        trend,
        date=latest,
        last_day=latest or trend.last_day,
        deaths_date=max((member.deaths_date for member in members if member.deaths_date), default=None),
        population=complete.place.population or _sum(members, "population"),
        cases=_sum(members, "cases"),
        deaths=_sum(members, "deaths"),
        attack_rate=_pooled_rate(members, "cases"),
        mortality=_pooled_rate(members, "deaths"),
        cases_14d=_sum(recent, "cases_14d"),
        a14=_pooled_rate(recent, "cases_14d"),
        deaths_14d=_sum(recent, "deaths_14d"),
        weekly_rate=rate(_count(weekly_sum(lead)[-1]), _sum(recent, "population"))
        if lead and trend.population and measure in EVENTS
        else None,
    )
    notes = list(_coverage_notes(total, members, recent))
    too_old = bool(latest and trend.date and latest - trend.date > OLD_TREND)
    if latest and trend.date and trend.date < latest:
        notes.append(Note("trend_too_old" if too_old else "trend_as_of", day=trend.date))
    if too_old:
        total = replace(total, doubling_days=None)
    return _judged(replace(total, notes=tuple(notes)), complete, measure, settings, too_old)


def _coverage_notes(total: Situation, members: Sequence[Situation], recent: Sequence[Situation]) -> Iterator[Note]:
    """Notes on the members that a total's figures leave out."""
    if total.deaths is not None and (lacking := sum(member.deaths is None for member in members)):
        yield Note("deaths_leave_out", count=lacking, places=len(members))
    if left_out := len(members) - sum(member.cases_14d is not None for member in recent):
        yield Note("fortnight_leaves_out", count=left_out, places=len(members))
    if total.last_week is not None and total.week_before is not None and total.cases_14d is not None:
        weeks = total.last_week + total.week_before
        if round(weeks) != round(total.cases_14d):
            yield Note("weeks_differ_from_fortnight", weeks=weeks, fortnight=total.cases_14d)
    counts_and_rates = ((total.cases, total.attack_rate), (total.deaths, total.mortality), (total.cases_14d, total.a14))
    if total.population and any(count is not None and pooled is None for count, pooled in counts_and_rates):
        yield Note("members_without_population")


def _sum(members: Sequence[Situation], figure: str) -> float | None:
    known = [value for member in members if (value := getattr(member, figure)) is not None]
    return float(sum(known)) if known else None


def _pooled_rate(members: Sequence[Situation], figure: str) -> float | None:
    both = [member for member in members if member.population and getattr(member, figure) is not None]
    return rate(_sum(both, figure), _sum(both, "population"))


def _counted(data: PlaceData, measure: str, settings: GeneralSettings, stale: bool) -> Situation:
    """The figures, without notes or ratings."""
    last_day = max((series.end for series in data.series.values()), default=None)
    now = Situation(last_day=last_day, population=data.place.population or None, stale=stale)
    if lead := data.series.get(measure):
        now = _with_events(now, lead, settings) if measure in EVENTS else replace(now, date=lead.end, last_day=lead.end)
    if not (deaths := data.series.get("deaths")):
        return now
    total, recent = _count(deaths.cumulative[-1]), _count(reported_sum(deaths, FORTNIGHT)[-1])
    return replace(now, deaths=total, deaths_date=deaths.end, mortality=rate(total, now.population), deaths_14d=recent)


def _count(value: float) -> float | None:
    """A count to show: whole where sharing out left a fraction of a large one, and never negative."""
    return None if not value >= 0 else float(round(value) if value >= 1 else value)


def _reported(week: Tally | None) -> float | None:
    return None if week is None or week.reported is None else _count(week.reported)


def _with_events(now: Situation, lead: Series, settings: GeneralSettings) -> Situation:
    total, recent = _count(lead.cumulative[-1]), _count(reported_sum(lead, FORTNIGHT)[-1])
    last, before = (tally(lead, WEEK, back) for back in (0, 1))
    last_week, week_before, distorted = _reported(last), _reported(before), has_distorted_week(lead)
    if recent and last_week and week_before and min(last_week, week_before) >= 1:
        week_before = recent - last_week  # rounded by themselves, the weeks could miss their sum by one
    estimated = estimated_before = None
    if last and before and (distorted or reading(lead).lacking[recent_positions(lead)].any()):
        estimated, estimated_before = _count(last.estimated), _count(before.estimated)
    compared = (last_week, week_before) if estimated is None else (estimated, estimated_before)
    filled = _count(weekly_sum(lead)[-1])
    reported = [week.reported for week in (last, before) if week and week.reported is not None]
    return replace(
        now,
        date=lead.end,
        last_day=lead.end,
        cases=total,
        attack_rate=rate(total, now.population),
        cases_14d=recent,
        a14=rate(recent, now.population),
        few=any(is_few(max(round(count), 0), settings.few_cases) for count in reported),
        last_week=last_week,
        week_before=week_before,
        last_week_estimated=estimated,
        week_before_estimated=estimated_before,
        distorted=distorted,
        weekly_change=None if defined(weekly_ratio(lead)[-1]) is None else change(*compared),
        weekly_rate=rate(filled, now.population),
        week_filled=filled is not None and last_week is not None and filled > last_week,
        doubling_days=None if is_retracted(lead) else doubling_days(lead),
    )


def _judged(
    now: Situation, data: PlaceData, measure: str, settings: GeneralSettings, too_old: bool = False
) -> Situation:
    """The figures with their notes, and with a level if they can bear a rating."""
    lead = data.series.get(measure)
    if measure not in EVENTS:
        return replace(now, notes=(Note("stale", day=now.date),) if now.stale and now.date else ())
    notes = [*_event_notes(now, lead, measure), *_death_notes(now), *now.notes]
    if now.stale and now.date:
        notes.insert(0, Note("stale", day=now.date))
    elif lead and is_retracted(lead):
        notes.append(Note("retracted"))
    elif lead and lead.calendar.divides(WEEK) and not too_old:
        now = replace(now, ratable=True, level=level(lead, settings))
        # COVID-19 cases show their risk in place of the level, so its absence needs no note.
        if now.level is None and (lead.key.disease, measure) != (COVID, "cases"):
            notes.append(Note("no_level"))
    return replace(now, notes=tuple(notes))


def _event_notes(now: Situation, lead: Series | None, measure: str) -> Iterator[Note]:
    if not lead:
        yield Note("no_events", measure=measure)
    elif measure != "cases":
        yield Note("other_lead", measure=measure)
    if not now.population:
        yield Note("no_population")
    if not lead:
        return
    if not lead.calendar.divides(WEEK):
        yield Note("long_periods")
        yield from caveats(lead)
    else:
        doubts = list(caveats(lead))
        yield from doubts
        if now.cases_14d is None and not {note.code for note in doubts} & {"short_history", "last_period_missing"}:
            yield Note("no_fortnight", measure=measure)
    if now.cases is None:
        yield Note("negative_total", measure=measure)


def _death_notes(now: Situation) -> Iterator[Note]:
    if not now.deaths_date:
        yield Note("no_deaths")
    elif now.deaths is None:
        yield Note("negative_deaths")
    if now.deaths_date and now.deaths_date != now.date:
        yield Note("deaths_as_of", day=now.deaths_date)
