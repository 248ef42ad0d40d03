"""Numbers, dates and names as readers see them, rounded to what they can support."""

import math
from datetime import date

MISSING = "–"
DISEASES = {"covid-19": "COVID-19", "rsv": "RSV"}


def _minus(text: str) -> str:
    return text.lstrip("-") if not text.strip("-0.,%") else text.replace("-", "−")


def count(value: float | None) -> str:
    """A reported count, in full: 12,345."""
    return MISSING if value is None else _minus(f"{value:,.0f}")


def significant(value: float, digits: int) -> float:
    return round(value, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0.0


def about(value: float | None, digits: int = 2) -> str:
    """An estimate of a count: 12,345 is 12,000, and 1,523,759 to three digits is 1.52 million."""
    if value is None:
        return MISSING
    rounded = significant(value, digits)
    for size, word in ((1e9, "billion"), (1e6, "million")):
        if rounded >= size:
            return f"{rounded / size:,g} {word}"
    return count(rounded)


def within(value: float, low: float, high: float) -> str:
    """A predicted total, to the second digit of its range's width: 213,435 ± 900 is 213,400."""
    return count(round(value, min(0, 1 - math.floor(math.log10(max(high - low, 1))))))


def rate(value: float | None) -> str:
    """A rate or an index: 476, 7.7, or <0.1."""
    if value is None:
        return MISSING
    return "0" if value == 0 else "<0.1" if 0 < value < 0.05 else decimal(value, 1 if abs(value) < 9.95 else 0)


def decimal(value: float | None, places: int = 2) -> str:
    return MISSING if value is None else _minus(f"{value:,.{places}f}")


def percent(value: float | None) -> str:
    """A value that is already in percent."""
    return MISSING if value is None else f"{rate(value)}%"


def share(value: float | None) -> str:
    """A fraction, in percent."""
    return percent(None if value is None else 100 * value)


def change(value: float | None) -> str:
    """A fraction, with its sign: +25%."""
    return MISSING if value is None else f"{'+' if value >= 0.005 else ''}{_minus(f'{value:,.0%}')}"


def day(value: date | None) -> str:
    return MISSING if value is None else f"{value.day} {value:%B %Y}"


def short_day(value: date | None) -> str:
    return MISSING if value is None else f"{value.day} {value:%b %Y}"


def day_month(value: date | None) -> str:
    return MISSING if value is None else f"{value.day} {value:%b}"


def period(first: date, last: date) -> str:
    """ "3–9 May", or "28 Apr – 4 May"."""
    if first == last:
        return day_month(last)
    return f"{first.day}–{day_month(last)}" if first.month == last.month else f"{day_month(first)} – {day_month(last)}"


def counted(number: float, noun: str) -> str:
    """ "no cases", "1 case" or "12 cases", from a plural noun."""
    whole = round(number)
    return f"no {noun}" if whole == 0 else f"{count(whole)} {noun.removesuffix('s') if whole == 1 else noun}"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def disease(name: str) -> str:
    return DISEASES.get(name, name)


def fine_share(value: float | None) -> str:
    """A small fraction in percent, to two digits: 0.00042 is 0.042%."""
    if value is None:
        return MISSING
    return "<0.001%" if 0 < value < 1e-5 else _minus(f"{significant(100 * value, 2):g}%")
