import pytest

from epireport.model.diseases import disease_id


@pytest.mark.parametrize("name", ["COVID-19", " Covid 19", "covid_19", "COVID\u201119", "covid", "SARS-CoV-2"])
def test_every_spelling_of_a_known_disease_has_one_id(name):
    assert disease_id(name) == "covid-19"


def test_an_unknown_disease_keeps_its_name_in_lower_case():
    assert disease_id("Hepatitis  A") == disease_id("hepatitis_a") == "hepatitis a"
    assert disease_id("Influenza-like illness") == "influenza-like illness"
    assert disease_id("Long COVID") == "long covid"
