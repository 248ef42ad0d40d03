import re
from copy import copy
from dataclasses import replace
from datetime import timedelta

import pikepdf
import pytest

from epireport.cache import Cache
from epireport.charts.render import Pictures
from epireport.pdf import layout
from epireport.pdf.document import write_pdf
from epireport.posts.content import Content, Lead, Post
from epireport.posts.prose import Address, Prose
from epireport.publication import Publication
from epireport.theme import Theme
from epireport.workers import Workers
from printed import links, outline, poppler, texts
from projects import END, flat, growing, report_of, rows
from small_reports import BUILT

ODD = '</td>"; {{ 7 * 7 }} & Łódź'
TOP = """
title = 'Fevers "today" \\A </style>'
publisher = "Health & Care"
base_url = "https://example.org/report"
"""
BRIEF = """total = true
[[section]]
id = "brief"
title = "In brief"
pdf = "summary"
places = ["ES"]
sources = [{ path = "table.csv", name = "Agency", licence = "CC BY 4.0" }]
"""


def post(name, age, text="Words"):
    body = (
        '<p><a href="',
        Address("area/es/"),
        f'">{text}</a> <a href="',
        Address("data/series.csv"),
        '">Data</a></p>',
    )
    return Post(name, name, END - timedelta(days=age), "", "", Prose(body))


@pytest.fixture(scope="module")
def publication(tmp_path_factory):
    places = (
        rows("ES", growing(500, 1.2), deaths=5),
        rows("PT", flat(40), end=END - timedelta(days=20)),
        rows(ODD, flat(3, 4)),
    )
    report = report_of(tmp_path_factory.mktemp("project"), *places, top=TOP, section=BRIEF)
    content = Content(
        Prose(("<p>Opening words.</p>",)),
        Prose(("<h2>Counting</h2><p>We count.</p>",)),
        (post("Fresh post", 1), post("Old post", 90)),
        Lead("", Prose(("<p>The analyst's view.</p>",)), replaces=False),
    )
    return Publication.of(replace(report, simulated=True), content, BUILT, (), True)


@pytest.fixture(scope="module")
def pictures(chart_cache):
    return Pictures(Cache(chart_cache / "charts"), Workers(1))


@pytest.fixture(scope="module")
def path(publication, pictures, tmp_path_factory):
    target = tmp_path_factory.mktemp("site") / "archive/report.pdf"
    write_pdf(publication, Theme(), pictures, target)
    return target


@pytest.fixture(scope="module")
def pdf(path):
    with pikepdf.open(path) as opened:
        yield opened


@pytest.fixture(scope="module")
def pages(path):
    return texts(path)


@pytest.fixture(scope="module")
def places(pdf):
    return {name: page for name, (page, _) in outline(pdf)["The area: place by place"][1].items()}


@pytest.fixture
def laid_out(monkeypatch):
    """The HTML of each part that is not taken from the cache."""
    seen, real = [], layout.lay_out
    monkeypatch.setattr(layout, "lay_out", lambda part: seen.append(part.sheets[0].html) or real(part))
    return seen


def test_the_chapters_come_in_order_and_each_bookmark_leads_to_its_heading(pdf, pages):
    chapters = outline(pdf)
    assert list(chapters) == [
        *("Summary", "Foreword", "The area", "In brief", "Analysis", "How to read a place's page"),
        *("The area: place by place", "Forecast accuracy", "Sources", "Methods"),
    ]
    for label, (page, entries) in chapters.items():
        assert label.removesuffix(": place by place") in pages[page]
        assert all(name in pages[index] for name, (index, _) in entries.items())


def test_the_contents_give_and_link_the_page_of_every_place(pdf, pages, places):
    for name, page in places.items():
        assert f"{name} {page + 1}" in pages[1]
        assert page in links(pdf, 1)


def test_each_place_has_exactly_one_page(pdf, places):
    start = places["The area"]
    assert places == {"The area": start, ODD: start + 1, "Portugal": start + 2, "Spain": start + 3}
    assert outline(pdf)["Forecast accuracy"][0] == start + 4


def test_a_places_page_has_its_words_tables_and_chart_labels(publication, pictures, pages, places):
    view = next(place for place in publication.sections[0].places if place.name == "Spain")
    wanted = [view.sentence, view.record, *view.facts, *(badge.text for badge in view.badges), "R²", "ρ₇", "A₁₄"]
    wanted += [cell.text for name in ("forecast", "gompertz") for row in view.tables[name].rows for cell in row]
    labels = re.findall(r">([^<]+)</text>", pictures.body(view.charts["rho"].chart))
    wanted += [view.charts["rho"].title, *labels]
    assert labels
    assert [text for text in wanted if text not in pages[places["Spain"]]] == []


def test_a_stale_place_says_so_and_forecasts_nothing(pages, places):
    assert "Stale: the last report is from 10 March 2024" in pages[places["Portugal"]]
    assert "We expect" not in pages[places["Portugal"]]


def test_the_summary_has_the_headline_the_lead_and_every_caution(publication, pages):
    cautions = [caution for section in publication.sections for caution in section.summary.cautions]
    assert cautions
    assert all(text in pages[2] for text in (publication.headline, "The analyst's view.", *cautions))


def test_every_page_says_once_that_it_is_simulated_and_has_its_number_and_header(pages):
    assert [page.count("Simulated data: these figures describe no real outbreak.") for page in pages] == [1] * len(
        pages
    )
    for number, page in enumerate(pages[1:], 2):
        assert page.endswith(f" {number}")
        assert page.count('Fevers "today" \\A </style> · 30 March 2024') == 1


def test_a_section_can_be_a_summary_only(pdf):
    chapters = outline(pdf)
    assert set(chapters["In brief"][1]) == {"Alerts", "In figures"}
    assert {"Place by place", "Maps"} < set(chapters["The area"][1])


def test_only_recent_posts_are_printed_and_their_links_work(pdf, places):
    ((title, (page, _)),) = outline(pdf)["Analysis"][1].items()
    assert title == "Fresh post"
    assert {places["Spain"], "https://example.org/report/data/series.csv"} <= set(links(pdf, page))


def test_names_in_tables_lead_to_their_pages(pdf, places):
    assert set(places.values()) <= set(links(pdf, outline(pdf)["The area"][1]["Place by place"][0]))


def test_sources_have_their_dates_and_licences(pdf, pages):
    assert "Agency: data to 30 March 2024. Licence: CC BY 4.0." in pages[outline(pdf)["Sources"][0]]


def test_the_file_is_sound_and_describes_itself(pdf):
    assert pdf.check_pdf_syntax() == []
    assert pdf.docinfo.Author == "Health & Care"
    assert pdf.open_metadata()["dc:title"] == 'Fevers "today" \\A </style>, 30 March 2024'
    assert str(pdf.docinfo.CreationDate).startswith("D:20210709063000")
    assert str(pdf.Root.Lang).startswith("en")
    assert {tuple(round(edge) for edge in page.mediabox) for page in pdf.pages} == {(0, 0, 595, 842)}


def test_all_text_is_in_the_bundled_font_and_no_two_subsets_share_a_name(pdf, path):
    assert all("Inter" in line for line in poppler("pdffonts", path).decode().splitlines()[2:])
    descriptors = [
        descriptor
        for descriptor in pdf.objects
        if isinstance(descriptor, pikepdf.Dictionary) and "/FontFile2" in descriptor
    ]
    fonts = {(str(descriptor.FontName), descriptor.FontFile2.objgen) for descriptor in descriptors}
    assert len(fonts) == len(dict(fonts)) < len(descriptors)


def test_a_rebuild_lays_out_nothing_and_gives_the_same_bytes(publication, pictures, path, laid_out, tmp_path):
    write_pdf(publication, Theme(), pictures, tmp_path / "again.pdf")
    assert laid_out == []
    assert (tmp_path / "again.pdf").read_bytes() == path.read_bytes()


def test_an_edited_post_redoes_only_its_part(publication, pictures, path, laid_out, tmp_path):
    content = replace(publication.content, posts=(post("Fresh post", 1, "Second thoughts"),))
    write_pdf(replace(publication, content=content), Theme(), pictures, tmp_path / "edited.pdf")
    assert ["Second thoughts" in html for html in laid_out] == [True]


def test_the_bytes_do_not_depend_on_the_number_of_jobs(publication, pictures, path, tmp_path):
    with Workers(2) as workers:
        parallel = copy(pictures)
        parallel.store, parallel.workers = Cache(tmp_path / "empty"), workers
        write_pdf(publication, Theme(), parallel, tmp_path / "parallel.pdf")
    assert (tmp_path / "parallel.pdf").read_bytes() == path.read_bytes()


def test_templates_without_any_heading_still_make_a_pdf(publication, pictures, tmp_path):
    (tmp_path / "pdf").mkdir()
    (tmp_path / "pdf/base.html").write_text("<html><body><p>Plain words</p></body></html>")
    write_pdf(publication, Theme(tmp_path), pictures, tmp_path / "report.pdf")
    with pikepdf.open(tmp_path / "report.pdf") as pdf:
        assert outline(pdf) == {}
    assert "Plain words" in texts(tmp_path / "report.pdf")[0]


@pytest.mark.parametrize(("own", "repeats"), [("", True), ("Stay at home", False), ("Take care: {}", True)])
def test_the_summary_knows_when_the_headline_already_holds_the_leading_sections(publication, own, repeats):
    lead = replace(publication.content.lead, headline=own.format(publication.leading.summary.headline))
    assert replace(publication, content=replace(publication.content, lead=lead)).repeats_leading_headline == repeats
