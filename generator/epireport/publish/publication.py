"""All that one build publishes, gathered before anything is written."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from epireport.charts.figure import Figure
from epireport.publish.edition import Edition
from epireport.publish.posts.content import Content
from epireport.publish.views.scores import ScoresView, scores_view
from epireport.publish.views.section import SectionView, section_view
from epireport.publish.views.summary import headline, leading
from epireport.report.value import Report

SIMULATED = "Simulated data: these figures describe no real outbreak."


@dataclass(frozen=True, eq=False)
class Publication:
    report: Report
    content: Content
    sections: tuple[SectionView, ...]
    scores: ScoresView
    built: datetime
    editions: tuple[Edition, ...] = ()
    """The archive's other editions, oldest first."""
    has_pdf: bool = True

    @classmethod
    def of(cls, report: Report, content: Content, built: datetime, editions: tuple[Edition, ...], has_pdf: bool) -> "Publication":
        sections = tuple(section_view(section, report.past) for section in report.sections)
        return cls(report, content, sections, scores_view(report), built, editions, has_pdf)

    @property
    def headline(self) -> str:
        return (self.content.lead and self.content.lead.headline) or headline(self.report)

    @property
    def leading(self) -> SectionView:
        """The section that the headline is about."""
        section = leading(self.report)
        return next(each for each in self.sections if each.section is section)

    @property
    def pdf_path(self) -> str:
        return f"archive/report-{self.report.date}.pdf"

    def figures(self) -> Iterator[Figure]:
        for section in self.sections:
            yield from section.figures
            for place in section.places:
                yield from place.figures
        yield from self.scores.figures
        yield from self.content.figures
