import pytest

from epireport.read.stratum_labels import TOTAL, labels_of


@pytest.mark.parametrize(
    ("heading", "texts"),
    [
        ("sex", ["m", "F"]),
        ("sexo", ["Hombre", "Mujer"]),
        ("sexo", ["H", "M"]),
        ("sexo", ["V", "M"]),
        ("sexo", ["M", "F"]),
        ("sexe", ["H", "F"]),
        ("Geschlecht", ["männlich", "weiblich"]),
        ("Geschlecht", ["M", "W"]),
    ],
)
def test_a_sex_is_told_from_the_whole_column(heading, texts):
    assert labels_of("sex", texts, heading) == ["male", "female"]


def test_letters_and_numbers_that_could_be_either_sex_stay_as_written():
    assert labels_of("sex", ["M"], "sexo") == ["M"]
    assert labels_of("sex", ["1", "2"]) == ["1", "2"]


def test_totals_and_unknowns_are_known_in_five_languages():
    totals = ["Total", "All ages", "00+", "overall", "both", "Todas las edades", "Tous âges", "Insgesamt", "all_ages"]
    unknowns = ["", "NA", "unk", "Unbekannt", "Desconocido", "Ignorado", "inconnu", "Age unknown", "-nicht erhoben-"]
    assert labels_of("age", totals + unknowns) == [TOTAL] * len(totals) + ["unknown"] * len(unknowns)


def test_other_texts_stay_as_written_but_for_their_case():
    texts = ["All other races", "None", "Rural", "rural", "Total 65+"]
    assert labels_of("setting", texts) == ["All other races", "None", "Rural", "Rural", "Total 65+"]


def test_numbered_age_groups_are_not_taken_for_ages():
    assert labels_of("age", ["1", "2", "7"], "Age group") == ["1", "2", "7"]
    assert labels_of("age", ["1", "2", "7"], "Age") == ["0-4", "0-4", "5-14"]
