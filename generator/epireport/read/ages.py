"""Ages and age bands as people write them. The words are model-made."""

import math
import re
from collections.abc import Sequence
from datetime import date, timedelta

from epireport.model.strata import MONTHS, UNKNOWN, age_band, age_label, age_span, months_label
from epireport.read.calendars.spellings import plain

OLDEST = 125
_MOST_SINGLE_YEARS = 6
"""A column with more single years than this gives exact ages, and not bands such as 0, 1, 2-4."""
_UNITS = {
    1: "y yr yrs yo year years a an ans ano anos anni j jahr jahre jahren jahrige jaar",
    MONTHS: "m mo mos mth mths month months mes meses mois mesi monat monate monaten",
    52: "w wk wks week weeks sem semana semanas semaine semaines woche wochen",
    365: "d day days dia dias jour jours tag tage tagen",
}
_PER_YEAR = {word: count for count, words in _UNITS.items() for word in words.split()}
_FILLERS = re.compile(
    r"\b(age[ds]?|(?:sub)?total|all|group|old|of|de|del|d|entre|between|from|von|edad|idade|alter|als|than|que)\b(?=.)"
)
_NUMBER = rf"(\d{{1,3}}(?:[.,]\d+)?) ?({'|'.join(sorted(_PER_YEAR, key=len, reverse=True))})?"
_UNDER = r"<|under|below|less|lt|u|menor(?:es)?|menos|moins|unter"
_FROM = r">=|=>|≥|ge|ab|desde|a partir|uber ?=|> ?="
_UPWARDS = r"\+|plus|(?:and|or|&|y|o|e|ou|et|und|oder|u\.) ?(?:over|older|above|up|more|mas|mais|plus|alter|mehr|\+)"
_EXACT = re.compile(_NUMBER)
_RANGE = re.compile(rf"{_NUMBER}? ?(?:-+|\.\.|to|a|ate|bis|y|e|et|and| |t) ?({_UNDER})? ?[ay]?{_NUMBER}")
_BELOW = re.compile(rf"(?:({_UNDER})|<=|=<|≤|up to|hasta|ate|jusqu.a|bis) ?{_NUMBER}")
_AT_MOST = re.compile(rf"{_NUMBER} ?(?:and|or|&|y|o|e|ou|et|und) (?:under|younger|less|menos|moins|junger)")
_OPEN = re.compile(rf"(?:{_FROM}) ?{_NUMBER}|{_NUMBER} ?(?:{_UPWARDS}) ?(?:[a-z]+)?")
_ABOVE = re.compile(rf"(?:>|over|above|older|more|gt|mayor(?:es)?|maior(?:es)?|mas|mais|acima|plus|uber) ?{_NUMBER}")
_INTERVAL = re.compile(r"([\[(])(\d+), ?(\d+|inf)([\])])")
_MONTH_NAMES = (
    "jan ene|feb fev|mar mrz|apr abr avr|may mai|jun juin|jul juil|aug ago aou|sep set|oct okt out|nov|dec dic dez"
)
_MONTH_NUMBERS = {name: at for at, names in enumerate(_MONTH_NAMES.split("|"), 1) for name in names.split()}


def exact_age(text: str) -> float | None:
    """Return the years of an age such as "34", "2,5" or "18 months", or None for a band or any other text."""
    if re.fullmatch(r"\d(\.\d+)?e[-+]\d+", text):  # a workbook's fraction
        return float(text)
    found = _EXACT.fullmatch(_tidied(text))
    return _years(found[1], found[2]) if found else None


def age_labels(texts: Sequence[str], banded: bool = True) -> dict[str, str]:
    """Return the label of each text of one column that is an age or a band. An impossible age is unknown.

    Exact ages are put in bands, unless `banded` is false: then each keeps its whole years.
    """
    exact = {text: years for text in texts if (years := exact_age(text)) is not None}
    labels = {text: band for text in texts if text not in exact and (band := _band(text))}
    last_ages = {span[1] - 1 for band in labels.values() if (span := age_span(band))} | set(exact.values())
    for text in texts:
        if (above := _ABOVE.fullmatch(_tidied(text))) and (first := _years(above[1], above[2])) % 1 == 0:
            labels[text] = age_label(int(first) + (first in last_ages), None)  # ">60" is 61+ beside 41-60
    labels |= {text: age_label(int(years), int(years)) for text, years in exact.items()}
    spans = {text: span for text, label in labels.items() if (span := age_span(label))}
    singles = {span for span in spans.values() if span[1] - span[0] == 1}
    if banded and (
        len(singles) > _MOST_SINGLE_YEARS or not any(1 < high - low < OLDEST for low, high in spans.values())
    ):
        for text, (low, high) in spans.items():
            if high - low == 1 and (exact or len(singles) > 1):
                labels[text] = age_band(low)
            elif singles and exact and age_band(low) == age_band(min(high, OLDEST) - 1):
                labels[text] = age_band(low)  # the "90+" that ends a list of single years
    impossible = [text for text in texts if re.fullmatch(r"-\d+", text) or exact.get(text, 0) > OLDEST]
    return labels | dict.fromkeys(impossible, UNKNOWN)


def _tidied(text: str) -> str:
    words = re.sub(r"(?<!\.)\.$", "", plain(text).replace("_", " ").lstrip("'"))
    words = re.sub(r"\b(und|oder) alter", "+", re.sub(r"(?<=\d)'?s$", "", words))
    return re.sub(r"^(?:a|y|age) ?(?=\d|[lg][te] ?\d)", "", " ".join(_FILLERS.sub(" ", words).split()))


def _years(number: str, unit: str | None) -> float:
    return float(number.replace(",", ".")) / _PER_YEAR[unit or "y"]


def _after(number: str, unit: str | None) -> float:
    """The age at which a band ends whose last age is this one: 11 months end at 1 year."""
    return (math.floor(float(number.replace(",", "."))) + 1) / _PER_YEAR[unit or "y"]


def _label(low: float, high: float) -> str:
    """The name of the ages from `low` to below `high`, or nothing where neither whole years nor months give one."""
    first, end = (1.0 if 0.9 < age * MONTHS < 1.1 else round(age * MONTHS, 6) for age in (low, high))  # 28 days
    if not first < end or first % 1 or (end < math.inf and end % 1):
        return ""
    if first % MONTHS == 0 and (end == math.inf or end % MONTHS == 0):
        return age_label(int(low), None if high > OLDEST - 6 else round(high) - 1)
    return months_label(int(first), int(end) - 1) if end < math.inf else ""


def _band(text: str) -> str:
    words = _tidied(text)
    if found := _RANGE.fullmatch(words):
        low, low_unit, under, high, unit = found.groups()
        return _label(_years(low, low_unit or unit), (_years if under else _after)(high, unit))
    if found := _BELOW.fullmatch(words):
        return _label(0, (_years if found[1] else _after)(found[2], found[3]))
    if found := _AT_MOST.fullmatch(words):
        return _label(0, _after(found[1], found[2]))
    if found := _OPEN.fullmatch(words):
        return _label(_years(found[1] or found[3], found[2] or found[4]), math.inf)
    if found := _INTERVAL.fullmatch(words):
        first = int(found[2]) + (found[1] == "(" and found[2] != "0")
        return _label(first, float(found[3]) + (found[4] == "]"))
    ends = _ends_of_date(plain(text))
    return _label(min(ends), max(ends) + 1) if ends else ""


def _ends_of_date(text: str) -> tuple[int, int] | None:
    """The two numbers of a band that a spreadsheet took for a date: "5-Sep" was 5-9, and "Oct-14" was 10-14."""
    if found := re.fullmatch(r"(\d\d?)[-. /]+([a-z]{3,9})\.?|([a-z]{3,9})[-. /]+(\d\d)", text):
        name = found[2] or found[3]
        month = _MONTH_NUMBERS.get(name[:4]) or _MONTH_NUMBERS.get(name[:3])
        return (month, int(found[1] or found[4])) if month else None
    if re.fullmatch(r"4\d{4}", text):
        text = (date(1899, 12, 30) + timedelta(days=int(text))).isoformat()
    if not (found := re.fullmatch(r"20(\d\d)-(\d\d)-(\d\d)", text)):
        return None
    year, month, day = map(int, found.groups())
    return (month, year) if day == 1 and 5 <= month < year < 20 else (month, day)
