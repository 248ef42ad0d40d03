"""Markdown as HTML, with formulas and calls held out of it so that neither is read as markdown."""

import re
from collections import Counter
from html import escape
from typing import NamedTuple

import markdown
import nh3

from epireport.cache import Cache, digest
from epireport.posts.document import Document
from epireport.wording.messages import gettext, pgettext

HELD = re.compile(
    r"""(?<!\\)(?:
      (?P<call> \{\{ (?: (?:"[^"\n`]*+" | (?!\}\}|\{\{|\n[ \t]*\n)[^`])*+ \}\} )? )
    | \$\$ (?P<display> (?:\\. | (?!\n[ \t]*\n)[^$`\\])++ ) \$\$
    | (?<![^\W_]) \$ (?![\s$]) (?!\d[\d,.]*+[a-zA-Z]{0,2}[,.;:)]?\s+[a-zA-Z]{2})  # "$5 or 6$" are prices
      (?P<inline> (?:\\. | (?!\n[ \t]*\n)[^$`\\])++ ) (?<!\s) \$ (?!\d)
    )""",
    re.VERBOSE | re.DOTALL,
)
EXTENSIONS = ("tables", "footnotes", "fenced_code", "sane_lists", "def_list", "md_in_html")
FOOTNOTES = {"SEPARATOR": "-", "USE_DEFINITION_ORDER": False}
TAGS = nh3.ALLOWED_TAGS - {"area", "map", "nav", "header", "footer", "article", "aside"} | {"tfoot"}
ATTRIBUTES = {
    "*": {"id", "title", "lang"},
    "a": {"href"},
    "img": {"src", "alt", "width", "height"},
    "ol": {"start"},
    "details": {"open"},
    "td": {"style", "colspan", "rowspan"},
    "th": {"style", "colspan", "rowspan", "scope"},
}
CLASSES = {"div": {"footnote"}, "a": {"footnote-ref", "footnote-backref"}}


class Held(NamedTuple):
    """A call or a formula."""

    kind: str
    """One of call, display and inline."""
    text: str
    written: str
    where: str


class Marked(NamedTuple):
    """Text in which a plain word stands for each call and formula."""

    text: str
    held: list[Held]
    marker: re.Pattern[str]

    def pieces(self, text: str) -> list[str | Held]:
        return [self.held[int(piece)] if at % 2 else piece for at, piece in enumerate(self.marker.split(text)) if piece]

    def restored(self, text: str) -> str:
        return self.marker.sub(lambda found: self.held[int(found[1])].written, text)


def marked(document: Document) -> Marked:
    held: list[Held] = []
    word = f"q{digest(document.text)[:12]}n"

    def hold(found: re.Match[str]) -> str:
        kind = found.lastgroup or ""
        text = found[kind]
        if document.text.startswith(">", document.text.rfind("\n", 0, found.start()) + 1):
            text = re.sub(r"\n[> ]+", "\n", text)
        held.append(Held(kind, text, found[0], document.where(found.start())))
        return f"{word}{len(held) - 1}q"

    return Marked(HELD.sub(hold, document.text), held, re.compile(rf"{word}(\d+)q"))


def converted(text: str, store: Cache) -> str:
    footnotes = FOOTNOTES | {
        "BACKLINK_TEXT": escape(pgettext("from a footnote", "Back")),
        "BACKLINK_TITLE": gettext("Jump back to footnote {number} in the text", number="{}"),
    }

    def convert() -> bytes:
        converter = markdown.Markdown(
            extensions=EXTENSIONS, extension_configs={"footnotes": footnotes}, output_format="html"
        )
        converter.ESCAPED_CHARS.append("$")
        return converter.convert(text).encode()

    return store.get_or_make(
        digest("markdown", markdown.__version__, repr((EXTENSIONS, footnotes)), text), convert
    ).decode()


def sanitised(html: str) -> tuple[str, list[str]]:
    """The HTML without all that could run, load or restyle anything, and the tags that went."""
    clean = nh3.clean(
        html,
        tags=TAGS,
        attributes=ATTRIBUTES,
        allowed_classes=CLASSES,
        filter_style_properties={"text-align"},
        url_schemes={"http", "https", "mailto", "tel"},
        link_rel=None,
    )
    return clean, sorted(_tags(re.sub(r"<!--.*?-->", "", html, flags=re.DOTALL)) - _tags(clean))


def _tags(html: str) -> Counter[str]:
    return Counter(re.findall(r"<([a-z][a-z0-9-]*)", html.lower()))
