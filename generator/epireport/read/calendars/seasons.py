"""The calendar year of a week or month in a season such as 2023-24."""

import re
from datetime import date, timedelta
from itertools import pairwise

import pandas as pd

from epireport.read.calendars.spellings import month_number, plain
from epireport.read.cells import Cells
from epireport.read.faults import FaultReporter, quoted
from epireport.read.questions import Answer
from epireport.read.source import Source

_SEASON = re.compile(r"(\d{4}) ?[-/_] ?(\d\d|\d{4})")
_USUAL_STARTS = {40: "in October", 35: "in late August", 27: "in July"}
_PLAUSIBLE = {"week": range(21, 53), "month": range(4, 13)}
"""A season that runs over New Year starts with one of these."""
_LEAST_PAUSE = {"week": 5, "month": 2}


def calendar_years(years: Cells, parts: Cells, role: str, source: Source, faults: FaultReporter) -> Cells:
    """Return each row's year. Week 45 of the season 2023-24 is in 2023, and its week 3 is in 2024."""
    seasons = {text: year for text in years.texts if (year := _first_year(text))}
    if not seasons:
        return years
    if source.season_start:
        start = source.season_start if role == "week" else _month_of_week(source.season_start)
    else:
        start = _start(years, parts, role, seasons, faults)

    def year_of(season: str, part: str) -> str:
        return str(seasons[season] + (_number(part) < start)) if season in seasons else season

    return years.combined(parts, year_of)


def _first_year(text: str) -> int | None:
    match = _SEASON.fullmatch(plain(text))
    return int(match[1]) if match and (int(match[1]) + 1) % 100 == int(match[2]) % 100 else None


def _number(text: str) -> int:
    digits = re.search(r"\d+", text)
    return int(digits[0]) if digits else month_number(text) or 0


def _month_of_week(week: int) -> int:
    return (date(2001, 1, 4) + timedelta(weeks=week - 1)).month


def _start(years: Cells, parts: Cells, role: str, seasons: dict[str, int], faults: FaultReporter) -> int:
    """A season starts after the weeks that no season has, or else with the week at which its rows begin."""
    pairs = pd.DataFrame({"season": years.codes, "part": parts.codes}).drop_duplicates()
    in_order: dict[str, list[int]] = {season: [] for season in seasons}
    for season, part in pairs.to_numpy():
        if years.texts[season] in seasons and (number := _number(parts.texts[part])):
            in_order[years.texts[season]].append(number)
    held = sorted({0}.union(*in_order.values()))
    pause, resumed = max(((later - earlier, later) for earlier, later in pairwise(held)), default=(0, 0))
    if pause >= _LEAST_PAUSE[role] and resumed in _PLAUSIBLE[role]:
        return resumed
    starts = {start for numbers in in_order.values() if (start := _wrapped_from(numbers))}
    if starts and min(starts) in _PLAUSIBLE[role] and len(starts) == 1:
        return min(starts)
    raise faults.ask(
        f"it is unclear where the season {quoted(next(iter(seasons)))} starts. If its {role}s are not numbered from "
        "January, give dates instead.",
        [Answer({"season_start": week}, f"with week {week}, {when}") for week, when in _USUAL_STARTS.items()],
    )


def _wrapped_from(numbers: list[int]) -> int | None:
    """Return 40 for weeks that run 40 ... 52, 1 ... 39, forwards or backwards."""
    for run in (numbers, numbers[::-1]):
        if len(run) > 3 and sum(later < earlier for earlier, later in pairwise(run)) == 1 and run[-1] < run[0]:
            return run[0]
    return None
