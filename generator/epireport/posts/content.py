"""A project's content folder, read and rendered for one edition."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date as Date
from functools import partial
from pathlib import Path

from markupsafe import escape

from epireport import resources
from epireport.archive.edition import Edition
from epireport.cache import Cache
from epireport.charts.figure import Figure
from epireport.config import RESERVED
from epireport.errors import ReportError
from epireport.places.spelling import slug
from epireport.posts import settings
from epireport.posts.bundled_text import DEMO, translated
from epireport.posts.document import Document, dated, read
from epireport.posts.links import Links
from epireport.posts.prose import Prose
from epireport.posts.results import Results
from epireport.posts.writer import Desk, Writer
from epireport.report.gather import Project
from epireport.report.value import Report
from epireport.wording import formats

SUMMARY_LENGTH = 240


@dataclass(frozen=True, eq=False)
class Post:
    slug: str
    """The date and the name, as in 2021-07-09-delta."""
    title: str
    date: Date
    author: str
    summary: str
    body: Prose

    @property
    def path(self) -> str:
        return _page(self.slug)


@dataclass(frozen=True, eq=False)
class Lead:
    """An analyst's own summary."""

    headline: str
    """Empty where the report's own headline stands."""
    body: Prose
    replaces: bool
    """Whether the summary that writes itself is left out."""


@dataclass(frozen=True, eq=False)
class Content:
    foreword: Prose = field(default_factory=Prose)
    methods: Prose = field(default_factory=Prose)
    posts: tuple[Post, ...] = ()
    """Newest first."""
    lead: Lead | None = None
    files: dict[str, bytes] = field(default_factory=dict)
    """Images and attachments, by their path on the site."""
    frozen: dict[str, bytes] = field(default_factory=dict)
    """Files for the archive to keep with this edition."""
    warnings: tuple[str, ...] = ()

    @property
    def figures(self) -> tuple[Figure, ...]:
        texts = (self.foreword, self.methods, *(each.body for each in (*self.posts, self.lead) if each))
        return tuple(figure for text in texts for figure in text.figures)


@dataclass(frozen=True)
class _Dated:
    day: Date
    name: str
    document: Document

    @property
    def slug(self) -> str:
        return f"{self.day}-{slug(self.name) if self.name else 'post'}"


def load(project: Project, report: Report, editions: Sequence[Edition], store: Cache) -> Content:
    config = project.config
    folder = resources.CONTENT if project.simulated else config.base / config.content
    if config.content != "content" and not folder.is_dir():
        raise ReportError(f"The content folder {folder} does not exist. Mend `content` in the config.")
    results = Results(project, report, editions, store)
    site = results.pages | {f"{name}/index.html" for name in RESERVED}
    desk = Desk(store, Links(folder, config.allow_html), results.warnings, site)
    if project.simulated:
        posts, summaries = [_Dated(report.date, "a-new-variant", translated(read(DEMO), desk.warnings))], []
    else:
        posts, summaries = (_dated(folder / name, report.date, desk) for name in ("analysis", "summary"))
    methods = [translated(_untitled(path), desk.warnings) for path in _methods(folder)]
    methods.append(Document(Path("the settings"), settings.in_force(config)))
    foreword = next(path for each in (folder, resources.CONTENT) if (path := each / "foreword.md").is_file())
    desk.links.pages |= {each.path.resolve(): ("methods/index.html", "methods") for each in methods}
    desk.links.pages |= {each.document.path.resolve(): (_page(each.slug), f"post-{each.slug}") for each in posts}
    site.update(_page(each.slug) for each in posts)
    return Content(
        Writer(desk, "foreword", results.current).prose(translated(_untitled(foreword), desk.warnings)),
        Writer(desk, "methods", results.current).prose(*methods),
        tuple(_post(each, desk, results) for each in posts),
        _lead(summaries, report.date, desk, results),
        desk.links.files,
        results.files,
        tuple(dict.fromkeys(desk.warnings)),
    )


def _page(slug: str) -> str:
    return f"analysis/{slug}/index.html"


def _markdown(folder: Path) -> Iterator[Path]:
    """Names that start with a dot or an underscore are editors' backups and drafts."""
    for path in sorted(folder.rglob("*")):
        hidden = any(part.startswith((".", "_")) for part in path.relative_to(folder).parts)
        if path.suffix.lower() in (".md", ".markdown") and not hidden and path.stem.lower() != "readme":
            yield path


def _methods(folder: Path) -> list[Path]:
    if (folder / "methods.md").is_file():
        return [folder / "methods.md"]
    files = {path.name: path for each in (resources.CONTENT, folder) for path in _markdown(each / "methods")}
    return [files[name] for name in sorted(files)]


def _untitled(path: Path) -> Document:
    """Without a first heading that only repeats the page's own."""
    document = read(path)
    title, rest = document.split_title()
    return rest if title and title.text.lower() in ("foreword", "methods") else document


def _dated(folder: Path, edition: Date, desk: Desk) -> list[_Dated]:
    """The texts that are due by the edition's date, newest first."""
    found: dict[str, _Dated] = {}
    for path in _markdown(folder):
        document = read(path)
        if document.flag("draft"):
            continue
        stem = path.parent.name if path.stem == "index" else path.stem
        named = re.fullmatch(r"(\d{4}-\d\d?-\d\d?)[-_ ]*(.*)", stem)
        stated = document.day("date")
        if not (day := dated(named[1], str(path)) if named else stated):
            raise ReportError(f"{path} has no date. Start its name with one, as in {edition}-{path.name}.")
        if stated not in (None, day):
            raise ReportError(f"{document.keys['date'].where()}: the file's name says {day}. Make the two dates agree.")
        text = _Dated(day, named[2] if named else stem, document)
        if other := found.get(text.slug):
            raise ReportError(f"{other.document.path} and {path} would have the same address. Rename one.")
        if day <= edition:
            found[text.slug] = text
            desk.warnings.extend(document.slips())
    return sorted(found.values(), key=lambda each: (-each.day.toordinal(), each.slug))


def _titled(document: Document, writer: Writer) -> tuple[str, Document]:
    """The title, from the front matter or else the first heading, and the text without it."""
    heading, rest = document.split_title()
    if stated := document.keys.get("title"):
        return writer.plain(stated), rest if heading and heading.text == stated.text else document
    if not heading:
        return "", document
    headings = Writer(writer.desk, writer.prefix, writer.ask).prose(replace(heading, text=f"# {heading.text}")).headings
    return headings[0].text if headings else "", rest


def _post(text: _Dated, desk: Desk, results: Results) -> Post:
    writer = Writer(desk, f"post-{text.slug}", partial(results.as_of, text.day))
    title, document = _titled(text.document, writer)
    body = writer.prose(document)
    author, summary = (
        writer.plain(document.keys[key]) if key in document.keys else "" for key in ("author", "summary")
    )
    title = title or formats.capital(re.sub(r"[-_]+", " ", text.name)) or f"Analysis of {formats.day(text.day)}"
    summary = summary or textwrap.shorten(body.opening, SUMMARY_LENGTH, placeholder="…")
    return Post(text.slug, title, text.day, author, summary, body)


def _lead(summaries: Sequence[_Dated], edition: Date, desk: Desk, results: Results) -> Lead | None:
    """The newest summary, while it lasts. An older one never comes back."""
    if not summaries or edition > max(summaries[0].document.day("until") or Date.min, summaries[0].day):
        return None
    text, *older = summaries
    if older and older[0].day == text.day:
        raise ReportError(f"{text.document.path} and {older[0].document.path} are for the same day. Keep one.")
    writer = Writer(desk, "lead", partial(results.as_of, text.day))
    headline, document = _titled(text.document, writer)
    by = f" by {writer.plain(document.keys['author'])}" if "author" in document.keys else ""
    when = f" on {formats.day(text.day)}, with that day's figures" if text.day < edition else ""
    body = writer.prose(document)
    if by or when:
        body = replace(body, parts=(*body.parts, f'<p class="note">{escape(f"Written{by}{when}.")}</p>'))
    return Lead(headline, body, document.flag("replace"))
