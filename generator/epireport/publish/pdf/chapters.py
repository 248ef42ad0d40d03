"""The report's parts as HTML, in the order of the pages."""

import unicodedata
from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import partial
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from epireport.charts.figure import Chart
from epireport.charts.render import Pictures
from epireport.errors import ReportError
from epireport.publish.citation import citation
from epireport.publish.pdf import dashboards, measures
from epireport.publish.pdf.part import Bookmark, Part, Sheet
from epireport.publish.pdf.place_page import place_page
from epireport.publish.publication import SIMULATED, Publication
from epireport.publish.theme import Theme
from epireport.publish.views.place import PlaceView

PLACES = 8
"""In one part."""
RECENT = timedelta(days=30)
FONTS = [f"fonts/Inter-{style}.ttf" for style in ("Regular", "Bold", "Italic")]
CONTENTS_COLUMNS = 4


class Chapters:
    def __init__(self, publication: Publication, theme: Theme, pictures: Pictures) -> None:
        self._publication, self._theme, self._pictures = publication, theme, pictures
        try:
            self._css = "\n".join(
                theme.path(f"pdf/{name}.css").read_text(encoding="utf-8-sig") for name in ("print", "custom")
            )
        except UnicodeDecodeError:
            raise ReportError(f"A style sheet in {theme.folders[0] / 'pdf'} is not UTF-8. Save it as UTF-8.") from None
        own = {name: theme.path(name) for name in FONTS} | dict(theme.assets())
        self._files = {name: path.read_bytes() for name, path in own.items()} | dict(publication.content.files)
        self.body = list(self._body())
        """What makes each part after the contents. A part is large, so it is made only when its turn comes."""

    def cover(self) -> Part:
        return self._part("cover", {"citation": citation(self._publication)})

    def contents(self, bookmarks: Sequence[Bookmark]) -> Part:
        chapters: list[tuple[Bookmark, list[Bookmark]]] = []
        for each in bookmarks:
            if each.level == 1 or not chapters:
                chapters.append((each, []))
            else:
                chapters[-1][1].append(each)
        return self._part("contents", {"chapters": [(head, _columns(entries)) for head, entries in chapters]})

    def _body(self) -> Iterator[partial[Part]]:
        publication = self._publication
        yield partial(self._part, "summary", {}, single=True)
        for number, run in enumerate(dashboards.runs(publication.sections)):
            yield partial(self._part, "dashboards", {"blocks": run, "opening": number == 0})
        posts = sorted(publication.content.posts, key=lambda post: post.date, reverse=True)
        if recent := [each for each in posts if publication.report.date - each.date <= RECENT] or posts[:1]:
            yield partial(self._part, "analysis", {"posts": recent})
        for section in publication.sections:
            places = sorted(section.places, key=_alphabetical) if section.section.section.pdf == "full" else []
            for batch in measures.batches(places, PLACES):
                yield partial(self._places, batch, places[0])
        yield partial(self._part, "reference", {})

    def _places(self, views: Sequence[PlaceView], first: PlaceView) -> Part:
        return self._part(
            "place", *({"page": place_page(each), "opening": each is first} for each in views), single=True
        )

    def _part(self, template: str, *sheets: dict[str, Any], single: bool = False) -> Part:
        charts: dict[str, str] = {}

        def box(chart: Chart) -> str:
            """The id for an element that the chart is to fill."""
            charts[name := f"chart.{len(charts)}"] = self._pictures.svg(chart)
            return name

        publication = self._publication
        shared = {
            "publication": publication,
            "report": publication.report,
            "content": publication.content,
            "simulated": SIMULATED if publication.report.simulated else "",
            "measures": measures,
            "box": box,
        }
        pages = [self._theme.render(f"pdf/{template}.html", **shared, **values) for values in sheets]
        text = "".join([self._css, *pages])
        files = {name: data for name, data in self._files.items() if _mentioned(PurePosixPath(name).name, text)}
        return Part(tuple(Sheet(html, single) for html in pages), self._css, charts, files)


def _mentioned(name: str, text: str) -> bool:
    return name in text or quote(name) in text


def _alphabetical(view: PlaceView) -> tuple[bool, str]:
    return view.place is not view.section.whole, unicodedata.normalize("NFKD", view.name.casefold())


def _columns(entries: Sequence[Bookmark]) -> list[Sequence[Bookmark]]:
    """As many columns as the labels allow, read downwards."""
    longest = sorted(measures.text_width(each.label, 8) for each in entries)[int(0.9 * len(entries)) :][:1]
    across = next((count for count in (CONTENTS_COLUMNS, 2) if longest and longest[0] < measures.column(count) - 8), 1)
    columns = list(measures.batches(entries, -(-len(entries) // across))) if entries else []
    return columns and [*columns, *[()] * (across - len(columns))]
