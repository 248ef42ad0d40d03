"""The files by which feed readers and search engines find a report."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, time
from typing import NamedTuple
from urllib.parse import quote, urlsplit
from uuid import NAMESPACE_URL, uuid5

from epireport import __version__
from epireport.publication import Publication, simulated_warning
from epireport.site.markup import escaped
from epireport.wording.language import current_language
from epireport.wording.messages import gettext

EDITIONS = 30
POSTS = 20
MOST_PAGES = 50_000
"""A sitemap may hold no more."""
PROLOGUE = '<?xml version="1.0" encoding="utf-8"?>'


class Entry(NamedTuple):
    key: str
    """What the entry's id is made from. It must not change between builds."""
    title: str
    summary: str
    path: str
    updated: datetime


def web_files(publication: Publication, pages: Sequence[str]) -> dict[str, bytes]:
    """The feeds and the sitemap, by their paths in the site. `pages` are the paths of its HTML files."""
    base = publication.report.config.base_url
    title = publication.report.title
    files = {
        "feed.xml": _feed(publication, "feed.xml", title, [*_editions(publication), *_posts(publication)]),
        "alerts.xml": _feed(
            publication, "alerts.xml", gettext("{title}: alerts", title=title), [*_alerts(publication)]
        ),
        "sitemap.xml": _sitemap(publication, pages),
    }
    if base and urlsplit(base).path == "/":  # crawlers look for it only at the root of a host
        files["robots.txt"] = ["User-agent: *", "Allow: /", f"Sitemap: {base}sitemap.xml"]
    return {path: ("\n".join(lines) + "\n").encode() for path, lines in files.items()}


def _feed(publication: Publication, path: str, name: str, entries: list[Entry]) -> list[str]:
    report, config = publication.report, publication.report.config
    base = config.base_url
    space = uuid5(NAMESPACE_URL, base or ascii((config.publisher, report.title)))
    entries = sorted(entries, key=lambda entry: entry.updated, reverse=True)

    def marked(title: str) -> str:
        return escaped(gettext("[Simulated] {title}", title=title) if report.simulated else title)

    lines = [
        PROLOGUE,
        f'<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{current_language().code}">',
        f"  <id>{(space if path == 'feed.xml' else uuid5(space, path)).urn}</id>",
        f"  <title>{marked(name)}</title>",
        f"  <updated>{_instant(entries[0].updated if entries else _utc(publication.built))}</updated>",
        f"  <author><name>{escaped(config.publisher or report.title)}</name></author>",
        f'  <generator version="{__version__}">epireport</generator>',
        f'  <link rel="self" type="application/atom+xml" href="{_address(base, path)}"/>',
        f'  <link rel="alternate" type="text/html" href="{_address(base, "index.html")}"/>',
    ]
    for entry in entries:
        summary = " ".join(filter(None, (simulated_warning(report), entry.summary)))
        lines += [
            "  <entry>",
            f"    <id>{uuid5(space, entry.key).urn}</id>",
            f"    <title>{marked(entry.title)}</title>",
            f"    <updated>{_instant(entry.updated)}</updated>",
            f'    <link rel="alternate" type="text/html" href="{_address(base, entry.path)}"/>',
            f"    <summary>{escaped(summary)}</summary>",
            "  </entry>",
        ]
    return [*lines, "</feed>"]


def _editions(publication: Publication) -> Iterator[Entry]:
    """Older editions lead to the archive's page, which knows where each PDF is kept now."""
    day = publication.report.date
    summary = publication.leading.summary
    text = " ".join((*summary.cautions, *summary.sentences)) or publication.headline
    yield Entry(f"edition {day}", _dated(day, publication.headline), text, "index.html", _utc(publication.built))
    earlier = [edition for edition in publication.editions if edition.date < day]
    for edition in reversed(earlier[1 - EDITIONS :]):
        title, text = (
            _dated(edition.date, edition.headline),
            gettext("An earlier edition of {title}.", title=edition.title),
        )
        yield Entry(f"edition {edition.date}", title, text, "archive/index.html", _utc(edition.manifest.built))


def _dated(day: date, headline: str) -> str:
    return gettext("{day}: {headline}", day=day, headline=headline)


def _posts(publication: Publication) -> Iterator[Entry]:
    for post in sorted(publication.content.posts, key=lambda post: post.date, reverse=True)[:POSTS]:
        written = datetime.combine(post.date, time(), UTC)
        yield Entry(f"post {post.path}", post.title, post.summary or post.title, post.path, written)


def _alerts(publication: Publication) -> Iterator[Entry]:
    for entry in publication.alert_log.entries:
        raised = datetime.combine(entry.day, time(), UTC)
        yield Entry(f"alert {entry.day} {entry.key}", entry.title, entry.text, entry.path, raised)


def _sitemap(publication: Publication, pages: Sequence[str]) -> list[str]:
    base = publication.report.config.base_url
    listed = sorted({page for page in pages if page != "404.html"}, key=lambda page: (page.count("/"), page))
    return [
        PROLOGUE,
        *([] if base else ["<!-- Search engines need whole addresses: set base_url in epireport.toml. -->"]),
        '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
        *(f"  <url><loc>{_address(base, page)}</loc></url>" for page in listed[:MOST_PAGES]),
        "</urlset>",
    ]


def _address(base: str, path: str) -> str:
    """Without a base, an address is relative and keeps its file name, so that it also works from disk."""
    return escaped(base + quote(path).removesuffix("index.html") if base else f"./{quote(path)}")


def _utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def _instant(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds").replace("+00:00", "Z")
