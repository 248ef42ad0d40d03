"""Which pages a site has, and what each template is given."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from epireport.archive.edition import Edition
from epireport.archive.store import site_pdfs
from epireport.charts.figure import Figure
from epireport.citation import ARCHIVE, cite
from epireport.exports.data_files import hubverse_path
from epireport.publication import Publication, pdf_path
from epireport.views.dashboard import dashboard_view
from epireport.views.section import SectionView

MEGABYTE = 1_000_000


@dataclass(frozen=True)
class Page:
    path: str
    template: str
    title: str
    description: str
    values: dict[str, Any] = field(default_factory=dict)
    figures: tuple[Figure, ...] = ()
    tab: str = ""
    """The folder of the menu entry that it is under."""

    @property
    def root(self) -> str:
        """The way up from the page to the site's root."""
        return "../" * self.path.count("/")


class Listing(NamedTuple):
    """An edition on the archive page."""

    date: date
    headline: str
    pdf: str | None
    """Its path on the site, or its address elsewhere."""
    absence: str
    """Why there is no link."""
    citation: str


def content_pages(publication: Publication) -> Iterator[Page]:
    """The pages that show anything from the content folder."""
    content, title = publication.content, publication.report.title
    dashboard = dashboard_view(publication.sections, publication.leading)
    figures = (*dashboard.figures, *content.foreword.figures, *(content.lead.body.figures if content.lead else ()))
    yield Page("index.html", "dashboard.html", title, publication.headline, {"view": dashboard}, figures, "home")
    yield Page("analysis/index.html", "analysis.html", "Analysis", f"Articles that go with {title}.", tab="analysis")
    for post in content.posts:
        yield Page(
            post.path, "post.html", post.title, post.summary, {"post": post}, tuple(post.body.figures), "analysis"
        )
    how = "How every figure and forecast is worked out."
    yield Page("methods/index.html", "methods.html", "Methods", how, {}, tuple(content.methods.figures), "methods")


def report_pages(publication: Publication) -> Iterator[Page]:
    """All the other pages."""
    for section in publication.sections:
        yield from _section_pages(section, hubverse_path(publication.report, section.section))
    scores, record = publication.scores, "How far earlier forecasts were from what happened."
    yield Page(
        "scores/index.html", "scores.html", "Forecast accuracy", record, {"view": scores}, scores.figures, "scores"
    )
    yield Page("compare/index.html", "compare.html", "Compare places", "Any places on one chart.", tab="compare")
    listings = {"listings": list(_listings(publication))}
    yield Page("archive/index.html", "archive.html", "Archive", "Every edition as a PDF.", listings, tab="archive")


def _section_pages(view: SectionView, hubverse: str) -> Iterator[Page]:
    id = view.section.id
    values = {"view": view, "hubverse": hubverse}
    yield Page(view.path, "section.html", view.title, view.summary.headline, values, view.figures, id)
    for place in view.places:
        said = " ".join((*place.alerts[:1], place.sentence))
        yield Page(place.path, "place.html", f"{place.name}: {place.subject}", said, {"view": place}, place.figures, id)


def carried(publication: Publication) -> list[Edition]:
    """The earlier editions whose PDFs the site holds."""
    return site_pdfs(publication.editions, int(publication.report.config.archive.site_budget_mb * MEGABYTE))


def _listings(publication: Publication) -> Iterator[Listing]:
    report = publication.report
    held = {edition.date for edition in carried(publication)}
    name = f"{report.title} [simulated data]" if report.simulated else report.title
    entries = [(report.date, name, publication.headline, publication.pdf_path if publication.has_pdf else None, False)]
    for each in publication.editions:
        link = pdf_path(each.date) if each.date in held else each.pdf_url
        entries.append((each.date, each.title, each.headline, link, each.pdf is not None))
    address = report.config.base_url and report.config.base_url + ARCHIVE
    for day, title, headline, link, kept in sorted(entries, key=lambda entry: entry[0], reverse=True):
        absence = "" if link else "Not on this site; the publisher keeps it" if kept else "No PDF"
        yield Listing(day, headline, link, absence, cite(title, report.config.publisher, day, address))
