"""The tables of the University of Camagüey's daily-increase method."""

from typing import NamedTuple

from epireport.analyses.camaguey.analysis import INCREASE_PROJECTIONS
from epireport.analyses.camaguey.ipc import Projection, Step
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Column, Heading, Table, interval, number, projected, table
from epireport.views.place_rows import by_place, indicator
from epireport.wording import camaguey as words
from epireport.wording import formats
from epireport.wording.messages import gettext, ngettext, say
from epireport.wording.nouns import measure_noun

SECTION_HORIZONS = (5, 15)
"""The days ahead that a section's table shows."""


class ProjectedStep(NamedTuple):
    projection: Projection
    step: Step


def place_table(place: PlaceReport) -> Table | None:
    def name(row: ProjectedStep) -> Cell:
        when = ngettext(
            "{day:day_month}, in {count} day", "{day:day_month}, in {count} days", row.step.days, day=row.step.day
        )
        return Cell(formats.capital(measure_noun(row.projection.measure)), detail=when)

    def total(row: ProjectedStep) -> Cell:
        return Cell(formats.within(row.step.total, row.step.low, row.step.high))

    def theoretical_error(row: ProjectedStep) -> Cell:
        return number(row.step.theoretical_error, formats.fine_share)

    def real_error(row: ProjectedStep) -> Cell:
        errors = (check.real_error for check in row.projection.checks if check.step.days == row.step.days)
        return number(next(errors, None), formats.fine_share)

    columns = [
        Column(Heading(gettext("Total"), words=True), name),
        Column(Heading(gettext("Projected")), total),
        Column(Heading(gettext("90% interval")), lambda row: interval(row.step.low, row.step.high)),
        Column(Heading(gettext("Error"), gettext("theoretical")), theoretical_error),
        Column(Heading(gettext("Error"), gettext("real, last time")), real_error),
    ]
    rows = [
        ProjectedStep(projection, step)
        for projection in place.result(INCREASE_PROJECTIONS) or ()
        for step in projection.steps
    ]
    title = gettext("Projection by the daily increase")
    return table("increase", title, columns, rows, note=say(words.PROJECTION_NOTE))


def section_table(section: SectionReport) -> Table | None:
    measure = section.measure
    projections = {
        place: projection
        for place in section.everyone
        for projection in place.result(INCREASE_PROJECTIONS) or ()
        if projection.measure == measure
    }

    def total_in(days: int) -> Column:
        def cell(place: PlaceReport) -> Cell:
            step = next((step for step in projections[place].steps if step.days == days), None)
            return projected(step.total, place.lead.cumulative[-1], step.total) if step and place.lead else Cell()

        label = ngettext("In {count} day", "In {count} days", days)
        return Column(Heading(label, gettext("total {measure}", measure=measure)), cell)

    ipc, ipd = (indicator(key) for key in ("ipc", "ipd"))
    lagged, error = indicator("lethality_lagged"), indicator("lethality_error")
    per_day = gettext("{measure} a day", measure=measure)
    columns = [
        Column(Heading(gettext("IPC"), per_day), ipc, say(words.IPC_TERM, measure=measure)),
        Column(Heading(gettext("IPD"), gettext("deaths a day")), ipd, say(words.IPD_TERM)),
        *map(total_in, SECTION_HORIZONS),
        Column(Heading(gettext("Lagged"), gettext("lethality")), lagged, say(words.LAGGED_TERM)),
        Column(Heading(gettext("Error"), gettext("of lethality")), error, say(words.ERROR_TERM)),
        Column(Heading(gettext("Control"), gettext("signal")), indicator("controlled"), say(words.CONTROL_TERM)),
    ]
    return by_place(section, "increase", gettext("Daily increase and lagged lethality"), columns, list(projections))
