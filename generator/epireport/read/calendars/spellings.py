"""The days that one written date could stand for."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from datetime import date, timedelta
from functools import cache, lru_cache

ORDERS = ("dmy", "mdy", "ymd")
Readings = dict[str, date]
"""A text stands for a day under each order of day, month and year that gives one."""
_LANGUAGES = ("en", "en_GB", "es", "ca", "pt", "fr", "it", "de", "nl", "sv", "da", "nb", "pl")
_TIME = re.compile(
    r"[t ,]+(at )?\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?(z|utc|gmt|ces?t)? ?([-+]\d\d:?(\d\d)?)?$"
)
_NUMERIC = re.compile(r"(\d{1,4})(?:[-/.年년] ?| )(\d{1,2})(?:[-/.月월] ?| )(\d{1,4})[.日일]?")
_FILLERS = frozenset({"st", "nd", "rd", "th", "er", "o", "of", "de", "del", "d", "den", "the"})
_SPREADSHEET_EPOCH = date(1899, 12, 30)


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """Lower case without accents, with ordinary spaces and hyphens."""
    letters = unicodedata.normalize("NFKD", re.sub("[‐‑–−]", "-", text).casefold())
    return " ".join("".join(char for char in letters if not unicodedata.combining(char)).split())


def month_number(name: str) -> int | None:
    """Return 3 for "March", "marzo" or "Mär."."""
    word = plain(name).rstrip(".")
    return _calendar_words()[0].get(word) if word.isalpha() else None


def year_end(text: str) -> date | None:
    return _valid(date, int(text), 12, 31) if re.fullmatch(r"\d{4}", text) else None


def days(text: str) -> Readings:
    """'03/04/2020' gives 3 April as dmy and 4 March as mdy; '3 Apr 2020' gives the same day under every order."""
    text = _TIME.sub("", plain(text).strip("'=\""))
    if match := _NUMERIC.fullmatch(text):
        return _numeric(*match.groups())
    if re.fullmatch(r"(19|20)\d{6}", text):
        return _any_order(_day(text[:4], text[4:6], text[6:]))
    if match := re.fullmatch(r"([3-6]\d{4})([.,]\d+)?|([3-6]\.\d+e\+04)", text):
        return _any_order(_SPREADSHEET_EPOCH + timedelta(days=int(float(match[1] or match[3]))))
    if match := re.fullmatch(r"(\d{4})-w(\d\d)-([1-7])", text):
        return _any_order(_valid(date.fromisocalendar, *map(int, match.groups())))
    return _worded(text) if len(text) < 50 and re.search(r"\d", text) else {}


def _numeric(first: str, second: str, third: str) -> Readings:
    if len(first) > 2:
        return _any_order(_day(first, second, third))
    found = {"dmy": _day(third, second, first), "mdy": _day(third, first, second), "ymd": _day(first, second, third)}
    return {order: day for order, day in found.items() if day}


def _worded(text: str) -> Readings:
    numbers = re.findall(r"\d+", text)
    words = [word for word in re.findall(r"[^\W\d_]+", text) if word not in _FILLERS]
    if len(numbers) not in (2, 3) or not words:
        return {}
    months, weekdays = _calendar_words()
    if len(numbers) == 3:
        return _numeric(*numbers) if set(words) <= weekdays else {}
    if words[-1] not in months or not set(words[:-1]) <= weekdays:
        return {}
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return _any_order(_day(year, str(months[words[-1]]), day))


@cache
def _calendar_words() -> tuple[dict[str, int], set[str]]:
    from babel.dates import get_day_names, get_month_names  # slow to load, and few files need it

    meanings, weekdays = defaultdict(set), set()
    for language in _LANGUAGES:
        for width in ("wide", "abbreviated"):
            for number, name in get_month_names(width, locale=language).items():
                meanings[re.findall(r"\w+", plain(name))[-1]].add(number)
            weekdays |= set(re.findall(r"\w+", plain(" ".join(get_day_names(width, locale=language).values()))))
    months = {word: min(numbers) for word, numbers in meanings.items() if len(numbers) == 1}
    return months | {"mrz": 3, "maerz": 3, "janner": 1, "setiembre": 9, "fev": 2, "avr": 4}, weekdays


def _day(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
    return _valid(date, century + int(year), int(month), int(day))


def _valid(make: Callable[[int, int, int], date], first: int, second: int, third: int) -> date | None:
    try:
        return make(first, second, third) if 100 < first < 9990 else None  # leaves room to shift a day
    except ValueError:
        return None


def _any_order(day: date | None) -> Readings:
    return dict.fromkeys(ORDERS, day) if day else {}
