"""From markdown files to prose: ids, heading levels, links, and the formulas and calls put back in."""

import html
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from html.parser import HTMLParser
from itertools import count, groupby
from urllib.parse import quote

from epireport.cache import Cache
from epireport.errors import ReportError, suggest
from epireport.posts import formulas, markup
from epireport.posts.document import Document
from epireport.posts.links import Links, anchor
from epireport.posts.markup import Held
from epireport.posts.prose import Address, Heading, Part, Prose
from epireport.posts.results import Answer
from epireport.wording.messages import gettext

VERBATIM = {"code", "pre", "kbd", "samp", "script", "style", "textarea"}
VOID = {"area", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
HOLDS_BLOCKS = {"p", "li", "dd", "blockquote", "div", "details", "section"}
HEADINGS = {f"h{level}": level for level in range(1, 7)}
SCROLL = '<div class="scroll" tabindex="0" role="group" aria-label="{}">'
INDEX = "index.html"
MOST_CALLS = 500


@dataclass(frozen=True)
class TextContext:
    """What all of a build's texts share."""

    store: Cache
    links: Links
    warnings: list[str]
    site: set[str]
    """The paths of the site's pages."""


@contextmanager
def located(where: str) -> Iterator[None]:
    try:
        yield
    except ReportError as error:
        raise ReportError(f"{where}: {error}") from None


class Writer(HTMLParser):
    """Writes one text, which may come in several files. `ask` answers a call."""

    def __init__(self, context: TextContext, prefix: str, ask: Callable[[str], Answer]) -> None:
        super().__init__()
        self.context, self.prefix, self.ask = context, prefix, ask
        self.parts: list[Part] = []
        self.headings: list[Heading] = []
        self.ids: set[str] = set()
        self.opening = ""
        self.files = self.calls = 0

    def prose(self, *documents: Document) -> Prose:
        for document in documents:
            self._add(document)
        parts: list[Part] = []
        for is_html, group in groupby(self.parts, lambda part: isinstance(part, str)):
            run = list(group)
            parts += [re.sub(r"<p>\s*</p>", "", "".join(map(str, run)))] if is_html else run
        return Prose(tuple(part for part in parts if part != ""), tuple(self.headings), self.opening)

    def plain(self, document: Document) -> str:
        """A title or summary as it is written, with its calls answered."""
        marked = markup.marked(document)
        pieces = (
            piece if isinstance(piece, str) else self._words(piece) if piece.kind == "call" else piece.written
            for piece in marked.pieces(marked.text)
        )
        return " ".join("".join(pieces).split())

    def _add(self, document: Document) -> None:
        self.document, self.marked = document, markup.marked(document)
        self.open: list[str] = []
        self.levels: list[int] = []
        self.text, self.heading_at, self.heading_id = "", 0, ""
        self.files += 1
        try:
            body = markup.converted(self.marked.text, self.context.store)
        except RecursionError:
            raise ReportError(
                f"{document.path}: its lists or quotations are nested too deeply. Flatten them."
            ) from None
        self.own_ids: set[str] = set()
        if self.context.links.allow_html:  # the author's scripts and drawings refer to these
            self.own_ids = set(re.findall(r"""<(?!h\d)[^<>]*\sid=["']([^"']+)""", document.text))
        else:
            body, removed = markup.sanitised(body)
            self.context.warnings.extend(
                f"{self._where(f'<{tag}')}: the HTML tag <{tag}> was removed. To keep it, set allow_html = true; "
                "to show it as text, put it between backticks."
                for tag in removed
            )
        self.reset()
        self.feed(body)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        keys = {key: self.marked.restored(value or "") for key, value in attrs}
        if tag not in VOID:
            self.open.append(tag)
        if tag in HEADINGS or tag == "p":
            self.text = ""
        if tag in HEADINGS:
            self.heading_at, self.heading_id = len(self.parts), keys.get("id", "")
            self.parts.append("")
            return
        if tag == "table":
            about = gettext("Table: {heading}", heading=self.headings[-1].text) if self.headings else gettext("Table")
            self.parts.append(SCROLL.format(html.escape(about)))
        elif tag == "pre":
            keys["tabindex"] = "0"
        elif tag == "sup" and keys.get("id", "").startswith("fnref"):
            self.open[-1] = "footnote"
        elif tag == "img" and not keys.setdefault("alt", ""):
            where = self._where(keys.get("src", ""))
            self.context.warnings.append(f"{where}: say what the image shows, as in ![Cases by age](ages.png).")
        self.parts.append(f"<{tag}")
        for key, value in (({"src": ""} if tag == "img" else {}) | keys).items():
            target = self._attribute(tag, key, value)
            self.parts += [f' {key}="', target if isinstance(target, Address) else html.escape(target), '"']
        self.parts.append(">")

    def handle_endtag(self, tag: str) -> None:
        opened = "footnote" if tag == "sup" and self.open[-1:] == ["footnote"] else tag
        if opened not in self.open:
            return
        while self.open.pop() != opened:
            pass
        text = " ".join(self.text.split())
        if tag in HEADINGS:
            self.levels = [*(level for level in self.levels if level < HEADINGS[tag]), HEADINGS[tag]]
            heading = Heading(min(len(self.levels) + 1, 6), self._unique(self.heading_id or text), text)
            self.headings.append(heading)
            tag = f"h{heading.level}"
            self.parts[self.heading_at] = f'<{tag} id="{heading.id}">'
        elif tag == "p" and not self.open:
            self.opening = self.opening or text
        self.parts.append("</table></div>" if tag == "table" else f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self.open[-1:] in (["script"], ["style"]):
            self.parts.append(self.marked.restored(data))
            return
        for piece in [self.marked.restored(data)] if VERBATIM & set(self.open) else self.marked.pieces(data):
            if isinstance(piece, str):
                self._add_text(piece)
            elif piece.kind == "call":
                self._call(piece)
            else:
                self._formula(piece)

    def _attribute(self, tag: str, key: str, value: str) -> str | Address:
        if key == "id":
            return value if value in self.own_ids else self._unique(self._own(value))
        if (tag, key) == ("a", "href") and value.startswith("#"):
            return value if value[1:] in self.own_ids else f"#{anchor(self.prefix, self._own(value[1:]))}"
        if (tag, key) not in (("a", "href"), ("img", "src")):
            return value
        with located(self._where(value or "![")):
            find = self.context.links.image if tag == "img" else self.context.links.link
            path = find(value.strip(), self.document.path)
        page = re.split("[?#]", path or "")[0]
        if page.endswith(f"/{INDEX}") and page not in self.context.site:
            near = suggest(
                f"/{page.removesuffix(INDEX)}", (f"/{path.removesuffix(INDEX)}" for path in self.context.site)
            )
            self.context.warnings.append(f"{self._where(value)}: the site has no page '{value}'. {near}")
        return value if path is None else Address(quote(path, safe="/#?&=%,"))

    def _own(self, id: str) -> str:
        """Each file numbers its footnotes afresh."""
        return f"{id}-{self.files}" if re.match(r"fn(ref\d*)?-", id) else id

    def _unique(self, name: str) -> str:
        first = anchor(self.prefix, name)
        id = next(candidate for n in count(1) if (candidate := first if n == 1 else f"{first}-{n}") not in self.ids)
        self.ids.add(id)
        return id

    def _where(self, written: str) -> str:
        return self.document.where(self.document.text.lower().find(written.lower()))

    def _add_text(self, text: str) -> None:
        self.text += "" if "footnote" in self.open else text
        self.parts.append(html.escape(text, quote=False))

    @property
    def _takes_blocks(self) -> bool:
        return set(self.open) <= HOLDS_BLOCKS | {"ul", "ol", "dl"}

    def _block(self, *parts: Part) -> None:
        """A paragraph cannot hold a block, so it is parted around it."""
        self.parts += ["</p>", *parts, "<p>"] if self.open[-1:] == ["p"] else parts

    def _formula(self, held: Held) -> None:
        display = held.kind == "display" and self._takes_blocks
        with located(held.where):
            svg = formulas.formula(held.text, display, self.context.store)
        self.text += html.unescape(formulas.label(svg))
        if display:
            self._block(SCROLL.format(html.escape(gettext("Formula"))), svg, "</div>")
        else:
            self.parts.append(svg)

    def _answer(self, held: Held, takes_blocks: bool) -> Answer:
        self.calls += 1
        with located(held.where):
            if self.calls > MOST_CALLS:
                raise ReportError(f"a text may hold {MOST_CALLS} calls. Split it, or use a table.")
            answer = self.ask(held.text)
            if not (answer.inline or takes_blocks):
                raise ReportError("a chart or a table cannot stand here. Give the call a paragraph of its own.")
        if answer.missing:
            self.context.warnings.append(f"{held.where}: {' '.join(held.text.split())} shows nothing. {answer.warning}")
        return answer

    def _words(self, held: Held) -> str:
        return self._answer(held, takes_blocks=False).words

    def _call(self, held: Held) -> None:
        answer = self._answer(held, self._takes_blocks)
        if answer.inline:
            self._add_text(answer.words)
        elif answer.missing:
            note = gettext("Not shown. {reason}", reason=answer.missing)
            self._block(f'<p class="note">{html.escape(note)}</p>')
        for item in () if answer.inline else answer.items:
            if isinstance(item, str):
                self._block(f'<p class="note">{html.escape(item)}</p>')
            else:
                self._block(replace(item, id=self._unique(item.id)))
