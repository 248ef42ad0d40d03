"""The week, month, year or range of days that one text could stand for."""

import re
from datetime import date, timedelta
from typing import NamedTuple

from epireport.model.calendar import Cadence, Calendar, Period
from epireport.read.calendars.spellings import days, month_number, plain

MONTHS = Calendar(Cadence.MONTHLY)
FIRST_WEEKDAYS = {"iso": 0, "mmwr": 6}
"""The weeks of each system start on this day, with Monday as 0."""
_DHIS2_WEEKDAYS = {"wed": 2, "thu": 3, "fri": 4, "sat": 5, "sun": 6}
_YEAR = r"(?P<year>(?:1[89]|2[01])\d\d)"
_NUMBER = r"(?P<number>\d\d?)"
WEEK_WORD = r"(?:(?:epi|iso|mmwr)[-_ ]?)?(?:w|wk|week|ew|kw|woche|s|se|sem|semana|semaine)\.?[-_ ]?"
_WEEKS = (
    re.compile(rf"{_YEAR}[-/_, ]*(?P<weekday>{'|'.join(_DHIS2_WEEKDAYS)})?{WEEK_WORD}{_NUMBER}(-[1-7])?"),
    re.compile(rf"{WEEK_WORD}{_NUMBER}(?:[-/_, ]+| de | of ){_YEAR}"),
)
_BARE = (re.compile(rf"{_YEAR}[-/_ ]?{_NUMBER}"), re.compile(rf"{_NUMBER}[-/. ]{_YEAR}"))
_MONTH_NAME = r"(?P<name>[^\W\d_]+)\.?"
_MONTHS = (
    re.compile(rf"{_YEAR}(?:[-_ ]?m|年){_NUMBER}月?"),
    re.compile(rf"{_MONTH_NAME}(?:[-/_, ]*| del? | of ){_YEAR}"),
    re.compile(rf"{_YEAR}[-/_, ]*{_MONTH_NAME}"),
)
_SHORT_MONTH = re.compile(rf"{_MONTH_NAME}[-/ ']+(?P<year>\d\d)")
_RANGE_OPENING = re.compile(rf"^({WEEK_WORD}\d\d?[:, ]+\(?)?((from|del?|du|vom) )?|\)$")
_RANGE_JOINT = re.compile(r" ?(?:--|[-/_—]) ?| (?:to|al?|au|ate|bis|through) ")
_UNREAD = {
    "a quarter": r"\d{4}[-/ ]?(nov)?[qt][1-4]|[qt][1-4][-/ ]\d{4}",
    "a period of two weeks": r"\d{4}biw\d\d?",
    "a period of two months": r"\d{6}b",
    "half a year": r"\d{4}(april|nov)s[12]|\d{4}-?h[12]",
    "a financial year": r"\d{4}(april|july|sep|oct|nov)",
}


class WeekLabel(NamedTuple):
    """A numbered week, which stands for certain days only once its system is known."""

    year: int
    number: int
    first_weekday: int | None = None
    """The label itself tells this in DHIS2's 2026SunW1 and its like."""

    def period(self, first_weekday: int) -> Period | None:
        """Return the week's days, or None if its year has no such week.

        In ISO's, MMWR's and DHIS2's systems alike, week 1 is the first with four days in the year: it holds 4 January.
        """
        weekday = first_weekday if self.first_weekday is None else self.first_weekday
        weeks = Calendar.weeks_from(weekday)
        first, following = (weeks.number(date(year, 1, 4)) for year in (self.year, self.year + 1))
        return weeks.period(first + self.number - 1) if 1 <= self.number <= following - first else None


def week_label(text: str) -> WeekLabel | None:
    """Read a week that is spelt as one: 2020-W53, KW 53/2020 or 2026SunW1."""
    for pattern in _WEEKS:
        if match := pattern.fullmatch(plain(text)):
            weekday = _DHIS2_WEEKDAYS.get(match.groupdict().get("weekday") or "")
            return WeekLabel(int(match["year"]), int(match["number"]), weekday)
    return None


def year_and_number(text: str) -> tuple[int, int] | None:
    """Read 202510, 2025-10 or 10/2025, each of which could be a week or a month."""
    match = next(filter(None, (pattern.fullmatch(plain(text)) for pattern in _BARE)), None)
    return (int(match["year"]), int(match["number"])) if match else None


def month_of(year: int, number: int | None) -> Period | None:
    return MONTHS.period(MONTHS.number(date(year, number, 1))) if number and number <= 12 else None


def spelt_month(text: str) -> Period | None:
    """Read a month that is spelt as one: "Jan 2025", "enero de 2025" or 2025M01."""
    for pattern in _MONTHS:
        if match := pattern.fullmatch(plain(text)):
            name = match.groupdict().get("name")
            return month_of(int(match["year"]), month_number(name) if name else int(match["number"]))
    return None


def short_month(text: str) -> Period | None:
    """Read "Jan-25" as January 2025. Only its column can tell that it is not 25 January."""
    if match := _SHORT_MONTH.fullmatch(plain(text)):
        return month_of(int(match["year"]) + (2000 if int(match["year"]) < 70 else 1900), month_number(match["name"]))
    return None


def whole_year(text: str) -> Period | None:
    return Period(date(int(text), 1, 1), date(int(text), 12, 31)) if re.fullmatch(_YEAR, text) else None


def quarter(text: str) -> Period | None:
    """Read 2025-Q4 or T4 2025."""
    for pattern in (rf"{_YEAR}[-/ ]?[qt](?P<number>[1-4])", rf"[qt](?P<number>[1-4])[-/ ]{_YEAR}"):
        if match := re.fullmatch(pattern, plain(text)):
            last = MONTHS.number(date(int(match["year"]), 3 * int(match["number"]), 1))
            return Period(MONTHS.period(last - 2).first, MONTHS.period(last).last)
    return None


def unread_period(text: str) -> str | None:
    """Name the kind of a period that cannot make a series, such as "a quarter" for 2025Q1."""
    return next((kind for kind, pattern in _UNREAD.items() if re.fullmatch(pattern, plain(text))), None)


def ranges(text: str) -> dict[str, Period]:
    """Read "2026-03-02/2026-03-08" or "2 - 8 March 2026", under each order of day and month that gives a range."""
    if len(text) > 70:
        return {}
    text = _RANGE_OPENING.sub("", plain(text))
    text = re.sub(r"^([a-z]+\.?) (\d\d?) ?- ?(\d\d?,? \d{4})$", r"\1 \2 - \1 \3", text)  # March 2-8, 2026
    joints = sorted(_RANGE_JOINT.finditer(text), key=lambda joint: -len(joint[0]))
    for joint in joints:
        opening, closing = text[: joint.start()], text[joint.end() :]
        found = {
            order: Period(first, last)
            for order, last in days(closing).items()
            if (first := _first_day(opening, order, last, len(joint[0]) > 1 or bool(re.search("[a-z.]", closing))))
        }
        if found:
            return {order: period for order, period in found.items() if period.is_week} or found
    return {}


def days_or_range(text: str) -> dict[str, Period]:
    """Read a day or a range, under each order of day and month."""
    found = {order: Period(day, day) for order, day in days(text).items()}
    # "Mar 2-8, 2026" would also pass for a Spanish Tuesday, the 2nd of August.
    return (ranges(text) or found) if not found or "mar" in text.lower() else found


def _first_day(text: str, order: str, last: date, may_be_short: bool) -> date | None:
    """Read the opening of a range, which may leave its year and month to the closing."""
    options = [days(text).get(order)]
    if may_be_short and (match := re.fullmatch(r"(\d\d?)(\.|st|nd|rd|th|er)?", text)):
        recent = (last - timedelta(days=back) for back in range(31))
        options += [day for day in recent if day.day == int(match[1])]
    elif may_be_short:
        options += [days(f"{text.rstrip('.')} {year}").get(order) for year in (last.year, last.year - 1)]
    return next((day for day in options if day and 0 <= (last - day).days <= 366), None)


def is_period(text: str) -> bool:
    """Tell whether a text is a day, or a longer period with its year."""
    readers = (days, week_label, year_and_number, spelt_month, short_month, ranges, unread_period)
    return any(read(text) for read in readers)


def is_part_of_year(text: str) -> bool:
    """Tell whether a text is a week or a month without its year: "W10", "10" or "March"."""
    return bool(re.fullmatch(rf"({WEEK_WORD})?[0-5]?\d", plain(text)) or month_number(text))
