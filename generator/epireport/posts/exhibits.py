"""The calls that place any of the report's own charts and tables."""

from dataclasses import replace
from typing import Annotated, TypeVar

from pydantic import Field

from epireport.charts.catalogue import PLACE_CHARTS, SECTION_CHARTS
from epireport.charts.curves import paragraph
from epireport.charts.figure import Figure
from epireport.errors import ReportError
from epireport.model.phrase import Phrase
from epireport.posts.scope import FORECAST, SCORED, Missing, Scope, chosen
from epireport.views.blocks import Table
from epireport.views.place import TABLES as PLACE_TABLES
from epireport.views.section import TABLES as SECTION_TABLES
from epireport.wording.messages import gettext
from epireport.wording.nouns import place_name

Exhibit = TypeVar("Exhibit", Figure, Table)


def chart(
    scope: Scope, name: str, place: str | None = None, section: str | None = None, title: str | None = None
) -> Figure:
    name = chosen(name, [*PLACE_CHARTS, *SECTION_CHARTS], "chart")
    if name in SECTION_CHARTS:
        found = scope.section(_only_section("chart", name, place, section), FORECAST)
        return titled(scope, SECTION_CHARTS[name].make(found), found.title, title)
    found, report = scope.place(place, section, SCORED if name == "track-record" else FORECAST)
    return titled(scope, PLACE_CHARTS[name].make(found, report), place_name(report.place), title)


def table(
    scope: Scope,
    name: str,
    place: str | None = None,
    section: str | None = None,
    rows: Annotated[int, Field(ge=1)] | None = None,
    title: str | None = None,
) -> Table:
    name = chosen(name, [*SECTION_TABLES, *PLACE_TABLES], "table")
    if name in SECTION_TABLES and not (place and name in PLACE_TABLES):
        found = scope.section(_only_section("table", name, place, section), FORECAST)
        exhibit = titled(scope, SECTION_TABLES[name](found), found.title, title)
    else:
        report = scope.place(place, section, FORECAST)[1]
        exhibit = titled(scope, PLACE_TABLES[name](report), place_name(report.place), title)
    dated = replace(exhibit, note=paragraph(gettext("As of {day}.", day=scope.day), exhibit.note))
    return dated.head(rows) if rows else dated


def titled(scope: Scope, exhibit: Exhibit | None, subject: str, title: str | None = None) -> Exhibit:
    """In a post, no page heading says what a chart is about, so its title must."""
    if exhibit is None:
        raise Missing(Phrase("The data for {subject} do not support this as of {day}."), subject=subject, day=scope.day)
    return replace(exhibit, title=title or gettext("{subject}: {title}", subject=subject, title=exhibit.title))


def _only_section(kind: str, name: str, place: str | None, section: str | None) -> str | None:
    """What compares places has no place of its own, so its second argument is the section."""
    if place and section:
        raise ReportError(f"the {kind} '{name}' shows a whole section. Leave out '{place}'.")
    return section or place
