"""How a locale writes the numbers and dates on an axis."""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from babel import Locale, numbers

from epireport.wording.formats import SPACES
from epireport.wording.language import ENGLISH, current_language

PERCENT = "%"
"""The unit of an axis in percent. Its notation says how that is written."""


class Abbreviation(NamedTuple):
    """From `least` up, a number is divided by `divisor` and written between `before` and `after`."""

    least: float
    divisor: float
    before: str
    after: str


@dataclass(frozen=True)
class Notation:
    decimal: str
    group: str
    grouping: tuple[int, ...]
    """The sizes of the groups of digits, from the right."""
    percent: tuple[str, str]
    """What stands before and after a number of percent."""
    abbreviations: tuple[Abbreviation, ...]
    """The largest come first."""
    day_month: str
    year: str
    """Both are CLDR date patterns."""
    months: tuple[str, ...]
    """The months' short names, as they stand beside a day."""
    months_alone: tuple[str, ...]

    def tick(self, value: float, unit: str = "") -> str:
        """The label that an axis gives a number: 1500 is 1.5k in English."""
        short = next((step for step in self.abbreviations if abs(value) >= step.least), Abbreviation(0, 1, "", ""))
        digits = f"{value / short.divisor:,f}".rstrip("0").rstrip(".")
        text = short.before + digits.translate({ord("."): self.decimal, ord(","): self.group}) + short.after
        return text.join(self.percent) if unit == PERCENT else text + unit


def locale_in_force() -> str:
    """The locale as a chart's layout names it. That of the untranslated site has no name."""
    locale = current_language().locale
    return "" if locale == ENGLISH.locale else str(locale)


@cache
def notation(locale: str) -> Notation:
    if locale:
        return _from_babel(Locale.parse(locale))
    # British usage has an "m" for millions, which reads as "milli" on an axis.
    letters = {1e12: "T", 1e9: "bn", 1e6: "M", 1e3: "k"}
    steps = tuple(Abbreviation(size, size, "", letter) for size, letter in letters.items())
    return replace(_from_babel(ENGLISH.locale), abbreviations=steps)


def _from_babel(locale: Locale) -> Notation:
    def months(context: str) -> tuple[str, ...]:
        return tuple(locale.months[context]["abbreviated"][number] for number in range(1, 13))

    percent, (nearest, further) = locale.percent_formats[None], locale.decimal_formats[None].grouping
    return Notation(
        numbers.get_decimal_symbol(locale),
        numbers.get_group_symbol(locale).translate(SPACES),
        (nearest,) if nearest == further else (nearest, *[further] * 6),
        (_literal(percent.prefix[0]), _literal(percent.suffix[0])),
        _abbreviations(locale),
        locale.datetime_skeletons["MMMd"].pattern.translate(SPACES),
        locale.datetime_skeletons["y"].pattern.translate(SPACES),
        months("format"),
        months("stand-alone"),
    )


def _abbreviations(locale: Locale) -> tuple[Abbreviation, ...]:
    """CLDR has a pattern for each power of ten: "00 mil" for 10,000 means two digits, and so thousands."""
    steps: list[Abbreviation] = []
    patterns = locale.compact_decimal_formats["short"]["other"]
    for size in sorted(patterns, key=int):
        pattern = patterns[size]
        before, after = _literal(pattern.prefix[0]), _literal(pattern.suffix[0])
        step = Abbreviation(int(size), int(size) / 10 ** (pattern.int_prec[0] - 1), before, after)
        if (before or after) and (not steps or step[1:] != steps[-1][1:]):
            steps.append(step)
    return tuple(reversed(steps))


def _literal(affix: str) -> str:
    return affix.replace("'", "").translate(SPACES)
