"""The dashboard: the leading section in some depth, and each other one at a glance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from epireport.charts.figure import Figure
from epireport.views.blocks import Table, present
from epireport.views.section import SectionView
from epireport.wording.messages import gettext

LEADING_ROWS = 40
OTHER_ROWS = 6


@dataclass(frozen=True)
class Glance:
    view: SectionView
    figures: tuple[Figure, ...]
    table: Table | None
    more: int
    """Rows that only the section's page has."""


@dataclass(frozen=True)
class DashboardView:
    lead: Figure | None
    """The chart beside the headline."""
    leading: Glance
    risk: Figure | None
    others: tuple[Glance, ...]
    elsewhere: tuple[SectionView, ...]
    """Sections on another disease or measure, which the headline says nothing about."""

    @property
    def figures(self) -> tuple[Figure, ...]:
        return present(
            self.lead, self.risk, *(figure for glance in (self.leading, *self.others) for figure in glance.figures)
        )


def dashboard_view(sections: Sequence[SectionView], leading: SectionView) -> DashboardView:
    maps = [figure for name, figure in leading.charts.items() if name.startswith("map-")]
    others = tuple(
        _glance(
            view,
            present(
                not view.section.stale and (view.charts.get("map-a14") or view.charts.get("map-latest") or view.lead)
            ),
            OTHER_ROWS,
        )
        for view in sections
        if view is not leading
    )
    risk = leading.charts.get("risks")
    subject = leading.section.disease, leading.section.measure
    elsewhere = tuple(view for view in sections if (view.section.disease, view.section.measure) != subject)
    return DashboardView(leading.lead, _glance(leading, maps, LEADING_ROWS), risk, others, elsewhere)


def _glance(view: SectionView, figures: Sequence[Figure], rows: int) -> Glance:
    """A section in brief. The ids of its blocks start with its own, as several sections share the page."""
    id, table = view.section.id, view.tables.get("situation")
    named = tuple(replace(figure, id=f"{id}-{figure.id}") for figure in figures)
    if not table or view.section.stale:
        return Glance(view, named, None, 0)
    whole = len(table.rows) <= rows + 2
    shown = replace(table if whole else table.head(rows), id=f"{id}-{table.id}", sortable=table.sortable and whole)
    if not whole and view.section.places[0].situation.a14:
        shown = replace(shown, title=gettext("Highest incidence"))
    return Glance(view, named, shown, len(table.rows) - len(shown.rows))
