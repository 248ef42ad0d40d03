"""A place's latest indicators, with the reason for each one that is undefined or weak."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date as Date
from datetime import timedelta

from epireport.analyses import curves, scales
from epireport.analyses.camaguey.increase import lagged_lethality, lethality_error, recent_increases
from epireport.analyses.growth import doubling_days
from epireport.analyses.settings import DEFAULTS, IndicatorSettings, Method
from epireport.model.arrays import change, defined, rate
from epireport.model.calendar import WEEK, per_day
from epireport.model.diseases import COVID
from epireport.model.series import PlaceData, Series
from epireport.quality.caveats import caveats
from epireport.quality.counts import Tally, recent_positions, reported_sum, tally, weekly_ratio, weekly_sum
from epireport.quality.reading import reading
from epireport.quality.verdicts import has_distorted_week, is_few, is_retracted, is_short
from epireport.wording import formats
from epireport.wording.phrases import NOUNS

NO_DEATHS = "No deaths are reported, so there is no mortality or lethality."
OLD_TREND = timedelta(days=21)
"""A total is not rated by a trend that ends longer than this before its date."""


@dataclass(frozen=True)
class Situation:
    """None is undefined. `cases` and all that derives from it describe the measure that the section leads with.

    Rates are per 100,000, `cfr` and the two lethalities are in percent, and other shares and changes are fractions.
    """

    date: Date | None = None
    population: float | None = None
    cases: float | None = None
    deaths: float | None = None
    attack_rate: float | None = None
    mortality: float | None = None
    cases_14d: float | None = None
    a14: float | None = None
    rho7: float | None = None
    epg: float | None = None
    epg_est: float | None = None
    risk: scales.Risk | None = None
    degree: int | None = None
    cfr: float | None = None
    lethality: float | None = None
    lethality_lagged: float | None = None
    ipc: float | None = None
    notes: tuple[str, ...] = ()
    stale: bool = False
    few: bool = False
    """The trend rests on few events."""
    deaths_date: Date | None = None
    last_week: float | None = None
    week_before: float | None = None
    """These two weeks are as reported, and add up to `cases_14d`."""
    last_week_estimated: float | None = None
    week_before_estimated: float | None = None
    """What probably happened in them. Both are given where either has a hole or is distorted, and neither otherwise."""
    distorted: bool = False
    weekly_change: float | None = None
    """Between the estimated weeks where there are any, and otherwise between the reported ones."""
    weekly_rate: float | None = None
    """The whole of last week's events, as a rate."""
    deaths_14d: float | None = None
    doubling_days: float | None = None
    """Negative is a halving time. None where the change cannot be told from none."""
    level: scales.Level | None = None
    lethality_error: float | None = None
    ipd: float | None = None
    controlled: bool | None = None
    detection: float | None = None
    """The estimated share of COVID-19 infections that were diagnosed."""


def situation(
    data: PlaceData,
    *,
    measure: str = "cases",
    disease: str = COVID,
    method: Method = "2021",
    settings: IndicatorSettings = DEFAULTS,
    stale: bool = False,
) -> Situation:
    """The indicators on the place's last day with data. A stale place keeps its figures and loses its ratings."""
    return _rated(_measured(data, measure, method, settings, stale), data, measure, disease, settings)


def total_situation(
    members: Sequence[Situation],
    complete: PlaceData,
    *,
    measure: str = "cases",
    disease: str = COVID,
    method: Method = "2021",
    settings: IndicatorSettings = DEFAULTS,
    stale: bool = False,
) -> Situation:
    """The indicators of a section's sum, which a late member must not pull down.

    Totals add up each member's latest figure, and the 14-day figures those of the members that are not stale. Each
    rate is over the members behind its count. Trends come from `complete`, the sum up to the last day all reported.
    Where all members are stale, the 14-day figures are those of the last to stop.
    """
    counted = [each for each in members if each.date]
    current = [each for each in counted if not each.stale]
    trend = _measured(complete, measure, method, settings, stale or (bool(counted) and not current))
    latest = max((each.date for each in counted if each.date), default=None)
    recent = current or [each for each in counted if latest and each.date and latest - each.date <= OLD_TREND]
    total = replace(
        trend,
        date=latest,
        deaths_date=max((each.deaths_date for each in members if each.deaths_date), default=None),
        population=complete.place.population or _sum(members, "population"),
        cases=_sum(members, "cases"),
        deaths=_sum(members, "deaths"),
        attack_rate=_pooled_rate(members, "cases"),
        mortality=_pooled_rate(members, "deaths"),
        cases_14d=_sum(recent, "cases_14d"),
        a14=_pooled_rate(recent, "cases_14d"),
        deaths_14d=_sum(recent, "deaths_14d"),
        weekly_rate=rate(_count(weekly_sum(complete.series[measure])[-1]), _sum(recent, "population"))
        if trend.population and trend.date
        else None,
    )
    notes = [note for note in trend.notes if note != NO_DEATHS or total.deaths is None]
    if total.deaths is not None and (lacking := sum(each.deaths is None for each in members)):
        notes.append(f"Deaths leave out {lacking} of {len(members)} places, which have no figures for them.")
    if left_out := len(members) - sum(each.cases_14d is not None for each in recent):
        notes.append(f"The 14-day figures leave out {left_out} of {len(members)} places, for lack of recent data.")
    if total.date and trend.date and trend.date < total.date:
        notes.append(f"The trend is as of {formats.day(trend.date)}, the last day that all places have reported.")
        if total.date - trend.date > OLD_TREND:
            return replace(total, doubling_days=None, notes=(*notes, "That is too long ago to rate the situation."))
    return _rated(replace(total, notes=tuple(notes)), complete, measure, disease, settings)


def _sum(members: Sequence[Situation], figure: str) -> float | None:
    known = [value for each in members if (value := getattr(each, figure)) is not None]
    return float(sum(known)) if known else None


def _pooled_rate(members: Sequence[Situation], figure: str) -> float | None:
    both = [each for each in members if each.population and getattr(each, figure) is not None]
    return rate(_sum(both, figure), _sum(both, "population"))


def _measured(data: PlaceData, measure: str, method: Method, settings: IndicatorSettings, stale: bool) -> Situation:
    """The figures, without the ratings."""
    now = Situation(population=data.place.population or None, stale=stale)
    if lead := data.series.get(measure):
        now = _with_events(now, lead, method, settings)
    else:
        now = _noted(now, f"No {NOUNS[measure]} are reported.")
    if deaths := data.series.get("deaths"):
        now = _with_deaths(now, deaths)
        if cases := data.series.get("cases"):
            return _with_lethality(now, cases, deaths, settings)
        return _noted(now, "No cases are reported, so there is no lethality.") if lead else now
    return _noted(now, NO_DEATHS) if lead else now


def _noted(now: Situation, *notes: str) -> Situation:
    return replace(now, notes=now.notes + notes)


def _count(value: float) -> float | None:
    """A count to show: whole where sharing out left a fraction of a large one, and never negative."""
    return None if not value >= 0 else float(round(value) if value >= 1 else value)


def _reported(week: Tally | None) -> float | None:
    return None if week is None or week.reported is None else _count(week.reported)


def _estimated_weeks(lead: Series) -> tuple[float | None, float | None]:
    last, before = (tally(lead, WEEK, back) for back in (0, 1))
    if not (last and before and (has_distorted_week(lead) or reading(lead).holes[recent_positions(lead)].any())):
        return None, None
    return _count(last.estimated), _count(before.estimated)


def _mean_increase(series: Series) -> float | None:
    values = recent_increases(series)
    return None if values is None else float(values.mean())


def _with_events(now: Situation, lead: Series, method: Method, settings: IndicatorSettings) -> Situation:
    total, recent = _count(lead.cumulative[-1]), _count(reported_sum(lead, 14)[-1])
    last_week, week_before = (_reported(tally(lead, WEEK, back)) for back in (0, 1))
    estimated, estimated_before = _estimated_weeks(lead)
    rho7 = defined(curves.rho7(lead, method)[-1])
    comparable = defined(weekly_ratio(lead)[-1]) is not None
    now = replace(
        now,
        date=lead.end,
        cases=total,
        attack_rate=rate(total, now.population),
        cases_14d=recent,
        a14=rate(recent, now.population),
        rho7=rho7,
        few=rho7 is not None and is_few(min(last_week or 0, week_before or 0), settings.few_cases),
        last_week=last_week,
        week_before=week_before,
        last_week_estimated=estimated,
        week_before_estimated=estimated_before,
        distorted=has_distorted_week(lead),
        weekly_change=change(*((estimated, estimated_before) if estimated is not None else (last_week, week_before)))
        if comparable
        else None,
        weekly_rate=rate(_count(weekly_sum(lead)[-1]), now.population),
        doubling_days=None if is_retracted(lead) else doubling_days(lead),
        ipc=_mean_increase(lead),
    )
    return _noted(now, *_event_notes(now, lead))


def _event_notes(now: Situation, lead: Series) -> Iterator[str]:
    events = NOUNS[lead.measure]
    if lead.measure != "cases":
        yield f"All figures count {events}, also in the data file's columns for cases."
    if not now.population:
        yield "The population is unknown, so there are no rates."
    yield from caveats(lead)  # type: ignore[misc]  # TRANSITIONAL
    if now.cases is None:
        yield f"Corrections make the total of {events} negative, so it is left out."
    if now.few:
        yield f"ρ7 rests on few {events}, so chance moves it a lot."
    elif now.rho7 is None and now.cases_14d == 0:
        yield f"There are no {events} in the last 14 days, so ρ7 is undefined."
    elif now.rho7 is None and not is_short(lead):
        yield f"ρ7 is undefined: the days that it compares have no {events}, a negative count or too few reports."
    if now.ipc is None:
        yield f"IPC is undefined: it needs ten days with a total of {events} that is above zero and does not fall."


def _with_deaths(now: Situation, deaths: Series) -> Situation:
    total = _count(deaths.cumulative[-1])
    now = replace(
        now,
        deaths=total,
        deaths_date=deaths.end,
        mortality=rate(total, now.population),
        deaths_14d=_count(reported_sum(deaths, 14)[-1]),
        ipd=_mean_increase(deaths),
    )
    return _noted(now, "Corrections make the total of deaths negative, so it is left out.") if total is None else now


def _with_lethality(now: Situation, cases: Series, deaths: Series, settings: IndicatorSettings) -> Situation:
    """The ratios of deaths to cases, on the last day that has both."""
    day = min(cases.end, deaths.end)
    official, lagged, cfr, detected = (
        defined(deaths.on_days(curve, day))
        for curve in (
            curves.lethality(cases, deaths),
            lagged_lethality(cases, deaths),
            curves.cfr(cases, deaths),
            curves.lethality(cases, deaths, settings.detection_lag),
        )
    )
    enough = deaths.on_days(deaths.cumulative, day) >= settings.detection_deaths
    now = replace(
        now,
        lethality=official,
        lethality_lagged=lagged,
        lethality_error=lethality_error(official, lagged),
        cfr=cfr,
        detection=100 * settings.assumed_lethality / detected if detected and enough else None,
    )
    if official is None:
        now = _noted(now, "Lethality is undefined: there are no cases, or cases and deaths do not match in period.")
    elif lagged is None:
        now = _noted(now, "Lagged lethality is undefined: too few cases are known from 14 days before.")
    if cfr is None:
        now = _noted(now, "CFR is undefined: it needs 14 days of deaths, and more cases in the 14 days 3 weeks before.")
    return now


def _rated(now: Situation, data: PlaceData, measure: str, disease: str, settings: IndicatorSettings) -> Situation:
    """The figures with the ratings that they can bear."""
    lead, covid_cases = data.series.get(measure), disease == COVID and measure == "cases"
    if now.deaths_date and now.deaths_date != now.date:
        now = _noted(now, f"Deaths are as of {formats.day(now.deaths_date)}.")
    if not covid_cases:
        now = _noted(replace(now, detection=None), "EPG, risk and degree are scales for COVID-19 cases only.")
    if now.stale and now.date:
        stopped = f"No data since {formats.day(now.date)}, so the situation is not rated."
        return replace(now, notes=(stopped, *now.notes))
    if lead is None:
        return now
    if is_retracted(lead):
        return _noted(now, "The situation is not rated until that correction has left the last 14 days.")
    now = replace(now, level=scales.level(lead, settings))
    if not covid_cases:
        unranked = "There is no level: it needs the last week, and enough earlier weeks to rank it among."
        return now if now.level else _noted(now, unranked)
    if now.weekly_rate is not None:
        now = replace(now, degree=scales.degree(per_day(now.weekly_rate)))
    return _with_epg(replace(now, controlled=_controlled(now, settings)), settings)


def _controlled(now: Situation, settings: IndicatorSettings) -> bool | None:
    """The Camagüey signal: a small IPC and lethality error, in cases that are not rising."""
    if now.ipc is None or now.lethality_error is None or now.last_week is None or now.week_before is None:
        return None
    small = now.ipc < settings.control_ipc and abs(now.lethality_error) < settings.control_error
    return small and now.last_week <= now.week_before


def _with_epg(now: Situation, settings: IndicatorSettings) -> Situation:
    """EPG is A14 × ρ7: 80 × 1.25 is 100. Estimated EPG divides it by the detection rate: at 10%, 1,000."""
    if now.a14 is None or now.rho7 is None:
        return _noted(now, "Without both A14 and ρ7 there is no EPG or risk.")
    epg = now.a14 * now.rho7
    now = replace(now, epg=epg, risk=scales.risk(epg), epg_est=epg / now.detection if now.detection else None)
    if not now.detection:
        return _noted(
            now, f"Estimated EPG needs at least {settings.detection_deaths} deaths, and the cases before them."
        )
    if now.detection > 1:
        return _noted(now, "Estimated EPG is too low: lethality here is already under the one that it assumes.")
    return now
