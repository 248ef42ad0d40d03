"""All the text that a reader can meet in a built site, each piece with the name of its file."""

import json
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pikepdf

import printed

ATTRIBUTES = ("title", "aria-label", "aria-valuetext", "alt", "placeholder", "label")
META = ("description", "og:title", "og:description")
NOT_PROSE = ("script", "style", "code")
INLINE = ("a", "b", "strong", "em", "time", "sup", "sub")
CHART_WORDS = ("name", "names", "text", "title", "summary", "xTitle", "noun", "disease", "section")


class _Page(HTMLParser):
    """Text runs on through inline elements, and any other element ends it. A formula's LaTeX is not prose."""

    def __init__(self, html):
        super().__init__()
        self.texts, self._skipped = [""], None
        self.feed(html)

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        if self._skipped:
            return
        if tag in NOT_PROSE or {"formula", "math"} & set((attributes.get("class") or "").split()):
            self._skipped = tag
            self.texts[-1] += "∎"
            return
        shown = [attributes.get(name) for name in ATTRIBUTES]
        if tag == "meta" and attributes.get("name", attributes.get("property")) in META:
            shown.append(attributes["content"])
        self.texts[:0] = filter(None, shown)
        self._part(tag)

    def handle_endtag(self, tag):
        if tag == self._skipped:
            self._skipped = None
        elif not self._skipped:
            self._part(tag)

    def handle_data(self, data):
        self.texts[-1] += "" if self._skipped else data

    def _part(self, tag):
        if tag not in INLINE and not (tag == "span" and self.texts[-1].count("‹") > self.texts[-1].count("›")):
            self.texts.append("")


def in_html(html):
    return [text.strip() for text in _Page(html).texts if text.strip()]


def in_json(value, keys, wanted=False):
    """The strings under any of `keys`, at any depth."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from in_json(inner, keys, key in keys)
    elif isinstance(value, list):
        for inner in value:
            yield from in_json(inner, keys, wanted)
    elif wanted and isinstance(value, str):
        yield value


def in_chart_data(path):
    return in_json(json.loads(path.read_text(encoding="utf-8").partition("=")[2].rstrip(";\n")), CHART_WORDS)


def in_feed(path):
    return [
        node.text for tag in ("title", "summary", "name") for node in ElementTree.parse(path).iterfind(f".//{{*}}{tag}")
    ]


def in_workbook(path):
    for sheet in openpyxl.load_workbook(path):
        yield sheet.title
        yield from (value for row in sheet.values for value in row if isinstance(value, str))


def in_pdf(path):
    """Its pages' text, bookmarks and properties."""
    yield from printed.texts(path)
    with pikepdf.open(path) as pdf:
        yield from (str(pdf.docinfo[key]) for key in ("/Title", "/Subject"))
        for chapter, (_, entries) in printed.outline(pdf).items():
            yield from (chapter, *entries)


READERS = {
    "*.html": lambda path: in_html(path.read_text(encoding="utf-8")),
    "charts.js": in_chart_data,
    "compare/*.js": in_chart_data,
    "feed.xml": in_feed,
    "*.xlsx": in_workbook,
    "datapackage.json": lambda path: in_json(json.loads(path.read_bytes()), ("title", "description", "citation")),
}


def in_site(site):
    """Each distinct text, with a file that has it. The PDF is left to `in_pdf`."""
    paths = ((path, read) for pattern, read in READERS.items() for path in sorted(site.rglob(pattern)))
    return {text: path.relative_to(site).as_posix() for path, read in paths for text in read(path)}
