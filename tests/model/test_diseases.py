import pytest

from epireport.model.diseases import disease_id, display_name, find_disease, is_same, known_diseases, usual_id


@pytest.mark.parametrize("name", ["COVID-19", " Covid 19", "covid_19", "COVID\u201119", "covid", "SARS-CoV-2"])
def test_every_spelling_of_a_known_disease_has_one_id(name):
    assert disease_id(name) == "covid-19"


def test_an_unknown_disease_keeps_its_name_in_lower_case():
    assert disease_id("Hepatitis  A") == disease_id("hepatitis_a") == "hepatitis a"
    assert disease_id("Influenza-like illness") == "influenza-like illness"
    assert disease_id("Long COVID") == "long covid"


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        ("measles", ["Masern", "sarampión", "SARAMPION", "rougeole", "Sarampo"]),
        ("mpox", ["Monkeypox", "monkey pox", "Mpox (monkeypox)"]),
        ("dengue", ["Dengue Fever", "Dengue virus infection"]),
        ("rsv", ["VRS", "RSV A+B"]),
        ("influenza", ["Grippe", "Influenza A and B"]),
        ("influenza a", ["Flu A", "gripe tipo A"]),
        ("rubella", ["Rubéola", "German measles", "Röteln"]),
    ],
)
def test_synonyms_meet_under_one_usual_id(expected, names):
    assert {usual_id(name) for name in names} == {expected}


@pytest.mark.parametrize(
    ("name", "other"),
    [
        ("Dengue Fever", "Dengue Haemorrhagic Fever"),
        ("hepatitis A", "hepatitis B"),
        ("influenza", "avian influenza"),
        ("influenza", "Haemophilus influenzae"),
        ("SARS", "SARS-CoV-2"),
        ("typhoid", "Typhus"),
        ("measles", "rubeola"),
        ("rubella", "rubeola"),
        ("measles", "measles/rubella"),
    ],
)
def test_different_or_doubtful_diseases_are_not_the_same(name, other):
    assert not is_same(name, other)


def test_each_name_in_the_table_leads_to_its_own_disease():
    names = [
        (name, one) for one in known_diseases().values() for name in (one.id, one.name, *sum(one.names.values(), ()))
    ]
    assert {name for name, disease in names if find_disease(name) is not disease} == {"rubeola"}


def test_an_id_stays_as_written_and_is_shown_under_the_usual_name():
    ids = [disease_id(name) for name in ("Masern", "Lassa", "Flu B", "Sweating Sickness")]
    assert ids == ["masern", "lassa", "flu b", "sweating sickness"]
    assert [display_name(id).text for id in ids] == ["measles", "Lassa fever", "influenza B", "sweating sickness"]
