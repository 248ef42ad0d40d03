"""How to cite an edition."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from epireport.wording import formats

if TYPE_CHECKING:
    from epireport.publication import Publication
    from epireport.report.value import Report

ARCHIVE = "archive/"


def cite(title: str, publisher: str, day: date, url: str | None = "") -> str:
    """ "Health Agency (2021). Situation report. Edition of 9 July 2021. https://example.org/", without empty parts."""
    first, *rest = [" ".join(each.split()) for each in (publisher, title) if each.strip()] or ["Situation report"]
    sentences = (f"{first} ({day.year})", *rest, f"Edition of {formats.day(day)}")
    text = " ".join(each if each.endswith((".", "?", "!")) else f"{each}." for each in sentences)
    return f"{text} {url}" if url else text


def citation(publication: Publication) -> str:
    """The address is the archive's page: other pages change with the next edition, and a PDF moves to a release."""
    return cite_report(publication.report, ARCHIVE)


def cite_report(report: Report, path: str) -> str:
    """The citation of one of the report's files, by its path in the site."""
    title = f"{report.title} [simulated data]" if report.simulated else report.title
    base = report.config.base_url
    return cite(title, report.config.publisher, report.date, base and base + path)
