"""The situation as a member of the registry, with its columns and the sentences of its notes."""

from collections.abc import Sequence
from operator import attrgetter

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis
from epireport.analyses.exhibits import Chart, Column, Form, Table
from epireport.analyses.seasons.analysis import SEASONS
from epireport.analyses.situation.figures import Situation, situation, total_situation, with_level
from epireport.analyses.situation.level import level
from epireport.analyses.topics import SectionTopics
from epireport.model.phrase import Phrase, PluralPhrase
from epireport.quality.revisions import completed


def situation_of(place: AnalysedPlace) -> Situation:
    """A place's result of this analysis, which applies to every place."""
    return place.results[SITUATION.name]


def situations(places: Sequence[AnalysedPlace], section: AnalysedSection) -> list[Situation]:
    measure, settings = section.measure, section.settings.indicators
    own = {
        place.place.id: situation(place.data, measure, settings, place.stale) for place in places if not place.is_total
    }
    members = [own[member] for member in section.summed.members] if section.summed else []
    found = [
        total_situation(members, place.data, measure, settings, place.stale) if place.is_total else own[place.place.id]
        for place in places
    ]
    return [_levelled(now, place, section) for now, place in zip(found, places, strict=True)]


def _levelled(now: Situation, place: AnalysedPlace, section: AnalysedSection) -> Situation:
    """The level comes from thresholds or a channel. Without either, a config may ask for a rank among past weeks."""
    standing, settings = place.result(SEASONS), section.settings.indicators
    if place.lead and settings.ranks_weeks and not (standing and standing.basis):
        return with_level(now, place.lead, level(completed(place.lead), settings), None)
    found, why_none = (standing.level, standing.no_level) if standing else (None, None)
    return with_level(now, place.lead, found, why_none)


LEVEL_NAMES = {
    "very low": Phrase("very low", "level"),
    "low": Phrase("low", "level"),
    "moderate": Phrase("moderate", "level"),
    "high": Phrase("high", "level"),
    "very high": Phrase("very high", "level"),
}
_DEATHS_DATE = attrgetter("deaths_date")

_INDICATORS: tuple[Column[Situation], ...] = (
    Column(
        "date",
        Phrase("Data to"),
        Form.DAY,
        Phrase("The place's last day with data."),
        read=attrgetter("last_day"),
        indicator=True,
    ),
    Column(
        "population",
        Phrase("Population"),
        Form.COUNT,
        Phrase("The people that rates are worked out for."),
        indicator=True,
    ),
    Column(
        "cases",
        Phrase("Total {measure}"),
        Form.COUNT,
        Phrase("All cases so far, or all events of the measure that the section leads with."),
        indicator=True,
    ),
    Column(
        "deaths",
        Phrase("Total deaths"),
        Form.COUNT,
        Phrase("All deaths so far."),
        as_of=_DEATHS_DATE,
        indicator=True,
    ),
    Column(
        "attack_rate",
        Phrase("Attack rate"),
        Form.RATE,
        Phrase("All cases so far per 100,000 people."),
        indicator=True,
    ),
    Column(
        "mortality",
        Phrase("Mortality"),
        Form.RATE,
        Phrase("All deaths so far per 100,000 people."),
        as_of=_DEATHS_DATE,
        indicator=True,
    ),
    Column(
        "cases_14d",
        Phrase("Last 14 days"),
        Form.COUNT,
        Phrase("Cases in the last 14 days."),
        indicator=True,
        weak_if_distorted=True,
    ),
    Column(
        "a14",
        Phrase("A₁₄"),
        Form.RATE,
        Phrase("Cases in the last 14 days per 100,000 people."),
        indicator=True,
        weak_if_distorted=True,
    ),
)
_FIGURES: tuple[Column[Situation], ...] = (
    Column("stale", Phrase("Stale"), Form.YES_NO, Phrase("Whether the place's reports have stopped.")),
    Column(
        "last_week",
        Phrase("Last 7 days"),
        Form.COUNT,
        Phrase("The events reported for the last week."),
        weak_if_distorted=True,
    ),
    Column("week_before", Phrase("Week before"), Form.COUNT, Phrase("The events reported for the week before it.")),
    Column(
        "last_week_estimated",
        Phrase("Last 7 days, estimated"),
        Form.ABOUT,
        Phrase("What probably happened in the last week, where either week has a hole or is distorted."),
    ),
    Column(
        "week_before_estimated",
        Phrase("Week before, estimated"),
        Form.ABOUT,
        Phrase("What probably happened in the week before, where either week has a hole or is distorted."),
    ),
    Column("few", Phrase("Small counts"), Form.YES_NO, Phrase("Whether one of the two weeks has few events.")),
    Column(
        "distorted",
        Phrase("Distorted"),
        Form.YES_NO,
        Phrase("Whether a hole, a backlog or a correction distorts one of the two weeks."),
    ),
    Column(
        "weekly_change",
        Phrase("Change"),
        Form.CHANGE,
        Phrase("The change between the two weeks, as a fraction. It uses the estimates where there are any."),
        weak_if_few=True,
        estimated_if="weeks_estimated",
    ),
    Column(
        "weeks_estimated",
        Phrase("Weeks estimated"),
        Form.YES_NO,
        Phrase("Whether the two weeks have estimates, so that the change is between those."),
        read=lambda now: now.last_week_estimated is not None,
    ),
    Column(
        "weekly_rate",
        Phrase("Weekly rate"),
        Form.RATE,
        Phrase("Last week's events per 100,000 people, with any late reports or missing days at their estimate."),
        weak_if_distorted=True,
        estimated_if="week_filled",
    ),
    Column(
        "week_filled",
        Phrase("Missing days estimated"),
        Form.YES_NO,
        Phrase("Whether the weekly rate and the degree count late reports or missing days at their estimate."),
    ),
    Column(
        "level",
        Phrase("Level"),
        Form.WORD,
        Phrase("The last period against thresholds or earlier years: very low, low, moderate, high or very high."),
        words=LEVEL_NAMES,
    ),
    Column("deaths_date", Phrase("Deaths to"), Form.DAY, Phrase("The last day with data on deaths.")),
    Column(
        "deaths_14d", Phrase("Deaths in 14 days"), Form.COUNT, Phrase("Deaths in the last 14 days."), as_of=_DEATHS_DATE
    ),
)
_NOTES: dict[str, Phrase | PluralPhrase] = {
    "stale": Phrase("No data since {day}, so the situation is not rated."),
    "retracted": Phrase("The situation is not rated until that correction has left the last 14 days."),
    "no_events": Phrase("No {measure} are reported."),
    "other_lead": Phrase("All figures count {measure}, also in the data file's columns for cases."),
    "no_population": Phrase("The population is unknown, so there are no rates."),
    "long_periods": Phrase("The counts are monthly, so there are no figures for shorter periods."),
    "never_summed": Phrase("These figures are never added up, so there is no total, and nothing that needs one."),
    "no_figures": Phrase("There are no figures on {measure}."),
    "too_few_behind": Phrase("There is no level, because the latest percentage rests on small numbers."),
    "retracted_month": Phrase("The situation is not rated, because a correction hides the last month's count."),
    "no_monthly_level": Phrase("There is no level: it needs the last month, and enough earlier years to compare with."),
    "no_fortnight": Phrase(
        "There are no 14-day figures: too many reports of {measure} are missing, or their sum is negative."
    ),
    "negative_total": Phrase("Corrections make the total of {measure} negative, so it is left out."),
    "no_level": Phrase("There is no level: it needs the last week, and enough earlier years to compare with."),
    "no_deaths": Phrase("No deaths are reported, so there is no mortality or lethality."),
    "negative_deaths": Phrase("Corrections make the total of deaths negative, so it is left out."),
    "deaths_as_of": Phrase("Deaths are as of {day}."),
    "deaths_leave_out": PluralPhrase(
        "Deaths leave out {count} of {places} places, which has no figures for them.",
        "Deaths leave out {count} of {places} places, which have no figures for them.",
    ),
    "fortnight_leaves_out": Phrase("The 14-day figures leave out {count} of {places} places, for lack of recent data."),
    "weeks_differ_from_fortnight": Phrase(
        "The last two weeks add up to {weeks} and the 14-day count is {fortnight}. The weeks cover the same days in "
        "all places, while the 14-day count adds up the latest 14 days of each place that has them."
    ),
    "members_without_population": Phrase("A rate is missing where no place behind its count has a known population."),
    "trend_as_of": Phrase("The trend is as of {day}, the last day that all places have reported."),
    "trend_too_old": Phrase(
        "The trend is as of {day}, the last day that all places have reported. That is too long ago to rate the "
        "situation."
    ),
}

SITUATION: Analysis[Situation, None] = Analysis(
    "situation",
    Phrase("The situation now"),
    for_places=situations,
    columns=(*_INDICATORS, *_FIGURES),
    notes=_NOTES,
    section_charts=(
        Chart("map-a14", SectionTopics.MAPS),
        Chart("map-latest", SectionTopics.MAPS),
        Chart("map-attack-rate", SectionTopics.MAPS, 1),
    ),
    section_tables=(Table("situation", SectionTopics.SITUATION), Table("totals", SectionTopics.TOTALS)),
)
