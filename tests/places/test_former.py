from types import SimpleNamespace

import pytest

from epireport.options import Options
from epireport.posts.scope import Scope
from epireport.report.compile import measured
from epireport.report.gather import gather
from epireport.site.redirects import redirects
from projects import TODAY, flat, rows, write_table
from tables import feed_of, places_of


@pytest.fixture(scope="module")
def scope(tmp_path_factory):
    folder = tmp_path_factory.mktemp("former")
    names = ("05 Bokeo", "17 Attapu", "14 Salavan")
    write_table(folder / "t.csv", [row for name in names for row in rows(name, flat(3, 5))])
    config = '[[section]]\nid = "lao"\nplaces = ["05 Bokeo", "17-attapu"]\nsources = [{ path = "t.csv" }]\n'
    (folder / "epireport.toml").write_text(config)
    project = gather(Options(config=folder / "epireport.toml", cache=folder / "cache"), TODAY)
    sections = [measured(inputs, project.config, project.day) for inputs in project.sections]
    return Scope(project, SimpleNamespace(date=project.day, sections=sections), project.day)


def test_a_config_may_list_a_place_by_its_former_name_or_id(scope):
    assert {member.place.id for member in scope.section("lao").places} == {"LA-BK", "LA-AT"}


def test_a_post_may_call_a_place_by_its_former_name_or_id(scope):
    assert [scope.place(name, None)[1].place.id for name in ("05-bokeo", "17 Attapu")] == ["LA-BK", "LA-AT"]


def test_a_former_address_leads_to_the_new_page(scope):
    pages = redirects(scope.report)
    assert set(pages) == {"lao/05-bokeo/index.html", "lao/17-attapu/index.html"}
    assert b'content="0; url=../la-bk/index.html"' in pages["lao/05-bokeo/index.html"]


def test_a_slug_that_two_places_could_claim_is_neithers():
    text = "county,state,date,cases\n" + "".join(f"{row},2026-03-13,1\n" for row in ("Lake,OH", "Lake,IN", "Knox,OH"))
    former = {id: data.place.former_ids for id, data in places_of(feed_of(text)).items()}
    assert former == {"US-18089": (), "US-39083": ("knox",), "US-39085": ()}


def test_a_name_that_the_source_renames_never_was_an_id():
    feed = feed_of("place,date,cases\nColne,2026-03-13,1\n", rename={"Colne": "Colne Bridge"})
    assert places_of(feed)["colne-bridge"].place.former_ids == ()
