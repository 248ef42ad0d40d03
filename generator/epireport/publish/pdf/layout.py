"""A part laid out by WeasyPrint, with its charts in place. Only the processes that do that import this module."""

import mimetypes
from collections.abc import Mapping
from contextlib import ExitStack
from functools import lru_cache
from io import BytesIO
from typing import Any
from urllib.parse import unquote, urlsplit

from pikepdf import Pdf, Rectangle
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from epireport.errors import ReportError
from epireport.publish.pdf.part import ROOT, Bookmark, Link, Pages, Part, Sheet, Spot
from epireport.publish.pdf.placing import Placer

POINTS = 0.75
"""In a CSS pixel."""
FITS = ("fit-1", "fit-2", "fit-3", "fit-4")
"""The classes that a sheet gains, one after another, while it is too long for its one page."""


class Fetcher(URLFetcher):
    """Serves the given files, and neither the network nor the disk."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        self._files, self._fail_on_errors = files, False

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        name = unquote(urlsplit(url).path).removeprefix("/")
        if not url.startswith(ROOT) or name not in self._files:
            raise ValueError(f"{url} is not a file of the report")
        kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
        return URLFetcherResponse(url, self._files[name], {"Content-Type": kind})


def lay_out(part: Part) -> Pages:
    documents = [_paginated(sheet, part) for sheet in part.sheets]
    pages = [page for document in documents for page in document.pages]
    anchors: dict[str, Spot] = {}
    boxes: list[dict[str, Rectangle]] = []
    links, bookmarks = [], []
    for number, page in enumerate(pages):
        found = {name: _box(page, corners) for name, corners in page.anchors.items()}
        boxes.append({name: Rectangle(*box) for name, box in found.items() if name in part.charts})
        anchors = {name: Spot(number, box[3]) for name, box in found.items() if name not in part.charts} | anchors
        for kind, target, corners, _ in page.links:
            links.append(Link(number, f"#{target}" if kind == "internal" else target, _box(page, corners)))
        for level, label, (_, y), _ in page.bookmarks:
            bookmarks.append(Bookmark(level, label, number, round((page.height - y) * POINTS, 1)))
        page.anchors, page.links, page.bookmarks = {}, [], []
    plain = documents[0].copy(pages).write_pdf(full_fonts=True)  # whole fonts are quicker, and parts can share them
    return Pages(_with_charts(plain, boxes, part.charts), len(pages), anchors, links, bookmarks)


def _paginated(sheet: Sheet, part: Part) -> Any:
    css, fonts = _style(part.css, tuple(part.files.items()))
    html = HTML(string=sheet.html, base_url=ROOT, url_fetcher=Fetcher(part.files))
    document = html.render(fonts, stylesheets=[css])
    for count in range(1, len(FITS) + 1):
        if not sheet.single or len(document.pages) == 1:
            break
        tighter = sheet.html.replace("<html", f'<html class="{" ".join(FITS[:count])}"', 1)
        document = HTML(string=tighter, base_url=ROOT, url_fetcher=html.url_fetcher).render(fonts, stylesheets=[css])
    return document


@lru_cache(maxsize=2)
def _style(css: str, files: tuple[tuple[str, bytes], ...]) -> tuple[CSS, FontConfiguration]:
    fonts = FontConfiguration()
    return CSS(string=css, base_url=f"{ROOT}pdf/", url_fetcher=Fetcher(dict(files)), font_config=fonts), fonts


def _box(page: Any, corners: tuple[float, float, float, float]) -> list[float]:
    left, top, right, bottom = corners
    return [round(each * POINTS, 1) for each in (left, page.height - bottom, right, page.height - top)]


def _with_charts(plain: bytes, boxes: list[dict[str, Rectangle]], charts: Mapping[str, str]) -> bytes:
    if lost := charts.keys() - {name for found in boxes for name in found}:
        raise ReportError(f"A chart ({min(lost)}) has no box in the PDF. Mend the templates or CSS in templates/pdf.")
    with ExitStack() as sources, Pdf.open(BytesIO(plain)) as pdf:
        placer = Placer(pdf, sources)
        for page, found in zip(pdf.pages, boxes, strict=True):
            drawn = [placer.place(page, name, charts[name], box) for name, box in found.items()]
            page.contents_add(b"q\n", prepend=True)
            page.contents_add(b"\n".join([b"\nQ", *drawn]))
        pdf.save(saved := BytesIO(), deterministic_id=True)
    return saved.getvalue()
