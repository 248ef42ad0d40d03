"""Small tables of groups, and what is read from them."""

from dataclasses import replace
from datetime import date, timedelta

from epireport.analyses.groups import GROUPS, breakdowns
from epireport.model.strata import stratum_id
from epireport.options import Options
from epireport.report import gather
from epireport.report.compile import measured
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


def section_of(content, **keys):
    """The section of a table, with its indicators and its breakdowns by group but no forecast."""
    feed = feed_of(content, **keys)
    project = gather.from_table([feed], "table.csv", Options(day=feed.last_day), feed.last_day)
    section = measured(project.sections[0], project.config, feed.last_day)
    places = [
        replace(place, results={**place.results, GROUPS.name: breakdowns(place.data, place.measure)})
        for place in section.places
    ]
    return replace(section, places=tuple(places))
