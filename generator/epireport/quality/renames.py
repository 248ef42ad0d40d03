"""Places that seem to have changed their name part of the way through a file."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from epireport.model.calendar import WEEK, Calendar, Period
from epireport.model.measures import EVENTS
from epireport.model.notes import Note
from epireport.model.place import Place
from epireport.model.series import PlaceData
from epireport.places.spelling import name_key


class _Rows(NamedTuple):
    """The dates of a place's first and last rows."""

    place: Place
    dates: Period
    calendar: Calendar


def renamed(places: Sequence[PlaceData]) -> list[Note]:
    """A note for each place whose rows stop just as those of a similar new name start."""
    spans = [_rows(data) for data in places if data.series]
    earliest = min((rows.dates.first for rows in spans), default=None)
    return [
        Note("renamed", old=old.place.name, stop=old.dates.last, new=new.place.name, start=new.dates.first)
        for new in spans
        if new.dates.first != earliest
        for old in spans
        if _takes_over(old, new) and _similar(old.place.name, new.place.name)
    ]


def _rows(data: PlaceData) -> _Rows:
    held = [series for series in data.series.values() if series.measure in EVENTS] or list(data.series.values())
    dates = Period(min(series.start for series in held), max(series.end for series in held))
    return _Rows(data.place, dates, held[0].calendar)


def _takes_over(old: _Rows, new: _Rows) -> bool:
    return (
        0 <= (new.dates.first - old.dates.last).days <= max(WEEK, 2 * new.calendar.period_days)
        and old.dates.first < new.dates.first
        and old.dates.last < new.dates.last
        and not (old.place.tier and new.place.tier)
    )


def _similar(first: str, second: str) -> bool:
    """Whether two names are nearly one. "Ward 7" and "Ward 8" are not: different numbers mean different places."""
    short, long = sorted((name_key(first), name_key(second)), key=len)
    numbers = ["".join(filter(str.isdigit, key)).lstrip("0") for key in (short, long)]
    if all(numbers) and numbers[0] != numbers[1]:
        return False
    return (len(short) >= 4 and short in long) or SequenceMatcher(None, short, long).ratio() >= 0.75
