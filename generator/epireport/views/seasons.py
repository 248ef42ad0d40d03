"""The table of a place's thresholds."""

from epireport.analyses.seasons.standing import NAMES
from epireport.model.arrays import rate
from epireport.model.measures import EVENTS
from epireport.report.value import PlaceReport
from epireport.views.blocks import Cell, Column, Heading, Table, number, table
from epireport.wording import amounts, formats
from epireport.wording import seasons as words
from epireport.wording.messages import gettext
from epireport.wording.ratings import level_name


def place_table(place: PlaceReport) -> Table | None:
    found = words.shown(place)
    if not (found and place.lead and found.limits) or found.usual:
        return None
    people = place.place.population if place.measure in EVENTS else None
    rows = [(name, limit) for name, limit in zip(NAMES[1:], found.limits, strict=True) if limit is not None]
    columns = [
        Column(Heading(gettext("Level"), words=True), lambda row: Cell(formats.capital(level_name(row[0])))),
        Column(
            Heading(gettext("From"), words.units(place.lead)),
            lambda row: Cell(amounts.figure(place.measure, row[1]), row[1]),
        ),
        Column(
            Heading(gettext("From"), gettext("per 100,000")),
            lambda row: number(rate(row[1], people), formats.fine_rate),
        ),
    ]
    note = "" if found.limits.epidemic is None else gettext("The low level starts at the epidemic threshold.")
    return table("thresholds-table", gettext("Thresholds"), columns, rows, note=note)
