"""Parts of a population: their names, the bands that exact ages fall in, and their order."""

import math
import re
from bisect import bisect_right

Stratum = tuple[tuple[str, str], ...]
"""A part of a population, as pairs such as ("age", "65+"), in the order of their first items."""
EVERYONE: Stratum = ()

AGE = "age"
SEX = "sex"
"""Any other way of dividing people is called by its column's heading."""
FEMALE = "female"
MALE = "male"
UNKNOWN = "unknown"
"""This is the value of those whose age, sex or other group is not given."""

AGE_LIMITS = (0, 5, 15, 25, 45, 65)
"""The first age of each band into which exact ages are put."""
MONTHS = 12


def age_label(first: int, last: int | None) -> str:
    """The name of a band of whole years: '5-14', '65+', and '0' for the first year alone."""
    return f"{first}+" if last is None else str(first) if first == last else f"{first}-{last}"


def months_label(first: int, last: int) -> str:
    """The name of a band that does not keep to whole years: '6-23m'."""
    return f"{first}-{last}m"


def age_band(years: float, limits: tuple[int, ...] = AGE_LIMITS) -> str:
    """The band of an exact age: 14.9 years is in '5-14'."""
    if not limits[0] <= years < math.inf:
        return UNKNOWN
    at = bisect_right(limits, years)
    return age_label(limits[at - 1], limits[at] - 1 if at < len(limits) else None)


def age_range(label: str) -> tuple[int, float] | None:
    """The first and last age of a band that `age_label` named. The last of '65+' is infinite."""
    if not (found := re.fullmatch(r"([0-9]{1,3})(?:-([0-9]{1,3})|(\+))?", label)):
        return None
    return int(found[1]), math.inf if found[3] else int(found[2] or found[1])


def age_span(label: str) -> tuple[float, float] | None:
    """The years at which a band begins and at which the next begins: 5 and 15 for '5-14', 0.5 and 2 for '6-23m'."""
    if found := re.fullmatch(r"([0-9]{1,4})-([0-9]{1,4})m", label):
        return int(found[1]) / MONTHS, (int(found[2]) + 1) / MONTHS
    years = age_range(label)
    return years and (years[0], years[1] + 1)


def dimensions(stratum: Stratum) -> tuple[str, ...]:
    """What a stratum divides people by. Strata with the same dimensions are the parts of one whole."""
    return tuple(dimension for dimension, _ in stratum)


def stratum_order(stratum: Stratum) -> tuple[object, ...]:
    """A key that sorts strata by their dimensions, ages from the youngest, other values by name, the unknown last."""
    values = [
        (value == UNKNOWN, (dimension == AGE and age_span(value)) or (math.inf, math.inf), value.casefold(), value)
        for dimension, value in stratum
    ]
    return len(stratum), dimensions(stratum), values


def stratum_id(stratum: Stratum) -> str:
    """A stratum as data files write it: 'age=65+;sex=female', and '' for everyone."""
    return ";".join(f"{dimension}={value}" for dimension, value in stratum)
