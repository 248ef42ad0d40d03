from dataclasses import replace
from datetime import datetime, timedelta
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from epireport.posts.content import Content, Post
from epireport.posts.prose import Prose
from epireport.site.discovery import EDITIONS, web_files
from small_reports import BUILT, DAY, configured, publication_of

ATOM = {"": "http://www.w3.org/2005/Atom"}
BASE = "https://example.org/report/"
PAGES = ["North/na/index.html", "index.html", "404.html", "analysis/año 1/index.html"]


@pytest.fixture(scope="module")
def publication(tmp_path_factory):
    return publication_of(tmp_path_factory.mktemp("report"))


def earlier(days):
    ago = timedelta(days=days)
    manifest = SimpleNamespace(built=BUILT - ago)
    return SimpleNamespace(date=DAY - ago, title="Fevers", headline=f"{days} days ago", manifest=manifest)


def parsed(publication, name="feed.xml"):
    return ElementTree.fromstring(web_files(publication, PAGES)[name])


def texts(feed, path):
    return [node.text for node in feed.findall(path, ATOM)]


def addresses(publication):
    return [node.text for node in parsed(publication, "sitemap.xml").findall("{*}url/{*}loc")]


@pytest.mark.parametrize("base_url", [BASE, ""])
def test_the_feed_has_all_that_rfc_4287_requires(publication, base_url):
    feed = parsed(configured(replace(publication, editions=(earlier(1),)), base_url=base_url, publisher=""))
    assert texts(feed, "author/name") == ["Weekly fevers"]
    assert len(set(texts(feed, ".//id"))) == 3
    for part in (feed, *feed.findall("entry", ATOM)):
        [id], [title], [updated] = (texts(part, name) for name in ("id", "title", "updated"))
        assert id.startswith("urn:uuid:") and title and datetime.fromisoformat(updated).tzinfo
        assert part.find("link[@rel='alternate']", ATOM).get("href").startswith(base_url or "./")


def test_editions_and_posts_come_newest_first_with_their_headlines(publication):
    content = Content(posts=(Post("d", "Delta", DAY - timedelta(days=1), "", "It grows.", Prose()),))
    feed = parsed(replace(publication, editions=(earlier(2), earlier(1)), content=content))
    assert texts(feed, "entry/title") == [
        f"9 July 2021: {publication.headline}",
        "8 July 2021: 1 days ago",
        "Delta",
        "7 July 2021: 2 days ago",
    ]
    links = [link.get("href") for link in feed.findall("entry/link", ATOM)]
    assert links == [BASE, f"{BASE}archive/", f"{BASE}analysis/d/", f"{BASE}archive/"]


def test_an_edition_keeps_its_id_once_it_is_in_the_archive(publication):
    next_day = replace(publication.report, date=DAY + timedelta(days=1))
    later = replace(publication, report=next_day, built=BUILT + timedelta(days=1), editions=(earlier(0),))
    assert texts(parsed(configured(later, title="Renamed")), "entry/id")[1:] == texts(parsed(publication), "entry/id")


def test_only_recent_editions_are_in_the_feed(publication):
    feed = parsed(replace(publication, editions=tuple(map(earlier, range(99, 0, -1)))))
    assert len(texts(feed, "entry")) == EDITIONS and texts(feed, "entry/title")[1].endswith(" 1 days ago")


def test_markup_and_control_characters_in_names_do_not_break_the_feed(publication):
    feed = parsed(configured(publication, title="A\x00<b>\x1b&\ufffe]]>", base_url=""))
    assert texts(feed, "title") == ["A <b> & ]]>"]


def test_a_demo_says_so_in_every_entry(publication):
    feed = parsed(configured(replace(publication, editions=(earlier(1),)), simulated=True))
    assert [title[:12] for title in texts(feed, ".//title")] == ["[Simulated] "] * 3
    assert [summary[:15] for summary in texts(feed, ".//summary")] == ["Simulated data:"] * 2


def test_the_sitemap_has_each_page_but_the_404(publication):
    assert addresses(publication) == [BASE, f"{BASE}North/na/", f"{BASE}analysis/a%C3%B1o%201/"]
    assert addresses(configured(publication, base_url=""))[:2] == ["./index.html", "./North/na/index.html"]


def test_only_a_site_at_the_root_of_its_host_has_a_robots_file(publication):
    assert "robots.txt" not in web_files(publication, PAGES)
    robots = web_files(configured(publication, base_url="https://example.org/"), PAGES)["robots.txt"]
    assert b"Sitemap: https://example.org/sitemap.xml" in robots
