"""Whether a file's weeks are ISO's, Monday to Sunday, or MMWR's, Sunday to Saturday."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from epireport.read.calendars.date_headings import named_system, says_epi_week, says_semana_epidemiologica, says_week
from epireport.read.calendars.periods import FIRST_WEEKDAYS, WeekLabel
from epireport.read.faults import FaultReporter, quoted
from epireport.read.questions import Answer, Dialect
from epireport.read.source import Source

ANSWERS = (
    Answer({"weeks": "mmwr"}, "Sunday to Saturday, as in the Americas"),
    Answer({"weeks": "iso"}, "Monday to Sunday"),
)
_COUNTRIES = {
    "mmwr": "AR BO BR BZ CA CL CO CR DO EC GT HN JM MX NI PA PE PR PY SG SV US UY VE",
    "iso": "AT BE BG CH CY CZ DE DK EE ES FI FR GB GR HR HU IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK",
}
"""The countries whose health agencies keep to one system. The list is model-made, and leaves out the doubtful."""
_BY_COUNTRY = {country: system for system, countries in _COUNTRIES.items() for country in countries.split()}
_LONG_FILE = 13
"""With fewer weeks than this, a week 53 that is not there may simply be missing."""

Finding = tuple[str, str]
"""A system, and the reason for it."""


@dataclass(frozen=True)
class Surroundings:
    """What a table has beside a column of weeks that may tell their system."""

    headings: Sequence[str] = ()
    countries: Callable[[], Collection[str]] = frozenset
    """This returns the ids of the countries that the places are in. It is slow, and seldom needed."""


def week_system(
    labels: Mapping[str, WeekLabel],
    heading: str,
    around: Surroundings,
    source: Source,
    faults: FaultReporter,
    dated: bool = False,
) -> str:
    """Return "iso" or "mmwr" for the weeks of a column, which are keyed by their texts, or ask.

    `dated` weeks have a Sunday beside them, which ends its week unless something speaks for MMWR.
    """
    if source.weeks:
        return source.weeks
    headings, sample = [heading, *around.headings], next(iter(labels))
    weeks = set(labels.values())
    found = _by_name([*headings, sample]) or _by_week_53(weeks) or _by_dhis2(labels, heading)
    if found is None:
        # ISO 8601's own spelling, under a heading that asks for a date, says more than the country does.
        as_date = bool(re.fullmatch(r"\d{4}-W\d\d", sample)) and not says_week(heading)
        countries = () if as_date else around.countries()
        hints = [hint for hint in (_by_skipped_week(weeks), _by_country(countries)) if hint]
        spanish = next(filter(says_semana_epidemiologica, [*headings, sample]), None)
        if spanish and not hints and not countries:
            hints = [("mmwr", f"{quoted(spanish)} is the Americas' name for them")]
        if len({system for system, _ in hints}) == 1:
            found = hints[0]
        elif not hints and (dated or _is_spelt_as_iso(sample)) and not says_epi_week(heading):
            return "iso"
        elif faults.dialect is Dialect.CONFIG and not spanish:
            found = "iso", "no other system is declared"
        else:
            raise faults.ask("week numbers can be counted in two ways.", ANSWERS)
    faults.infer(f"weeks are {found[0].upper()}, as {found[1]}", weeks=found[0])
    return found[0]


def _by_country(countries: Collection[str]) -> Finding | None:
    systems = {_BY_COUNTRY.get(country) for country in countries}
    if len(systems) == 1 and (system := systems.pop()):
        return system, "is usual where the places are"
    return None


def _is_spelt_as_iso(sample: str) -> bool:
    return bool(re.fullmatch(r"\d{4}-?W\d\d?", sample, re.IGNORECASE))


def _by_name(texts: Sequence[str]) -> Finding | None:
    return next(((system, f"{quoted(text)} says") for text in texts if (system := named_system(text))), None)


def _by_dhis2(labels: Collection[str], heading: str) -> Finding | None:
    if not says_week(heading) and all(re.fullmatch(r"\d{4}W[1-9]\d?", text) for text in labels):
        return "iso", "they are spelt as in DHIS2"
    return None


def _only_system(week: WeekLabel) -> str | None:
    """Return the system that has a week which the other has not."""
    systems = [system for system, weekday in FIRST_WEEKDAYS.items() if week.period(weekday)]
    return systems[0] if len(systems) == 1 else None


def _by_week_53(weeks: Collection[WeekLabel]) -> Finding | None:
    years = {system: week.year for week in sorted(weeks) if week.number == 53 and (system := _only_system(week))}
    return next(((system, f"{year} has a week 53") for system, year in years.items()), None)


def _by_skipped_week(weeks: Collection[WeekLabel]) -> Finding | None:
    """A long file with hardly a gap, which goes from week 52 to week 1, is not in a system with a week between."""
    gaps = sum(week.number < 52 and WeekLabel(week.year, week.number + 1) not in weeks for week in weeks) - 1
    if len(weeks) < _LONG_FILE or gaps > len(weeks) / 20:
        return None
    years = {
        "iso" if system == "mmwr" else "mmwr": week.year
        for week in sorted(weeks)
        if week.number == 52 and WeekLabel(week.year + 1, 1) in weeks
        if (system := _only_system(WeekLabel(week.year, 53)))
    }
    return next((system, f"{year} has no week 53") for system, year in years.items()) if len(years) == 1 else None
