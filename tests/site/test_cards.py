import io
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from epireport.cache import Cache
from epireport.charts.render import Pictures
from epireport.site import cards
from epireport.wording.language import load_language, using_language
from epireport.workers import Workers
from pseudo_language import disguised, write_catalogue
from small_reports import configured, publication_of

HEADLINES = [
    "Cases are likely growing in Bosnia and Herzegovina",
    "Illicit little villi fill, till " * 12,
    "W" * 90,
    "</text> & \x07 {{ x }}",
]


@pytest.fixture(scope="module")
def publication(tmp_path_factory):
    return publication_of(tmp_path_factory.mktemp("report"))


@pytest.fixture(scope="module")
def pictures(chart_cache):
    return Pictures(Cache(chart_cache / "charts"), Workers())


def words(svg):
    return "".join("".join(ElementTree.fromstring(svg).itertext()).split())


def inked(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("L")) < 250


def test_the_dashboard_and_each_section_have_a_card_with_a_chart(publication, pictures):
    card_files = cards.social_cards(publication, pictures)
    assert list(card_files) == ["card.png", "North/card.png"]
    for png in card_files.values():
        assert inked(png).shape == (630, 1200) and inked(png)[140:480, cards.CHART_LEFT :].mean() > 0.02


def test_a_card_is_drawn_again_only_when_it_changes(publication, pictures, monkeypatch):
    first = cards.social_cards(publication, pictures)
    monkeypatch.setattr(cards, "png", lambda svg: b"again")
    assert cards.social_cards(publication, pictures) == first
    assert cards.social_cards(configured(publication, title="Other"), pictures) == first | {"card.png": b"again"}


@pytest.mark.parametrize("headline", HEADLINES)
def test_any_headline_is_whole_and_keeps_clear_of_the_chart(publication, pictures, headline):
    svg = cards.card(publication, "Title", headline, publication.leading.lead, pictures)
    assert f"Title{''.join(headline.replace(chr(7), '').split())}9July2021" in words(svg)
    ink = inked(cards.png(svg))
    assert ink[128:472, :580].any() and not ink[:556, 584 : cards.CHART_LEFT - 4].any() and not ink[474:490, :580].any()


def test_a_demo_says_that_it_is_simulated(publication, pictures):
    assert "Simulateddata" in words(cards.card(configured(publication, simulated=True), "A", "B", None, pictures))


def test_a_cards_own_words_are_in_the_readers_language(publication, pictures, tmp_path):
    with using_language(load_language("ru", [write_catalogue(tmp_path)])):
        svg = cards.card(configured(publication, simulated=True), "A", "B", publication.leading.lead, pictures)
    for english in ("Simulated data: these figures describe no real outbreak.", "Source: {source}", "Data to {day}"):
        assert "".join(disguised(english).format(source="Agency", day="9 июля 2021 г.").split()) in words(svg)
