"""How to cite an edition."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from epireport.wording.messages import gettext

if TYPE_CHECKING:
    from epireport.publication import Publication
    from epireport.report.value import Report

ARCHIVE = "archive/"


def cite(title: str, publisher: str, day: date, url: str | None = "") -> str:
    """A citation such as "Health Agency (2021). Situation report. Edition of 9 July 2021.", and then the address."""
    names = [" ".join(name.split()) for name in (publisher, title) if name.strip()]
    first, *rest = names or [gettext("Situation report")]
    sentences = (f"{first} ({day.year})", *rest, gettext("Edition of {day}", day=day))
    text = " ".join(part if part.endswith((".", "?", "!")) else f"{part}." for part in sentences)
    return f"{text} {url}" if url else text


def citation(publication: Publication) -> str:
    """The address is the archive's page: other pages change with the next edition, and a PDF moves to a release."""
    return cite_report(publication.report, ARCHIVE)


def cited_title(report: Report) -> str:
    return gettext("{title} [simulated data]", title=report.title) if report.simulated else report.title


def cite_report(report: Report, path: str) -> str:
    """The citation of one of the report's files, by its path in the site."""
    base = report.config.base_url
    return cite(cited_title(report), report.config.publisher, report.date, base and base + path)
