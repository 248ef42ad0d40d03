"""Small tables of groups, and what is read from them."""

from datetime import date, timedelta

from epireport.model.strata import stratum_id
from tables import feed_of, places_of


def weeks(header, *blocks):
    """A table in which each block is a week's rows, split by spaces and without the date."""
    days = (date(2026, 1, 4) + timedelta(weeks=week) for week in range(len(blocks)))
    rows = [f"{day},{row}".replace("~", " ") for day, block in zip(days, blocks, strict=True) for row in block.split()]
    return "\n".join([f"date,{header}", *rows, ""])


def only_place(content, day=None, **keys):
    (data,) = places_of(feed_of(content, **keys), day).values()
    return data


def values(series):
    return [None if value != value else round(value, 6) for value in series.values.tolist()]


def everyone(content, of="cases", **keys):
    return values(only_place(content, **keys).series[of])


def groups(content, of="cases", day=None, **keys):
    found = only_place(content, day, **keys).groups
    return {stratum_id(stratum): values(group.series[of]) for stratum, group in found.items() if of in group.series}
