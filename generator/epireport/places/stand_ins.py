"""The names that stand in where a table gives a place none. Unlike users' own names, they are translated."""

from epireport.model.phrase import Phrase
from epireport.model.place import Place

ALL = Phrase("All", "place")
"""This names the one place of a table that has no column of places."""
UNNAMED = Phrase("Unnamed", "place")
UNKNOWN = Phrase("Place not given", "place")
"""This names the place of a line list's cases that have none."""


def stand_in_name(place: Place) -> Phrase | None:
    return next((name for name in (ALL, UNNAMED, UNKNOWN) if name.text == place.name), None)


def is_remainder(place: Place) -> bool:
    """Tell whether a place stands for the rows that name its parent and nothing smaller."""
    return place.parent is not None and place.name == f"{UNNAMED.text}, {place.parent.name}"
