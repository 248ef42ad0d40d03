from epireport.citation import citation, cite
from small_reports import DAY, configured, publication_of


def test_a_citation_leaves_out_the_parts_that_are_empty():
    assert cite("Fevers", "", DAY, "") == "Fevers (2021). Edition of 9 July 2021."
    assert cite("Is it\nover?", "Labs Inc.", DAY, None) == "Labs Inc. (2021). Is it over? Edition of 9 July 2021."


def test_an_edition_is_cited_by_an_address_that_outlasts_its_pdf(tmp_path):
    publication = publication_of(tmp_path)
    words = "Health & Care (2021). Weekly fevers. Edition of 9 July 2021."
    assert citation(publication) == f"{words} https://example.org/report/archive/"
    assert citation(configured(publication, base_url="")) == words
    assert "simulated" in citation(configured(publication, simulated=True))
