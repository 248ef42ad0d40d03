"""The files by which feed readers and search engines find a report."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, time
from typing import NamedTuple
from urllib.parse import quote, urlsplit
from uuid import NAMESPACE_URL, uuid5

from epireport import __version__
from epireport.publication import SIMULATED, Publication
from epireport.site.markup import escaped
from epireport.wording import formats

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
    """The feed and the sitemap, by their paths in the site. `pages` are the paths of its HTML files."""
    base = publication.report.config.base_url
    files = {"feed.xml": _feed(publication), "sitemap.xml": _sitemap(publication, pages)}
    if base and urlsplit(base).path == "/":  # crawlers look for it only at the root of a host
        files["robots.txt"] = ["User-agent: *", "Allow: /", f"Sitemap: {base}sitemap.xml"]
    return {path: ("\n".join(lines) + "\n").encode() for path, lines in files.items()}


def _feed(publication: Publication) -> list[str]:
    report, config = publication.report, publication.report.config
    base = config.base_url
    space = uuid5(NAMESPACE_URL, base or ascii((config.publisher, report.title)))
    entries = sorted([*_editions(publication), *_posts(publication)], key=lambda each: each.updated, reverse=True)
    mark, warning = ("[Simulated] ", f"{SIMULATED} ") if report.simulated else ("", "")
    lines = [
        PROLOGUE,
        '<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en">',
        f"  <id>{space.urn}</id>",
        f"  <title>{escaped(mark + report.title)}</title>",
        f"  <updated>{_instant(entries[0].updated)}</updated>",
        f"  <author><name>{escaped(config.publisher or report.title)}</name></author>",
        f'  <generator version="{__version__}">epireport</generator>',
        f'  <link rel="self" type="application/atom+xml" href="{_address(base, "feed.xml")}"/>',
        f'  <link rel="alternate" type="text/html" href="{_address(base, "index.html")}"/>',
    ]
    for each in entries:
        lines += [
            "  <entry>",
            f"    <id>{uuid5(space, each.key).urn}</id>",
            f"    <title>{escaped(mark + each.title)}</title>",
            f"    <updated>{_instant(each.updated)}</updated>",
            f'    <link rel="alternate" type="text/html" href="{_address(base, each.path)}"/>',
            f"    <summary>{escaped(warning + each.summary)}</summary>",
            "  </entry>",
        ]
    return [*lines, "</feed>"]


def _editions(publication: Publication) -> Iterator[Entry]:
    """Older editions lead to the archive's page, which knows where each PDF is kept now."""
    day = publication.report.date
    summary = publication.leading.summary
    text = " ".join((*summary.cautions, *summary.sentences)) or publication.headline
    yield Entry(
        f"edition {day}", f"{formats.day(day)}: {publication.headline}", text, "index.html", _utc(publication.built)
    )
    earlier = [each for each in publication.editions if each.date < day]
    for each in reversed(earlier[1 - EDITIONS :]):
        title, text = f"{formats.day(each.date)}: {each.headline}", f"An earlier edition of {each.title}."
        yield Entry(f"edition {each.date}", title, text, "archive/index.html", _utc(each.manifest.built))


def _posts(publication: Publication) -> Iterator[Entry]:
    for post in sorted(publication.content.posts, key=lambda each: each.date, reverse=True)[:POSTS]:
        written = datetime.combine(post.date, time(), UTC)
        yield Entry(f"post {post.path}", post.title, post.summary or post.title, post.path, written)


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
