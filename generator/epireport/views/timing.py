"""The table of how fast the first wave passed its milestones."""

from epireport.report.value import SectionReport
from epireport.views.blocks import Column, Heading, Table
from epireport.views.place_rows import by_place, result_field
from epireport.wording.messages import gettext, say
from epireport.wording.tables import MILESTONES


def section_table(section: SectionReport) -> Table | None:
    rate = gettext("cases per 100,000")
    columns = [
        Column(Heading(gettext("Days since"), gettext("the 50th case")), result_field("timing", "days_since_50")),
        Column(Heading(gettext("Days from 1 to 10"), rate), result_field("timing", "days_1_to_10")),
        Column(Heading(gettext("Days from 10 to 100"), rate), result_field("timing", "days_10_to_100")),
    ]
    days = {place: place.timing.days_since_50 or 0 for place in section.places if place.timing}
    places = sorted(days, key=lambda place: -days[place])
    return by_place(section, "timing", gettext("How fast the first wave came"), columns, places, say(MILESTONES))
