"""A place's latest counts, rates and weeks, with the reason for each one that is undefined or weak."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date as Date
from datetime import timedelta

from epireport.analyses.settings import GeneralSettings
from epireport.analyses.situation.latest import Latest, latest, whole_count
from epireport.analyses.situation.level import Level
from epireport.model.arrays import rate
from epireport.model.calendar import FORTNIGHT
from epireport.model.diseases import COVID
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.series import PlaceData, Series
from epireport.model.series_kinds import counts_weeks, is_monthly
from epireport.quality.caveats import caveats
from epireport.quality.counts import reported_sum, weekly_sum
from epireport.quality.revisions import completed
from epireport.quality.verdicts import is_retracted, is_stale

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
    """Whether that rate counts a hole or late reports at their estimate, and so is above the reported one."""
    deaths_14d: float | None = None
    level: Level | None = None
    latest: Latest | None = None
    """The last week or month of any leading measure. The weekly figures above are only those of weekly counts."""
    monthly_rate: float | None = None


def situation(data: PlaceData, measure: str, settings: GeneralSettings, stale: bool) -> Situation:
    """The figures on the place's last day with data. A stale place keeps its figures and loses its ratings."""
    return _judged(_counted(data, measure, settings, stale), data, measure)


def total_situation(
    members: Sequence[Situation], complete: PlaceData, measure: str, settings: GeneralSettings, stale: bool
) -> Situation:
    """The figures of a section's sum, which a late member must not pull down.

    Totals add up each member's latest figure, and the 14-day figures those of the members that are not stale. Each
    rate is over the members behind its count. Trends come from `complete`, the sum up to the last day all reported.
    Where all members are stale, the 14-day figures are those of the last to stop.
    """
    trend, lead = _counted(complete, measure, settings, stale), complete.series.get(measure)
    newest = max((member.date for member in members if member.date), default=None)
    recent = [member for member in members if member.date and not member.stale] or [
        member for member in members if newest and member.date and newest - member.date <= OLD_TREND
    ]
    total = replace(
        trend,
        date=newest,
        last_day=newest or trend.last_day,
        deaths_date=max((member.deaths_date for member in members if member.deaths_date), default=None),
        population=complete.place.population or _sum(members, "population"),
        cases=_sum(members, "cases"),
        deaths=_sum(members, "deaths"),
        attack_rate=_pooled_rate(members, "cases"),
        mortality=_pooled_rate(members, "deaths"),
        cases_14d=_sum(recent, "cases_14d"),
        a14=_pooled_rate(recent, "cases_14d"),
        deaths_14d=_sum(recent, "deaths_14d"),
        weekly_rate=rate(whole_count(weekly_sum(completed(lead))[-1]), _sum(recent, "population"))
        if lead and trend.population and measure in EVENTS
        else None,
    )
    if trend.monthly_rate is not None and trend.latest:
        total = replace(total, monthly_rate=rate(trend.latest.value, _sum(recent, "population")))
    if is_monthly(lead):  # members that report by the week must not stand in for the whole
        total = replace(total, cases_14d=None, a14=None, deaths_14d=None)
    is_cut = bool(lead and lead.revisions.unusable_from and trend.latest and trend.latest.period.last < lead.end)
    notes = list(_coverage_notes(total, members, recent, measure in EVENTS and not is_monthly(lead), is_cut))
    too_old = bool(newest and trend.date and newest - trend.date > OLD_TREND)
    too_old = too_old and not (lead and newest and is_monthly(lead) and not is_stale(lead, newest))
    if newest and trend.date and trend.date < newest:
        notes.append(Note("trend_too_old" if too_old else "trend_as_of", day=trend.date))
    return _judged(replace(total, notes=tuple(notes)), complete, measure, too_old)


def _coverage_notes(
    total: Situation, members: Sequence[Situation], recent: Sequence[Situation], has_fortnight: bool, is_cut: bool
) -> Iterator[Note]:
    """Notes on the members that a total's figures leave out."""
    if total.deaths is not None and (lacking := sum(member.deaths is None for member in members)):
        yield Note("deaths_leave_out", count=lacking, places=len(members))
    if has_fortnight and (left_out := len(members) - sum(member.cases_14d is not None for member in recent)):
        yield Note("fortnight_leaves_out", count=left_out, places=len(members))
    if total.last_week is not None and total.week_before is not None and total.cases_14d is not None and not is_cut:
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
        now = _with_lead(now, data, lead, settings)
    if not (deaths := data.series.get("deaths")):
        return now
    total, recent = whole_count(deaths.cumulative[-1]), whole_count(reported_sum(deaths, FORTNIGHT)[-1])
    return replace(now, deaths=total, deaths_date=deaths.end, mortality=rate(total, now.population), deaths_14d=recent)


def _with_lead(now: Situation, data: PlaceData, lead: Series, settings: GeneralSettings) -> Situation:
    last = latest(data.series, lead.measure, settings.few_cases)
    now = replace(now, date=lead.end, last_day=lead.end, latest=last, few=last.few, distorted=last.distorted)
    if lead.measure not in EVENTS:
        return now
    total = whole_count(lead.cumulative[-1])
    now = replace(now, cases=total, attack_rate=rate(total, now.population))
    if is_monthly(lead):
        return replace(now, monthly_rate=rate(last.value, now.population))
    recent, filled = whole_count(reported_sum(lead, FORTNIGHT)[-1]), whole_count(weekly_sum(completed(lead))[-1])
    return replace(
        now,
        cases_14d=recent,
        a14=rate(recent, now.population),
        last_week=last.value,
        week_before=last.before,
        last_week_estimated=last.estimated,
        week_before_estimated=last.before_estimated,
        weekly_change=last.change,
        weekly_rate=rate(filled, now.population),
        week_filled=filled is not None and last.value is not None and filled > last.value,
    )


def _judged(now: Situation, data: PlaceData, measure: str, too_old: bool = False) -> Situation:
    """The figures with their notes, and whether they can bear a rating."""
    lead = data.series.get(measure)
    if measure in EVENTS:
        notes = [*_event_notes(now, lead, measure), *_death_notes(now), *now.notes]
    else:
        notes = [Note("never_summed") if lead else Note("no_figures", measure=measure), *now.notes]
    if now.stale and now.date:
        notes.insert(0, Note("stale", day=now.date))
    elif lead and measure not in EVENTS and now.few:
        notes.append(Note("too_few_behind"))
    elif lead and measure in EVENTS and is_retracted(lead):
        notes.append(Note("retracted_month" if is_monthly(lead) else "retracted"))
    elif lead and not too_old:
        now = replace(now, ratable=True)
    return replace(now, notes=tuple(notes))


def with_level(now: Situation, lead: Series | None, level: Level | None, why_none: Note | None) -> Situation:
    """The figures with a level if they can bear a rating, or with the reason that there is none."""
    if not (now.ratable and lead):
        return now
    # COVID-19 cases show their risk in place of the level, so its absence needs no note.
    if level or ((lead.key.disease, lead.measure) == (COVID, "cases") and counts_weeks(lead)):
        return replace(now, level=level)
    return replace(now, notes=(*now.notes, why_none or Note("no_monthly_level" if is_monthly(lead) else "no_level")))


def _event_notes(now: Situation, lead: Series | None, measure: str) -> Iterator[Note]:
    if not lead:
        yield Note("no_events", measure=measure)
    elif measure != "cases":
        yield Note("other_lead", measure=measure)
    if not now.population:
        yield Note("no_population")
    if not lead:
        return
    if is_monthly(lead):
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
